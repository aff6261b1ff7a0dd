// SPDX-License-Identifier: MIT
#include "pins.h"

#include "failure.h"

/* For so many pixel clocks, the pins may still show what came before the start. */
static const size_t SETTLING = 16;

void expect_picture(const Picture &found, const Picture &expected, uint32_t width)
{
	if (found.size() != expected.size())
		fail("the picture has %zu pixels, expected %zu", found.size(), expected.size());
	for (size_t i = 0; i < found.size(); i++)
		if (found[i] != expected[i])
			fail("pixel %zu,%zu is %06x, expected %06x", i % width, i / width, found[i],
			     expected[i]);
}

Pins::Pins(const Mode &expected, uint64_t start_delay) : mode(expected), slack(start_delay)
{
}

uint32_t Pins::controls(uint32_t at_x, uint32_t at_y) const
{
	/* For vertical sync, a line begins with the horizontal pulse before it. */
	uint32_t sync_line = at_y + (at_x >= mode.hsync_start);
	bool hsync = at_x >= mode.hsync_start && at_x < mode.hsync_end;
	bool vsync = sync_line >= mode.vsync_start && sync_line < mode.vsync_end;

	return (at_x < mode.hactive && at_y < mode.vactive ? CORE_PIN_DE : 0) |
	       (hsync == mode.hsync_positive ? CORE_PIN_HSYNC : 0) |
	       (vsync == mode.vsync_positive ? CORE_PIN_VSYNC : 0);
}

void Pins::follow(uint32_t sample)
{
	uint32_t expected = controls(x, y);

	if (expected & CORE_PIN_DE) {
		picture.push_back(sample & CORE_PIN_RGB);
		sample &= ~CORE_PIN_RGB;
	}
	if (sample != expected)
		fail("at %u,%u of frame %zu the pins are %#x, expected %#x", x, y, frames.size(),
		     sample, expected);
	if (picture.size() == mode.hactive * mode.vactive) {
		frames.push_back(std::move(picture));
		picture.clear();
	}
	if (++x == mode.htotal) {
		x = 0;
		y = (y + 1) % mode.vtotal;
	}
}

/* The first visible pixel has come, which tells where the blanking before it began. */
void Pins::lock()
{
	size_t blanking = (mode.vtotal - mode.vactive) * mode.htotal;

	if (before_lock.size() < blanking)
		fail("the first blanking lasted %zu pixel clocks, not %zu", before_lock.size(),
		     blanking);
	locked = true;
	y = mode.vactive;
	for (size_t i = before_lock.size() - blanking; i < before_lock.size(); i++)
		follow(before_lock[i]);
}

void Pins::feed(const uint32_t *samples, size_t count)
{
	for (const uint32_t *sample = samples; sample < samples + count; sample++) {
		if (!locked && *sample & CORE_PIN_DE && before_lock.size() >= SETTLING)
			lock();
		if (locked)
			follow(*sample);
		else if (before_lock.size() < (mode.vtotal - mode.vactive) * mode.htotal + slack)
			before_lock.push_back(*sample);
		else
			fail("no visible pixel in %zu pixel clocks", before_lock.size());
	}
}
