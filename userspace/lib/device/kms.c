// SPDX-License-Identifier: MIT
/* Uses plain KMS to list the connector's modes, and to give a DRM master its own screen. */
#include <stdio.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "device.h"

struct vgactl_mode vgl_mode_from_drm(const drmModeModeInfo *drm)
{
	return (struct vgactl_mode){
		.clock_khz = drm->clock,
		.width = drm->hdisplay,
		.hsync_start = drm->hsync_start,
		.hsync_end = drm->hsync_end,
		.htotal = drm->htotal,
		.height = drm->vdisplay,
		.vsync_start = drm->vsync_start,
		.vsync_end = drm->vsync_end,
		.vtotal = drm->vtotal,
		.flags = (drm->flags & DRM_MODE_FLAG_PHSYNC ? VGACTL_MODE_HSYNC_HIGH : 0) |
			 (drm->flags & DRM_MODE_FLAG_PVSYNC ? VGACTL_MODE_VSYNC_HIGH : 0),
	};
}

static drmModeModeInfo to_drm(const struct vgactl_mode *mode)
{
	drmModeModeInfo drm = {
		.clock = mode->clock_khz,
		.hdisplay = mode->width,
		.hsync_start = mode->hsync_start,
		.hsync_end = mode->hsync_end,
		.htotal = mode->htotal,
		.vdisplay = mode->height,
		.vsync_start = mode->vsync_start,
		.vsync_end = mode->vsync_end,
		.vtotal = mode->vtotal,
	};

	drm.flags |= mode->flags & VGACTL_MODE_HSYNC_HIGH ? DRM_MODE_FLAG_PHSYNC :
							    DRM_MODE_FLAG_NHSYNC;
	drm.flags |= mode->flags & VGACTL_MODE_VSYNC_HIGH ? DRM_MODE_FLAG_PVSYNC :
							    DRM_MODE_FLAG_NVSYNC;
	snprintf(drm.name, sizeof(drm.name), "%ux%u", mode->width, mode->height);
	return drm;
}

int vgl_find_output(struct vgactl *vga, uint32_t *crtc, uint32_t *connector)
{
	drmModeRes *resources;
	int ret = 0;

	if (vgl_need_card(vga))
		return -1;
	resources = drmModeGetResources(vga->fd);
	if (!resources)
		return vgl_fail_errno("%s: cannot list its outputs", vga->path);
	if (resources->count_crtcs && resources->count_connectors) {
		*crtc = resources->crtcs[0];
		*connector = resources->connectors[0];
	} else {
		ret = vgl_fail(ENODEV, "%s has no output", vga->path);
	}
	drmModeFreeResources(resources);
	return ret;
}

int vgactl_list_modes(struct vgactl *vga, struct vgactl_mode *modes, int count)
{
	drmModeConnector *connector;
	uint32_t crtc, id;
	int total;

	if (vgl_find_output(vga, &crtc, &id))
		return -1;
	connector = drmModeGetConnector(vga->fd, id);
	if (!connector)
		return vgl_fail_errno("%s: cannot list its modes", vga->path);
	total = connector->count_modes;
	for (int i = 0; i < MIN(count, total); i++)
		modes[i] = vgl_mode_from_drm(&connector->modes[i]);
	drmModeFreeConnector(connector);
	return total;
}

/* Makes two pages, or one where memory is short. */
static struct buffer *new_pages(struct vgactl *vga, struct drm_fpga_vga_get_fbdev *pages)
{
	struct buffer *buffer = NULL;

	for (int count = 2; count && !buffer; count--) {
		pages->surface.height = count * pages->height;
		buffer = vgl_buffer_new(vga, layout_size(&pages->surface), 0);
	}
	return buffer;
}

int vgl_master_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format)
{
	struct drm_fpga_vga_get_fbdev pages = {
		.surface.format = format,
		.surface.pitch = format_pitch(format, mode->width),
		.surface.width = mode->width,
		.width = mode->width,
		.height = mode->height,
	};
	uint32_t handles[4] = { 0 }, pitches[4] = { pages.surface.pitch }, offsets[4] = { 0 };
	uint32_t crtc, connector, framebuffer = 0;
	drmModeModeInfo drm = to_drm(mode);
	struct buffer *buffer;

	if (vgl_find_output(vga, &crtc, &connector))
		return -1;
	buffer = new_pages(vga, &pages);
	if (!buffer)
		return -1;

	handles[0] = buffer->handle;
	if (drmModeAddFB2(vga->fd, mode->width, pages.surface.height, format, handles, pitches,
			  offsets, &framebuffer, 0) ||
	    drmModeSetCrtc(vga->fd, crtc, framebuffer, 0, 0, &connector, 1, &drm)) {
		int number = errno;

		if (framebuffer)
			drmModeRmFB(vga->fd, framebuffer);
		vgl_buffer_put(buffer);
		errno = number;
		return vgl_mode_refused(mode, format);
	}

	if (vga->master.framebuffer)
		drmModeRmFB(vga->fd, vga->master.framebuffer);
	vga->master = (struct master){ .framebuffer = framebuffer, .mode = *mode };
	vgl_screen_attach(vga, buffer, &pages);
	return 0;
}

/* With no fbdev to copy, a master gets the connector's preferred mode, in the best depth. */
static int start_in_preferred_mode(struct vgactl *vga)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_C8 };
	struct vgactl_mode mode;
	/* DRM lists the preferred mode first. */
	int count = vgactl_list_modes(vga, &mode, 1);

	if (count < 1)
		return count ?: vgl_fail(ENODEV, "%s: the display has no modes", vga->path);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (!vgl_master_set_mode(vga, &mode, formats[i]))
			return 0;
	return -1;
}

int vgl_master_start(struct vgactl *vga)
{
	struct drm_fpga_vga_get_fbdev fbdev;
	struct vgactl_mode mode;

	if (drmSetMaster(vga->fd))
		return vgl_fail(EBUSY, "%s: another program is DRM master", vga->path);
	vga->scene = FPGA_VGA_SCENE_MASTER;
	if (!(vga->features & FPGA_VGA_FEATURE_FBDEV))
		return start_in_preferred_mode(vga);

	/* In the fbdev's mode, the monitor need not resynchronise. */
	if (vgl_get_fbdev(vga, 0, &fbdev) || vgl_fbdev_get_mode(vga, &mode))
		return -1;
	return vgl_master_set_mode(vga, &mode, fbdev.surface.format);
}
