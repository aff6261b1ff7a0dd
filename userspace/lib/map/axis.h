/* SPDX-License-Identifier: MIT */
/* Which pixel of its region each pixel of a piece shows. The CPU and the core both follow this. */
#ifndef VGL_AXIS_H
#define VGL_AXIS_H

#include "map.h"

#define FRACTION_BITS 16

/* How one direction on the canvas runs through a region. */
struct axis {
	int32_t start, step; /* in source pixels, with a fraction */
	int stride;
};

/* @length canvas pixels, of which the first @skipped are cut off, show the rows or the columns. */
static inline struct axis make_axis(const struct region *region, bool rows, int length, int skipped,
				    bool flipped)
{
	int32_t step = ((rows ? region->height : region->width) << FRACTION_BITS) / length;

	return (struct axis){
		.start = (flipped ? length - 1 - skipped : skipped) * step + step / 2,
		.step = flipped ? -step : step,
		.stride = rows ? region->image->width : 1,
	};
}

/* To the right from the map's column @x. */
static inline struct axis piece_across(const struct piece *piece, int x)
{
	return make_axis(piece->region, piece->flags & VGACTL_TILE_FLIP_DIAGONAL, piece->width,
			 x - piece->x, piece->flags & VGACTL_TILE_FLIP_X);
}

/* Down from the map's row @y. */
static inline struct axis piece_down(const struct piece *piece, int y)
{
	return make_axis(piece->region, !(piece->flags & VGACTL_TILE_FLIP_DIAGONAL), piece->height,
			 y - piece->y, piece->flags & VGACTL_TILE_FLIP_Y);
}

#endif
