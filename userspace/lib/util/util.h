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
#define NS_PER_SECOND 1000000000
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

static inline bool box_is_empty(const struct box *box)
{
	return box->left >= box->right || box->top >= box->bottom;
}

static inline bool boxes_overlap(const struct box *a, const struct box *b)
{
	return a->left < b->right && a->right > b->left && a->top < b->bottom && a->bottom > b->top;
}

static inline struct box box_moved(struct box box, int x, int y)
{
	return (struct box){ box.left + x, box.top + y, box.right + x, box.bottom + y };
}

/* Widens @box, which may be empty, to hold @part. */
static inline void box_include(struct box *box, struct box part)
{
	if (box_is_empty(&part))
		return;
	*box = box_is_empty(box) ?
		       part :
		       (struct box){ MIN(box->left, part.left), MIN(box->top, part.top),
				     MAX(box->right, part.right), MAX(box->bottom, part.bottom) };
}

/* calloc() that leaves a message. */
void *vgl_alloc(size_t count, size_t size);

/* Reads a whole file or pipe of at most @limit bytes, and adds a 0 byte. The caller frees it. */
void *vgl_read_file(const char *path, size_t limit, size_t *size);

/*
 * Returns the path of @name and then @suffix, from the folder that holds @path. @name may have been
 * written on Windows, with backslashes. The caller frees the result.
 */
char *vgl_path_beside(const char *path, const char *name, int length, const char *suffix);

/* write_file.c: replaces a regular file whole or not at all, and writes to anything else. */
int vgl_write_file(const char *path, const void *data, size_t size);

#endif
