// SPDX-License-Identifier: MIT
/* Draws rectangles of pixels: from another surface, a 1-bit image, or an image. */
#include <string.h>

#include "draw.h"

/* Two surfaces that were imported from one dma-buf can overlap with different pitches. */
static bool overlap_badly(const struct vgactl_surface *a, const struct vgactl_surface *b)
{
	return a->buffer == b->buffer && a->layout.pitch != b->layout.pitch &&
	       a->layout.offset < layout_size(&b->layout) &&
	       b->layout.offset < layout_size(&a->layout);
}

int vgactl_copy(struct vgactl_surface *target, int x, int y, struct vgactl_surface *source,
		int source_x, int source_y, int width, int height, unsigned int flags)
{
	int64_t origin_x = (int64_t)x - source_x, origin_y = (int64_t)y - source_y;
	bool keyed = (flags & VGACTL_COPY_KEYED) && source->key != VGACTL_NONE;
	struct batch *batch = target->batch;
	struct box box = target->clip;
	struct drm_fpga_vga_op *op;

	if (flags & ~VGACTL_COPY_KEYED)
		return vgl_fail(EINVAL, "unknown flags 0x%x", flags);
	if (source->vga != target->vga)
		return vgl_fail(EINVAL, "cannot copy between two devices");
	if (source->layout.format != target->layout.format)
		return vgl_fail(EINVAL, "cannot copy from %s to %s",
				vgactl_format_name(vgactl_surface_format(source)),
				vgactl_format_name(vgactl_surface_format(target)));
	if (unlikely(overlap_badly(source, target)))
		return vgl_fail(EINVAL,
				"cannot copy between surfaces that overlap with different pitches");
	if (!box_intersect(&box, x, y, width, height) ||
	    !box_intersect(&box, origin_x, origin_y, source->layout.width, source->layout.height))
		return 0;

	if (unlikely(!batch_is_ready(batch, target) || !batch_has_entry(batch, source))) {
		if (vgl_begin_copy(target, source))
			return -1;
	} else if (batch->source != source) {
		batch_add_source(batch, source->entry);
		batch->source = source;
	}

	op = batch->next++;
	op_set_box(op, FPGA_VGA_OP_COPY, box, keyed ? source->key & RGB_MASK : 0);
	op->flags = keyed ? FPGA_VGA_OP_KEYED : 0;
	op->src_x = box.left - origin_x;
	op->src_y = box.top - origin_y;
	return 0;
}

/* Queues @op, one piece of a 1-bit image, with its bits. */
static int add_bits(struct vgactl_surface *surface, struct drm_fpga_vga_op op, const uint8_t *bits,
		    size_t pitch)
{
	struct batch *batch = surface->batch;
	size_t row = DIV_ROUND_UP(op.width, 8), size = row * op.height;
	struct drm_fpga_vga_op *place;
	uint8_t *to;

	if (batch->bits_size + size > sizeof(batch->bits) && vgactl_flush(surface->vga))
		return -1;
	place = batch_add(surface);
	if (!place)
		return -1;
	op.bits_offset = batch->bits_size;
	batch->bits_size += size;
	*place = op;

	to = batch->bits + op.bits_offset;
	if (pitch == row)
		memcpy(to, bits, size);
	else
		for (size_t y = 0; y < op.height; y++)
			memcpy(to + y * row, bits + y * pitch, row);
	return 0;
}

int vgactl_draw_bits(struct vgactl_surface *surface, int x, int y, int width, int height,
		     const void *bits, size_t pitch, vgactl_color color, vgactl_color background)
{
	const int most = FPGA_VGA_MAX_BITS_SIZE;
	struct drm_fpga_vga_op op = { .type = FPGA_VGA_OP_EXPAND };
	struct box box = surface->clip;

	if (surface_pixel(surface, color, &op.color))
		return -1;
	if (background != VGACTL_NONE) {
		op.flags = FPGA_VGA_OP_OPAQUE;
		if (surface_pixel(surface, background, &op.background))
			return -1;
	}
	if (!box_intersect(&box, x, y, width, height))
		return 0;

	/* Rows must start on a byte; the engine clips the few pixels that this brings back. */
	box.left -= (box.left - x) % 8;
	for (int top = box.top; top < box.bottom; top += most) {
		for (int left = box.left; left < box.right; left += most) {
			op.x = left;
			op.y = top;
			op.width = MIN(most, box.right - left);
			op.height = MIN(most, box.bottom - top);
			if (add_bits(surface, op,
				     (const uint8_t *)bits + (top - y) * pitch + (left - x) / 8,
				     pitch))
				return -1;
		}
	}
	return 0;
}

int vgactl_draw_image(struct vgactl_surface *surface, int x, int y,
		      const struct vgactl_image *image)
{
	return vgl_blend_image(surface, surface->clip, x, y, image);
}
