// SPDX-License-Identifier: MIT
#include "rig.h"

TEST(double_buffered_drawing_shows_only_at_the_frame)
{
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	OK(vgactl_fill_rect(screen, 0, 0, 10, 10, 0xff0000));
	OK(vgactl_commit(vga));
	OK(vgactl_finish(vga));
	check_shown();

	OK(vgactl_frame(vga));
	expect_fill(0, 0, 10, 10, 0xff0000);
	check_shown();

	/* The other page never had the red square. */
	OK(vgactl_fill_rect(screen, 20, 0, 10, 10, 0x00ff00));
	OK(vgactl_frame(vga));
	expect_fill(0, 0, 10, 10, BACKGROUND);
	expect_fill(20, 0, 10, 10, 0x00ff00);
	check_shown();
}

TEST(keeping_pages_add_up_across_frames_that_draw_nothing)
{
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE_KEEP));
	for (int i = 0; i < 5; i++) {
		if (i != 2) {
			OK(vgactl_fill_rect(screen, 20 * i, 0, 10, 10, 0xffffff));
			expect_fill(20 * i, 0, 10, 10, 0xffffff);
		}
		OK(vgactl_frame(vga));
	}
	OK(vgactl_frame(vga));
	check_shown();
}

TEST(a_clipped_clear_does_not_lose_the_rest_of_a_kept_page)
{
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE_KEEP));
	OK(vgactl_clear(screen, 0x0000ff));
	OK(vgactl_frame(vga));
	vgactl_set_clip(screen, 0, 0, 10, 10);
	OK(vgactl_clear(screen, 0xffffff));
	OK(vgactl_frame(vga));

	expect_fill(0, 0, WIDTH, HEIGHT, 0x0000ff);
	expect_fill(0, 0, 10, 10, 0xffffff);
	check_shown();
}

TEST(single_buffering_returns_with_the_last_frame_on_the_first_page)
{
	void *first_page = vgactl_surface_map(screen);

	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	OK(vgactl_clear(screen, 0x00ffff));
	OK(vgactl_frame(vga));
	OK(vgactl_set_buffering(vga, VGACTL_SINGLE));
	CHECK(vgactl_surface_map(screen) == first_page);
	expect_fill(0, 0, WIDTH, HEIGHT, 0x00ffff);
	check_shown();
}

TEST(a_capture_is_the_visible_page_with_its_sprites)
{
	struct vgactl_image *image;
	uint32_t *pixels;

	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	show_at(0, solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xffff00), 1, 0);
	OK(vgactl_frame(vga));
	OK(vgactl_clear(screen, 0xffffff));
	image = vgactl_capture(vga);
	CHECK(image);
	pixels = vgactl_image_pixels(image);
	CHECK_EQ(pixels[0], 0xff000000 | BACKGROUND);
	CHECK_EQ(pixels[1], 0xffffff00);
	vgactl_image_free(image);
}
