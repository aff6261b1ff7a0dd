/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_VALIDATE_H
#define FPGA_VGA_VALIDATE_H

#include "base/batch.h"

bool fpga_vga_validate_copy(const struct fpga_vga_surface *target,
			    const struct fpga_vga_surface *source);
int fpga_vga_validate_batch(struct fpga_vga_batch *batch, u32 supported, u32 *bad_index);

#endif
