/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_COMMAND_H
#define FPGA_VGA_COMMAND_H

#include "hw/regs.h"
#include "render/validate.h"

struct fpga_vga_command {
	u32 word[FVGA_CMD_WORDS];
};

struct fpga_vga_ring {
	struct fpga_vga_command *slots;
	u32 size;	/* in slots; a power of two */
	u32 tail;	/* slots written so far; wraps at 2^32 */
};

void fpga_vga_command_write_batch(struct fpga_vga_ring *ring, const struct fpga_vga_batch *batch,
				  u32 fence);

#endif
