/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_KMS_H
#define FPGA_VGA_KMS_H

#include <drm/drm_crtc.h>
#include <drm/drm_plane.h>

#include "base/device.h"
#include "hw/scanlines.h"

/* The largest. On the reference memory it fits the budget even at 1920x1080. */
#define FPGA_VGA_CURSOR_SIZE	256

/**
 * struct fpga_vga_crtc_state - the CRTC's atomic state
 * @base: what DRM knows
 * @scene: the sprites and palette that go with the primary plane's framebuffer
 * @table: those sprites' records for this mode, or NULL if there are none
 * @demands: what each plane costs. Kept here so that a commit can be checked
 *	without adding planes to it, which would make them wait for each other.
 * @load: the costliest line, as found by this state's check
 * @shows_fbdev: the primary plane has the fbdev framebuffer
 * @indexed: the primary plane is C8
 * @disturbed: userspace has made a commit since fbdev last set everything
 * @disturber: the id of the master that made the latest such commit, or 0
 * @internal: this commit is the driver's own, and has chosen @scene
 */
struct fpga_vga_crtc_state {
	struct drm_crtc_state base;
	struct fpga_vga_scene *scene;
	struct fpga_vga_table *table;
	struct fpga_vga_demand demands[FPGA_VGA_PLANES];
	struct fpga_vga_load load;
	bool shows_fbdev;
	bool indexed;
	bool disturbed;
	u64 disturber;
	bool internal;
};

static inline struct fpga_vga_crtc_state *to_fpga_vga_crtc_state(struct drm_crtc_state *state)
{
	return container_of(state, struct fpga_vga_crtc_state, base);
}

int fpga_vga_kms_init(struct fpga_vga_device *fvga);

struct drm_plane *fpga_vga_plane_create(struct fpga_vga_device *fvga, enum fpga_vga_plane_id id);

int fpga_vga_crtc_init(struct fpga_vga_device *fvga, struct drm_plane *primary,
		       struct drm_plane *cursor);
void fpga_vga_crtc_show(struct fpga_vga_device *fvga, struct drm_pending_vblank_event *event);

int fpga_vga_output_init(struct fpga_vga_device *fvga);

/* Why a mode cannot be set, for the log or for a program's user. */
struct fpga_vga_refusal {
	char text[FPGA_VGA_REFUSAL_SIZE];
};

int fpga_vga_mode_add_standard(struct drm_connector *connector);
enum drm_mode_status fpga_vga_mode_status(struct fpga_vga_device *fvga,
					  const struct drm_display_mode *mode);
u32 fpga_vga_mode_nearest_clock(struct fpga_vga_device *fvga, u32 min_khz, u32 khz, u32 max_khz);
const char *fpga_vga_mode_reason(enum drm_mode_status status);
int fpga_vga_mode_refuse(struct fpga_vga_refusal *refusal, u32 width, u32 height, int khz,
			 const char *reason);
int fpga_vga_mode_check(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
			const struct drm_format_info *format, struct fpga_vga_refusal *refusal);
void fpga_vga_mode_log(struct fpga_vga_device *fvga, const struct fpga_vga_refusal *refusal);
enum drm_mode_status fpga_vga_mode_valid(struct fpga_vga_device *fvga,
					 const struct drm_display_mode *mode);
void fpga_vga_mode_explain_load(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
				const struct fpga_vga_load *load);

int fpga_vga_vblank_enable(struct drm_crtc *crtc);
void fpga_vga_vblank_disable(struct drm_crtc *crtc);
u32 fpga_vga_vblank_count(struct drm_crtc *crtc);
bool fpga_vga_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
int fpga_vga_vblank_wait(struct fpga_vga_device *fvga);
void fpga_vga_vblank_finish_frame(struct fpga_vga_device *fvga);
int fpga_vga_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *values);
int fpga_vga_crc_set_source(struct drm_crtc *crtc, const char *source);

/* For back ends; neither sleeps. */
void fpga_vga_vblank_handle(struct fpga_vga_device *fvga, u32 *crc);
void fpga_vga_vblank_send_event(struct fpga_vga_device *fvga,
				struct drm_pending_vblank_event *event);

#endif
