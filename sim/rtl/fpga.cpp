// SPDX-License-Identifier: MIT
#include "fpga.h"

#include <algorithm>

#include "hw/regs.h"

static const uint64_t CLOCK_NS = 10;
/* How far the guest may get ahead, and so how late an interrupt can be: 10 us. */
static const uint64_t STEP_CLOCKS = 1000;

Fpga::Fpga(const struct core_host &services, const CoreOptions &options)
	: host(services), core(*this, options)
{
	core.on_video = [this](const uint32_t *samples, size_t count, uint32_t pixel_hz) {
		host.video_pins(host.context, samples, count, pixel_hz);
	};
}

bool Fpga::read(uint32_t address, void *data, size_t size)
{
	return host.mem_read(host.context, address, data, size);
}

bool Fpga::write(uint32_t address, const void *data, size_t size)
{
	return host.mem_write(host.context, address, data, size);
}

void Fpga::wake()
{
	asleep = was_resting = false;
}

/* Two looks in a row must find it resting, so that the pixel side has had time to settle too. */
void Fpga::consider_sleep()
{
	bool drawing = core.read(FVGA_REG_DRAW_STATUS) & FVGA_DRAW_STATUS_BUSY;
	bool resting = !drawing && !(core.read(FVGA_REG_DISP_STATUS) & FVGA_DISP_STATUS_BUSY);

	if (drawing)
		engine_clocks += core.clocks() - last_look;
	last_look = core.clocks();
	asleep = resting && was_resting;
	was_resting = resting;
	next_look = core.clocks() + STEP_CLOCKS;
	if (!asleep)
		return;

	slept = missed_age();
	slept_in_frame = core.read(FVGA_REG_FRAME_COUNT);
	host.video_lost(host.context);
}

uint64_t Fpga::missed_age()
{
	return slept_in_frame && core.read(FVGA_REG_FRAME_COUNT) == slept_in_frame ? slept : 0;
}

uint32_t Fpga::read_register(uint32_t offset)
{
	uint64_t value = core.read(offset);

	if (offset == FVGA_REG_FRAME_AGE)
		value += missed_age();
	return std::min<uint64_t>(value, UINT32_MAX);
}

void Fpga::write_register(uint32_t offset, uint32_t value)
{
	wake();
	core.write(offset, value);
	/* The interrupt line follows its registers by a clock. */
	core.run(1);
}

void Fpga::set_pixel_clock(uint32_t hz)
{
	wake();
	core.set_pixel_clock(hz);
	if (!hz)
		host.video_lost(host.context);
}

uint64_t Fpga::run(uint64_t now_ns)
{
	uint64_t now = now_ns / CLOCK_NS;

	while (!asleep && core.clocks() < now) {
		if (core.clocks() >= next_look)
			consider_sleep();
		else
			core.run(std::min(now, next_look) - core.clocks());
	}
	if (core.clocks() < now) {
		slept += now - core.clocks();
		core.skip(now - core.clocks());
		last_look = now;
	}
	host.set_irq(host.context, core.irq());
	return asleep ? CORE_TIME_NEVER : (core.clocks() + STEP_CLOCKS) * CLOCK_NS;
}
