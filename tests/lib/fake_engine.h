/* SPDX-License-Identifier: MIT */
#ifndef FAKE_ENGINE_H
#define FAKE_ENGINE_H

#include "../support/rules.h"

/* More than any test queues without a wait. When it is full, the oldest batch is drawn. */
#define FAKE_ENGINE_JOBS 1024

/* A copy of a checked batch. Buffers are named by their offsets in the card's memory. */
struct fake_job {
	struct drm_fpga_vga_draw request;
	uint32_t target, source; /* the source is 0 if there is none */
	struct drm_fpga_vga_op ops[FPGA_VGA_MAX_OPS];
	uint8_t bits[FPGA_VGA_MAX_BITS];
};

/* All zero at first. It holds no pointers, so the next process can finish what one has queued. */
struct fake_engine {
	uint64_t queued, drawn; /* the seqno of the last batch that is so */
	struct fake_job jobs[FAKE_ENGINE_JOBS];
};

/* Returns the batch's seqno. */
uint64_t fake_engine_queue(struct fake_engine *engine, uint8_t *memory,
			   const struct drm_fpga_vga_draw *request, uint32_t target,
			   uint32_t source);
/* The seqno of the last batch that has yet to read or write @buffer, or 0. */
uint64_t fake_engine_last_use(const struct fake_engine *engine, uint32_t buffer);
/* Draws every batch up to this one, and no more. */
void fake_engine_run(struct fake_engine *engine, uint8_t *memory, uint64_t seqno);

#endif
