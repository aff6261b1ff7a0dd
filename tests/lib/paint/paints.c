// SPDX-License-Identifier: MIT
/* Blends, masks, images and gradients, against those of pixman, which cairo's images use. */
#include <stdlib.h>

#include "easel.h"

static const cairo_operator_t operators[] = { CAIRO_OPERATOR_OVER, CAIRO_OPERATOR_SOURCE,
					      CAIRO_OPERATOR_ADD, CAIRO_OPERATOR_MULTIPLY };
static const enum vgactl_format targets[] = { VGACTL_FORMAT_XRGB8888, VGACTL_FORMAT_ARGB8888,
					      VGACTL_FORMAT_A8, VGACTL_FORMAT_RGB565 };

static void check_within(struct easel *easel, int worst)
{
	/* cairo's picture has not been cut to 5 bits. */
	int coarse = vgactl_surface_format(easel->surface) == VGACTL_FORMAT_RGB565 ? 7 : 0;
	struct distance distance = easel_finish(easel);

	CHECK_BETWEEN(distance.worst, 0, worst + coarse);
}

static void for_each_blend(void (*paint_it)(struct easel *easel, struct vgactl_paint *paint),
			   int worst)
{
	for (size_t i = 0; i < 4 * ARRAY_SIZE(targets); i++) {
		struct easel easel = easel_new(targets[i / 4], true);
		struct vgactl_paint paint =
			VGACTL_PAINT(random_below(1 << 16) << 16 | random_below(1 << 16));

		check_context("%s, blend %zu", vgactl_format_name(targets[i / 4]), i % 4);
		paint.blend = i % 4;
		cairo_set_operator(easel.cairo, operators[paint.blend]);
		set_source_color(easel.cairo, paint.color);
		paint_it(&easel, &paint);
		/* An image that is copied through a mask is cut to 5 bits twice. */
		check_within(&easel, worst + 7 * (targets[i / 4] == VGACTL_FORMAT_RGB565 &&
						  paint.blend == VGACTL_BLEND_COPY && paint.image));
	}
}

static void paint_color(struct easel *easel, struct vgactl_paint *paint)
{
	OK(vgactl_paint_rect(easel->surface, 3, 5, 190, 140, 0, 0, paint));
	cairo_rectangle(easel->cairo, 2.5, 4.5, 190, 140);
	cairo_fill(easel->cairo);
}

TEST(colours_blend_within_1_of_pixman)
{
	for_each_blend(paint_color, 1);
}

static void paint_mask(struct easel *easel, struct vgactl_paint *paint)
{
	struct twin mask = twin_new(150, 170, VGACTL_FORMAT_A8);

	OK(vgactl_paint_mask(easel->surface, -7, 9, mask.surface, NULL, paint));
	cairo_mask_surface(easel->cairo, mask.image, -7.5, 8.5);
	twin_free(&mask);
}

TEST(colours_go_through_masks_within_1_of_pixman)
{
	for_each_blend(paint_mask, 1);
}

static void paint_image(struct easel *easel, struct vgactl_paint *paint)
{
	struct twin image = twin_new(170, 90, targets[random_below(4)]);

	*paint = (struct vgactl_paint){ .color = ~0U,
					.opacity = 1,
					.blend = paint->blend,
					.image = image.surface,
					.place = { .x = 41, .y = -3 } };
	/* Under COPY an A8 image is a mask, which has its own test. */
	if (vgactl_surface_format(image.surface) == VGACTL_FORMAT_A8)
		cairo_set_operator(easel->cairo, operators[paint->blend = VGACTL_BLEND_OVER]);
	OK(vgactl_paint_image(easel->surface, paint));
	cairo_set_source_surface(easel->cairo, image.image, 40.5, -3.5);
	cairo_rectangle(easel->cairo, 40.5, -3.5, 170, 90);
	cairo_fill(easel->cairo);
	twin_free(&image);
}

TEST(images_blend_within_1_of_pixman)
{
	for_each_blend(paint_image, 1);
}

static void paint_image_through_mask(struct easel *easel, struct vgactl_paint *paint)
{
	struct twin image = twin_new(EASEL_WIDTH, EASEL_HEIGHT, VGACTL_FORMAT_ARGB8888);

	paint->color = ~0U;
	paint->image = image.surface;
	cairo_set_source_surface(easel->cairo, image.image, -0.5, -0.5);
	paint_mask(easel, paint);
	twin_free(&image);
}

TEST(images_go_through_masks_within_1_of_pixman)
{
	for_each_blend(paint_image_through_mask, 1);
}

/* Under COPY an A8 image is a mask too, so what it leaves clear stays, as under OVER. */
static void paint_a8_image_through_mask(struct easel *easel, struct vgactl_paint *paint)
{
	struct twin image = twin_new(EASEL_WIDTH, EASEL_HEIGHT, VGACTL_FORMAT_A8);

	paint->color = ~0U;
	paint->image = image.surface;
	if (paint->blend == VGACTL_BLEND_COPY)
		cairo_set_operator(easel->cairo, CAIRO_OPERATOR_OVER);
	cairo_set_source_surface(easel->cairo, image.image, -0.5, -0.5);
	paint_mask(easel, paint);
	twin_free(&image);
}

TEST(a8_images_go_through_masks_within_1_of_pixman)
{
	for_each_blend(paint_a8_image_through_mask, 1);
}

TEST(straight_alpha_and_opacity_are_within_1_of_pixman)
{
	struct easel easel = easel_new(VGACTL_FORMAT_XRGB8888, true);
	struct twin image = twin_new(64, 64, VGACTL_FORMAT_ARGB8888);
	struct vgactl_paint paint = {
		.color = ~0U, .opacity = 0.6, .image = image.surface, .flags = VGACTL_PAINT_STRAIGHT
	};
	uint8_t *bytes = cairo_image_surface_get_data(image.image);

	for (int i = 0; i < 4 * 64 * 64; i++)
		if (i % 4 != 3)
			bytes[i] = (bytes[i] * bytes[i | 3] + 127) / 255;
	cairo_surface_mark_dirty(image.image);
	OK(vgactl_paint_image(easel.surface, &paint));
	cairo_set_source_surface(easel.cairo, image.image, -0.5, -0.5);
	cairo_paint_with_alpha(easel.cairo, 0.6);
	twin_free(&image);
	check_within(&easel, 1);
}

/* Makes cairo's source the image in @place, and its path the image's outline. */
static void place_for_cairo(cairo_t *cairo, cairo_surface_t *image,
			    const struct vgactl_place *place, cairo_filter_t filter)
{
	double width = cairo_image_surface_get_width(image);
	double height = cairo_image_surface_get_height(image);

	cairo_translate(cairo, place->x - 0.5 + fabs(place->width) / 2,
			place->y - 0.5 + fabs(place->height) / 2);
	cairo_rotate(cairo, place->degrees * M_PI / 180);
	cairo_scale(cairo, place->width / width, place->height / height);
	cairo_set_source_surface(cairo, image, -width / 2, -height / 2);
	cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
	cairo_pattern_set_filter(cairo_get_source(cairo), filter);
	cairo_rectangle(cairo, -width / 2, -height / 2, width, height);
}

static const struct vgactl_place places[] = {
	{ 10, 10, 185, 115, 0 }, { 20.25, 30.5, -111, 69, 0 }, { 50, 40, 111, -69, 90 },
	{ 30, 30, 140, 80, 30 }, { 70, 20, 30, 100, -100 },    { 90, 70, 20, 12, 200 },
};

/* pixman's weights have 7 bits and ours 8, and neighbouring pixels here differ by up to 255. */
TEST(bilinear_paint_is_within_6_of_pixman_at_any_size_and_angle)
{
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		struct easel easel = easel_new(VGACTL_FORMAT_ARGB8888, true);
		struct twin image = twin_new(37, 23, targets[i % 4]);
		struct vgactl_paint paint = {
			.color = ~0U, .opacity = 1, .image = image.surface, .place = places[i]
		};

		check_context("place %zu", i);
		OK(vgactl_paint_rect(easel.surface, 0, 0, EASEL_WIDTH, EASEL_HEIGHT, 0, 0, &paint));
		place_for_cairo(easel.cairo, image.image, &places[i], CAIRO_FILTER_BILINEAR);
		cairo_paint(easel.cairo);
		twin_free(&image);
		check_within(&easel, 6);
	}
}

TEST(turned_images_have_cairos_outline)
{
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		struct easel easel = easel_new(VGACTL_FORMAT_XRGB8888, false);
		struct twin image = twin_new(37, 23, VGACTL_FORMAT_RGB565);
		struct vgactl_paint paint = {
			.color = ~0U, .opacity = 1, .image = image.surface, .place = places[i]
		};

		check_context("place %zu", i);
		OK(vgactl_paint_image(easel.surface, &paint));
		place_for_cairo(easel.cairo, image.image, &places[i], CAIRO_FILTER_BILINEAR);
		cairo_fill(easel.cairo);
		twin_free(&image);
		check_within(&easel, 40);
	}
}

TEST(nearest_pixels_are_pixmans_at_whole_scales_and_quarter_turns)
{
	for (int turn = 0; turn < 8; turn++) {
		struct easel easel = easel_new(VGACTL_FORMAT_XRGB8888, true);
		struct twin image = twin_new(37, 23, VGACTL_FORMAT_ARGB8888);
		struct vgactl_paint paint = { .color = ~0U,
					      .opacity = 1,
					      .image = image.surface,
					      .flags = VGACTL_PAINT_NEAREST,
					      .place = { 40, 40, turn & 4 ? -111 : 111, 69,
							 90 * turn } };

		check_context("turn %d", turn);
		OK(vgactl_paint_image(easel.surface, &paint));
		place_for_cairo(easel.cairo, image.image, &paint.place, CAIRO_FILTER_NEAREST);
		cairo_fill(easel.cairo);
		twin_free(&image);
		check_within(&easel, 1);
	}
}

TEST(nothing_outside_the_source_rectangle_shows)
{
	struct vgactl_surface *sheet = solid_surface(40, 40, VGACTL_FORMAT_XRGB8888, 0xff0000);
	struct vgactl_paint paint = { .color = ~0U,
				      .opacity = 1,
				      .image = sheet,
				      .source = { 11, 13, 7, 5 },
				      .place = { 300, 200, 90, 50, 33 } };

	OK(vgactl_fill_rect(sheet, 11, 13, 7, 5, 0x00ff00));
	OK(vgactl_paint_rect(screen, 0, 0, WIDTH, HEIGHT, 0, 0, &paint));
	OK(vgactl_finish(vga));
	expect_fill(0, 0, WIDTH, HEIGHT, 0x00ff00);
	check_shown();
}

TEST(keyed_and_indexed_images_are_painted_too)
{
	struct vgactl_surface *keyed = solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xff00ff);
	struct vgactl_surface *indexed = solid_surface(4, 4, VGACTL_FORMAT_C8, VGACTL_INDEX(200));
	struct vgactl_paint paint = { .color = ~0U,
				      .opacity = 1,
				      .flags = VGACTL_PAINT_NEAREST,
				      .image = keyed,
				      .place = { 10, 10, 40, 40, 0 } };
	const vgactl_color teal = 0x008080;

	OK(vgactl_set_palette(vga, 200, 1, &teal));
	OK(vgactl_surface_set_key(keyed, 0xff00ff));
	OK(vgactl_fill_rect(keyed, 1, 1, 2, 1, 0xffff00));
	OK(vgactl_fill_rect(screen, 0, 0, 30, 30, 0x0000ff));
	OK(vgactl_paint_image(screen, &paint));
	paint.image = indexed;
	paint.place.x = 100;
	OK(vgactl_paint_image(screen, &paint));
	OK(vgactl_fill_rect(screen, 130, 0, 30, 30, 0x0000ff));
	OK(vgactl_finish(vga));

	expect_fill(0, 0, 30, 30, 0x0000ff);
	expect_fill(20, 20, 20, 10, 0xffff00);
	expect_fill(100, 10, 40, 40, teal);
	expect_fill(130, 0, 30, 30, 0x0000ff);
	check_shown();
}

TEST(key_of_a_mask_covers_nothing)
{
	struct vgactl_surface *mask = solid_surface(30, 30, VGACTL_FORMAT_A8, VGACTL_PIXEL(77));
	const struct vgactl_paint paint = VGACTL_PAINT(0xffff0000);

	OK(vgactl_surface_set_key(mask, VGACTL_PIXEL(77)));
	OK(vgactl_fill_rect(mask, 3, 4, 20, 5, 0xffffff));
	OK(vgactl_paint_mask(screen, 10, 10, mask, NULL, &paint));
	OK(vgactl_finish(vga));
	expect_fill(13, 14, 20, 5, 0xff0000);
	check_shown();
}

TEST(gradients_are_within_3_of_cairos_on_any_shape)
{
	for (int round = 0; round < 8; round++) {
		struct easel easel = easel_new(VGACTL_FORMAT_XRGB8888, true);
		struct vgactl_paint paint = {
			.color = round & 1 ? 0x80ff2000 : 0xffff2000,
			.opacity = 1,
			.flags = VGACTL_PAINT_GRADIENT,
			.end_color = round & 1 ? 0x8000c0ff : 0xff00c0ff,
			.from = { random_eighths(0, 200), random_eighths(0, 150) },
			.to = { random_eighths(0, 200), random_eighths(0, 150) },
		};
		cairo_pattern_t *pattern = cairo_pattern_create_linear(paint.from.x, paint.from.y,
								       paint.to.x, paint.to.y);

		check_context("round %d", round);
		cairo_pattern_add_color_stop_rgba(pattern, 0, 1, 0x20 / 255., 0,
						  (paint.color >> 24) / 255.);
		cairo_pattern_add_color_stop_rgba(pattern, 1, 0, 0xc0 / 255., 1,
						  (paint.color >> 24) / 255.);
		cairo_set_source(easel.cairo, pattern);
		cairo_pattern_destroy(pattern);
		(round & 2 ? paint_mask : paint_color)(&easel, &paint);
		check_within(&easel, 3);
	}
}

TEST(dither_keeps_the_mean_of_a_colour_that_rgb565_lacks)
{
	struct vgactl_surface *surface = vgactl_surface_new(vga, 8, 8, VGACTL_FORMAT_RGB565);

	for (uint32_t gray = 0; gray < 256; gray += 5) {
		struct vgactl_paint paint = VGACTL_PAINT(0xff000000 | gray * 0x010101);
		double sums[3] = { 0 };
		uint32_t *pixels;

		paint.flags = VGACTL_PAINT_DITHER;
		OK(vgactl_paint_rect(surface, 0, 0, 8, 8, 0, 0, &paint));
		pixels = read_argb(surface);
		for (int i = 0; i < 3 * 64; i++)
			sums[i % 3] += pixels[i / 3] >> 8 * (i % 3) & 255;
		free(pixels);
		for (int i = 0; i < 3; i++)
			CHECK_BETWEEN(sums[i] / 64, gray - 1.1, gray + 1.1);
	}
}

TEST(indexed_surface_gets_the_nearest_palette_entries)
{
	static const vgactl_color blues[] = { 0x204060, 0x90a0b0, 0x90a0b0 };
	struct vgactl_surface *surface = solid_surface(20, 20, VGACTL_FORMAT_C8, VGACTL_INDEX(250));
	const struct vgactl_paint paint = VGACTL_PAINT(0x80ffffff);
	vgactl_color color;

	OK(vgactl_set_palette(vga, 250, 3, blues));
	OK(vgactl_draw_pixel(surface, 3, 3, VGACTL_INDEX(252)));
	OK(vgactl_paint_disc(surface, 10, 10, 8, &paint));
	OK(vgactl_get_pixel(surface, 10, 10, &color));
	CHECK_EQ(color, VGACTL_INDEX(251));
	/* It is in the disc's box, but not in the disc. */
	OK(vgactl_get_pixel(surface, 3, 3, &color));
	CHECK_EQ(color, VGACTL_INDEX(252));
}

TEST(opaque_paint_gives_one_index_right_up_to_its_edge)
{
	static const vgactl_color blues[] = { 0x90a0b0, 0x90a0b0 };
	struct vgactl_surface *surface = solid_surface(60, 60, VGACTL_FORMAT_C8, VGACTL_INDEX(252));
	const struct vgactl_paint paint = VGACTL_PAINT(0xff90a0b0);
	vgactl_color color;

	OK(vgactl_set_palette(vga, 251, 2, blues));
	OK(vgactl_paint_disc(surface, 30, 30, 25, &paint));
	for (int x = 6; x <= 54; x++) {
		OK(vgactl_get_pixel(surface, x, 30, &color));
		CHECK_EQ(color, VGACTL_INDEX(251));
	}
}

/* pixman has no such operator, so this is the manual's rule: d * (s * k + 1 - k). */
TEST(modulating_multiplies_each_channel_where_the_mask_covers)
{
	for (int with_image = 0; with_image < 2; with_image++) {
		struct twin target = twin_new(300, 70, VGACTL_FORMAT_ARGB8888);
		struct twin image = twin_new(300, 70, VGACTL_FORMAT_ARGB8888);
		struct twin mask = twin_new(300, 70, VGACTL_FORMAT_A8);
		const struct vgactl_paint paint = { .color = 0x40ff80c0,
						    .opacity = 1,
						    .blend = VGACTL_BLEND_MODULATE,
						    .flags = VGACTL_PAINT_PREMULTIPLIED,
						    .image = with_image ? image.surface : NULL };
		uint32_t *before = read_argb(target.surface), *texels = read_argb(image.surface);
		uint32_t *covered = read_argb(mask.surface), *after;

		OK(vgactl_paint_mask(target.surface, 0, 0, mask.surface, NULL, &paint));
		after = read_argb(target.surface);
		for (int i = 0; i < 4 * 300 * 70; i++) {
			int at = i / 4, shift = i % 4 * 8;
			double k = (covered[at] >> 24) / 255.,
			       s = (paint.color >> shift & 255) / 255.;
			double right;

			s *= with_image ? (texels[at] >> shift & 255) / 255. : 1;
			right = (before[at] >> shift & 255) * (s * k + 1 - k);
			CHECK_BETWEEN(after[at] >> shift & 255, right - 2, right + 2);
		}
		free(before), free(texels), free(covered), free(after);
		twin_free(&target), twin_free(&image), twin_free(&mask);
	}
}

TEST(premultiplied_colours_are_used_as_they_are)
{
	struct vgactl_surface *surface = vgactl_surface_new(vga, 4, 1, VGACTL_FORMAT_ARGB8888);
	const struct vgactl_vertex corners[] = { { 1.5, -1, 0, 0, 0x10c08040 },
						 { 1.5, 9, 0, 0, 0x10c08040 },
						 { 9, -1, 0, 0, 0x10c08040 } };
	struct vgactl_paint paint = VGACTL_PAINT(~0U);
	uint32_t *pixels;

	paint.flags = VGACTL_PAINT_PREMULTIPLIED;
	OK(vgactl_paint_mesh(surface, corners, 3, NULL, 1, &paint));
	paint.color = 0x00102030;
	OK(vgactl_paint_rect(surface, 1, 0, 2, 1, 0, 0, &paint));
	pixels = vgactl_surface_map(surface);
	CHECK_EQ(pixels[0], 0);
	CHECK_EQ(pixels[1], 0x00102030);
	CHECK_EQ(pixels[2], 0x10d0a070);
	CHECK_EQ(pixels[3], 0x10c08040);
}
