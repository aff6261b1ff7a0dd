/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_H
#define FPGA_VGA_CLASSIC_H

#include <linux/bitmap.h>
#include <linux/completion.h>
#include <linux/hrtimer.h>

#include "base/device.h"
#include "classic/color.h"
#include "classic/detect.h"
#include "classic/shadow.h"

/* More drawing than this between two updates is still shown, but by rows. */
#define CLASSIC_HINTS	FPGA_VGA_MAX_OPS

/* What is to be shown. Without an object or the pattern, that is black. */
struct classic_view {
	struct drm_gem_object *obj;		/* holds a reference */
	struct drm_fpga_vga_surface surface;	/* the screen's pixels in it */
	bool pattern;
	u32 palette[FPGA_VGA_PALETTE_SIZE];	/* pixels are mapped to these */
	u32 output[FPGA_VGA_PALETTE_SIZE];	/* the palette after gamma */
};

/* What has changed since the last update began. */
struct classic_changes {
	DECLARE_BITMAP(rows, CLASSIC_HEIGHT);
	struct classic_hint *hints;
	unsigned int hint_count;
	bool mapped;		/* a program may be able to write without a fault */
	bool colors;		/* the palette or the format */
	bool everything;	/* the controller may have been reset */
};

/* Empties a buffer's mappings for the updater. @obj holds a reference until @idle completes. */
struct classic_unmapper {
	struct work_struct work;
	struct drm_gem_object *obj;
	struct completion idle;
};

/* The state that only the updater thread uses, once probe is over. */
struct classic_workspace {
	struct classic_view view;
	struct classic_changes changes;
	u32 ticket;
	struct classic_shadow shadow;
	struct classic_colors colors;
	struct classic_unmapper unmapper;
	bool shadow_valid;
	u32 row[CLASSIC_WIDTH];
	struct classic_hint hints[2][CLASSIC_HINTS];
	struct drm_fpga_vga_line_test tests[CLASSIC_LINE_TESTS];
};

/**
 * struct fpga_vga_classic - one classic controller
 * @fvga: the device
 * @dev: the platform's device
 * @regs: the registers
 * @port: after probe, only the updater sends commands
 * @mode: the one mode
 * @work: the updater's own state, which is large
 * @test_count: how many line tests were run
 * @updater: the thread that brings the screen up to date
 * @wait: wakes it, and those who wait for it
 * @lock: guards all below, in any context
 * @view: what is to be shown
 * @changes: what the next update will take
 * @ticket: the ticket of the last turn that has been drawn in its buffers
 * @asked: counts the calls for an update
 * @urgent: somebody is waiting for the next one
 * @done: what @asked was when the last finished update began
 * @event: goes at the first vblank after its picture is on the screen; holds a vblank reference
 * @event_asked: the update that shows that picture
 * @event_deadline: in jiffies: when it goes regardless
 * @timer: makes the vblanks
 * @epoch: when the count of frames began
 * @ticking: vblanks are wanted
 */
struct fpga_vga_classic {
	struct fpga_vga_device *fvga;
	struct device *dev;
	void __iomem *regs;
	struct classic_port port;
	struct drm_display_mode mode;
	struct classic_workspace *work;
	unsigned int test_count;
	struct task_struct *updater;
	wait_queue_head_t wait;

	spinlock_t lock; /* see above */
	struct classic_view view;
	struct classic_changes changes;
	u32 ticket;
	u32 asked;
	bool urgent;
	u32 done;
	struct drm_pending_vblank_event *event;
	u32 event_asked;
	unsigned long event_deadline;

	struct hrtimer timer;
	ktime_t epoch;
	bool ticking;
};

/* Nobody waits longer for the screen. The slowest known build needs under half of it. */
#define CLASSIC_UPDATE_TIMEOUT	(5 * HZ)

static inline bool classic_updated(struct fpga_vga_classic *classic, u32 asked)
{
	return (s32)(READ_ONCE(classic->done) - asked) >= 0;
}

/* classic/classic.c */
extern const struct fpga_vga_backend fpga_vga_classic_backend;
int fpga_vga_classic_get_lines(struct fpga_vga_device *fvga, struct drm_fpga_vga_get_lines *args);

/* classic/changes.c */
void fpga_vga_classic_show(struct fpga_vga_device *fvga, const struct fpga_vga_picture *picture,
			   struct drm_pending_vblank_event *event);
void fpga_vga_classic_disable(struct fpga_vga_device *fvga);
void fpga_vga_classic_damage(struct fpga_vga_device *fvga, struct drm_gem_object *obj,
			     size_t offset, size_t size, bool mapped);
void fpga_vga_classic_flush(struct fpga_vga_device *fvga);
int fpga_vga_classic_prepare_batch(struct fpga_vga_device *fvga, struct fpga_vga_batch *batch,
				   u32 *bad_index);
void fpga_vga_classic_run_turn(struct fpga_vga_device *fvga, const struct fpga_vga_batch *batch,
			       u32 turn, u32 ticket);
void fpga_vga_classic_suspend(struct fpga_vga_device *fvga);
int fpga_vga_classic_resume(struct fpga_vga_device *fvga);

/* classic/update.c */
int fpga_vga_classic_updater_start(struct fpga_vga_classic *classic);
void fpga_vga_classic_updater_stop(struct fpga_vga_classic *classic);

/* classic/vblank.c */
void fpga_vga_classic_vblank_init(struct fpga_vga_classic *classic);
void fpga_vga_classic_vblank_fini(struct fpga_vga_classic *classic);
void fpga_vga_classic_queue_event(struct fpga_vga_classic *classic,
				  struct drm_pending_vblank_event *event, u32 asked);
void fpga_vga_classic_send_event(struct fpga_vga_classic *classic, bool regardless);
void fpga_vga_classic_set_vblank(struct fpga_vga_device *fvga, bool on);
u32 fpga_vga_classic_frame_count(struct fpga_vga_device *fvga);
ktime_t fpga_vga_classic_frame_start(struct fpga_vga_device *fvga, int *max_error_ns);

#endif
