// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Waiting for jobs
 *
 * This file opens and closes each file's queue, and has every wait for the scheduler: a
 * submitter's wait for room in its own queue, pacing, the WAIT ioctl, and the waits that KMS
 * and fbdev make before they show or reuse a buffer. All of them sleep on the scheduler's one
 * wait queue.
 */

#include <linux/ktime.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "base/gem.h"
#include "render/job.h"

/* A submitter waits while its own queue holds this much. */
#define QUEUE_NS		(100 * NSEC_PER_MSEC)
#define QUEUE_JOBS		1024
#define QUEUE_BYTES		SZ_4M
/*
 * close() waits while this many closed files still have work queued. Otherwise a program could
 * queue without limit by opening and closing files.
 */
#define CLOSED_QUEUES		8

/* Evaluates @condition under the scheduler's lock. */
#define locked(scheduler, condition) ({			\
	spinlock_t *lock_ = &(scheduler)->lock;		\
	bool result_;					\
							\
	spin_lock_irq(lock_);				\
	result_ = (condition);				\
	spin_unlock_irq(lock_);				\
	result_;					\
})

int fpga_vga_queue_open(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	struct fpga_vga_queue *queue = kzalloc(sizeof(*queue), GFP_KERNEL_ACCOUNT);

	if (!queue)
		return -ENOMEM;

	queue->scheduler = fvga->scheduler;
	queue->id = file->id;
	INIT_LIST_HEAD(&queue->jobs);
	file->queue = queue;

	spin_lock_irq(&fvga->scheduler->lock);
	list_add_tail(&queue->link, &fvga->scheduler->queues);
	spin_unlock_irq(&fvga->scheduler->lock);
	return 0;
}

static bool fpga_vga_queue_may_close(const struct fpga_vga_queue *queue)
{
	const struct fpga_vga_queue *other;
	u32 closed = 0;

	list_for_each_entry(other, &queue->scheduler->queues, link)
		closed += other->closed && other->count;
	return !queue->count || closed < CLOSED_QUEUES;
}

/* Unfinished jobs go on after this. Finished ones have released their buffers on return. */
void fpga_vga_queue_close(struct fpga_vga_file *file)
{
	struct fpga_vga_queue *queue = file->queue;
	struct fpga_vga_scheduler *scheduler = queue->scheduler;

	wait_event_timeout(scheduler->wait, locked(scheduler, fpga_vga_queue_may_close(queue)),
			   FPGA_VGA_FENCE_TIMEOUT);

	spin_lock_irq(&scheduler->lock);
	queue->closed = true;
	spin_unlock_irq(&scheduler->lock);

	queue_work(scheduler->workqueue, &scheduler->work);
	flush_work(&scheduler->work);
}

static bool fpga_vga_queue_has_room(struct fpga_vga_queue *queue)
{
	return locked(queue->scheduler, queue->ns < QUEUE_NS && queue->count < QUEUE_JOBS &&
					queue->bytes < QUEUE_BYTES);
}

/* Return: 0, -ERESTARTSYS, or -EBUSY if @no_wait. */
int fpga_vga_queue_wait_for_room(struct fpga_vga_queue *queue, bool no_wait)
{
	if (no_wait)
		return fpga_vga_queue_has_room(queue) ? 0 : -EBUSY;
	return wait_event_interruptible(queue->scheduler->wait, fpga_vga_queue_has_room(queue));
}

/* If a job is being paced, waits until its last turn has started, or for a signal. */
void fpga_vga_job_pace(struct fpga_vga_scheduler *scheduler, struct fpga_vga_job *job)
{
	if (!READ_ONCE(job->pacing))
		return;

	wait_event_interruptible(scheduler->wait,
				 locked(scheduler, job->error || job->started == job->batch.turns));
	spin_lock_irq(&scheduler->lock);
	job->pacing = false;
	spin_unlock_irq(&scheduler->lock);
}

static bool fpga_vga_job_is_held(const struct fpga_vga_job *job)
{
	return job == job->queue->next && job->queue->held;
}

/*
 * Whether @queue has finished every job up to @seqno. Another file's jobs do not count from the
 * first that is being paced or is held up by another device, unless @seqno names one of them.
 * Release 1.0 had not queued such jobs yet, so its programs never waited for them.
 */
static bool fpga_vga_queue_has_reached(const struct fpga_vga_queue *queue, u64 seqno, bool own)
{
	const struct fpga_vga_job *job;
	bool counts = true;

	list_for_each_entry(job, &queue->jobs, link) {
		if (job->fence.seqno > seqno)
			break;
		counts &= own || !(job->pacing || fpga_vga_job_is_held(job));
		if (counts || job->fence.seqno == seqno)
			return false;
	}
	return true;
}

static bool fpga_vga_queues_have_reached(const struct fpga_vga_queue *own, u64 seqno, bool all)
{
	const struct fpga_vga_queue *queue;

	if (!all)
		return fpga_vga_queue_has_reached(own, seqno, true);

	list_for_each_entry(queue, &own->scheduler->queues, link)
		if (!fpga_vga_queue_has_reached(queue, seqno, queue == own))
			return false;
	return true;
}

static bool fpga_vga_wait_is_over(const struct fpga_vga_queue *own, u64 seqno, bool all)
{
	return locked(own->scheduler, fpga_vga_queues_have_reached(own, seqno, all));
}

/* Waits for the jobs up to @seqno in @own, and if @all is set in the other queues too. */
static int fpga_vga_queue_wait(const struct fpga_vga_queue *own, u64 seqno, bool all, long timeout)
{
	long left;

	left = wait_event_interruptible_timeout(own->scheduler->wait,
						fpga_vga_wait_is_over(own, seqno, all), timeout);
	return left > 0 ? 0 : left ?: -ETIME;
}

static u64 fpga_vga_scheduler_seqno(struct fpga_vga_scheduler *scheduler)
{
	u64 seqno;

	spin_lock_irq(&scheduler->lock);
	seqno = scheduler->seqno;
	spin_unlock_irq(&scheduler->lock);
	return seqno;
}

/* Waits for all that a file has queued so far. Return: 0, -ETIME or -ERESTARTSYS. */
int fpga_vga_render_wait_file(struct fpga_vga_file *file)
{
	u64 seqno = fpga_vga_scheduler_seqno(file->queue->scheduler);

	return fpga_vga_queue_wait(file->queue, seqno, false, FPGA_VGA_FENCE_TIMEOUT);
}

/*
 * Whether a job up to @seqno uses @obj. A job that another device holds up does not count, and
 * nor do those behind it in its queue.
 */
static bool fpga_vga_buffer_is_busy(const struct fpga_vga_scheduler *scheduler,
				    const struct drm_gem_object *obj, u64 seqno)
{
	const struct fpga_vga_queue *queue;
	const struct fpga_vga_job *job;
	u32 i;

	list_for_each_entry(queue, &scheduler->queues, link) {
		list_for_each_entry(job, &queue->jobs, link) {
			if (job->fence.seqno > seqno || fpga_vga_job_is_held(job))
				break;
			for (i = 0; i < job->obj_count; i++)
				if (job->objs[i] == obj)
					return true;
		}
	}
	return false;
}

/*
 * Waits for the jobs that have been queued on @obj so far, but not for another device. That
 * takes a bounded time, since a stuck engine is reset, so it is for callers whom neither a
 * signal nor a lack of memory may cut short.
 */
void fpga_vga_render_drain_buffer(struct fpga_vga_device *fvga, struct drm_gem_object *obj)
{
	struct fpga_vga_scheduler *scheduler = fvga->scheduler;
	u64 seqno = fpga_vga_scheduler_seqno(scheduler);

	wait_event_timeout(scheduler->wait,
			   locked(scheduler, !fpga_vga_buffer_is_busy(scheduler, obj, seqno)),
			   FPGA_VGA_FENCE_TIMEOUT);
	flush_work(&scheduler->work);
}

static int fpga_vga_wait_once(struct fpga_vga_queue *queue, const struct drm_fpga_vga_wait *args,
			      struct drm_gem_object *obj)
{
	int ret;

	ret = fpga_vga_queue_wait(queue, args->seqno, !(args->flags & FPGA_VGA_WAIT_OWN),
				  drm_timeout_abs_to_jiffies(args->deadline_ns));
	if (ret || !obj)
		return ret;
	return fpga_vga_gem_wait_idle(obj, drm_timeout_abs_to_jiffies(args->deadline_ns));
}

int fpga_vga_wait_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_queue *queue = ((struct fpga_vga_file *)file->driver_priv)->queue;
	struct fpga_vga_scheduler *scheduler = queue->scheduler;
	struct drm_fpga_vga_wait *args = data;
	struct drm_gem_object *obj = NULL;
	int ret;

	if (args->flags & ~FPGA_VGA_WAIT_OWN || args->seqno > fpga_vga_scheduler_seqno(scheduler))
		return -EINVAL;

	if (args->handle) {
		obj = drm_gem_object_lookup(file, args->handle);
		if (!obj)
			return -ENOENT;
	}

	/* A time-out in ticks can end short of the deadline, as the first may be nearly over. */
	do {
		ret = fpga_vga_wait_once(queue, args, obj);
	} while (ret == -ETIME && ktime_before(ktime_get(), ns_to_ktime(args->deadline_ns)));
	drm_gem_object_put(obj);
	if (ret)
		return ret;

	spin_lock_irq(&scheduler->lock);
	ret = queue->lost_work ? -EIO : 0;
	queue->lost_work = false;
	spin_unlock_irq(&scheduler->lock);
	return ret;
}
