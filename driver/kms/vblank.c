// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Vblanks
 *
 * The back end counts frames and reports the start of each vertical blanking. This file
 * connects that to DRM's vblank counter, timestamps and CRC capture, and lets the rest of the
 * driver wait for the next blanking. Every entry point copes with an unbound device.
 */

#include <linux/delay.h>

#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "kms/kms.h"

#define VBLANK_TIMEOUT		HZ
#define LAST_FRAME_TIMEOUT	(HZ / 10)
#define IDLE_FRAME_US		(USEC_PER_SEC / 60)
#define IDLE_SLACK_US		100

static int fpga_vga_vblank_set(struct drm_crtc *crtc, bool on)
{
	struct fpga_vga_device *fvga = to_fpga_vga(crtc->dev);
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return -ENODEV;

	fvga->backend->set_vblank(fvga, on);
	drm_dev_exit(idx);
	return 0;
}

int fpga_vga_vblank_enable(struct drm_crtc *crtc)
{
	return fpga_vga_vblank_set(crtc, true);
}

void fpga_vga_vblank_disable(struct drm_crtc *crtc)
{
	fpga_vga_vblank_set(crtc, false);
}

u32 fpga_vga_vblank_count(struct drm_crtc *crtc)
{
	struct fpga_vga_device *fvga = to_fpga_vga(crtc->dev);
	int idx;

	/* Once the device is gone, the count stands still. */
	if (drm_dev_enter(crtc->dev, &idx)) {
		WRITE_ONCE(fvga->kms->frame_count, fvga->backend->frame_count(fvga));
		drm_dev_exit(idx);
	}
	return READ_ONCE(fvga->kms->frame_count);
}

bool fpga_vga_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct fpga_vga_device *fvga = to_fpga_vga(crtc->dev);
	int idx;

	if (!READ_ONCE(fvga->kms->running) || !drm_dev_enter(crtc->dev, &idx))
		return false;

	*time = fvga->backend->frame_start(fvga, max_error);
	drm_dev_exit(idx);
	return true;
}

/* See &fpga_vga_events.vblank. */
void fpga_vga_vblank_handle(struct fpga_vga_device *fvga, u32 crc)
{
	struct drm_crtc *crtc = &fvga->crtc;
	u32 frame;

	if (!drm_crtc_handle_vblank(crtc) || !READ_ONCE(fvga->kms->crc_enabled))
		return;

	frame = drm_crtc_vblank_count(crtc);
	if ((s32)(frame - READ_ONCE(fvga->kms->crc_frame)) <= 0)
		return;
	WRITE_ONCE(fvga->kms->crc_frame, frame);

	/* The first blanking after a mode set has no frame before it. */
	if (crc)
		drm_crtc_add_crc_entry(crtc, true, frame, &crc);
}

/* Return: 0, -ENODEV with the display off, or -ETIMEDOUT. */
static int fpga_vga_vblank_await(struct fpga_vga_device *fvga, long timeout)
{
	struct drm_crtc *crtc = &fvga->crtc;
	long left;
	u64 count;

	if (drm_crtc_vblank_get(crtc))
		return -ENODEV;

	count = drm_crtc_accurate_vblank_count(crtc);
	left = wait_event_timeout(*drm_crtc_vblank_waitqueue(crtc),
				  drm_crtc_vblank_count(crtc) != count ||
				  !READ_ONCE(fvga->kms->running), timeout);
	drm_crtc_vblank_put(crtc);
	return left ? 0 : -ETIMEDOUT;
}

/* Lets the frame that is being sent end, before the display is stopped. */
void fpga_vga_vblank_finish_frame(struct fpga_vga_device *fvga)
{
	if (!drm_dev_is_unplugged(&fvga->drm))
		fpga_vga_vblank_await(fvga, LAST_FRAME_TIMEOUT);
}

/**
 * fpga_vga_vblank_wait - wait for a blanking that begins after this call
 * @fvga: the device
 *
 * That blanking takes every change made before the call. With the display off
 * this sleeps for a frame's time instead, so that frame loops do not spin.
 *
 * Return: 0, or -ETIMEDOUT if the display is on but no frames come.
 */
int fpga_vga_vblank_wait(struct fpga_vga_device *fvga)
{
	int idx, ret;

	if (fvga->backend->flush && drm_dev_enter(&fvga->drm, &idx)) {
		fvga->backend->flush(fvga);
		drm_dev_exit(idx);
	}

	ret = fpga_vga_vblank_await(fvga, VBLANK_TIMEOUT);
	if (ret != -ENODEV)
		return ret;

	usleep_range(IDLE_FRAME_US, IDLE_FRAME_US + IDLE_SLACK_US);
	return 0;
}

int fpga_vga_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *values)
{
	*values = 1;
	if (!to_fpga_vga(crtc->dev)->caps.has_crc)
		return -EOPNOTSUPP;
	return !source || !strcmp(source, "auto") ? 0 : -EINVAL;
}

/* A reader holds a vblank reference, which outlasts mode sets. */
int fpga_vga_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	struct fpga_vga_device *fvga = to_fpga_vga(crtc->dev);
	int ret;

	if (!!source == fvga->kms->crc_enabled)
		return 0;

	if (source) {
		ret = drm_crtc_vblank_get(crtc);
		if (ret)
			return ret;

		/* The frame under way may be older than the reader's last cursor move or pan. */
		WRITE_ONCE(fvga->kms->crc_frame, drm_crtc_accurate_vblank_count(crtc) + 1);
	} else {
		drm_crtc_vblank_put(crtc);
	}
	WRITE_ONCE(fvga->kms->crc_enabled, !!source);
	return 0;
}
