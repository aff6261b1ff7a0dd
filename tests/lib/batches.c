// SPDX-License-Identifier: MIT
/* One batch holds many changes of target, clip rectangle and source. */
#include "rig.h"

#define RED 0xff0000
#define GREEN 0x00ff00

TEST(each_drawing_keeps_the_clip_of_its_own_time)
{
	for (int i = 0; i < 5000; i++) {
		int x = i % 200 * 4, y = i / 200 * 4;

		vgactl_set_clip(screen, 0, 0, 9, 9);
		/* An empty rectangle, and one that sticks out, each take a path of their own. */
		vgactl_set_clip(screen, x, y, i % 7 ? 2 : 0, i % 5 ? 1 : HEIGHT);
		OK(vgactl_draw_line(screen, 0, y, WIDTH, y, i, 0));
		expect_fill(x, y, i % 7 ? 2 : 0, 1, i);
	}
	OK(vgactl_finish(vga));
	check_shown();
}

TEST(more_surfaces_than_one_table_holds_are_drawn_and_copied_in_order)
{
	struct vgactl_surface *dots[600];

	for (int i = 0; i < 600; i++)
		dots[i] = solid_surface(1, 1, VGACTL_FORMAT_XRGB8888, i);
	for (int i = 0; i < 6000; i++) {
		struct vgactl_surface *dot = dots[i * 7 % 600];

		OK(vgactl_copy(screen, i % 600, i / 600, dot, 0, 0, 1, 1, 0));
		OK(vgactl_clear(dot, 0x10000 + i));
		expect_fill(i % 600, i / 600, 1, 1, i < 600 ? i * 7 % 600 : 0x10000 + i - 600);
	}
	OK(vgactl_finish(vga));
	check_shown();
}

TEST(a_surface_that_is_freed_while_queued_is_not_taken_for_its_successor)
{
	for (int i = 0; i < 20; i++) {
		struct vgactl_surface *dot =
			solid_surface(1 + i, 1, VGACTL_FORMAT_XRGB8888, RED + i);

		OK(vgactl_copy(screen, 0, i, dot, 0, 0, 20, 1, 0));
		vgactl_surface_free(dot);
		expect_fill(0, i, 1 + i, 1, RED + i);
	}
	OK(vgactl_finish(vga));
	check_shown();
}

TEST(a_copy_from_the_screen_reads_the_page_of_its_own_frame)
{
	struct vgactl_surface *log = solid_surface(4, 1, VGACTL_FORMAT_XRGB8888, 0);

	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	for (int i = 0; i < 4; i++) {
		OK(vgactl_draw_pixel(screen, 0, 0, RED + i));
		OK(vgactl_copy(log, i, 0, screen, 0, 0, 1, 1, 0));
		OK(vgactl_frame(vga));
	}
	for (int i = 0; i < 4; i++)
		CHECK_EQ(((uint32_t *)vgactl_surface_map(log))[i], RED + i);
}

/* The fake card splits a batch by its count of operations. board.c has the driver's own split. */
TEST(the_rest_of_a_long_batch_keeps_its_target_clip_and_source)
{
	struct vgactl_surface *green = solid_surface(2, 2, VGACTL_FORMAT_XRGB8888, GREEN);

	vgactl_set_clip(screen, 0, 1, WIDTH, 4);
	for (int i = 0; i < 2400; i++)
		OK(vgactl_copy(screen, i % WIDTH, i / WIDTH * 2, green, 0, 0, 1, 2, 0));
	OK(vgactl_finish(vga));
	expect_fill(0, 1, WIDTH, 4, GREEN);
	check_shown();
}
