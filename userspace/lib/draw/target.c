// SPDX-License-Identifier: MIT
/* Chooses the queue's target and clip rectangle. */
#include <string.h>

#include "draw.h"

int vgl_begin_drawing(struct vgactl_surface *surface)
{
	return vgl_screen_catch_up(surface) ?: vgl_batch_start(surface);
}

static void change_clip(struct vgactl_surface *surface, const struct box *clip)
{
	struct batch *batch = surface->vga->batch;

	/* The queue keeps the old rectangle, and the next operation starts a new batch. */
	if (batch->target == surface && memcmp(clip, &surface->clip, sizeof(*clip)))
		batch->target = NULL;
	surface->clip = *clip;
}

void vgactl_set_clip(struct vgactl_surface *surface, int x, int y, int width, int height)
{
	struct box clip = { 0, 0, surface->layout.width, surface->layout.height };

	box_intersect(&clip, x, y, width, height);
	change_clip(surface, &clip);
}

void vgactl_reset_clip(struct vgactl_surface *surface)
{
	vgactl_set_clip(surface, 0, 0, surface->layout.width, surface->layout.height);
}
