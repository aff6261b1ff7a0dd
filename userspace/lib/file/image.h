/* SPDX-License-Identifier: MIT */
#ifndef VGL_IMAGE_H
#define VGL_IMAGE_H

#include "util/fail.h"
#include "util/pixel.h"
#include "util/util.h"
#include "vgactl.h"

/* What an indexed image has beside its pixels. */
struct indexing {
	int count;
	uint32_t colors[VGACTL_PALETTE_SIZE]; /* 0xrrggbb; black from @count on */
	uint8_t indexes[]; /* one for each pixel */
};

/* The frames of a sheet, which lie in rows from its top left. */
struct frames {
	int count, width, height;
	int durations[]; /* in milliseconds */
};

struct vgactl_image {
	int width, height;
	struct indexing *indexing; /* or NULL */
	struct frames *frames; /* or NULL */
	uint32_t pixels[];
};

/* Fails if an image of this size would be empty, or over the limits. */
int vgl_image_check_size(int width, int height);

/* Makes an image indexed, with every index 0. Its pixels stay as they are. */
int vgl_image_add_indexes(struct vgactl_image *image, const uint32_t *colors, int count);

/* Gives pixel @at of an indexed image an index, and that entry's colour. */
static inline void image_put_index(struct vgactl_image *image, size_t at, uint8_t index,
				   uint8_t alpha)
{
	image->indexing->indexes[at] = index;
	image->pixels[at] = (uint32_t)alpha << 24 | image->indexing->colors[index];
}

#endif
