// SPDX-License-Identifier: MIT
/*
 * Commits a scene that is over the budget, without the sprites that do not fit.
 *
 * Only the driver knows what a sprite costs, so the library lists the optional sprites in order
 * of importance, and the driver chooses. Release 1.0 of the driver cannot. With that one, the
 * library finds a choice by trial: a test commit says whether a scene fits, and if not, on
 * which line.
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

/* Sorts by insertion, since qsort() allocates and most priorities are equal. Returns the count. */
static unsigned int list_optional(struct sprites *sprites)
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

static void leave_out(struct vgactl *vga, struct slot *slot)
{
	slot_change(vga, slot, FPGA_VGA_CHANGE_VISIBLE);
	slot->left_out = true;
}

/* A search by test commits. */
struct trial {
	struct vgactl *vga;
	unsigned int count; /* of optional sprites */
	const struct drm_fpga_vga_commit *wanted;
	int line; /* that the last refusal named */
};

/* Returns 1 or 0, or -1 if the commit has another fault. */
static int fits(struct trial *trial)
{
	struct drm_fpga_vga_commit request = *trial->wanted;

	request.flags |= FPGA_VGA_COMMIT_TEST_ONLY;
	if (!vgl_commit_send(trial->vga, &request, NULL))
		return 1;
	trial->line = request.worst_line;
	return errno == ENOSPC ? 0 : -1;
}

/* Leaves out the least important sprite from rank @first on: on the refused line, or anywhere. */
static bool leave_out_least(const struct trial *trial, unsigned int first, bool anywhere)
{
	for (unsigned int rank = trial->count; rank-- > first;) {
		struct slot *slot = optional_slot(&trial->vga->sprites, rank);
		struct box box;

		if (!slot->left_out && vgl_sprite_extent(trial->vga, &slot->state, &box) &&
		    (anywhere || box_contains(&box, box.left, trial->line))) {
			leave_out(trial->vga, slot);
			return true;
		}
	}
	return false;
}

/*
 * Tries each sprite that is left out, from the most important down. With @displace, it may take
 * the place of less important ones, whose own turn comes later. Returns how many did, or -1.
 */
static int bring_back(struct trial *trial, bool displace)
{
	int displaced = 0, result;

	for (unsigned int rank = 0; rank < trial->count; rank++) {
		struct slot *slot = optional_slot(&trial->vga->sprites, rank);

		if (!slot->left_out)
			continue;
		slot->left_out = false;
		while (!(result = fits(trial)) && displace &&
		       leave_out_least(trial, rank + 1, false))
			displaced++;
		if (result < 0)
			return -1;
		slot->left_out = !result;
	}
	return displaced;
}

static void choose_by_trial(struct trial *trial)
{
	int result;

	/* Sprites on other lines cost a little too, so they go if nothing else helps. */
	while (!(result = fits(trial)))
		if (!leave_out_least(trial, 0, false) && !leave_out_least(trial, 0, true))
			return;

	/* Displacing one can make room for a sprite whose turn has passed. */
	if (result > 0 && bring_back(trial, true) > 0)
		bring_back(trial, false);
}

int vgl_commit_dropping(struct vgactl *vga, struct drm_fpga_vga_commit *request)
{
	struct sprites *sprites = &vga->sprites;
	struct drm_fpga_vga_commit2 extended = {
		.optional.address = (uintptr_t)sprites->optional,
		.optional.count = list_optional(sprites),
		.optional.stride = sizeof(*sprites->optional),
		.sprite_stride = sizeof(struct drm_fpga_vga_sprite),
	};

	if (!vgl_commit_send(vga, request, &extended)) {
		for (unsigned int rank = 0; rank < extended.optional.count; rank++)
			if (sprites->optional[rank].status & FPGA_VGA_OPTIONAL_DROPPED)
				leave_out(vga, optional_slot(sprites, rank));
		return 0;
	}

	/* The request is known to be valid, so these mean that the driver lacks the ioctl. */
	if ((errno != EINVAL && errno != ENOTTY) || !vgactl_screen(vga))
		return -1;
	choose_by_trial(&(struct trial){ vga, extended.optional.count, request, 0 });
	return vgl_commit_send(vga, request, NULL);
}
