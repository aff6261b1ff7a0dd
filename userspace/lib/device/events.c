// SPDX-License-Identifier: MIT
/*
 * One descriptor that becomes readable when drawing has finished or a blanking has begun.
 *
 * It is an epoll instance with three members: a sync file for the last batch, the card for DRM's
 * sequence events, and a timer that stands in for those while the display is off.
 */
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <xf86drm.h>

#include "batch.h"

/* While the display is off, frames pass at the rate that the driver gives vgactl_frame(). */
#define IDLE_FRAME_NS (NS_PER_SECOND / 60)

enum source {
	SOURCE_FENCE,
	SOURCE_CARD,
	SOURCE_TIMER,
	SOURCE_COUNT
};

struct events {
	int epoll, timer;
	uint32_t crtc;

	int fence; /* the sync file that is being polled, or -1 */
	uint64_t seqno; /* of the fence's batch */
	bool submitted; /* the driver's queue had room for all the drawing that was asked about */

	uint64_t frame_request; /* counts requests, so that events for earlier ones are ignored */
	bool frame_pending; /* DRM has yet to send the event for the last of them */
	uint64_t commits; /* vga->commits at the last request */
};

static int poll_add(const struct events *events, int fd, enum source source)
{
	struct epoll_event event = { .events = EPOLLIN, .data.u32 = source };

	if (fd < 0 || epoll_ctl(events->epoll, EPOLL_CTL_ADD, fd, &event))
		return vgl_fail_errno("cannot set up the descriptor for events");
	return 0;
}

static void close_fence(struct events *events)
{
	if (events->fence < 0)
		return;
	/* close() alone would leave it in the set while a child process has a copy. */
	epoll_ctl(events->epoll, EPOLL_CTL_DEL, events->fence, NULL);
	close(events->fence);
	events->fence = -1;
}

void vgl_events_release(struct vgactl *vga)
{
	struct events *events = vga->events;
	int number = errno;

	if (!events)
		return;
	close_fence(events);
	if (events->timer >= 0)
		close(events->timer);
	if (events->epoll >= 0)
		close(events->epoll);
	free(events);
	vga->events = NULL;
	errno = number;
}

static int events_init(struct vgactl *vga, struct events *events)
{
	uint32_t connector;

	*events =
		(struct events){ .epoll = epoll_create1(EPOLL_CLOEXEC), .timer = -1, .fence = -1 };
	if (events->epoll < 0)
		return vgl_fail_errno("cannot set up the descriptor for events");
	if (vga->render_only)
		return 0;
	events->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (poll_add(events, events->timer, SOURCE_TIMER) || poll_add(events, vga->fd, SOURCE_CARD))
		return -1;
	return vgl_find_output(vga, &events->crtc, &connector);
}

int vgactl_event_fd(struct vgactl *vga)
{
	if (!vga->events) {
		vga->events = vgl_alloc(1, sizeof(*vga->events));
		if (!vga->events || events_init(vga, vga->events)) {
			vgl_events_release(vga);
			return -1;
		}
	}
	return vga->events->epoll;
}

/* If the driver's queue is full, this polls for what it holds, and is called again after that. */
static int request_drawn(struct vgactl *vga)
{
	struct events *events = vga->events;
	struct drm_syncobj_handle export = {
		.handle = vga->batch->syncobj,
		.flags = DRM_SYNCOBJ_HANDLE_TO_FD_FLAGS_EXPORT_SYNC_FILE,
	};

	close_fence(events);
	events->submitted = !vgl_batch_try_flush(vga);
	if (!events->submitted && errno != EBUSY)
		return -1;
	if (drmIoctl(vga->fd, DRM_IOCTL_SYNCOBJ_HANDLE_TO_FD, &export))
		return vgl_fail_errno("%s: cannot get the fence of the drawing", vga->path);
	events->fence = export.fd;
	events->seqno = vga->batch->unfinished;
	return poll_add(events, events->fence, SOURCE_FENCE);
}

static int read_fence(struct vgactl *vga)
{
	const unsigned int failed = VGACTL_EVENT_DRAWN | VGACTL_EVENT_DRAWING_FAILED;
	struct events *events = vga->events;

	close_fence(events);
	if (!events->submitted)
		return request_drawn(vga) ? failed : 0;
	/* The batch has finished, so the wait only collects its result. */
	return vgl_batch_wait(vga, events->seqno, 0, true) ? failed : VGACTL_EVENT_DRAWN;
}

static int frame_passed(struct vgactl *vga)
{
	vga->commits_shown = MAX(vga->commits_shown, vga->events->commits);
	return VGACTL_EVENT_FRAME;
}

static int read_card(struct vgactl *vga)
{
	/* DRM returns only whole events, and all of its own types have this size. */
	struct drm_event_crtc_sequence event;
	int happened = 0;

	while (read(vga->fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.base.type != DRM_EVENT_CRTC_SEQUENCE ||
		    event.user_data != vga->events->frame_request)
			continue;
		vga->frame = event.sequence;
		vga->events->frame_pending = false;
		happened = frame_passed(vga);
	}
	return happened;
}

static int read_timer(struct vgactl *vga)
{
	uint64_t expirations;

	return read(vga->events->timer, &expirations, sizeof(expirations)) > 0 ? frame_passed(vga) :
										 0;
}

static int request_frame(struct vgactl *vga)
{
	struct events *events = vga->events;
	struct itimerspec timer = { 0 };
	struct drm_crtc_queue_sequence request = {
		.crtc_id = events->crtc,
		.flags = DRM_CRTC_SEQUENCE_RELATIVE,
		.sequence = 1,
	};

	/* DRM has room for only so many events that nobody has read. */
	read_card(vga);
	request.user_data = events->frame_request + 1;
	events->commits = vga->commits;

	/* If the display goes off after this, DRM sends the event at once. */
	if (!drmIoctl(vga->fd, DRM_IOCTL_CRTC_QUEUE_SEQUENCE, &request)) {
		events->frame_pending = true;
	} else if (errno == EINVAL) {
		events->frame_pending = false;
		timer.it_value.tv_nsec = IDLE_FRAME_NS;
	} else if (errno == ENOMEM && events->frame_pending) {
		/* DRM is full of requests for the same blanking, so the last of them serves. */
		return 0;
	} else {
		return vgl_fail_errno("%s: cannot ask for the next blanking", vga->path);
	}
	events->frame_request++;
	if (timerfd_settime(events->timer, 0, &timer, NULL))
		return vgl_fail_errno("cannot set the timer for the next frame");
	return 0;
}

int vgactl_request_events(struct vgactl *vga, unsigned int events)
{
	if (events & ~(VGACTL_EVENT_DRAWN | VGACTL_EVENT_FRAME))
		return vgl_fail(EINVAL, "cannot request the events 0x%x", events);
	if (((events & VGACTL_EVENT_FRAME) && vgl_need_card(vga)) || vgactl_event_fd(vga) < 0)
		return -1;
	if ((events & VGACTL_EVENT_DRAWN) && request_drawn(vga))
		return -1;
	return events & VGACTL_EVENT_FRAME ? request_frame(vga) : 0;
}

int vgactl_read_events(struct vgactl *vga)
{
	static int (*const readers[SOURCE_COUNT])(struct vgactl * vga) = {
		[SOURCE_FENCE] = read_fence,
		[SOURCE_CARD] = read_card,
		[SOURCE_TIMER] = read_timer,
	};
	struct epoll_event ready[SOURCE_COUNT];
	int count, happened = 0;

	if (!vga->events)
		return 0;
	count = epoll_wait(vga->events->epoll, ready, SOURCE_COUNT, 0);
	if (count < 0)
		return vgl_fail_errno("cannot read the events");
	for (int i = 0; i < count; i++)
		happened |= readers[ready[i].data.u32](vga);
	return happened;
}
