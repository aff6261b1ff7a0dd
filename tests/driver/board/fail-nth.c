// SPDX-License-Identifier: MIT
/* Every allocation and user copy of a request fails in its turn: see debugtest_allocations.py. */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <xf86drm.h>

#include "support/batch.h"
#include "support/render.h"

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

/* DRM copies the result out after the driver has finished, so EFAULT can mean either. */
static bool took_effect(int error, bool seen)
{
	return error == EFAULT ? seen : !error;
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

	CHECK_EQ(now, position + took_effect(error, now != position));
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

static struct buffer tally;
static struct batch batch;
static uint32_t submitted;

/* The batch has something of each kind to allocate: bits, both kinds of fence, and of syncobj. */
static int submit(void)
{
	static const uint8_t bits[8];
	struct drm_fpga_vga_submit request = batch_request(&batch);

	request.bits = (uintptr_t)bits;
	request.bits_size = sizeof(bits);
	batch.signals[1].point = submitted + 1;
	return CALL(card, SUBMIT, &request);
}

static void check_last_point(int error)
{
	uint64_t point;

	CHECK_EQ(drmSyncobjQuery2(card, &batch.signals[1].handle, &point, 1,
				  DRM_SYNCOBJ_QUERY_FLAGS_LAST_SUBMITTED),
		 0);
	submitted += took_effect(error, point != submitted);
	CHECK_EQ(point, submitted);
}

TEST(submissions)
{
	struct timeline gate = timeline_open(), writer;

	card = render_open();
	tally = tally_create(card);
	writer = foreign_write(card, &tally);
	batch = batch_tally(&tally);
	batch_wait(&batch, syncobj_of(card, &gate), 0);
	batch_signal(&batch, syncobj_create(card), 0);
	batch_signal(&batch, syncobj_create(card), 1);
	CHECK(each_fault(submit, check_last_point) > 10);

	timeline_signal(&gate);
	timeline_signal(&writer);
	CHECK_EQ(syncobj_status(card, batch.signals[0].handle, 5000), SIGNALLED);
	CHECK_EQ(tally_read(&tally), submitted);
}

static struct drm_fpga_vga_buffer created;

static int create_buffer(void)
{
	return CALL(card, CREATE_BUFFER, &created);
}

/* The file has no other buffer, so a new one gets the first handle. */
static void close_buffer(int error)
{
	bool exists = !drmCloseBufferHandle(card, 1);

	CHECK_EQ(exists, took_effect(error, exists));
}

TEST(new_buffers)
{
	card = render_open();
	for (uint32_t flags = 0; flags <= FPGA_VGA_BUFFER_CACHED; flags++) {
		created = (struct drm_fpga_vga_buffer){ .size = 65536, .flags = flags };
		CHECK(each_fault(create_buffer, close_buffer) > 1);
	}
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
