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

#endif
