// SPDX-License-Identifier: MIT
/* Triangles, against the top-left rule and against interpolation in floating point. */
#include <stdlib.h>

#include "easel.h"

#define SIDE 9

static double cross(const struct vgactl_vertex *from, const struct vgactl_vertex *to, double x,
		    double y)
{
	return ((double)to->x - from->x) * (y - from->y) -
	       ((double)to->y - from->y) * (x - from->x);
}

/* A pixel on a top or left edge is inside if it moves a little to the right, and less down. */
static bool shares_at(const struct vgactl_vertex *corners, double x, double y, double *shares)
{
	double area = cross(&corners[0], &corners[1], corners[2].x, corners[2].y);
	bool inside = area != 0;

	for (int i = 0; inside && i < 3; i++) {
		const struct vgactl_vertex *from = &corners[(i + 1) % 3],
					   *to = &corners[(i + 2) % 3];

		shares[i] = cross(from, to, x, y) / area;
		inside = (shares[i] ?: (from->y - to->y) / area ?: (to->x - from->x) / area) > 0;
	}
	return inside;
}

TEST(triangles_follow_the_top_left_rule_and_interpolate_their_colours)
{
	struct vgactl_surface *surface =
		vgactl_surface_new(vga, EASEL_WIDTH, EASEL_HEIGHT, VGACTL_FORMAT_ARGB8888);
	const struct vgactl_paint paint = VGACTL_PAINT(0xffffffff);

	for (int round = 0; round < 36; round++) {
		double reach = (double[]){ 12, 110, 32000 }[round % 3], shares[3];
		struct vgactl_vertex corners[3];
		uint32_t *pixels;

		for (int i = 0; i < 3; i++) {
			double near = i ? reach : 12;

			corners[i] = (struct vgactl_vertex){ 100 + random_eighths(-near, near),
							     75 + random_eighths(-near, near), 0, 0,
							     0xff000000 | 0xff << 8 * i };
			if (round & 1)
				corners[i].x = floor(corners[i].x),
				corners[i].y = floor(corners[i].y);
		}
		if (round % 4 == 1)
			corners[1].y = corners[0].y;
		OK(vgactl_clear(surface, VGACTL_TRANSPARENT));
		OK(vgactl_paint_mesh(surface, corners, 3, NULL, 1, &paint));
		pixels = read_argb(surface);
		for (int i = 0; i < EASEL_WIDTH * EASEL_HEIGHT; i++) {
			bool inside = shares_at(corners, i % EASEL_WIDTH, i / EASEL_WIDTH, shares);

			if (pixels[i] >> 24 != 255 * inside)
				FAIL("round %d: pixel %d is 0x%08x", round, i, pixels[i]);
			for (int c = 0; inside && c < 3; c++)
				CHECK_BETWEEN(pixels[i] >> 8 * c & 255, 255 * shares[c] - 1,
					      255 * shares[c] + 1);
		}
		free(pixels);
	}
}

/* A grid over the whole easel, whose inner points are moved, and whose image is not. */
static void make_grid(struct vgactl_vertex *vertices, uint32_t *indices, uint32_t color)
{
	for (int i = 0; i < SIDE * SIDE; i++) {
		int column = i % SIDE, row = i / SIDE;
		bool inner = column % (SIDE - 1) && row % (SIDE - 1);
		float u = column * EASEL_WIDTH / (SIDE - 1.) + inner * random_eighths(-4, 4);
		float v = row * EASEL_HEIGHT / (SIDE - 1.) + inner * random_eighths(-4, 4);

		vertices[i] = (struct vgactl_vertex){ u - 0.5, v - 0.5, u, v, color };
		if (column && row) {
			const uint32_t two[] = { i, i - 1, i - SIDE, i - 1, i - SIDE, i - SIDE - 1 };

			memcpy(indices, two, sizeof(two));
			indices += ARRAY_SIZE(two);
		}
	}
}

TEST(translucent_textured_mesh_has_no_seams)
{
	for (int nearest = 0; nearest < 2; nearest++) {
		struct easel easel = easel_new(VGACTL_FORMAT_XRGB8888, true);
		struct twin image = twin_new(EASEL_WIDTH, EASEL_HEIGHT, VGACTL_FORMAT_ARGB8888);
		const struct vgactl_paint paint = { .color = ~0U,
						    .opacity = 1,
						    .image = image.surface,
						    .flags = nearest ? VGACTL_PAINT_NEAREST : 0 };
		struct vgactl_vertex vertices[SIDE * SIDE];
		uint32_t indices[6 * (SIDE - 1) * (SIDE - 1)];

		make_grid(vertices, indices, 0x99ffffff);
		OK(vgactl_paint_mesh(easel.surface, vertices, ARRAY_SIZE(vertices), indices,
				     ARRAY_SIZE(indices) / 3, &paint));
		cairo_set_source_surface(easel.cairo, image.image, -0.5, -0.5);
		cairo_paint_with_alpha(easel.cairo, 0.6);
		twin_free(&image);
		CHECK_BETWEEN(easel_finish(&easel).worst, 0, 1);
	}
}

/* It is seen almost edge on, so in the corners of its box the image's column does not fit a plane. */
TEST(thin_triangle_shows_its_image)
{
	struct vgactl_surface *image = solid_surface(1024, 2, VGACTL_FORMAT_XRGB8888, 0xff0000);
	const struct vgactl_paint paint = { .color = ~0U, .opacity = 1, .image = image };
	const struct vgactl_vertex corners[] = { { 10, 10.25, 0, 1, ~0U },
						 { 10, 9.75, 1024, 1, ~0U },
						 { 40, 40, 512, 1, ~0U } };

	OK(vgactl_fill_rect(image, 500, 0, 24, 2, 0x00ff00));
	OK(vgactl_paint_mesh(screen, corners, 3, NULL, 1, &paint));
	OK(vgactl_finish(vga));
	for (int i = 10; i < 40; i++)
		expect_fill(i, i, 1, 1, 0x00ff00);
	check_shown();
}

/* Each corner's u and v follow its x and y, but for the one that @twisted names. */
static void make_rectangle(struct vgactl_vertex *corners, int twisted)
{
	const float x[] = { random_eighths(-20, 220), random_eighths(-20, 220) };
	const float y[] = { random_eighths(-20, 170), random_eighths(-20, 170) };
	const float u[] = { random_eighths(0, 16), random_eighths(0, 16) };
	const float v[] = { random_eighths(0, 16), random_eighths(0, 16) };

	for (int i = 0; i < 4; i++)
		corners[i] = (struct vgactl_vertex){ x[i & 1], y[i / 2], u[i & 1], v[i / 2],
						     0xc0ff8040 };
	if (twisted < 4)
		corners[twisted].color = 0xff0000ff;
	else if (twisted < 8)
		corners[twisted % 4].u = 16 - corners[twisted % 4].u;
	else if (twisted < 12)
		corners[twisted % 4].x += 9;
}

/* The library draws two triangles that make a rectangle as one shape, if they come in one call. */
TEST(rectangle_has_the_pixels_of_its_two_triangles)
{
	static const uint32_t orders[][6] = { { 0, 1, 3, 0, 3, 2 },
					      { 0, 1, 2, 1, 2, 3 },
					      { 3, 2, 0, 1, 0, 3 },
					      { 0, 1, 2, 2, 1, 0 } };
	struct twin image = twin_new(16, 16, VGACTL_FORMAT_ARGB8888);
	struct vgactl_surface *surface =
		vgactl_surface_new(vga, EASEL_WIDTH, EASEL_HEIGHT, VGACTL_FORMAT_ARGB8888);
	const struct vgactl_paint paint = { .color = ~0U, .opacity = 1, .image = image.surface };

	for (int round = 0; round < 80; round++) {
		const uint32_t *order = orders[round % 4];
		struct vgactl_vertex corners[4];
		uint32_t *together, *apart;

		make_rectangle(corners, round / 4);
		OK(vgactl_clear(surface, 0x203040));
		OK(vgactl_paint_mesh(surface, corners, 4, order, 2, &paint));
		together = read_argb(surface);
		OK(vgactl_clear(surface, 0x203040));
		OK(vgactl_paint_mesh(surface, corners, 4, order, 1, &paint));
		OK(vgactl_paint_mesh(surface, corners, 4, order + 3, 1, &paint));
		apart = read_argb(surface);
		check_context("round %d", round);
		for (int i = 0; i < 4 * EASEL_WIDTH * EASEL_HEIGHT; i++)
			CHECK_BETWEEN(((uint8_t *)together)[i] - ((uint8_t *)apart)[i], -2, 2);
		free(together);
		free(apart);
	}
	twin_free(&image);
}
