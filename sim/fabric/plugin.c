// SPDX-License-Identifier: MIT
/* The host's side of core_plugin.h. */
#include <dlfcn.h>

#include "board.h"

/* The core's bus masters reach the DDR memory, and no peripheral. */
static bool in_memory(uint64_t address, size_t size)
{
	return address <= board.memory_size && size <= board.memory_size - address;
}

static bool host_mem_read(void *context, uint64_t address, void *data, size_t size)
{
	return in_memory(address, size) && guard_allows(address, size, false) &&
	       board.qemu->mem_read(address, data, size);
}

static bool host_mem_write(void *context, uint64_t address, const void *data, size_t size)
{
	return in_memory(address, size) && guard_allows(address, size, true) &&
	       board.qemu->mem_write(address, data, size);
}

static void host_set_irq(void *context, bool level)
{
	if (level == board.irq)
		return;

	board.irq = level;
	board.interrupts += level;
	board.qemu->set_irq(0, level);
}

static void host_fatal(void *context, const char *message)
{
	board_fail("the core stopped the run at %.6f s: %s", board.now / 1e9, message);
}

static void host_video_pins(void *context, const uint32_t *samples, size_t count, uint32_t pixel_hz)
{
	output_send_pins(samples, count, pixel_hz);
}

static void host_video_frame(void *context, const struct core_timing *timing,
			     const uint32_t *pixels)
{
	monitor_feed_frame(board.monitor, timing, pixels);
}

static void host_video_lost(void *context)
{
	monitor_lose_signal(board.monitor);
}

static const struct core_host host = {
	.mem_read = host_mem_read,
	.mem_write = host_mem_write,
	.set_irq = host_set_irq,
	.fatal = host_fatal,
	.video_pins = host_video_pins,
	.video_frame = host_video_frame,
	.video_lost = host_video_lost,
};

/* sim/board has already checked the plugin's ABI. */
bool plugin_start(void)
{
	static void *library;

	library = dlopen(board_setting("FABRIC_PLUGIN"), RTLD_NOW);
	board.plugin = library ? dlsym(library, "core_plugin") : NULL;
	if (!board.plugin) {
		board_fail("%s", dlerror());
		return false;
	}

	board.engine_clocks = dlsym(library, "core_engine_clocks");
	board.core = board.plugin->create(&host, board_setting("FABRIC_PLUGIN_OPTIONS"));
	if (!board.core)
		board_fail("the core plugin did not start");
	return board.core;
}
