/* SPDX-License-Identifier: MIT */
/* The stages of drawing with the CPU. Each works on @count pixels of a row, from @x, @y on. */
#ifndef VGL_CPU_H
#define VGL_CPU_H

#include "shape.h"

static inline int clamp_byte(int value)
{
	return MIN(MAX(value, 0), 255);
}

/* cpu_cover.c: gives the coverage by a cover's edges. Its sides are left to the caller. */
void vgl_cpu_cover_row(const struct cover *cover, int x, int y, int count, uint8_t *to);

/* cpu_pixels.c: gives the colours of a SHADED ink, times those in @to if @tinting. */
void vgl_cpu_shade_row(const struct ink *ink, int x, int y, int count, bool tinting, uint32_t *to);
void vgl_cpu_tint_row(uint32_t color, int count, uint32_t *to);
/* Gives the mixes of two @ends that a bilinear image of only those has. */
void vgl_cpu_ramp_row(const uint32_t *ends, const struct drm_fpga_vga_plane *u, int x, int y,
		      int count, uint32_t *to);
/* Does OVER, COPY or UNION. @paint advances by @step, which is 0 or 1. */
void vgl_cpu_blend_row(uint32_t blend, const uint32_t *paint, int step, const uint8_t *coverage,
		       int count, const uint32_t *before, uint32_t *after);

/* Gives premultiplied pixels. With @as_image, those that have the key are clear. */
void vgl_cpu_read_row(const struct vgactl_surface *surface, bool as_image, int x, int y, int count,
		      uint32_t *to);
/* Writes the pixels of @after that differ from @before, or all of them if that is NULL. */
void vgl_cpu_write_row(struct vgactl_surface *surface, bool dither, int x, int y, int count,
		       const uint32_t *before, const uint32_t *after);
void vgl_cpu_fill_row(struct vgactl_surface *surface, bool dither, int x, int y, int count,
		      uint32_t color);

/* cpu_diffuse.c: what the pixels of a shape so far owe to the rest of their row and to the next. */
struct diffusion {
	bool begun; /* false at the start of a shape */
	int y;
	int16_t errors[2][FPGA_VGA_MAX_SIZE + 2][3]; /* for even and odd rows, in sixteenths */
};

/* As vgl_cpu_write_row(), but dithers on C8. @after advances by @step, which is 0 or 1. */
void vgl_cpu_diffuse_row(struct diffusion *diffusion, struct vgactl_surface *surface, int x, int y,
			 int count, const uint32_t *before, const uint32_t *after, int step);

/* cpu_image.c: where an ink's image is read from, for the length of one shape. */
struct texels {
	const struct ink *ink;
	enum {
		TEXELS_MOVED,
		TEXELS_RAMP,
		TEXELS_SAMPLED
	} kind;
	uint32_t ends[2]; /* of a ramp */
	union pixman_image *copy; /* of the part that is sampled, premultiplied; or NULL */
	int x, y; /* where that starts, in the ink's rectangle of the source */
};

int vgl_texels_begin(struct texels *texels, const struct ink *ink, const struct box *box);
/* Gives the image's pixels in the one row of @to, from its start. */
int vgl_texels_row(const struct texels *texels, int x, int y, int count, union pixman_image *to);
void vgl_texels_end(struct texels *texels);

static inline int pixman_failed(void)
{
	return vgl_fail(ENOMEM, "pixman is out of memory");
}

#endif
