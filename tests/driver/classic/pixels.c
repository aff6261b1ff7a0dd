// SPDX-License-Identifier: MIT
/* The driver's drawing by the CPU, and its reduction of colours, against the manual's rules. */
#include <string.h>

#include "check.h"
#include "classic/color.h"
#include "classic/paint.h"
#include "random.h"

#define WIDTH 61
#define HEIGHT 37
#define PITCH 256
/* Room for two surfaces, which may or may not overlap. */
#define SIZE (PITCH * HEIGHT * 3)

static struct fpga_vga_surface random_surface(uint32_t format, uint8_t *memory)
{
	uint32_t offset = random_between(0, random_one_in(2) ? 8 : PITCH * HEIGHT / 2) * 4;

	return (struct fpga_vga_surface){
		.layout = { 0, format, offset, PITCH, WIDTH, HEIGHT },
		.format = fpga_vga_format(format),
		.pixels = memory + offset,
	};
}

static void check_random_op(uint16_t type, uint32_t format)
{
	static _Alignas(8) uint8_t actual[SIZE], expected[SIZE] = { 0 };
	struct rect clip = random_rect_inside(WIDTH, HEIGHT);
	struct fpga_vga_surface surfaces[] = { random_surface(format, actual),
					       random_surface(format, actual) };
	const struct drm_fpga_vga_op choices[] = {
		{ .type = FPGA_VGA_OP_TARGET,
		  .x = clip.x,
		  .y = clip.y,
		  .width = clip.width,
		  .height = clip.height },
		{ .type = FPGA_VGA_OP_SOURCE, .surface = 1 },
	};
	struct image target = { expected + surfaces[0].layout.offset, format, PITCH, WIDTH,
				HEIGHT };
	struct image source = { expected + surfaces[1].layout.offset, format, PITCH, WIDTH,
				HEIGHT };
	uint32_t key = random_word() & format_mask(format);
	uint8_t bits[RANDOM_BITS_SIZE];
	const struct fpga_vga_batch batch = { .surfaces = surfaces, .bits = bits };
	struct drm_fpga_vga_op op = random_op(type, &target, &source, key);
	struct classic_pen pen = { .batch = &batch };

	check_context("operation %u with flags %u, in format %#x", op.type, op.flags, format);
	random_bytes(bits, sizeof(bits));
	random_image(&source, key);
	memcpy(actual, expected, SIZE);
	rule_draw(&target, &source, clip, &op, bits);

	for (size_t i = 0; i < ARRAY_SIZE(choices); i++)
		CHECK(fpga_vga_classic_follow(&pen, &choices[i]));
	CHECK(!fpga_vga_classic_follow(&pen, &op));
	fpga_vga_classic_paint(&pen, &op);
	CHECK(!memcmp(actual, expected, SIZE));
}

TEST(cpu_draws_by_the_engines_rules)
{
	for (int i = 0; i < 4000; i++)
		check_random_op(random_between(FPGA_VGA_OP_PIXEL, FPGA_VGA_OP_EXPAND),
				all_formats[i % ARRAY_SIZE(all_formats)]);
}

/* A type that is offered without a painter crashes here, and one that is left out is missed. */
TEST(the_operations_on_offer_are_those_that_have_a_painter)
{
	uint32_t painted = 0;

	for (uint16_t type = 0; type < 32; type++) {
		if (!(fpga_vga_classic_ops() >> type & 1) || type == FPGA_VGA_OP_TARGET ||
		    type == FPGA_VGA_OP_SOURCE)
			continue;
		for (int i = 0; i < 100; i++)
			check_random_op(type, DRM_FORMAT_C8);
		painted |= 1U << type;
	}
	CHECK_EQ(painted, (2U << FPGA_VGA_OP_EXPAND) - (1U << FPGA_VGA_OP_PIXEL));
	CHECK_EQ(fpga_vga_classic_ops() & ~painted,
		 1U << FPGA_VGA_OP_TARGET | 1U << FPGA_VGA_OP_SOURCE);
}

static uint32_t distance(uint32_t a, uint32_t b)
{
	uint32_t sum = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		int difference = (int)(a >> shift & 255) - (int)(b >> shift & 255);

		sum += difference * difference;
	}
	return sum;
}

static bool is_nearest(const uint32_t *palette, uint32_t count, uint32_t rgb, uint32_t index)
{
	for (uint32_t i = 0; i < count; i++)
		if (distance(palette[i], rgb) < distance(palette[index], rgb))
			return false;
	return index < count;
}

TEST(colours_go_to_the_nearest_entry_that_there_is)
{
	static struct classic_colors colors;
	uint32_t palette[256];

	for (uint32_t count = 64; count <= 256; count *= 4) {
		random_palette(palette);
		palette[9] = palette[8] ^ 1;

		fpga_vga_classic_colors_set(&colors, palette, count, DRM_FORMAT_C8);
		for (uint32_t i = 0; i < 256; i++) {
			uint32_t index = fpga_vga_classic_reduce(&colors, DRM_FORMAT_C8, i);

			CHECK(i < count ? index == i :
					  is_nearest(palette, count, palette[i], index));
		}

		fpga_vga_classic_colors_set(&colors, palette, count, DRM_FORMAT_XRGB8888);
		for (uint32_t i = 0; i < count; i++)
			CHECK_EQ(fpga_vga_classic_reduce(&colors, DRM_FORMAT_XRGB8888,
							 0xab000000 | palette[i]),
				 i);
		for (uint32_t pixel = 0; pixel < 65536; pixel += 7) {
			uint32_t rgb = rule_color(DRM_FORMAT_RGB565, pixel, NULL, 0);
			uint32_t index = fpga_vga_classic_reduce(&colors, DRM_FORMAT_RGB565, pixel);

			CHECK(is_nearest(palette, count, rgb, index));
			CHECK_EQ(fpga_vga_classic_reduce(&colors, DRM_FORMAT_XRGB8888, rgb), index);
		}
	}
}

static void set_up(void)
{
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}
