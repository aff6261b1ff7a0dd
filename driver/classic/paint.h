/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_PAINT_H
#define FPGA_VGA_CLASSIC_PAINT_H

#include "base/batch.h"

/* A rectangle. The column @right and the row @bottom lie just outside it. */
struct classic_box {
	int left, top, right, bottom;
};

/**
 * struct classic_pen - what a batch's operations so far have chosen
 * @batch: a batch that has been validated
 * @target: the surface to draw on
 * @source: the surface to copy from
 * @clip: the clip rectangle
 */
struct classic_pen {
	const struct fpga_vga_batch *batch;
	const struct fpga_vga_surface *target, *source;
	struct classic_box clip;
};

u32 fpga_vga_classic_ops(void);
bool fpga_vga_classic_follow(struct classic_pen *pen, const struct drm_fpga_vga_op *op);
bool fpga_vga_classic_op_box(const struct classic_box *clip, const struct drm_fpga_vga_op *op,
			     struct classic_box *box);
void fpga_vga_classic_paint(const struct classic_pen *pen, const struct drm_fpga_vga_op *op);

#endif
