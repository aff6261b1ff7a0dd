/* SPDX-License-Identifier: MIT */
/* What the drawing functions share. */
#ifndef VGL_DRAW_H
#define VGL_DRAW_H

#include "device/batch.h"

int vgl_begin_drawing(struct vgactl_surface *surface);

/* Queues a fill of the part of a rectangle that is inside the clip rectangle. */
int vgl_fill(struct vgactl_surface *surface, int64_t x, int64_t y, int64_t width, int64_t height,
	     uint32_t pixel);

/* Returns the next operation for the caller to fill in, whole. */
static inline struct drm_fpga_vga_op *batch_add(struct vgactl_surface *surface)
{
	struct batch *batch = surface->vga->batch;

	if (unlikely(batch->target != surface || batch->next == batch->end) &&
	    vgl_begin_drawing(surface))
		return NULL;
	return batch->next++;
}

static inline int check_point(int x, int y)
{
	if (unlikely(((x + 0x8000U) | (y + 0x8000U)) > 0xffff))
		return vgl_fail(ERANGE, "%d,%d: coordinates run from -32768 to 32767", x, y);
	return 0;
}

#endif
