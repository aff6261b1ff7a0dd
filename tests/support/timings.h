/* SPDX-License-Identifier: MIT */
/*
 * The modes that Documentation/kms-and-fbdev.md lists, for tests in C and C++.
 *
 * Each macro hands one mode to the macro @as, which makes an initializer of it. The arguments are
 * the pixel clock in kHz, the four horizontal and four vertical counts of a modeline, and whether
 * the horizontal and the vertical sync are positive.
 */
#ifndef TIMINGS_H
#define TIMINGS_H

/* clang-format off */
#define TIMING_640X360(as)    as( 18018,  640,  664,  720,  800,  360,  363,  368,  376, 0, 1)
#define TIMING_640X480(as)    as( 25175,  640,  656,  752,  800,  480,  490,  492,  525, 0, 0)
#define TIMING_800X480(as)    as( 30000,  800,  825,  897,  993,  480,  484,  491,  503, 0, 0)
#define TIMING_800X480_50(as) as( 25000,  800,  825,  897,  987,  480,  486,  493,  505, 0, 0)
#define TIMING_800X600(as)    as( 40000,  800,  840,  968, 1056,  600,  601,  605,  628, 1, 1)
#define TIMING_1024X768(as)   as( 65000, 1024, 1048, 1184, 1344,  768,  771,  777,  806, 0, 0)
#define TIMING_1280X720(as)   as( 74250, 1280, 1390, 1430, 1650,  720,  725,  730,  750, 1, 1)
#define TIMING_1280X1024(as)  as(108000, 1280, 1328, 1440, 1688, 1024, 1025, 1028, 1066, 1, 1)
#define TIMING_1920X1080(as)  as(148500, 1920, 2008, 2052, 2200, 1080, 1084, 1089, 1125, 1, 1)

/* Makes the initializer of a struct core_timing. */
#define AS_CORE_TIMING(khz, ...) { 1000 * (khz), __VA_ARGS__ }
/* clang-format on */

#endif
