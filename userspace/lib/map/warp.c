// SPDX-License-Identifier: MIT
#include "warp.h"
#include "paint/painter.h"

/* A centre that is on an edge of the object counts as being this far up and to the left. */
#define NUDGE (1.0 / (1 << FRACTION_BITS))
#define CENTRE (0.5 - NUDGE)
/* Tiled rounds the corners of a slanted object down to 64ths, which moves its edges about this far. */
#define SLANTED_NUDGE (1.0 / 128)
/* Keeps a product that should be whole from falling just short. */
#define SLACK 1e-4

struct vgactl_map_point vgl_rotate(double x, double y, double degrees)
{
	struct direction way = vgl_direction(degrees);

	return (struct vgactl_map_point){ x * way.x - y * way.y, x * way.y + y * way.x };
}

/* The first pixel whose centre is beyond @position. */
static int pixel_after(double position)
{
	return floor(position - CENTRE) + 1;
}

struct box vgl_quad_box(const struct quad *quad)
{
	struct vgactl_map_point at = quad->corner, a = quad->across, b = quad->down;

	/* So small an area could overflow the warp, and covers next to no pixel's centre. */
	if (fabs(a.x * b.y - a.y * b.x) < NUDGE)
		return (struct box){ 0 };
	return (struct box){ pixel_after(at.x + MIN(a.x, 0) + MIN(b.x, 0)),
			     pixel_after(at.y + MIN(a.y, 0) + MIN(b.y, 0)),
			     pixel_after(at.x + MAX(a.x, 0) + MAX(b.x, 0)),
			     pixel_after(at.y + MAX(a.y, 0) + MAX(b.y, 0)) };
}

/* The axis along @edge, where @x,@y is the first pixel's centre, from the quad's corner. */
static struct warp_axis axis_along(struct vgactl_map_point edge, double x, double y)
{
	double square = edge.x * edge.x + edge.y * edge.y;
	struct warp_axis axis = { .per_x = edge.x / square, .per_y = edge.y / square };

	axis.start = x * axis.per_x + y * axis.per_y;
	axis.length = fabs(axis.per_x) > NUDGE * NUDGE ? 1 / axis.per_x : 0;
	return axis;
}

struct warp vgl_quad_warp(const struct quad *quad)
{
	struct box box = vgl_quad_box(quad);
	double x = box.left - quad->corner.x + 0.5, y = box.top - quad->corner.y + 0.5;

	return (struct warp){ axis_along(quad->across, x, y), axis_along(quad->down, x, y) };
}

/* Narrows a row's columns, from *@left to before *@right, to those in which an axis is in range. */
static void narrow(const struct warp_axis *axis, double start, int *left, int *right)
{
	double nudge = axis->per_x && axis->per_y ? SLANTED_NUDGE : -NUDGE;
	double nudged = start + nudge * (axis->per_x + axis->per_y);
	double zero = -nudged * axis->length, one = zero + axis->length;
	double first = MIN(zero, one), last = MAX(zero, one);

	if (!axis->length ? nudged < 0 || nudged >= 1 : first >= *right || last < *left) {
		*right = *left;
	} else if (axis->length) {
		*left = first < *left ? *left : (int)first + 1;
		*right = last >= *right ? *right : (int)last + 1;
	}
}

/*
 * Steps over @count pixels, on an axis of @size source pixels. It rounds as Tiled does:
 * a centre that is between two source pixels takes the first, and the step is cut short.
 */
static struct axis to_steps(double start, double step, int count, int size)
{
	const double scale = size << FRACTION_BITS, most = scale - 1;
	struct axis axis = { MIN(MAX(start * scale - 1 + SLACK, 0), most), 0, 1 };
	double end;

	if (count == 1)
		return axis;
	axis.step = MIN(MAX(step * scale + copysign(SLACK, step), -most), most);
	end = axis.start + (double)axis.step * (count - 1);
	if (unlikely(end < -FIXED_ONE || end > most + FIXED_ONE))
		axis.step = 0;
	return axis;
}

bool vgl_warp_run(const struct piece *piece, const struct box *box, int y, struct run *run)
{
	const struct warp_axis *u = &piece->warp->u, *v = &piece->warp->v;
	double u_start = u->start + u->per_y * (y - piece->y);
	double v_start = v->start + v->per_y * (y - piece->y);
	int left = 0, right = piece->width, skipped;

	narrow(u, u_start, &left, &right);
	narrow(v, v_start, &left, &right);
	run->left = MAX(piece->x + left, box->left);
	run->count = MIN(piece->x + right, box->right) - run->left;
	if (run->count <= 0)
		return false;

	/* The steps are those of the whole row, so a pixel is the same in every view. */
	run->u = to_steps(u_start + u->per_x * left, u->per_x, right - left, piece->region->width);
	run->v = to_steps(v_start + v->per_x * left, v->per_x, right - left, piece->region->height);
	skipped = run->left - piece->x - left;
	run->u.start += skipped * run->u.step;
	run->v.start += skipped * run->v.step;
	return true;
}
