/* SPDX-License-Identifier: MIT */
#ifndef FAKE_ENGINE_H
#define FAKE_ENGINE_H

#include "../support/rules.h"

/* More than any test queues without a wait. When it is full, the oldest batch is drawn. */
#define FAKE_ENGINE_JOBS 1024

struct fake_surface {
	struct drm_fpga_vga_surface layout;
	uint32_t buffer; /* its offset in the card's memory */
	bool written;
};

/* A copy of a valid batch. */
struct fake_job {
	uint32_t file;
	bool pending;
	uint32_t surface_count, op_count;
	struct fake_surface surfaces[FPGA_VGA_MAX_SURFACES];
	struct drm_fpga_vga_op ops[FPGA_VGA_MAX_OPS];
	uint8_t bits[FPGA_VGA_MAX_BITS];
};

/* All zero at first. It holds no pointers, so the next process can finish what one has queued. */
struct fake_engine {
	uint64_t queued; /* the seqno of the last batch */
	uint64_t drawn; /* all batches up to this one have been drawn */
	struct fake_job jobs[FAKE_ENGINE_JOBS];
};

/* Returns a job for the caller to fill in. Its seqno is engine->queued. */
struct fake_job *fake_engine_queue(struct fake_engine *engine, uint8_t *memory, uint32_t file);
/* Draws a file's batches up to @seqno, and only those others that they must follow. */
void fake_engine_finish_file(struct fake_engine *engine, uint8_t *memory, uint32_t file,
			     uint64_t seqno);
/* Does the same for all batches that read or write a buffer. */
void fake_engine_finish_buffer(struct fake_engine *engine, uint8_t *memory, uint32_t buffer);
bool fake_engine_uses(struct fake_engine *engine, uint32_t buffer);

#endif
