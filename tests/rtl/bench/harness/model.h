/* SPDX-License-Identifier: MIT */
#ifndef HARNESS_MODEL_H
#define HARNESS_MODEL_H

#include <string>

#include "core_plugin.h"
#include "screen.h"
#include "storage.h"

/*
 * The C model, loaded from $BUILD/plugins/model.so, on a memory of its own:
 *
 *	Ram copy = ram;
 *	Model model(copy);
 *
 * Its calls are named as Core's are, so a template can drive either. Where the model finds the
 * contract broken, the call throws Failure.
 */
class Model
{
public:
	explicit Model(Storage &contents, const char *options = "");
	Model(const Model &) = delete;
	Model &operator=(const Model &) = delete;
	~Model();

	void set_pixel_clock(uint32_t hz);
	uint32_t read(uint32_t offset);
	void write(uint32_t offset, uint32_t value);
	/* Time is in clocks of the nominal 100 MHz bus. */
	void run(uint64_t clocks);
	void wait_register(uint32_t offset, uint32_t mask, uint32_t value, uint64_t limit);

	bool irq() const
	{
		return irq_level;
	}

	Screen screen;

private:
	void connect_host();
	void catch_up();

	Storage &storage;
	const struct core_plugin *plugin;
	struct core_host host = {};
	void *core = nullptr;
	uint64_t now_ns = 0, wanted_ns = CORE_TIME_NEVER;
	bool irq_level = false;
	std::string complaint;
};

#endif
