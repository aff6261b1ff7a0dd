/* SPDX-License-Identifier: MIT */
/*
 * What the painting functions share. Each checks its arguments, starts a painter, and gives it
 * covers that do not overlap. A shape that no one cover describes is first gathered on a mask.
 */
#ifndef VGL_PAINTER_H
#define VGL_PAINTER_H

#include <math.h>

#include "workshop.h"

#define POSITION_LIMIT 32768

/* A surface and a paint, for the length of one call. */
struct painter {
	struct vgactl_surface *target;
	struct box clip; /* all that the call can change */
	struct bench *bench;
	struct ink ink;
	bool opaque; /* the ink hides what is under it */
	uint32_t hard; /* FPGA_VGA_SHAPE_HARD or 0 */
};

/* Left, top, right and bottom, with fractions. */
struct extent {
	double left, top, right, bottom;
};

/* check.c: each names the cause if it fails. */
int vgl_check_paint(const struct vgactl_surface *surface, const struct vgactl_paint *paint);
int vgl_check_part(const struct vgactl_surface *surface, const struct vgactl_surface *other,
		   const struct vgactl_rect *part, const char *name);
int vgl_refuse_position(double x, double y);
int vgl_check_length(double length, const char *name);
int vgl_check_angle(double degrees);
int vgl_check_stroke(double width, enum vgactl_cap cap);
/* Also gives the rectangle round the points, of which there is at least one. */
int vgl_check_points(const struct vgactl_vector *points, size_t count, struct extent *extent);

static inline int check_position(double x, double y)
{
	return fabs(x) <= POSITION_LIMIT && fabs(y) <= POSITION_LIMIT ? 0 :
									vgl_refuse_position(x, y);
}

/*
 * painter.c: checks the paint, and starts on a shape whose outline lies inside @extent. Returns 1,
 * or 0 if none of it can show, or -1. @mask is a surface of the program's that will be read, or NULL.
 */
int vgl_painter_begin(struct painter *painter, struct vgactl_surface *surface,
		      const struct vgactl_paint *paint, struct extent extent,
		      struct vgactl_surface *mask);
/* Returns @ret, unless that is positive or ending fails. */
int vgl_painter_end(struct painter *painter, int ret);
/* Starts a painter that gathers white shapes on the bench's mask. It needs no ending. */
int vgl_painter_gather(const struct painter *painter, struct painter *gatherer);

/* These three draw only inside the painter's clip. */
int vgl_paint_cover(const struct painter *painter, const struct cover *cover);
/* The pixel X,Y takes its coverage from X + @dx, Y + @dy in @mask. */
int vgl_paint_through(const struct painter *painter, struct box box, struct vgactl_surface *mask,
		      int dx, int dy);
/* Sets a part of a gatherer's mask to 0. */
int vgl_paint_clear(const struct painter *gatherer, struct box box);

/* One of a paint's colours, or of its vertices', premultiplied. */
static inline uint32_t paint_color(const struct vgactl_paint *paint, uint32_t color)
{
	return paint->flags & VGACTL_PAINT_PREMULTIPLIED ? color : argb_premultiply(color);
}

/* ink.c */
int vgl_ink_from_paint(struct painter *painter, const struct vgactl_paint *paint);
/* The paint's source rectangle and place, with the image's own sizes for those that are 0. */
struct vgactl_rect vgl_paint_source(const struct vgactl_paint *paint);
struct vgactl_place vgl_paint_place(const struct vgactl_paint *paint);

/* A direction, which is exact at quarter turns. */
struct direction {
	double x, y;
};

struct direction vgl_direction(double degrees);

/* The first whole number above @number, which is at least -65536 * 2. */
static inline int next_whole(double number)
{
	return (int)(number + 4 * POSITION_LIMIT) - 4 * POSITION_LIMIT + 1;
}

/* The pixels of @clip that a smooth outline inside @extent can touch. False if there is none. */
static inline bool extent_pixels(struct extent extent, const struct box *clip, struct box *box)
{
	int left = next_whole(extent.left - 0.5), right = 1 - next_whole(-extent.right - 0.5);
	int top = next_whole(extent.top - 0.5), bottom = 1 - next_whole(-extent.bottom - 0.5);

	*box = (struct box){ MAX(left, clip->left), MAX(top, clip->top), MIN(right, clip->right),
			     MIN(bottom, clip->bottom) };
	return !box_is_empty(box);
}

static inline struct extent extent_around(double x, double y, double reach_x, double reach_y)
{
	return (struct extent){ x - reach_x, y - reach_y, x + reach_x, y + reach_y };
}

static inline struct extent extent_grown(struct extent extent, double by)
{
	return (struct extent){ extent.left - by, extent.top - by, extent.right + by,
				extent.bottom + by };
}

#endif
