// SPDX-License-Identifier: MIT
/*
 * Keeps the tables of sprites' sheets in ordinary memory. Video memory is slow to read, and a shared
 * sprite's buffer is not kept open. Slots that share a buffer share its table.
 */
#include <stdlib.h>

#include "sheet/sheet.h"
#include "sprite.h"

static bool is_in_use(const struct sprites *sprites, uint64_t identity)
{
	for (unsigned int i = 0; i < sprites->count; i++)
		if (sprite_identity(&sprites->slots[i].state) == identity)
			return true;
	return false;
}

static void forget_unused(struct sprites *sprites)
{
	for (struct known_sheet **link = &sprites->sheets; *link;) {
		if (is_in_use(sprites, (*link)->identity))
			link = &(*link)->next;
		else
			vgl_forget_sheet(link);
	}
}

static struct vgactl_sheet *read_table(struct vgactl *vga, const struct slot *slot)
{
	const struct drm_fpga_vga_surface *image = &slot->state.image;
	struct buffer *buffer = vgl_slot_open(vga, slot);
	struct vgactl_sheet *sheet = NULL;

	if (buffer && !vgl_buffer_mmap(buffer)) {
		sheet = vgl_table_read(buffer->map, image->offset, image->width, image->height);
		if (!sheet)
			vgl_set_error(errno, "sprite %d: %s", slot->state.slot, vgactl_error());
	}
	vgl_buffer_put(buffer);
	return sheet;
}

const struct vgactl_sheet *vgl_slot_table(struct vgactl *vga, const struct slot *slot)
{
	uint64_t identity = sprite_identity(&slot->state);
	struct sprites *sprites = &vga->sprites;
	struct known_sheet *known;

	for (known = sprites->sheets; known; known = known->next)
		if (known->identity == identity)
			return known->sheet;

	forget_unused(sprites);
	known = vgl_alloc(1, sizeof(*known));
	if (!known || !(known->sheet = read_table(vga, slot))) {
		free(known);
		return NULL;
	}
	known->identity = identity;
	known->next = sprites->sheets;
	sprites->sheets = known;
	return known->sheet;
}
