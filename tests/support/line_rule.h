/* SPDX-License-Identifier: MIT */
/* The manual's rule for the pixels of a line, in a form that both C and C++ can include. */
#ifndef LINE_RULE_H
#define LINE_RULE_H

#include <stdint.h>
#include <stdlib.h>

struct line_point {
	int32_t x, y;
};

/* The number of steps from one end to the other. The line has one pixel more than that. */
static inline int32_t line_rule_steps(struct line_point from, struct line_point to)
{
	int32_t dx = abs(to.x - from.x), dy = abs(to.y - from.y);

	return dx > dy ? dx : dy;
}

/* The pixel at @step. In each direction it is the nearest, and a tie goes away from @from. */
static inline struct line_point line_rule_pixel(struct line_point from, struct line_point to,
						int32_t step)
{
	int32_t dx = abs(to.x - from.x), dy = abs(to.y - from.y);
	int64_t major = dx > dy ? dx : dy, minor = dx > dy ? dy : dx;
	int32_t aside = major ? (2 * minor * step + major) / (2 * major) : 0;

	from.x += (to.x < from.x ? -1 : 1) * (dx > dy ? step : aside);
	from.y += (to.y < from.y ? -1 : 1) * (dx > dy ? aside : step);
	return from;
}

#endif
