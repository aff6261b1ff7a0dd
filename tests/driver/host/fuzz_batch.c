// SPDX-License-Identifier: MIT
/*
 * Fuzzes the driver's validator and command writer. Whatever they accept is decoded as the manual
 * says that the engine would, and must stay inside the buffers and the slots that it was given.
 */
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "hw/emit.h"

#define TARGET_ADDRESS 0x10000000U
#define SOURCE_ADDRESS 0x50000000U
#define RING_SLOTS 16384

#define REQUIRE(condition) ((condition) ? (void)0 : abort())
#define GET(command, field) \
	(((command)->word[FVGA_CMD_##field##_WORD] & FVGA_CMD_##field) >> FVGA_CMD_##field##_SHIFT)

/* The start of an input; operations follow. */
struct request {
	struct drm_fpga_vga_draw args;
	uint32_t target_size, source_size;
	uint32_t same_buffer;
	uint32_t tail;
};

struct buffer {
	int64_t start, end;
};

struct engine {
	struct fpga_vga_command target, source;
	struct buffer target_buffer, source_buffer;
};

static int64_t pixel_bytes(const struct engine *engine)
{
	return GET(&engine->target, FORMAT) < 2 ? GET(&engine->target, FORMAT) + 1 : 4;
}

static void require_inside(const struct engine *engine, const struct fpga_vga_command *surface,
			   struct buffer buffer, int64_t right, int64_t bottom)
{
	int64_t row = (right + 1) * pixel_bytes(engine);

	REQUIRE(GET(surface, ADDR) >= buffer.start && row <= GET(surface, PITCH));
	REQUIRE(GET(surface, ADDR) + bottom * GET(surface, PITCH) + row <= buffer.end);
}

/* Returns the slots that the command takes. */
static uint32_t run_command(struct engine *engine, const struct fpga_vga_command *command)
{
	switch (GET(command, OP)) {
	case FVGA_OP_TARGET:
		engine->target = *command;
		REQUIRE(GET(command, CLIP_LEFT) <= GET(command, CLIP_RIGHT));
		REQUIRE(GET(command, CLIP_TOP) <= GET(command, CLIP_BOTTOM));
		require_inside(engine, command, engine->target_buffer, GET(command, CLIP_RIGHT),
			       GET(command, CLIP_BOTTOM));
		return 1;
	case FVGA_OP_SOURCE:
		engine->source = *command;
		return 1;
	case FVGA_OP_COPY:
		if (GET(command, WIDTH) && GET(command, HEIGHT))
			require_inside(engine, &engine->source, engine->source_buffer,
				       GET(command, SRC_X) + GET(command, WIDTH) - 1,
				       GET(command, SRC_Y) + GET(command, HEIGHT) - 1);
		return 1;
	case FVGA_OP_EXPAND:
		REQUIRE(GET(command, BITS_WIDTH) && GET(command, BITS_HEIGHT));
		return 1 +
		       ((GET(command, BITS_WIDTH) + 7) / 8 * GET(command, BITS_HEIGHT) + 15) / 16;
	default:
		REQUIRE(GET(command, OP) >= FVGA_OP_PIXEL && GET(command, OP) <= FVGA_OP_FENCE);
		return 1;
	}
}

static void run_batch(const struct request *request, const struct fpga_vga_batch *batch)
{
	static struct fpga_vga_command slots[RING_SLOTS];
	struct fpga_vga_ring ring = { slots, RING_SLOTS, request->tail };
	struct engine engine = {
		.target_buffer = { TARGET_ADDRESS, (int64_t)TARGET_ADDRESS + request->target_size },
		.source_buffer = { batch->source_address,
				   (int64_t)batch->source_address + request->source_size },
	};
	uint32_t used, at = 0, last = 0;

	REQUIRE(batch->slots <= FPGA_VGA_BATCH_MAX_SLOTS);
	REQUIRE(batch->cost <= FPGA_VGA_BATCH_MAX_COST || batch->args->op_count == 1);

	fpga_vga_command_write_batch(&ring, batch, 1);
	used = ring.tail - request->tail;
	REQUIRE(used <= batch->slots);

	while (at < used) {
		last = (request->tail + at) % RING_SLOTS;
		at += run_command(&engine, &slots[last]);
	}
	REQUIRE(at == used && GET(&slots[last], OP) == FVGA_OP_FENCE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct fpga_vga_batch batch = { .target_address = TARGET_ADDRESS };
	struct drm_fpga_vga_op *ops;
	struct request request;
	uint32_t bad_index;
	uint8_t *bits;
	int error;

	if (size < sizeof(request) + sizeof(*ops))
		return 0;

	/* What the ioctl and the buffers' lookup see to. */
	memcpy(&request, data, sizeof(request));
	request.args.op_count = (size - sizeof(request)) / sizeof(*ops);
	request.target_size %= 1U << 30;
	request.source_size = request.same_buffer ? request.target_size :
						    request.source_size % (1U << 30);
	if (request.args.op_count > FPGA_VGA_MAX_OPS ||
	    request.args.bits_size > FPGA_VGA_MAX_BITS ||
	    !fpga_vga_surface_is_valid(&request.args.target, request.target_size) ||
	    (request.args.source.handle &&
	     !fpga_vga_surface_is_valid(&request.args.source, request.source_size)))
		return 0;

	ops = malloc(request.args.op_count * sizeof(*ops));
	bits = calloc(request.args.bits_size, 1);
	REQUIRE(ops && bits);
	memcpy(ops, data + sizeof(request), request.args.op_count * sizeof(*ops));
	batch.args = &request.args;
	batch.ops = ops;
	batch.bits = bits;
	batch.source_address = request.same_buffer ? TARGET_ADDRESS : SOURCE_ADDRESS;

	/* After E2BIG, the operations before the one named must fit. */
	error = fpga_vga_check_batch(&batch, &bad_index);
	if (error == -E2BIG) {
		REQUIRE(bad_index && bad_index < request.args.op_count);
		request.args.op_count = bad_index;
		error = fpga_vga_check_batch(&batch, &bad_index);
		REQUIRE(!error);
	}
	if (!error)
		run_batch(&request, &batch);

	free(bits);
	free(ops);
	return 0;
}
