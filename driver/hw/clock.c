// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The pixel clock
 *
 * A mode is possible if the clock lands within 1 % of it. That has to be known
 * while another mode is showing, but for a running clock with CLK_SET_RATE_GATE,
 * clk_round_rate() only repeats the current rate. So the clock is sampled at
 * probe, closely enough for every rate in its range to be within 1 % of a sample.
 */

#include <linux/clk.h>
#include <linux/device.h>
#include <linux/math.h>

#include "hw/clock.h"

#define LOWEST_SAMPLE_HZ	5000000
#define SET_RATE_TRIES		19	/* in steps of 0.1 %, to either side */

static bool fpga_vga_clock_near(long hz, long wanted)
{
	return hz > 0 && abs(hz - wanted) <= wanted / 100;
}

int fpga_vga_clock_init(struct fpga_vga_clock *clock, struct device *dev, u32 max_khz)
{
	long hz, max_hz = max_khz * 1000L;

	clock->clk = devm_clk_get(dev, "pixel");
	if (IS_ERR(clock->clk))
		return dev_err_probe(dev, PTR_ERR(clock->clk),
				     "no clock named \"pixel\": check clocks, clock-names and the clock's driver\n");

	/* Steps of 1.8 %, from the top so that the highest rate is a sample. */
	for (hz = max_hz; hz >= LOWEST_SAMPLE_HZ && clock->count < ARRAY_SIZE(clock->rates);
	     hz -= hz / 56) {
		long rate = clk_round_rate(clock->clk, hz);

		if (rate > 0 && rate <= U32_MAX / 2)
			clock->rates[clock->count++] = rate;
	}
	return 0;
}

/* Returns a rate to ask for so as to get near @khz, or 0. */
static long fpga_vga_clock_choose(const struct fpga_vga_clock *clock, u32 khz)
{
	long hz = khz * 1000L;
	unsigned int i;

	if (fpga_vga_clock_near(clk_round_rate(clock->clk, hz), hz))
		return hz;

	for (i = 0; i < clock->count; i++)
		if (fpga_vga_clock_near(clock->rates[i], hz))
			return clock->rates[i];
	return 0;
}

bool fpga_vga_clock_can_make(const struct fpga_vga_clock *clock, u32 khz)
{
	return fpga_vga_clock_choose(clock, khz);
}

/*
 * Returns the rate in the range that is nearest to @khz, or 0. Only the samples count, so
 * that the answer does not depend on whether the clock is running.
 */
u32 fpga_vga_clock_nearest(const struct fpga_vga_clock *clock, u32 min_khz, u32 khz, u32 max_khz)
{
	u32 nearest = 0, least = U32_MAX;
	unsigned int i;

	for (i = 0; i < clock->count; i++) {
		u32 rate = DIV_ROUND_CLOSEST(clock->rates[i], 1000);
		u32 distance = max(rate, khz) - min(rate, khz);

		if (rate >= min_khz && rate <= max_khz && distance < least) {
			least = distance;
			nearest = rate;
		}
	}
	return nearest;
}

/*
 * Returns the rate that it runs at. A clock's driver can promise a rate and then miss it,
 * as axi-clkgen does with its two largest dividers, so the rates beside it are tried too.
 */
long fpga_vga_clock_start(const struct fpga_vga_clock *clock, u32 khz)
{
	long chosen = fpga_vga_clock_choose(clock, khz), hz;
	int try, ret;

	for (try = 1; chosen && try <= SET_RATE_TRIES; try++) {
		ret = clk_set_rate(clock->clk, chosen + (try % 2 ? -try : try) / 2 * (long)khz);
		if (ret)
			return ret;

		hz = clk_get_rate(clock->clk);
		if (fpga_vga_clock_near(hz, khz * 1000L))
			return clk_prepare_enable(clock->clk) ?: hz;
	}
	return -ERANGE;
}

void fpga_vga_clock_stop(const struct fpga_vga_clock *clock)
{
	clk_disable_unprepare(clock->clk);
}
