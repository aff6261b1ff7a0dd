// SPDX-License-Identifier: MIT
/*
 * The addresses at which the fbdev's buffer is mapped.
 *
 * Another program's change of mode can replace that buffer while this one still has a pointer to
 * it, or still believes in the old size. So addresses that have been given out stay valid until
 * the device is closed, with anonymous memory wherever there is no buffer.
 */
#include <errno.h>
#include <sys/mman.h>

#include <drm/fpga_vga_drm.h>

#include "window.h"

/* An old pointer may be to any row of the largest buffer, and be used for a whole page. */
#define LARGEST_BUFFER ((size_t)FPGA_VGA_MAX_SIZE * FPGA_VGA_MAX_SIZE * 4)
#define LARGEST_PAGE ((size_t)2048 * 2048 * 4)
#define WINDOW_SIZE (LARGEST_BUFFER + LARGEST_PAGE)

static void *map_anonymous(void *address)
{
	int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (address ? MAP_FIXED : 0);

	/* cppcheck-suppress invalidFunctionArg; an anonymous mapping takes -1 for its file */
	return mmap(address, WINDOW_SIZE, PROT_READ | PROT_WRITE, flags, -1, 0);
}

void *vgl_window_map(struct window *window, int fd, uint64_t offset, size_t size)
{
	void *map;

	if (size > WINDOW_SIZE) {
		errno = ENOMEM;
		return MAP_FAILED;
	}
	map = window->base ?: map_anonymous(NULL);
	if (map == MAP_FAILED)
		return map;
	window->base = map;
	map = mmap(window->base, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, fd, offset);
	if (map == MAP_FAILED)
		vgl_window_unmap(window);
	return map;
}

void vgl_window_unmap(struct window *window)
{
	/* cppcheck-suppress leakReturnValNotUsed; the address is the one given */
	map_anonymous(window->base);
}

void vgl_window_release(struct window *window)
{
	if (window->base)
		munmap(window->base, WINDOW_SIZE);
}
