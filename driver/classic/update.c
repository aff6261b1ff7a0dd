// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The classic controller's updater
 *
 * One thread sends every command. An update takes the changes noted so far, copies
 * their rows into the shadow, and only then starts on the slow part, so that the
 * screen gets the picture of one moment. The thread sleeps while nothing changes,
 * and otherwise gives way to ordinary programs.
 *
 * The thread signals the jobs' fences, and memory reclaim may wait for those. So it
 * allocates nothing, and takes no lock that is held across an allocation.
 */

#include <linux/kthread.h>
#include <linux/sched.h>

#include "base/format.h"
#include "base/gem.h"
#include "classic/classic.h"
#include "classic/edge.h"

#define UPDATER_NICE	5
#define GATHER_PERIOD	DIV_ROUND_UP(HZ, 60)	/* for more writes to follow the first */
#define SHARED_PERIOD	(HZ / 10)
#define STUCK_PERIOD	HZ
#define UNMAP_TIMEOUT	(HZ / 10)

/* Another driver can write to it unseen, so it has to be looked at from time to time. */
static bool classic_is_shared(struct drm_gem_object *obj)
{
	return obj && fpga_vga_gem_is_shared(obj);
}

/* Returns what @classic->done will be when these changes are on the screen. */
static u32 classic_take_changes(struct fpga_vga_classic *classic)
{
	struct classic_workspace *work = classic->work;
	struct classic_hint *spare = work->changes.hints;
	u32 asked;

	spin_lock_irq(&classic->lock);
	work->view = classic->view;
	if (work->view.obj)
		fpga_vga_gem_display_get(work->view.obj);
	work->changes = classic->changes;
	classic->changes = (struct classic_changes) { .hints = spare };
	work->ticket = classic->ticket;
	classic->urgent = false;
	asked = classic->asked;
	spin_unlock_irq(&classic->lock);
	return asked;
}

static void classic_read_row(struct classic_workspace *work, int y)
{
	const struct drm_fpga_vga_surface *surface = &work->view.surface;
	u8 *to = classic_shadow_row(&work->shadow, y);
	unsigned int shift;

	if (work->view.pattern) {
		fpga_vga_classic_bars_row(y, to);
		return;
	}

	/* The buffer is not cached, which memcpy() copes with best. */
	shift = fpga_vga_format(surface->format).shift;
	memcpy(work->row,
	       to_drm_gem_dma_obj(work->view.obj)->vaddr + surface->offset + y * surface->pitch,
	       CLASSIC_WIDTH << shift);
	fpga_vga_classic_reduce_row(&work->colors, surface->format, work->row, to);
}

static void classic_unmapper_run(struct work_struct *work)
{
	struct classic_unmapper *unmapper = container_of(work, struct classic_unmapper, work);

	fpga_vga_gem_unmap(unmapper->obj);
	fpga_vga_gem_display_put(unmapper->obj);
	complete_all(&unmapper->idle);
}

/*
 * Unmapping needs locks that reclaim can hold, so a worker does it, and the wait is limited.
 * Returns false if it has not been done.
 */
static bool classic_unmap(struct classic_unmapper *unmapper, struct drm_gem_object *obj)
{
	if (!wait_for_completion_timeout(&unmapper->idle, UNMAP_TIMEOUT))
		return false;

	fpga_vga_gem_display_get(obj);
	unmapper->obj = obj;
	reinit_completion(&unmapper->idle);
	queue_work(system_highpri_wq, &unmapper->work);
	return wait_for_completion_timeout(&unmapper->idle, UNMAP_TIMEOUT);
}

static void classic_read_picture(struct fpga_vga_classic *classic)
{
	struct classic_workspace *work = classic->work;
	struct classic_changes *changes = &work->changes;
	struct drm_gem_object *obj = work->view.obj;
	bool all = classic_is_shared(obj);
	unsigned int y;

	if (!obj && !work->view.pattern)
		return;

	/* First, so that a write comes either before the copy or with a fault of its own. */
	if (obj && changes->mapped && !classic_unmap(&work->unmapper, obj))
		fpga_vga_classic_damage(classic->fvga, obj, 0, obj->size, true);
	if (obj && changes->colors)
		all |= fpga_vga_classic_colors_set(&work->colors, work->view.palette,
						   classic->port.generation->colors,
						   work->view.surface.format);
	if (all)
		bitmap_fill(changes->rows, CLASSIC_HEIGHT);

	for_each_set_bit(y, changes->rows, CLASSIC_HEIGHT) {
		classic_read_row(work, y);
		cond_resched();
	}
}

/* Returns false if there is no point in going on. */
static bool classic_pause(struct fpga_vga_classic *classic)
{
	cond_resched();
	return !classic->port.stuck && !kthread_should_stop();
}

static void classic_send_pixels(struct fpga_vga_classic *classic)
{
	struct classic_workspace *work = classic->work;
	const struct classic_hint *hint = work->changes.hints;
	unsigned int i;

	if (!work->shadow_valid)
		fpga_vga_classic_shadow_forget(&work->shadow);
	work->shadow_valid = true;

	for (i = 0; i < work->changes.hint_count && classic_pause(classic); i++, hint++)
		fpga_vga_classic_send_hint(&classic->port, &work->shadow, hint,
					   fpga_vga_classic_reduce(&work->colors,
								   work->view.surface.format,
								   hint->pixel));
	for (i = 0; i < CLASSIC_HEIGHT && classic_pause(classic); i++)
		fpga_vga_classic_send_row(&classic->port, &work->shadow, i);
}

/* A controller that has been reset gets everything again. */
static bool classic_revive(struct fpga_vga_classic *classic)
{
	struct classic_port *port = &classic->port;
	bool was_stuck = port->stuck;

	port->stuck = true;
	if (!(fpga_vga_classic_bus_read(port, CLASSIC_REG_COMMAND) & CLASSIC_STATUS_IDLE) ||
	    !fpga_vga_classic_port_reset(port))
		return false;

	if (was_stuck)
		dev_info(classic->dev, "the controller is idle again\n");
	classic->work->shadow_valid = false;
	classic->work->shadow.edge_painted = false;
	return true;
}

/* Returns false if the controller is stuck. */
static bool classic_send(struct fpga_vga_classic *classic)
{
	const struct classic_view *view = &classic->work->view;
	struct classic_port *port = &classic->port;

	if ((port->stuck || classic->work->changes.everything) && !classic_revive(classic))
		return false;

	if (view->obj || view->pattern)
		classic_send_pixels(classic);
	fpga_vga_classic_send_palette(port, &classic->work->shadow, view->output);

	if (port->stuck)
		dev_err_ratelimited(classic->dev,
				    "command 0x%02x never finished: reset the FPGA; if it is a line (1 to 3), load the module with lines=off\n",
				    port->command);
	return !port->stuck;
}

/* Returns how long the updater may sleep if nobody calls. */
static long classic_update(struct fpga_vga_classic *classic, u32 asked)
{
	struct classic_workspace *work = classic->work;
	long sleep = classic_is_shared(work->view.obj) ? SHARED_PERIOD : MAX_SCHEDULE_TIMEOUT;
	bool signalling = dma_fence_begin_signalling();

	classic_read_picture(classic);
	if (!classic_send(classic)) {
		classic->fvga->events->turns_failed(classic->fvga, work->ticket, -EIO, false);
		sleep = STUCK_PERIOD;
	} else {
		classic->fvga->events->turns_done(classic->fvga, work->ticket);
	}

	spin_lock_irq(&classic->lock);
	WRITE_ONCE(classic->done, asked);
	spin_unlock_irq(&classic->lock);
	wake_up_all(&classic->wait);

	fpga_vga_gem_display_put(work->view.obj);
	dma_fence_end_signalling(signalling);
	return sleep;
}

static int classic_updater(void *data)
{
	struct fpga_vga_classic *classic = data;
	long sleep = MAX_SCHEDULE_TIMEOUT;

	set_user_nice(current, UPDATER_NICE);
	for (;;) {
		wait_event_idle_timeout(classic->wait,
					kthread_should_stop() || kthread_should_park() ||
					READ_ONCE(classic->asked) != classic->done, sleep);
		wait_event_idle_timeout(classic->wait, kthread_should_stop() ||
					READ_ONCE(classic->urgent), GATHER_PERIOD);
		if (kthread_should_park())
			kthread_parkme();
		if (kthread_should_stop())
			return 0;

		sleep = classic_update(classic, classic_take_changes(classic));
	}
}

int fpga_vga_classic_updater_start(struct fpga_vga_classic *classic)
{
	struct classic_unmapper *unmapper = &classic->work->unmapper;

	INIT_WORK(&unmapper->work, classic_unmapper_run);
	init_completion(&unmapper->idle);
	complete_all(&unmapper->idle);

	classic->changes.hints = classic->work->hints[0];
	classic->work->changes.hints = classic->work->hints[1];
	classic->updater = kthread_run(classic_updater, classic, FPGA_VGA_DRIVER_NAME);
	return PTR_ERR_OR_ZERO(classic->updater);
}

/* The picture stays as far as it has got, and the controller is left idle. */
void fpga_vga_classic_updater_stop(struct fpga_vga_classic *classic)
{
	kthread_stop(classic->updater);
	classic->fvga->events->turns_failed(classic->fvga, classic->ticket, -ENODEV, false);
	flush_work(&classic->work->unmapper.work);
	fpga_vga_gem_display_put(classic->view.obj);
	classic->view.obj = NULL;
}
