/* SPDX-License-Identifier: MIT */
#ifndef VGL_WINDOW_H
#define VGL_WINDOW_H

#include <stddef.h>
#include <stdint.h>

/* A reserved range of addresses, in which the fbdev's buffer is mapped. */
struct window {
	void *base; /* NULL until a buffer is first mapped */
};

/* Works like mmap(), but always maps at the base, in place of any earlier buffer. */
void *vgl_window_map(struct window *window, int fd, uint64_t offset, size_t size);
void vgl_window_unmap(struct window *window);
void vgl_window_release(struct window *window);

#endif
