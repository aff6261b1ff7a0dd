/* SPDX-License-Identifier: MIT */
#ifndef HARNESS_SCREEN_H
#define HARNESS_SCREEN_H

#include "core.h"
#include "monitor.h"

/* A monitor, for as long as this object lives. */
class Screen
{
public:
	Screen();
	/* Plugs it into the video pins. It must outlive the core's last clock. */
	explicit Screen(Core &core);
	Screen(const Screen &) = delete;
	Screen &operator=(const Screen &) = delete;
	~Screen();

	const struct monitor_status &status() const;
	/* The last whole frame; fails if there is none. */
	const struct monitor_frame &frame() const;
	/* Fails, naming the first difference, unless the last frames have the same picture. */
	void expect_equal(const Screen &expected) const;

	struct monitor *const monitor;
};

#endif
