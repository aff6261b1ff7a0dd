/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_PAINT_H
#define FPGA_VGA_CLASSIC_PAINT_H

#include "render/validate.h"

/* The right and bottom edges lie just outside it. */
struct classic_box {
	int left, top, right, bottom;
};

bool fpga_vga_classic_op_box(const struct drm_fpga_vga_draw *args, const struct drm_fpga_vga_op *op,
			     struct classic_box *box);
void fpga_vga_classic_paint(const struct fpga_vga_batch *batch, const struct drm_fpga_vga_op *op,
			    u8 *target, const u8 *source);

#endif
