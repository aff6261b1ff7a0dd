// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fail.h"
#include "util.h"

void *vgl_alloc(size_t count, size_t size)
{
	void *memory = calloc(MAX(count, 1), size);

	if (!memory)
		vgl_set_error(ENOMEM, "out of memory");
	return memory;
}

/* Leaves *data for the caller to free, whatever happens. */
static int read_all(int fd, size_t capacity, size_t limit, char **data, size_t *size)
{
	for (*size = 0; *size <= limit; capacity = MIN(capacity * 2, limit + 1)) {
		char *grown = realloc(*data, capacity);

		if (!grown)
			return -1;
		*data = grown;
		while (*size < capacity) {
			ssize_t got = read(fd, grown + *size, capacity - *size);

			if (got < 0 && errno != EINTR)
				return -1;
			if (!got) {
				grown[*size] = 0;
				return 0;
			}
			*size += MAX(got, 0);
		}
	}
	errno = EFBIG;
	return -1;
}

void *vgl_read_file(const char *path, size_t limit, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC), number = 0;
	char *data = NULL;
	struct stat status;

	if (fd < 0 || fstat(fd, &status))
		number = errno;
	else if ((uint64_t)status.st_size > limit)
		number = EFBIG;
	else if (read_all(fd, status.st_size + 1, limit, &data, size))
		number = errno;
	if (fd >= 0)
		close(fd);
	if (!number)
		return data;

	free(data);
	errno = number;
	if (number == EFBIG)
		vgl_set_error(EFBIG, "%s: larger than the limit of %zu bytes", path, limit);
	else
		vgl_set_errno("%s", path);
	return NULL;
}

char *vgl_path_beside(const char *path, const char *name, int length, const char *suffix)
{
	const char *slash = strrchr(path, '/');
	int folder = slash && *name != '/' ? slash + 1 - path : 0;
	char *joined;

	if (asprintf(&joined, "%.*s%.*s%s", folder, path, length, name, suffix) < 0) {
		vgl_set_error(ENOMEM, "out of memory");
		return NULL;
	}
	for (char *at = joined + folder; *at; at++)
		if (*at == '\\')
			*at = '/';
	return joined;
}
