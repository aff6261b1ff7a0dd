// SPDX-License-Identifier: MIT
/* The Verilated core as a plugin. No exception gets past this file. */
#include <cstdio>
#include <optional>

#include "failure.h"
#include "fpga.h"
#include "options.h"

struct Plugin {
	const struct core_host &host;
	/* Empty once a check has failed, since the simulation cannot go on from there. */
	std::optional<Fpga> fpga;
};

template <typename Call> static void guarded(void *core, Call call)
{
	Plugin &plugin = *static_cast<Plugin *>(core);

	try {
		if (plugin.fpga)
			call(*plugin.fpga);
	} catch (const std::exception &failure) {
		plugin.host.fatal(plugin.host.context, failure.what());
		plugin.fpga.reset();
	}
}

static void *rtl_create(const struct core_host *host, const char *options)
{
	try {
		std::unique_ptr<Plugin> plugin(new Plugin{ *host });

		apply_options(plugin->fpga.emplace(*host, CoreOptions()).core, options);
		return plugin.release();
	} catch (const std::exception &failure) {
		host->fatal(host->context, failure.what());
		return nullptr;
	}
}

static void rtl_destroy(void *core)
{
	delete static_cast<Plugin *>(core);
}

static void check_access(uint32_t offset, unsigned int size)
{
	if (size != sizeof(uint32_t) || offset % size)
		fail("%u-byte access at register offset %#x: only whole aligned words are allowed",
		     size, offset);
}

static uint32_t rtl_reg_read(void *core, uint32_t offset, unsigned int size)
{
	uint32_t value = 0;

	guarded(core, [&](Fpga &fpga) {
		check_access(offset, size);
		value = fpga.read_register(offset);
	});
	return value;
}

static void rtl_reg_write(void *core, uint32_t offset, unsigned int size, uint32_t value)
{
	guarded(core, [&](Fpga &fpga) {
		check_access(offset, size);
		fpga.write_register(offset, value);
	});
}

static void rtl_set_pixel_clock(void *core, uint32_t hz)
{
	guarded(core, [&](Fpga &fpga) { fpga.set_pixel_clock(hz); });
}

static uint64_t rtl_run(void *core, uint64_t now_ns)
{
	uint64_t next_ns = CORE_TIME_NEVER;

	guarded(core, [&](Fpga &fpga) { next_ns = fpga.run(now_ns); });
	return next_ns;
}

static bool rtl_configure(void *core, const char *options)
{
	bool applied = false;

	guarded(core, [&](Fpga &fpga) {
		try {
			apply_options(fpga.core, options);
			applied = true;
		} catch (const Failure &failure) {
			fprintf(stderr, "%s\n", failure.what());
		}
	});
	return applied;
}

uint64_t core_engine_clocks(void *core)
{
	uint64_t clocks = 0;

	guarded(core, [&](Fpga &fpga) { clocks = fpga.engine_clocks; });
	return clocks;
}

const struct core_plugin core_plugin = {
	.abi = CORE_PLUGIN_ABI,
	.flags = CORE_PLUGIN_LOCK_STEP,
	.device_tree = "core",
	.create = rtl_create,
	.destroy = rtl_destroy,
	.reg_read = rtl_reg_read,
	.reg_write = rtl_reg_write,
	.set_pixel_clock = rtl_set_pixel_clock,
	.run = rtl_run,
	.configure = rtl_configure,
};
