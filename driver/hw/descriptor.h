/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_DESCRIPTOR_H
#define FPGA_VGA_DESCRIPTOR_H

#include <linux/types.h>

#include "hw/regs.h"

struct drm_fpga_vga_sprite;

/* What the compositor reads for one plane or sprite. The hardware's manual calls it a record. */
struct fpga_vga_descriptor {
	u32 word[FVGA_REC_WORDS];
};

static inline u32 fpga_vga_descriptor_field(const struct fpga_vga_descriptor *desc, u32 word,
					    u32 mask, u32 shift)
{
	return (desc->word[word] & mask) >> shift;
}

#define fpga_vga_descriptor_get(desc, field) \
	fpga_vga_descriptor_field(desc, FVGA_REC_##field##_WORD, FVGA_REC_##field, \
				  FVGA_REC_##field##_SHIFT)

/* Makes @to a copy of @from at a new position, where nothing of it is cut off. */
static inline void fpga_vga_descriptor_move(struct fpga_vga_descriptor *to,
					    const struct fpga_vga_descriptor *from, u32 x, u32 y)
{
	u32 x_word = (from->word[FVGA_REC_X_WORD] & ~FVGA_REC_X) | x << FVGA_REC_X_SHIFT;
	u32 y_word = (from->word[FVGA_REC_Y_WORD] & ~FVGA_REC_Y) | y << FVGA_REC_Y_SHIFT;

	*to = *from;
	to->word[FVGA_REC_X_WORD] = x_word;
	to->word[FVGA_REC_Y_WORD] = y_word;
}

bool fpga_vga_descriptor_build(struct fpga_vga_descriptor *desc,
			       const struct drm_fpga_vga_sprite *sprite, u32 base,
			       u32 screen_width, u32 screen_height);
void fpga_vga_descriptor_black(struct fpga_vga_descriptor *desc, u32 zeros, u32 screen_width,
			       u32 screen_height);

#endif
