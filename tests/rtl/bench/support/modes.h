/* SPDX-License-Identifier: MIT */
#ifndef SUPPORT_MODES_H
#define SUPPORT_MODES_H

#include "core_plugin.h"
#include "random.h"

using Mode = struct core_timing;

const uint32_t BUS_HZ = 100000000;

/* clang-format off */
const Mode MODE_640X360    = {  18000000,  640,  664,  720,  800,  360,  363,  368,  376, false, true };
const Mode MODE_640X480    = {  25175000,  640,  656,  752,  800,  480,  490,  492,  525, false, false };
const Mode MODE_800X480    = {  30000000,  800,  825,  897,  993,  480,  484,  491,  503, false, false };
const Mode MODE_800X480_50 = {  25000000,  800,  825,  897,  987,  480,  486,  493,  505, false, false };
const Mode MODE_800X600    = {  40000000,  800,  840,  968, 1056,  600,  601,  605,  628, true, true };
const Mode MODE_1024X768   = {  65000000, 1024, 1048, 1184, 1344,  768,  771,  777,  806, false, false };
const Mode MODE_1280X720   = {  74250000, 1280, 1390, 1430, 1650,  720,  725,  730,  750, true, true };
const Mode MODE_1280X1024  = { 108000000, 1280, 1328, 1440, 1688, 1024, 1025, 1028, 1066, true, true };
const Mode MODE_1920X1080  = { 148500000, 1920, 2008, 2052, 2200, 1080, 1084, 1089, 1125, true, true };
/* clang-format on */

/* A mode with these sizes, and syncs of any polarity anywhere in its blanking. */
Mode random_mode(Random &random, uint32_t pixel_hz, uint32_t width, uint32_t htotal,
		 uint32_t height, uint32_t vtotal);

/* In bus clocks, rounded up. */
uint64_t line_clocks(const Mode &mode);
uint64_t frame_clocks(const Mode &mode);

#endif
