/* SPDX-License-Identifier: MIT */
/* What the drawing functions share. */
#ifndef VGL_DRAW_H
#define VGL_DRAW_H

#include "device/batch.h"

/* target.c: the part of batch_add() that makes room and queues a TARGET operation. */
struct drm_fpga_vga_op *vgl_add_op_slow(struct vgactl_surface *surface);

/* target.c: makes room for a copy, and queues the TARGET and SOURCE operations that it needs. */
int vgl_begin_copy(struct vgactl_surface *target, struct vgactl_surface *source);

/* Queues a fill of the part of a rectangle that is inside the clip rectangle. */
int vgl_fill(struct vgactl_surface *surface, int64_t x, int64_t y, int64_t width, int64_t height,
	     uint32_t pixel);

/* Whether the queue is set up to draw on the surface, and has room. */
static inline bool batch_is_ready(const struct batch *batch, const struct vgactl_surface *surface)
{
	return batch->target == surface && batch->next < batch->limit;
}

/* Returns the next operation, of which the caller fills in every member, or NULL on failure. */
static inline struct drm_fpga_vga_op *batch_add(struct vgactl_surface *surface)
{
	struct batch *batch = surface->batch;

	return unlikely(!batch_is_ready(batch, surface)) ? vgl_add_op_slow(surface) : batch->next++;
}

static inline int check_point(int x, int y)
{
	if (unlikely(((x + 0x8000U) | (y + 0x8000U)) > 0xffff))
		return vgl_fail(ERANGE, "%d,%d: coordinates run from -32768 to 32767", x, y);
	return 0;
}

#endif
