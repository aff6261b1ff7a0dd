// SPDX-License-Identifier: MIT
/*
 * Fuzzes the driver's validator and emitter. What they accept is decoded as the manual says that
 * the engine would, one turn at a time and with no state left from the turn before. The commands
 * must do what the operations say, inside their buffers and within the time of a turn.
 */
#include <assert.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <linux/minmax.h>

#include "base/surface.h"
#include "hw/emit.h"
#include "hw/pack.h"
#include "render/validate.h"

#define SURFACES 4
#define BUFFERS 2
#define BUFFER_SPAN 0x40000000U

#define GET(command, field)                                                         \
	((int64_t)(((command)->word[FVGA_CMD_##field##_WORD] & FVGA_CMD_##field) >> \
		   FVGA_CMD_##field##_SHIFT))

/* The start of an input; operations follow. A surface's handle chooses its buffer. */
static struct request {
	struct drm_fpga_vga_surface surfaces[SURFACES];
	uint32_t buffer_sizes[BUFFERS];
	uint32_t bits_size;
	uint32_t capacity;
} request;

/* How far the commands have come through the batch. */
struct cursor {
	const struct fpga_vga_batch *batch;
	const struct drm_fpga_vga_op *next, *op, *clip;
	const struct drm_fpga_vga_surface *target, *source;
	int64_t left, right, top, bottom; /* what is yet to be drawn of a fill or a copy */
};

/* What the commands of this turn have set and cost. */
struct engine {
	const struct fpga_vga_command *target, *source;
	int64_t clocks;
};

static int64_t buffer_start(const struct drm_fpga_vga_surface *surface)
{
	return (1 + surface->handle % BUFFERS) * BUFFER_SPAN;
}

static int64_t buffer_size(const struct drm_fpga_vga_surface *surface)
{
	return request.buffer_sizes[surface->handle % BUFFERS] % BUFFER_SPAN;
}

static int64_t pixel_bytes(const struct engine *engine)
{
	return GET(engine->target, FORMAT) < 2 ? GET(engine->target, FORMAT) + 1 : 4;
}

static bool draws_anything(struct cursor *at)
{
	const struct drm_fpga_vga_op *op = at->op, *clip = at->clip;

	if (op->type == FPGA_VGA_OP_EXPAND)
		return op->width && op->height;
	if (op->type != FPGA_VGA_OP_FILL && op->type != FPGA_VGA_OP_COPY)
		return true;

	at->left = max(op->x, clip->x);
	at->right = min(op->x + op->width, clip->x + clip->width);
	at->top = max(op->y, clip->y);
	at->bottom = min(op->y + op->height, clip->y + clip->height);
	if (at->left >= at->right)
		at->bottom = at->top;
	return at->top < at->bottom;
}

/* Finds the operation that the next drawing command must be for, if there is one. */
static bool advance(struct cursor *at)
{
	if (at->top < at->bottom)
		return true;

	while (at->next < at->batch->ops + at->batch->op_count) {
		at->op = at->next++;
		if (at->op->type == FPGA_VGA_OP_TARGET) {
			at->clip = at->op;
			at->target = &request.surfaces[at->op->surface];
			assert(at->batch->surfaces[at->op->surface].written);
		} else if (at->op->type == FPGA_VGA_OP_SOURCE) {
			at->source = &request.surfaces[at->op->surface];
		} else if (draws_anything(at)) {
			return true;
		}
	}
	return false;
}

/* @command must name @surface, whose buffer must hold every pixel up to this corner. */
static void check_surface(const struct engine *engine, const struct fpga_vga_command *command,
			  const struct drm_fpga_vga_surface *surface, int64_t right, int64_t bottom)
{
	int64_t row = (right + 1) * pixel_bytes(engine);

	assert(GET(command, ADDR) == buffer_start(surface) + surface->offset);
	assert(GET(command, PITCH) == surface->pitch && row <= surface->pitch);
	assert(surface->offset + bottom * surface->pitch + row <= buffer_size(surface));
}

static void check_target(const struct engine *engine, const struct cursor *at)
{
	const struct fpga_vga_command *target = engine->target;

	assert(target);
	assert(GET(target, CLIP_LEFT) == at->clip->x && GET(target, CLIP_TOP) == at->clip->y);
	assert(GET(target, CLIP_RIGHT) == at->clip->x + at->clip->width - 1);
	assert(GET(target, CLIP_BOTTOM) == at->clip->y + at->clip->height - 1);
	assert(at->clip->width && at->clip->height);
	check_surface(engine, target, at->target, GET(target, CLIP_RIGHT),
		      GET(target, CLIP_BOTTOM));
}

/* Takes a band off one end of the rows that are left. Returns its bus beats. */
static int64_t take_band(const struct engine *engine, struct cursor *at,
			 const struct fpga_vga_command *command)
{
	int64_t top = (int16_t)GET(command, Y), rows = GET(command, HEIGHT);

	assert((int16_t)GET(command, X) == at->op->x && GET(command, WIDTH) == at->op->width);
	assert(rows && rows <= at->bottom - at->top);
	assert(top == at->top || top + rows == at->bottom);
	if (top == at->top)
		at->top += rows;
	else
		at->bottom -= rows;
	return (at->right - at->left) * pixel_bytes(engine) / 8 * rows;
}

/* Where the clipped part of a row of the copy starts, in the target or in the source. */
static int64_t row_address(const struct engine *engine, const struct cursor *at, int64_t y,
			   bool source)
{
	const struct fpga_vga_command *surface = source ? engine->source : engine->target;
	int64_t x = at->left + (source ? at->op->src_x - at->op->x : 0);

	y += source ? at->op->src_y - at->op->y : 0;
	return GET(surface, ADDR) + y * GET(surface, PITCH) + x * pixel_bytes(engine);
}

/* A band must not change what a later one has still to read. */
static void check_copy(const struct engine *engine, const struct cursor *at,
		       const struct fpga_vga_command *command)
{
	int64_t top = (int16_t)GET(command, Y), rows = GET(command, HEIGHT);
	int64_t bytes = (at->right - at->left) * pixel_bytes(engine);

	assert(engine->source && at->source->format == at->target->format);
	assert(GET(command, SRC_X) == at->op->src_x);
	assert(GET(command, SRC_Y) == at->op->src_y + top - at->op->y);
	assert(GET(command, KEYED) == !!at->op->flags);
	assert(!at->op->flags || GET(engine->source, KEY) == (at->op->color & 0xffffff));
	check_surface(engine, engine->source, at->source,
		      GET(command, SRC_X) + GET(command, WIDTH) - 1,
		      GET(command, SRC_Y) + rows - 1);

	assert(at->top == at->bottom ||
	       row_address(engine, at, top + rows - 1, false) + bytes <=
		       row_address(engine, at, at->top, true) ||
	       row_address(engine, at, at->bottom - 1, true) + bytes <=
		       row_address(engine, at, top, false));
}

static int64_t line_clocks(const struct cursor *at)
{
	int columns = abs(at->op->x2 - at->op->x) + 1, rows = abs(at->op->y2 - at->op->y) + 1;

	return fvga_cost_line(max(columns, rows), min(rows, at->clip->height));
}

/* Returns the ring entries that the command takes. */
static uint32_t run_drawing(struct engine *engine, struct cursor *at,
			    const struct fpga_vga_command *command)
{
	bool wanted = advance(at);
	uint32_t size;

	assert(wanted);
	check_target(engine, at);
	switch (GET(command, OP)) {
	case FVGA_OP_PIXEL:
		assert(at->op->type == FPGA_VGA_OP_PIXEL);
		engine->clocks += fvga_cost_pixel();
		return 1;
	case FVGA_OP_LINE:
		assert(at->op->type == FPGA_VGA_OP_LINE);
		engine->clocks += line_clocks(at);
		return 1;
	case FVGA_OP_FILL:
		assert(at->op->type == FPGA_VGA_OP_FILL);
		engine->clocks +=
			fvga_cost_fill(take_band(engine, at, command), GET(command, HEIGHT));
		return 1;
	case FVGA_OP_COPY:
		assert(at->op->type == FPGA_VGA_OP_COPY);
		engine->clocks +=
			fvga_cost_copy(take_band(engine, at, command), GET(command, HEIGHT));
		check_copy(engine, at, command);
		return 1;
	default:
		assert(GET(command, OP) == FVGA_OP_EXPAND && at->op->type == FPGA_VGA_OP_EXPAND);
		assert(GET(command, BITS_WIDTH) == at->op->width);
		assert(GET(command, BITS_HEIGHT) == at->op->height);
		size = (at->op->width + 7) / 8 * at->op->height;
		assert(!memcmp(command + 1, at->batch->bits + at->op->bits_offset, size));
		engine->clocks += fvga_cost_expand(size, at->op->height);
		return 1 + (size + 15) / 16;
	}
}

/* Returns its clocks. */
static int64_t run_turn(struct cursor *at, const struct fpga_vga_command *command,
			const struct fpga_vga_command *end)
{
	struct engine engine = { .clocks = fvga_cost_fence() };

	while (command < end) {
		if (GET(command, OP) == FVGA_OP_TARGET) {
			engine.target = command++;
			engine.clocks += fvga_cost_target();
		} else if (GET(command, OP) == FVGA_OP_SOURCE) {
			engine.source = command++;
			engine.clocks += fvga_cost_source();
		} else {
			command += run_drawing(&engine, at, command);
		}
	}
	assert(command == end && engine.clocks <= FPGA_VGA_TURN_CLOCKS);
	return engine.clocks;
}

static void run_stream(const struct fpga_vga_stream *stream, const struct fpga_vga_batch *batch)
{
	struct cursor at = { .batch = batch, .next = batch->ops };
	int64_t clocks = 0;
	bool left_over;

	assert(stream->turns && stream->turns <= FPGA_VGA_MAX_TURNS && !stream->starts[0]);
	for (uint32_t turn = 0; turn < stream->turns; turn++)
		clocks += run_turn(&at, stream->commands + stream->starts[turn],
				   stream->commands + stream->starts[turn + 1]);
	left_over = advance(&at);
	assert(!left_over && clocks <= stream->clocks);
}

static int emit_and_run(const struct fpga_vga_batch *batch, uint32_t capacity, uint32_t *bad_index)
{
	struct fpga_vga_stream *stream =
		malloc(sizeof(*stream) + capacity * sizeof(*stream->commands));
	bool full;
	int error;

	assert(stream);
	stream->capacity = capacity;
	error = fpga_vga_emit_batch(stream, batch, bad_index);
	if (!error)
		run_stream(stream, batch);
	full = error && stream->full;
	free(stream);

	/* The driver also starts with a guess at the room that it needs. */
	if (full && capacity < FPGA_VGA_MAX_COMMANDS)
		return emit_and_run(batch, FPGA_VGA_MAX_COMMANDS, bad_index);
	return error;
}

static void check_batch(struct fpga_vga_batch *batch)
{
	uint32_t capacity = request.capacity % FPGA_VGA_MAX_COMMANDS + 1, bad_index;
	bool draws = false;
	int error;

	/* The operations before one that is refused are valid, and so are worth running. */
	if (fpga_vga_validate_batch(batch, fpga_vga_emit_ops(), &bad_index)) {
		assert(bad_index < batch->op_count);
		batch->op_count = bad_index;
	}
	if (!batch->op_count)
		return;

	error = emit_and_run(batch, capacity, &bad_index);
	if (!error)
		return;

	assert(error == -E2BIG && bad_index < batch->op_count);
	for (uint32_t i = 0; i < bad_index; i++)
		draws |= batch->ops[i].type < FPGA_VGA_OP_TARGET;
	batch->op_count = bad_index;
	error = emit_and_run(batch, capacity, &bad_index);
	assert(draws && !error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static uint8_t all_bits[FPGA_VGA_MAX_BITS];
	struct fpga_vga_surface surfaces[SURFACES];
	struct fpga_vga_batch batch = { .surfaces = surfaces };

	if (size < sizeof(request) + sizeof(*batch.ops))
		return 0;

	/* The ioctl and the lookup of the buffers see to this much. */
	memcpy(&request, data, sizeof(request));
	batch.op_count = min((size - sizeof(request)) / sizeof(*batch.ops), FPGA_VGA_MAX_OPS);
	batch.bits_size = request.bits_size % (FPGA_VGA_MAX_BITS + 1);
	for (; batch.surface_count < SURFACES; batch.surface_count++) {
		const struct drm_fpga_vga_surface *layout = &request.surfaces[batch.surface_count];

		if (!fpga_vga_surface_is_valid(layout, buffer_size(layout)))
			break;
		surfaces[batch.surface_count] = (struct fpga_vga_surface){
			.layout = *layout,
			.format = fpga_vga_format(layout->format),
			.address = buffer_start(layout) + layout->offset,
		};
	}

	/* The bits end where the array does, so that the sanitizer sees a read beyond them. */
	batch.bits = all_bits + sizeof(all_bits) - batch.bits_size;
	memcpy(batch.bits, data, min(size, batch.bits_size));
	batch.ops = malloc(batch.op_count * sizeof(*batch.ops));
	assert(batch.ops);
	memcpy(batch.ops, data + sizeof(request), batch.op_count * sizeof(*batch.ops));

	check_batch(&batch);
	free(batch.ops);
	return 0;
}
