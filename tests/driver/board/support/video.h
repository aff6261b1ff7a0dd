/* SPDX-License-Identifier: MIT */
/* The video signal in any mode: its timing, its pictures and their CRCs. */
#ifndef VIDEO_H
#define VIDEO_H

#include <xf86drmMode.h>

#include "screen.h"

#define SYNC_LOW (DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
#define SYNC_HIGH (DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC)

#define MODELINE(khz, h0, h1, h2, h3, v0, v1, v2, v3, sync)                                       \
	{                                                                                         \
		.clock = khz, .hdisplay = h0, .hsync_start = h1, .hsync_end = h2, .htotal = h3,   \
		.vdisplay = v0, .vsync_start = v1, .vsync_end = v2, .vtotal = v3, .flags = (sync) \
	}

#define STANDARD_MODES 9

/* The manual's modes, with the default first. */
extern const drmModeModeInfo standard_modes[STANDARD_MODES];
/* In no table, and quick to check. */
extern const drmModeModeInfo small_mode, tiny_mode;

/* These ask the monitor. */
bool has_signal(void);
void check_timing(const drmModeModeInfo *mode);

/* Fails unless the kernel has logged this since the last call. */
void check_logged(const char *text);

/* An XRGB8888 picture of one colour. */
struct image canvas(uint32_t width, uint32_t height, uint32_t color);
struct image image_part(struct image image, struct rect part);
void image_fill(const struct image *image, struct rect part, uint32_t value);
/* Blocks of random pixels, which keep the monitor's file small. */
void image_scribble(const struct image *image);
/* Puts @image on an XRGB8888 @screen by the manual's rule. */
void image_over(const struct image *screen, const struct image *image, int32_t x, int32_t y,
		const uint32_t *palette);
/* What the monitor should show for a framebuffer. */
struct image image_seen(const struct image *image, const uint32_t *palette);
void check_shows(const struct image *image, const uint32_t *palette);

struct frame_crc {
	uint32_t frame, value;
};

/* The driver keeps the CRCs of 127 frames that begin after this call. */
int crc_open(void);
struct frame_crc crc_next(int crcs);
uint32_t crc_of(const struct image *screen);
/*
 * Some frames of the picture before, and then each of these for exactly one frame; without
 * deadlines, for one or more.
 */
void check_crc_run(int crcs, const uint32_t *expected, int count);
/* For pictures that take two calls each: without deadlines, @halfway may show between the two. */
void check_crc_run_via(int crcs, const uint32_t *expected, const uint32_t *halfway, int count);

#endif
