// SPDX-License-Identifier: MIT
/* Sends commits to the driver, and keeps track of which have reached the screen. */
#include <xf86drm.h>

#include "device.h"

int vgl_wait_shown(struct vgactl *vga)
{
	struct drm_fpga_vga_commit request = { .flags = vga->scene | FPGA_VGA_COMMIT_WAIT };

	if (vga->unshown && drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_COMMIT, &request))
		return vgl_fail_errno("%s: waiting for blanking", vga->path);
	vga->unshown = false;
	return 0;
}

uint32_t vgactl_frame_count(const struct vgactl *vga)
{
	return vga->frame;
}
