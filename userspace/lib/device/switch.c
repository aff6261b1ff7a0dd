// SPDX-License-Identifier: MIT
/* Turns the text console and the test pattern on and off. */
#include <xf86drm.h>

#include "device.h"

static int set_switch(struct vgactl *vga, uint32_t param, bool on, const char *name)
{
	struct drm_fpga_vga_param request = { .param = param, .value = on };

	if (vgl_need_fbdev(vga) || vgactl_finish(vga))
		return -1;
	/* The console loads its own colours into the palette. */
	vga->palette.known = false;
	if (!drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_SET_PARAM, &request))
		return 0;
	if (errno == EOPNOTSUPP)
		return vgl_fail(EOPNOTSUPP, "this controller has no %s", name);
	return vgl_fail_errno("cannot turn the %s %s", name, on ? "on" : "off");
}

int vgactl_set_console(struct vgactl *vga, bool on)
{
	return set_switch(vga, FPGA_VGA_PARAM_CONSOLE, on, "console");
}

int vgactl_set_pattern(struct vgactl *vga, bool on)
{
	return set_switch(vga, FPGA_VGA_PARAM_PATTERN, on, "test pattern");
}
