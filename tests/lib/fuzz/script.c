// SPDX-License-Identifier: MIT
/* The splitting of vgactl's scripts into lines and words. No command is run. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "script.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct script script;
	int fd = memfd_create("script", 0), count;
	struct cli cli = { 0 };
	size_t total = 0;

	if (pwrite(fd, data, size, 0) != (ssize_t)size)
		abort();
	script_start(&cli, &script, fd);
	while ((count = script_next(&cli, &script)) >= 0)
		for (int i = 0; i < count; i++)
			total += strlen(script.words[i]);
	assert(total <= size);
	close(fd);
	return 0;
}
