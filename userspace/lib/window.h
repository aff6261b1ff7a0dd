/* SPDX-License-Identifier: MIT */
#ifndef VGL_WINDOW_H
#define VGL_WINDOW_H

#include <stddef.h>
#include <stdint.h>

struct window {
	void *ranges[32]; /* of 2 to the power of their index in bytes, or NULL */
	unsigned int order; /* the index of the largest, which is the one in use */
	size_t margin; /* how far past the buffer's end a program may stray */
};

/* As mmap() of a buffer. One buffer is mapped at a time. */
void *vgl_window_map(struct window *window, int fd, uint64_t offset, size_t size);
void vgl_window_unmap(struct window *window);
void vgl_window_release(struct window *window);

#endif
