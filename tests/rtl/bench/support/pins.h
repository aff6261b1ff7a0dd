/* SPDX-License-Identifier: MIT */
#ifndef SUPPORT_PINS_H
#define SUPPORT_PINS_H

#include <vector>

#include "modes.h"

/* 0x00rrggbb, line after line. */
using Picture = std::vector<uint32_t>;

/* Fails, naming the first pixel that differs. */
void expect_picture(const Picture &found, const Picture &expected, uint32_t width);

/*
 * Holds every sample of the video pins against the manual's rule for a mode, from the write that
 * enables the display, and keeps the pictures. Unlike a monitor, it is told the mode, so it also
 * judges the first frame and modes without porches.
 */
class Pins
{
public:
	/* The first blanking may begin up to @start_delay pixel clocks from now. */
	Pins(const Mode &expected, uint64_t start_delay);

	void feed(const uint32_t *samples, size_t count);

	std::vector<Picture> frames;

private:
	void lock();
	void follow(uint32_t sample);
	uint32_t controls(uint32_t at_x, uint32_t at_y) const;

	Mode mode;
	uint64_t slack;
	bool locked = false;
	uint32_t x = 0, y = 0;
	std::vector<uint32_t> before_lock;
	Picture picture;
};

#endif
