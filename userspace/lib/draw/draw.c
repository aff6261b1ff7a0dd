// SPDX-License-Identifier: MIT
/* Pixels, lines and rectangles, each of which is one or a few operations of the engine. */
#include <string.h>

#include "draw.h"

_Static_assert(VGACTL_LINE_OMIT_LAST == FPGA_VGA_OP_OMIT_LAST, "the flag is passed on as it is");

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
	op_set_box(op, FPGA_VGA_OP_FILL, box, pixel);
	return 0;
}

int vgactl_clear(struct vgactl_surface *surface, vgactl_color color)
{
	struct box whole = { 0, 0, surface->layout.width, surface->layout.height };
	struct screen *screen = &surface->vga->screen;
	uint32_t pixel;

	if (surface_pixel(surface, color, &pixel))
		return -1;
	/* A page that is cleared whole needs no copy of the last frame. */
	if (surface == &screen->surface && !memcmp(&whole, &surface->clip, sizeof(whole)))
		screen->needs_copy = false;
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

/* Packs two neighbouring 16-bit members of an operation, so that one store writes both. */
static inline uint32_t pair(uint16_t first, uint16_t second)
{
	return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? first | (uint32_t)second << 16 :
							   second | (uint32_t)first << 16;
}

static inline void op_set_line(struct drm_fpga_vga_op *op, int x1, int y1, int x2, int y2,
			       uint32_t pixel, unsigned int flags)
{
	uint32_t head = pair(FPGA_VGA_OP_LINE, flags), from = pair(x1, y1), to = pair(x2, y2);

	memcpy((char *)op + offsetof(struct drm_fpga_vga_op, type), &head, sizeof(head));
	memcpy((char *)op + offsetof(struct drm_fpga_vga_op, x), &from, sizeof(from));
	memcpy((char *)op + offsetof(struct drm_fpga_vga_op, x2), &to, sizeof(to));
	op->color = pixel;
	op->bits_offset = 0;
	op->background = 0;
}

static inline int add_line(struct vgactl_surface *surface, int x1, int y1, int x2, int y2,
			   uint32_t pixel, unsigned int flags)
{
	struct drm_fpga_vga_op *op = batch_add(surface);

	if (!op)
		return -1;
	op_set_line(op, x1, y1, x2, y2, pixel, flags);
	return 0;
}

static __attribute__((noinline)) int draw_line_slow(struct vgactl_surface *surface, int x1, int y1,
						    int x2, int y2, vgactl_color color,
						    unsigned int flags)
{
	uint32_t pixel;

	if (unlikely(flags & ~VGACTL_LINE_OMIT_LAST))
		return vgl_fail(EINVAL, "unknown flags 0x%x", flags);
	if (check_point(x1, y1) || check_point(x2, y2) || surface_pixel(surface, color, &pixel))
		return -1;
	return add_line(surface, x1, y1, x2, y2, pixel, flags);
}

/* The usual line, in an RGB colour and with no negative coordinate, is queued without a call. */
int vgactl_draw_line(struct vgactl_surface *surface, int x1, int y1, int x2, int y2,
		     vgactl_color color, unsigned int flags)
{
	struct batch *batch = surface->batch;
	uint32_t pixel;

	if (unlikely(flags > VGACTL_LINE_OMIT_LAST || (uint32_t)(x1 | y1 | x2 | y2) > INT16_MAX ||
		     !batch_is_ready(batch, surface) ||
		     !surface_pixel_fast(surface, color, &pixel)))
		return draw_line_slow(surface, x1, y1, x2, y2, color, flags);
	op_set_line(batch->next++, x1, y1, x2, y2, pixel, flags);
	return 0;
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
