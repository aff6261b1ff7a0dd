/* SPDX-License-Identifier: MIT */
#ifndef RTL_FPGA_H
#define RTL_FPGA_H

#include "core.h"
#include "core_plugin.h"

/*
 * The Verilated core on the harness's memory, kept in step with guest time. While both the display
 * and the engine are at rest no state changes but FRAME_AGE, so the core sleeps: time passes
 * without being simulated, and FRAME_AGE is made up for when it is read.
 */
class Fpga : private Storage
{
public:
	Fpga(const struct core_host &services, const CoreOptions &options);

	uint32_t read_register(uint32_t offset);
	void write_register(uint32_t offset, uint32_t value);
	void set_pixel_clock(uint32_t hz);
	uint64_t run(uint64_t now_ns);

	const struct core_host &host;
	Core core;
	/* For how long the drawing engine has been busy, by a look every thousand clocks or so */
	uint64_t engine_clocks = 0;

private:
	bool read(uint32_t address, void *data, size_t size) override;
	bool write(uint32_t address, const void *data, size_t size) override;

	void wake();
	void consider_sleep();
	uint64_t missed_age();

	bool asleep = false, was_resting = false;
	uint64_t last_look = 0, next_look = 0;
	/* The clocks slept since FRAME_COUNT came to have this value. */
	uint64_t slept = 0;
	uint32_t slept_in_frame = 0;
};

#endif
