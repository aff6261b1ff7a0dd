// SPDX-License-Identifier: MIT
/* The driver's line tests and its plans for sending, against every build. */
#include <errno.h>
#include <string.h>

#include "check.h"
#include "random.h"
#include "rig.h"

#define RIGHT (FPGA_VGA_LINES_TESTED | FPGA_VGA_LINES_RIGHT | FPGA_VGA_LINES_USED)
#define SHORT (RIGHT | FPGA_VGA_LINES_OMIT_END)
#define WRONG FPGA_VGA_LINES_TESTED

static const struct {
	const char *plugin, *options;
	uint32_t lines[FPGA_VGA_LINE_KINDS];
} builds[] = {
	{ "classic", "", { RIGHT, RIGHT, RIGHT, RIGHT } },
	{ "classic", "generation=de2,clobber=1", { RIGHT, RIGHT, RIGHT, RIGHT } },
	{ "classic", "horizontal=none,vertical=none,slanted=none", { WRONG, WRONG, WRONG, WRONG } },
	{ "classic",
	  "horizontal=short,vertical=short,slanted=short,refuse=1,clobber=1",
	  { SHORT, SHORT, SHORT, SHORT } },
	{ "classic", "horizontal=short,vertical=short", { SHORT, SHORT, RIGHT, RIGHT } },
	{ "classic",
	  "horizontal=none,vertical=zigzag,straight=short,refuse=1",
	  { WRONG, WRONG, RIGHT, SHORT } },
	{ "classic", "horizontal=zigzag,slanted=zigzag", { WRONG, RIGHT, WRONG, WRONG } },
	{ "classic", "generation=de2,slanted=ties", { RIGHT, RIGHT, WRONG, RIGHT } },
	{ "classic-rtl", "", { RIGHT, RIGHT, RIGHT, RIGHT } },
};

static struct drm_fpga_vga_op fill(int x, int y, int width, int height, uint32_t color)
{
	return (struct drm_fpga_vga_op){ .type = FPGA_VGA_OP_FILL,
					 .x = x,
					 .y = y,
					 .width = width,
					 .height = height,
					 .color = color };
}

static struct drm_fpga_vga_op line(int x1, int y1, int x2, int y2, uint32_t color)
{
	return (struct drm_fpga_vga_op){
		.type = FPGA_VGA_OP_LINE, .x = x1, .y = y1, .x2 = x2, .y2 = y2, .color = color
	};
}

/* Often at an edge, or just past it. */
static int coordinate(int size)
{
	return random_one_in(3) ? random_between(-1, 1) + random_between(0, 1) * (size - 1) :
				  random_between(-30, size + 30);
}

static struct drm_fpga_vga_op random_shape(uint32_t colors)
{
	int x = coordinate(CLASSIC_WIDTH), y = coordinate(CLASSIC_HEIGHT);
	uint32_t color = random_between(0, colors - 1);
	struct drm_fpga_vga_op op = line(x, y, random_one_in(4) ? x : coordinate(CLASSIC_WIDTH),
					 random_one_in(4) ? y : coordinate(CLASSIC_HEIGHT), color);

	if (random_one_in(3))
		return fill(x, y, random_between(0, 40), random_between(0, 40), color);
	op.flags = random_one_in(4) ? FPGA_VGA_OP_OMIT_LAST : 0;
	return op;
}

TEST(every_build_is_recognised_and_shows_the_rules_picture)
{
	for (size_t i = 0; i < ARRAY_SIZE(builds); i++) {
		struct rig *rig = rig_create(builds[i].plugin, builds[i].options);
		uint32_t colors = strstr(builds[i].options, "de2") ? 256 : 64;
		struct drm_fpga_vga_op ops[100];

		rig_probe(rig);
		CHECK_EQ(rig->port.generation->colors, colors);
		for (int kind = 0; kind < FPGA_VGA_LINE_KINDS; kind++)
			CHECK_EQ(rig->port.lines[kind], builds[i].lines[kind]);

		for (int round = 0; round < 3; round++) {
			for (size_t op = 0; op < ARRAY_SIZE(ops); op++)
				ops[op] = random_shape(colors);
			rig_draw(rig, ops, ARRAY_SIZE(ops));
		}
		for (int x = 0; x < 4 * CLASSIC_WIDTH; x++)
			rig->shadow.wanted[x % 4 + 100][x / 4] = random_between(0, 2);
		rig_update(rig);
		rig_check_picture(rig);
		rig_destroy(rig);
	}
}

TEST(hint_that_is_untrue_leaves_no_trace)
{
	struct rig *rig = rig_create("classic", "");
	const struct classic_hint hint = { .line = { 0, 0, 399, 399 } };

	rig_probe(rig);
	for (int i = 0; i < 300; i++)
		rig->shadow.wanted[i][i] = 5;
	fpga_vga_classic_send_hint(&rig->port, &rig->shadow, &hint, 5);
	CHECK_EQ(rig->shadow.shown[399][399], 5);
	rig_update(rig);
	rig_check_picture(rig);
	rig_destroy(rig);
}

static uint64_t cost(struct rig *rig, struct drm_fpga_vga_op op)
{
	uint64_t before = rig->accesses;

	rig_draw(rig, &op, 1);
	return rig->accesses - before;
}

TEST(only_what_changes_is_sent)
{
	struct rig *rig = rig_create("classic", "");

	rig_probe(rig);
	CHECK_EQ(cost(rig, fill(0, 0, 800, 480, 0)), 0);
	CHECK_BETWEEN(cost(rig, fill(0, 0, 800, 480, 1)), 480, 480 * 9);
	CHECK_BETWEEN(cost(rig, line(3, 470, 790, 8, 2)), 1, 11);
	CHECK_EQ(cost(rig, line(3, 470, 790, 8, 2)), 0);
	CHECK_BETWEEN(cost(rig, fill(9, 0, 1, 400, 3)), 1, 11);

	/* The second has the row and the colour of the first: a column, a command and two reads. */
	cost(rig, fill(100, 7, 1, 1, 4));
	CHECK_EQ(cost(rig, fill(200, 7, 1, 1, 4)), 4);
	rig_destroy(rig);
}

/* Waiting out a line of the beam for a command that is merely slow would waste the blanking. */
TEST(de2_gets_its_slowest_pictures_within_the_drivers_patience)
{
	struct rig *rig = rig_create("classic", "generation=de2");

	rig_probe(rig);
	for (int run = 1; run <= 16; run *= 4) {
		uint64_t start = rig->now_ns;

		for (int y = 0; y < CLASSIC_HEIGHT; y++)
			for (int x = 0; x < CLASSIC_WIDTH; x++)
				rig->shadow.wanted[y][x] = (x / run * 5 + y + run) % 256;
		rig_update(rig);
		CHECK_BETWEEN(rig->now_ns - start, 0, run == 16 ? 0.4e9 : 2.5e9);
	}
	rig_destroy(rig);
}

/* Returns how many sync pulses a palette took, all of whose operands differ from the last's. */
static int change_palette(struct rig *rig, uint64_t *accesses)
{
	uint64_t frame = classic_frame_ns(rig->port.generation), start;

	rig_wait(rig, random_between(1000000, frame - 1000000));
	start = rig->now_ns;
	*accesses = rig->accesses;
	random_palette(rig->palette);
	fpga_vga_classic_set_palette(&rig->port, rig->palette);
	*accesses = rig->accesses - *accesses;
	return (rig->now_ns - start) / frame + 1;
}

TEST(palette_goes_in_as_few_pulses_as_hold_it)
{
	/* At six accesses each, 64 entries take 77 of 232 us, and 256 take 307 of 276. */
	for (int de2 = 0; de2 < 2; de2++) {
		struct rig *rig = rig_create("classic", de2 ? "generation=de2" : "");
		uint64_t accesses;

		rig_probe(rig);
		for (int i = 0; i < (de2 ? 256 : 64); i++)
			rig->shadow.wanted[0][i] = i;
		rig_update(rig);
		rig->port.sync_time = 0;
		change_palette(rig, &accesses);

		for (int i = 0; i < 20; i++) {
			CHECK_EQ(change_palette(rig, &accesses), 1 + de2);
			CHECK_BETWEEN(accesses, 1, de2 ? 2200 : 700);
		}
		rig_check_picture(rig);

		accesses = rig->accesses;
		fpga_vga_classic_set_palette(&rig->port, rig->palette);
		CHECK_EQ(rig->accesses, accesses);
		rig_destroy(rig);
	}
}

TEST(command_that_never_ends_is_given_up_on)
{
	static const char *const hangs[] = { "horizontal=hang", "vertical=hang", "slanted=hang" };

	for (int i = 0; i < 3; i++) {
		struct rig *rig = rig_create("classic", hangs[i]);

		CHECK_EQ(fpga_vga_classic_detect(&rig->port), 0);
		CHECK_EQ(fpga_vga_classic_test_lines(&rig->port, rig->tests), -ETIMEDOUT);
		CHECK_EQ(rig->port.command, i + 1);
		CHECK_BETWEEN(rig->now_ns, 200e6, 300e6);
		CHECK_EQ(fpga_vga_classic_detect(&rig->port), -EBUSY);
		rig_destroy(rig);
	}
}
