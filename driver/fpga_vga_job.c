// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Jobs
 *
 * Batches run in the order submitted, so one fence timeline and a FIFO are all
 * the scheduling that there is. A job holds its buffers until the back end says
 * that the hardware has let go of them.
 *
 * A fence can outlive the device in a sync file, so it pins the module. For that
 * not to block rmmod, finished fences are taken out of their buffers again.
 */

#include <linux/dma-resv.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "fpga_vga_check.h"
#include "fpga_vga_drv.h"

static DEFINE_SPINLOCK(fpga_vga_fence_lock);

static const char *fpga_vga_fence_driver_name(struct dma_fence *fence)
{
	return FPGA_VGA_DRIVER_NAME;
}

static const char *fpga_vga_fence_timeline_name(struct dma_fence *fence)
{
	return "draw";
}

static void fpga_vga_fence_release(struct dma_fence *fence)
{
	BUILD_BUG_ON(offsetof(struct fpga_vga_job, fence));
	dma_fence_free(fence);
	module_put(THIS_MODULE);
}

static const struct dma_fence_ops fpga_vga_fence_ops = {
	.get_driver_name = fpga_vga_fence_driver_name,
	.get_timeline_name = fpga_vga_fence_timeline_name,
	.release = fpga_vga_fence_release,
};

static void fpga_vga_jobs_unfence(struct fpga_vga_jobs *jobs, struct drm_gem_object *obj)
{
	struct dma_fence *fence, *stub;
	struct dma_resv_iter cursor;
	bool busy = false;

	dma_resv_lock(obj->resv, NULL);
	dma_resv_for_each_fence(&cursor, obj->resv, DMA_RESV_USAGE_BOOKKEEP, fence)
		busy |= fence->context == jobs->context && !dma_fence_is_signaled(fence);

	/* If it is busy, the later job will come here too. */
	if (!busy) {
		stub = dma_fence_get_stub();
		dma_resv_replace_fences(obj->resv, jobs->context, stub, DMA_RESV_USAGE_BOOKKEEP);
		dma_fence_put(stub);
	}
	dma_resv_unlock(obj->resv);
}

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
		for (i = 0; i < job->obj_count; i++) {
			fpga_vga_jobs_unfence(jobs, job->objs[i]);
			drm_gem_object_put(job->objs[i]);
		}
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

/* Our own fences need no wait: the engine keeps the order. */
static int fpga_vga_jobs_wait_others(struct fpga_vga_jobs *jobs, struct drm_gem_object *obj,
				     bool write)
{
	long left = FPGA_VGA_FENCE_TIMEOUT;
	struct dma_resv_iter cursor;
	struct dma_fence *fence;

	dma_resv_iter_begin(&cursor, obj->resv, dma_resv_usage_rw(write));
	dma_resv_for_each_fence_unlocked(&cursor, fence) {
		if (fence->context != jobs->context)
			left = dma_fence_wait_timeout(fence, true, left);
		if (left <= 0)
			break;
	}
	dma_resv_iter_end(&cursor);

	return left > 0 ? 0 : left ?: -ETIME;
}

/* Nothing fails once the job has its seqno, which the caller learns through @seqno. */
static int fpga_vga_job_start(struct fpga_vga_device *fvga, struct fpga_vga_job *job,
			      const struct fpga_vga_batch *batch, u64 *seqno)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	struct ww_acquire_ctx ctx;
	unsigned int i;
	int ret;

	ret = fvga->backend->draw_wait(fvga, batch);
	if (ret)
		return ret;

	ret = drm_gem_lock_reservations(job->objs, job->obj_count, &ctx);
	if (ret)
		return ret == -EINTR ? -ERESTARTSYS : ret;

	for (i = 0; i < job->obj_count; i++) {
		ret = dma_resv_reserve_fences(job->objs[i]->resv, 1);
		if (ret)
			goto unlock;
	}

	*seqno = jobs->submitted + 1;
	__module_get(THIS_MODULE);
	dma_fence_init(&job->fence, &fpga_vga_fence_ops, &fpga_vga_fence_lock, jobs->context,
		       *seqno);
	for (i = 0; i < job->obj_count; i++) {
		drm_gem_object_get(job->objs[i]);
		dma_resv_add_fence(job->objs[i]->resv, &job->fence,
				   i ? DMA_RESV_USAGE_READ : DMA_RESV_USAGE_WRITE);
	}

	spin_lock_irq(&jobs->lock);
	list_add_tail(&job->link, &jobs->queue);
	jobs->submitted = *seqno;
	jobs->slots += job->slots;
	jobs->cost += job->cost;
	job->file->last_seqno = *seqno;
	spin_unlock_irq(&jobs->lock);

	/* The job may finish at once, but cannot be retired until its buffers are unlocked. */
	fvga->backend->draw(fvga, job, batch);
unlock:
	drm_gem_unlock_reservations(job->objs, job->obj_count, &ctx);
	return ret;
}

/* Queues a checked batch. @source may be NULL, or the same as @target. */
int fpga_vga_jobs_submit(struct fpga_vga_device *fvga, struct fpga_vga_file *file,
			 const struct fpga_vga_batch *batch, struct drm_gem_object *target,
			 struct drm_gem_object *source, u64 *seqno)
{
	struct fpga_vga_jobs *jobs = &fvga->jobs;
	struct drm_gem_object *objs[] = { target, source };
	unsigned int i, count = source && source != target ? 2 : 1;
	struct fpga_vga_job *job;
	int idx, ret;

	/* Imported buffers can share a reservation, which cannot be locked twice. */
	if (count == 2 && source->resv == target->resv)
		return -EINVAL;

	for (i = 0; i < count; i++) {
		ret = fpga_vga_jobs_wait_others(jobs, objs[i], i == 0);
		if (ret)
			return ret;
	}

	job = kzalloc(sizeof(*job), GFP_KERNEL);
	if (!job)
		return -ENOMEM;

	job->file = file;
	memcpy(job->objs, objs, sizeof(objs));
	job->obj_count = count;
	job->slots = batch->slots;
	job->cost = batch->cost;

	ret = -ENODEV;
	if (drm_dev_enter(&fvga->drm, &idx)) {
		ret = -ERESTARTSYS;
		if (!mutex_lock_interruptible(&jobs->submit_lock)) {
			ret = fpga_vga_job_start(fvga, job, batch, seqno);
			mutex_unlock(&jobs->submit_lock);
		}
		drm_dev_exit(idx);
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

	/* So that what has been drawn no longer pins the module when its program is gone. */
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
