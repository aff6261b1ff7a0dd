// SPDX-License-Identifier: MIT
/*
 * Writes a file so that a failure leaves the old one. The data goes to a new file in the same
 * directory, which is renamed over the old one when it is whole.
 */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <linux/limits.h>
#include <linux/magic.h>

#include "fail.h"
#include "util.h"

#define MAX_LINKS 40
#define ACL_ATTRIBUTE "system.posix_acl_access"

struct output {
	const char *data;
	size_t size;
	int old_fd; /* open for writing on what the path names, or -1 if there is nothing yet */
	struct stat old;
	int directory; /* that holds @name, once all symbolic links are followed */
	char name[PATH_MAX];
	char temporary[48]; /* the new file's name while it has one of its own, or empty */
};

/* The functions here return 0 or an error number. */
static int write_all(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t written = write(fd, data, size);

		if (written < 0 && errno == EINTR)
			continue;
		if (written <= 0)
			return written ? errno : ENOSPC;
		data += written;
		size -= written;
	}
	return 0;
}

/* Moves to the directory and name that @path gives, from the present directory. */
static int step_to(struct output *output, char *path)
{
	const char *slash = strrchr(path, '/');
	int from = output->directory, number;

	strcpy(output->name, slash ? slash + 1 : path);
	if (!*output->name)
		return slash ? EISDIR : ENOENT;
	output->directory = openat(from, dirname(path), O_PATH | O_DIRECTORY | O_CLOEXEC);
	number = output->directory < 0 ? errno : 0;
	if (from >= 0)
		close(from);
	return number;
}

/*
 * Follows links, even to a file that does not exist yet. Those in /proc, where /dev/stdout leads,
 * stand for a file that somebody has open, and they would not see a new one: that gives EBUSY.
 */
static int find_place(struct output *output, const char *path)
{
	char target[PATH_MAX];

	snprintf(target, sizeof(target), "%s", path);
	for (int links = 0; links <= MAX_LINKS; links++) {
		int number = step_to(output, target);
		struct statfs system;
		ssize_t length;

		if (number)
			return number;
		if (!fstatfs(output->directory, &system) && system.f_type == PROC_SUPER_MAGIC)
			return output->old_fd < 0 ? ENOENT : EBUSY;
		length = readlinkat(output->directory, output->name, target, sizeof(target) - 1);
		if (length < 0)
			return errno == EINVAL || errno == ENOENT ? 0 : errno;
		target[length] = 0;
	}
	return ELOOP;
}

/* Extended attributes include the access control list. Each is copied if the user may. */
static int copy_attributes(int from, int to)
{
	char *names = malloc(XATTR_LIST_MAX + XATTR_SIZE_MAX), *value;
	ssize_t length;

	if (!names)
		return ENOMEM;
	value = names + XATTR_LIST_MAX;
	fremovexattr(to, ACL_ATTRIBUTE); /* the directory's default */
	length = flistxattr(from, names, XATTR_LIST_MAX);
	for (const char *name = names; name - names < length; name += strlen(name) + 1) {
		ssize_t size = fgetxattr(from, name, value, XATTR_SIZE_MAX);

		if (size >= 0)
			fsetxattr(to, name, value, size, 0);
	}
	free(names);
	return 0;
}

/* Only root can give a file away, and some file systems have neither owners nor modes. */
static int copy_permissions(const struct output *output, int fd)
{
	const struct stat *old = &output->old;
	int number = copy_attributes(output->old_fd, fd);
	mode_t mode = old->st_mode & 0777;

	/* If the group could not be kept, the new one gets only the permissions of others. */
	if (fchown(fd, old->st_uid, old->st_gid) && fchown(fd, -1, old->st_gid))
		mode &= ~S_IRWXG | (mode & S_IRWXO) << 3;
	fchmod(fd, mode);
	return number;
}

static int create(const struct output *output, const char *name, int flags)
{
	return openat(output->directory, name, flags | O_WRONLY | O_CLOEXEC,
		      output->old_fd < 0 ? 0666 : 0600);
}

/* Gives an unused name to the file @fd, or to a new one if that is -1. Returns the file, or -1. */
static int take_temporary_name(struct output *output, int fd)
{
	char *name = output->temporary, link[32];
	unsigned int serial = 0;
	int ret;

	snprintf(link, sizeof(link), "/proc/self/fd/%d", fd);
	do {
		snprintf(name, sizeof(output->temporary), ".vgactl-%d-%u", getpid(), serial++);
		if (fd < 0)
			ret = create(output, name, O_CREAT | O_EXCL);
		else
			ret = linkat(AT_FDCWD, link, output->directory, name, AT_SYMLINK_FOLLOW) ?:
												   fd;
	} while (ret < 0 && errno == EEXIST);
	if (ret < 0)
		*name = 0;
	return ret;
}

/*
 * A file that is @nameless until it is whole leaves nothing behind if the program is killed.
 * EOPNOTSUPP means that this file system, or one without /proc, cannot do that.
 */
static int replace(struct output *output, bool nameless)
{
	int fd = nameless ? create(output, ".", O_TMPFILE) : take_temporary_name(output, -1);
	int number;

	if (fd < 0)
		return nameless ? EOPNOTSUPP : errno;
	number = write_all(fd, output->data, output->size);
	if (!number && output->old_fd >= 0)
		number = copy_permissions(output, fd);
	if (!number && fsync(fd) && errno != EINVAL)
		number = errno;
	if (!number && nameless && take_temporary_name(output, fd) < 0)
		number = EOPNOTSUPP;
	if (close(fd) && !number)
		number = errno;
	if (!number &&
	    renameat(output->directory, output->temporary, output->directory, output->name))
		number = errno;
	if (number && *output->temporary)
		unlinkat(output->directory, output->temporary, 0);
	return number;
}

/* For a file that cannot be replaced. It grows first, so that a full disk leaves it as it was. */
static int overwrite(const struct output *output)
{
	size_t head = MIN((uint64_t)output->old.st_size, output->size);
	int fd = output->old_fd, number;

	if (lseek(fd, head, SEEK_SET) < 0)
		return errno;
	number = write_all(fd, output->data + head, output->size - head);
	if (!number)
		number = lseek(fd, 0, SEEK_SET) < 0 ? errno : write_all(fd, output->data, head);
	if (ftruncate(fd, number ? output->old.st_size : (off_t)output->size) && !number)
		number = errno;
	return number;
}

static int write_output(struct output *output, const char *path)
{
	bool exists = output->old_fd >= 0;
	int number;

	if (exists ? fstat(output->old_fd, &output->old) : errno != ENOENT)
		return errno;
	if (exists && !S_ISREG(output->old.st_mode))
		return write_all(output->old_fd, output->data, output->size);

	/* An empty file has nothing to lose, and its maker may hold it open, as after mkstemp(). */
	if (exists && !output->old.st_size)
		return overwrite(output);

	number = find_place(output, path) ?: replace(output, true);
	if (number == EOPNOTSUPP)
		number = replace(output, false);
	/* The directory is read-only or sticky, or the file is a mount point or named by /proc. */
	if (exists && (number == EACCES || number == EPERM || number == EROFS || number == EBUSY))
		return overwrite(output);
	return number;
}

int vgl_write_file(const char *path, const void *data, size_t size)
{
	struct output output = { .data = data, .size = size, .directory = AT_FDCWD };
	int number;

	/* Renaming asks for no right to the old file, so this is what protects a read-only one. */
	output.old_fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
	number = write_output(&output, path);
	if (output.directory >= 0)
		close(output.directory);
	if (output.old_fd >= 0 && close(output.old_fd) && !number)
		number = errno;
	if (!number)
		return 0;
	errno = number;
	return vgl_fail_errno("%s", path);
}
