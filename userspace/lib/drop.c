// SPDX-License-Identifier: MIT
/*
 * Chooses the sprites to leave out of a scene that is over the budget.
 *
 * Only the driver knows what each costs, and asking it again after every one would take many
 * frames. So a line's cost is shared out among its sprites by their widths, and enough go to
 * cover the excess. That share includes the background's, so it errs towards dropping too few,
 * and the commit then comes back for more.
 */
#include "sprite.h"

/* What a sprite costs however narrow it is, in pixels: a rough figure is enough. */
#define OVERHEAD_PIXELS 8

void vgactl_set_dropping(struct vgactl *vga, bool on)
{
	vga->sprites.dropping = on;
}

static uint32_t weight_on_line(const struct vgactl *vga, const struct slot *slot, int line)
{
	struct box box;

	if (!slot_is_known(slot) || slot->dropped || !vgl_sprite_extent(vga, &slot->state, &box) ||
	    line < box.top || line >= box.bottom)
		return 0;
	return box.right - box.left + OVERHEAD_PIXELS;
}

/* Measures every sprite; returns the sum. */
static uint32_t weigh(struct vgactl *vga, int line)
{
	uint32_t total = 0;

	for (unsigned int i = 0; i < vga->sprites.count; i++) {
		struct slot *slot = &vga->sprites.slots[i];

		slot->weight = weight_on_line(vga, slot, line);
		total += slot->weight;
	}
	return total;
}

static int32_t lowest_priority(const struct sprites *sprites)
{
	int32_t lowest = VGACTL_PRIORITY_KEEP;

	for (unsigned int i = 0; i < sprites->count; i++)
		if (sprites->slots[i].weight)
			lowest = MIN(lowest, sprites->slots[i].priority);
	return lowest;
}

bool vgl_drop_sprites(struct vgactl *vga, const struct drm_fpga_vga_commit *refused)
{
	struct sprites *sprites = &vga->sprites;
	bool dropped = false;
	int64_t excess;

	if (refused->worst_clocks <= refused->budget_clocks || !vgactl_screen(vga))
		return false;
	excess = refused->worst_clocks - refused->budget_clocks;
	excess = DIV_ROUND_UP(excess * weigh(vga, refused->worst_line), refused->worst_clocks);

	while (excess > 0) {
		int32_t priority = lowest_priority(sprites);

		if (priority == VGACTL_PRIORITY_KEEP)
			break;
		for (int i = sprites->count - 1; i >= 0 && excess > 0; i--) {
			struct slot *slot = &sprites->slots[i];

			if (!slot->weight || slot->priority != priority)
				continue;
			slot_change(vga, slot, FPGA_VGA_CHANGE_VISIBLE);
			slot->dropped = true;
			excess -= slot->weight;
			slot->weight = 0;
			dropped = true;
		}
	}
	return dropped;
}
