/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_RECORD_H
#define FPGA_VGA_RECORD_H

#include <linux/types.h>

#include "hw/regs.h"

struct drm_fpga_vga_sprite;

/* What the compositor reads for one plane or sprite. */
struct fpga_vga_record {
	u32 word[FVGA_REC_WORDS];
};

#define fpga_vga_record_get(record, field) \
	(((record)->word[FVGA_REC_##field##_WORD] & FVGA_REC_##field) >> FVGA_REC_##field##_SHIFT)

bool fpga_vga_record_build(struct fpga_vga_record *record, const struct drm_fpga_vga_sprite *sprite,
			   u32 base, u32 screen_width, u32 screen_height);
void fpga_vga_record_black(struct fpga_vga_record *record, u32 zeros, u32 screen_width,
			   u32 screen_height);

#endif
