// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The scheduler
 *
 * Each open file has a queue of jobs, which run in order. The back end cuts a job into
 * turns of a few milliseconds, and takes only a few turns at a time. The next turn goes to
 * the queue that will have had the least of the engine's time when that turn is over, so
 * a file with little to draw waits only for the turns that have already started. A queue
 * earns no credit while it has nothing to run. This is fair queueing by virtual finish time.
 *
 * Turns take effect in the order in which they start. So a job that depends on another
 * of this device can start as soon as that one's last turn has.
 *
 * DRM's scheduler does not suit, because it gives turns by job and not by time, and cannot
 * put one job between the parts of another. Its option also has no prompt, so users could
 * not turn it on for a module that is built outside the kernel's tree.
 */

#include <linux/seq_file.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "render/job.h"

#define WATCHDOG_PERIOD		(HZ / 2)
/* For so long after its last job, a file counts as still drawing on that job's target. */
#define SHARING_TIME		(HZ / 4)
/* After so many turns the worker retires jobs, and lets those who flush it go on. */
#define TURNS_PER_RUN		4

static struct fpga_vga_job **fpga_vga_turn(struct fpga_vga_scheduler *scheduler, u32 ticket)
{
	return &scheduler->turns[ticket & (scheduler->fvga->caps.turns - 1)];
}

static u32 fpga_vga_turn_ns(const struct fpga_vga_job *job)
{
	return job->batch.turns == 1 ? job->batch.ns : job->batch.ns / job->batch.turns;
}

static bool fpga_vga_job_has_turns_left(const struct fpga_vga_job *job)
{
	return !job->error && job->started < job->batch.turns;
}

static void fpga_vga_job_finish(struct fpga_vga_scheduler *scheduler, struct fpga_vga_job *job)
{
	struct fpga_vga_queue *queue = job->queue;

	queue->count--;
	queue->ns -= job->batch.ns;
	queue->bytes -= fpga_vga_batch_bytes(&job->batch);
	job->pacing = false;
	list_move_tail(&job->link, &scheduler->finished);

	if (job->error) {
		queue->lost_work = true;
		dma_fence_set_error(&job->fence, job->error);
	}
	dma_fence_signal(&job->fence);
}

/* Brings a queue up to date after one of its jobs has changed. Fences signal in order. */
static void fpga_vga_queue_advance(struct fpga_vga_queue *queue)
{
	struct fpga_vga_scheduler *scheduler = queue->scheduler;
	struct fpga_vga_job *job;

	lockdep_assert_held(&scheduler->lock);

	while ((job = queue->next) && !fpga_vga_job_has_turns_left(job))
		queue->next = list_is_last(&job->link, &queue->jobs) ? NULL :
			      list_next_entry(job, link);
	queue->ready &= !!queue->next;
	queue->held &= !!queue->next;

	while ((job = list_first_entry_or_null(&queue->jobs, struct fpga_vga_job, link)) &&
	       job != queue->next && !job->running)
		fpga_vga_job_finish(scheduler, job);
	wake_up_all(&scheduler->wait);
}

static void fpga_vga_queue_set_held(struct fpga_vga_queue *queue, bool held)
{
	struct fpga_vga_scheduler *scheduler = queue->scheduler;

	if (queue->held == held)
		return;

	/* Another look passes the change on to the queues that depend on this one. */
	queue->held = held;
	queue_work(scheduler->workqueue, &scheduler->work);
	wake_up_all(&scheduler->wait);
}

/* Returns whether a job can start. It is given up if another device has kept it too long. */
static bool fpga_vga_job_can_start(struct fpga_vga_scheduler *scheduler, struct fpga_vga_job *job)
{
	bool for_device = false, for_job = false, held = false;
	const struct fpga_vga_dependency *dependency;

	list_for_each_entry(dependency, &job->dependencies, link) {
		const struct fpga_vga_job *other = fpga_vga_job_of(scheduler, dependency->fence);

		/* The callback has enabled signalling, so the flag is enough, and needs no lock. */
		if (!other) {
			for_device |= !test_bit(DMA_FENCE_FLAG_SIGNALED_BIT,
						&dependency->fence->flags);
		} else if (fpga_vga_job_has_turns_left(other)) {
			for_job = true;
			held |= other->queue->held;
		}
	}
	fpga_vga_queue_set_held(job->queue, for_device || held);

	if (for_device && time_after(jiffies, job->deadline))
		job->error = -ETIME;
	else if (for_device)
		queue_delayed_work(scheduler->workqueue, &scheduler->watchdog, WATCHDOG_PERIOD);
	return !for_device && !for_job;
}

/* Returns the queue whose turn it is, or NULL. */
static struct fpga_vga_queue *fpga_vga_scheduler_choose(struct fpga_vga_scheduler *scheduler)
{
	struct fpga_vga_queue *queue, *best = NULL;
	u64 end, best_end = U64_MAX;

	list_for_each_entry(queue, &scheduler->queues, link) {
		if (!queue->next)
			continue;

		if (!queue->next->started && !fpga_vga_job_can_start(scheduler, queue->next)) {
			queue->ready = false;
			if (queue->next->error) {
				fpga_vga_queue_advance(queue);
				queue_work(scheduler->workqueue, &scheduler->work);
			}
			continue;
		}

		if (!queue->ready)
			queue->used_ns = max(queue->used_ns, scheduler->now_ns);
		queue->ready = true;

		end = queue->used_ns + fpga_vga_turn_ns(queue->next);
		if (end < best_end) {
			best = queue;
			best_end = end;
		}
	}
	return best;
}

/*
 * Starts one turn, and returns whether it did. If @only is set and it is another queue's turn,
 * that is left to the worker.
 */
static bool fpga_vga_scheduler_start_turn(struct fpga_vga_scheduler *scheduler,
					  const struct fpga_vga_queue *only)
{
	struct fpga_vga_device *fvga = scheduler->fvga;
	struct fpga_vga_queue *queue = NULL;
	struct fpga_vga_job *job;
	u32 turn, ticket;

	spin_lock_irq(&scheduler->lock);
	if (!scheduler->suspended && scheduler->started - scheduler->ended < fvga->caps.turns)
		queue = fpga_vga_scheduler_choose(scheduler);
	if (!queue || (only && queue != only)) {
		if (queue)
			queue_work(scheduler->workqueue, &scheduler->work);
		spin_unlock_irq(&scheduler->lock);
		return false;
	}

	job = queue->next;
	scheduler->now_ns = max(scheduler->now_ns, queue->used_ns);
	queue->used_ns += fpga_vga_turn_ns(job);
	turn = job->started++;
	job->running++;
	ticket = ++scheduler->started;
	*fpga_vga_turn(scheduler, ticket) = job;
	fpga_vga_queue_advance(queue);
	spin_unlock_irq(&scheduler->lock);

	fvga->backend->run_turn(fvga, &job->batch, turn, ticket);
	return true;
}

static void fpga_vga_scheduler_run(struct fpga_vga_scheduler *scheduler,
				   const struct fpga_vga_queue *only)
{
	int idx, left = TURNS_PER_RUN;

	if (drm_dev_enter(&scheduler->fvga->drm, &idx)) {
		for (; left && fpga_vga_scheduler_start_turn(scheduler, only); left--)
			cond_resched();
		drm_dev_exit(idx);
	}
	if (!left)
		queue_work(scheduler->workqueue, &scheduler->work);
}

/* Starts the submitter's own turns in its context if possible, which saves waking the worker. */
void fpga_vga_scheduler_run_own(struct fpga_vga_queue *queue)
{
	struct fpga_vga_scheduler *scheduler = queue->scheduler;
	bool signalling = dma_fence_begin_signalling();

	if (mutex_trylock(&scheduler->run_lock)) {
		fpga_vga_scheduler_run(scheduler, queue);
		mutex_unlock(&scheduler->run_lock);
	} else {
		queue_work(scheduler->workqueue, &scheduler->work);
	}
	dma_fence_end_signalling(signalling);
}

static void fpga_vga_scheduler_retire(struct fpga_vga_scheduler *scheduler)
{
	struct fpga_vga_queue *queue, *next_queue;
	struct fpga_vga_job *job, *next;
	LIST_HEAD(finished);

	spin_lock_irq(&scheduler->lock);
	list_splice_init(&scheduler->finished, &finished);
	list_for_each_entry_safe(queue, next_queue, &scheduler->queues, link) {
		if (queue->closed && !queue->count) {
			list_del(&queue->link);
			kfree(queue);
		}
	}
	spin_unlock_irq(&scheduler->lock);

	list_for_each_entry_safe(job, next, &finished, link)
		fpga_vga_job_put(job);
}

static void fpga_vga_scheduler_work(struct work_struct *work)
{
	struct fpga_vga_scheduler *scheduler = container_of(work, struct fpga_vga_scheduler, work);
	bool signalling = dma_fence_begin_signalling();

	/* Retire under the lock too: a job can finish while run_turn() still uses its batch. */
	mutex_lock(&scheduler->run_lock);
	fpga_vga_scheduler_run(scheduler, NULL);
	fpga_vga_scheduler_retire(scheduler);
	mutex_unlock(&scheduler->run_lock);
	dma_fence_end_signalling(signalling);
}

static void fpga_vga_scheduler_watchdog(struct work_struct *work)
{
	struct fpga_vga_scheduler *scheduler = container_of(work, struct fpga_vga_scheduler,
							    watchdog.work);

	queue_work(scheduler->workqueue, &scheduler->work);
}

static bool fpga_vga_queue_shares_target(const struct fpga_vga_queue *queue)
{
	const struct fpga_vga_queue *other;

	list_for_each_entry(other, &queue->scheduler->queues, link)
		if (other != queue && !other->closed && other->last_target == queue->last_target &&
		    time_before(jiffies, other->last_time + SHARING_TIME))
			return true;
	return false;
}

/* Takes over a prepared job, and gives its fence a seqno. Return: 0 or -ENODEV. */
int fpga_vga_scheduler_add(struct fpga_vga_job *job, bool pace)
{
	const struct fpga_vga_surface *target = job->batch.last_target;
	struct fpga_vga_queue *queue = job->queue;
	struct fpga_vga_scheduler *scheduler = queue->scheduler;

	spin_lock_irq(&scheduler->lock);
	if (scheduler->stopped) {
		spin_unlock_irq(&scheduler->lock);
		return -ENODEV;
	}

	job->fence.seqno = ++scheduler->seqno;
	job->deadline = jiffies + FPGA_VGA_FENCE_TIMEOUT;
	list_add_tail(&job->link, &queue->jobs);
	queue->next = queue->next ?: job;
	queue->count++;
	queue->ns += job->batch.ns;
	queue->bytes += fpga_vga_batch_bytes(&job->batch);
	queue->last_target = target ? target->obj : NULL;
	queue->last_time = jiffies;
	job->pacing = pace && target && fpga_vga_queue_shares_target(queue);
	spin_unlock_irq(&scheduler->lock);
	return 0;
}

static void fpga_vga_scheduler_end_turns(struct fpga_vga_scheduler *scheduler, u32 ticket,
					 int error, bool stuck)
{
	unsigned long flags;
	u32 i;

	/* A probe that fails may remove the back end before there is a scheduler. */
	if (!scheduler)
		return;

	spin_lock_irqsave(&scheduler->lock, flags);
	while (scheduler->ended != scheduler->started && (s32)(ticket - scheduler->ended) > 0) {
		struct fpga_vga_job *job = *fpga_vga_turn(scheduler, ++scheduler->ended);

		for (i = 0; stuck && i < job->obj_count; i++) {
			drm_gem_object_get(job->objs[i]);
			xa_store(&scheduler->stuck, (unsigned long)job->objs[i], job->objs[i],
				 GFP_NOWAIT);
		}
		job->error = job->error ?: error;
		job->running--;
		fpga_vga_queue_advance(job->queue);
		queue_work(scheduler->workqueue, &scheduler->work);
	}
	spin_unlock_irqrestore(&scheduler->lock, flags);
}

void fpga_vga_scheduler_turns_done(struct fpga_vga_device *fvga, u32 ticket)
{
	fpga_vga_scheduler_end_turns(fvga->scheduler, ticket, 0, false);
}

/* The jobs of those turns are lost, with the turns that they have left. All others go on. */
void fpga_vga_scheduler_turns_failed(struct fpga_vga_device *fvga, u32 ticket, int error,
				     bool stuck)
{
	fpga_vga_scheduler_end_turns(fvga->scheduler, ticket, error, stuck);
}

/* Fails every job that is left. The back end has been removed, and has ended its turns. */
void fpga_vga_scheduler_stop(struct fpga_vga_device *fvga)
{
	struct fpga_vga_scheduler *scheduler = fvga->scheduler;
	struct fpga_vga_queue *queue;
	struct fpga_vga_job *job;

	spin_lock_irq(&scheduler->lock);
	scheduler->stopped = true;
	list_for_each_entry(queue, &scheduler->queues, link) {
		list_for_each_entry(job, &queue->jobs, link)
			job->error = job->error ?: -ENODEV;
		fpga_vga_queue_advance(queue);
	}
	spin_unlock_irq(&scheduler->lock);
	queue_work(scheduler->workqueue, &scheduler->work);
}

static void fpga_vga_scheduler_set_suspended(struct fpga_vga_scheduler *scheduler, bool suspended)
{
	spin_lock_irq(&scheduler->lock);
	scheduler->suspended = suspended;
	spin_unlock_irq(&scheduler->lock);
}

/* Waits for the turns that have started, and keeps the rest for later. Return: 0 or -EBUSY. */
int fpga_vga_scheduler_suspend(struct fpga_vga_device *fvga)
{
	struct fpga_vga_scheduler *scheduler = fvga->scheduler;

	fpga_vga_scheduler_set_suspended(scheduler, true);
	if (wait_event_timeout(scheduler->wait, READ_ONCE(scheduler->ended) == scheduler->started,
			       FPGA_VGA_FENCE_TIMEOUT))
		return 0;

	fpga_vga_scheduler_resume(fvga);
	return -EBUSY;
}

void fpga_vga_scheduler_resume(struct fpga_vga_device *fvga)
{
	fpga_vga_scheduler_set_suspended(fvga->scheduler, false);
	queue_work(fvga->scheduler->workqueue, &fvga->scheduler->work);
}

void fpga_vga_scheduler_print(struct fpga_vga_device *fvga, struct seq_file *out)
{
	struct fpga_vga_scheduler *scheduler = fvga->scheduler;
	const struct fpga_vga_queue *queue;
	const struct fpga_vga_job *job;

	spin_lock_irq(&scheduler->lock);
	seq_printf(out, "turns: %u started, %u ended\n", scheduler->started, scheduler->ended);
	list_for_each_entry(queue, &scheduler->queues, link) {
		seq_printf(out, "file %llu%s: %u batches, %llu us\n", queue->id,
			   queue->closed ? " (closed)" : "", queue->count,
			   div_u64(queue->ns, NSEC_PER_USEC));
		list_for_each_entry(job, &queue->jobs, link)
			seq_printf(out, "  batch %llu: %u operations, %u of %u turns started%s\n",
				   job->fence.seqno, job->batch.op_count, job->started,
				   job->batch.turns,
				   job == queue->next && !queue->ready ? ", waiting" : "");
	}
	spin_unlock_irq(&scheduler->lock);
}

static void fpga_vga_scheduler_release(struct drm_device *drm, void *data)
{
	struct fpga_vga_scheduler *scheduler = data;
	struct drm_gem_object *obj;
	unsigned long index;

	cancel_delayed_work_sync(&scheduler->watchdog);
	destroy_workqueue(scheduler->workqueue);
	kfree(scheduler->turns);

	/* These buffers are leaked on purpose, but DRM warns if their mmap offsets remain. */
	xa_for_each(&scheduler->stuck, index, obj)
		drm_gem_free_mmap_offset(obj);
	xa_destroy(&scheduler->stuck);
}

/* Must be called after the back end's probe has filled in the caps. */
int fpga_vga_scheduler_init(struct fpga_vga_device *fvga)
{
	struct fpga_vga_scheduler *scheduler;
	int ret;

	scheduler = drmm_kzalloc(&fvga->drm, sizeof(*scheduler), GFP_KERNEL);
	if (!scheduler)
		return -ENOMEM;

	scheduler->fvga = fvga;
	scheduler->context = dma_fence_context_alloc(FPGA_VGA_CONTEXTS);
	INIT_WORK(&scheduler->work, fpga_vga_scheduler_work);
	INIT_DELAYED_WORK(&scheduler->watchdog, fpga_vga_scheduler_watchdog);
	init_waitqueue_head(&scheduler->wait);
	spin_lock_init(&scheduler->lock);
	INIT_LIST_HEAD(&scheduler->queues);
	INIT_LIST_HEAD(&scheduler->finished);
	xa_init_flags(&scheduler->stuck, XA_FLAGS_LOCK_IRQ);
	ret = drmm_mutex_init(&fvga->drm, &scheduler->run_lock);
	if (ret)
		return ret;

	scheduler->turns = kcalloc(fvga->caps.turns, sizeof(*scheduler->turns), GFP_KERNEL);
	if (scheduler->turns)
		scheduler->workqueue = alloc_ordered_workqueue(FPGA_VGA_DRIVER_NAME "-draw",
							       WQ_HIGHPRI | WQ_MEM_RECLAIM);
	if (!scheduler->workqueue) {
		kfree(scheduler->turns);
		return -ENOMEM;
	}

	ret = drmm_add_action_or_reset(&fvga->drm, fpga_vga_scheduler_release, scheduler);
	if (!ret)
		fvga->scheduler = scheduler;
	return ret;
}
