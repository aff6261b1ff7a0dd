// SPDX-License-Identifier: MIT
/* Drawing that maps straight on to the engine's operations. */
#include <string.h>

#include "draw.h"

static struct drm_fpga_vga_op box_op(uint16_t type, const struct box *box, uint32_t pixel)
{
	return (struct drm_fpga_vga_op){
		.type = type,
		.x = box->left,
		.y = box->top,
		.width = box->right - box->left,
		.height = box->bottom - box->top,
		.color = pixel,
	};
}

int vgl_fill(struct vgactl_surface *surface, int64_t x, int64_t y, int64_t width, int64_t height,
	     uint32_t pixel)
{
	struct box box = surface->clip;
	struct drm_fpga_vga_op *op;

	if (!box_intersect(&box, x, y, width, height))
		return 0;
	op = batch_add(surface);
	if (!op)
		return -1;
	*op = box_op(FPGA_VGA_OP_FILL, &box, pixel);
	return 0;
}

int vgactl_clear(struct vgactl_surface *surface, vgactl_color color)
{
	struct box whole = { 0, 0, surface->layout.width, surface->layout.height };
	struct screen *screen = &surface->vga->screen;
	uint32_t pixel;

	if (surface_pixel(surface, color, &pixel))
		return -1;
	if (surface == &screen->surface && !memcmp(&whole, &surface->clip, sizeof(whole)))
		screen->behind = false;
	return vgl_fill(surface, 0, 0, whole.right, whole.bottom, pixel);
}

int vgactl_draw_pixel(struct vgactl_surface *surface, int x, int y, vgactl_color color)
{
	struct drm_fpga_vga_op *op;
	uint32_t pixel;

	if (check_point(x, y) || surface_pixel(surface, color, &pixel))
		return -1;
	op = batch_add(surface);
	if (!op)
		return -1;
	*op = (struct drm_fpga_vga_op){ .type = FPGA_VGA_OP_PIXEL, .x = x, .y = y, .color = pixel };
	return 0;
}

static inline int add_line(struct vgactl_surface *surface, int x1, int y1, int x2, int y2,
			   uint32_t pixel, unsigned int flags)
{
	struct drm_fpga_vga_op *op = batch_add(surface);

	if (!op)
		return -1;
	/* Member by member, since a compound literal costs a call to memset(). */
	op->type = FPGA_VGA_OP_LINE;
	op->flags = flags & VGACTL_LINE_OMIT_LAST ? FPGA_VGA_OP_OMIT_LAST : 0;
	op->x = x1;
	op->y = y1;
	op->x2 = x2;
	op->y2 = y2;
	op->color = pixel;
	op->bits_offset = 0;
	op->background = 0;
	return 0;
}

int vgactl_draw_line(struct vgactl_surface *surface, int x1, int y1, int x2, int y2,
		     vgactl_color color, unsigned int flags)
{
	uint32_t pixel;

	if (unlikely(flags & ~VGACTL_LINE_OMIT_LAST))
		return vgl_fail(EINVAL, "unknown flags 0x%x", flags);
	if (check_point(x1, y1) || check_point(x2, y2) || surface_pixel(surface, color, &pixel))
		return -1;
	return add_line(surface, x1, y1, x2, y2, pixel, flags);
}

int vgactl_draw_polyline(struct vgactl_surface *surface, const struct vgactl_point *points,
			 size_t count, vgactl_color color)
{
	uint32_t pixel;

	if (count == 1)
		return vgactl_draw_pixel(surface, points->x, points->y, color);
	if (surface_pixel(surface, color, &pixel))
		return -1;
	for (size_t i = 0; i < count; i++)
		if (check_point(points[i].x, points[i].y))
			return -1;
	for (size_t i = 1; i < count; i++)
		if (add_line(surface, points[i - 1].x, points[i - 1].y, points[i].x, points[i].y,
			     pixel, 0))
			return -1;
	return 0;
}

int vgactl_fill_rect(struct vgactl_surface *surface, int x, int y, int width, int height,
		     vgactl_color color)
{
	uint32_t pixel;

	if (surface_pixel(surface, color, &pixel))
		return -1;
	return vgl_fill(surface, x, y, width, height, pixel);
}

static int outline(struct vgactl_surface *surface, int64_t x, int64_t y, int64_t width,
		   int64_t height, uint32_t pixel)
{
	if (width <= 2 || height <= 2)
		return vgl_fill(surface, x, y, width, height, pixel);
	if (vgl_fill(surface, x, y, width, 1, pixel) ||
	    vgl_fill(surface, x, y + 1, 1, height - 2, pixel) ||
	    vgl_fill(surface, x + width - 1, y + 1, 1, height - 2, pixel))
		return -1;
	return vgl_fill(surface, x, y + height - 1, width, 1, pixel);
}

int vgactl_draw_rect(struct vgactl_surface *surface, int x, int y, int width, int height,
		     vgactl_color color)
{
	uint32_t pixel;

	if (surface_pixel(surface, color, &pixel))
		return -1;
	return outline(surface, x, y, width, height, pixel);
}

int vgactl_draw_box(struct vgactl_surface *surface, int x, int y, int width, int height,
		    vgactl_color fill, vgactl_color border)
{
	uint32_t inside, edge;

	if (surface_pixel(surface, fill, &inside) || surface_pixel(surface, border, &edge) ||
	    vgl_fill(surface, x + 1LL, y + 1LL, width - 2LL, height - 2LL, inside))
		return -1;
	return outline(surface, x, y, width, height, edge);
}

int vgactl_copy(struct vgactl_surface *target, int x, int y, struct vgactl_surface *source,
		int source_x, int source_y, int width, int height, unsigned int flags)
{
	int64_t origin_x = (int64_t)x - source_x, origin_y = (int64_t)y - source_y;
	bool keyed = (flags & VGACTL_COPY_KEYED) && source->key != VGACTL_NONE;
	struct batch *batch = target->vga->batch;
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
	if (!box_intersect(&box, x, y, width, height) ||
	    !box_intersect(&box, origin_x, origin_y, source->layout.width, source->layout.height))
		return 0;

	if (batch->source != source &&
	    ((batch->source && vgactl_flush(target->vga)) || vgl_screen_catch_up(source)))
		return -1;
	op = batch_add(target);
	if (!op)
		return -1;
	batch->source = source;
	batch->request.source = source->layout;

	*op = box_op(FPGA_VGA_OP_COPY, &box, keyed ? source->key & RGB_MASK : 0);
	op->flags = keyed ? FPGA_VGA_OP_KEYED : 0;
	op->src_x = box.left - origin_x;
	op->src_y = box.top - origin_y;
	return 0;
}

/* Queues @op, one piece of a 1-bit image, with its bits. */
static int add_bits(struct vgactl_surface *surface, struct drm_fpga_vga_op op, const uint8_t *bits,
		    size_t pitch)
{
	struct batch *batch = surface->vga->batch;
	size_t row = DIV_ROUND_UP(op.width, 8), size = row * op.height;
	struct drm_fpga_vga_op *place;
	uint8_t *to;

	if (batch->request.bits_size + size > sizeof(batch->bits) && vgl_begin_drawing(surface))
		return -1;
	place = batch_add(surface);
	if (!place)
		return -1;
	op.bits_offset = batch->request.bits_size;
	batch->request.bits_size += size;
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
