/* SPDX-License-Identifier: MIT */
/* The readers of palettes. palette_file.c puts the file's name in front of their errors. */
#ifndef VGL_PALETTE_FILE_H
#define VGL_PALETTE_FILE_H

#include "image_decoders.h"

struct color_list {
	int count;
	uint32_t colors[VGACTL_PALETTE_SIZE];
};

static inline int add_color(struct color_list *list, uint32_t rgb)
{
	if (list->count == VGACTL_PALETTE_SIZE)
		return vgl_fail(EFBIG, "more than %d colours", VGACTL_PALETTE_SIZE);
	list->colors[list->count++] = rgb;
	return 0;
}

/* Each fills an empty list, and returns 0 or -1. */
int vgl_palette_from_text(struct color_list *list, const void *data, size_t size);
int vgl_palette_from_image(struct color_list *list, const struct vgactl_image *image);

#endif
