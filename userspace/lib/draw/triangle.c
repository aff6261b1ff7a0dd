// SPDX-License-Identifier: MIT
#include "draw.h"

int vgactl_draw_triangle(struct vgactl_surface *surface, int x1, int y1, int x2, int y2, int x3,
			 int y3, vgactl_color color)
{
	const struct vgactl_point path[] = { { x1, y1 }, { x2, y2 }, { x3, y3 }, { x1, y1 } };

	return vgactl_draw_polyline(surface, path, ARRAY_SIZE(path), color);
}

/* An edge crosses the present row at x + fraction / height, exactly. */
struct edge {
	int x, fraction;
	int step, step_fraction;
	int height;
};

static void divide_down(int64_t dividend, int divisor, int *quotient, int *remainder)
{
	*quotient = dividend / divisor;
	*remainder = dividend % divisor;
	if (*remainder < 0) {
		*remainder += divisor;
		--*quotient;
	}
}

static struct edge edge_at(struct vgactl_point top, struct vgactl_point bottom, int y)
{
	struct edge edge = { .height = bottom.y - top.y };
	int64_t width = bottom.x - top.x;

	divide_down(width * (y - top.y), edge.height, &edge.x, &edge.fraction);
	divide_down(width, edge.height, &edge.step, &edge.step_fraction);
	edge.x += top.x;
	return edge;
}

static void edge_advance(struct edge *edge)
{
	edge->x += edge->step;
	edge->fraction += edge->step_fraction;
	if (edge->fraction >= edge->height) {
		edge->fraction -= edge->height;
		edge->x++;
	}
}

/* Fills the rows that a short edge spans, between it and the edge from corner 0 to corner 2. */
static int fill_half(struct vgactl_surface *surface, const struct vgactl_point *corner, int half,
		     uint32_t pixel)
{
	int top = MAX(corner[half].y, surface->clip.top);
	int bottom = MIN(corner[half + 1].y, surface->clip.bottom);
	struct edge a, b;

	if (top >= bottom)
		return 0;
	a = edge_at(corner[0], corner[2], top);
	b = edge_at(corner[half], corner[half + 1], top);
	for (int y = top; y < bottom; y++) {
		int left = MIN(a.x + !!a.fraction, b.x + !!b.fraction), right = MAX(a.x, b.x);

		if (vgl_fill(surface, left, y, right - left + 1, 1, pixel))
			return -1;
		edge_advance(&a);
		edge_advance(&b);
	}
	return 0;
}

static void order(struct vgactl_point *upper, struct vgactl_point *lower)
{
	struct vgactl_point first = *upper;

	if (first.y > lower->y) {
		*upper = *lower;
		*lower = first;
	}
}

int vgactl_fill_triangle(struct vgactl_surface *surface, int x1, int y1, int x2, int y2, int x3,
			 int y3, vgactl_color color)
{
	struct vgactl_point corner[] = { { x1, y1 }, { x2, y2 }, { x3, y3 } };
	uint32_t pixel;

	if (vgactl_draw_triangle(surface, x1, y1, x2, y2, x3, y3, color) ||
	    surface_pixel(surface, color, &pixel))
		return -1;
	order(&corner[0], &corner[1]);
	order(&corner[1], &corner[2]);
	order(&corner[0], &corner[1]);
	return fill_half(surface, corner, 0, pixel) ?: fill_half(surface, corner, 1, pixel);
}
