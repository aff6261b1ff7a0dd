/* SPDX-License-Identifier: MIT */
/*
 * The interface between the virtual board and a core plugin: a shared object
 * that stands for the logic in the FPGA and exports the symbol core_plugin.
 *
 * The host is the virtual board or a test program. It makes one call at a
 * time, though not always from the same thread. The plugin may use the host's
 * services only while it is inside one of those calls.
 *
 * Time is guest time, in nanoseconds since create(). It never goes back, and
 * only run() moves it. The host brackets every other call, but create() and
 * destroy(), with run(now): before, so that the core has caught up, and after,
 * to learn when the core next wants to run.
 */
#ifndef CORE_PLUGIN_H
#define CORE_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Changes whenever a plugin built with an older header would stop working. */
#define CORE_PLUGIN_ABI 1

/* From run(): nothing will happen until the host makes another call. */
#define CORE_TIME_NEVER UINT64_MAX

/* A sample of the video pins. The syncs are levels, whatever their polarity. */
#define CORE_PIN_RGB 0x00ffffffu /* 0xrrggbb; a narrow output is in the top bits of each */
#define CORE_PIN_DE (1u << 24)
#define CORE_PIN_HSYNC (1u << 25)
#define CORE_PIN_VSYNC (1u << 26)

/* A modeline: pixels and lines are counted from the first active one. */
struct core_timing {
	uint32_t pixel_hz;
	uint32_t hactive, hsync_start, hsync_end, htotal;
	uint32_t vactive, vsync_start, vsync_end, vtotal;
	bool hsync_positive, vsync_positive;
};

/* The host's services. Each takes @context as its first argument. */
struct core_host {
	void *context;

	/* System memory, by bus address. False is a bus error: nothing was moved. */
	bool (*mem_read)(void *context, uint64_t address, void *data, size_t size);
	bool (*mem_write)(void *context, uint64_t address, const void *data, size_t size);

	/* The level of the interrupt line, which starts low. */
	void (*set_irq)(void *context, bool level);

	/*
	 * Software broke the hardware's contract, or create() failed: show this line and fail the
	 * run. It does return; the plugin should then wind up the current call harmlessly.
	 */
	void (*fatal)(void *context, const char *message);

	/* Video out, for RTL: one sample for each pixel clock, in batches of any length. */
	void (*video_pins)(void *context, const uint32_t *samples, size_t count, uint32_t pixel_hz);

	/*
	 * Video out, for fast models: once a frame, after its last active line. @pixels is hactive
	 * x vactive values 0x00rrggbb, with no padding; NULL repeats the last frame's picture.
	 */
	void (*video_frame)(void *context, const struct core_timing *timing,
			    const uint32_t *pixels);

	/* The syncs have stopped. The next samples or frame bring the signal back. */
	void (*video_lost)(void *context);
};

/* The core is slower than real time: guest time must wait for it. */
#define CORE_PLUGIN_LOCK_STEP (1u << 0)

struct core_plugin {
	uint32_t abi; /* CORE_PLUGIN_ABI */
	uint32_t flags; /* CORE_PLUGIN_* */
	const char *device_tree; /* "core" asks for dts/virtual-core.dts, and so on */

	/*
	 * Returns a core just out of reset, with its pixel clock stopped; or calls fatal() and
	 * returns NULL. @options is "key=value,..." or "", from `--core NAME:OPTIONS`; an unknown
	 * key is an error. @host outlives the core.
	 */
	void *(*create)(const struct core_host *host, const char *options);
	void (*destroy)(void *core);

	/* A register access by the CPU. @size is 1, 2 or 4 bytes; @offset is under 0x1000. */
	uint32_t (*reg_read)(void *core, uint32_t offset, unsigned int size);
	void (*reg_write)(void *core, uint32_t offset, unsigned int size, uint32_t value);

	/* The pixel clock's rate from now on; 0 stops it. */
	void (*set_pixel_clock)(void *core, uint32_t hz);

	/*
	 * Advances the core to @now_ns, and returns the later time at which it next wants to be
	 * called, or CORE_TIME_NEVER. The call may come early, or late unless in lock step. A core
	 * that is already past @now_ns, because a register access took clocks, just answers.
	 */
	uint64_t (*run)(void *core, uint64_t now_ns);

	/*
	 * Optional. Applies "key=value,..." to the running core, for `board-ctl core OPTIONS` in
	 * the guest: this is how a test injects a fault. False if it does not know them.
	 */
	bool (*configure)(void *core, const char *options);
};

extern const struct core_plugin core_plugin __attribute__((visibility("default")));

/*
 * A plugin that is exact in time may export this too. It returns the bus clocks for which the
 * drawing engine has been busy, which `board-ctl counters` prints.
 */
uint64_t core_engine_clocks(void *core) __attribute__((visibility("default")));

#ifdef __cplusplus
}
#endif

#endif /* CORE_PLUGIN_H */
