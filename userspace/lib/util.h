/* SPDX-License-Identifier: MIT */
#ifndef VGL_UTIL_H
#define VGL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define DIV_ROUND_UP(n, d) (((n) + (d)-1) / (d))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define unlikely(condition) __builtin_expect(!!(condition), 0)

/* Right and bottom are the first column and row outside. */
struct box {
	int left, top, right, bottom;
};

/* Cuts @box down to its overlap with a rectangle; false, with @box empty, if there is none. */
static inline bool box_intersect(struct box *box, int64_t x, int64_t y, int64_t width,
				 int64_t height)
{
	int64_t left = MAX(box->left, x), right = MIN(box->right, x + width);
	int64_t top = MAX(box->top, y), bottom = MIN(box->bottom, y + height);
	bool overlap = left < right && top < bottom;

	*box = overlap ? (struct box){ left, top, right, bottom } : (struct box){ 0 };
	return overlap;
}

static inline bool box_contains(const struct box *box, int x, int y)
{
	return x >= box->left && x < box->right && y >= box->top && y < box->bottom;
}

/* calloc() that leaves a message. */
void *vgl_alloc(size_t count, size_t size);

/* Reads a whole file or pipe of at most @limit bytes, and adds a 0 byte. The caller frees it. */
void *vgl_read_file(const char *path, size_t limit, size_t *size);

/* write_file.c: replaces a regular file whole or not at all, and writes to anything else. */
int vgl_write_file(const char *path, const void *data, size_t size);

#endif
