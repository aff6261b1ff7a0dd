// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Simulated vblanks
 *
 * The classic controller has no interrupt and no frame counter. So frames are counted from the
 * system clock, at the controller's frame rate but not in phase with it, and a timer runs while
 * vblanks are wanted. A flip's event is sent at the first tick after the updater has put its
 * picture on the screen.
 */

#include <linux/math64.h>

#include <drm/drm_vblank.h>

#include "classic/classic.h"

/* Returns the blankings so far, and when the latest began. */
static u32 classic_frames(struct fpga_vga_classic *classic, ktime_t *blanking)
{
	ktime_t now = ktime_get();
	u32 period = classic_frame_ns(classic->port.generation), frames, age;

	frames = div_u64_rem(now - classic->epoch, period, &age);
	*blanking = now - age;
	return frames;
}

static void classic_arm_timer(struct fpga_vga_classic *classic)
{
	ktime_t blanking;

	classic_frames(classic, &blanking);
	hrtimer_start(&classic->timer, blanking + classic_frame_ns(classic->port.generation),
		      HRTIMER_MODE_ABS);
}

/* Sends the waiting event, if there is one and its time has come. */
void fpga_vga_classic_send_event(struct fpga_vga_classic *classic, bool regardless)
{
	struct drm_pending_vblank_event *event = NULL;
	unsigned long flags;

	spin_lock_irqsave(&classic->lock, flags);
	if (regardless || classic_updated(classic, classic->event_asked) ||
	    time_after(jiffies, classic->event_deadline))
		swap(event, classic->event);
	spin_unlock_irqrestore(&classic->lock, flags);

	if (event) {
		fpga_vga_send_event(classic->fvga, event);
		drm_crtc_vblank_put(&classic->fvga->crtc);
	}
}

/* The atomic helpers let only one commit at a time wait for its event. */
void fpga_vga_classic_queue_event(struct fpga_vga_classic *classic,
				  struct drm_pending_vblank_event *event, u32 asked)
{
	if (drm_crtc_vblank_get(&classic->fvga->crtc)) {
		fpga_vga_send_event(classic->fvga, event);
		return;
	}

	spin_lock_irq(&classic->lock);
	classic->event = event;
	classic->event_asked = asked;
	classic->event_deadline = jiffies + CLASSIC_UPDATE_TIMEOUT;
	spin_unlock_irq(&classic->lock);
}

static enum hrtimer_restart classic_tick(struct hrtimer *timer)
{
	struct fpga_vga_classic *classic = container_of(timer, struct fpga_vga_classic, timer);

	/* Unlike HRTIMER_RESTART, starting it is safe while another CPU does the same. */
	if (READ_ONCE(classic->ticking)) {
		classic_arm_timer(classic);
		classic->fvga->events->vblank(classic->fvga, 0);
		fpga_vga_classic_send_event(classic, false);
	}
	return HRTIMER_NORESTART;
}

/* The caller holds locks that a tick takes, so the timer is left to run out. */
void fpga_vga_classic_set_vblank(struct fpga_vga_device *fvga, bool on)
{
	struct fpga_vga_classic *classic = fvga->hw;

	WRITE_ONCE(classic->ticking, on);
	if (on)
		classic_arm_timer(classic);
}

u32 fpga_vga_classic_frame_count(struct fpga_vga_device *fvga)
{
	ktime_t blanking;

	return classic_frames(fvga->hw, &blanking);
}

ktime_t fpga_vga_classic_frame_start(struct fpga_vga_device *fvga, int *max_error_ns)
{
	struct fpga_vga_classic *classic = fvga->hw;
	const struct classic_generation *generation = classic->port.generation;
	ktime_t blanking;

	classic_frames(classic, &blanking);
	*max_error_ns = 0;
	return blanking + classic_clocks_to_ns(generation, (generation->vtotal - CLASSIC_HEIGHT) *
							   generation->htotal);
}

void fpga_vga_classic_vblank_init(struct fpga_vga_classic *classic)
{
	classic->epoch = ktime_get();
	hrtimer_setup(&classic->timer, classic_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

void fpga_vga_classic_vblank_fini(struct fpga_vga_classic *classic)
{
	WRITE_ONCE(classic->ticking, false);
	hrtimer_cancel(&classic->timer);
	fpga_vga_classic_send_event(classic, true);
}
