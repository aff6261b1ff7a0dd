/* SPDX-License-Identifier: MIT */
/* A model of the classic controller, in any of the builds that people have. */
#ifndef CLASSIC_H
#define CLASSIC_H

#include "core_plugin.h"
#include "classic/regs.h"

#define MEMORY_WIDTH 1024
#define MEMORY_HEIGHT 512

enum generation {
	DE1_SOC,
	DE2
};

enum line_build {
	LINE_RIGHT,
	LINE_NONE,
	LINE_SHORT,
	LINE_ZIGZAG,
	LINE_TIES,
	LINE_HANG,
	LINE_SAME
};

/* Documentation/classic-hardware.md describes each of these. */
struct options {
	unsigned int generation;
	unsigned int horizontal, vertical, slanted, straight; /* enum line_build */
	unsigned int swap, clobber, refuse, edge;
	unsigned int stuck, reset;
};

struct classic {
	const struct core_host *host;
	struct options options;
	struct core_timing timing;
	uint64_t clock; /* pixel clocks so far; reads can put it ahead of the host's time */
	uint64_t next_frame; /* the clock at which the next picture is complete */

	uint16_t registers[CLASSIC_REG_END / 2];
	uint8_t result;
	bool busy;
	uint64_t started, done; /* clocks of the command that runs */

	bool changed; /* since the last frame */
	uint32_t palette[256];
	uint8_t memory[MEMORY_HEIGHT][MEMORY_WIDTH];
	uint32_t frame[(CLASSIC_HEIGHT + 1) * (CLASSIC_WIDTH + 1)];
};

#define REGISTER(classic, name) ((classic)->registers[CLASSIC_REG_##name / 2])

/* Applies all of "key=value,...", or none of it and says why in @error. */
bool options_parse(struct options *options, const char *text, char *error, size_t error_size);

/* The clock at which the command in the registers would finish, or CORE_TIME_NEVER. */
uint64_t command_end(const struct classic *classic);
void command_apply(struct classic *classic);

#endif
