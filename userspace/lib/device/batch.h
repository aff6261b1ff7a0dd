/* SPDX-License-Identifier: MIT */
/* The queue of drawing operations. The inline functions are most of the cost of a line. */
#ifndef VGL_BATCH_H
#define VGL_BATCH_H

#include "device.h"

int vgl_batch_init(struct vgactl *vga);

/* Sends what is queued, and starts an empty batch for this surface and its clip rectangle. */
int vgl_batch_start(struct vgactl_surface *surface);

/* As vgactl_flush(), but drops the queue if it draws on @handle. */
int vgl_batch_flush_unless_on(struct vgactl *vga, uint32_t handle);

/* Sends a request whose operations are all filled in, in as many parts as the driver wants. */
int vgl_batch_submit(struct vgactl *vga, struct drm_fpga_vga_draw *request);

/* Sends what is queued and waits for it, and for all drawing on @handle unless that is 0. */
int vgl_batch_wait(struct vgactl *vga, uint32_t handle);

int vgl_surface_pixel_slow(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel);

/* Queues a fill of the part of a rectangle that is inside the clip rectangle. */
int vgl_fill(struct vgactl_surface *surface, int64_t x, int64_t y, int64_t width, int64_t height,
	     uint32_t pixel);

/* Returns the next operation for the caller to fill in, whole. */
static inline struct drm_fpga_vga_op *batch_add(struct vgactl_surface *surface)
{
	struct batch *batch = surface->vga->batch;

	if (unlikely(batch->target != surface || batch->next == batch->end) &&
	    vgl_batch_start(surface))
		return NULL;
	return batch->next++;
}

static inline int surface_pixel(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel)
{
	uint32_t format = surface->layout.format;

	if (color <= RGB_MASK && format == DRM_FORMAT_XRGB8888) {
		*pixel = color;
	} else if (color <= RGB_MASK && format == DRM_FORMAT_RGB565) {
		*pixel = rgb565_narrow(color);
	} else {
		/* A variable of its own lets the caller's stay in a register. */
		uint32_t value;

		if (vgl_surface_pixel_slow(surface, color, &value))
			return -1;
		*pixel = value;
	}
	return 0;
}

static inline int check_point(int x, int y)
{
	if (unlikely(((x + 0x8000U) | (y + 0x8000U)) > 0xffff))
		return vgl_fail(ERANGE, "%d,%d: coordinates run from -32768 to 32767", x, y);
	return 0;
}

#endif
