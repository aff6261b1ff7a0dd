// SPDX-License-Identifier: MIT
/* What each command does, and how long it takes. */
#include <stdlib.h>

#include "classic.h"

#define DECODE_CLOCKS 2
#define PIXEL_CLOCKS 2

struct line {
	int x, y, dx, dy;
	int pixels; /* that the build draws of it */
	enum line_build build;
};

static bool is_line(unsigned int command)
{
	return command >= CLASSIC_CMD_HLINE && command <= CLASSIC_CMD_LINE;
}

static bool on_screen(int x, int y)
{
	return x >= 0 && x < CLASSIC_WIDTH && y >= 0 && y < CLASSIC_HEIGHT;
}

static struct line line_of(const struct classic *classic)
{
	const struct options *options = &classic->options;
	unsigned int command = REGISTER(classic, COMMAND);
	struct line line = { .x = (int16_t)REGISTER(classic, X1),
			     .y = (int16_t)REGISTER(classic, Y1),
			     .build = options->slanted };

	line.dx = command == CLASSIC_CMD_VLINE ? 0 : (int16_t)REGISTER(classic, X2) - line.x;
	line.dy = command == CLASSIC_CMD_HLINE ? 0 : (int16_t)REGISTER(classic, Y2) - line.y;
	if (command != CLASSIC_CMD_LINE)
		line.build = command == CLASSIC_CMD_HLINE ? options->horizontal : options->vertical;
	else if ((!line.dx || !line.dy) && options->straight != LINE_SAME)
		line.build = options->straight;

	/* A loop that only counts up ends at once. */
	if (command != CLASSIC_CMD_LINE && line.dx + line.dy < 0 && !options->swap)
		line.dx = line.dy = 0;

	line.pixels = abs(line.dx) > abs(line.dy) ? abs(line.dx) : abs(line.dy);
	line.pixels += line.build != LINE_SHORT;
	if (line.build == LINE_NONE ||
	    (options->refuse &&
	     !(on_screen(line.x, line.y) && on_screen(line.x + line.dx, line.y + line.dy))))
		line.pixels = 0;
	return line;
}

/* The older generation's memory serves the beam alone while it is in the picture. */
static uint64_t after_drawing(const struct classic *classic, uint64_t clock, uint64_t work)
{
	const struct core_timing *timing = &classic->timing;

	if (classic->options.generation != DE2)
		return clock + work;

	while (work) {
		uint64_t x = clock % timing->htotal, y = clock / timing->htotal % timing->vtotal;
		uint64_t rest = timing->htotal - x;

		if (y < timing->vactive && x < timing->hactive) {
			clock += timing->hactive - x;
		} else {
			clock += rest < work ? rest : work;
			work -= rest < work ? rest : work;
		}
	}
	return clock;
}

static uint64_t in_sync(const struct core_timing *timing, uint64_t clock)
{
	uint64_t frame = timing->htotal * timing->vtotal, at = clock % frame;
	uint64_t start = timing->vsync_start * timing->htotal;

	if (at >= start && at < timing->vsync_end * timing->htotal)
		return clock;
	return clock + (start + frame - at) % frame;
}

uint64_t command_end(const struct classic *classic)
{
	unsigned int command = REGISTER(classic, COMMAND);
	uint64_t start = classic->clock + DECODE_CLOCKS;
	struct line line;

	if (command == CLASSIC_CMD_PALETTE)
		return in_sync(&classic->timing, start) + 1;
	if (!is_line(command))
		return after_drawing(classic, start, PIXEL_CLOCKS);

	line = line_of(classic);
	if (line.build == LINE_HANG)
		return CORE_TIME_NEVER;
	return after_drawing(classic, start, line.pixels) + 1;
}

static uint8_t *pixel_at(struct classic *classic, int x, int y)
{
	return &classic->memory[y & (MEMORY_HEIGHT - 1)][x & (MEMORY_WIDTH - 1)];
}

static uint8_t color_of(const struct classic *classic)
{
	return REGISTER(classic, COLOR) & (classic->options.generation == DE2 ? 0xff : 0x3f);
}

static void draw_line(struct classic *classic)
{
	struct line line = line_of(classic);
	bool steep = abs(line.dy) > abs(line.dx);
	int64_t major = abs(steep ? line.dy : line.dx), minor = abs(steep ? line.dx : line.dy);
	int x = line.x, y = line.y;

	for (int i = 0; i < line.pixels; i++) {
		int aside = 0;

		if (major)
			aside = (2 * minor * i + major - (line.build == LINE_TIES)) / (2 * major);
		x = line.x + (line.dx < 0 ? -1 : 1) * (steep ? aside : i);
		y = line.y + (line.dy < 0 ? -1 : 1) * (steep ? i : aside);
		/* The byte of a word is chosen by the counter, not by the column. */
		if (line.build == LINE_ZIGZAG)
			x ^= i & 1;
		*pixel_at(classic, x, y) = color_of(classic);
	}

	if (classic->options.clobber) {
		REGISTER(classic, X1) = x + 1;
		REGISTER(classic, Y1) = y + 1;
	}
}

void command_apply(struct classic *classic)
{
	uint16_t x = REGISTER(classic, X1), y = REGISTER(classic, Y1);

	switch (REGISTER(classic, COMMAND)) {
	case CLASSIC_CMD_GET_PIXEL:
		classic->result = *pixel_at(classic, x, y);
		return;
	case CLASSIC_CMD_PUT_PIXEL:
		*pixel_at(classic, x, y) = color_of(classic);
		break;
	case CLASSIC_CMD_PALETTE:
		classic->palette[color_of(classic)] = (x & 0xff) << 16 | y;
		break;
	default:
		draw_line(classic);
	}
	classic->changed = true;
}
