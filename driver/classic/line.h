/* SPDX-License-Identifier: GPL-2.0 */
/* Walks along a line one pixel at a time, through the same pixels that the core draws. */
#ifndef FPGA_VGA_CLASSIC_LINE_H
#define FPGA_VGA_CLASSIC_LINE_H

#include <linux/minmax.h>
#include <linux/types.h>

/* A line, which includes both of its end points. */
struct classic_line {
	s16 x1, y1, x2, y2;
};

struct classic_walk {
	int x, y;
	int left;		/* pixels, this one included */
	int step_x, step_y;
	int major, minor;
	int error;		/* the remainder of the rule's division */
	bool steep;
};

static inline struct classic_walk classic_walk_start(struct classic_line line)
{
	int dx = max(line.x2 - line.x1, line.x1 - line.x2);
	int dy = max(line.y2 - line.y1, line.y1 - line.y2);
	int major = max(dx, dy);

	return (struct classic_walk) {
		.x = line.x1,
		.y = line.y1,
		.left = major + 1,
		.step_x = line.x2 < line.x1 ? -1 : 1,
		.step_y = line.y2 < line.y1 ? -1 : 1,
		.major = major,
		.minor = min(dx, dy),
		.error = major,
		.steep = dy > dx,
	};
}

static inline void classic_walk_step(struct classic_walk *walk)
{
	bool aside;

	walk->error += 2 * walk->minor;
	aside = walk->error >= 2 * walk->major;
	if (aside)
		walk->error -= 2 * walk->major;
	if (aside || !walk->steep)
		walk->x += walk->step_x;
	if (aside || walk->steep)
		walk->y += walk->step_y;
	walk->left--;
}

#endif
