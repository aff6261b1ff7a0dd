// SPDX-License-Identifier: MIT
/* Every allocation and user copy of a request fails in its turn: see debugtest_allocations.py. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/card.h"

#define DRIVER "/sys/bus/platform/drivers/fpga-vga/"
#define DEVICE "43c00000.display"

static int control;

static void set_up(void)
{
	control = open("/proc/thread-self/fail-nth", O_RDWR);
	CHECK(control >= 0);
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

/* Returns whether the fault has struck. */
static bool disarm(void)
{
	char text[16] = "";

	CHECK(pread(control, text, sizeof(text) - 1, 0) > 0);
	CHECK(pwrite(control, "0", 1, 0) > 0);
	return !atoi(text);
}

/* Tries @request until it gets through with no fault. Returns how many tries failed. */
static int each_fault(int (*request)(void), void (*after)(int error))
{
	int failures = 0, error = 0;
	bool struck = true;

	for (int nth = 1; struck; nth++) {
		check_context("fault %d", nth);
		CHECK(dprintf(control, "%d", nth) > 0);
		error = request();
		struck = disarm();
		failures += !!error;
		after(error);
	}
	CHECK_EQ(error, 0);
	return failures;
}

static int bind_file, unbind_file;

static int bind_device(void)
{
	return pwrite(bind_file, DEVICE, strlen(DEVICE), 0) < 0 ? errno : 0;
}

static void unbind_device(int error)
{
	CHECK_EQ(access(DRIVER DEVICE, F_OK) != 0, error != 0);
	if (!error)
		CHECK(pwrite(unbind_file, DEVICE, strlen(DEVICE), 0) > 0);
}

TEST(probe)
{
	bind_file = open(DRIVER "bind", O_WRONLY);
	unbind_file = open(DRIVER "unbind", O_WRONLY);
	unbind_device(0);
	CHECK(each_fault(bind_device, unbind_device) > 50);
	CHECK_EQ(bind_device(), 0);
}

static struct buffer image;
static int position;

static int draw_and_move(void)
{
	struct drm_fpga_vga_sprite sprite =
		sprite_of(3, FPGA_VGA_OWNER_PRIVATE, &image, position + 1, 0);
	struct drm_fpga_vga_commit commit = commit_of(&sprite, 1);
	struct drm_fpga_vga_op op = OP(PIXEL);
	struct drm_fpga_vga_draw draw = batch_for(&image, &op, 1);

	commit.flags = FPGA_VGA_COMMIT_FLIP;
	return CALL(card, DRAW, &draw) ?: CALL(card, COMMIT, &commit);
}

static void check_position(int error)
{
	int now = slot_read(card, 3).x;

	CHECK_EQ(now, position + !error);
	position = now;
}

TEST(drawing_and_commits)
{
	card_set_up();
	image = buffer_create(card, DRM_FORMAT_RGB565, 8, 8);
	CHECK(each_fault(draw_and_move, check_position) > 8);
}

/* Each copy of the image takes a seventh of the line. */
static int drop_and_move(void)
{
	static struct drm_fpga_vga_sprite sprites[10];
	struct drm_fpga_vga_optional optional[ARRAY_SIZE(sprites)];
	struct drm_fpga_vga_commit2 commit = {
		.base = commit_of(sprites, ARRAY_SIZE(sprites)),
		.optional.address = (uintptr_t)optional,
		.optional.count = ARRAY_SIZE(optional),
		.optional.stride = sizeof(*optional),
		.sprite_stride = sizeof(struct drm_fpga_vga_sprite),
	};

	for (size_t i = 0; i < ARRAY_SIZE(sprites); i++) {
		sprites[i] = sprite_of(i, FPGA_VGA_OWNER_PRIVATE, &image, position + 1, 0);
		optional[i].slot = i;
	}
	return CALL(card, COMMIT2, &commit);
}

TEST(commits_that_drop)
{
	card_set_up();
	image = buffer_create(card, DRM_FORMAT_RGB565, WIDTH, 8);
	CHECK(each_fault(drop_and_move, check_position) > 20);
	CHECK_EQ(slot_read(card, 9).flags, 0);
}

static int fb;
static struct fb_var_screeninfo var;

static int set_other_mode(void)
{
	struct fb_var_screeninfo other = { .xres = var.xres == 640 ? 1024 : 640,
					   .yres = var.xres == 640 ? 768 : 480,
					   .bits_per_pixel = 32 };

	return ioctl(fb, FBIOPUT_VSCREENINFO, &other) ? errno : 0;
}

static void check_mode_agrees(int error)
{
	struct drm_fpga_vga_get_fbdev get = { 0 };

	CHECK_EQ(ioctl(fb, FBIOGET_VSCREENINFO, &var), 0);
	CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	CHECK_EQ(get.width, var.xres);
}

TEST(mode_sets)
{
	card_set_up();
	fb = open("/dev/fb0", O_RDWR);
	CHECK(each_fault(set_other_mode, check_mode_agrees) > 5);
}
