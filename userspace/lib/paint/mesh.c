// SPDX-License-Identifier: MIT
/* Triangles with hard edges. Their corners are whole sixteenths, so the edges are exact. */
#include <stdlib.h>

#include "edges.h"

#define SUBPIXELS 16
/* An edge gains at most 2^20 a pixel, so across a tile of this size it stays below EDGE_LIMIT. */
#define TILE 511
#define EDGE_LIMIT (1 << 30)
/* A triangle in a larger box is drawn in two parts, with sides. */
#define SMALL_PIXELS 1024

struct corner {
	int x, y;
	const struct vgactl_vertex *vertex;
};

struct triangle {
	struct corner corners[3]; /* clockwise */
	struct box box;
	/* What the second and the third corner's shares gain a pixel, across and then down */
	double shares[2][2];
};

/* What a mesh's paint gives to all of its triangles */
struct look {
	const struct vgactl_paint *paint;
	uint32_t tint;
	bool opaque;
	struct cover plain; /* for rectangles, which need only its box */
};

static int to_subpixels(float position)
{
	return to_fixed(position * (1. * SUBPIXELS / FIXED_ONE));
}

static uint32_t color_of(const struct vgactl_vertex *vertex, const struct look *look)
{
	uint32_t color = paint_color(look->paint, vertex->color);

	return look->tint == WHITE ? color : argb_product(color, look->tint);
}

/* Not negative inside, nor on a top or left edge. */
static struct drm_fpga_vga_plane edge_plane(const struct corner *from, const struct corner *to,
					    const struct box *box)
{
	int dx = to->x - from->x, dy = to->y - from->y;
	int64_t value = (int64_t)dx * (box->top * SUBPIXELS - from->y) -
			(int64_t)dy * (box->left * SUBPIXELS - from->x) -
			!(dy < 0 || (!dy && dx > 0));

	value = MIN(MAX(value >> 4, -EDGE_LIMIT), EDGE_LIMIT);
	return (struct drm_fpga_vga_plane){
		(uint32_t)value + (uint32_t)dy * box->left - (uint32_t)dx * box->top, -dy, dx
	};
}

/* The plane that has these values at the corners. */
static struct drm_fpga_vga_plane corner_plane(const struct triangle *triangle, double a, double b,
					      double c)
{
	const struct corner *first = &triangle->corners[0];
	const struct box *box = &triangle->box;
	double per_x = (b - a) * triangle->shares[0][0] + (c - a) * triangle->shares[1][0];
	double per_y = (b - a) * triangle->shares[0][1] + (c - a) * triangle->shares[1][1];
	int x = (box->left + box->right) / 2, y = (box->top + box->bottom) / 2;

	return plane_through(x, y,
			     a + per_x * (x - first->x * (1. / SUBPIXELS)) +
				     per_y * (y - first->y * (1. / SUBPIXELS)),
			     per_x, per_y);
}

static void set_colors(struct painter *painter, const struct triangle *triangle,
		       const struct look *look)
{
	struct ink *ink = &painter->ink;
	uint32_t colors[3];

	for (int i = 0; i < 3; i++)
		colors[i] = color_of(triangle->corners[i].vertex, look);
	painter->opaque = look->opaque && (colors[0] & colors[1] & colors[2]) >= OPAQUE;
	ink->color = colors[0];
	ink->flags &= ~FPGA_VGA_SHAPE_SHADED;
	if (colors[0] == colors[1] && colors[0] == colors[2])
		return;

	ink->color = 0;
	ink->flags |= FPGA_VGA_SHAPE_SHADED;
	for (int i = 0; i < 4; i++)
		ink->colors[i] = corner_plane(triangle, (colors[0] >> 8 * i & 255) + 0.5,
					      (colors[1] >> 8 * i & 255) + 0.5,
					      (colors[2] >> 8 * i & 255) + 0.5);
}

/*
 * Moves the image's planes from a texel's corner to what the filter measures from. Where every pixel
 * falls on the centre of a texel there is nothing to interpolate, and the core is twice as fast.
 */
static void set_filter(struct ink *ink, const struct look *look)
{
	struct drm_fpga_vga_plane *u = &ink->image.u, *v = &ink->image.v;
	uint32_t less = look->paint->flags & VGACTL_PAINT_NEAREST ? 1 : FIXED_ONE / 2;

	u->value -= less;
	v->value -= less;
	ink->flags &= ~FPGA_VGA_SHAPE_BILINEAR;
	if (less > 1 && !(plane_is_whole(u) && plane_is_whole(v)))
		ink->flags |= FPGA_VGA_SHAPE_BILINEAR;
}

static void set_texture(struct ink *ink, const struct triangle *triangle, const struct look *look)
{
	const struct corner *c = triangle->corners;

	ink->image.u = corner_plane(triangle, c[0].vertex->u, c[1].vertex->u, c[2].vertex->u);
	ink->image.v = corner_plane(triangle, c[0].vertex->v, c[1].vertex->v, c[2].vertex->v);
	set_filter(ink, look);
}

/* Two edges that both cross all of the box's rows. */
static void add_sides(struct cover *cover, const struct corner *edges[2][2])
{
	double x[2], step[2];
	int left;

	for (int i = 0; i < 2; i++) {
		const struct corner *from = edges[i][0], *to = edges[i][1];

		if (from->y == to->y)
			return;
		step[i] = (double)(to->x - from->x) / (to->y - from->y);
		x[i] = (from->x + (cover->box.top * SUBPIXELS - from->y) * step[i]) / SUBPIXELS;
	}
	left = x[0] - x[1] + (step[0] - step[1]) * (cover->box.bottom - 1 - cover->box.top) / 2 > 0;
	vgl_cover_sides(cover, x[left], step[left], x[!left], step[!left]);
}

static int draw_part(const struct painter *painter, const struct triangle *triangle, struct box box,
		     const struct corner *edges[2][2])
{
	struct cover cover;

	for (int y = box.top; y < box.bottom; y += TILE) {
		for (int x = box.left; x < box.right; x += TILE) {
			cover.box = (struct box){ x, y, MIN(x + TILE, box.right),
						  MIN(y + TILE, box.bottom) };
			cover.flags = FPGA_VGA_SHAPE_HARD;
			for (int i = 0; i < 3; i++) {
				cover.flags |= FPGA_VGA_SHAPE_EDGE(i);
				cover.edges[i] = edge_plane(&triangle->corners[i],
							    &triangle->corners[(i + 1) % 3],
							    &cover.box);
			}
			if (edges)
				add_sides(&cover, edges);
			if (vgl_paint_cover(painter, &cover))
				return -1;
		}
	}
	return 0;
}

/* The first pixel at or after a position in sixteenths. */
static int pixel_from(int position)
{
	return (position + SUBPIXELS - 1) >> 4;
}

static int draw_halves(const struct painter *painter, const struct triangle *triangle)
{
	const struct corner *c = triangle->corners;
	int top = c[1].y < c[0].y ? (c[2].y < c[1].y ? 2 : 1) : (c[2].y < c[0].y ? 2 : 0);
	const struct corner *next = &c[(top + 1) % 3], *other = &c[(top + 2) % 3];
	const struct corner *middle = next->y < other->y ? next : other;
	const struct corner *bottom = middle == next ? other : next;
	const struct corner *upper[2][2] = { { &c[top], bottom }, { &c[top], middle } };
	const struct corner *lower[2][2] = { { &c[top], bottom }, { middle, bottom } };
	struct box above = triangle->box, below = triangle->box;

	above.bottom = MIN(above.bottom, pixel_from(middle->y));
	below.top = MAX(below.top, pixel_from(middle->y));
	return draw_part(painter, triangle, above, upper) ?:
		       draw_part(painter, triangle, below, lower);
}

/* Returns false if the triangle has no pixel inside @clip. */
static bool triangle_measure(struct triangle *triangle, const struct box *clip)
{
	struct corner *c = triangle->corners;
	struct box *box = &triangle->box;
	double area = (double)(c[1].x - c[0].x) * (c[2].y - c[0].y) -
		      (double)(c[1].y - c[0].y) * (c[2].x - c[0].x);

	box->left = MAX(clip->left, pixel_from(MIN(c[0].x, MIN(c[1].x, c[2].x))));
	box->top = MAX(clip->top, pixel_from(MIN(c[0].y, MIN(c[1].y, c[2].y))));
	box->right = MIN(clip->right, pixel_from(MAX(c[0].x, MAX(c[1].x, c[2].x))));
	box->bottom = MIN(clip->bottom, pixel_from(MAX(c[0].y, MAX(c[1].y, c[2].y))));
	if (!area || box_is_empty(box))
		return false;
	if (area < 0) {
		struct corner second = c[1];

		c[1] = c[2];
		c[2] = second;
	}
	area = SUBPIXELS / fabs(area);
	triangle->shares[0][0] = (c[2].y - c[0].y) * area;
	triangle->shares[0][1] = (c[0].x - c[2].x) * area;
	triangle->shares[1][0] = (c[0].y - c[1].y) * area;
	triangle->shares[1][1] = (c[1].x - c[0].x) * area;
	return true;
}

/* The corners of a triangle that is half of an upright rectangle. */
struct half {
	const struct vgactl_vertex *square; /* has the right angle */
	const struct vgactl_vertex *across, *down; /* are in its row, and in its column */
};

static bool is_half(const struct vgactl_vertex *const *corners, struct half *half)
{
	const struct vgactl_vertex *a = corners[0], *b = corners[1], *c = corners[2];

	if (a->y == b->y)
		*half = a->x == c->x ? (struct half){ a, b, c } : (struct half){ b, a, c };
	else if (a->y == c->y)
		*half = a->x == b->x ? (struct half){ a, c, b } : (struct half){ c, a, b };
	else if (b->y == c->y)
		*half = a->x == b->x ? (struct half){ b, c, a } : (struct half){ c, b, a };
	else
		return false;
	return half->down->x == half->square->x;
}

static bool is_same(const struct vgactl_vertex *a, const struct vgactl_vertex *b)
{
	return a == b || (a->x == b->x && a->y == b->y && a->u == b->u && a->v == b->v &&
			  a->color == b->color);
}

/* Whether two triangles make an upright rectangle of one colour, in which an image is upright too. */
static bool is_rectangle(const struct vgactl_vertex *const *corners, bool textured,
			 struct half *first)
{
	struct half second;

	if (!is_half(corners, first) || !is_half(corners + 3, &second) ||
	    !is_same(first->across, second.down) || !is_same(first->down, second.across))
		return false;
	if (first->square->color != second.square->color ||
	    first->square->color != first->across->color ||
	    first->square->color != first->down->color)
		return false;
	return !textured ||
	       (first->square->u == first->down->u && first->square->v == first->across->v &&
		second.square->u == first->across->u && second.square->v == first->down->v);
}

/* Returns the value at pixel 0 of what runs from @a to @b, between two positions in sixteenths. */
static uint32_t ramp(int from, int to, double a, double b, int middle, int32_t *step)
{
	double slope = (b - a) / (to - from);

	*step = to_fixed(slope * SUBPIXELS);
	return to_fixed(a + slope * (middle * SUBPIXELS - from)) - (uint32_t)*step * middle;
}

/* Sprites and glyphs come as pairs of triangles. One shape without edges has the same pixels. */
static int draw_rectangle(struct painter *painter, const struct half *half, struct look *look)
{
	const int x1 = to_subpixels(half->square->x), x2 = to_subpixels(half->across->x);
	const int y1 = to_subpixels(half->square->y), y2 = to_subpixels(half->down->y);
	const struct box *clip = &painter->clip;
	struct ink *ink = &painter->ink;
	struct box *box = &look->plain.box;

	*box = (struct box){ MAX(clip->left, pixel_from(MIN(x1, x2))),
			     MAX(clip->top, pixel_from(MIN(y1, y2))),
			     MIN(clip->right, pixel_from(MAX(x1, x2))),
			     MIN(clip->bottom, pixel_from(MAX(y1, y2))) };
	if (box_is_empty(box))
		return 0;

	ink->color = color_of(half->square, look);
	ink->flags &= ~FPGA_VGA_SHAPE_SHADED;
	painter->opaque = look->opaque && ink->color >= OPAQUE;
	if (look->paint->image) {
		struct drm_fpga_vga_plane *u = &ink->image.u, *v = &ink->image.v;

		u->value = ramp(x1, x2, half->square->u, half->across->u,
				(box->left + box->right) >> 1, &u->per_x);
		v->value = ramp(y1, y2, half->square->v, half->down->v,
				(box->top + box->bottom) >> 1, &v->per_y);
		u->per_y = 0;
		v->per_x = 0;
		set_filter(ink, look);
	}
	return vgl_paint_cover(painter, &look->plain);
}

static int draw_triangle(struct painter *painter, const struct vgactl_vertex *const *corners,
			 const struct look *look)
{
	struct triangle triangle = { 0 };
	const struct box *box = &triangle.box;

	for (int i = 0; i < 3; i++)
		triangle.corners[i] = (struct corner){ to_subpixels(corners[i]->x),
						       to_subpixels(corners[i]->y), corners[i] };
	if (!triangle_measure(&triangle, &painter->clip))
		return 0;

	set_colors(painter, &triangle, look);
	if (look->paint->image)
		set_texture(&painter->ink, &triangle, look);
	return (box->right - box->left) * (box->bottom - box->top) > SMALL_PIXELS ?
		       draw_halves(painter, &triangle) :
		       draw_part(painter, &triangle, *box, NULL);
}

static int draw_mesh(struct painter *painter, const struct vgactl_vertex *vertices,
		     const uint32_t *indices, size_t count, const struct vgactl_paint *paint)
{
	struct look look = { .paint = paint,
			     .tint = painter->ink.color,
			     .opaque = painter->opaque };
	int ret = 0;

	for (size_t i = 0; !ret && i < 3 * count; i += 3) {
		const size_t next = i + 3 < 3 * count ? i + 3 : i;
		const struct vgactl_vertex *corners[6];
		struct half half;

#pragma GCC unroll 3
		for (size_t j = 0; j < 3; j++) {
			corners[j] = &vertices[indices ? indices[i + j] : i + j];
			corners[3 + j] = &vertices[indices ? indices[next + j] : next + j];
		}
		if (next > i && is_rectangle(corners, paint->image, &half)) {
			ret = draw_rectangle(painter, &half, &look);
			i += 3;
		} else {
			ret = draw_triangle(painter, corners, &look);
		}
	}
	return ret;
}

/* One comparison passes nearly every vertex. */
static bool is_plainly_near(const struct vgactl_vertex *vertex)
{
	return fabsf(vertex->x) + fabsf(vertex->y) + fabsf(vertex->u) + fabsf(vertex->v) <
	       POSITION_LIMIT;
}

static int check_mesh(const struct vgactl_vertex *vertices, size_t vertex_count,
		      const uint32_t *indices, size_t triangle_count, bool textured)
{
	if (triangle_count > (indices ? SIZE_MAX : vertex_count) / 3)
		return vgl_fail(EINVAL, "%zu vertices are too few for %zu triangles", vertex_count,
				triangle_count);
	for (size_t i = 0; indices && i < 3 * triangle_count; i++)
		if (indices[i] >= vertex_count)
			return vgl_fail(EINVAL,
					"triangle %zu has the index %u, but there are %zu vertices",
					i / 3, indices[i], vertex_count);
	for (const struct vgactl_vertex *at = vertices; at < vertices + vertex_count; at++)
		if (!is_plainly_near(at) &&
		    (check_position(at->x, at->y) || (textured && check_position(at->u, at->v))))
			return -1;
	return 0;
}

int vgactl_paint_mesh(struct vgactl_surface *surface, const struct vgactl_vertex *vertices,
		      size_t vertex_count, const uint32_t *indices, size_t triangle_count,
		      const struct vgactl_paint *paint)
{
	struct painter painter;
	int ret;

	if (check_mesh(vertices, vertex_count, indices, triangle_count, paint->image))
		return -1;
	ret = vgl_painter_begin(&painter, surface, paint,
				extent_around(0, 0, POSITION_LIMIT, POSITION_LIMIT), NULL);
	if (ret <= 0)
		return ret;
	return vgl_painter_end(&painter,
			       draw_mesh(&painter, vertices, indices, triangle_count, paint));
}
