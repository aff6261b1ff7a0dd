// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Submitting a batch
 *
 * SUBMIT copies a batch of drawing operations from userspace, looks up its buffers and
 * syncobjs, has it validated and queues it as a job. It returns without waiting for the
 * drawing.
 *
 * DRAW is the older ioctl, with one target, source and clip rectangle. It is translated into
 * the same kind of batch by putting a TARGET and a SOURCE operation in front.
 */

#include <linux/dma-fence-chain.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_syncobj.h>

#include "base/array.h"
#include "render/job.h"
#include "render/validate.h"

/* A syncobj that is to get a job's fence, with all that this needs allocated beforehand. */
struct fpga_vga_signal {
	struct drm_syncobj *syncobj;
	struct dma_fence_chain *chain;	/* NULL for a binary syncobj */
	u64 point;
};

/**
 * struct fpga_vga_submission - a job on its way from either ioctl to the scheduler
 * @job: the job, until the scheduler has taken it
 * @flags: FPGA_VGA_SUBMIT_*
 * @wait_for_devices: the caller waits for other devices' fences, and the job does not
 * @signals: the syncobjs that get its fence
 * @signal_count: how many of those have been found
 */
struct fpga_vga_submission {
	struct fpga_vga_job *job;
	u32 flags;
	bool wait_for_devices;
	struct fpga_vga_signal *signals;
	u32 signal_count;
};

static int fpga_vga_submission_begin(struct fpga_vga_submission *submission, struct drm_file *file,
				     u64 bits, u32 bits_size)
{
	struct fpga_vga_file *priv = file->driver_priv;
	struct fpga_vga_batch *batch;
	void *copy;
	int ret;

	if (!fpga_vga_of_file(file)->caps.ops)
		return -EOPNOTSUPP;
	if (bits_size > FPGA_VGA_MAX_BITS)
		return -EINVAL;

	ret = fpga_vga_queue_wait_for_room(priv->queue,
					   submission->flags & FPGA_VGA_SUBMIT_NO_WAIT);
	if (ret)
		return ret;

	submission->job = fpga_vga_job_create(priv->queue);
	if (!submission->job)
		return -ENOMEM;

	copy = bits_size ? vmemdup_user(u64_to_user_ptr(bits), bits_size) : NULL;
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	batch = &submission->job->batch;
	batch->bits = copy;
	batch->bits_size = bits_size;
	return 0;
}

static void fpga_vga_submission_end(struct fpga_vga_submission *submission)
{
	u32 i;

	for (i = 0; i < submission->signal_count; i++) {
		drm_syncobj_put(submission->signals[i].syncobj);
		dma_fence_chain_free(submission->signals[i].chain);
	}
	kfree(submission->signals);
	if (submission->job)
		fpga_vga_job_put(submission->job);
}

static int fpga_vga_submission_push(struct fpga_vga_submission *submission)
{
	bool pace = submission->flags & FPGA_VGA_SUBMIT_PACE;
	long left = FPGA_VGA_FENCE_TIMEOUT;
	struct dma_fence *blocker;
	int ret;

	if (!submission->wait_for_devices)
		return fpga_vga_job_push(submission->job, pace, NULL);

	/* The wait holds no lock, so other programs draw meanwhile. */
	while ((ret = fpga_vga_job_push(submission->job, pace, &blocker)) == -EAGAIN) {
		left = dma_fence_wait_timeout(blocker, true, left);
		dma_fence_put(blocker);
		if (left <= 0)
			return left ?: -ETIME;
	}
	return ret;
}

static void fpga_vga_signal_attach(struct fpga_vga_signal *signal, struct dma_fence *fence)
{
	if (signal->chain)
		drm_syncobj_add_point(signal->syncobj, signal->chain, fence, signal->point);
	else
		drm_syncobj_replace_fence(signal->syncobj, fence);
	signal->chain = NULL;
}

/* Validates and queues a job whose batch is complete. */
static int fpga_vga_submission_run(struct fpga_vga_submission *submission, u32 *bad_index,
				   u64 *seqno)
{
	struct fpga_vga_job *job = submission->job;
	struct fpga_vga_queue *queue = job->queue;
	int ret;
	u32 i;

	ret = fpga_vga_job_prepare(job, bad_index);
	if (ret)
		return ret;

	/* This keeps the job's structure even after it has been retired. */
	dma_fence_get(&job->fence);
	ret = fpga_vga_submission_push(submission);
	if (!ret) {
		submission->job = NULL;
		*seqno = job->fence.seqno;
		fpga_vga_scheduler_run_own(queue);
		for (i = 0; i < submission->signal_count; i++)
			fpga_vga_signal_attach(&submission->signals[i], &job->fence);
		fpga_vga_job_pace(queue->scheduler, job);
	}
	dma_fence_put(&job->fence);
	return ret;
}

static int fpga_vga_submit_add_wait(struct fpga_vga_submission *submission, struct drm_file *file,
				    const struct drm_fpga_vga_sync *sync)
{
	struct dma_fence *fence;
	int ret;

	ret = drm_syncobj_find_fence(file, sync->handle, sync->point, 0, &fence);
	if (ret)
		return ret;

	ret = fpga_vga_job_depend(submission->job, fence);
	dma_fence_put(fence);
	return ret;
}

static int fpga_vga_submit_add_signal(struct fpga_vga_submission *submission, struct drm_file *file,
				      const struct drm_fpga_vga_sync *sync)
{
	struct fpga_vga_signal *signal = &submission->signals[submission->signal_count];

	signal->syncobj = drm_syncobj_find(file, sync->handle);
	if (!signal->syncobj)
		return -ENOENT;

	submission->signal_count++;
	signal->point = sync->point;
	signal->chain = sync->point ? dma_fence_chain_alloc() : NULL;
	return sync->point && !signal->chain ? -ENOMEM : 0;
}

static int fpga_vga_submit_read_syncs(struct fpga_vga_submission *submission, struct drm_file *file,
				      const struct drm_fpga_vga_array *array, bool signals)
{
	struct drm_fpga_vga_sync *syncs;
	int ret = 0;
	u32 i;

	syncs = fpga_vga_array_read(array, sizeof(*syncs), FPGA_VGA_MAX_SYNCS);
	if (IS_ERR_OR_NULL(syncs))
		return PTR_ERR_OR_ZERO(syncs);

	if (signals) {
		submission->signals = kmalloc_array(array->count, sizeof(*submission->signals),
						    GFP_KERNEL);
		ret = submission->signals ? 0 : -ENOMEM;
	}

	for (i = 0; i < array->count && !ret; i++) {
		if (syncs[i].pad)
			ret = -EINVAL;
		else if (signals)
			ret = fpga_vga_submit_add_signal(submission, file, &syncs[i]);
		else
			ret = fpga_vga_submit_add_wait(submission, file, &syncs[i]);
	}
	kvfree(syncs);
	return ret;
}

static int fpga_vga_submit_read_batch(struct fpga_vga_job *job, struct drm_file *file,
				      const struct drm_fpga_vga_submit *args)
{
	struct drm_fpga_vga_surface *layouts;
	struct drm_fpga_vga_op *ops;
	int ret;

	ops = fpga_vga_array_read(&args->ops, sizeof(*ops), FPGA_VGA_MAX_OPS);
	if (IS_ERR(ops))
		return PTR_ERR(ops);
	job->batch.ops = ops;
	job->batch.op_count = args->ops.count;

	layouts = fpga_vga_array_read(&args->surfaces, sizeof(*layouts), FPGA_VGA_MAX_SURFACES);
	if (IS_ERR(layouts))
		return PTR_ERR(layouts);

	ret = fpga_vga_job_set_surfaces(job, file, layouts, args->surfaces.count);
	kvfree(layouts);
	return ret;
}

int fpga_vga_submit_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_fpga_vga_submit *args = data;
	struct fpga_vga_submission submission = { .flags = args->flags };
	int ret;

	args->bad_index = FPGA_VGA_NO_INDEX;
	args->seqno = 0;

	if (args->pad || !args->surfaces.count || !args->ops.count ||
	    (args->flags && args->flags != FPGA_VGA_SUBMIT_NO_WAIT &&
	     args->flags != FPGA_VGA_SUBMIT_PACE))
		return -EINVAL;

	ret = fpga_vga_submission_begin(&submission, file, args->bits, args->bits_size) ?:
	      fpga_vga_submit_read_batch(submission.job, file, args) ?:
	      fpga_vga_submit_read_syncs(&submission, file, &args->waits, false) ?:
	      fpga_vga_submit_read_syncs(&submission, file, &args->signals, true) ?:
	      fpga_vga_submission_run(&submission, &args->bad_index, &args->seqno);
	fpga_vga_submission_end(&submission);
	return ret;
}

/* The number of operations that are put in front of a DRAW request's own. */
#define DRAW_PREAMBLE	2

/* Without a source, the second operation repeats the TARGET, so validation refuses any COPY. */
static int fpga_vga_draw_read_batch(struct fpga_vga_job *job, struct drm_file *file,
				    const struct drm_fpga_vga_draw *args, u32 *bad_index)
{
	const struct drm_fpga_vga_array array = { args->ops, args->op_count,
						  sizeof(struct drm_fpga_vga_op) };
	const struct drm_fpga_vga_surface layouts[] = { args->target, args->source };
	struct fpga_vga_batch *batch = &job->batch;
	bool has_source = args->source.handle;
	struct drm_fpga_vga_op *ops;
	int ret;
	u32 i;

	batch->op_count = DRAW_PREAMBLE + args->op_count;
	ops = kvmalloc_array(batch->op_count, sizeof(*ops), GFP_KERNEL_ACCOUNT);
	if (!ops)
		return -ENOMEM;

	batch->ops = ops;
	ops[0] = (struct drm_fpga_vga_op) {
		.type = FPGA_VGA_OP_TARGET,
		.x = args->clip_x,
		.y = args->clip_y,
		.width = args->clip_width,
		.height = args->clip_height,
	};
	ops[1] = ops[0];
	if (has_source)
		ops[1] = (struct drm_fpga_vga_op) { .type = FPGA_VGA_OP_SOURCE, .surface = 1 };

	ret = fpga_vga_array_read_into(ops + DRAW_PREAMBLE, &array, sizeof(*ops)) ?:
	      fpga_vga_job_set_surfaces(job, file, layouts, 1 + has_source);
	if (ret)
		return ret;

	if (has_source ? !fpga_vga_validate_copy(&batch->surfaces[0], &batch->surfaces[1]) :
			 !!memchr_inv(&args->source, 0, sizeof(args->source)))
		return -EINVAL;

	for (i = DRAW_PREAMBLE; i < batch->op_count; i++) {
		if (ops[i].type > FPGA_VGA_OP_EXPAND) {
			*bad_index = i;
			return -EINVAL;
		}
	}
	return 0;
}

int fpga_vga_draw_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_submission submission = {
		.flags = FPGA_VGA_SUBMIT_PACE,
		.wait_for_devices = true,
	};
	struct drm_fpga_vga_draw *args = data;
	u32 bad_index = 0;
	int ret;

	args->bad_index = FPGA_VGA_NO_INDEX;
	args->seqno = 0;

	if (args->flags || !args->op_count || args->op_count > FPGA_VGA_MAX_OPS)
		return -EINVAL;

	ret = fpga_vga_submission_begin(&submission, file, args->bits, args->bits_size) ?:
	      fpga_vga_draw_read_batch(submission.job, file, args, &bad_index) ?:
	      fpga_vga_submission_run(&submission, &bad_index, &args->seqno);
	fpga_vga_submission_end(&submission);

	if (bad_index >= DRAW_PREAMBLE)
		args->bad_index = bad_index - DRAW_PREAMBLE;
	return ret;
}
