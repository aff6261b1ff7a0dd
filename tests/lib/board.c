// SPDX-License-Identifier: MIT
/* What needs the real driver: several files, DRM master, modes, and time under --icount. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include <xf86drm.h>

#include "cost/allocations.h"
#include "rig.h"

TEST(an_open_device_leaves_drm_master_to_others)
{
	int fd = open(vgactl_path(vga), O_RDWR);

	CHECK(!drmIsMaster(vgactl_fd(vga)));
	CHECK(drmIsMaster(fd));
	CHECK(!vgactl_open(NULL, VGACTL_OPEN_MASTER) && errno == EBUSY);
	close(fd);
}

TEST(private_sprites_are_one_programs_and_go_with_it)
{
	struct vgactl *other = open_another(0);
	struct vgactl_surface *dot = vgactl_surface_new(other, 4, 4, VGACTL_FORMAT_RGB565);

	CHECK_EQ(vgactl_sprite_reserve(other, 0, 2), 0);
	for (int slot = 0; slot < 2; slot++) {
		OK(vgactl_sprite_set_surface(other, slot, dot));
		OK(vgactl_sprite_move(other, slot, 10 * slot, 0));
		OK(vgactl_sprite_show(other, slot, true));
	}
	OK(vgactl_sprite_set_shared(other, 1, true));
	OK(vgactl_commit(other));

	CHECK_EQ(vgactl_sprite_reserve(vga, 0, 1), 2);
	CHECK_EQ(info_of(0).owner, VGACTL_OWNER_OTHER);
	REFUSED(vgactl_sprite_move(vga, 0, 1, 1), EBUSY, "private to another");
	CHECK_EQ(system("vgactl sprite hide all && vgactl sprite show all"), 0);
	vgactl_close(other);
	expect_fill(10, 0, 4, 4, 0x000000);
	check_shown();
}

TEST(a_master_has_its_own_pages_and_sprites_until_it_closes)
{
	struct vgactl *fbdev = vga;

	show_at(0, solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xff0000), 0, 0);
	OK(vgactl_commit(vga));

	vga = open_another(VGACTL_OPEN_MASTER);
	OK(vgactl_set_mode(vga, NULL, 16));
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	show_at(vgactl_sprite_reserve(vga, 0, 1), solid_surface(4, 4, 0, 0x00ff00), 30, 0);
	for (int i = 0; i < 3; i++) {
		OK(vgactl_clear(vgactl_screen(vga), i == 2 ? 0x0000ff : 0xffffff));
		OK(vgactl_frame(vga));
	}
	OK(vgactl_clear(vgactl_screen(vga), 0xffffff));
	OK(vgactl_finish(vga));
	CHECK_EQ(vgactl_get(fbdev, VGACTL_FBDEV_ON_SCREEN), 0);
	expect_fill(0, 0, WIDTH, HEIGHT, 0x0000ff);
	expect_fill(30, 0, 4, 4, 0x00ff00);
	check_shown();

	vgactl_close(vga);
	vga = fbdev;
	for (int i = 0; i < 60 && !vgactl_get(vga, VGACTL_FBDEV_ON_SCREEN); i++)
		OK(vgactl_frame(vga));
	expect_fill(0, 0, WIDTH, HEIGHT, BACKGROUND);
	expect_fill(0, 0, 4, 4, 0xff0000);
	check_shown();
}

TEST(the_screen_surface_follows_a_mode_that_needs_more_memory)
{
	struct vgactl_mode old, large;
	vgactl_color color;

	CHECK(vgactl_surface_map(screen));
	OK(vgactl_get_mode(vga, &old));
	OK(vgactl_find_mode(vga, 1280, 720, 0, &large));
	OK(vgactl_set_mode(vga, &large, 0));
	OK(vgactl_draw_pixel(screen, 1279, 719, 0xabcdef));
	OK(vgactl_get_pixel(screen, 1279, 719, &color));
	CHECK_EQ(color, 0xabcdef);

	large.clock_khz = 400000;
	REFUSED(vgactl_set_mode(vga, &large, 0), EINVAL, "clock");
	CHECK_EQ(vgactl_surface_width(screen), 1280);

	OK(vgactl_set_mode(vga, &old, 0));
	OK(vgactl_clear(screen, BACKGROUND));
	OK(vgactl_finish(vga));
	check_shown();
}

TEST(a_master_and_fbdevs_user_both_set_a_size_that_is_not_standard)
{
	struct vgactl *master = open_another(VGACTL_OPEN_MASTER);
	struct vgactl_mode mode, masters, old;

	REFUSED(vgactl_find_mode(vga, 854, 480, 0, &mode), ENOENT, "standard modes");
	REFUSED(vgactl_choose_mode(vga, 2049, 480, 0, &mode), ERANGE, "size is outside");
	REFUSED(vgactl_choose_mode(vga, 854, -1, 0, &mode), EINVAL, "not a size");
	REFUSED(vgactl_choose_mode(vga, 854, 480, -60, &mode), EINVAL, "rate");

	OK(vgactl_choose_mode(master, 854, 480, 50, &masters));
	CHECK_BETWEEN(vgactl_mode_rate(&masters), 49, 51);
	OK(vgactl_set_mode(master, &masters, 0));
	CHECK_EQ(vgactl_surface_width(vgactl_screen(master)), 854);
	CHECK_BETWEEN(vgactl_get(master, VGACTL_PIXEL_HZ), masters.clock_khz * 990,
		      masters.clock_khz * 1010);
	vgactl_close(master);

	OK(vgactl_get_mode(vga, &old));
	OK(vgactl_choose_mode(vga, 854, 480, 50, &mode));
	OK(vgactl_set_mode(vga, &mode, 0));
	OK(vgactl_get_mode(vga, &mode));
	CHECK_EQ(mode.width, 854);
	CHECK_EQ(mode.htotal, masters.htotal);
	OK(vgactl_set_mode(vga, &old, 0));
}

static void show_swarm(void)
{
	struct vgactl_surface *sheet = solid_surface(16, 8, VGACTL_FORMAT_RGB565, 0xffffff);

	for (int slot = 0; slot < 512; slot++) {
		show_at(slot, sheet, 0, slot % 59 * 8);
		OK(vgactl_sprite_set_grid(vga, slot, 8, 8));
	}
	OK(vgactl_frame(vga));
}

TEST(the_frame_loop_allocates_nothing_and_misses_no_frame)
{
	const struct vgactl_point points[] = { { 0, 0 }, { 9, 9 }, { 20, 0 } };
	const vgactl_color color = 0x445566;
	uint32_t start;

	show_swarm();
	CHECK(allocations);
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE_KEEP));
	OK(vgactl_frame(vga));
	start = vgactl_frame_count(vga);
	allocations = 0;
	for (int i = 0; i < 30; i++) {
		OK(vgactl_draw_polyline(vgactl_screen(vga), points, 3, VGACTL_INDEX(9)));
		OK(vgactl_fill_circle(screen, 100, 100, 50, i));
		OK(vgactl_draw_arc(screen, 100, 100, 60, 0, i, i));
		OK(vgactl_fill_triangle(screen, 0, 0, 50, 9, 9, 50, i));
		OK(vgactl_set_palette(vga, 9, 1, &color));
		for (int slot = 0; slot < 512; slot++) {
			OK(vgactl_sprite_move(vga, slot, slot + i, slot % 59 * 8));
			OK(vgactl_sprite_set_frame(vga, slot, i % 2));
		}
		OK(vgactl_frame(vga));
	}
	CHECK_EQ(allocations, 0);
	CHECK_EQ(vgactl_frame_count(vga) - start, 30);
}

TEST(the_render_node_is_found_and_is_not_taken_for_a_card)
{
	struct vgactl *render = open_another(VGACTL_OPEN_RENDER);

	CHECK(strstr(vgactl_path(render), "/dev/dri/renderD"));
	REFUSED(vgactl_open(vgactl_path(render), 0) ? 0 : -1, ENODEV, "render node");
	vgactl_close(render);
}

TEST(a_master_needs_no_fbdev)
{
	struct vgactl *master;

	rig_set_features(~FPGA_VGA_FEATURE_FBDEV);
	master = open_another(VGACTL_OPEN_MASTER);
	OK(vgactl_clear(vgactl_screen(master), 0x0000ff));
	OK(vgactl_frame(master));
	expect_fill(0, 0, WIDTH, HEIGHT, 0x0000ff);
	check_shown();
	vgactl_close(master);
}

static int submits;

static int count_submits(unsigned long request)
{
	submits += request == DRM_IOCTL_FPGA_VGA_SUBMIT;
	return 0;
}

TEST(changes_of_target_clip_and_source_share_one_submit)
{
	struct vgactl_surface *dots[] = { solid_surface(1, 1, 0, 0), solid_surface(1, 1, 0, 0) };

	rig_before_ioctl = count_submits;
	for (int i = 0; i < 100; i++) {
		OK(vgactl_clear(dots[i % 2], i));
		vgactl_set_clip(screen, i, 0, 1, 1);
		OK(vgactl_copy(screen, i, 0, dots[i % 2], 0, 0, 1, 1, 0));
		expect_fill(i, 0, 1, 1, i);
	}
	OK(vgactl_finish(vga));
	CHECK_EQ(submits, 1);
	check_shown();
}

TEST(a_batch_that_the_driver_finds_too_long_goes_in_parts)
{
	struct vgactl_surface *green = solid_surface(WIDTH, HEIGHT, 0, 0x00ff00);

	vgactl_set_clip(screen, 0, 0, WIDTH, HEIGHT - 1);
	rig_before_ioctl = count_submits;
	for (int i = 0; i < 300; i++)
		OK(vgactl_copy(screen, 300 - i, 0, green, 0, 0, 450, HEIGHT, 0));
	OK(vgactl_finish(vga));
	CHECK(submits > 2);
	expect_fill(1, 0, 749, HEIGHT - 1, 0x00ff00);
	check_shown();
}
