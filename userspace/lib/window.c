// SPDX-License-Identifier: MIT
/*
 * The addresses at which the fbdev's buffer is mapped.
 *
 * Another program's change of mode can replace that buffer while this one still has a pointer to
 * it, or still believes in the old size. So addresses that have been given out stay valid until
 * the device is closed, with scrap memory wherever there is no buffer.
 */
#include <sys/mman.h>

#include "window.h"

static void *map_scrap(void *address, size_t size)
{
	int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (address ? MAP_FIXED : 0);

	/* cppcheck-suppress invalidFunctionArg; an anonymous mapping takes -1 for its file */
	return mmap(address, size, PROT_READ | PROT_WRITE, flags, -1, 0);
}

void *vgl_window_map(struct window *window, int fd, uint64_t offset, size_t size)
{
	unsigned int order = window->order;
	void *map;

	while (((size_t)1 << order) < size + window->margin)
		order++;
	if (!window->ranges[order]) {
		map = map_scrap(NULL, (size_t)1 << order);
		if (map == MAP_FAILED)
			return map;
		window->ranges[order] = map;
		window->order = order;
	}
	map = mmap(window->ranges[order], size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, fd,
		   offset);
	if (map == MAP_FAILED)
		vgl_window_unmap(window);
	return map;
}

void vgl_window_unmap(struct window *window)
{
	/* cppcheck-suppress leakReturnValNotUsed; the address is the one given */
	map_scrap(window->ranges[window->order], (size_t)1 << window->order);
}

void vgl_window_release(struct window *window)
{
	for (unsigned int order = 0; order <= window->order; order++)
		if (window->ranges[order])
			munmap(window->ranges[order], (size_t)1 << order);
}
