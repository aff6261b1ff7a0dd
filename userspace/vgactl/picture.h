/* SPDX-License-Identifier: MIT */
/* How a decoded image gets onto the screen, at any size and angle. */
#ifndef PICTURE_H
#define PICTURE_H

#include "brush.h"

/* Pixels of 0xaarrggbb that are not premultiplied, and where they lie before they are turned. */
struct picture {
	uint32_t *pixels;
	int width, height, pitch; /* in pixels */
	struct vgactl_rect place;
	double degrees;
};

/* Which of @size pixels shows at @at of @shown, as the core picks: of two as near, the first. */
static inline int picture_nearest(int at, int shown, int size)
{
	return ((2 * (int64_t)at + 1) * size - 1) / (2 * shown);
}

/* shrink.c: reduces the pixels where they are, until no side is twice as long as its place's. */
void picture_shrink(struct picture *picture, bool nearest);

/*
 * picture.c: paints it on cli->screen with the opacity, blend and flags of @paint. Returns 0, or
 * -1. If video memory is too short, errno is ENOMEM and nothing has been drawn.
 */
int picture_paint(struct cli *cli, const struct picture *picture, struct vgactl_paint paint);

/* picture_indexed.c: whether its edges lie between the screen's pixels once it is turned. */
bool picture_is_on_grid(const struct picture *picture);
/* Draws such a picture of an indexed image as vgactl_draw_image() does, with the nearest pixels. */
int picture_draw_indexed(struct cli *cli, const struct picture *picture,
			 struct vgactl_image *image);

#endif
