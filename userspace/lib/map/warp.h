/* SPDX-License-Identifier: MIT */
/*
 * A warp places a tile object at any size, angle and fraction of a pixel. As in Tiled, a pixel is
 * drawn if its centre is on the object, and it shows the nearest pixel of the tile.
 */
#ifndef VGL_WARP_H
#define VGL_WARP_H

#include "axis.h"

/* How far across a region, or down it, each pixel of a piece is. The region runs from 0 to 1. */
struct warp_axis {
	double start; /* in the piece's top left pixel */
	double per_x, per_y;
	double length; /* 1 / @per_x, or 0 if that is 0 */
};

struct warp {
	struct warp_axis u, v;
};

/* A rectangle at any angle: where a region's top left goes, and its top and left edges from there. */
struct quad {
	struct vgactl_map_point corner, across, down;
};

/*
 * The pixels that a warped piece has in one row, and the columns and rows that they show. The last
 * of those may be just outside the region, and then stand for its edge.
 */
struct run {
	int left, count;
	struct axis u, v;
};

/* Turns a vector clockwise, and exactly so by quarter turns. */
struct vgactl_map_point vgl_rotate(double x, double y, double degrees);

/* The pixels whose centres may be on @quad. */
struct box vgl_quad_box(const struct quad *quad);
/* The warp for a piece that covers vgl_quad_box(), which must not be empty. */
struct warp vgl_quad_warp(const struct quad *quad);

/* Finds the run of the map's row @y, between the left and right of @box; false if it is empty. */
bool vgl_warp_run(const struct piece *piece, const struct box *box, int y, struct run *run);

#endif
