// SPDX-License-Identifier: MIT
/*
 * In the first eighth of a circle, step `along` is `out` = round(sqrt(r^2 - along^2)) from the
 * centre, for as long as along <= out. The other eighths mirror it. Steps with the same `out`
 * make a run, which is one fill for the engine.
 */
#include <math.h>

#include "draw.h"

#define DIRECTION_ONE (1 << 30)

struct run {
	int out, first, last;
};

struct direction {
	int64_t x, y;
};

struct circle {
	struct vgactl_surface *surface;
	int x, y, radius;
	uint32_t pixel;
	/* For an arc: its ends, and whether it is more than half of the circle. */
	struct direction from, to;
	bool large;
};

typedef int (*run_painter)(const struct circle *circle, const struct run *run);

static int paint_runs(struct circle *circle, vgactl_color color, run_painter paint)
{
	int radius = circle->radius;

	if (radius < 0 || radius > INT16_MAX)
		return vgl_fail(ERANGE, "radius %d: not from 0 to %d", radius, INT16_MAX);
	if (check_point(circle->x, circle->y) ||
	    surface_pixel(circle->surface, color, &circle->pixel))
		return -1;

	for (struct run run = { radius, 0, 0 }; run.first <= run.out; run.out--) {
		/* The root rounds to `out` while along^2 is below this. */
		int limit = radius * radius - run.out * (run.out - 1);

		run.last = run.first;
		while (run.last < run.out && (run.last + 1) * (run.last + 1) < limit)
			run.last++;
		if (paint(circle, &run))
			return -1;
		run.first = run.last + 1;
	}
	return 0;
}

/* Bit 0 of @eighth mirrors `along`, bit 1 mirrors `out`, and bit 2 swaps the axes. */
static struct box run_box(const struct run *run, int eighth)
{
	int along = eighth & 1 ? -run->last : run->first, length = run->last - run->first + 1;
	int out = eighth & 2 ? -run->out : run->out;

	if (eighth & 4)
		return (struct box){ along, out, along + length, out + 1 };
	return (struct box){ out, along, out + 1, along + length };
}

static int paint_box(const struct circle *circle, struct box box)
{
	return vgl_fill(circle->surface, circle->x + box.left, circle->y + box.top,
			box.right - box.left, box.bottom - box.top, circle->pixel);
}

static int paint_outline(const struct circle *circle, const struct run *run)
{
	for (int eighth = 0; eighth < 8; eighth++)
		if (paint_box(circle, run_box(run, eighth)))
			return -1;
	return 0;
}

static int paint_disc(const struct circle *circle, const struct run *run)
{
	for (int eighth = 0; eighth < 8; eighth++) {
		struct box box = run_box(run, eighth);

		/* Each run on the right is stretched to its mirror image on the left. */
		if (eighth & (eighth & 4 ? 1 : 2))
			continue;
		box.left = 1 - box.right;
		if (paint_box(circle, box))
			return -1;
	}
	return 0;
}

static bool on_arc(const struct circle *circle, const struct run *step, int eighth)
{
	struct box at = run_box(step, eighth);
	int64_t past_start = circle->from.x * at.top - circle->from.y * at.left;
	int64_t before_end = circle->to.y * at.left - circle->to.x * at.top;

	if (circle->large)
		return past_start >= 0 || before_end >= 0;
	/* If both ends point the same way, the opposite direction is collinear with them too. */
	if (!past_start && !before_end && circle->from.x == circle->to.x &&
	    circle->from.y == circle->to.y)
		return circle->from.x * at.left + circle->from.y * at.top >= 0;
	return past_start >= 0 && before_end >= 0;
}

static int paint_arc(const struct circle *circle, const struct run *run)
{
	for (int eighth = 0; eighth < 8; eighth++) {
		struct run part = *run;

		for (int along = run->first; along <= run->last + 1; along++) {
			struct run step = { run->out, along, along };

			if (along <= run->last && on_arc(circle, &step, eighth))
				continue;
			part.last = along - 1;
			if (part.first <= part.last && paint_box(circle, run_box(&part, eighth)))
				return -1;
			part.first = along + 1;
		}
	}
	return 0;
}

int vgactl_draw_circle(struct vgactl_surface *surface, int x, int y, int radius, vgactl_color color)
{
	struct circle circle = { .surface = surface, .x = x, .y = y, .radius = radius };

	return paint_runs(&circle, color, paint_outline);
}

int vgactl_fill_circle(struct vgactl_surface *surface, int x, int y, int radius, vgactl_color color)
{
	struct circle circle = { .surface = surface, .x = x, .y = y, .radius = radius };

	return paint_runs(&circle, color, paint_disc);
}

/* Rounding makes the multiples of 45 degrees exact, so their pixels are on the arc. */
static struct direction direction_of(double degrees)
{
	double radians = fmod(degrees, 360) * (M_PI / 180);

	return (struct direction){ lround(cos(radians) * DIRECTION_ONE),
				   lround(sin(radians) * DIRECTION_ONE) };
}

int vgactl_draw_arc(struct vgactl_surface *surface, int x, int y, int radius, double from,
		    double to, vgactl_color color)
{
	struct circle circle = { .surface = surface, .x = x, .y = y, .radius = radius };
	double sweep = to - from;

	if (!isfinite(sweep))
		return vgl_fail(EINVAL, "an arc's angles must be finite");
	if (fabs(sweep) >= 360)
		return paint_runs(&circle, color, paint_outline);

	circle.from = direction_of(from);
	circle.to = direction_of(to);
	circle.large = (sweep < 0 ? sweep + 360 : sweep) > 180;
	return paint_runs(&circle, color, paint_arc);
}
