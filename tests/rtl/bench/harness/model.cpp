// SPDX-License-Identifier: MIT
#include "model.h"

#include <algorithm>
#include <cstdlib>
#include <dlfcn.h>

#include "failure.h"

static const uint64_t CLOCK_NS = 10;
static const uint64_t POLL_INTERVAL = 256;

static const struct core_plugin *load_plugin()
{
	const char *build = getenv("BUILD");
	std::string path = std::string(build ? build : "build") + "/plugins/model.so";
	void *library = dlopen(path.c_str(), RTLD_NOW);
	const void *symbol = library ? dlsym(library, "core_plugin") : nullptr;

	if (!symbol)
		fail("%s", dlerror());
	return static_cast<const struct core_plugin *>(symbol);
}

static Model &model_of(void *context)
{
	return *static_cast<Model *>(context);
}

void Model::connect_host()
{
	host.context = this;
	host.mem_read = [](void *context, uint64_t address, void *data, size_t size) {
		return model_of(context).storage.read(address, data, size);
	};
	host.mem_write = [](void *context, uint64_t address, const void *data, size_t size) {
		return model_of(context).storage.write(address, data, size);
	};
	host.set_irq = [](void *context, bool level) { model_of(context).irq_level = level; };
	host.fatal = [](void *context, const char *message) {
		if (model_of(context).complaint.empty())
			model_of(context).complaint = message;
	};
	host.video_frame = [](void *context, const core_timing *timing, const uint32_t *pixels) {
		monitor_feed_frame(model_of(context).screen.monitor, timing, pixels);
	};
	host.video_lost = [](void *context) {
		monitor_lose_signal(model_of(context).screen.monitor);
	};
}

Model::Model(Storage &contents, const char *options) : storage(contents), plugin(load_plugin())
{
	connect_host();
	core = plugin->create(&host, options);
	if (!core)
		fail("model: %s", complaint.c_str());
}

Model::~Model()
{
	plugin->destroy(core);
}

void Model::catch_up()
{
	wanted_ns = plugin->run(core, now_ns);
	if (!complaint.empty())
		fail("model: %s", complaint.c_str());
}

void Model::set_pixel_clock(uint32_t hz)
{
	plugin->set_pixel_clock(core, hz);
	catch_up();
}

uint32_t Model::read(uint32_t offset)
{
	uint32_t value = plugin->reg_read(core, offset, sizeof(value));

	catch_up();
	return value;
}

void Model::write(uint32_t offset, uint32_t value)
{
	plugin->reg_write(core, offset, sizeof(value), value);
	catch_up();
}

void Model::run(uint64_t clocks)
{
	uint64_t end = now_ns + clocks * CLOCK_NS;

	while (now_ns < end) {
		now_ns = std::clamp(wanted_ns, now_ns + 1, end);
		catch_up();
	}
}

void Model::wait_register(uint32_t offset, uint32_t mask, uint32_t value, uint64_t limit)
{
	uint32_t found;

	for (uint64_t waited = 0; ((found = read(offset)) & mask) != value;
	     waited += POLL_INTERVAL) {
		if (waited > limit)
			fail("model: register %#x stays %#x; bits %#x should be %#x", offset, found,
			     mask, value);
		run(POLL_INTERVAL);
	}
}
