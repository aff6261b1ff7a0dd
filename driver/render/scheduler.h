/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_JOB_H
#define FPGA_VGA_JOB_H

#include <linux/dma-fence.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

struct drm_gem_object;
struct fpga_vga_batch;
struct fpga_vga_device;
struct fpga_vga_file;

/**
 * struct fpga_vga_job - one batch, from its submission until its buffers are let go
 * @fence: signals when it is drawn; the job is freed with it
 * @fence_lock: for @fence
 * @link: in &fpga_vga_jobs.queue, then in &fpga_vga_jobs.done
 * @file: who submitted it, until that file is closed
 * @objs: the target, then the source if that is another buffer
 * @obj_count: 1 or 2
 * @slots: as in the batch
 * @cost: as in the batch
 */
struct fpga_vga_job {
	struct dma_fence fence;
	spinlock_t fence_lock; /* see above */
	struct list_head link;
	struct fpga_vga_file *file;
	struct drm_gem_object *objs[2];
	unsigned int obj_count;
	u32 slots;
	u32 cost;
};

/**
 * struct fpga_vga_jobs - the drawing queue
 * @submit_lock: lets one submitter at a time wait for room and use it
 * @lock: guards all below, in any context
 * @queue: unfinished jobs, oldest first
 * @done: finished jobs that still hold their buffers
 * @context: of the fences
 * @submitted: the latest job's seqno
 * @finished: the latest finished job's
 * @slots: sum over @queue
 * @cost: sum over @queue
 * @wait: woken when jobs finish
 * @retire: empties @done
 * @stuck: buffers that a dead engine may still write to, by their address
 */
struct fpga_vga_jobs {
	struct mutex submit_lock; /* see above */
	spinlock_t lock; /* see above */
	struct list_head queue;
	struct list_head done;
	u64 context;
	u64 submitted;
	u64 finished;
	u32 slots;
	u32 cost;
	wait_queue_head_t wait;
	struct work_struct retire;
	struct xarray stuck;
};

int fpga_vga_jobs_init(struct fpga_vga_device *fvga);
void fpga_vga_jobs_close(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
int fpga_vga_jobs_submit(struct fpga_vga_device *fvga, struct fpga_vga_file *file,
			 const struct fpga_vga_batch *batch, struct drm_gem_object *target,
			 struct drm_gem_object *source, u64 *seqno);
int fpga_vga_jobs_wait(struct fpga_vga_device *fvga, u64 seqno, long timeout);
int fpga_vga_jobs_wait_file(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
int fpga_vga_jobs_wait_buffer(struct drm_gem_object *obj, long timeout);
int fpga_vga_jobs_wait_writers(struct drm_gem_object *obj, bool interruptible);
void fpga_vga_jobs_drain_buffer(struct fpga_vga_device *fvga, struct drm_gem_object *obj);
bool fpga_vga_jobs_take_error(struct fpga_vga_device *fvga, struct fpga_vga_file *file);

/* For back ends. */
void fpga_vga_jobs_finish(struct fpga_vga_device *fvga, u32 seqno);
bool fpga_vga_jobs_finished(struct fpga_vga_device *fvga, u64 seqno);
void fpga_vga_jobs_fail(struct fpga_vga_device *fvga, u64 seqno, int error, bool keep_buffers);

/* The longest wait for drawing, or for another device's fence, that has no deadline of its own. */
#define FPGA_VGA_FENCE_TIMEOUT	(10 * HZ)

#endif
