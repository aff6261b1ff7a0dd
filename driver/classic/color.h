/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_COLOR_H
#define FPGA_VGA_CLASSIC_COLOR_H

#include <linux/types.h>

#include <drm/fpga_vga_drm.h>

/**
 * struct classic_colors - turns pixels into the controller's palette indices
 * @count: entries that the controller has
 * @palette: each 0x00rrggbb
 * @index: for each C8 pixel
 * @cells: for each RGB565 value, its index and what is known about it
 */
struct classic_colors {
	u32 count;
	u32 palette[FPGA_VGA_PALETTE_SIZE];
	u8 index[FPGA_VGA_PALETTE_SIZE];
	u16 cells[1 << 16];
};

/* The colours that the colour bars need at the start of the palette. */
#define CLASSIC_BAR_COLORS	8
extern const u32 fpga_vga_classic_bar_colors[CLASSIC_BAR_COLORS];

bool fpga_vga_classic_colors_set(struct classic_colors *colors, const u32 *palette, u32 count,
				 u32 format);
u8 fpga_vga_classic_reduce(struct classic_colors *colors, u32 format, u32 pixel);
void fpga_vga_classic_reduce_row(struct classic_colors *colors, u32 format, const void *from,
				 u8 *to);
void fpga_vga_classic_bars_row(int y, u8 *to);

#endif
