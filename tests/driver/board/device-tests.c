// SPDX-License-Identifier: MIT
/* What the ioctls say of the device: whole, lacking parts, hung, or gone. These need the model. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "support/batch.h"
#include "support/render.h"
#include "support/screen.h"

#define DRIVER "/sys/bus/platform/drivers/fpga-vga"

/* Each test gets the module freshly loaded on a core with these options. */
static void load(const char *options)
{
	char command[256];

	snprintf(command, sizeof(command),
		 "rmmod fpga_vga; board-ctl core sprites=512,draw=1,red=8,green=8,blue=8,%s && "
		 "modprobe fpga_vga",
		 options);
	shell(command);
	card_set_up();
}

static void no_set_up(void)
{
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, no_set_up);
}

TEST(the_parameters_describe_the_core)
{
	uint64_t frames;

	load("sprites=100,red=5,green=6,blue=4");
	CHECK(!strcmp(drmGetVersion(card)->name, FPGA_VGA_DRIVER_NAME));
	CHECK_EQ(PARAM(CONTROLLER), FPGA_VGA_CONTROLLER_CORE);
	CHECK_EQ(PARAM(VERSION) >> 16, 1);
	CHECK_EQ(PARAM(SPRITES), 100);
	CHECK_EQ(PARAM(CAN_DRAW), 1);
	CHECK_EQ(PARAM(OUTPUT_BITS), 0x050604);
	CHECK_EQ(PARAM(COLORS), 256);
	CHECK_EQ(PARAM(BUS_HZ), 100000000);
	CHECK_BETWEEN(PARAM(PIXEL_HZ), 29998000, 30002000);
	CHECK_EQ(PARAM(MEMORY_LATENCY), 40);
	CHECK_EQ(PARAM(UNDERFLOWS) | PARAM(BUS_ERRORS) | PARAM(ENGINE_RESETS), 0);

	frames = PARAM(FRAMES);
	usleep(500000);
	CHECK_BETWEEN(PARAM(FRAMES) - frames, 30, 31);
}

TEST(the_fbdev_buffer_is_described)
{
	const struct drm_fpga_vga_surface pages = { 0,	   DRM_FORMAT_XRGB8888, 0, WIDTH * 4,
						    WIDTH, 2 * HEIGHT };
	struct drm_fpga_vga_get_fbdev get = { 0 };

	load("");
	CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	CHECK(!memcmp(&get.surface, &pages, sizeof(pages)));
	CHECK_EQ(get.status, FPGA_VGA_FBDEV_ON_SCREEN);
	CHECK_EQ(get.x | get.y | get.node, 0);
	CHECK_EQ(get.width, WIDTH);
	CHECK_EQ(get.height, HEIGHT);
}

TEST(a_core_without_engine_and_sprites_refuses_them_and_still_shows)
{
	struct drm_fpga_vga_op op = OP(PIXEL);
	struct drm_fpga_vga_draw batch;
	struct image expected = backdrop();
	struct batch fill;

	load("sprites=0,draw=0");
	fill = batch_fill(&fbdev, 1);
	batch = batch_for(&fbdev, &op, 1);
	CHECK_EQ(PARAM(CAN_DRAW) | PARAM(OPS) | PARAM(SPRITES), 0);
	CHECK_EQ(batch_try(card, &fill), EOPNOTSUPP);
	CHECK_EQ(CALL(card, DRAW, &batch), EOPNOTSUPP);
	CHECK_EQ(commit_one(card, sprite_of(0, FPGA_VGA_OWNER_SHARED, &fbdev, 9, 9)), EOPNOTSUPP);
	check_screen(&expected);
}

TEST(only_the_slots_that_the_core_has_are_offered)
{
	struct image expected = backdrop();
	struct buffer image;

	load("sprites=3");
	image = buffer_random(card, DRM_FORMAT_RGB565, 8, 8);
	for (int i = 0; i <= 3; i++) {
		struct drm_fpga_vga_sprite sprite =
			sprite_of(i, FPGA_VGA_OWNER_PRIVATE, &image, i * 5, 0);

		CHECK_EQ(commit_one(card, sprite), i < 3 ? 0 : EINVAL);
		if (i < 3)
			rule_sprite(&expected, &sprite, image.map, NULL);
	}
	check_screen(&expected);
}

static void check_lost_batch(const char *fault)
{
	struct image expected = backdrop();
	struct buffer target;

	load("");
	target = buffer_create(card, DRM_FORMAT_RGB565, 64, 64);
	shell(fault);
	CHECK_EQ(wait_for(card, queue_fill(card, &target, 1), 0, SECOND_NS), EIO);
	CHECK_EQ(wait_for(card_open(), 0, 0, 0), 0);
	CHECK_EQ(wait_for(card, queue_fill(card, &target, 2), 0, SECOND_NS), 0);
	CHECK_EQ(image_get(&target.image, 63, 63), 2);
	CHECK_EQ(PARAM(ENGINE_RESETS), 1);
	check_screen(&expected);
}

TEST(a_batch_lost_in_a_hang_is_reported_once)
{
	check_lost_batch("board-ctl core hang=2");
}

TEST(a_batch_lost_in_a_bus_error_is_reported_once)
{
	check_lost_batch("board-ctl core draw_write_error=5");
	CHECK_EQ(PARAM(BUS_ERRORS), 1);
}

TEST(every_ioctl_says_that_an_unbound_device_has_gone)
{
	struct drm_fpga_vga_op op = OP(PIXEL);
	struct drm_fpga_vga_draw batch;
	struct batch fill;
	int render;

	load("");
	render = render_open();
	fill = batch_fill(&fbdev, 1);
	batch = batch_for(&fbdev, &op, 1);
	shell("echo 43c00000.display >" DRIVER "/unbind");
	CHECK_EQ(CALL(card, GET_PARAM, &(struct drm_fpga_vga_param){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, SET_PARAM,
		      &(struct drm_fpga_vga_param){ .param = FPGA_VGA_PARAM_PATTERN }),
		 ENODEV);
	CHECK_EQ(CALL(card, GET_FBDEV, &(struct drm_fpga_vga_get_fbdev){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, DRAW, &batch), ENODEV);
	CHECK_EQ(CALL(card, WAIT, &(struct drm_fpga_vga_wait){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, COMMIT, &(struct drm_fpga_vga_commit){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, GET_SCENE, &(struct drm_fpga_vga_get_scene){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, GET_LINES, &(struct drm_fpga_vga_get_lines){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, FIND_MODE, &(struct drm_fpga_vga_find_mode){ 0 }), ENODEV);
	CHECK_EQ(CALL(card, COMMIT2, &(struct drm_fpga_vga_commit2){ 0 }), ENODEV);
	for (int i = 0; i < 2; i++) {
		int fd = i ? render : card;

		CHECK_EQ(CALL(fd, CREATE_BUFFER, &(struct drm_fpga_vga_buffer){ .size = 1 }),
			 ENODEV);
		CHECK_EQ(CALL(fd, GET_BUFFER, &(struct drm_fpga_vga_buffer){ 0 }), ENODEV);
		CHECK_EQ(CALL(fd, SYNC_BUFFER, &(struct drm_fpga_vga_sync_buffer){ 0 }), ENODEV);
		CHECK_EQ(batch_try(fd, &fill), ENODEV);
	}
}
