// SPDX-License-Identifier: MIT
#include "screen.h"

#include "failure.h"

Screen::Screen() : monitor(monitor_create())
{
	if (!monitor)
		fail("no memory for a monitor");
}

Screen::Screen(Core &core) : Screen()
{
	core.on_video = [this](const uint32_t *samples, size_t count, uint32_t pixel_hz) {
		monitor_feed_pins(monitor, samples, count, pixel_hz);
	};
}

Screen::~Screen()
{
	monitor_destroy(monitor);
}

const struct monitor_status &Screen::status() const
{
	return *monitor_status(monitor);
}

const struct monitor_frame &Screen::frame() const
{
	if (!monitor_last_frame(monitor))
		fail("the monitor has seen no whole frame");
	return *monitor_last_frame(monitor);
}

void Screen::expect_equal(const Screen &expected) const
{
	const struct monitor_frame &mine = frame(), &theirs = expected.frame();
	uint32_t width = mine.timing.hactive, height = mine.timing.vactive;

	if (width != theirs.timing.hactive || height != theirs.timing.vactive)
		fail("the picture is %ux%u, expected %ux%u", width, height, theirs.timing.hactive,
		     theirs.timing.vactive);
	for (uint32_t i = 0; i < width * height; i++)
		if (mine.pixels[i] != theirs.pixels[i])
			fail("pixel %u,%u is %06x, expected %06x", i % width, i / width,
			     mine.pixels[i], theirs.pixels[i]);
}
