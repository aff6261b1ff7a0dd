// SPDX-License-Identifier: MIT
/*
 * Lets the driver drop sprites from a scene that is over the budget.
 *
 * Only the driver knows what a sprite costs, so the library lists the optional sprites in order of
 * importance, and the driver chooses among them.
 */
#include "sprite.h"

void vgactl_set_dropping(struct vgactl *vga, bool on)
{
	vga->sprites.dropping = on;
}

static struct slot *optional_slot(const struct sprites *sprites, unsigned int rank)
{
	return &sprites->slots[sprites->optional[rank].slot];
}

/* This is an insertion sort, because qsort() allocates and most priorities are equal. */
unsigned int vgl_list_optional(struct sprites *sprites)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < sprites->count; i++) {
		const struct slot *slot = &sprites->slots[i];
		unsigned int rank = count;

		if (!slot_is_known(slot) || !(slot->state.flags & FPGA_VGA_SPRITE_VISIBLE) ||
		    slot->priority == VGACTL_PRIORITY_KEEP)
			continue;
		for (; rank && optional_slot(sprites, rank - 1)->priority < slot->priority; rank--)
			sprites->optional[rank] = sprites->optional[rank - 1];
		sprites->optional[rank] = (struct drm_fpga_vga_optional){ .slot = i };
		count++;
	}
	return count;
}

int vgl_mark_dropped(struct vgactl *vga, unsigned int optional_count)
{
	const struct sprites *sprites = &vga->sprites;
	int dropped = 0;

	for (unsigned int rank = 0; rank < optional_count; rank++) {
		struct slot *slot = optional_slot(sprites, rank);

		if (sprites->optional[rank].status & FPGA_VGA_OPTIONAL_DROPPED) {
			slot->dropped = true;
			slot_change(vga, slot, FPGA_VGA_CHANGE_VISIBLE);
			dropped++;
		}
	}
	return dropped;
}
