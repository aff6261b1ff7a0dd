// SPDX-License-Identifier: MIT
/*
 * The fake card's drawing engine, which is as late as the driver lets a real one be: it draws a
 * batch only when something waits for it. So code that uses pixels without waiting reads old ones,
 * or has its own overwritten, on every run.
 */
#include "fake_engine.h"

static struct fake_job *job_of(struct fake_engine *engine, uint64_t seqno)
{
	return &engine->jobs[seqno % FAKE_ENGINE_JOBS];
}

static bool job_uses(const struct fake_job *job, uint32_t buffer, bool writes_only)
{
	for (uint32_t i = 0; job->pending && i < job->surface_count; i++)
		if (job->surfaces[i].buffer == buffer && (job->surfaces[i].written || !writes_only))
			return true;
	return false;
}

/* A file's batches are in order, and so are any two on one buffer, unless both only read it. */
static bool must_follow(const struct fake_job *job, const struct fake_job *earlier)
{
	for (uint32_t i = 0; i < job->surface_count; i++)
		if (job_uses(earlier, job->surfaces[i].buffer, !job->surfaces[i].written))
			return true;
	return job->file == earlier->file;
}

static struct image image_in(uint8_t *memory, const struct fake_surface *surface)
{
	const struct drm_fpga_vga_surface *layout = &surface->layout;

	return (struct image){ memory + surface->buffer + layout->offset, layout->format,
			       layout->pitch, layout->width, layout->height };
}

static void draw(const struct fake_job *job, uint8_t *memory)
{
	struct image target = { 0 }, source = { 0 };
	struct rect clip = { 0 };

	for (const struct drm_fpga_vga_op *op = job->ops; op < job->ops + job->op_count; op++) {
		if (op->type == FPGA_VGA_OP_TARGET) {
			target = image_in(memory, &job->surfaces[op->surface]);
			clip = (struct rect){ op->x, op->y, op->width, op->height };
		} else if (op->type == FPGA_VGA_OP_SOURCE) {
			source = image_in(memory, &job->surfaces[op->surface]);
		} else {
			rule_draw(&target, &source, clip, op, job->bits);
		}
	}
}

static void run(struct fake_engine *engine, uint8_t *memory, uint64_t seqno)
{
	struct fake_job *job = job_of(engine, seqno);

	if (!job->pending)
		return;
	for (uint64_t earlier = engine->drawn + 1; earlier < seqno; earlier++)
		if (must_follow(job, job_of(engine, earlier)))
			run(engine, memory, earlier);
	draw(job, memory);
	job->pending = false;
	while (engine->drawn < engine->queued && !job_of(engine, engine->drawn + 1)->pending)
		engine->drawn++;
}

struct fake_job *fake_engine_queue(struct fake_engine *engine, uint8_t *memory, uint32_t file)
{
	struct fake_job *job;

	if (engine->queued - engine->drawn == FAKE_ENGINE_JOBS)
		run(engine, memory, engine->drawn + 1);
	job = job_of(engine, ++engine->queued);
	job->file = file;
	job->pending = true;
	return job;
}

void fake_engine_finish_file(struct fake_engine *engine, uint8_t *memory, uint32_t file,
			     uint64_t seqno)
{
	for (uint64_t at = engine->drawn + 1; at <= seqno; at++)
		if (job_of(engine, at)->file == file)
			run(engine, memory, at);
}

void fake_engine_finish_buffer(struct fake_engine *engine, uint8_t *memory, uint32_t buffer)
{
	for (uint64_t at = engine->drawn + 1; at <= engine->queued; at++)
		if (job_uses(job_of(engine, at), buffer, false))
			run(engine, memory, at);
}

bool fake_engine_uses(struct fake_engine *engine, uint32_t buffer)
{
	for (uint64_t at = engine->drawn + 1; at <= engine->queued; at++)
		if (job_uses(job_of(engine, at), buffer, false))
			return true;
	return false;
}
