// SPDX-License-Identifier: MIT
/* The model against the manual, and our Verilog build against the model, by their registers. */
#include <string.h>

#include "check.h"
#include "random.h"
#include "rig.h"

static const char *const generations[] = { "generation=de1-soc", "generation=de2" };
static const char *const plugins[] = { "classic", "classic-rtl" };

static void start(struct rig *rig, uint16_t command, struct classic_line line, uint16_t color)
{
	rig_write(rig, CLASSIC_REG_X1, line.x1);
	rig_write(rig, CLASSIC_REG_Y1, line.y1);
	rig_write(rig, CLASSIC_REG_X2, line.x2);
	rig_write(rig, CLASSIC_REG_Y2, line.y2);
	rig_write(rig, CLASSIC_REG_COLOR, color);
	rig_write(rig, CLASSIC_REG_COMMAND, command);
}

/* Returns how long it took, to within one access. */
static uint64_t run(struct rig *rig, uint16_t command, struct classic_line line, uint16_t color)
{
	uint64_t began;

	start(rig, command, line, color);
	began = rig->now_ns;
	rig_read(rig, CLASSIC_REG_COMMAND);
	while (!(rig_read(rig, CLASSIC_REG_COMMAND) & CLASSIC_STATUS_IDLE))
		CHECK(rig->now_ns - began < 50000000);
	return rig->now_ns - began - ACCESS_NS;
}

static void put(struct rig *rig, int x, int y, uint16_t color)
{
	run(rig, CLASSIC_CMD_PUT_PIXEL, (struct classic_line){ .x1 = x, .y1 = y }, color);
}

static uint16_t get(struct rig *rig, int x, int y)
{
	run(rig, CLASSIC_CMD_GET_PIXEL, (struct classic_line){ .x1 = x, .y1 = y }, 0);
	return rig_read(rig, CLASSIC_REG_COLOR);
}

static void for_each_build(void (*check)(struct rig *rig, bool de2))
{
	for (int i = 0; i < 4; i++) {
		struct rig *rig = rig_create(plugins[i / 2], generations[i % 2]);

		check(rig, i % 2);
		rig_destroy(rig);
	}
}

static void check_depth_and_wrap(struct rig *rig, bool de2)
{
	put(rig, 4, 7, 0xff);
	put(rig, 1024 + 5, 512 + 7, 9);
	put(rig, -1, -1, 10);
	CHECK_EQ(get(rig, 4, 7), de2 ? 0xff : 0x3f);
	CHECK_EQ(get(rig, 5, 7), 9);
	CHECK_EQ(get(rig, 1023, 511), 10);
}

TEST(pixels_have_the_generations_depth_and_wrap)
{
	for_each_build(check_depth_and_wrap);
}

static void check_timing_and_colors(struct rig *rig, bool de2)
{
	static const uint32_t colors[] = { 0x000000, 0xffffff, 0xff0000, 0x00ff00,
					   0x0000ff, 0xffff00, 0x00ffff, 0xff00ff };
	const struct monitor_frame *frame;

	for (int i = 0; i < 8; i++)
		put(rig, 792 + i, 479, i);
	frame = rig_next_frame(rig);
	CHECK(!memcmp(frame->pixels + 479 * 800 + 792, colors, sizeof(colors)));
	CHECK_EQ(frame->timing.pixel_hz, de2 ? 25000000 : 30000000);
	CHECK_EQ(frame->timing.hactive, 800);
	CHECK_EQ(frame->timing.hsync_start, 825);
	CHECK_EQ(frame->timing.hsync_end, 897);
	CHECK_EQ(frame->timing.htotal, de2 ? 987 : 993);
	CHECK_EQ(frame->timing.vactive, 480);
	CHECK_EQ(frame->timing.vsync_start, de2 ? 486 : 484);
	CHECK_EQ(frame->timing.vsync_end, de2 ? 493 : 491);
	CHECK_EQ(frame->timing.vtotal, de2 ? 505 : 503);
	CHECK(!frame->timing.hsync_positive && !frame->timing.vsync_positive);
}

TEST(timing_and_first_colours_are_the_courses)
{
	for_each_build(check_timing_and_colors);
}

static void check_palette_wait(struct rig *rig, bool de2)
{
	double sync = de2 ? 486 * 987 * 40.0 : 484 * 993 / 0.03;

	run(rig, CLASSIC_CMD_PALETTE, (struct classic_line){ .x1 = 0x12, .y1 = 0x3456 }, 9);
	CHECK_BETWEEN(rig->now_ns, sync, sync + 3 * ACCESS_NS);
	CHECK(run(rig, CLASSIC_CMD_PALETTE, (struct classic_line){ 0 }, 10) <= ACCESS_NS);
	put(rig, 0, 0, 9);
	CHECK_EQ(rig_next_frame(rig)->pixels[0], 0x123456);
}

TEST(palette_write_waits_for_vertical_sync)
{
	for_each_build(check_palette_wait);
}

/* 20,000 pixels, while the beam is in the picture: the DE2 has 187 clocks of each 987. */
static void check_drawing_time(struct rig *rig, bool de2)
{
	double ns = de2 ? 20000 * 40.0 * 987 / 187 : 20000 / 0.03;

	CHECK_BETWEEN(run(rig, CLASSIC_CMD_LINE, (struct classic_line){ 0, 0, 19999, 77 }, 1),
		      ns * 0.99, ns * 1.01);
}

TEST(de2_draws_in_blanking_only)
{
	for_each_build(check_drawing_time);
}

TEST(rtl_draws_two_pixels_a_clock_along_a_row)
{
	struct rig *rig = rig_create("classic-rtl", "");

	for (int command = CLASSIC_CMD_HLINE; command <= CLASSIC_CMD_LINE; command += 2)
		CHECK_BETWEEN(run(rig, command, (struct classic_line){ 0, 5, 799, 5 }, 1) * 0.03,
			      400, 412);
	rig_destroy(rig);
}

static struct classic_line random_line(void)
{
	int reach = random_one_in(300) ? 32767 : random_one_in(2) ? 4 : 500;
	int x = reach > 500 ? 0 : random_between(-20, 820);
	int y = reach > 500 ? 0 : random_between(-20, 500);
	struct classic_line line = { x, y, x + random_between(-reach, reach),
				     y + random_between(-reach, reach) };

	if (reach > 500)
		line.x1 = random_between(-32768, 0);
	if (random_one_in(8))
		line.y2 = y;
	return line;
}

static void compare_random_commands(struct rig *model, struct rig *rtl)
{
	static const uint16_t commands[] = { CLASSIC_CMD_HLINE,	    CLASSIC_CMD_VLINE,
					     CLASSIC_CMD_LINE,	    CLASSIC_CMD_LINE,
					     CLASSIC_CMD_PUT_PIXEL, CLASSIC_CMD_GET_PIXEL };

	for (int i = 0; i < 3000; i++) {
		uint16_t command = commands[random_between(0, ARRAY_SIZE(commands) - 1)];
		struct classic_line line = random_line();
		uint16_t color = random_word();

		run(model, command, line, color);
		run(rtl, command, line, color);
		if (command == CLASSIC_CMD_GET_PIXEL)
			CHECK_EQ(rig_read(rtl, CLASSIC_REG_COLOR),
				 rig_read(model, CLASSIC_REG_COLOR));
	}
}

TEST(rtl_equals_the_model_on_random_commands)
{
	for (int de2 = 0; de2 < 2; de2++) {
		struct rig *model = rig_create("classic", de2 ? "generation=de2,swap=1" : "swap=1");
		struct rig *rtl = rig_create("classic-rtl", generations[de2]);

		rig_probe(model);
		rig_probe(rtl);
		for (int y = 0; y < 512; y++) {
			struct classic_line row = { 0, y, 1023, y };

			run(model, CLASSIC_CMD_HLINE, row, y);
			run(rtl, CLASSIC_CMD_HLINE, row, y);
		}
		compare_random_commands(model, rtl);
		CHECK(!memcmp(rig_next_frame(rtl)->pixels, rig_next_frame(model)->pixels,
			      CLASSIC_WIDTH * CLASSIC_HEIGHT * sizeof(uint32_t)));
		rig_destroy(model);
		rig_destroy(rtl);
	}
}

TEST(rtl_ignores_unknown_commands_and_writes_while_busy)
{
	struct rig *rig = rig_create("classic-rtl", "");

	put(rig, 7, 400, 3);
	run(rig, 0x11, (struct classic_line){ 7, 400, 7, 400 }, 4);
	run(rig, 0x10a, (struct classic_line){ 7, 400, 7, 400 }, 4);
	start(rig, CLASSIC_CMD_VLINE, (struct classic_line){ 8, 0, 8, 400 }, 5);
	run(rig, CLASSIC_CMD_PUT_PIXEL, (struct classic_line){ 7, 400, 0, 0 }, 6);
	CHECK_EQ(get(rig, 7, 400), 3);
	CHECK_EQ(get(rig, 8, 400), 5);
	rig_destroy(rig);
}

TEST(model_has_a_stale_status_and_reports_a_write_while_busy)
{
	struct rig *rig = rig_create("classic", "");

	start(rig, CLASSIC_CMD_HLINE, (struct classic_line){ 0, 0, 799, 0 }, 1);
	CHECK_EQ(rig_read(rig, CLASSIC_REG_COMMAND), CLASSIC_STATUS_IDLE);
	CHECK_EQ(rig_read(rig, CLASSIC_REG_COMMAND), 0);
	rig->expect_complaint = true;
	rig_write(rig, CLASSIC_REG_X1, 0);
	CHECK(strstr(rig->complaint, "while command 0x1 is busy"));
	rig_destroy(rig);
}

TEST(model_reports_what_no_build_can_be_trusted_with)
{
	struct rig *rig = rig_create("classic", "");

	rig->expect_complaint = true;
	rig_write(rig, CLASSIC_REG_COMMAND, 4);
	CHECK(strstr(rig->complaint, "different things"));
	rig->plugin->reg_read(rig->core, CLASSIC_REG_COMMAND, 4);
	CHECK(strstr(rig->complaint, "16 bits only"));
	rig_read(rig, CLASSIC_REG_X1);
	CHECK(strstr(rig->complaint, "cannot be read"));
	rig_write(rig, 0x200, 0);
	CHECK(strstr(rig->complaint, "no register at 0x200"));
	CHECK(!rig->plugin->create(&rig->host, "vertical=wavy"));
	CHECK(strstr(rig->complaint, "takes right|none"));
	CHECK(!rig->plugin->create(&rig->host, "depth=6"));
	CHECK(strstr(rig->complaint, "no option 'depth'"));
	rig_destroy(rig);
}

TEST(model_has_each_known_fault)
{
	static const struct {
		const char *options;
		uint16_t command;
		struct classic_line line;
		const char *pixels; /* the top left 4 x 3 */
	} faults[] = {
		{ "", 1, { 0, 0, 2, 0 }, "###. .... ...." },
		{ "", 1, { 2, 0, 0, 0 }, "..#. .... ...." },
		{ "swap=1", 1, { 2, 0, 0, 0 }, "###. .... ...." },
		{ "horizontal=none", 1, { 0, 0, 2, 0 }, ".... .... ...." },
		{ "horizontal=short", 1, { 0, 0, 2, 0 }, "##.. .... ...." },
		{ "vertical=zigzag", 2, { 0, 0, 0, 2 }, "#... .#.. #..." },
		{ "", 3, { 0, 0, 2, 1 }, "#... .##. ...." },
		{ "slanted=ties", 3, { 0, 0, 2, 1 }, "##.. ..#. ...." },
		{ "straight=short", 3, { 0, 0, 0, 2 }, "#... #... ...." },
		{ "", 1, { -1, 1, 1, 1 }, ".... ##.. ...." },
		{ "refuse=1", 1, { -1, 1, 1, 1 }, ".... .... ...." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		struct rig *rig = rig_create("classic", faults[i].options);

		run(rig, faults[i].command, faults[i].line, 33);
		for (int y = 0; y < 3; y++)
			for (int x = 0; x < 4; x++)
				CHECK_EQ(get(rig, x, y) == 33, faults[i].pixels[y * 5 + x] == '#');
		rig_destroy(rig);
	}
}

TEST(model_can_count_in_its_operands)
{
	struct rig *rig = rig_create("classic", "clobber=1");

	run(rig, CLASSIC_CMD_LINE, (struct classic_line){ 0, 0, 5, 5 }, 33);
	rig_write(rig, CLASSIC_REG_COMMAND, CLASSIC_CMD_PUT_PIXEL);
	rig_wait(rig, 1000);
	CHECK_EQ(get(rig, 6, 6), 33);
	rig_destroy(rig);
}
