// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "pool.h"
#include "util/fail.h"
#include "util/util.h"

#define POOL_MIB 128U

/* About what malloc() itself takes for each block. */
#define OVERHEAD 16

union pool_block {
	union pool_block *next;
	double alignment;
};

void *vgl_pool_alloc(struct pool *pool, size_t count, size_t size)
{
	uint64_t bytes = (uint64_t)count * size + sizeof(union pool_block);
	union pool_block *block;

	if (pool->used + bytes + OVERHEAD > POOL_MIB << 20) {
		vgl_set_error(EFBIG, "it needs more than the limit of %u MiB of memory", POOL_MIB);
		return NULL;
	}
	block = vgl_alloc(bytes, 1);
	if (!block)
		return NULL;
	block->next = pool->blocks;
	pool->blocks = block;
	pool->used += bytes + OVERHEAD;
	return block + 1;
}

char *vgl_pool_text(struct pool *pool, const char *text, size_t length)
{
	char *copy = vgl_pool_alloc(pool, length + 1, 1);

	return copy && length ? memcpy(copy, text, length) : copy;
}

void vgl_pool_free(struct pool *pool)
{
	while (pool->blocks) {
		union pool_block *block = pool->blocks;

		pool->blocks = block->next;
		free(block);
	}
	pool->used = 0;
}
