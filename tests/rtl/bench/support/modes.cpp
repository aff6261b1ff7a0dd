// SPDX-License-Identifier: MIT
#include "modes.h"

/* The ends of the range are where a counter goes wrong, so they come up often. */
static uint32_t often_an_end(Random &random, int low, int high)
{
	return random.pick({ low, high, random.range(low, high), random.range(low, high) });
}

Mode random_mode(Random &random, uint32_t pixel_hz, uint32_t width, uint32_t htotal,
		 uint32_t height, uint32_t vtotal)
{
	Mode mode = {};

	mode.pixel_hz = pixel_hz;
	mode.hactive = width;
	mode.hsync_start = often_an_end(random, width, htotal - 1);
	mode.hsync_end = often_an_end(random, mode.hsync_start + 1, htotal);
	mode.htotal = htotal;
	mode.vactive = height;
	mode.vsync_start = often_an_end(random, height, vtotal - 1);
	mode.vsync_end = often_an_end(random, mode.vsync_start + 1, vtotal);
	mode.vtotal = vtotal;
	mode.hsync_positive = random.percent(50);
	mode.vsync_positive = random.percent(50);
	return mode;
}

uint64_t line_clocks(const Mode &mode)
{
	return (uint64_t(mode.htotal) * BUS_HZ + mode.pixel_hz - 1) / mode.pixel_hz;
}

uint64_t frame_clocks(const Mode &mode)
{
	return line_clocks(mode) * mode.vtotal;
}
