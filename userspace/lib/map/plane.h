/* SPDX-License-Identifier: MIT */
/*
 * A plane shows a stack of layers with one sprite. Its picture is a ring: a grid of blocks, one
 * more each way than the view needs, that wraps round as the sprite's repeat does. A scroll thus
 * draws only the blocks that come into view.
 *
 * There are two rings, one above the other in one surface. The engine draws only on the one that
 * is not being shown, and the commit swaps them, so not even a jump or an animated tile can tear.
 */
#ifndef VGL_PLANE_H
#define VGL_PLANE_H

#include "atlas.h"

struct block {
	uint64_t signature; /* a hash of its contents; 0 if they are unknown */
	bool animated;
	bool stale; /* the map has changed there since it was drawn */
};

struct ring {
	struct block *blocks;
	struct box range; /* the map's blocks that it holds */
	uint32_t tick; /* the map's animation tick when it was drawn */
	bool animated, stale; /* whether any of its blocks is */
};

/* What all the planes of a scroller share. */
struct stage {
	struct vgactl *vga;
	struct vgactl_rect view; /* on the screen */
	int scale;
	int width, height; /* of the view, in the map's pixels */
	int columns, rows; /* of a ring */
	enum vgactl_format format;
	struct atlas atlas;
};

struct plane {
	struct stack stack;
	const struct layer *lead; /* the layer that sets its parallax and block grid; or NULL */
	bool in_front;
	int slot;
	struct vgactl_surface *surface;
	struct ring rings[2];
	uint32_t revision; /* of the map: the changes up to this have marked their blocks stale */
};

int vgl_plane_init(struct plane *plane, const struct stage *stage);
void vgl_plane_release(struct plane *plane);
int vgl_plane_move(struct plane *plane, struct stage *stage, int x, int y);

#endif
