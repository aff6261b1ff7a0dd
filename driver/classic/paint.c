// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Drawing by the CPU
 *
 * The classic controller cannot reach system memory, so this does to a buffer what
 * the core's engine would. It is pure logic, and the tests compile it on the host too.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "classic/line.h"
#include "classic/paint.h"

#define KEY_MASK	0xffffff

/* The part of the target that one operation may change. */
struct classic_canvas {
	const struct classic_pen *pen;
	u8 *pixels;		/* at 0,0 of the surface */
	u32 pitch;
	unsigned int shift;
	struct classic_box box;
};

static inline u32 classic_load(const u8 *row, int x, unsigned int shift)
{
	return shift == 0 ? row[x] : shift == 1 ? ((const u16 *)row)[x] : ((const u32 *)row)[x];
}

static inline void classic_store(u8 *row, int x, unsigned int shift, u32 value)
{
	if (shift == 0)
		row[x] = value;
	else if (shift == 1)
		((u16 *)row)[x] = value;
	else
		((u32 *)row)[x] = value;
}

static u8 *classic_row(const struct classic_canvas *canvas, int y)
{
	return canvas->pixels + y * canvas->pitch;
}

/* Finds the clipped rectangle round all that @op draws. Returns false if it is empty. */
bool fpga_vga_classic_op_box(const struct classic_box *clip, const struct drm_fpga_vga_op *op,
			     struct classic_box *box)
{
	if (op->type == FPGA_VGA_OP_LINE)
		*box = (struct classic_box) { min(op->x, op->x2), min(op->y, op->y2),
					      max(op->x, op->x2) + 1, max(op->y, op->y2) + 1 };
	else if (op->type == FPGA_VGA_OP_PIXEL)
		*box = (struct classic_box) { op->x, op->y, op->x + 1, op->y + 1 };
	else
		*box = (struct classic_box) { op->x, op->y, op->x + op->width, op->y + op->height };

	box->left = max(box->left, clip->left);
	box->top = max(box->top, clip->top);
	box->right = min(box->right, clip->right);
	box->bottom = min(box->bottom, clip->bottom);
	return box->left < box->right && box->top < box->bottom;
}

static void classic_paint_line(const struct classic_canvas *canvas,
			       const struct drm_fpga_vga_op *op)
{
	struct classic_line line = { op->x, op->y, op->x2, op->y2 };
	int omitted = !!(op->flags & FPGA_VGA_OP_OMIT_LAST);
	const struct classic_box *box = &canvas->box;
	struct classic_walk walk;

	for (walk = classic_walk_start(line); walk.left > omitted; classic_walk_step(&walk))
		if (walk.x >= box->left && walk.x < box->right &&
		    walk.y >= box->top && walk.y < box->bottom)
			classic_store(classic_row(canvas, walk.y), walk.x, canvas->shift,
				      op->color);
}

static void classic_paint_fill(const struct classic_canvas *canvas,
			       const struct drm_fpga_vga_op *op)
{
	const struct classic_box *box = &canvas->box;
	int x, y;

	for (y = box->top; y < box->bottom; y++) {
		u8 *row = classic_row(canvas, y);

		if (canvas->shift == 0)
			memset(row + box->left, op->color, box->right - box->left);
		else
			for (x = box->left; x < box->right; x++)
				classic_store(row, x, canvas->shift, op->color);
	}
}

static void classic_copy_keyed(u8 *to, const u8 *from, int width, unsigned int shift, u32 key)
{
	int i;

	for (i = 0; i < width; i++) {
		int x = to > from ? width - 1 - i : i;
		u32 value = classic_load(from, x, shift);

		if ((value ^ key) & KEY_MASK)
			classic_store(to, x, shift, value);
	}
}

/* Surfaces that overlap have one pitch, so going by address reads each pixel before it changes. */
static void classic_paint_copy(const struct classic_canvas *canvas,
			       const struct drm_fpga_vga_op *op)
{
	const u8 *source = canvas->pen->source->pixels;
	u32 pitch = canvas->pen->source->layout.pitch;
	const struct classic_box *box = &canvas->box;
	int width = box->right - box->left, height = box->bottom - box->top, i;
	u8 *first = classic_row(canvas, box->top) + (box->left << canvas->shift);

	source += (op->src_y + box->top - op->y) * pitch +
		  ((op->src_x + box->left - op->x) << canvas->shift);

	for (i = 0; i < height; i++) {
		int y = first > source ? height - 1 - i : i;
		const u8 *from = source + y * pitch;
		u8 *to = first + y * canvas->pitch;

		if (op->flags & FPGA_VGA_OP_KEYED)
			classic_copy_keyed(to, from, width, canvas->shift, op->color);
		else
			memmove(to, from, width << canvas->shift);
	}
}

static void classic_paint_expand(const struct classic_canvas *canvas,
				 const struct drm_fpga_vga_op *op)
{
	const u8 *bits = canvas->pen->batch->bits;
	const struct classic_box *box = &canvas->box;
	int x, y;

	for (y = box->top; y < box->bottom; y++) {
		const u8 *from = bits + op->bits_offset + (y - op->y) * ((op->width + 7) / 8);
		u8 *row = classic_row(canvas, y);

		for (x = box->left; x < box->right; x++) {
			unsigned int bit = x - op->x;

			if (from[bit / 8] & 0x80 >> bit % 8)
				classic_store(row, x, canvas->shift, op->color);
			else if (op->flags & FPGA_VGA_OP_OPAQUE)
				classic_store(row, x, canvas->shift, op->background);
		}
	}
}

static void (*const classic_painters[])(const struct classic_canvas *canvas,
					const struct drm_fpga_vga_op *op) = {
	[FPGA_VGA_OP_PIXEL] = classic_paint_fill,
	[FPGA_VGA_OP_LINE] = classic_paint_line,
	[FPGA_VGA_OP_FILL] = classic_paint_fill,
	[FPGA_VGA_OP_COPY] = classic_paint_copy,
	[FPGA_VGA_OP_EXPAND] = classic_paint_expand,
};

/* Returns a bit for each type of operation that this file knows. Others are refused. */
u32 fpga_vga_classic_ops(void)
{
	u32 ops = 1U << FPGA_VGA_OP_TARGET | 1U << FPGA_VGA_OP_SOURCE, type;

	for (type = 0; type < sizeof(classic_painters) / sizeof(*classic_painters); type++)
		if (classic_painters[type])
			ops |= 1U << type;
	return ops;
}

/* Takes note of a TARGET or a SOURCE. Returns false for an operation that draws. */
bool fpga_vga_classic_follow(struct classic_pen *pen, const struct drm_fpga_vga_op *op)
{
	if (op->type == FPGA_VGA_OP_TARGET) {
		pen->target = &pen->batch->surfaces[op->surface];
		pen->clip = (struct classic_box) { op->x, op->y, op->x + op->width,
						   op->y + op->height };
	} else if (op->type == FPGA_VGA_OP_SOURCE) {
		pen->source = &pen->batch->surfaces[op->surface];
	} else {
		return false;
	}
	return true;
}

/* Does an operation that draws. */
void fpga_vga_classic_paint(const struct classic_pen *pen, const struct drm_fpga_vga_op *op)
{
	struct classic_canvas canvas = {
		.pen = pen,
		.pixels = pen->target->pixels,
		.pitch = pen->target->layout.pitch,
		.shift = pen->target->format.shift,
	};

	if (fpga_vga_classic_op_box(&pen->clip, op, &canvas.box))
		classic_painters[op->type](&canvas, op);
}
