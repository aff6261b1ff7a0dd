// SPDX-License-Identifier: MIT
/* Queues the operations that choose the target, its clip rectangle and the source. */
#include "draw.h"

static unsigned int find_entry(struct batch *batch, struct vgactl_surface *surface)
{
	if (!batch_has_entry(batch, surface))
		surface->entry =
			vgl_batch_add_entry(batch, surface, surface->buffer, &surface->layout);
	return surface->entry;
}

static void select_target(struct batch *batch, struct vgactl_surface *surface)
{
	if (batch->target == surface)
		return;
	batch_add_target(batch, find_entry(batch, surface), surface->clip);
	batch->entries[surface->entry].written = true;
	batch->target = surface;
}

struct drm_fpga_vga_op *vgl_add_op_slow(struct vgactl_surface *surface)
{
	struct batch *batch = surface->batch;

	if (vgl_screen_prepare(surface) || vgl_batch_make_room(surface->vga))
		return NULL;
	/* The driver refuses an empty clip rectangle. */
	if (box_is_empty(&surface->clip))
		return &batch->scratch;
	select_target(batch, surface);
	return batch->next++;
}

int vgl_begin_copy(struct vgactl_surface *target, struct vgactl_surface *source)
{
	struct batch *batch = target->batch;

	if (vgl_screen_prepare(target) || vgl_screen_prepare(source) ||
	    vgl_batch_make_room(target->vga))
		return -1;
	select_target(batch, target);
	if (batch->source != source)
		batch_add_source(batch, find_entry(batch, source));
	batch->source = source;
	return 0;
}

static inline void change_clip(struct vgactl_surface *surface, struct box clip)
{
	struct batch *batch = surface->batch;

	surface->clip = clip;
	if (batch->target != surface)
		return;
	if (unlikely(batch->next >= batch->limit) || unlikely(clip.left == clip.right) ||
	    unlikely(clip.top == clip.bottom)) {
		batch->target = NULL;
		return;
	}
	/* A clip rectangle in which nothing was drawn is replaced. */
	if (batch->next[-1].type == FPGA_VGA_OP_TARGET)
		batch->next--;
	batch_add_target(batch, surface->entry, clip);
}

static __attribute__((noinline)) void set_clip_slow(struct vgactl_surface *surface, int x, int y,
						    int width, int height)
{
	struct box clip = surface_bounds(surface);

	box_intersect(&clip, x, y, width, height);
	change_clip(surface, clip);
}

void vgactl_set_clip(struct vgactl_surface *surface, int x, int y, int width, int height)
{
	/* A rectangle that is inside the surface needs no 64-bit arithmetic. */
	if (unlikely((x | y | width | height) < 0 || (uint32_t)x + width > surface->layout.width ||
		     (uint32_t)y + height > surface->layout.height))
		set_clip_slow(surface, x, y, width, height);
	else
		change_clip(surface, (struct box){ x, y, x + width, y + height });
}

void vgactl_reset_clip(struct vgactl_surface *surface)
{
	change_clip(surface, surface_bounds(surface));
}
