// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Request validation
 *
 * The core is a bus master with no IOMMU, so these checks are all that keeps it
 * inside the buffers that a request names. They see the kernel's own copy of the
 * request. They are pure logic, and the tests compile them on the host too.
 */

#include <linux/minmax.h>

#include "base/format.h"
#include "render/validate.h"

/*
 * Upper bounds on the engine's bus clocks on the reference memory.
 * rtl/bench/estimate_bench.cpp holds the estimates against the RTL.
 */
#define COST_BATCH	400
#define COST_COMMAND	36
#define COST_ROW	12
#define COST_COPY	224
#define COST_LINE_STEP	2
#define COST_BITS_BYTE	6

/* From pixel 0,0 to the end of the last pixel. The surface's limits keep it below 2^28. */
static u32 surface_bytes(const struct drm_fpga_vga_surface *surface)
{
	unsigned int shift = fpga_vga_format_shift(fpga_vga_format_code(surface->format));

	return (surface->height - 1) * surface->pitch + (surface->width << shift);
}

bool fpga_vga_check_surface(const struct drm_fpga_vga_surface *surface, size_t buffer_size)
{
	int format = fpga_vga_format_code(surface->format);
	unsigned int shift;

	if (format < 0)
		return false;
	shift = fpga_vga_format_shift(format);

	if (!surface->width || surface->width > FPGA_VGA_MAX_SIZE ||
	    !surface->height || surface->height > FPGA_VGA_MAX_SIZE)
		return false;
	if (surface->pitch % 8 || surface->pitch > FPGA_VGA_MAX_PITCH ||
	    surface->pitch < surface->width << shift)
		return false;
	if (surface->offset & ((1 << shift) - 1))
		return false;

	return (u64)surface->offset + surface_bytes(surface) <= buffer_size;
}

static bool check_source(const struct fpga_vga_batch *batch)
{
	const struct drm_fpga_vga_surface *target = &batch->args->target;
	const struct drm_fpga_vga_surface *source = &batch->args->source;
	u64 from, to;

	if (!source->handle)
		return !(source->format | source->offset | source->pitch | source->width |
			 source->height);
	if (source->format != target->format)
		return false;

	from = (u64)batch->source_address + source->offset;
	to = (u64)batch->target_address + target->offset;
	return source->pitch == target->pitch || from + surface_bytes(source) <= to ||
	       to + surface_bytes(target) <= from;
}

/* How much of a span the clip rectangle leaves. */
static u32 clipped(int start, int length, int clip_start, int clip_length)
{
	int from = max(start, clip_start);
	int to = min(start + length, clip_start + clip_length);

	return max(to - from, 0);
}

static u32 rectangle_cost(const struct drm_fpga_vga_draw *args, const struct drm_fpga_vga_op *op,
			  unsigned int shift)
{
	u32 width = clipped(op->x, op->width, args->clip_x, args->clip_width);
	u32 height = clipped(op->y, op->height, args->clip_y, args->clip_height);

	return height * ((width << shift) / 8 + COST_ROW);
}

/* The engine steps through the pixels outside the clip rectangle too. */
static u32 line_cost(const struct drm_fpga_vga_draw *args, const struct drm_fpga_vga_op *op)
{
	u32 columns = max(op->x2 - op->x, op->x - op->x2) + 1;
	u32 rows = max(op->y2 - op->y, op->y - op->y2) + 1;

	return COST_LINE_STEP * max(columns, rows) + COST_ROW * min_t(u32, rows, args->clip_height);
}

static bool check_copy(const struct drm_fpga_vga_draw *args, const struct drm_fpga_vga_op *op)
{
	if (op->flags & ~FPGA_VGA_OP_KEYED || op->background || (!op->flags && op->color))
		return false;

	return args->source.handle && (u32)op->src_x + op->width <= args->source.width &&
	       (u32)op->src_y + op->height <= args->source.height;
}

static bool check_expand(const struct drm_fpga_vga_draw *args, const struct drm_fpga_vga_op *op)
{
	if (op->flags & ~FPGA_VGA_OP_OPAQUE || (!op->flags && op->background))
		return false;
	if (op->width > FPGA_VGA_MAX_BITS_SIZE || op->height > FPGA_VGA_MAX_BITS_SIZE)
		return false;

	return (u64)op->bits_offset + fpga_vga_op_bits_size(op) <= args->bits_size;
}

/* Checks one operation, all but its colours, and adds it to @slots and @cost. */
static bool check_op(const struct drm_fpga_vga_draw *args, const struct drm_fpga_vga_op *op,
		     unsigned int shift, u32 *slots, u32 *cost)
{
	u32 unused = op->bits_offset | op->background;

	*slots += 1;
	*cost += COST_COMMAND;

	switch (op->type) {
	case FPGA_VGA_OP_PIXEL:
		return !(unused | op->flags | op->width | op->height);
	case FPGA_VGA_OP_LINE:
		*cost += line_cost(args, op);
		return !(unused | (op->flags & ~FPGA_VGA_OP_OMIT_LAST));
	case FPGA_VGA_OP_FILL:
		*cost += rectangle_cost(args, op, shift);
		return !(unused | op->flags);
	case FPGA_VGA_OP_COPY:
		*slots += 1;	/* for a change of key */
		*cost += COST_COPY + 2 * rectangle_cost(args, op, shift);
		return check_copy(args, op);
	case FPGA_VGA_OP_EXPAND:
		if (!check_expand(args, op))
			return false;
		*slots += (fpga_vga_op_bits_size(op) + FPGA_VGA_SLOT_BYTES - 1) /
			  FPGA_VGA_SLOT_BYTES;
		*cost += COST_BITS_BYTE * (fpga_vga_op_bits_size(op) + op->height);
		return true;
	default:
		return false;
	}
}

/**
 * fpga_vga_check_batch - check a batch whose surfaces have been checked
 * @batch: the batch; its slots and cost are filled in
 * @bad_index: set to the operation at fault, if there is one
 *
 * Return: 0, -EINVAL, or -E2BIG if every operation is valid but they do not all fit.
 */
int fpga_vga_check_batch(struct fpga_vga_batch *batch, u32 *bad_index)
{
	const struct drm_fpga_vga_draw *args = batch->args;
	unsigned int format = fpga_vga_format_code(args->target.format);
	unsigned int shift = fpga_vga_format_shift(format);
	u32 beyond_pixel = ~fpga_vga_format_mask(format);
	u32 slots = 2, cost = COST_BATCH;	/* the target and the fence */
	u32 i, fitting = args->op_count;

	if (!args->clip_width || (u32)args->clip_x + args->clip_width > args->target.width ||
	    !args->clip_height || (u32)args->clip_y + args->clip_height > args->target.height ||
	    !check_source(batch))
		return -EINVAL;

	for (i = 0; i < args->op_count; i++) {
		const struct drm_fpga_vga_op *op = &batch->ops[i];

		if ((op->color | op->background) & beyond_pixel ||
		    !check_op(args, op, shift, &slots, &cost)) {
			*bad_index = i;
			return -EINVAL;
		}
		/* No one operation costs 2^31, so this sees the sum before it can wrap. */
		if ((cost > FPGA_VGA_BATCH_MAX_COST || slots > FPGA_VGA_BATCH_MAX_SLOTS) &&
		    i < fitting)
			fitting = max(i, 1U);
	}

	if (fitting < args->op_count) {
		*bad_index = fitting;
		return -E2BIG;
	}
	batch->slots = slots;
	batch->cost = cost;
	return 0;
}

/* Checks a whole slot, whose image has been checked or is all zero. */
bool fpga_vga_check_sprite(const struct drm_fpga_vga_sprite *sprite)
{
	const struct drm_fpga_vga_surface *image = &sprite->image;
	int format = fpga_vga_format_code(image->format);

	if (!sprite->scale || sprite->scale > FPGA_VGA_MAX_SCALE ||
	    !sprite->repeat_x || sprite->repeat_x > FPGA_VGA_MAX_REPEAT ||
	    !sprite->repeat_y || sprite->repeat_y > FPGA_VGA_MAX_REPEAT)
		return false;

	if (format < 0)
		return !(sprite->flags & FPGA_VGA_SPRITE_VISIBLE);

	if (sprite->flags & FPGA_VGA_SPRITE_KEYED &&
	    (format > FVGA_FORMAT_RGB565 || sprite->key & ~fpga_vga_format_mask(format)))
		return false;

	if (!sprite->src_width || !sprite->src_height)
		return !(sprite->flags & FPGA_VGA_SPRITE_VISIBLE) &&
		       !(sprite->src_x | sprite->src_y | sprite->src_width | sprite->src_height);

	return (u32)sprite->src_x + sprite->src_width <= image->width &&
	       (u32)sprite->src_y + sprite->src_height <= image->height;
}
