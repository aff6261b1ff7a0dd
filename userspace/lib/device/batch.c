// SPDX-License-Identifier: MIT
#include <time.h>

#include <xf86drm.h>

#include "batch.h"

/* Far longer than the driver lets the queue grow, or a stuck engine stand. */
#define WAIT_SECONDS 30

int vgl_batch_init(struct vgactl *vga)
{
	struct batch *batch = vgl_alloc(1, sizeof(*batch));

	if (!batch)
		return -1;
	batch->next = batch->ops;
	batch->end = batch->ops + ARRAY_SIZE(batch->ops);
	vga->batch = batch;
	return 0;
}

int vgl_batch_submit(struct vgactl *vga, struct drm_fpga_vga_draw *request)
{
	uint32_t left = request->op_count;

	while (left) {
		if (!drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_DRAW, request)) {
			vga->batch->unfinished = request->seqno;
			vga->screen.drawn |= request->target.handle == vga->screen.whole.handle;
			request->ops += request->op_count * sizeof(struct drm_fpga_vga_op);
			left -= request->op_count;
			request->op_count = left;
		} else if (errno == E2BIG && request->bad_index &&
			   request->bad_index < request->op_count) {
			request->op_count = request->bad_index;
		} else if (errno == EOPNOTSUPP) {
			return vgl_fail(EOPNOTSUPP, "this controller has no drawing engine");
		} else {
			return vgl_fail_errno("%s: cannot draw", vga->path);
		}
	}
	return 0;
}

int vgactl_flush(struct vgactl *vga)
{
	struct batch *batch = vga->batch;

	batch->request.op_count = batch->next - batch->ops;
	batch->next = batch->ops;
	batch->target = NULL;
	batch->source = NULL;
	if (!batch->request.clip_width)
		return 0;
	return vgl_batch_submit(vga, &batch->request);
}

int vgl_batch_flush_unless_on(struct vgactl *vga, uint32_t handle)
{
	struct batch *batch = vga->batch;

	if (batch->request.target.handle == handle)
		batch->next = batch->ops;
	return vgactl_flush(vga);
}

int vgl_batch_start(struct vgactl_surface *surface)
{
	struct batch *batch = surface->vga->batch;
	const struct box *clip = &surface->clip;

	if (vgactl_flush(surface->vga))
		return -1;
	batch->target = surface;
	batch->request = (struct drm_fpga_vga_draw){
		.target = surface->layout,
		.clip_x = clip->left,
		.clip_y = clip->top,
		.clip_width = clip->right - clip->left,
		.clip_height = clip->bottom - clip->top,
		.ops = (uintptr_t)batch->ops,
		.bits = (uintptr_t)batch->bits,
	};
	return 0;
}

int vgl_batch_wait(struct vgactl *vga, uint32_t handle)
{
	struct drm_fpga_vga_wait request = { .handle = handle };
	struct timespec now;

	if (vgactl_flush(vga))
		return -1;
	request.seqno = vga->batch->unfinished;
	if (!request.seqno && !handle)
		return 0;

	clock_gettime(CLOCK_MONOTONIC, &now);
	request.deadline_ns = (now.tv_sec + (int64_t)WAIT_SECONDS) * 1000000000 + now.tv_nsec;
	if (!drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_WAIT, &request)) {
		vga->batch->unfinished = 0;
		return 0;
	}
	if (errno == EIO)
		return vgl_fail(EIO, "drawing was lost in an engine reset: see the kernel's log");
	return vgl_fail_errno("%s: waiting for the drawing", vga->path);
}

int vgactl_finish(struct vgactl *vga)
{
	return vgl_batch_wait(vga, 0);
}
