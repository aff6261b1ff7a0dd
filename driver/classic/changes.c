// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Changes to the classic controller's picture
 *
 * Commits, drawing and writes by the CPU all end here, as notes for the updater.
 * None of them touches the hardware. A batch is drawn in its buffers by the CPU, and each
 * of its turns is over when an update has put the result on the screen.
 */

#include <linux/kthread.h>
#include <linux/sched.h>

#include "base/gem.h"
#include "classic/classic.h"
#include "classic/paint.h"

/* Rough times for drawing by the CPU. They serve only to share it fairly and limit a batch. */
#define OP_NS		300
#define PIXEL_NS	4
#define TURN_NS		(4 * NSEC_PER_MSEC)
#define BATCH_NS	(100 * NSEC_PER_MSEC)

/*
 * Requests an update. Returns the value that @classic->done will have reached when all changes
 * so far are on the screen.
 */
static u32 classic_ask(struct fpga_vga_classic *classic, bool urgent)
{
	bool asleep = classic->asked == classic->done;

	lockdep_assert_held(&classic->lock);

	WRITE_ONCE(classic->asked, classic->asked + 1);
	WRITE_ONCE(classic->urgent, classic->urgent || urgent);
	if (urgent || asleep)
		wake_up_all(&classic->wait);
	return classic->asked;
}

/* Marks as damaged the rows that show these bytes of the buffer. Returns whether there are any. */
static bool classic_mark(struct fpga_vga_classic *classic, size_t offset, size_t size)
{
	const struct drm_fpga_vga_surface *surface = &classic->view.surface;
	size_t from = max_t(size_t, offset, surface->offset);
	size_t to = min_t(size_t, offset + size, surface->offset + CLASSIC_HEIGHT * surface->pitch);
	u32 first, last;

	if (from >= to)
		return false;

	first = (from - surface->offset) / surface->pitch;
	last = (to - 1 - surface->offset) / surface->pitch;
	bitmap_set(classic->changes.rows, first, last - first + 1);
	return true;
}

void fpga_vga_classic_damage(struct fpga_vga_device *fvga, struct drm_gem_object *obj,
			     size_t offset, size_t size, bool mapped)
{
	struct fpga_vga_classic *classic = fvga->hw;
	unsigned long flags;

	spin_lock_irqsave(&classic->lock, flags);
	if (obj == classic->view.obj && classic_mark(classic, offset, size)) {
		classic->changes.mapped |= mapped;
		classic_ask(classic, false);
	}
	spin_unlock_irqrestore(&classic->lock, flags);
}

static u32 classic_apply_gamma(const u32 *gamma, u32 color)
{
	return (gamma[(u8)(color >> 16)] & 0xff0000) | (gamma[(u8)(color >> 8)] & 0x00ff00) |
	       (gamma[(u8)color] & 0x0000ff);
}

/* The signal cannot be stopped, and a black palette is far quicker than black pixels. */
static void classic_set_colors(struct fpga_vga_classic *classic,
			       const struct fpga_vga_picture *picture)
{
	struct classic_view *view = &classic->view;
	unsigned int i;

	if (picture && picture->pattern) {
		memcpy(view->output, fpga_vga_classic_bar_colors,
		       sizeof(fpga_vga_classic_bar_colors));
		return;
	}
	if (!view->obj) {
		memset(view->output, 0, sizeof(view->output));
		return;
	}

	for (i = 0; i < FPGA_VGA_PALETTE_SIZE; i++) {
		u32 color = picture->palette[i];

		classic->changes.colors |= view->palette[i] != color;
		view->palette[i] = color;
		view->output[i] = picture->use_gamma ? classic_apply_gamma(picture->gamma, color) :
						       color;
	}
}

/* @picture is NULL while the display is off. Returns what classic_ask() does. */
static u32 classic_set_view(struct fpga_vga_classic *classic,
			    const struct fpga_vga_picture *picture)
{
	const struct fpga_vga_layer *primary = picture ? &picture->layers[FPGA_VGA_PRIMARY] : NULL;
	bool pattern = picture && picture->pattern;
	struct drm_gem_object *obj = primary && !pattern ? primary->obj : NULL;
	struct classic_changes *changes = &classic->changes;
	struct classic_view *view = &classic->view;
	u32 asked;

	if (obj)
		fpga_vga_gem_display_get(obj);

	spin_lock_irq(&classic->lock);
	if (pattern != view->pattern || obj != view->obj ||
	    (obj && memcmp(&view->surface, &primary->surface, sizeof(view->surface)))) {
		bitmap_fill(changes->rows, CLASSIC_HEIGHT);
		changes->hint_count = 0;
		changes->mapped = true;
	}
	if (obj) {
		changes->colors |= !view->obj || view->surface.format != primary->surface.format;
		view->surface = primary->surface;
	}
	view->pattern = pattern;
	swap(view->obj, obj);
	classic_set_colors(classic, picture);
	asked = classic_ask(classic, true);
	spin_unlock_irq(&classic->lock);

	fpga_vga_gem_display_put(obj);
	return asked;
}

void fpga_vga_classic_show(struct fpga_vga_device *fvga, const struct fpga_vga_picture *picture,
			   struct drm_pending_vblank_event *event)
{
	u32 asked = classic_set_view(fvga->hw, picture);

	if (event)
		fpga_vga_classic_queue_event(fvga->hw, event, asked);
}

void fpga_vga_classic_disable(struct fpga_vga_device *fvga)
{
	classic_set_view(fvga->hw, NULL);
	fpga_vga_classic_send_event(fvga->hw, true);
}

void fpga_vga_classic_flush(struct fpga_vga_device *fvga)
{
	struct fpga_vga_classic *classic = fvga->hw;
	u32 asked;

	spin_lock_irq(&classic->lock);
	asked = classic_ask(classic, true);
	spin_unlock_irq(&classic->lock);

	wait_event_killable_timeout(classic->wait, classic_updated(classic, asked),
				    CLASSIC_UPDATE_TIMEOUT);
}

/* Follows @op with @pen, and returns the time that it is estimated to take. */
static u32 classic_op_ns(struct classic_pen *pen, const struct drm_fpga_vga_op *op)
{
	struct classic_box box;

	if (fpga_vga_classic_follow(pen, op) || !fpga_vga_classic_op_box(&pen->clip, op, &box))
		return OP_NS;
	if (op->type == FPGA_VGA_OP_LINE)
		return OP_NS + PIXEL_NS * max(abs(op->x2 - op->x), abs(op->y2 - op->y));
	return OP_NS + PIXEL_NS * (box.right - box.left) * (box.bottom - box.top);
}

int fpga_vga_classic_prepare_batch(struct fpga_vga_device *fvga, struct fpga_vga_batch *batch,
				   u32 *bad_index)
{
	struct classic_pen pen = { .batch = batch };
	u32 i;

	for (i = 0; i < batch->op_count; i++) {
		batch->ns += classic_op_ns(&pen, &batch->ops[i]);
		if (batch->ns > BATCH_NS && fpga_vga_batch_draws_before(batch, i)) {
			*bad_index = i;
			return -E2BIG;
		}
	}
	batch->turns = DIV_ROUND_UP(batch->ns, TURN_NS);
	return 0;
}

static void classic_add_hint(struct fpga_vga_classic *classic, const struct classic_pen *pen,
			     const struct drm_fpga_vga_op *op)
{
	const struct drm_fpga_vga_surface *shown = &classic->view.surface;
	const struct drm_fpga_vga_surface *target = &pen->target->layout;
	int bytes = pen->target->format.bytes;
	struct classic_changes *changes = &classic->changes;
	int x, y;

	if (target->format != shown->format || target->pitch != shown->pitch ||
	    changes->hint_count == CLASSIC_HINTS)
		return;

	x = ((int)(target->offset % shown->pitch) - (int)(shown->offset % shown->pitch)) / bytes;
	y = target->offset / shown->pitch - shown->offset / shown->pitch;
	if (fpga_vga_classic_hint_make(&changes->hints[changes->hint_count], &pen->clip, op, x, y))
		changes->hint_count++;
}

static void classic_note_op(struct fpga_vga_classic *classic, const struct classic_pen *pen,
			    const struct drm_fpga_vga_op *op)
{
	const struct drm_fpga_vga_surface *target = &pen->target->layout;
	struct classic_box box;

	if (!fpga_vga_classic_op_box(&pen->clip, op, &box))
		return;

	spin_lock_irq(&classic->lock);
	if (pen->target->obj == classic->view.obj &&
	    classic_mark(classic, target->offset + box.top * target->pitch,
			 (box.bottom - box.top) * target->pitch))
		classic_add_hint(classic, pen, op);
	spin_unlock_irq(&classic->lock);
}

/* An operation is drawn whole, in the turn in which it is estimated to start. */
void fpga_vga_classic_run_turn(struct fpga_vga_device *fvga, const struct fpga_vga_batch *batch,
			       u32 turn, u32 ticket)
{
	struct fpga_vga_classic *classic = fvga->hw;
	struct classic_pen pen = { .batch = batch };
	const struct drm_fpga_vga_op *op;
	u32 ns = 0;

	for (op = batch->ops; op < batch->ops + batch->op_count; op++) {
		bool in_turn = ns / TURN_NS == turn;

		ns += classic_op_ns(&pen, op);
		if (!in_turn || fpga_vga_classic_follow(&pen, op))
			continue;
		fpga_vga_classic_paint(&pen, op);
		classic_note_op(classic, &pen, op);
		cond_resched();
	}

	spin_lock_irq(&classic->lock);
	classic->ticket = ticket;
	classic_ask(classic, true);
	spin_unlock_irq(&classic->lock);
}

/* The updater is parked, because it would go on polling a shared buffer. */
void fpga_vga_classic_suspend(struct fpga_vga_device *fvga)
{
	struct fpga_vga_classic *classic = fvga->hw;

	fpga_vga_classic_flush(fvga);
	kthread_park(classic->updater);
}

/* The controller may have lost its picture and its palette. */
int fpga_vga_classic_resume(struct fpga_vga_device *fvga)
{
	struct fpga_vga_classic *classic = fvga->hw;

	spin_lock_irq(&classic->lock);
	classic->changes.everything = true;
	classic_ask(classic, true);
	spin_unlock_irq(&classic->lock);
	kthread_unpark(classic->updater);
	return 0;
}
