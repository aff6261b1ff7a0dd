/* SPDX-License-Identifier: MIT */
#ifndef SUPPORT_MODES_H
#define SUPPORT_MODES_H

#include "../../../support/timings.h"
#include "core_plugin.h"
#include "random.h"

using Mode = struct core_timing;

const uint32_t BUS_HZ = 100000000;

const Mode MODE_640X360 = TIMING_640X360(AS_CORE_TIMING);
const Mode MODE_640X480 = TIMING_640X480(AS_CORE_TIMING);
const Mode MODE_800X480 = TIMING_800X480(AS_CORE_TIMING);
const Mode MODE_800X480_50 = TIMING_800X480_50(AS_CORE_TIMING);
const Mode MODE_800X600 = TIMING_800X600(AS_CORE_TIMING);
const Mode MODE_1024X768 = TIMING_1024X768(AS_CORE_TIMING);
const Mode MODE_1280X720 = TIMING_1280X720(AS_CORE_TIMING);
const Mode MODE_1280X1024 = TIMING_1280X1024(AS_CORE_TIMING);
const Mode MODE_1920X1080 = TIMING_1920X1080(AS_CORE_TIMING);

/* A mode with these sizes, and syncs of any polarity anywhere in its blanking. */
Mode random_mode(Random &random, uint32_t pixel_hz, uint32_t width, uint32_t htotal,
		 uint32_t height, uint32_t vtotal);

/* In bus clocks, rounded up. */
uint64_t line_clocks(const Mode &mode);
uint64_t frame_clocks(const Mode &mode);

#endif
