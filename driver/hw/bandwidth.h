/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_BUDGET_H
#define FPGA_VGA_BUDGET_H

#include "hw/descriptor.h"

/*
 * All results are bus clocks, and so is @latency. A line costs fpga_vga_budget_line()
 * plus fpga_vga_budget_record() for each record that covers it.
 */
u32 fpga_vga_budget_record(const struct fpga_vga_record *record, u32 latency);
u32 fpga_vga_budget_line(u32 records, u32 latency);

/* The most that an unscaled plane of this width can cost on a line, wherever it is. */
u32 fpga_vga_budget_plane(u32 width, u32 bytes_per_pixel, bool blended, u32 latency);

/* What a line may cost in a mode, with the reserve taken off. */
u32 fpga_vga_budget_limit(u32 bus_hz, u32 pixel_hz, u32 htotal);

/* The lines of vertical blanking that loading a scene of @records takes, at @limit a line. */
u32 fpga_vga_budget_blank_lines(u32 records, u32 latency, u32 limit);

#endif
