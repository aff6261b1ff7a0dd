/* SPDX-License-Identifier: GPL-2.0 */
/* The structures that are private to render/. */
#ifndef FPGA_VGA_JOB_H
#define FPGA_VGA_JOB_H

#include <linux/dma-fence.h>
#include <linux/wait.h>
#include <linux/xarray.h>

#include "base/batch.h"
#include "render/render.h"

/*
 * The scheduler reserves this many fence contexts, and each open file uses one. A fence's
 * context therefore tells whether it belongs to one of our jobs.
 */
#define FPGA_VGA_CONTEXTS	BIT(31)

/* A fence that a job must come after. */
struct fpga_vga_dependency {
	struct list_head link;
	struct dma_fence *fence;
	struct dma_fence_cb callback;		/* used only on another device's fence */
	struct fpga_vga_scheduler *scheduler;
};

/**
 * struct fpga_vga_job - one batch, from its submission until its buffers are let go
 * @fence: signals when it is drawn; the job is freed with it
 * @fence_lock: for @fence
 * @users: references on what the job holds, which it lets go of before @fence is freed
 * @queue: its file's queue, until @fence signals
 * @link: in &fpga_vga_queue.jobs, then in &fpga_vga_scheduler.finished
 * @batch: what to draw; its surfaces hold references on their buffers
 * @objs: those buffers, each once, and first the ones that it draws on
 * @obj_count: the length of @objs
 * @written_count: how many of them it draws on
 * @dependencies: a list of &struct fpga_vga_dependency
 * @deadline: in jiffies: when it stops waiting for other devices
 * @started: the turns that have been given to the back end
 * @running: how many of those are unfinished
 * @error: why it has been given up, or 0
 * @pacing: its submitter has not returned, so other files need not wait for it
 *
 * The scheduler's lock guards @link and the last four.
 */
struct fpga_vga_job {
	struct dma_fence fence;
	spinlock_t fence_lock; /* see above */
	refcount_t users;
	struct fpga_vga_queue *queue;
	struct list_head link;

	struct fpga_vga_batch batch;
	struct drm_gem_object **objs;
	u32 obj_count;
	u32 written_count;
	struct list_head dependencies;
	unsigned long deadline;

	u32 started;
	u32 running;
	int error;
	bool pacing;
};

/**
 * struct fpga_vga_queue - one file's drawing, which goes on after the file is closed
 * @scheduler: the device's, whose lock guards all below
 * @link: in &fpga_vga_scheduler.queues
 * @id: that of the file
 * @jobs: the unfinished ones, oldest first
 * @next: the first of them with a turn that is yet to start, or NULL
 * @count: their number
 * @ns: the sum of their estimates
 * @bytes: the memory that they take
 * @used_ns: its virtual time: the estimates of its turns so far, raised after idling
 * @ready: @next could have run when the scheduler last looked
 * @held: @next was waiting for another device then, directly or through another file's job
 * @last_target: the buffer that its latest job drew on last; holds no reference
 * @last_time: in jiffies: when that was queued
 * @lost_work: a job has failed, and no wait has said so yet
 * @closed: the file has been closed, so the queue is freed once it is empty
 */
struct fpga_vga_queue {
	struct fpga_vga_scheduler *scheduler;
	struct list_head link;
	u64 id;
	struct list_head jobs;
	struct fpga_vga_job *next;
	u32 count;
	u64 ns;
	size_t bytes;
	u64 used_ns;
	bool ready;
	bool held;
	const void *last_target;
	unsigned long last_time;
	bool lost_work;
	bool closed;
};

/**
 * struct fpga_vga_scheduler - shares the engine between the queues
 * @fvga: the device
 * @context: the first of its FPGA_VGA_CONTEXTS fence contexts
 * @workqueue: for @work and @watchdog
 * @work: starts turns, and lets go of finished jobs
 * @watchdog: runs @work while a job waits for another device, so that its deadline is noticed
 * @wait: woken when a job has started its last turn, and when a turn ends
 * @run_lock: held from choosing a turn until the back end has it, to keep turns in order
 * @lock: guards all below, in any context
 * @queues: every &struct fpga_vga_queue
 * @finished: jobs that still hold their buffers
 * @seqno: of the latest job
 * @now_ns: virtual time: the greatest &fpga_vga_queue.used_ns at the start of any turn
 * @suspended: no turn may start
 * @stopped: the device has gone
 * @stuck: buffers that a dead engine may still write to, by their address
 * @started: the ticket of the latest turn that has started
 * @ended: the ticket of the latest that has ended
 * @turns: the job of each turn between those, by the low bits of its ticket
 */
struct fpga_vga_scheduler {
	struct fpga_vga_device *fvga;
	u64 context;
	struct workqueue_struct *workqueue;
	struct work_struct work;
	struct delayed_work watchdog;
	wait_queue_head_t wait;
	struct mutex run_lock; /* see above */

	spinlock_t lock; /* see above */
	struct list_head queues;
	struct list_head finished;
	u64 seqno;
	u64 now_ns;
	bool suspended;
	bool stopped;
	struct xarray stuck;
	u32 started;
	u32 ended;
	struct fpga_vga_job **turns;
};

/* Returns the job that @fence belongs to, or NULL if it is another device's. */
static inline struct fpga_vga_job *fpga_vga_job_of(const struct fpga_vga_scheduler *scheduler,
						   struct dma_fence *fence)
{
	if (fence->context - scheduler->context >= FPGA_VGA_CONTEXTS)
		return NULL;
	return container_of(fence, struct fpga_vga_job, fence);
}

/* job.c */
struct fpga_vga_job *fpga_vga_job_create(struct fpga_vga_queue *queue);
void fpga_vga_job_put(struct fpga_vga_job *job);
int fpga_vga_job_set_surfaces(struct fpga_vga_job *job, struct drm_file *file,
			      const struct drm_fpga_vga_surface *layouts, u32 count);
int fpga_vga_job_prepare(struct fpga_vga_job *job, u32 *bad_index);
int fpga_vga_job_depend(struct fpga_vga_job *job, struct dma_fence *fence);
int fpga_vga_job_push(struct fpga_vga_job *job, bool pace, struct dma_fence **blocker);

/* scheduler.c */
int fpga_vga_scheduler_add(struct fpga_vga_job *job, bool pace);
void fpga_vga_scheduler_run_own(struct fpga_vga_queue *queue);

/* wait.c */
int fpga_vga_queue_wait_for_room(struct fpga_vga_queue *queue, bool no_wait);
void fpga_vga_job_pace(struct fpga_vga_scheduler *scheduler, struct fpga_vga_job *job);

#endif
