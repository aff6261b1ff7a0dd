// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Jobs
 *
 * Batches run in the order submitted, so one fence timeline and a FIFO are all
 * the scheduling that there is. A job holds its buffers until the back end says
 * that the hardware has let go of them.
 *
 * A fence can outlive the module in a sync file or in another driver's buffer, so a
 * finished one refers to nothing in the module: see fpga_vga_fence_init().
 */

#include <linux/dma-resv.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "base/device.h"
#include "render/validate.h"

/* The kernel frees a job through its fence. */
static_assert(offsetof(struct fpga_vga_job, fence) == 0);

static const char *fpga_vga_fence_driver_name(struct dma_fence *fence)
{
	return FPGA_VGA_DRIVER_NAME;
}

static const char *fpga_vga_fence_timeline_name(struct dma_fence *fence)
{
	return "draw";
}

static const struct dma_fence_ops fpga_vga_fence_ops = {
	.get_driver_name = fpga_vga_fence_driver_name,
	.get_timeline_name = fpga_vga_fence_timeline_name,
};

static void fpga_vga_jobs_retire(struct work_struct *work)
{
	struct fpga_vga_jobs *jobs = container_of(work, struct fpga_vga_jobs, retire);
	struct fpga_vga_job *job, *next;
	LIST_HEAD(done);
	unsigned int i;

	spin_lock_irq(&jobs->lock);
	list_splice_init(&jobs->done, &done);
	spin_unlock_irq(&jobs->lock);

	list_for_each_entry_safe(job, next, &done, link) {
		for (i = 0; i < job->obj_count; i++)
			drm_gem_object_put(job->objs[i]);
		dma_fence_put(&job->fence);
	}
}

static void fpga_vga_job_end(struct fpga_vga_jobs *jobs, struct fpga_vga_job *job)
{
	lockdep_assert_held(&jobs->lock);

	jobs->finished = job->fence.seqno;
	WRITE_ONCE(jobs->slots, jobs->slots - job->slots);
	WRITE_ONCE(jobs->cost, jobs->cost - job->cost);
	list_move_tail(&job->link, &jobs->done);
	dma_fence_signal(&job->fence);

	wake_up_all(&jobs->wait);
	schedule_work(&jobs->retire);
}

/* Every job up to the one with these low bits in its seqno has been drawn. Does not sleep. */
void fpga_vga_jobs_finish(struct fpga_vga_device *fvga, u32 seqno)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	struct fpga_vga_job *job, *next;
	unsigned long flags;

	spin_lock_irqsave(&jobs->lock, flags);
	list_for_each_entry_safe(job, next, &jobs->queue, link) {
		if ((s32)(seqno - lower_32_bits(job->fence.seqno)) < 0)
			break;
		fpga_vga_job_end(jobs, job);
	}
	spin_unlock_irqrestore(&jobs->lock, flags);
}

/**
 * fpga_vga_jobs_fail - give up on unfinished jobs
 * @fvga: the device
 * @seqno: the last of them; a later one is on its way to the back end
 * @error: for their fences
 * @keep_buffers: the hardware would not stop, so their buffers can never be reused
 */
void fpga_vga_jobs_fail(struct fpga_vga_device *fvga, u64 seqno, int error, bool keep_buffers)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	struct fpga_vga_job *job, *next;
	unsigned int i;

	spin_lock_irq(&jobs->lock);
	list_for_each_entry_safe(job, next, &jobs->queue, link) {
		if (job->fence.seqno > seqno)
			break;
		for (i = 0; keep_buffers && i < job->obj_count; i++) {
			drm_gem_object_get(job->objs[i]);
			xa_store(&jobs->stuck, (unsigned long)job->objs[i], job->objs[i],
				 GFP_ATOMIC);
		}
		if (job->file)
			job->file->lost_work = true;
		dma_fence_set_error(&job->fence, error);
		fpga_vga_job_end(jobs, job);
	}
	spin_unlock_irq(&jobs->lock);
}

/*
 * Returns a reference on an unsignalled fence of another device that @job must come after,
 * or NULL. Our own need no wait, since the engine keeps the order.
 */
static struct dma_fence *fpga_vga_job_find_blocker(struct fpga_vga_jobs *jobs,
						   struct fpga_vga_job *job)
{
	struct dma_resv_iter cursor;
	struct dma_fence *fence;
	unsigned int i;

	for (i = 0; i < job->obj_count; i++)
		dma_resv_for_each_fence(&cursor, job->objs[i]->resv, dma_resv_usage_rw(!i), fence)
			if (fence->context != jobs->context && !dma_fence_is_signaled(fence))
				return dma_fence_get(fence);
	return NULL;
}

/*
 * Starts the job, unless it fails or sets @blocker. The buffers stay locked from the search
 * for that until the job's own fence is on them, so no other can come in between.
 */
static int fpga_vga_job_start(struct fpga_vga_device *fvga, struct fpga_vga_job *job,
			      const struct fpga_vga_batch *batch, u64 *seqno,
			      struct dma_fence **blocker)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	struct ww_acquire_ctx ctx;
	bool signalling;
	unsigned int i;
	int ret;

	ret = fvga->backend->draw_wait(fvga, batch);
	if (ret)
		return ret;

	ret = drm_gem_lock_reservations(job->objs, job->obj_count, &ctx);
	if (ret)
		return ret == -EINTR ? -ERESTARTSYS : ret;

	*blocker = fpga_vga_job_find_blocker(jobs, job);
	for (i = 0; i < job->obj_count && !*blocker && !ret; i++)
		ret = dma_resv_reserve_fences(job->objs[i]->resv, 1);
	if (ret || *blocker)
		goto unlock;

	/* Nothing fails from here on, and others may be waiting for the fence. */
	*seqno = jobs->submitted + 1;
	fpga_vga_fence_init(&job->fence, &fpga_vga_fence_ops, &job->fence_lock, jobs->context,
			    *seqno);
	for (i = 0; i < job->obj_count; i++) {
		drm_gem_object_get(job->objs[i]);
		dma_resv_add_fence(job->objs[i]->resv, &job->fence,
				   i ? DMA_RESV_USAGE_READ : DMA_RESV_USAGE_WRITE);
	}
	signalling = dma_fence_begin_signalling();

	spin_lock_irq(&jobs->lock);
	list_add_tail(&job->link, &jobs->queue);
	jobs->submitted = *seqno;
	jobs->slots += job->slots;
	jobs->cost += job->cost;
	job->file->last_seqno = *seqno;
	spin_unlock_irq(&jobs->lock);

	/* The job may finish at once, but its locked buffers keep it alive through its fence. */
	fvga->backend->draw(fvga, job, batch);
	dma_fence_end_signalling(signalling);
unlock:
	drm_gem_unlock_reservations(job->objs, job->obj_count, &ctx);
	return ret;
}

static int fpga_vga_job_try(struct fpga_vga_device *fvga, struct fpga_vga_job *job,
			    const struct fpga_vga_batch *batch, u64 *seqno,
			    struct dma_fence **blocker)
{
	int idx, ret = -ERESTARTSYS;

	*blocker = NULL;
	if (!drm_dev_enter(&fvga->drm, &idx))
		return -ENODEV;

	if (!mutex_lock_interruptible(&fvga->jobs.submit_lock)) {
		ret = fpga_vga_job_start(fvga, job, batch, seqno, blocker);
		mutex_unlock(&fvga->jobs.submit_lock);
	}
	drm_dev_exit(idx);
	return ret;
}

/* Queues a checked batch. @source may be NULL, or the same as @target. */
int fpga_vga_jobs_submit(struct fpga_vga_device *fvga, struct fpga_vga_file *file,
			 const struct fpga_vga_batch *batch, struct drm_gem_object *target,
			 struct drm_gem_object *source, u64 *seqno)
{
	struct drm_gem_object *objs[] = { target, source };
	unsigned int count = source && source != target ? 2 : 1;
	long left = FPGA_VGA_FENCE_TIMEOUT;
	struct dma_fence *blocker;
	struct fpga_vga_job *job;
	int ret;

	/* Imported buffers can share a reservation, which cannot be locked twice. */
	if (count == 2 && source->resv == target->resv)
		return -EINVAL;

	job = kzalloc(sizeof(*job), GFP_KERNEL);
	if (!job)
		return -ENOMEM;

	job->file = file;
	memcpy(job->objs, objs, sizeof(objs));
	job->obj_count = count;
	job->slots = batch->slots;
	job->cost = batch->cost;

	/* The wait holds no lock, so other programs draw meanwhile. */
	while (!(ret = fpga_vga_job_try(fvga, job, batch, seqno, &blocker)) && blocker) {
		left = dma_fence_wait_timeout(blocker, true, left);
		dma_fence_put(blocker);
		if (left <= 0) {
			ret = left ?: -ETIME;
			break;
		}
	}
	if (ret)
		kfree(job);
	return ret;
}

/* Returns 1 if the job has finished, 0 if not, or -EINVAL if there is no such job. */
static int fpga_vga_jobs_state(struct fpga_vga_jobs *jobs, u64 seqno)
{
	int state;

	spin_lock_irq(&jobs->lock);
	state = seqno > jobs->submitted ? -EINVAL : seqno <= jobs->finished;
	spin_unlock_irq(&jobs->lock);
	return state;
}

bool fpga_vga_jobs_finished(struct fpga_vga_device *fvga, u64 seqno)
{
	return fpga_vga_jobs_state(&fvga->jobs, seqno) > 0;
}

int fpga_vga_jobs_wait(struct fpga_vga_device *fvga, u64 seqno, long timeout)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	int state = fpga_vga_jobs_state(jobs, seqno);
	long left;

	if (state)
		return min(state, 0);

	left = wait_event_interruptible_timeout(jobs->wait, fpga_vga_jobs_state(jobs, seqno),
						timeout);
	return left > 0 ? 0 : left ?: -ETIME;
}

int fpga_vga_jobs_wait_file(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	u64 seqno;

	spin_lock_irq(&fvga->jobs.lock);
	seqno = file->last_seqno;
	spin_unlock_irq(&fvga->jobs.lock);

	return fpga_vga_jobs_wait(fvga, seqno, FPGA_VGA_FENCE_TIMEOUT);
}

/* Waits for readers too, since the CPU may be about to write. */
int fpga_vga_jobs_wait_buffer(struct drm_gem_object *obj, long timeout)
{
	long left = dma_resv_wait_timeout(obj->resv, DMA_RESV_USAGE_READ, true, timeout);

	return left > 0 ? 0 : left ?: -ETIME;
}

/* Waits for the drawing on @obj that has been queued so far, by any device, but not for later. */
int fpga_vga_jobs_wait_writers(struct drm_gem_object *obj, bool interruptible)
{
	struct dma_fence *fence;
	long left;

	if (dma_resv_test_signaled(obj->resv, DMA_RESV_USAGE_WRITE))
		return 0;

	left = dma_resv_get_singleton(obj->resv, DMA_RESV_USAGE_WRITE, &fence);
	if (left || !fence)
		return left;

	left = dma_fence_wait_timeout(fence, interruptible, FPGA_VGA_FENCE_TIMEOUT);
	dma_fence_put(fence);
	return left > 0 ? 0 : left ?: -ETIME;
}

/*
 * Waits for this device's queued jobs on @obj. That takes a bounded time, since a stuck
 * engine is reset, so neither a signal nor a lack of memory is allowed to cut it short.
 */
void fpga_vga_jobs_drain_buffer(struct fpga_vga_device *fvga, struct drm_gem_object *obj)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	struct fpga_vga_job *job;
	u64 seqno = 0;

	spin_lock_irq(&jobs->lock);
	list_for_each_entry(job, &jobs->queue, link)
		if (job->objs[0] == obj || job->objs[1] == obj)
			seqno = job->fence.seqno;
	spin_unlock_irq(&jobs->lock);

	wait_event_timeout(jobs->wait, fpga_vga_jobs_state(jobs, seqno), FPGA_VGA_FENCE_TIMEOUT);
	flush_work(&jobs->retire);
}

bool fpga_vga_jobs_take_error(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	bool lost;

	spin_lock_irq(&fvga->jobs.lock);
	lost = file->lost_work;
	file->lost_work = false;
	spin_unlock_irq(&fvga->jobs.lock);
	return lost;
}

/* A file's drawing goes on after it is closed. */
void fpga_vga_jobs_close(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	struct fpga_vga_job *job;

	spin_lock_irq(&fvga->jobs.lock);
	list_for_each_entry(job, &fvga->jobs.queue, link)
		if (job->file == file)
			job->file = NULL;
	spin_unlock_irq(&fvga->jobs.lock);

	/* So that the memory of what has been drawn is free when its program is gone. */
	flush_work(&fvga->jobs.retire);
}

static void fpga_vga_jobs_release(struct drm_device *drm, void *unused)
{
	struct fpga_vga_jobs *jobs = &to_fpga_vga(drm)->jobs;
	struct drm_gem_object *obj;
	unsigned long index;

	flush_work(&jobs->retire);

	/* Their memory is lost on purpose, but DRM must not find them still in its books. */
	xa_for_each(&jobs->stuck, index, obj)
		drm_gem_free_mmap_offset(obj);
	xa_destroy(&jobs->stuck);
}

int fpga_vga_jobs_init(struct fpga_vga_device *fvga)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	int ret;

	ret = drmm_mutex_init(&fvga->drm, &jobs->submit_lock);
	if (ret)
		return ret;

	spin_lock_init(&jobs->lock);
	INIT_LIST_HEAD(&jobs->queue);
	INIT_LIST_HEAD(&jobs->done);
	xa_init_flags(&jobs->stuck, XA_FLAGS_LOCK_IRQ);
	init_waitqueue_head(&jobs->wait);
	INIT_WORK(&jobs->retire, fpga_vga_jobs_retire);
	jobs->context = dma_fence_context_alloc(1);

	return drmm_add_action_or_reset(&fvga->drm, fpga_vga_jobs_release, NULL);
}
