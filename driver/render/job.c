// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Jobs
 *
 * A job is a batch together with its buffers, the fences that it must come after, and
 * its own fence. This file builds one and hands it to the scheduler.
 *
 * A fence can outlive the module in a sync file or in another driver's buffer, so a
 * finished one refers to nothing in the module: see fpga_vga_fence_init().
 */

#include <linux/dma-fence-unwrap.h>
#include <linux/dma-resv.h>
#include <linux/slab.h>

#include "base/gem.h"
#include "render/job.h"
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

/* Returns an empty job, or NULL. Its fence gets its seqno when it is queued. */
struct fpga_vga_job *fpga_vga_job_create(struct fpga_vga_queue *queue)
{
	struct fpga_vga_job *job = kzalloc(sizeof(*job), GFP_KERNEL_ACCOUNT);

	if (!job)
		return NULL;

	fpga_vga_fence_init(&job->fence, &fpga_vga_fence_ops, &job->fence_lock,
			    queue->scheduler->context + queue->id % FPGA_VGA_CONTEXTS, 0);
	refcount_set(&job->users, 1);
	job->queue = queue;
	INIT_LIST_HEAD(&job->dependencies);
	return job;
}

static void fpga_vga_dependency_remove(struct fpga_vga_dependency *dependency)
{
	if (dependency->scheduler)
		dma_fence_remove_callback(dependency->fence, &dependency->callback);
	dma_fence_put(dependency->fence);
	list_del(&dependency->link);
	kfree(dependency);
}

/* The last user releases all that the job holds, and the job's own reference on its fence. */
void fpga_vga_job_put(struct fpga_vga_job *job)
{
	struct fpga_vga_dependency *dependency, *next;
	struct fpga_vga_batch *batch = &job->batch;
	u32 i;

	if (!refcount_dec_and_test(&job->users))
		return;

	list_for_each_entry_safe(dependency, next, &job->dependencies, link)
		fpga_vga_dependency_remove(dependency);

	for (i = 0; i < batch->surface_count; i++)
		fpga_vga_gem_put_async(batch->surfaces[i].obj);
	kfree(batch->surfaces);
	kvfree(batch->ops);
	kvfree(batch->bits);
	kvfree(batch->prepared);
	dma_fence_put(&job->fence);
}

/* Looks up and validates the batch's surfaces. Return: 0, -ENOENT, -EINVAL or -ENOMEM. */
int fpga_vga_job_set_surfaces(struct fpga_vga_job *job, struct drm_file *file,
			      const struct drm_fpga_vga_surface *layouts, u32 count)
{
	struct fpga_vga_batch *batch = &job->batch;

	batch->surfaces = kmalloc_array(count, sizeof(*batch->surfaces) + sizeof(*job->objs),
					GFP_KERNEL_ACCOUNT);
	if (!batch->surfaces)
		return -ENOMEM;
	job->objs = (struct drm_gem_object **)(batch->surfaces + count);

	while (batch->surface_count < count) {
		const struct drm_fpga_vga_surface *layout = &layouts[batch->surface_count];
		struct drm_gem_object *obj = fpga_vga_gem_lookup(file, layout);

		if (IS_ERR(obj))
			return PTR_ERR(obj);

		batch->surfaces[batch->surface_count++] = (struct fpga_vga_surface) {
			.layout = *layout,
			.format = fpga_vga_format(layout->format),
			.address = fpga_vga_gem_address(obj) + layout->offset,
			.pixels = to_drm_gem_dma_obj(obj)->vaddr + layout->offset,
			.obj = obj,
		};
	}
	return 0;
}

/* Appends to @job->objs the buffers that are drawn on if @written, or else those only read. */
static int fpga_vga_job_list_buffers(struct fpga_vga_job *job, bool written)
{
	const struct fpga_vga_batch *batch = &job->batch;
	u32 i, j;

	for (i = 0; i < batch->surface_count; i++) {
		struct drm_gem_object *obj = batch->surfaces[i].obj;

		if (batch->surfaces[i].written != written)
			continue;

		for (j = 0; j < job->obj_count && job->objs[j]->resv != obj->resv; j++)
			;
		/* Imported buffers can share a reservation, which cannot be locked twice. */
		if (j < job->obj_count && job->objs[j] != obj)
			return -EINVAL;
		if (j == job->obj_count)
			job->objs[job->obj_count++] = obj;
	}
	return 0;
}

/* Validates a job whose batch is complete, and has the back end get it ready. */
int fpga_vga_job_prepare(struct fpga_vga_job *job, u32 *bad_index)
{
	struct fpga_vga_device *fvga = job->queue->scheduler->fvga;
	struct fpga_vga_batch *batch = &job->batch;
	int ret;

	ret = fpga_vga_validate_batch(batch, fvga->caps.ops, bad_index);
	if (ret)
		return ret;

	ret = fpga_vga_job_list_buffers(job, true);
	job->written_count = job->obj_count;
	if (!ret)
		ret = fpga_vga_job_list_buffers(job, false);
	return ret ?: fvga->backend->prepare_batch(fvga, batch, bad_index);
}

static void fpga_vga_dependency_signalled(struct dma_fence *fence, struct dma_fence_cb *callback)
{
	struct fpga_vga_scheduler *scheduler =
		container_of(callback, struct fpga_vga_dependency, callback)->scheduler;

	queue_work(scheduler->workqueue, &scheduler->work);
}

/* A job keeps only the latest fence of each context. */
static int fpga_vga_job_add_dependency(struct fpga_vga_job *job, struct dma_fence *fence)
{
	struct fpga_vga_scheduler *scheduler = job->queue->scheduler;
	struct fpga_vga_dependency *dependency;

	if (fence->context == job->fence.context || dma_fence_is_signaled(fence))
		return 0;

	list_for_each_entry(dependency, &job->dependencies, link) {
		if (dependency->fence->context != fence->context)
			continue;
		if (!dma_fence_is_later(fence, dependency->fence))
			return 0;
		fpga_vga_dependency_remove(dependency);
		break;
	}

	dependency = kzalloc(sizeof(*dependency), GFP_KERNEL_ACCOUNT);
	if (!dependency)
		return -ENOMEM;

	dependency->fence = dma_fence_get(fence);
	list_add(&dependency->link, &job->dependencies);

	if (!fpga_vga_job_of(scheduler, fence)) {
		dependency->scheduler = scheduler;
		if (dma_fence_add_callback(fence, &dependency->callback,
					   fpga_vga_dependency_signalled))
			dependency->scheduler = NULL;
	}
	return 0;
}

/*
 * Makes a job that is not queued yet come after @fence. Timelines and merged sync files are taken
 * apart, so that this device's jobs in them are recognised. Return: 0 or -ENOMEM.
 */
int fpga_vga_job_depend(struct fpga_vga_job *job, struct dma_fence *fence)
{
	struct dma_fence_unwrap cursor;
	struct dma_fence *part;
	int ret = 0;

	dma_fence_unwrap_for_each(part, &cursor, fence)
		ret = ret ?: fpga_vga_job_add_dependency(job, part);
	return ret;
}

/*
 * Makes a job depend on a fence that was found on one of its buffers. A job that is being paced
 * (see FPGA_VGA_SUBMIT_PACE) need not be waited for. But its fence has replaced its file's
 * earlier fences on the buffer, so we depend on the job before it in that file's queue instead.
 */
static int fpga_vga_job_depend_implicitly(struct fpga_vga_job *job, struct dma_fence *fence)
{
	struct fpga_vga_scheduler *scheduler = job->queue->scheduler;
	struct fpga_vga_job *other = fpga_vga_job_of(scheduler, fence);
	int ret;

	spin_lock_irq(&scheduler->lock);
	if (other && other->pacing)
		fence = list_is_first(&other->link, &other->queue->jobs) ? NULL :
			&list_prev_entry(other, link)->fence;
	dma_fence_get(fence);
	spin_unlock_irq(&scheduler->lock);

	ret = fence ? fpga_vga_job_depend(job, fence) : 0;
	dma_fence_put(fence);
	return ret;
}

/* A job comes after every fence on a buffer that it draws on, and after the writers of others. */
static enum dma_resv_usage fpga_vga_job_usage(const struct fpga_vga_job *job, u32 index)
{
	return dma_resv_usage_rw(index < job->written_count);
}

/* Returns a reference on a fence of another device that the job would wait for, or NULL. */
static struct dma_fence *fpga_vga_job_find_blocker(struct fpga_vga_job *job)
{
	struct dma_resv_iter cursor;
	struct dma_fence *fence;
	u32 i;

	for (i = 0; i < job->obj_count; i++)
		dma_resv_for_each_fence(&cursor, job->objs[i]->resv, fpga_vga_job_usage(job, i),
					fence)
			if (!fpga_vga_job_of(job->queue->scheduler, fence) &&
			    !dma_fence_is_signaled(fence))
				return dma_fence_get(fence);
	return NULL;
}

static int fpga_vga_job_push_locked(struct fpga_vga_job *job, bool pace)
{
	struct dma_resv_iter cursor;
	struct dma_fence *fence;
	int ret = 0;
	u32 i;

	for (i = 0; i < job->obj_count; i++)
		dma_resv_for_each_fence(&cursor, job->objs[i]->resv, fpga_vga_job_usage(job, i),
					fence)
			ret = ret ?: fpga_vga_job_depend_implicitly(job, fence);
	for (i = 0; i < job->obj_count && !ret; i++)
		ret = dma_resv_reserve_fences(job->objs[i]->resv, 1);
	return ret ?: fpga_vga_scheduler_add(job, pace);
}

/**
 * fpga_vga_job_push - queue a prepared job, and put its fence on its buffers
 * @job: the job, on whose fence the caller has a reference of its own
 * @pace: see FPGA_VGA_SUBMIT_PACE
 * @blocker: if this is not NULL and the job would have to wait for another device, the
 *	job is not queued, and this gets a reference on that device's fence
 *
 * The buffers stay locked from the search of their fences until the job's own is on
 * them, so that no other can come in between.
 *
 * Return: 0 if the scheduler has taken the job, -EAGAIN for a blocker, or another error.
 */
int fpga_vga_job_push(struct fpga_vga_job *job, bool pace, struct dma_fence **blocker)
{
	struct ww_acquire_ctx ctx;
	int ret;
	u32 i;

	ret = drm_gem_lock_reservations(job->objs, job->obj_count, &ctx);
	if (ret)
		return ret == -EINTR ? -ERESTARTSYS : ret;

	/* Once it is queued, the job may finish and be retired at any moment. */
	refcount_inc(&job->users);
	if (blocker)
		*blocker = fpga_vga_job_find_blocker(job);
	ret = blocker && *blocker ? -EAGAIN : fpga_vga_job_push_locked(job, pace);

	for (i = 0; i < job->obj_count && !ret; i++)
		dma_resv_add_fence(job->objs[i]->resv, &job->fence,
				   i < job->written_count ? DMA_RESV_USAGE_WRITE :
							    DMA_RESV_USAGE_READ);
	drm_gem_unlock_reservations(job->objs, job->obj_count, &ctx);
	fpga_vga_job_put(job);
	return ret;
}
