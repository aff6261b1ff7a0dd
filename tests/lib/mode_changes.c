// SPDX-License-Identifier: MIT
/* Another program changes the mode or the page while this one is drawing. */
#include <stdlib.h>

#include <drm/fpga_vga_drm.h>
#include <xf86drm.h>

#include "rig.h"

#define USUAL_MODE "vgactl mode 800x480 --depth 32"
#define ONE_PAGE "fbset -vyres 480"

/* Every change ends in the usual size, which is the one that the rig can check. */
static const struct change {
	const char *from, *to;
} changes[] = {
	{ "vgactl mode 640x360 --depth 32", USUAL_MODE },
	{ "vgactl mode 1024x768 --depth 32", USUAL_MODE },
	{ "vgactl mode 800x600 --depth 32", USUAL_MODE },
	{ "vgactl mode 800x480@50 --depth 32", USUAL_MODE },
	{ "vgactl mode 800x480 --depth 16", USUAL_MODE },
	{ USUAL_MODE, "vgactl mode --depth 16" },
	{ USUAL_MODE, ONE_PAGE },
	/* These two need the same memory, so the driver has no cause to replace the buffer. */
	{ "vgactl mode --modeline '30 400 825 897 993 480 484 491 503' --depth 32",
	  "vgactl mode 800x480 --depth 16" },
};

static const char *before_next_commit;

static void run(const char *command)
{
	CHECK_EQ(system(command), 0);
}

static int run_before_commit(unsigned long request)
{
	if (before_next_commit && request == DRM_IOCTL_FPGA_VGA_COMMIT2) {
		run(before_next_commit);
		before_next_commit = NULL;
	}
	return 0;
}

static void restore_mode(void)
{
	run(USUAL_MODE);
}

/* Shows @frames blue frames in the first mode, and draws a red one that it does not show. */
static void begin(const char *mode, enum vgactl_buffering buffering, int frames)
{
	OK(vgactl_set_buffering(vga, VGACTL_SINGLE));
	run(mode);
	OK(vgactl_set_buffering(vga, buffering));
	while (frames--) {
		OK(vgactl_clear(screen, 0x0000ff));
		OK(vgactl_frame(vga));
	}
	OK(vgactl_clear(screen, 0x000000));
	OK(vgactl_fill_rect(screen, 10, 20, 30, 40, 0xff0000));
}

static void check_next_frames(void)
{
	OK(vgactl_clear(screen, 0x00ff00));
	OK(vgactl_frame(vga));
	OK(vgactl_clear(screen, 0x00ffff));
	OK(vgactl_draw_pixel(screen, WIDTH - 1, HEIGHT - 1, 0xffffff));
	OK(vgactl_frame(vga));
	expect_fill(0, 0, WIDTH, HEIGHT, 0x00ffff);
	expect_fill(WIDTH - 1, HEIGHT - 1, 1, 1, 0xffffff);
	check_shown();
}

static struct drm_fpga_vga_get_fbdev get_fbdev(void)
{
	struct drm_fpga_vga_get_fbdev fbdev = { 0 };

	CHECK_EQ(drmIoctl(vgactl_fd(vga), DRM_IOCTL_FPGA_VGA_GET_FBDEV, &fbdev), 0);
	return fbdev;
}

/* The frame survives, unless the driver has cleared the very memory that it was in. */
static void check_frame_across(const char *mode, bool late)
{
	struct drm_fpga_vga_get_fbdev old = get_fbdev(), new;
	uint32_t corner[2] = { 0 };
	struct vgactl_image *shown;
	const uint32_t *pixels;

	rig_before_ioctl = run_before_commit;
	if (late)
		before_next_commit = mode;
	else
		run(mode);
	OK(vgactl_frame(vga));
	new = get_fbdev();
	CHECK(new.y == 0 || new.y == HEIGHT);
	if (new.generation != old.generation ||
	    (new.surface.pitch == old.surface.pitch &&new.surface.format == old.surface.format))
		corner[1] = 0xff0000;

	shown = vgactl_capture(vga);
	CHECK(shown);
	pixels = vgactl_image_pixels(shown);
	for (int y = 0; y < 80; y++)
		for (int x = 0; x < 80; x++)
			CHECK_EQ(pixels[y * WIDTH + x] & 0xffffff,
				 corner[x >= 10 && x < 40 && y >= 20 && y < 60]);
	vgactl_image_free(shown);
}

static void try_changes(enum vgactl_buffering buffering, bool late)
{
	atexit(restore_mode);
	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		check_context("from '%s' to '%s'", changes[i].from, changes[i].to);
		/* Between them, the tests start each change from either page. */
		begin(changes[i].from, buffering, 1 + (i + late) % 2);
		if (buffering) {
			check_frame_across(changes[i].to, late);
		} else {
			run(changes[i].to);
			OK(vgactl_frame(vga));
		}
		check_next_frames();
	}
}

TEST(single_buffered_frames_follow_a_change_of_mode)
{
	try_changes(VGACTL_SINGLE, false);
}

TEST(double_buffered_frames_follow_a_change_of_mode)
{
	try_changes(VGACTL_DOUBLE, false);
}

TEST(kept_pages_follow_a_change_of_mode_that_overtakes_the_flip)
{
	try_changes(VGACTL_DOUBLE_KEEP, true);
}

TEST(double_buffering_resumes_when_the_second_page_returns)
{
	atexit(restore_mode);
	begin(USUAL_MODE, VGACTL_DOUBLE_KEEP, 1);
	run(ONE_PAGE);
	OK(vgactl_frame(vga));
	OK(vgactl_clear(screen, BACKGROUND));
	OK(vgactl_frame(vga));
	run(USUAL_MODE);
	OK(vgactl_frame(vga));

	OK(vgactl_fill_rect(screen, 0, 0, 5, 5, 0xffffff));
	OK(vgactl_finish(vga));
	check_shown();
	OK(vgactl_frame(vga));
	expect_fill(0, 0, 5, 5, 0xffffff);
	check_shown();
}

TEST(a_refused_mode_leaves_the_frame_that_is_being_drawn)
{
	struct vgactl_mode mode;

	begin(USUAL_MODE, VGACTL_DOUBLE_KEEP, 1);
	OK(vgactl_get_mode(vga, &mode));
	mode.clock_khz = 400000;
	REFUSED(vgactl_set_mode(vga, &mode, 0), EINVAL, "clock");
	OK(vgactl_frame(vga));
	expect_fill(0, 0, WIDTH, HEIGHT, 0x000000);
	expect_fill(10, 20, 30, 40, 0xff0000);
	check_shown();
}

TEST(an_old_pointer_and_an_old_size_stay_safe_to_use)
{
	const size_t small = 640 * 360 * 4, large = 1280 * 720 * 4;
	void *first;

	atexit(restore_mode);
	begin("vgactl mode 640x360", VGACTL_DOUBLE, 0);
	first = vgactl_surface_map(screen);
	run("vgactl mode 1280x720");
	OK(vgactl_frame(vga));
	memset(first, 0xff, small);
	memset(vgactl_surface_map(screen), 0xff, large);

	run("vgactl mode 640x360 --depth 8");
	OK(vgactl_frame(vga));
	memset(first, 0xff, small);
	memset(vgactl_surface_map(screen), 0xff, large);

	run(USUAL_MODE);
	OK(vgactl_frame(vga));
	check_next_frames();
}

TEST(a_pointer_that_is_taken_once_keeps_reaching_the_screen)
{
	static const char *const detours[] = { ONE_PAGE, "vgactl mode 640x360",
					       "vgactl mode 1280x1024" };
	uint32_t *pixels;

	atexit(restore_mode);
	pixels = vgactl_surface_map(screen);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(detours); i++) {
		const char *command = i % 2 ? USUAL_MODE : detours[i / 2];

		check_context("after '%s', step %zu", command, i);
		run(command);
		OK(vgactl_frame(vga));
		if (vgactl_surface_width(screen) != WIDTH)
			continue;
		for (int at = 0; at < WIDTH * HEIGHT; at++)
			pixels[at] = 0x102000 + i;
		OK(vgactl_frame(vga));
		expect_fill(0, 0, WIDTH, HEIGHT, 0x102000 + i);
		check_shown();
	}
}

TEST(an_old_pointer_is_safe_with_the_new_size)
{
	void *first;

	atexit(restore_mode);
	vgactl_close(vga);
	run("vgactl mode 640x360 --depth 8");
	vga = vgactl_open(NULL, 0);
	CHECK(vga);
	screen = vgactl_screen(vga);
	CHECK(screen);
	first = vgactl_surface_map(screen);
	run("vgactl mode 1280x1024 --depth 32");
	OK(vgactl_frame(vga));
	memset(first, 0xff, 1280 * 1024 * 4);
	CHECK(vgactl_surface_map(screen) == first);
}

TEST(a_new_layout_spares_other_programs_drawing_and_other_surfaces)
{
	struct vgactl_surface *aside = solid_surface(8, 8, VGACTL_FORMAT_XRGB8888, 0);
	vgactl_color color;

	atexit(restore_mode);
	begin(USUAL_MODE, VGACTL_DOUBLE, 0);
	OK(vgactl_frame(vga));
	OK(vgactl_fill_rect(aside, 0, 0, 8, 8, 0x00ff00));
	OK(vgactl_copy(aside, 0, 0, screen, 0, 0, 1, 1, 0));
	run("vgactl mode --depth 16 && vgactl clear red");
	OK(vgactl_frame(vga));

	expect_fill(0, 0, WIDTH, HEIGHT, 0xff0000);
	check_shown();
	OK(vgactl_get_pixel(aside, 7, 7, &color));
	CHECK_EQ(color, 0x00ff00);
}
