// SPDX-License-Identifier: MIT
/* Sends the pending changes to sprites, palette and page as one commit. */
#include "sprite.h"

static int explain(struct vgactl *vga, const struct drm_fpga_vga_commit *request)
{
	int slot;

	if (errno == ENOSPC)
		return vgl_fail(
			ENOSPC,
			"too many sprites on screen line %u: it needs %u bus clocks and has %u",
			request->worst_line, request->worst_clocks, request->budget_clocks);
	if (errno == EDQUOT)
		return vgl_fail(
			EDQUOT,
			"shared sprites would pass their cap of %d MiB: free some, or raise the module parameter shared_mb",
			(int)(vgactl_get(vga, VGACTL_SHARED_LIMIT) >> 20));
	if (request->bad_index >= vga->sprites.changed_count)
		return vgl_fail_errno("%s: cannot commit", vga->path);

	slot = vga->sprites.changed[request->bad_index];
	if (errno == EBUSY)
		return vgl_fail(EBUSY, "sprite %d is private to another program", slot);
	if (errno == ENXIO)
		return vgl_fail(ENXIO, "sprite %d has been freed by another program", slot);
	return vgl_fail_errno("sprite %d", slot);
}

static void release_image(struct slot *slot)
{
	vgl_buffer_put(slot->buffer);
	slot->buffer = NULL;
}

/* A dropped sprite stays pending, so that the next commit tries to show it. */
static int settle(struct vgactl *vga)
{
	struct sprites *sprites = &vga->sprites;
	unsigned int dropped = 0;

	for (unsigned int i = 0; i < sprites->changed_count; i++) {
		struct slot *slot = &sprites->slots[sprites->changed[i]];

		slot->state.change = 0;
		if (unlikely(slot->buffer))
			release_image(slot);
		slot->dropped = slot->left_out;
		if (unlikely(slot->dropped)) {
			slot->left_out = false;
			slot->state.change = FPGA_VGA_CHANGE_VISIBLE;
			sprites->changed[dropped++] = slot->state.slot;
		}
	}
	sprites->changed_count = dropped;
	vgl_palette_forget(&vga->palette);
	return dropped;
}

static int commit(struct vgactl *vga, struct drm_fpga_vga_commit *request)
{
	struct sprites *sprites = &vga->sprites;

	if (vgl_commit_send(vga, request, NULL) &&
	    (errno != ENOSPC || !sprites->dropping || vgl_commit_dropping(vga, request))) {
		for (unsigned int i = 0; i < sprites->changed_count; i++)
			sprites->slots[sprites->changed[i]].left_out = false;
		return explain(vga, request);
	}
	vga->frame = request->frame;
	vga->unshown = !(request->flags & FPGA_VGA_COMMIT_WAIT);
	return settle(vga);
}

int vgactl_commit(struct vgactl *vga)
{
	struct drm_fpga_vga_commit request = { 0 };

	if (vgl_screen_before_commit(vga))
		return -1;
	if (!vga->sprites.changed_count && !vga->palette.changed_end)
		return 0;
	return commit(vga, &request);
}

int vgactl_frame(struct vgactl *vga)
{
	struct drm_fpga_vga_commit request;
	int dropped;

	do {
		request = (struct drm_fpga_vga_commit){ .flags = FPGA_VGA_COMMIT_WAIT };
		if (vgl_screen_before_commit(vga))
			return -1;
		vgl_screen_request_flip(vga, &request);
		dropped = commit(vga, &request);
	} while (vgl_screen_after_frame(vga, request.flags & FPGA_VGA_COMMIT_FLIP, dropped >= 0));
	return dropped;
}

int vgactl_fits(struct vgactl *vga, struct vgactl_budget *budget)
{
	struct drm_fpga_vga_commit request = { .flags = FPGA_VGA_COMMIT_TEST_ONLY };
	bool fits = !vgl_commit_send(vga, &request, NULL);

	if (!fits && explain(vga, &request) && errno != ENOSPC)
		return -1;
	if (budget)
		*budget = (struct vgactl_budget){
			.line = request.worst_line,
			.clocks = request.worst_clocks,
			.limit = request.budget_clocks,
		};
	return fits;
}

void vgactl_discard(struct vgactl *vga)
{
	struct sprites *sprites = &vga->sprites;
	unsigned int kept = 0;

	for (unsigned int i = 0; i < sprites->changed_count; i++) {
		struct slot *slot = &sprites->slots[sprites->changed[i]];
		int index = slot->state.slot;

		release_image(slot);
		if (vgl_sprites_read(vga, index, 1, 0, &slot->state))
			slot->state = (struct drm_fpga_vga_sprite){ .slot = index };
		/* The driver has a dropped sprite as hidden, but the program still wants it shown. */
		slot->dropped = slot->dropped && slot->state.image.format;
		if (slot->dropped) {
			slot->state.flags |= FPGA_VGA_SPRITE_VISIBLE;
			slot->state.change = FPGA_VGA_CHANGE_VISIBLE;
			sprites->changed[kept++] = index;
		}
	}
	sprites->changed_count = kept;
	vgl_palette_forget(&vga->palette);
}
