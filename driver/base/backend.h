/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_BACKEND_H
#define FPGA_VGA_BACKEND_H

#include <linux/ktime.h>

#include <drm/drm_modes.h>
#include <drm/fpga_vga_drm.h>

#include "hw/descriptor.h"

struct drm_gem_object;
struct drm_pending_vblank_event;
struct fpga_vga_batch;
struct fpga_vga_device;
struct fpga_vga_job;
struct fpga_vga_table;

/* Planes, from the back. Sprites lie between the primary and the first overlay. */
enum fpga_vga_plane_id {
	FPGA_VGA_PRIMARY,
	FPGA_VGA_OVERLAY,
	FPGA_VGA_CURSOR = FPGA_VGA_OVERLAY + 3,
	FPGA_VGA_PLANES
};

struct fpga_vga_caps {
	u32 controller;		/* FPGA_VGA_CONTROLLER_* */
	u32 version;
	u32 sprites;
	u32 planes;		/* 1, or FPGA_VGA_PLANES */
	u32 colors;
	u32 depth;		/* that fbdev starts in */
	u32 output_bits;
	u32 bus_hz;
	u32 latency;		/* of memory, in bus clocks */
	bool can_draw;
	bool has_crc;
};

/* The visible part of one plane. */
struct fpga_vga_layer {
	struct drm_gem_object *obj;	/* NULL if nothing is visible */
	struct drm_fpga_vga_surface surface;	/* the source rectangle's pixels in it */
	struct fpga_vga_record record;
};

/* All that one frame shows. It holds references on its objects and its table. */
struct fpga_vga_picture {
	struct fpga_vga_layer layers[FPGA_VGA_PLANES];
	struct fpga_vga_table *table;	/* NULL without sprites */
	u32 palette[FPGA_VGA_PALETTE_SIZE];
	u32 gamma[FPGA_VGA_PALETTE_SIZE];
	bool use_gamma;
	bool pattern;
};

/**
 * struct fpga_vga_backend - all that the driver asks of a controller
 *
 * Between @probe and @remove, the callers make sure that the device is bound.
 * The back end calls fpga_vga_vblank_handle() and fpga_vga_jobs_finish() in turn.
 */
struct fpga_vga_backend {
	/** @probe: find the hardware, leave it idle, and fill in the device's caps */
	int (*probe)(struct fpga_vga_device *fvga);
	/** @remove: stop the hardware for good; send any event and finish every job */
	void (*remove)(struct fpga_vga_device *fvga);
	/** @get_param: the value of a parameter that only the back end knows */
	int (*get_param)(struct fpga_vga_device *fvga, u32 param, u64 *value);
	/** @get_lines: optional: the line commands' status and tests; called when unbound too */
	const struct drm_fpga_vga_line_test *(*get_lines)(struct fpga_vga_device *fvga, u32 *status,
							  u32 *count);

	/** @mode_valid: whether the timing and its clock can be made */
	enum drm_mode_status (*mode_valid)(struct fpga_vga_device *fvga,
					   const struct drm_display_mode *mode);
	/** @nearest_clock: optional: see fpga_vga_mode_nearest_clock() */
	u32 (*nearest_clock)(struct fpga_vga_device *fvga, u32 min_khz, u32 khz, u32 max_khz);
	/** @line_budget: optional: the bus clocks that a line may cost; called when unbound too */
	u32 (*line_budget)(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
			   unsigned int records);
	/** @enable: start sending black */
	int (*enable)(struct fpga_vga_device *fvga, const struct drm_display_mode *mode);
	/** @disable: stop the signal, send any event, and let go of all buffers */
	void (*disable)(struct fpga_vga_device *fvga);
	/**
	 * @show: show the picture from the next blanking, in place of any that is
	 * waiting for it, and then send the event, if there is one. Never waits
	 * for blanking, and takes its own references on what it still needs.
	 */
	void (*show)(struct fpga_vga_device *fvga, const struct fpga_vga_picture *picture,
		     struct drm_pending_vblank_event *event);
	/**
	 * @damage: only for a controller that shows a copy of the buffers, which are
	 * then watched: the CPU has written these bytes, or if @mapped, it may do so
	 * until fpga_vga_gem_unmap(). Does not sleep.
	 */
	void (*damage)(struct fpga_vga_device *fvga, struct drm_gem_object *obj, size_t offset,
		       size_t size, bool mapped);
	/** @flush: with @damage: wait, for a bounded time, until the copy has caught up */
	void (*flush)(struct fpga_vga_device *fvga);
	/** @set_vblank: whether vblanks are wanted; does not sleep */
	void (*set_vblank)(struct fpga_vga_device *fvga, bool on);
	/** @frame_count: blankings so far; does not sleep */
	u32 (*frame_count)(struct fpga_vga_device *fvga);
	/** @frame_start: when the latest blanking ends or ended; does not sleep */
	ktime_t (*frame_start)(struct fpga_vga_device *fvga, int *max_error_ns);

	/** @draw_wait: wait until @draw can take this batch; may be interrupted */
	int (*draw_wait)(struct fpga_vga_device *fvga, const struct fpga_vga_batch *batch);
	/** @draw: start a job; the batch is valid, and lasts only for the call */
	void (*draw)(struct fpga_vga_device *fvga, struct fpga_vga_job *job,
		     const struct fpga_vga_batch *batch);
};

extern const struct fpga_vga_backend fpga_vga_core_backend;
extern const struct fpga_vga_backend fpga_vga_classic_backend;

#endif
