/* SPDX-License-Identifier: MIT */
/* One FPGA_VGA_OP_SHAPE in two halves, and the two ways to have it drawn. */
#ifndef VGL_SHAPE_H
#define VGL_SHAPE_H

#include <string.h>

#include "draw/draw.h"

#define FIXED_ONE 0x10000
#define ROUND_EDGES (FPGA_VGA_SHAPE_EDGE(2) | FPGA_VGA_SHAPE_EDGE(3))
/* The core drops fractions as it measures a distance, and loses about this many 256ths. */
#define ROUND_SHORTFALL 3

/* Which pixels are drawn, and how much of each. Only the members that @flags name are read. */
struct cover {
	struct box box;
	uint32_t flags; /* FPGA_VGA_SHAPE_EDGES, _ROUNDED, _HARD, _EITHER and _SLANTED */
	struct drm_fpga_vga_side sides[2]; /* in row 0 of the surface, modulo 2^32 */
	struct drm_fpga_vga_plane edges[4];
	struct drm_fpga_vga_round round;
};

/* What they are drawn with. */
struct ink {
	uint32_t flags; /* all other FPGA_VGA_SHAPE_* */
	uint32_t color; /* premultiplied */
	struct vgactl_surface *source;
	struct drm_fpga_vga_image image;
	struct drm_fpga_vga_plane colors[4];
};

/* To the nearest 1/65536, modulo 2^32. Adding 1.5 * 2^36 leaves that in a double's lowest bits. */
static inline uint32_t to_fixed(double number)
{
	double sum = number + 0x1.8p36;
	uint64_t bits;

	memcpy(&bits, &sum, sizeof(bits));
	return bits;
}

/* The plane that has @value at the pixel @x, @y. Its error grows with the distance from there. */
static inline struct drm_fpga_vga_plane plane_through(int x, int y, double value, double per_x,
						      double per_y)
{
	uint32_t across = to_fixed(per_x), down = to_fixed(per_y);

	return (struct drm_fpga_vga_plane){ to_fixed(value) - across * x - down * y, across, down };
}

static inline int32_t plane_at(const struct drm_fpga_vga_plane *plane, uint32_t x, uint32_t y)
{
	return plane->value + plane->per_x * x + plane->per_y * y;
}

/* Whether each pixel of the target falls on the very centre of one of the image's. */
static inline bool plane_is_whole(const struct drm_fpga_vga_plane *plane)
{
	return !((plane->value | plane->per_x | plane->per_y) % FIXED_ONE);
}

static inline int32_t side_at(const struct drm_fpga_vga_side *side, uint32_t y)
{
	return side->value + side->per_y * y;
}

static inline uint32_t ink_blend(const struct ink *ink)
{
	return (ink->flags & FPGA_VGA_SHAPE_BLENDS) / FPGA_VGA_SHAPE_BLEND(1);
}

static inline void ink_set_blend(struct ink *ink, uint32_t blend)
{
	ink->flags = (ink->flags & ~FPGA_VGA_SHAPE_BLENDS) | FPGA_VGA_SHAPE_BLEND(blend);
}

/* Each draws the part of a shape that is in @box, which is inside the clip rectangle. */

/* queue.c: the controller does it. */
int vgl_shape_queue(struct vgactl_surface *target, const struct box *box, const struct cover *cover,
		    const struct ink *ink);

/* cpu.c: the CPU does. Every surface must have been given to vgl_cpu_begin(). */
struct cpu_rows;
int vgl_cpu_begin(struct cpu_rows **rows, struct vgactl_surface *surface, bool writing);
int vgl_cpu_draw(struct cpu_rows *rows, struct vgactl_surface *target, const struct box *box,
		 const struct cover *cover, const struct ink *ink);
/* The pixel X,Y takes its coverage from X + @dx, Y + @dy in @mask. The ink may have an image. */
int vgl_cpu_draw_through(struct cpu_rows *rows, struct vgactl_surface *target,
			 const struct box *box, const struct ink *ink,
			 const struct vgactl_surface *mask, int dx, int dy);
void vgl_cpu_free(struct cpu_rows *rows);

/* The address of a pixel of a surface that the CPU has access to. */
static inline uint8_t *surface_pixel_at(const struct vgactl_surface *surface, int x, int y)
{
	const struct drm_fpga_vga_surface *layout = &surface->layout;

	return (surface->memory ?: surface->buffer->map) + layout->offset + y * layout->pitch +
	       x * format_bytes(layout->format);
}

#endif
