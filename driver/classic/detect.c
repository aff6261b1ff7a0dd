// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Finding out what a classic controller can do
 *
 * It has no ID, and its line commands are each student's own work. So each is made
 * to draw, and a window round the line's end is read back. The tests cover what the
 * driver sends, which is never a line of one pixel, nor a straight one backwards.
 *
 * It is pure logic, and the tests compile it on the host too.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "classic/detect.h"

#define SIZE		FPGA_VGA_LINE_TEST_SIZE
#define RIGHT		(CLASSIC_WIDTH - 1)
#define BOTTOM		(CLASSIC_HEIGHT - 1)

/* The test colours differ in each of the six bits that every generation stores. */
#define INK		0x2a
#define PAPER		0x15

#define H		FPGA_VGA_LINE_HORIZONTAL
#define V		FPGA_VGA_LINE_VERTICAL
#define SLANTED		FPGA_VGA_LINE_SLANTED
#define STRAIGHT	FPGA_VGA_LINE_STRAIGHT

static const struct {
	u8 kind;
	struct classic_line line;
} classic_tests[CLASSIC_LINE_TESTS] = {
	/* Two pixels share a word, so each end is tried on an even and on an odd column. */
	{ H, { 20, 20, 28, 20 } }, { H, { 21, 21, 28, 21 } },
	{ H, { 20, 22, 29, 22 } }, { H, { 21, 23, 29, 23 } },
	{ H, { 0, 0, 1, 0 } }, { H, { 21, 20, 22, 20 } }, { H, { 0, BOTTOM, RIGHT, BOTTOM } },

	{ V, { 20, 20, 20, 28 } }, { V, { 21, 21, 21, 29 } },
	{ V, { 0, 0, 0, 1 } }, { V, { RIGHT, 0, RIGHT, BOTTOM } },

	/* Each octant, with a step that falls exactly between two pixels. */
	{ SLANTED, { 20, 20, 28, 23 } }, { SLANTED, { 20, 20, 23, 28 } },
	{ SLANTED, { 20, 20, 17, 28 } }, { SLANTED, { 20, 20, 12, 23 } },
	{ SLANTED, { 21, 21, 13, 18 } }, { SLANTED, { 21, 21, 18, 13 } },
	{ SLANTED, { 21, 21, 24, 13 } }, { SLANTED, { 21, 21, 29, 18 } },
	{ SLANTED, { 20, 20, 27, 27 } }, { SLANTED, { 20, 20, 13, 27 } },
	{ SLANTED, { 21, 21, 14, 14 } }, { SLANTED, { 21, 21, 28, 14 } },
	{ SLANTED, { 0, 0, 1, 1 } }, { SLANTED, { 20, 20, 29, 21 } },
	/* Registers that are too narrow show only in long lines. */
	{ SLANTED, { 0, 0, RIGHT, BOTTOM } }, { SLANTED, { RIGHT, BOTTOM, 0, 0 } },
	{ SLANTED, { 700, 0, 400, BOTTOM } }, { SLANTED, { 0, BOTTOM, 450, 0 } },
	{ SLANTED, { 0, 300, RIGHT, 201 } },

	{ STRAIGHT, { 20, 20, 29, 20 } }, { STRAIGHT, { 21, 21, 28, 21 } },
	{ STRAIGHT, { 0, 0, 1, 0 } }, { STRAIGHT, { 0, BOTTOM, RIGHT, BOTTOM } },
	{ STRAIGHT, { 20, 20, 20, 28 } }, { STRAIGHT, { 21, 21, 21, 29 } },
	{ STRAIGHT, { 0, 0, 0, 1 } }, { STRAIGHT, { RIGHT, 0, RIGHT, BOTTOM } },
};

/**
 * fpga_vga_classic_detect - learn the generation from the depth of a pixel
 * @port: all zero
 *
 * Return: 0, -EBUSY if the controller is not idle, or -ENODEV if this is not one.
 */
int fpga_vga_classic_detect(struct classic_port *port)
{
	u8 ones, zeros;

	port->generation = &fpga_vga_classic_de2;	/* assume the slower generation */
	if (!fpga_vga_classic_port_reset(port))
		return -EBUSY;

	fpga_vga_classic_put_pixel(port, 0, 0, 0xff);
	fpga_vga_classic_put_pixel(port, 1, 0, 0);
	ones = fpga_vga_classic_get_pixel(port, 0, 0);
	zeros = fpga_vga_classic_get_pixel(port, 1, 0);
	if (port->stuck)
		return -EBUSY;

	if (ones == fpga_vga_classic_de1_soc.colors - 1)
		port->generation = &fpga_vga_classic_de1_soc;
	return !zeros && ones == port->generation->colors - 1 ? 0 : -ENODEV;
}

/* The window reaches three pixels past the line's end, and holds as much of the rest as it can. */
static u16 classic_window(int from, int to, int screen)
{
	int start = to > from ? to + 4 - SIZE : to < from ? to - 3 : to - SIZE / 2;

	return start < 0 ? 0 : min(start, screen - SIZE);
}

static void classic_expect(struct drm_fpga_vga_line_test *test, struct classic_line line)
{
	struct classic_walk walk;

	memset(test->expected, PAPER, sizeof(test->expected));
	for (walk = classic_walk_start(line); walk.left; classic_walk_step(&walk)) {
		u32 x = walk.x - test->window_x, y = walk.y - test->window_y;

		if (x < SIZE && y < SIZE)
			test->expected[y][x] = INK;
	}
}

static void classic_run_test(struct classic_port *port, struct drm_fpga_vga_line_test *test,
			     enum drm_fpga_vga_line_kind kind, struct classic_line line)
{
	int left = classic_window(line.x1, line.x2, CLASSIC_WIDTH);
	int top = classic_window(line.y1, line.y2, CLASSIC_HEIGHT);
	int x, y;

	*test = (struct drm_fpga_vga_line_test) {
		.kind = kind, .command = fpga_vga_classic_line_command(kind),
		.x1 = line.x1, .y1 = line.y1, .x2 = line.x2, .y2 = line.y2,
		.window_x = left, .window_y = top, .color = INK, .background = PAPER,
	};
	classic_expect(test, line);

	for (y = 0; y < SIZE; y++)
		for (x = 0; x < SIZE; x++)
			fpga_vga_classic_put_pixel(port, left + x, top + y, PAPER);
	fpga_vga_classic_raw_line(port, kind, line, INK);
	for (y = 0; y < SIZE; y++)
		for (x = 0; x < SIZE; x++)
			test->actual[y][x] = fpga_vga_classic_get_pixel(port, left + x, top + y);
}

static u8 *classic_end(struct drm_fpga_vga_line_test *test, u8 pixels[SIZE][SIZE])
{
	return &pixels[test->y2 - test->window_y][test->x2 - test->window_x];
}

/* The end pixel may be left out, but then always. The first test says whether it is. */
static void classic_judge(u32 *status, struct drm_fpga_vga_line_test *test)
{
	u8 *end = classic_end(test, test->expected);

	if (!*status) {
		*end = PAPER;
		*status = FPGA_VGA_LINES_TESTED | FPGA_VGA_LINES_RIGHT | FPGA_VGA_LINES_USED;
		if (!memcmp(test->expected, test->actual, sizeof(test->actual)))
			*status |= FPGA_VGA_LINES_OMIT_END;
	}

	*end = *status & FPGA_VGA_LINES_OMIT_END ? PAPER : INK;
	if (memcmp(test->expected, test->actual, sizeof(test->actual)))
		*status &= ~(FPGA_VGA_LINES_RIGHT | FPGA_VGA_LINES_USED);
	else
		test->flags = FPGA_VGA_LINE_TEST_PASSED;
}

/**
 * fpga_vga_classic_test_lines - find the line commands that can be trusted
 * @port: after fpga_vga_classic_detect(); its lines are filled in
 * @results: gets each test
 *
 * Return: 0, or -ETIMEDOUT if the port's last command never finished.
 */
int fpga_vga_classic_test_lines(struct classic_port *port,
				struct drm_fpga_vga_line_test results[CLASSIC_LINE_TESTS])
{
	unsigned int i;

	for (i = 0; i < CLASSIC_LINE_TESTS; i++) {
		classic_run_test(port, &results[i], classic_tests[i].kind, classic_tests[i].line);
		if (port->stuck)
			return -ETIMEDOUT;
		classic_judge(&port->lines[classic_tests[i].kind], &results[i]);
	}
	return 0;
}
