// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: What to send to the classic controller
 *
 * The driver keeps the picture that it wants and a shadow of the one that the controller shows,
 * and sends the difference a row at a time. It sends runs where a line command can draw them,
 * and goes colour by colour to save register writes.
 *
 * Rows cannot find slanted or vertical lines, so drawing leaves hints. A hint is only
 * advice. It is sent if it brings the two pictures closer, it is entered in the shown
 * one like anything else, and the rows then put right whatever still differs.
 *
 * It is pure logic, and the tests compile it on the host too.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "classic/shadow.h"

/* A run draws over this many pixels that are right already in less time than a new command. */
#define MAX_GAP		16

/* The controller's memory could hold anything: all of the wanted picture is to be sent. */
void fpga_vga_classic_shadow_forget(struct classic_shadow *shadow)
{
	int x, y;

	for (y = 0; y < CLASSIC_HEIGHT; y++) {
		for (x = 0; x < CLASSIC_WIDTH; x++)
			shadow->shown[y][x] = ~shadow->wanted[y][x];
		shadow->dirty[y] = true;
	}
}

/**
 * fpga_vga_classic_hint_make - describe an operation as the screen sees it
 * @hint: the result
 * @clip: its clip rectangle
 * @op: the operation, whose target has the pitch and format of what is shown
 * @screen_x: the column of the screen that the target's pixel 0,0 is in
 * @screen_y: the row of the screen that it is in
 *
 * Return: false if the operation is nothing that a line command could help with.
 */
bool fpga_vga_classic_hint_make(struct classic_hint *hint, const struct classic_box *clip,
				const struct drm_fpga_vga_op *op, int screen_x, int screen_y)
{
	bool slanted = op->type == FPGA_VGA_OP_LINE && op->x != op->x2 && op->y != op->y2;
	struct classic_box box;

	if ((op->type != FPGA_VGA_OP_LINE && op->type != FPGA_VGA_OP_FILL) ||
	    !fpga_vga_classic_op_box(clip, op, &box))
		return false;

	box.left = max(box.left + screen_x, 0);
	box.top = max(box.top + screen_y, 0);
	box.right = min(box.right + screen_x, CLASSIC_WIDTH);
	box.bottom = min(box.bottom + screen_y, CLASSIC_HEIGHT);
	if (box.right <= box.left || box.bottom <= box.top + 1)
		return false;

	hint->pixel = op->color;
	hint->filled = !slanted;
	if (!slanted) {
		hint->line = (struct classic_line) { box.left, box.top, box.right - 1,
						     box.bottom - 1 };
		return true;
	}

	/* A shorter line would not go through the same pixels, so a clipped one is no use. */
	hint->line = (struct classic_line) { op->x + screen_x, op->y + screen_y,
					     op->x2 + screen_x, op->y2 + screen_y };
	return box.right - box.left == max(op->x2 - op->x, op->x - op->x2) + 1 &&
	       box.bottom - box.top == max(op->y2 - op->y, op->y - op->y2) + 1;
}

/* How many fewer pixels would be wrong after drawing this line. */
static int classic_line_gain(const struct classic_shadow *shadow, struct classic_line line,
			     u8 color)
{
	struct classic_walk walk;
	int gain = 0;

	for (walk = classic_walk_start(line); walk.left; classic_walk_step(&walk)) {
		u8 wanted = shadow->wanted[walk.y][walk.x];

		gain += (wanted == color) - (wanted == shadow->shown[walk.y][walk.x]);
	}
	return gain;
}

static void classic_try_line(struct classic_port *port, struct classic_shadow *shadow,
			     struct classic_line line, u8 color)
{
	int kind = fpga_vga_classic_line_kind(port, line);
	struct classic_walk walk;

	if (kind < 0 ||
	    classic_line_gain(shadow, line, color) * CLASSIC_PIXEL_COST <= CLASSIC_LINE_COST)
		return;

	fpga_vga_classic_line(port, kind, line, color);
	for (walk = classic_walk_start(line); walk.left; classic_walk_step(&walk)) {
		shadow->shown[walk.y][walk.x] = color;
		shadow->dirty[walk.y] = true;
	}
}

/* Returns the kind of line that draws runs, or a negative error. */
static int classic_run_kind(const struct classic_port *port)
{
	return fpga_vga_classic_line_kind(port, (struct classic_line) { .x2 = 1 });
}

void fpga_vga_classic_send_hint(struct classic_port *port, struct classic_shadow *shadow,
				const struct classic_hint *hint, u8 color)
{
	struct classic_line line = hint->line;

	if (!hint->filled) {
		classic_try_line(port, shadow, line, color);
		return;
	}

	/* A rectangle goes as columns, unless there would be fewer rows. */
	if (line.x2 - line.x1 >= line.y2 - line.y1 && classic_run_kind(port) >= 0)
		return;
	for (; line.x1 <= hint->line.x2; line.x1++) {
		line.x2 = line.x1;
		classic_try_line(port, shadow, line, color);
	}
}

/* Lists a row's runs from the right, which leaves each colour's chained from the left. */
static int classic_find_runs(struct classic_shadow *shadow, int y, bool lines)
{
	const u8 *wanted = shadow->wanted[y], *shown = shadow->shown[y];
	struct classic_run *run = NULL;
	int x, count = 0;

	for (x = CLASSIC_WIDTH - 1; x >= 0; x--) {
		if (run && (wanted[x] != wanted[run->last] || run->first - x > MAX_GAP))
			run = NULL;
		if (wanted[x] == shown[x])
			continue;

		if (!run || !lines) {
			run = &shadow->runs[count++];
			*run = (struct classic_run) { .last = x,
						      .next = shadow->first_run[wanted[x]] };
			shadow->first_run[wanted[x]] = count;
		}
		run->first = x;
	}
	return count;
}

static void classic_send_runs(struct classic_port *port, struct classic_shadow *shadow, int y,
			      u8 color, int kind)
{
	while (shadow->first_run[color]) {
		const struct classic_run *run = &shadow->runs[shadow->first_run[color] - 1];
		struct classic_line line = { run->first, y, run->last, y };

		if (run->last > run->first)
			fpga_vga_classic_line(port, kind, line, color);
		else
			fpga_vga_classic_put_pixel(port, run->first, y, color);
		shadow->first_run[color] = run->next;
	}
}

void fpga_vga_classic_send_row(struct classic_port *port, struct classic_shadow *shadow, int y)
{
	int kind = classic_run_kind(port), count;

	if (!shadow->dirty[y])
		return;
	shadow->dirty[y] = false;
	shadow->counted[y] = false;
	if (!memcmp(shadow->wanted[y], shadow->shown[y], CLASSIC_WIDTH))
		return;

	count = classic_find_runs(shadow, y, kind >= 0);
	while (count--)
		classic_send_runs(port, shadow, y, shadow->wanted[y][shadow->runs[count].last],
				  kind);
	memcpy(shadow->shown[y], shadow->wanted[y], CLASSIC_WIDTH);
}

static void classic_count_row(struct classic_shadow *shadow, int y)
{
	const u8 *shown = shadow->shown[y];
	int x;

	memset(shadow->used[y], 0, sizeof(shadow->used[y]));
	for (x = 0; x < CLASSIC_WIDTH; x++)
		shadow->used[y][shown[x] / 32] |= 1U << shown[x] % 32;
	shadow->counted[y] = true;
}

/* Returns an entry below @count that no shown pixel has, @preferred if possible, or -ENOSPC. */
int fpga_vga_classic_unused_entry(struct classic_shadow *shadow, u32 count, u8 preferred)
{
	u32 used[FPGA_VGA_PALETTE_SIZE / 32] = {}, i;
	int y;

	for (y = 0; y < CLASSIC_HEIGHT; y++) {
		if (!shadow->counted[y])
			classic_count_row(shadow, y);
		for (i = 0; i < count / 32; i++)
			used[i] |= shadow->used[y][i];
	}

	for (i = 0; i < count; i++) {
		u32 entry = (preferred + count - i) % count;

		if (!(used[entry / 32] >> entry % 32 & 1))
			return entry;
	}
	return -ENOSPC;
}
