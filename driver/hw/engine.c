// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The core's drawing engine
 *
 * Each job is written to the ring whole, ends in a FENCE with its seqno, and is
 * started by one register write. Its slots are free again when it has finished,
 * so RING_HEAD is never read.
 *
 * While there is work, a watchdog looks at DRAW_PROGRESS. It tells a stuck engine
 * from a long job, and resets only the former. The display is not affected.
 */

#include <linux/bitfield.h>
#include <linux/dma-mapping.h>

#include <drm/drm_managed.h>

#include "base/gem.h"
#include "hw/core.h"

#define RING_ORDER		18
#define RING_BYTES		BIT(RING_ORDER)
#define RING_SLOTS		(RING_BYTES / FPGA_VGA_SLOT_BYTES)

#define WATCHDOG_PERIOD		(HZ / 5)
#define STUCK_AFTER		(HZ / 4)

/* One batch can be written while another runs. */
static_assert(2 * FPGA_VGA_BATCH_MAX_SLOTS < RING_SLOTS);
static_assert(sizeof(struct fpga_vga_command) == FPGA_VGA_SLOT_BYTES);

static void fpga_vga_core_engine_start(struct fpga_vga_core *core)
{
	core->engine.ring.tail = 0;
	fpga_vga_core_write(core, FVGA_REG_RING,
			    core->engine.address | FIELD_PREP(FVGA_RING_ORDER, RING_ORDER));
	fpga_vga_core_write(core, FVGA_REG_DRAW_CTRL, FVGA_DRAW_CTRL_ENABLE);
}

/*
 * DRAW_FENCE survives a reset and a reload, and would then pass for a seqno that
 * is yet to come. So its values carry on from whatever it held at the start.
 */
static void fpga_vga_core_engine_poll(struct fpga_vga_core *core)
{
	fpga_vga_jobs_finish(core->fvga, fpga_vga_core_read(core, FVGA_REG_DRAW_FENCE) -
			     core->engine.fence_base);
}

void fpga_vga_core_engine_irq(struct fpga_vga_core *core, u32 events)
{
	fpga_vga_core_engine_poll(core);
	if (events & FVGA_IRQ_HALT)
		mod_delayed_work(system_long_wq, &core->engine.watchdog, 0);
}

static void fpga_vga_core_engine_abandon(struct fpga_vga_core *core, int error)
{
	struct fpga_vga_core_engine *engine = &core->engine;

	lockdep_assert_held(&engine->lock);

	if (!engine->dead && !fpga_vga_core_stop_engine(core)) {
		dev_err(core->dev,
			"the drawing engine's accesses are never answered, so drawing is off: check that its memory port is enabled\n");
		WRITE_ONCE(engine->dead, true);
	}
	fpga_vga_core_engine_poll(core);
	fpga_vga_jobs_fail(core->fvga, engine->written, error, engine->dead);
}

static const char *fpga_vga_core_engine_fault(struct fpga_vga_core *core)
{
	struct fpga_vga_core_engine *engine = &core->engine;
	u32 status = fpga_vga_core_read(core, FVGA_REG_DRAW_STATUS);
	u32 progress = fpga_vga_core_read(core, FVGA_REG_DRAW_PROGRESS);

	if (status & FVGA_DRAW_STATUS_BUS_ERROR)
		return "met a bus error: check that its memory port reaches all of memory";
	if (status & FVGA_DRAW_STATUS_BAD_COMMAND)
		return "read a corrupt command: check the width and timing of its memory port";

	if (progress != engine->progress) {
		engine->progress = progress;
		engine->progress_time = jiffies;
	}
	return time_after(jiffies, engine->progress_time + STUCK_AFTER) ? "made no progress" : NULL;
}

static void fpga_vga_core_engine_watchdog(struct work_struct *work)
{
	struct fpga_vga_core *core = container_of(work, struct fpga_vga_core, engine.watchdog.work);
	struct fpga_vga_core_engine *engine = &core->engine;
	bool signalling = dma_fence_begin_signalling();
	const char *fault;

	mutex_lock(&engine->lock);

	if (fpga_vga_core_read(core, FVGA_REG_IRQ) & FVGA_IRQ_FENCE)
		fpga_vga_core_irq_missed(core);
	fpga_vga_core_engine_poll(core);
	if (fpga_vga_jobs_finished(core->fvga, engine->written))
		goto unlock;

	fault = fpga_vga_core_engine_fault(core);
	if (!fault) {
		queue_delayed_work(system_long_wq, &engine->watchdog, WATCHDOG_PERIOD);
		goto unlock;
	}

	dev_err_ratelimited(core->dev, "resetting the drawing engine, which %s\n", fault);
	WRITE_ONCE(engine->resets, engine->resets + 1);
	fpga_vga_core_engine_abandon(core, -EIO);
	if (!engine->dead)
		fpga_vga_core_engine_start(core);
unlock:
	mutex_unlock(&engine->lock);
	dma_fence_end_signalling(signalling);
}

/* Work is let in only behind less than a batch's worth, so nobody's wait grows without bound. */
static bool fpga_vga_core_engine_has_room(struct fpga_vga_device *fvga,
					  const struct fpga_vga_batch *batch)
{
	return READ_ONCE(fvga->jobs.slots) + batch->slots < RING_SLOTS &&
	       READ_ONCE(fvga->jobs.cost) < FPGA_VGA_BATCH_MAX_COST;
}

int fpga_vga_core_engine_wait(struct fpga_vga_device *fvga, const struct fpga_vga_batch *batch)
{
	struct fpga_vga_core *core = fvga->hw;
	long left;

	left = wait_event_interruptible_timeout(fvga->jobs.wait,
						fpga_vga_core_engine_has_room(fvga, batch),
						FPGA_VGA_FENCE_TIMEOUT);
	if (left <= 0)
		return left ?: -ETIME;
	return READ_ONCE(core->engine.dead) ? -EIO : 0;
}

void fpga_vga_core_engine_draw(struct fpga_vga_device *fvga, struct fpga_vga_job *job,
			       const struct fpga_vga_batch *batch)
{
	struct fpga_vga_core *core = fvga->hw;
	struct fpga_vga_core_engine *engine = &core->engine;

	mutex_lock(&engine->lock);
	if (fpga_vga_jobs_finished(fvga, engine->written))
		engine->progress_time = jiffies;
	engine->written = job->fence.seqno;

	if (engine->dead) {
		fpga_vga_jobs_fail(fvga, engine->written, -EIO, false);
	} else {
		fpga_vga_command_write_batch(&engine->ring, batch,
					     engine->fence_base + lower_32_bits(engine->written));
		fpga_vga_core_write(core, FVGA_REG_RING_TAIL,
				    engine->ring.tail % RING_SLOTS * FPGA_VGA_SLOT_BYTES);
		queue_delayed_work(system_long_wq, &engine->watchdog, WATCHDOG_PERIOD);
	}
	mutex_unlock(&engine->lock);
}

int fpga_vga_core_engine_init(struct fpga_vga_core *core)
{
	struct fpga_vga_core_engine *engine = &core->engine;
	int ret;

	if (!core->fvga->caps.can_draw)
		return 0;

	ret = drmm_mutex_init(&core->fvga->drm, &engine->lock);
	if (ret)
		return ret;
	INIT_DELAYED_WORK(&engine->watchdog, fpga_vga_core_engine_watchdog);

	engine->ring.size = RING_SLOTS;
	engine->ring.slots = dmam_alloc_coherent(core->dev, RING_BYTES, &engine->address,
						 GFP_KERNEL | __GFP_NOWARN);
	if (!engine->ring.slots) {
		fpga_vga_memory_explain_shortage(core->dev, "the command ring", RING_BYTES);
		return -ENOMEM;
	}

	engine->fence_base = fpga_vga_core_read(core, FVGA_REG_DRAW_FENCE);
	fpga_vga_core_engine_start(core);
	fpga_vga_core_irq_enable(core, FVGA_IRQ_FENCE | FVGA_IRQ_HALT, true);
	return 0;
}

void fpga_vga_core_engine_fini(struct fpga_vga_core *core)
{
	bool signalling;

	if (!core->fvga->caps.can_draw)
		return;

	cancel_delayed_work_sync(&core->engine.watchdog);
	signalling = dma_fence_begin_signalling();
	mutex_lock(&core->engine.lock);
	fpga_vga_core_engine_abandon(core, -ENODEV);
	mutex_unlock(&core->engine.lock);
	dma_fence_end_signalling(signalling);
}
