// SPDX-License-Identifier: MIT
/* Painting beside the rest of the library, in long runs, and with bad arguments. */
#include <stdlib.h>

#include "easel.h"

static const struct vgactl_paint red = VGACTL_PAINT(0xffff0000);

/* One of everything, each of which crosses the middle of the easel. */
static void paint_scene(struct vgactl_surface *surface, struct vgactl_surface *image)
{
	const struct vgactl_vector points[] = { { 5, 5 }, { 190, 100 }, { 20, 140 }, { 150, 3 } };
	const struct vgactl_vertex corners[] = { { 0, 20, 0, 0, 0x80ff0000 },
						 { 199, 60, 9, 0, 0xff00ff00 },
						 { 70, 149, 0, 9, 0x400000ff } };
	struct vgactl_paint paints[] = {
		VGACTL_PAINT(0x80ffc040),
		{ .color = 0xc0ff0000,
		  .opacity = 0.7,
		  .flags = VGACTL_PAINT_GRADIENT,
		  .end_color = 0x400000ff,
		  .to = { 128, 0 } },
		{ .color = ~0U, .opacity = 0.5, .image = image, .place = { 0, 0, 160, 160, 0 } },
	};

	for (struct vgactl_paint *paint = paints; paint < paints + ARRAY_SIZE(paints); paint++) {
		OK(vgactl_paint_polyline(surface, points, 4, 7, VGACTL_CAP_SQUARE, paint));
		OK(vgactl_draw_line(surface, 0, 0, 199, 149, 0x00ff00, 0));
		OK(vgactl_paint_arc(surface, 100, 75, 40, 30, 250, 12, VGACTL_CAP_ROUND, paint));
		OK(vgactl_paint_polygon(surface, points, 3, paint));
		OK(vgactl_paint_rect(surface, 60.5, 40, 90, 70, 3, 8, paint));
		OK(vgactl_paint_mesh(surface, corners, 3, NULL, 1, paint));
	}
}

/* The planes are rounded about the middle of what shows, so a faint pixel may come out otherwise. */
TEST(clipping_removes_pixels_and_hardly_changes_the_others)
{
	struct vgactl_surface *whole = solid_surface(200, 150, VGACTL_FORMAT_XRGB8888, 0x203040);
	struct vgactl_surface *tiled = solid_surface(200, 150, VGACTL_FORMAT_XRGB8888, 0x203040);
	struct twin image = twin_new(10, 10, VGACTL_FORMAT_ARGB8888);
	uint32_t *expect, *found;

	paint_scene(whole, image.surface);
	for (int i = 0; i < 8; i++) {
		vgactl_set_clip(tiled, i % 3 * 67, i / 3 * 51, 67, 51);
		paint_scene(tiled, image.surface);
	}
	vgactl_set_clip(tiled, 0, 0, 0, 0);
	paint_scene(tiled, image.surface);

	expect = read_argb(whole);
	found = read_argb(tiled);
	for (int i = 0; i < 200 * 150; i++) {
		uint32_t wanted = i % 200 >= 134 && i / 200 >= 102 ? 0xff203040 : expect[i];

		for (int shift = 0; shift < 24; shift += 8)
			if (abs((int)(found[i] >> shift & 255) - (int)(wanted >> shift & 255)) > 3)
				FAIL("pixel %d is 0x%08x, not 0x%08x", i, found[i], wanted);
	}
	free(expect);
	free(found);
	twin_free(&image);
}

/* They fill the batch, the bits and the shelves several times over. */
TEST(long_runs_lose_nothing)
{
	struct vgactl_paint paint = VGACTL_PAINT(0xff010000);

	paint.blend = VGACTL_BLEND_ADD;
	for (int i = 0; i < 5000; i++)
		OK(vgactl_paint_disc(screen, 10 + i % 50 * 8, 10, 2.9, &paint));
	OK(vgactl_fill_rect(screen, 0, 0, WIDTH, 8, BACKGROUND));
	for (int i = 0; i < 60; i++) {
		const float top = 99.5 + i % 2 * 40;
		const struct vgactl_vector box[] = { { -0.5, top },
						     { 699.5 - i % 2, top },
						     { 699.5 - i % 2, top + 33 },
						     { -0.5, top + 33 } };

		OK(vgactl_paint_polygon(screen, box, 4, &paint));
	}
	for (int i = 0; i < 50; i++) {
		vgactl_color color;

		OK(vgactl_get_pixel(screen, 10 + i * 8, 10, &color));
		CHECK_EQ(color, BACKGROUND + (100 << 16));
	}
	OK(vgactl_fill_rect(screen, 0, 0, WIDTH, 20, BACKGROUND));
	OK(vgactl_finish(vga));
	expect_fill(0, 100, 700, 33, BACKGROUND + (30 << 16));
	expect_fill(0, 140, 699, 33, BACKGROUND + (30 << 16));
	check_shown();
}

TEST(painting_reaches_the_hidden_page_and_keeps_the_last_frame)
{
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE_KEEP));
	for (int frame = 0; frame < 3; frame++) {
		OK(vgactl_paint_rect(screen, 100 * frame, 10, 50, 50, 0, 0, &red));
		check_shown();
		OK(vgactl_frame(vga));
		expect_fill(100 * frame, 10, 50, 50, 0xff0000);
		check_shown();
	}
}

TEST(mask_is_read_as_it_was_when_it_was_used)
{
	struct vgactl_surface *mask = vgactl_surface_new(vga, 30, 30, VGACTL_FORMAT_A8);
	const struct vgactl_rect part = { 10, 0, 20, 30 };

	for (int i = 0; i < 3; i++) {
		OK(vgactl_clear(mask, VGACTL_TRANSPARENT));
		OK(vgactl_fill_rect(mask, 5, 10 * i, 15, 10, 0xffffff));
		OK(vgactl_paint_mask(screen, 50 * i, 7, mask, &part, &red));
		expect_fill(50 * i, 7 + 10 * i, 10, 10, 0xff0000);
	}
	vgactl_surface_free(mask);
	OK(vgactl_finish(vga));
	check_shown();
}

TEST(shapes_without_area_draw_nothing)
{
	const struct vgactl_vector same[] = { { 9, 9 }, { 9, 9 }, { 9, 9 } };
	const struct vgactl_vertex flat[] = { { 0, 0, 0, 0, ~0U },
					      { 5, 5, 0, 0, ~0U },
					      { 9, 9, 0, 0, ~0U } };

	OK(vgactl_paint_rect(screen, 9, 9, -5, 5, 0, 0, &red));
	OK(vgactl_paint_rect(screen, 9.3, 9, 0, 5, 2, 0, &red));
	OK(vgactl_paint_disc(screen, 9, 9, 0, &red));
	OK(vgactl_paint_ring(screen, 9, 9, 5, 0, &red));
	OK(vgactl_paint_arc(screen, 9, 9, 5, 40, 40, 3, VGACTL_CAP_BUTT, &red));
	OK(vgactl_paint_line(screen, 0, 0, 9, 9, 0, VGACTL_CAP_ROUND, &red));
	OK(vgactl_paint_polyline(screen, same, 3, 4, VGACTL_CAP_BUTT, &red));
	OK(vgactl_paint_polyline(screen, NULL, 0, 4, VGACTL_CAP_ROUND, &red));
	OK(vgactl_paint_polygon(screen, same, 3, &red));
	OK(vgactl_paint_polygon(screen, NULL, 0, &red));
	OK(vgactl_paint_mesh(screen, flat, 3, NULL, 1, &red));
	OK(vgactl_finish(vga));
	check_shown();
}

TEST(bad_arguments_are_refused_by_name_before_anything_is_drawn)
{
	struct vgactl_surface *image = solid_surface(8, 8, VGACTL_FORMAT_RGB565, 0xffffff);
	struct vgactl_surface *mask = solid_surface(8, 8, VGACTL_FORMAT_A8, 0xffffff);
	const struct vgactl_vector points[] = { { 0, 0 }, { 50, 50 }, { 0, 50 }, { NAN, 20 } };
	const struct vgactl_vertex corners[] = { { 0, 0, 0, 0, ~0U },
						 { 50, 0, 0, 0, ~0U },
						 { 0, 50, 0, 0, ~0U } };
	const uint32_t indices[] = { 0, 1, 2, 0, 1, 3 };
	const struct {
		struct vgactl_paint paint;
		int number;
		const char *words;
	} bad[] = {
		{ { .opacity = NAN }, ERANGE, "opacity" },
		{ { .opacity = 1.5 }, ERANGE, "opacity of 1.5" },
		{ { .blend = 5 }, EINVAL, "blend 5" },
		{ { .flags = 1 << 20 }, EINVAL, "flags" },
		{ { .reserved[7] = 1 }, EINVAL, "reserved" },
		{ { .flags = VGACTL_PAINT_GRADIENT, .to = { 1e9, 0 } }, ERANGE, "coordinates" },
		{ { .flags = VGACTL_PAINT_GRADIENT, .image = image }, EINVAL, "both" },
		{ { .flags = VGACTL_PAINT_STRAIGHT, .image = image }, EINVAL, "straight" },
		{ { .image = screen }, EINVAL, "shares its memory" },
		{ { .image = image, .source = { 4, 4, 5, 1 } }, ERANGE, "not inside the image" },
		{ { .image = image, .source = { 4, 4, 0, 1 } }, EINVAL, "empty" },
		{ { .image = image, .place.degrees = INFINITY }, EINVAL, "angle" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		REFUSED(vgactl_paint_disc(screen, 9, 9, 9, &bad[i].paint), bad[i].number,
			bad[i].words);
		REFUSED(vgactl_paint_disc(screen, -99, 9, 9, &bad[i].paint), bad[i].number,
			bad[i].words);
	}
	REFUSED(vgactl_paint_disc(screen, 9, 9, 4097, &red), ERANGE, "radius of 4097");
	REFUSED(vgactl_paint_line(screen, 0, 0, 9, 9, -1, 0, &red), ERANGE, "width of -1");
	REFUSED(vgactl_paint_line(screen, 0, 0, 9, 9, 1, 3, &red), EINVAL, "cap 3");
	REFUSED(vgactl_paint_rect(screen, 0, 0, 40000, 9, 0, 0, &red), ERANGE, "coordinates");
	REFUSED(vgactl_paint_polyline(screen, points, 4, 2, 0, &red), ERANGE, "nan,20");
	REFUSED(vgactl_paint_polygon(screen, points, 4, &red), ERANGE, "nan,20");
	REFUSED(vgactl_paint_mesh(screen, corners, 3, indices, 2, &red), EINVAL, "triangle 1");
	REFUSED(vgactl_paint_mesh(screen, corners, 3, NULL, 2, &red), EINVAL, "too few");
	REFUSED(vgactl_paint_image(screen, &red), EINVAL, "no image");
	REFUSED(vgactl_paint_mask(screen, 0, 0, image, NULL, &red), EINVAL, "not rgb565");
	REFUSED(vgactl_paint_mask(mask, 0, 0, mask, NULL, &red), EINVAL, "shares its memory");
	REFUSED(vgactl_sprite_set_surface(vga, 0, mask), EINVAL, "a8");
	OK(vgactl_commit(vga));
	OK(vgactl_finish(vga));
	check_shown();
}

static float wild(void)
{
	static const float numbers[] = { 0, 1e-30, 0.001, 0.5, 1, 33, 150, 4096, 32767, 32768 };

	return numbers[random_below(ARRAY_SIZE(numbers))] * (random_below(4) ? 1 : -1);
}

/* The sanitizers and the driver's validator are the judges, with the pixels round the clip. */
TEST(extreme_numbers_stay_inside_the_clip_rectangle)
{
	struct vgactl_surface *image = solid_surface(9, 5, VGACTL_FORMAT_ARGB8888, 0xffffff);
	int accepted = 0;

	vgactl_set_clip(screen, 20, 25, 70, 40);
	for (int i = 0; i < 600; i++) {
		const struct vgactl_vector at[] = { { wild(), wild() },
						    { wild(), wild() },
						    { wild(), wild() } };
		const struct vgactl_vertex corners[] = { { at[0].x, at[0].y, wild(), wild(), ~0U },
							 { at[1].x, at[1].y, wild(), wild(), 0 },
							 { at[2].x, at[2].y, wild(), wild(),
							   ~0U } };
		struct vgactl_paint paint = {
			.color = 0x80ffffff,
			.opacity = 1,
			.blend = random_below(4),
			.flags = random_below(16) & ~(i % 2),
			.from = at[1],
			.to = at[2],
			.image = i % 2 ? image : NULL,
			.place = { wild(), wild(), wild(), wild(), wild() },
		};
		const int results[] = {
			vgactl_paint_polyline(screen, at, 2 + i % 4 / 2, wild(), i % 3, &paint),
			vgactl_paint_polygon(screen, at, 3, &paint),
			vgactl_paint_rect(screen, wild(), wild(), wild(), wild(), wild(), wild(),
					  &paint),
			vgactl_paint_arc(screen, wild(), wild(), wild(), wild(), wild(), wild(),
					 i % 3, &paint),
			vgactl_paint_mesh(screen, corners, 3, NULL, 1, &paint),
			vgactl_paint_image(screen, &paint),
		};

		for (size_t j = 0; j < ARRAY_SIZE(results); j++)
			accepted += !results[j];
	}
	CHECK(accepted > 1500);
	OK(vgactl_clear(screen, BACKGROUND));
	OK(vgactl_finish(vga));
	check_shown();
}
