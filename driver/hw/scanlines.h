/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_LOAD_H
#define FPGA_VGA_LOAD_H

#include "base/backend.h"

struct drm_format_info;
struct fpga_vga_device;
struct fpga_vga_table;

/* What one plane or sprite costs on each of the lines from @top to before @bottom. */
struct fpga_vga_demand {
	u16 top;
	u16 bottom;
	u32 clocks;	/* 0 if it is not shown */
};

/* The costliest line of a picture, and the mode and planes that it was found for. */
struct fpga_vga_load {
	u32 line;
	u32 clocks;
	u32 budget;
	struct drm_display_mode mode;
	struct fpga_vga_demand planes[FPGA_VGA_PLANES];
};

void fpga_vga_load_demand(struct fpga_vga_device *fvga, const struct drm_format_info *format,
			  u32 width, u16 top, u16 bottom, struct fpga_vga_demand *demand);
s64 fpga_vga_load_room(struct fpga_vga_device *fvga, const struct fpga_vga_load *load, u32 sprites);
int fpga_vga_load_check(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
			const struct fpga_vga_demand *demands, const struct fpga_vga_table *table,
			struct fpga_vga_load *load);
int fpga_vga_load_check_plain(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
			      const struct drm_format_info *format,
			      const struct fpga_vga_table *table, struct fpga_vga_load *load);

#endif
