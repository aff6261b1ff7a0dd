// SPDX-License-Identifier: MIT
/*
 * Each call that the header says waits for drawing. The fake card draws nothing until something
 * waits, so there these fail without the wait.
 */
#include "rig.h"

#define RED 0xff0000
#define GREEN 0x00ff00

/* Queues a red square through another open file, which waits for nothing until it is closed. */
static struct vgactl *other_program_draws(void)
{
	struct vgactl *other = vgactl_open(rig_card_path(), 0);

	CHECK(other && vgactl_screen(other));
	OK(vgactl_fill_rect(vgactl_screen(other), 0, 0, 10, 10, RED));
	OK(vgactl_flush(other));
	expect_fill(0, 0, 10, 10, RED);
	return other;
}

static void check_corner(struct vgactl_image *image, uint32_t color)
{
	CHECK(image);
	CHECK_EQ(*vgactl_image_pixels(image), 0xff000000 | color);
	vgactl_image_free(image);
}

TEST(closing_finishes_the_drawing)
{
	vgactl_close(other_program_draws());
	check_shown();
}

TEST(a_switch_of_the_console_comes_after_the_drawing)
{
	const uint32_t *pixels = vgactl_surface_map(screen);

	OK(vgactl_clear(screen, RED));
	OK(vgactl_set_console(vga, false));
	CHECK_EQ(pixels[WIDTH * HEIGHT - 1], RED);
}

TEST(a_pixel_is_read_after_another_programs_drawing)
{
	struct vgactl *other = other_program_draws();
	vgactl_color color;

	OK(vgactl_get_pixel(screen, 9, 9, &color));
	CHECK_EQ(color, RED);
	vgactl_close(other);
}

TEST(a_capture_has_another_programs_drawing)
{
	struct vgactl *other = other_program_draws();

	check_corner(vgactl_capture(vga), RED);
	vgactl_close(other);
}

TEST(a_surface_is_read_after_its_drawing_each_time)
{
	struct vgactl_surface *surface = solid_surface(4, 4, VGACTL_FORMAT_XRGB8888, RED);

	check_corner(vgactl_surface_read(surface), RED);
	OK(vgactl_clear(surface, GREEN));
	check_corner(vgactl_surface_read(surface), GREEN);
}

TEST(a_capture_has_the_drawing_on_a_sprite_since_its_commit)
{
	struct vgactl_surface *surface = solid_surface(4, 4, VGACTL_FORMAT_XRGB8888, RED);

	show_at(0, surface, 0, 0);
	OK(vgactl_commit(vga));
	OK(vgactl_clear(surface, GREEN));
	check_corner(vgactl_capture(vga), GREEN);
}

TEST(the_cpu_writes_a_surface_only_after_a_copy_has_read_it)
{
	struct vgactl_surface *surface = solid_surface(1, 1, VGACTL_FORMAT_XRGB8888, RED);
	struct vgactl_image *image = vgactl_image_new(1, 1);

	CHECK(image && vgactl_surface_map(surface));
	*vgactl_image_pixels(image) = 0xff000000 | GREEN;
	OK(vgactl_copy(screen, 0, 0, surface, 0, 0, 1, 1, 0));
	OK(vgactl_draw_image(surface, 0, 0, image));
	OK(vgactl_copy(screen, 1, 0, surface, 0, 0, 1, 1, 0));
	OK(vgactl_finish(vga));
	vgactl_image_free(image);

	expect_fill(0, 0, 1, 1, RED);
	expect_fill(1, 0, 1, 1, GREEN);
	check_shown();
}

TEST(a_flood_stops_at_an_outline_that_is_still_queued)
{
	CHECK(vgactl_surface_map(screen));
	OK(vgactl_draw_rect(screen, 0, 0, 10, 10, RED));
	OK(vgactl_flood(screen, 5, 5, GREEN));
	OK(vgactl_finish(vga));

	expect_fill(0, 0, 10, 10, RED);
	expect_fill(1, 1, 8, 8, GREEN);
	check_shown();
}

TEST(a_mapping_waits_for_the_drawing_on_other_surfaces_too)
{
	struct vgactl_surface *surface = solid_surface(4, 4, VGACTL_FORMAT_XRGB8888, RED);
	const uint32_t *pixels = vgactl_surface_map(surface);

	OK(vgactl_clear(surface, GREEN));
	CHECK(vgactl_surface_map(screen));
	CHECK_EQ(*pixels, GREEN);
}
