/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_BANDWIDTH_H
#define FPGA_VGA_BANDWIDTH_H

#include "hw/descriptor.h"

/*
 * All results are bus clocks, and so is @latency. A scanline costs fpga_vga_bandwidth_scanline()
 * plus fpga_vga_bandwidth_descriptor() for each descriptor that covers it.
 */
u32 fpga_vga_bandwidth_descriptor(const struct fpga_vga_descriptor *desc, u32 latency);
u32 fpga_vga_bandwidth_scanline(u32 descriptors, u32 latency);

/* The most that an unscaled plane of this width can cost on a scanline, wherever it is. */
u32 fpga_vga_bandwidth_plane(u32 width, u32 bytes_per_pixel, bool blended, u32 latency);

/* What a scanline may cost in a mode, after keeping 10 % in reserve. */
u32 fpga_vga_bandwidth_limit(u32 bus_hz, u32 pixel_hz, u32 htotal);

/* The scanlines of vertical blanking that loading a scene of @descriptors takes, at @limit each. */
u32 fpga_vga_bandwidth_blank_lines(u32 descriptors, u32 latency, u32 limit);

#endif
