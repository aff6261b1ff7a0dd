// SPDX-License-Identifier: MIT
/*
 * The fake card's drawing engine, which is as late as the driver lets a real one be: it draws a
 * batch only when something waits for it. So code that uses pixels without waiting reads old ones,
 * or has its own overwritten, on every run.
 */
#include <string.h>

#include "fake_engine.h"

uint64_t fake_engine_queue(struct fake_engine *engine, uint8_t *memory,
			   const struct drm_fpga_vga_draw *request, uint32_t target,
			   uint32_t source)
{
	struct fake_job *job;

	if (engine->queued - engine->drawn == FAKE_ENGINE_JOBS)
		fake_engine_run(engine, memory, engine->drawn + 1);

	job = &engine->jobs[++engine->queued % FAKE_ENGINE_JOBS];
	job->request = *request;
	job->target = target;
	job->source = source;
	memcpy(job->ops, (void *)(uintptr_t)request->ops, request->op_count * sizeof(*job->ops));
	if (request->bits_size)
		memcpy(job->bits, (void *)(uintptr_t)request->bits, request->bits_size);
	return engine->queued;
}

uint64_t fake_engine_last_use(const struct fake_engine *engine, uint32_t buffer)
{
	for (uint64_t seqno = engine->queued; seqno > engine->drawn; seqno--) {
		const struct fake_job *job = &engine->jobs[seqno % FAKE_ENGINE_JOBS];

		if (job->target == buffer || job->source == buffer)
			return seqno;
	}
	return 0;
}

static struct image image_in(uint8_t *buffer, const struct drm_fpga_vga_surface *surface)
{
	return (struct image){ buffer + surface->offset, surface->format, surface->pitch,
			       surface->width, surface->height };
}

void fake_engine_run(struct fake_engine *engine, uint8_t *memory, uint64_t seqno)
{
	while (engine->drawn < seqno) {
		const struct fake_job *job = &engine->jobs[++engine->drawn % FAKE_ENGINE_JOBS];
		const struct drm_fpga_vga_draw *request = &job->request;
		struct image target = image_in(memory + job->target, &request->target);
		struct image source = image_in(memory + job->source, &request->source);
		struct rect clip = { request->clip_x, request->clip_y, request->clip_width,
				     request->clip_height };

		for (uint32_t i = 0; i < request->op_count; i++)
			rule_draw(&target, &source, clip, &job->ops[i], job->bits);
	}
}
