// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Commands
 *
 * Turns a checked batch into commands in the ring. It is pure logic, and the
 * tests compile it on the host too.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "base/format.h"
#include "hw/emit.h"

#define CMD(field, value)	(((u32)(value) << FVGA_CMD_##field##_SHIFT) & FVGA_CMD_##field)

/* No source has been chosen yet. A real key has only 24 bits. */
#define NO_KEY			0xffffffffU

static inline void emit(struct fpga_vga_ring *ring, u32 w0, u32 w1, u32 w2, u32 w3)
{
	struct fpga_vga_command *slot = &ring->slots[ring->tail++ & (ring->size - 1)];

	slot->word[0] = w0;
	slot->word[1] = w1;
	slot->word[2] = w2;
	slot->word[3] = w3;
}

static void emit_target(struct fpga_vga_ring *ring, const struct fpga_vga_batch *batch)
{
	const struct drm_fpga_vga_draw *args = batch->args;

	emit(ring,
	     FVGA_OP_TARGET | CMD(FORMAT, fpga_vga_format_code(args->target.format)) |
	     CMD(PITCH, args->target.pitch),
	     batch->target_address + args->target.offset,
	     CMD(CLIP_LEFT, args->clip_x) | CMD(CLIP_TOP, args->clip_y),
	     CMD(CLIP_RIGHT, args->clip_x + args->clip_width - 1) |
	     CMD(CLIP_BOTTOM, args->clip_y + args->clip_height - 1));
}

static inline u32 point(const struct drm_fpga_vga_op *op)
{
	return CMD(X, op->x) | CMD(Y, op->y);
}

static inline u32 extent(const struct drm_fpga_vga_op *op)
{
	return CMD(WIDTH, op->width) | CMD(HEIGHT, op->height);
}

static void emit_copy(struct fpga_vga_ring *ring, const struct fpga_vga_batch *batch,
		      const struct drm_fpga_vga_op *op, u32 *key)
{
	const struct drm_fpga_vga_surface *source = &batch->args->source;

	if (*key == NO_KEY || (op->flags && *key != CMD(KEY, op->color))) {
		*key = CMD(KEY, op->color);
		emit(ring, FVGA_OP_SOURCE | CMD(PITCH, source->pitch),
		     batch->source_address + source->offset, *key, 0);
	}
	emit(ring, FVGA_OP_COPY | CMD(KEYED, !!op->flags),
	     CMD(SRC_X, op->src_x) | CMD(SRC_Y, op->src_y), point(op), extent(op));
}

static void emit_expand(struct fpga_vga_ring *ring, const struct fpga_vga_batch *batch,
			const struct drm_fpga_vga_op *op)
{
	u32 size = fpga_vga_op_bits_size(op), done;

	if (!size)
		return;

	emit(ring,
	     FVGA_OP_EXPAND | CMD(OPAQUE, !!op->flags) | CMD(BITS_WIDTH, op->width) |
	     CMD(BITS_HEIGHT, op->height),
	     op->color, point(op), op->background);

	for (done = 0; done < size; done += FPGA_VGA_SLOT_BYTES) {
		u32 bits[FVGA_CMD_WORDS] = {};

		memcpy(bits, batch->bits + op->bits_offset + done,
		       min_t(u32, size - done, FPGA_VGA_SLOT_BYTES));
		emit(ring, bits[0], bits[1], bits[2], bits[3]);
	}
}

/* Writes at most batch->slots slots, for which the caller has made room. */
void fpga_vga_command_write_batch(struct fpga_vga_ring *ring, const struct fpga_vga_batch *batch,
				  u32 fence)
{
	const struct drm_fpga_vga_op *op = batch->ops, *end = op + batch->args->op_count;
	u32 key = NO_KEY;

	emit_target(ring, batch);
	for (; op < end; op++) {
		switch (op->type) {
		case FPGA_VGA_OP_PIXEL:
			emit(ring, FVGA_OP_PIXEL, op->color, point(op), 0);
			break;
		case FPGA_VGA_OP_LINE:
			emit(ring, FVGA_OP_LINE | CMD(OMIT_LAST, !!op->flags), op->color, point(op),
			     CMD(X2, op->x2) | CMD(Y2, op->y2));
			break;
		case FPGA_VGA_OP_FILL:
			emit(ring, FVGA_OP_FILL, op->color, point(op), extent(op));
			break;
		case FPGA_VGA_OP_COPY:
			emit_copy(ring, batch, op, &key);
			break;
		case FPGA_VGA_OP_EXPAND:
			emit_expand(ring, batch, op);
			break;
		}
	}
	emit(ring, FVGA_OP_FENCE, fence, 0, 0);
}
