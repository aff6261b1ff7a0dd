// SPDX-License-Identifier: MIT
/* The plugin's entry points: the registers, and the passing of time. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "classic.h"

#define STALE_CLOCKS 2 /* from a command until idle falls */
#define READ_CLOCKS 2 /* no bus answers sooner */

static const struct core_timing timings[] = {
	[DE1_SOC] = { 30000000, 800, 825, 897, 993, 480, 484, 491, 503, false, false },
	[DE2] = { 25000000, 800, 825, 897, 987, 480, 486, 493, 505, false, false },
};

static struct core_timing timing_of(const struct options *options)
{
	struct core_timing timing = timings[options->generation];

	timing.hactive += options->edge;
	timing.vactive += options->edge;
	return timing;
}

static __attribute__((format(printf, 2, 3))) void report(const struct classic *classic,
							 const char *format, ...)
{
	char message[160];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	classic->host->fatal(classic->host->context, message);
}

static void reset(struct classic *classic)
{
	static const uint32_t first_colors[] = { 0x000000, 0xffffff, 0xff0000, 0x00ff00,
						 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff };

	memset(classic->registers, 0, sizeof(classic->registers));
	memset(classic->palette, 0, sizeof(classic->palette));
	memcpy(classic->palette, first_colors, sizeof(first_colors));
	classic->busy = false;
	classic->changed = true;
	classic->options.reset = 0;
}

static void *classic_create(const struct core_host *host, const char *text)
{
	struct options options = { .straight = LINE_SAME };
	struct classic *classic;
	unsigned int seed = 1;
	char error[160];

	if (!options_parse(&options, text, error, sizeof(error))) {
		host->fatal(host->context, error);
		return NULL;
	}
	classic = calloc(1, sizeof(*classic));
	if (!classic) {
		host->fatal(host->context, "no memory for the classic model");
		return NULL;
	}
	classic->host = host;
	classic->options = options;
	classic->timing = timing_of(&options);
	classic->next_frame = classic->timing.htotal * classic->timing.vactive;
	reset(classic);

	/* Nothing clears the memory, so the last user's picture is still there. */
	for (int y = 0; y < MEMORY_HEIGHT; y++)
		for (int x = 0; x < MEMORY_WIDTH; x++)
			classic->memory[y][x] = rand_r(&seed) % 8;
	return classic;
}

static void send_frame(struct classic *classic)
{
	uint32_t *pixel = classic->frame;

	for (uint32_t y = 0; classic->changed && y < classic->timing.vactive; y++)
		for (uint32_t x = 0; x < classic->timing.hactive; x++)
			*pixel++ = classic->palette[classic->memory[y][x]];
	classic->host->video_frame(classic->host->context, &classic->timing,
				   classic->changed ? classic->frame : NULL);
	classic->changed = false;
}

static void finish_command(struct classic *classic, uint64_t clock)
{
	if (classic->busy && classic->done <= clock && !classic->options.stuck) {
		command_apply(classic);
		classic->busy = false;
	}
}

static void advance(struct classic *classic, uint64_t clock)
{
	for (; classic->next_frame <= clock;
	     classic->next_frame += classic->timing.htotal * classic->timing.vtotal) {
		finish_command(classic, classic->next_frame);
		send_frame(classic);
	}
	if (clock > classic->clock)
		classic->clock = clock;
	finish_command(classic, classic->clock);
}

static uint64_t classic_run(void *core, uint64_t now_ns)
{
	struct classic *classic = core;
	uint64_t mhz = classic->timing.pixel_hz / 1000000;

	advance(classic, now_ns * mhz / 1000);
	return (classic->next_frame * 1000 + mhz - 1) / mhz;
}

static bool check_access(const struct classic *classic, uint32_t offset, unsigned int size)
{
	if (size != sizeof(uint16_t) || offset % size)
		report(classic, "%u-byte access at %#x: the classic controller takes 16 bits only",
		       size, offset);
	else if (offset >= CLASSIC_REG_END ||
		 (offset > CLASSIC_REG_Y2 && offset < CLASSIC_REG_COLOR))
		report(classic, "the classic controller has no register at %#x", offset);
	else
		return true;
	return false;
}

static uint32_t classic_read(void *core, uint32_t offset, unsigned int size)
{
	struct classic *classic = core;
	bool busy = classic->busy && classic->clock >= classic->started + STALE_CLOCKS;
	uint32_t value = 0;

	if (!check_access(classic, offset, size))
		return 0;
	if (offset == CLASSIC_REG_COMMAND)
		value = busy || classic->options.stuck ? 0 : CLASSIC_STATUS_IDLE;
	else if (offset == CLASSIC_REG_COLOR)
		value = classic->result;
	else
		report(classic, "the classic controller's register %#x cannot be read", offset);

	advance(classic, classic->clock + READ_CLOCKS);
	return value;
}

static bool is_command(uint32_t code)
{
	return (code >= CLASSIC_CMD_HLINE && code <= CLASSIC_CMD_LINE) ||
	       code == CLASSIC_CMD_PUT_PIXEL || code == CLASSIC_CMD_GET_PIXEL ||
	       code == CLASSIC_CMD_PALETTE;
}

static void classic_write(void *core, uint32_t offset, unsigned int size, uint32_t value)
{
	struct classic *classic = core;

	if (!check_access(classic, offset, size))
		return;
	if (classic->busy) {
		report(classic, "write to register %#x while command %#x is busy", offset,
		       REGISTER(classic, COMMAND));
		return;
	}
	if (offset == CLASSIC_REG_COMMAND && !is_command(value)) {
		report(classic, "command %#x means different things in different builds", value);
		return;
	}

	classic->registers[offset / 2] = value;
	if (offset == CLASSIC_REG_COMMAND) {
		classic->busy = true;
		classic->started = classic->clock;
		classic->done = command_end(classic);
	}
}

/* It has a clock of its own. */
static void classic_set_pixel_clock(void *core, uint32_t hz)
{
}

static bool classic_configure(void *core, const char *text)
{
	struct classic *classic = core;
	struct options options = classic->options;
	char error[160];

	if (!options_parse(&options, text, error, sizeof(error)))
		return false;

	/* Another generation is another bitstream. */
	if (options.generation != classic->options.generation) {
		uint64_t old_hz = classic->timing.pixel_hz / 1000000, frame;

		classic->timing = timing_of(&options);
		classic->clock = classic->clock * (classic->timing.pixel_hz / 1000000) / old_hz;
		frame = classic->timing.htotal * classic->timing.vtotal;
		classic->next_frame = (classic->clock / frame + 1) * frame +
				      classic->timing.htotal * classic->timing.vactive;
		memset(classic->memory, 1, sizeof(classic->memory));
		options.reset = 1;
	}
	classic->options = options;
	classic->timing = timing_of(&options);
	classic->changed = true;
	if (options.reset)
		reset(classic);
	return true;
}

const struct core_plugin core_plugin = {
	.abi = CORE_PLUGIN_ABI,
	.device_tree = "classic",
	.create = classic_create,
	.destroy = free,
	.reg_read = classic_read,
	.reg_write = classic_write,
	.set_pixel_clock = classic_set_pixel_clock,
	.run = classic_run,
	.configure = classic_configure,
};
