/* SPDX-License-Identifier: MIT */
/*
 * What the drawing commands share: a colour, how it is blended, and the form of an outline.
 *
 * A shape is either exact, with the pixels of a vgactl_draw_*() function, or geometric, with those
 * of a vgactl_paint_*() one. Any brush works with both.
 */
#ifndef BRUSH_H
#define BRUSH_H

#include "cli.h"

/* clang-format off */
/* For the table of options of every drawing command. */
#define BLEND_OPTIONS \
	{ "--opacity", "F", "from 0, which is clear, to 1" }, \
	{ "--blend", "MODE", "over, add, multiply or copy; over if not given" }

/* The same for a shape that has an outline. */
#define SHAPE_OPTIONS \
	{ "--smooth", NULL, "smooth its edges; its numbers may then have fractions" }, \
	{ "--width", "W", "the width of its line, from 0.01 to 4096; 1 if not given" }, \
	{ "--cap", "FORM", "the ends of an open line that is smooth or wide: butt (the\n" \
			   "default) stops at the point, round adds a half disc, and\n" \
			   "square a half square" }, \
	BLEND_OPTIONS
/* clang-format on */

#define MAX_DEGREES 1e6

struct brush {
	struct cli_color color;
	float opacity;
	enum vgactl_blend blend;

	bool geometric; /* it is smooth or has a width, so numbers may have fractions */
	bool smooth;
	bool has_width;
	float width;
	enum vgactl_cap cap;

	bool has_gradient;
	struct cli_color end_color;
	struct vgactl_vector from, to;
};

/* Draws a shape in one opaque colour, and may draw a pixel twice. Returns 0, or -1. */
typedef int shape_drawer(struct vgactl_surface *surface, const void *shape, vgactl_color color);

/* brush.c: reads those of the shared options that the command has. A NULL @color is white. */
struct brush brush_read(struct cli *cli, const char *color);
/* Argument @index, which must be whole unless the brush is geometric. */
float brush_number(struct cli *cli, const struct brush *brush, int index, const char *name, int min,
		   int max);
float brush_coordinate(struct cli *cli, const struct brush *brush, int index, const char *name);
/* Whether it only overwrites pixels with one colour. */
bool brush_is_solid(const struct brush *brush);
/* These two need the device, whose palette they read. False after a failure. */
bool brush_argb(struct cli *cli, struct cli_color color, uint32_t *argb);
bool brush_paint(struct cli *cli, const struct brush *brush, struct vgactl_paint *paint);

/* stencil.c: each needs cli->screen, and changes no pixel twice or outside @bounds. */
void brush_fill(struct cli *cli, const struct brush *brush, struct vgactl_rect bounds);
void brush_draw(struct cli *cli, const struct brush *brush, struct vgactl_rect bounds,
		shape_drawer *draw, const void *shape);
/* As brush_draw(), but even for a solid brush @draw gets an A8 mask, on which it may paint. */
void brush_stencil(struct cli *cli, const struct brush *brush, struct vgactl_rect bounds,
		   shape_drawer *draw, const void *shape);
/* The same for any paint and target. @bounds is inside the screen's. False after a failure. */
bool stencil_paint(struct cli *cli, struct vgactl_surface *target, const struct vgactl_paint *paint,
		   struct vgactl_rect bounds, shape_drawer *draw, const void *shape);
struct vgactl_rect screen_bounds(const struct cli *cli);
/* Cuts @rect down to the part that is inside @limit. False if there is none. */
bool rect_intersect(struct vgactl_rect *rect, struct vgactl_rect limit);

#endif
