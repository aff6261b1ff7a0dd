// SPDX-License-Identifier: MIT
/* The draw ioctl, against the manual's rules. */
#include <stdlib.h>
#include <string.h>

#include "support/screen.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

#define ANY_TYPE 0

static uint8_t bits[FPGA_VGA_MAX_BITS];
static struct drm_fpga_vga_op ops[FPGA_VGA_MAX_OPS];

/* The same place as @buffer's image, in @copy of its memory. */
static struct image twin(const struct buffer *buffer, uint8_t *copy)
{
	struct image image = buffer->image;

	image.pixels = copy + buffer->surface.offset;
	return image;
}

/* Sends the batch, in the parts that E2BIG asks for, and waits. Returns how many there were. */
static int draw_in_parts(struct drm_fpga_vga_draw batch)
{
	uint32_t left = batch.op_count;
	int parts = 0, error;

	for (; left; left -= batch.op_count, parts++) {
		batch.op_count = left;
		error = CALL(card, DRAW, &batch);
		if (error == E2BIG) {
			CHECK_BETWEEN(batch.bad_index, 1, left - 1);
			batch.op_count = batch.bad_index;
			error = CALL(card, DRAW, &batch);
		}
		CHECK_EQ(error, 0);
		CHECK_EQ(batch.bad_index, FPGA_VGA_NO_INDEX);
		batch.ops += batch.op_count * sizeof(*ops);
	}
	CHECK_EQ(wait_for(card, batch.seqno, 0, 30 * SECOND_NS), 0);
	return parts;
}

/* Runs ops[], and compares all of the target's buffer: around the surface too. */
static int check_batch(const struct buffer *target, const struct buffer *source, struct rect clip,
		       uint32_t count, uint32_t bits_size)
{
	struct drm_fpga_vga_draw batch = batch_for(target, ops, count);
	uint8_t *copy = malloc(target->size);
	struct image expected, from = { 0 };
	int parts;

	CHECK(copy);
	memcpy(copy, target->map, target->size);
	expected = twin(target, copy);
	if (source) {
		batch.source = source->surface;
		from = source->map == target->map ? twin(source, copy) : source->image;
	}
	batch.clip_x = clip.x;
	batch.clip_y = clip.y;
	batch.clip_width = clip.width;
	batch.clip_height = clip.height;
	batch.bits = (uintptr_t)bits;
	batch.bits_size = bits_size;
	parts = draw_in_parts(batch);

	for (uint32_t i = 0; i < count; i++)
		rule_draw(&expected, &from, clip, &ops[i], bits);
	check_image(&target->image, &expected);
	CHECK(!memcmp(target->map, copy, target->size));
	free(copy);
	return parts;
}

static struct buffer random_part(struct buffer whole)
{
	return buffer_part(whole,
			   (struct rect){ random_between(0, 8), random_between(0, 3), 83, 47 });
}

static void check_random_ops(uint16_t type, bool overlapping)
{
	random_bytes(bits, RANDOM_BITS_SIZE);
	for (int round = 0; round < 16; round++) {
		uint32_t format = all_formats[round % 4];
		struct buffer target = buffer_random(card, format, 91, 50);
		struct buffer source = overlapping ? target : buffer_random(card, format, 120, 50);
		struct rect clip = round < 8 ? (struct rect){ 0, 0, 83, 47 } :
					       random_rect_inside(83, 47);

		check_context("round %d", round);
		target = random_part(target);
		source = random_part(source);
		for (int i = 0; i < 20; i++) {
			/* Keys change within the batch: 0 is common in the source, and others are not. */
			uint32_t key = random_one_in(3) ? image_get(&source.image, i, i) : 0;

			ops[i] = random_op(
				type ? type : random_between(FPGA_VGA_OP_PIXEL, FPGA_VGA_OP_EXPAND),
				&target.image, &source.image, key);
		}
		check_batch(&target, &source, clip, 20, RANDOM_BITS_SIZE);
	}
}

TEST(pixels_follow_the_rule)
{
	check_random_ops(FPGA_VGA_OP_PIXEL, false);
}

TEST(lines_follow_the_rule)
{
	check_random_ops(FPGA_VGA_OP_LINE, false);
}

TEST(fills_follow_the_rule)
{
	check_random_ops(FPGA_VGA_OP_FILL, false);
}

TEST(copies_follow_the_rule)
{
	check_random_ops(FPGA_VGA_OP_COPY, false);
}

TEST(overlapping_copies_read_everything_first)
{
	check_random_ops(FPGA_VGA_OP_COPY, true);
}

TEST(images_follow_the_rule)
{
	check_random_ops(FPGA_VGA_OP_EXPAND, false);
}

TEST(each_operation_sees_those_before_it)
{
	check_random_ops(ANY_TYPE, true);
}

static struct rect all_of(const struct buffer *buffer)
{
	return (struct rect){ 0, 0, buffer->surface.width, buffer->surface.height };
}

TEST(a_copy_by_one_pixel_in_any_direction_smears_nothing)
{
	for (int i = 0; i < 3 * 9; i++) {
		struct buffer target = buffer_random(card, all_formats[i / 9], 300, 12);

		check_context("case %d", i);
		ops[0] = OP(COPY, .src_x = 1, .src_y = 1, .x = i % 3, .y = i / 3 % 3, .width = 298,
			    .height = 10);
		check_batch(&target, &target, all_of(&target), 1, 0);
	}
}

TEST(empty_rectangles_draw_nothing)
{
	struct buffer target = buffer_random(card, DRM_FORMAT_RGB565, 16, 16);

	for (int i = 0; i < 6; i++)
		ops[i] = (struct drm_fpga_vga_op){ .type = FPGA_VGA_OP_FILL + i / 2,
						   .x = 1,
						   .width = i % 2 ? 8 : 0,
						   .height = i % 2 ? 0 : 8 };
	ops[6] = OP(PIXEL, .color = 0x1234);
	check_batch(&target, &target, all_of(&target), 7, 0);
}

TEST(the_largest_surfaces_are_drawn_to_their_far_corners)
{
	const int16_t last = FPGA_VGA_MAX_SIZE - 1;
	struct buffer wide = buffer_random(card, DRM_FORMAT_XRGB8888, FPGA_VGA_MAX_SIZE, 4);
	struct buffer tall = buffer_random(card, DRM_FORMAT_C8, 8, FPGA_VGA_MAX_SIZE);

	wide = buffer_part(wide, (struct rect){ 0, 0, FPGA_VGA_MAX_SIZE, 2 });
	wide.image.pitch = wide.surface.pitch = FPGA_VGA_MAX_PITCH;
	ops[0] = OP(COPY, .src_x = 1, .y = 1, .width = last, .height = 1);
	ops[1] = OP(COPY, .src_x = last, .src_y = 1, .width = 1, .height = 1);
	ops[2] = OP(LINE, .x = 4000, .x2 = last, .y2 = 1, .color = 1);
	check_batch(&wide, &wide, all_of(&wide), 3, 0);

	ops[0] = OP(COPY, .src_y = last, .width = 8, .height = 1);
	ops[1] = OP(LINE, .x2 = 7, .y2 = last, .color = 1);
	check_batch(&tall, &tall, all_of(&tall), 2, 0);
}

TEST(a_batch_may_have_the_most_operations)
{
	struct buffer target = buffer_create(card, DRM_FORMAT_RGB565, 64, 64);

	/* Enough batches for the ring to wrap. */
	for (int round = 0; round < 6; round++) {
		for (int i = 0; i < FPGA_VGA_MAX_OPS; i++)
			ops[i] = OP(PIXEL, .x = i % 64, .y = i / 64, .color = random_word() >> 16);
		CHECK_EQ(check_batch(&target, NULL, all_of(&target), FPGA_VGA_MAX_OPS, 0), 1);
	}
}

TEST(a_batch_of_more_images_than_the_queue_holds_is_split)
{
	const uint16_t size = FPGA_VGA_MAX_BITS_SIZE;
	struct buffer target = buffer_create(card, DRM_FORMAT_C8, 24 * 8, 16);

	random_bytes(bits, sizeof(bits));
	for (int i = 0; i < 24; i++)
		ops[i] = OP(EXPAND, .x = i * 8 + 8 - size, .y = 16 - size, .width = size,
			    .height = size, .color = i + 1, .bits_offset = sizeof(bits) / 2 - i);
	CHECK(check_batch(&target, NULL, all_of(&target), 24, sizeof(bits)) > 1);
}

TEST(a_batch_that_would_take_too_long_is_split)
{
	struct buffer target = buffer_create(card, DRM_FORMAT_XRGB8888, 1024, 1024);

	/* A second's work. Each fill leaves one row of the last showing. */
	for (int i = 0; i < 200; i++)
		ops[i] = OP(FILL, .y = i, .width = 1024, .height = 1024, .color = i + 1);
	CHECK(draw_in_parts(batch_for(&target, ops, 200)) > 1);
	for (int y = 0; y < 1024; y++)
		CHECK_EQ(image_get(&target.image, y, y), y < 200 ? y + 1 : 200);
	CHECK_EQ(PARAM(ENGINE_RESETS), 0);
}

TEST(drawing_on_the_fbdev_buffer_reaches_the_monitor)
{
	struct buffer page = buffer_part(fbdev, (struct rect){ 0, 0, WIDTH, HEIGHT });
	struct image expected = backdrop();
	struct drm_fpga_vga_draw batch = batch_for(&page, ops, 4);

	random_bytes(bits, 64);
	ops[0] = OP(FILL, .x = -5, .y = 400, .width = 100, .height = 900, .color = 0xff0000);
	ops[1] = OP(LINE, .x = 799, .x2 = 0, .y2 = 479, .color = 0x0000ff);
	ops[2] = OP(EXPAND, .x = 20, .y = 420, .width = 13, .height = 32, .color = 0xffffff);
	ops[3] = OP(COPY, .src_y = 380, .x = 750, .y = 10, .width = 100, .height = 100);
	batch.source = page.surface;
	batch.bits = (uintptr_t)bits;
	batch.bits_size = 64;
	draw_in_parts(batch);

	for (int i = 0; i < 4; i++)
		rule_draw(&expected, &expected, all_of(&page), &ops[i], bits);
	check_screen(&expected);
}
