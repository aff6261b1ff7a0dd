// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Validating a batch
 *
 * A controller may be a bus master with no IOMMU. It promises only to write inside the
 * clip rectangle, and to read the source rectangle that it is given, so this file sees
 * to it that both lie inside their surfaces. It works on the kernel's own copy of the
 * request, uses nothing of the kernel, and the tests compile it on the host too.
 *
 * Each type of operation is one row of op_rules[].
 */

#include <linux/errno.h>

#include "base/surface.h"
#include "render/validate.h"

#define TYPE(name)	(1U << FPGA_VGA_OP_##name)
#define STATE_TYPES	(TYPE(TARGET) | TYPE(SOURCE))

/**
 * struct op_context - what the operations so far have chosen
 * @batch: the batch
 * @target: the surface to draw on, or NULL
 * @source: the surface to copy from, or NULL
 * @supported: a bit for each type that the controller has
 * @allowed: a bit for each of those that has the target and source that it needs
 * @beyond_pixel: the bits that a pixel value in the target cannot have
 */
struct op_context {
	const struct fpga_vga_batch *batch;
	const struct fpga_vga_surface *target;
	const struct fpga_vga_surface *source;
	u32 supported;
	u32 allowed;
	u32 beyond_pixel;
};

/**
 * struct op_rule - what an operation of one type may hold
 * @flags: the flags that it may have
 * @extent: USED if it has a width and a height, or a second point
 * @argument: USED if it has a source position, a bits_offset or a surface
 * @check: whatever else must hold, or NULL. A type that uses the background has one.
 *
 * Members that a type does not use must be zero, so that they can get a meaning later.
 */
struct op_rule {
	u32 flags;
	u32 extent;
	u32 argument;
	bool (*check)(struct op_context *context, const struct drm_fpga_vga_op *op);
};

#define USED	(~0U)

/* Whether a COPY may read @source while drawing on @target. */
bool fpga_vga_validate_copy(const struct fpga_vga_surface *target,
			    const struct fpga_vga_surface *source)
{
	u64 from = source->address, to = target->address;

	if (source->layout.format != target->layout.format)
		return false;

	/* With one pitch, an order of rows exists that reads each pixel before it changes. */
	return source->layout.pitch == target->layout.pitch ||
	       from + fpga_vga_surface_bytes(&source->layout) <= to ||
	       to + fpga_vga_surface_bytes(&target->layout) <= from;
}

static void update_allowed(struct op_context *context)
{
	context->allowed = context->supported;
	if (!context->source || !fpga_vga_validate_copy(context->target, context->source))
		context->allowed &= ~TYPE(COPY);
}

static bool check_target(struct op_context *context, const struct drm_fpga_vga_op *op)
{
	struct fpga_vga_surface *target;

	if (op->color | op->background || op->surface >= context->batch->surface_count)
		return false;

	target = &context->batch->surfaces[op->surface];
	if (target != context->target) {
		context->target = target;
		target->written = true;
		context->beyond_pixel = ~fpga_vga_pixel_mask(target->format);
		update_allowed(context);
	}
	return op->x >= 0 && op->width && (u32)op->x + op->width <= target->layout.width &&
	       op->y >= 0 && op->height && (u32)op->y + op->height <= target->layout.height;
}

static bool check_source(struct op_context *context, const struct drm_fpga_vga_op *op)
{
	if (op->x | op->y | op->color | op->background ||
	    op->surface >= context->batch->surface_count)
		return false;

	context->source = &context->batch->surfaces[op->surface];
	if (context->target)
		update_allowed(context);
	return true;
}

static bool check_copy(struct op_context *context, const struct drm_fpga_vga_op *op)
{
	const struct drm_fpga_vga_surface *source = &context->source->layout;

	if (op->background || (op->color && !(op->flags & FPGA_VGA_OP_KEYED)))
		return false;
	return (u32)op->src_x + op->width <= source->width &&
	       (u32)op->src_y + op->height <= source->height;
}

static bool check_expand(struct op_context *context, const struct drm_fpga_vga_op *op)
{
	if (op->background & (op->flags & FPGA_VGA_OP_OPAQUE ? context->beyond_pixel : ~0U))
		return false;
	if (op->width > FPGA_VGA_MAX_BITS_SIZE || op->height > FPGA_VGA_MAX_BITS_SIZE)
		return false;
	return (u64)op->bits_offset + fpga_vga_op_bits_size(op) <= context->batch->bits_size;
}

static const struct op_rule op_rules[] = {
	[FPGA_VGA_OP_PIXEL] = {},
	[FPGA_VGA_OP_LINE] = { .flags = FPGA_VGA_OP_OMIT_LAST, .extent = USED },
	[FPGA_VGA_OP_FILL] = { .extent = USED },
	[FPGA_VGA_OP_COPY] = { FPGA_VGA_OP_KEYED, USED, USED, check_copy },
	[FPGA_VGA_OP_EXPAND] = { FPGA_VGA_OP_OPAQUE, USED, USED, check_expand },
	[FPGA_VGA_OP_TARGET] = { .extent = USED, .argument = USED, .check = check_target },
	[FPGA_VGA_OP_SOURCE] = { .argument = USED, .check = check_source },
};

#define RULES		(sizeof(op_rules) / sizeof(*op_rules))
/* There is no type 0. */
#define KNOWN_TYPES	((1U << RULES) - 2)

static __always_inline bool op_is_valid(struct op_context *context,
					const struct drm_fpga_vga_op *op)
{
	const struct op_rule *rule;

	if (op->type >= RULES || !(context->allowed >> op->type & 1))
		return false;

	rule = &op_rules[op->type];
	if ((op->flags & ~rule->flags) | (op->color & context->beyond_pixel) |
	    ((op->width | (u32)op->height << 16) & ~rule->extent) |
	    (op->surface & ~rule->argument))
		return false;
	return rule->check ? rule->check(context, op) : !op->background;
}

/**
 * fpga_vga_validate_batch - validate the operations of a batch whose surfaces are valid
 * @batch: the batch
 * @supported: a bit for each type of operation that the controller has
 * @bad_index: set to the operation at fault, if there is one
 *
 * Return: 0, -EINVAL, or -EOPNOTSUPP.
 */
int fpga_vga_validate_batch(struct fpga_vga_batch *batch, u32 supported, u32 *bad_index)
{
	const struct drm_fpga_vga_op *op = batch->ops, *end = op + batch->op_count;
	struct op_context context = {
		.batch = batch,
		.supported = supported & KNOWN_TYPES,
		.allowed = supported & STATE_TYPES,
	};

	while (op < end && op_is_valid(&context, op))
		op++;
	batch->last_target = context.target;
	if (op == end)
		return 0;

	*bad_index = op - batch->ops;
	return op->type < RULES && (KNOWN_TYPES & ~supported) >> op->type & 1 ? -EOPNOTSUPP : -EINVAL;
}
