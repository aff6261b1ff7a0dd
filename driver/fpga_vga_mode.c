// SPDX-License-Identifier: GPL-2.0
/* Which modes are offered, and why others are refused. */

#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_fourcc.h>

#include "fpga_vga_kms.h"

#define NEGATIVE	(DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
#define POSITIVE	(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC)

/* In order of preference: the first that the board can make is the default. */
static const struct drm_display_mode fpga_vga_own_modes[] = {
	{ DRM_MODE("800x480", 0, 30000, 800, 825, 897, 993, 0, 480, 484, 491, 503, 0, NEGATIVE) },
	{ DRM_MODE("640x480", 0, 25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0, NEGATIVE) },
	{ DRM_MODE("800x480", 0, 25000, 800, 825, 897, 987, 0, 480, 486, 493, 505, 0, NEGATIVE) },
	{ DRM_MODE("1920x1080", 0, 148500, 1920, 2008, 2052, 2200, 0, 1080, 1084, 1089, 1125, 0,
		   POSITIVE) },
};

static const struct {
	u16 width, height;
} fpga_vga_dmt_sizes[] = {
	{ 800, 600 }, { 1024, 768 }, { 1280, 720 }, { 1280, 1024 },
};

static enum drm_mode_status fpga_vga_mode_status(struct fpga_vga_device *fvga,
						 const struct drm_display_mode *mode)
{
	enum drm_mode_status status = MODE_ERROR;
	int idx;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (mode->flags & (DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK) || mode->vscan > 1)
		return MODE_NO_DBLESCAN;
	if (fvga->fixed_mode &&
	    !drm_mode_match(mode, fvga->fixed_mode, DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK))
		return MODE_PANEL;

	if (drm_dev_enter(&fvga->drm, &idx)) {
		status = fvga->backend->mode_valid(fvga, mode);
		drm_dev_exit(idx);
	}
	return status;
}

static const char *fpga_vga_mode_reason(enum drm_mode_status status)
{
	switch (status) {
	case MODE_NOCLOCK:
		return "the pixel clock cannot come within 1 % of it";
	case MODE_CLOCK_HIGH:
		return "its clock is above 148.5 MHz";
	case MODE_CLOCK_LOW:
		return "its clock gives fewer than 10 frames a second";
	case MODE_NO_INTERLACE:
	case MODE_NO_DBLESCAN:
		return "it is interlaced or doubled";
	case MODE_PANEL:
		return "the display has one fixed timing";
	case MODE_H_ILLEGAL:
	case MODE_V_ILLEGAL:
		return "it has no sync pulse";
	case MODE_BAD_HVALUE:
	case MODE_BAD_VVALUE:
		return "its size is outside the controller's limits";
	default:
		return "the device has gone";
	}
}

static void fpga_vga_mode_refuse(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
				 const char *reason)
{
	dev_info_ratelimited(fvga->drm.dev, "mode %ux%u at %d kHz refused: %s\n", mode->hdisplay,
			     mode->vdisplay, mode->clock, reason);
}

/* Also says in the log why a mode is refused. Bandwidth is checked with the planes. */
enum drm_mode_status fpga_vga_mode_valid(struct fpga_vga_device *fvga,
					 const struct drm_display_mode *mode)
{
	enum drm_mode_status status = fpga_vga_mode_status(fvga, mode);

	if (status != MODE_OK)
		fpga_vga_mode_refuse(fvga, mode, fpga_vga_mode_reason(status));
	return status;
}

void fpga_vga_mode_explain_load(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
				const struct fpga_vga_load *load)
{
	char reason[96] = "not enough bandwidth: vertical blanking is too short to load the scene";

	if (load->budget)
		snprintf(reason, sizeof(reason),
			 "not enough bandwidth: line %u needs %u bus clocks and has %u", load->line,
			 load->clocks, load->budget);
	fpga_vga_mode_refuse(fvga, mode, reason);
}

/* Takes @mode, which may be NULL, and counts it in @count if it is offered. */
static void fpga_vga_mode_offer(struct drm_connector *connector, struct drm_display_mode *mode,
				int *count)
{
	const struct drm_format_info *format = drm_format_info(DRM_FORMAT_XRGB8888);
	struct fpga_vga_device *fvga = to_fpga_vga(connector->dev);
	struct fpga_vga_load load;
	bool usable = false;

	if (!mode)
		return;

	/* Programs probe all the time, so only the driver's own first probe gives reasons. */
	if (fvga->drm.registered ? fpga_vga_mode_status(fvga, mode) == MODE_OK :
				   fpga_vga_mode_valid(fvga, mode) == MODE_OK) {
		usable = !fpga_vga_load_check_plain(fvga, mode, format, NULL, &load);
		if (!usable && !fvga->drm.registered)
			fpga_vga_mode_explain_load(fvga, mode, &load);
	}

	if (!usable) {
		drm_mode_destroy(connector->dev, mode);
		return;
	}

	mode->type = DRM_MODE_TYPE_DRIVER | (*count ? 0 : DRM_MODE_TYPE_PREFERRED);
	drm_mode_set_name(mode);
	drm_mode_probed_add(connector, mode);
	++*count;
}

/* For a connector that cannot ask the monitor. Returns how many modes were added. */
int fpga_vga_mode_add_standard(struct drm_connector *connector)
{
	struct drm_device *drm = connector->dev;
	const struct drm_display_mode *fixed = to_fpga_vga(drm)->fixed_mode;
	unsigned int i;
	int count = 0;

	if (fixed) {
		fpga_vga_mode_offer(connector, drm_mode_duplicate(drm, fixed), &count);
		return count;
	}

	for (i = 0; i < ARRAY_SIZE(fpga_vga_own_modes); i++)
		fpga_vga_mode_offer(connector, drm_mode_duplicate(drm, &fpga_vga_own_modes[i]),
				    &count);
	for (i = 0; i < ARRAY_SIZE(fpga_vga_dmt_sizes); i++)
		fpga_vga_mode_offer(connector,
				    drm_mode_find_dmt(drm, fpga_vga_dmt_sizes[i].width,
						      fpga_vga_dmt_sizes[i].height, 60, false),
				    &count);
	fpga_vga_mode_offer(connector, drm_cvt_mode(drm, 640, 360, 60, false, false, false),
			    &count);
	return count;
}
