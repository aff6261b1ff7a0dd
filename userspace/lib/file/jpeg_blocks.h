/* SPDX-License-Identifier: MIT */
#ifndef VGL_JPEG_BLOCKS_H
#define VGL_JPEG_BLOCKS_H

#include <stdio.h>

#include <jpeglib.h>

/* The memory that libjpeg has asked for, for one component's coefficients. */
struct block_store;

/* A decoder whose memory for coefficients can be replaced. */
struct lean_decoder {
	struct jpeg_decompress_struct jpeg;
	int store_count;
	struct block_store *stores[MAX_COMPONENTS];
};

/*
 * Has a decoder that reduces its image keep only the coefficients which that size needs. Call it
 * once the scale is set, in eighths, and before jpeg_start_decompress().
 */
void vgl_jpeg_keep_little(struct lean_decoder *decoder);
/* Call it before jpeg_destroy_decompress(). */
void vgl_jpeg_free_stores(struct lean_decoder *decoder);

#endif
