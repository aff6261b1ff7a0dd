// SPDX-License-Identifier: MIT
/*
 * A progressive JPEG adds to every block of 8x8 pixels in each scan, so libjpeg keeps all 64
 * coefficients of each until the end: 150 to 300 MB for 50 megapixels. At a scale of N/8 only the
 * lowest NxN matter. Of the others, the entropy decoder needs to know only whether they are zero.
 *
 * libjpeg reaches those blocks a few rows at a time, through two methods of its memory manager
 * that were meant for swapping to disk. They are replaced here by ones that pack the rows.
 *
 * No pixel is written until the last scan has been read. The blocks' memory is then given back as
 * they turn into pixels, so that the two are never held whole together.
 */
#ifdef HAVE_JPEG
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "jpeg_blocks.h"
#include "util/util.h"

#include <jerror.h>

/* It stands for a dropped coefficient that is not zero. Refining keeps its sign, and so its mark. */
#define NOT_ZERO 1

struct block_store {
	int across, down; /* the coefficients that are kept of each block */
	size_t columns, rows;
	JCOEF *kept;
	uint64_t *nonzero; /* for each block, a bit for each coefficient */

	JBLOCKARRAY window; /* the rows that libjpeg is working on, unpacked */
	JDIMENSION first, count;
	bool writing;
	bool only_dc; /* no other coefficient of the window has been unpacked */
};

/* A component that has fewer samples than another is reduced less. */
static int coefficients_needed(int eighths, int samples, int most_samples)
{
	return MIN(DIV_ROUND_UP(eighths * most_samples, samples), DCTSIZE);
}

/* libjpeg asks once for each component, in their order. */
static jvirt_barray_ptr request_store(j_common_ptr common, int pool, boolean zeroed,
				      JDIMENSION columns, JDIMENSION rows, JDIMENSION window_rows)
{
	struct lean_decoder *decoder = (struct lean_decoder *)common;
	const struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
	const jpeg_component_info *component = &jpeg->comp_info[decoder->store_count];
	struct block_store *store =
		common->mem->alloc_small(common, JPOOL_PERMANENT, sizeof(*store));

	*store = (struct block_store){
		.across = coefficients_needed(jpeg->scale_num, component->h_samp_factor,
					      jpeg->max_h_samp_factor),
		.down = coefficients_needed(jpeg->scale_num, component->v_samp_factor,
					    jpeg->max_v_samp_factor),
		.columns = columns,
		.rows = rows,
		.window = common->mem->alloc_barray(common, pool, columns, window_rows),
	};
	decoder->stores[decoder->store_count++] = store;
	store->kept = calloc(store->columns * rows, store->across * store->down * sizeof(JCOEF));
	store->nonzero = calloc(store->columns * rows, sizeof(*store->nonzero));
	if (!store->kept || !store->nonzero)
		ERREXIT1(common, JERR_OUT_OF_MEMORY, 0);
	return (jvirt_barray_ptr)store;
}

static uint64_t find_nonzero(const JCOEF *block)
{
	uint64_t found = 0;

	/* Most are zero, so they are tested four at a time. */
	for (int first = 0; first < DCTSIZE2; first += 4) {
		unsigned int bits = 0;
		uint64_t any;

		memcpy(&any, block + first, sizeof(any));
		if (!any)
			continue;
		for (int i = 0; i < 4; i++)
			bits |= (block[first + i] != 0) << i;
		found |= (uint64_t)bits << first;
	}
	return found;
}

static void pack_block(struct block_store *store, size_t number, const JCOEF *block)
{
	JCOEF *kept = store->kept + number * store->across * store->down;

	*kept = *block;
	if (store->only_dc)
		return;
	store->nonzero[number] = find_nonzero(block);
	for (int v = 0; v < store->down; v++)
		for (int u = 0; u < store->across; u++)
			*kept++ = block[v * DCTSIZE + u];
}

static void unpack_block(const struct block_store *store, size_t number, JCOEF *block)
{
	const JCOEF *kept = store->kept + number * store->across * store->down;

	*block = *kept;
	if (store->only_dc)
		return;
	/* The marks are for the entropy decoder, and must not reach the pixels. */
	for (uint64_t left = store->writing ? store->nonzero[number] : 0; left; left &= left - 1)
		block[__builtin_ctzll(left)] = NOT_ZERO;
	for (int v = 0; v < store->down; v++)
		for (int u = 0; u < store->across; u++)
			block[v * DCTSIZE + u] = *kept++;
}

/* Gives back the whole pages among these bytes, which are never read again. */
static void release(void *start, size_t size)
{
	size_t page = sysconf(_SC_PAGESIZE), before = -(uintptr_t)start % page;

	if (size >= before + page)
		madvise((uint8_t *)start + before, (size - before) / page * page, MADV_DONTNEED);
}

/* Pixels are made from the top down, and need no marks. */
static void release_above(struct block_store *store, JDIMENSION row)
{
	if (store->writing)
		release(store->nonzero, store->columns * store->rows * sizeof(*store->nonzero));
	release(store->kept, store->columns * row * store->across * store->down * sizeof(JCOEF));
}

static JBLOCKARRAY access_store(j_common_ptr common, jvirt_barray_ptr array, JDIMENSION first,
				JDIMENSION count, boolean writing)
{
	const struct jpeg_decompress_struct *jpeg = (j_decompress_ptr)common;
	struct block_store *store = (struct block_store *)array;

	for (JDIMENSION y = 0; store->writing && y < store->count; y++)
		for (size_t x = 0; x < store->columns; x++)
			pack_block(store, (store->first + y) * store->columns + x,
				   store->window[y][x]);
	if (!writing)
		release_above(store, first);

	store->first = first;
	store->count = count;
	store->writing = writing;
	store->only_dc = writing && jpeg->progressive_mode && !jpeg->Se;
	for (JDIMENSION y = 0; y < count; y++) {
		if (!store->only_dc)
			memset(store->window[y], 0, store->columns * sizeof(JBLOCK));
		for (size_t x = 0; x < store->columns; x++)
			unpack_block(store, (first + y) * store->columns + x, store->window[y][x]);
	}
	return store->window;
}

void vgl_jpeg_keep_little(struct lean_decoder *decoder)
{
	decoder->jpeg.mem->request_virt_barray = request_store;
	decoder->jpeg.mem->access_virt_barray = access_store;
}

void vgl_jpeg_free_stores(struct lean_decoder *decoder)
{
	for (int i = 0; i < decoder->store_count; i++) {
		free(decoder->stores[i]->kept);
		free(decoder->stores[i]->nonzero);
	}
}
#endif
