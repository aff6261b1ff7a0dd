/* SPDX-License-Identifier: MIT */
#ifndef VGL_POOL_H
#define VGL_POOL_H

#include <stddef.h>

/* An arena: its allocations are freed together, and their total is limited. */
struct pool {
	union pool_block *blocks;
	size_t used;
};

/* These give zeroed memory, or NULL with a message. */
void *vgl_pool_alloc(struct pool *pool, size_t count, size_t size);
char *vgl_pool_text(struct pool *pool, const char *text, size_t length);

void vgl_pool_free(struct pool *pool);

#endif
