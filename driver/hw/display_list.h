/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_TABLE_H
#define FPGA_VGA_TABLE_H

#include <linux/kref.h>

#include "base/gem.h"
#include "hw/descriptor.h"
#include "kms/sprites.h"

struct drm_display_mode;

/**
 * struct fpga_vga_table - a set of sprites as one size of screen shows them; never changes
 * @ref: its reference count
 * @sprites: the set, which keeps the images alive
 * @width: of the screen
 * @height: of the screen
 * @clocks: what the sprites cost on each line
 * @count: the sprites that are on the screen
 * @records: theirs, from the back
 */
struct fpga_vga_table {
	struct kref ref;
	struct fpga_vga_sprites *sprites;
	u32 width;
	u32 height;
	u32 *clocks;
	u32 count;
	struct fpga_vga_record records[];
};

/* Builds a slot's record for a size of screen. Returns false if none of it shows. */
static inline bool fpga_vga_table_record(struct fpga_vga_record *record,
					 const struct fpga_vga_slot *slot, u32 width, u32 height)
{
	return slot->sprite.flags & FPGA_VGA_SPRITE_VISIBLE &&
	       fpga_vga_record_build(record, &slot->sprite, fpga_vga_gem_address(slot->obj), width,
				     height);
}

int fpga_vga_table_update(struct fpga_vga_table **table, struct fpga_vga_sprites *sprites,
			  const struct drm_display_mode *mode, u32 latency);
struct fpga_vga_table *fpga_vga_table_get(struct fpga_vga_table *table);
void fpga_vga_table_put(struct fpga_vga_table *table);

#endif
