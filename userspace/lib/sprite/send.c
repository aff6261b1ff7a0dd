// SPDX-License-Identifier: MIT
/* Builds the array of pending sprite changes, and sends it. */
#include <xf86drm.h>

#include "sprite.h"

/* Most changes are moves, and the driver ignores the members that a change does not name. */
static inline void fill_record(struct drm_fpga_vga_sprite *record,
			       const struct drm_fpga_vga_sprite *state)
{
	if (state->change != FPGA_VGA_CHANGE_POSITION) {
		*record = *state;
		return;
	}
	record->slot = state->slot;
	record->change = state->change;
	record->x = state->x;
	record->y = state->y;
	record->flags = state->flags;
}

int vgl_commit_send(struct vgactl *vga, struct drm_fpga_vga_commit *request,
		    struct drm_fpga_vga_commit2 *extended)
{
	const struct palette *palette = &vga->palette;
	const struct sprites *sprites = &vga->sprites;
	int ret;

	for (unsigned int i = 0; i < sprites->changed_count; i++) {
		const struct slot *slot = &sprites->slots[sprites->changed[i]];

		fill_record(&sprites->records[i], &slot->state);
		if (unlikely(slot->left_out))
			sprites->records[i].flags &= ~FPGA_VGA_SPRITE_VISIBLE;
	}
	request->flags |= vga->scene;
	request->sprite_count = sprites->changed_count;
	request->sprites = (uintptr_t)sprites->records;
	request->palette_first = palette->changed_first;
	request->palette_count = palette->changed_end - palette->changed_first;
	request->palette = (uintptr_t)&palette->colors[palette->changed_first];
	request->bad_index = FPGA_VGA_NO_INDEX;
	if (!extended)
		return drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_COMMIT, request);

	extended->base = *request;
	ret = drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_COMMIT2, extended);
	*request = extended->base;
	return ret;
}
