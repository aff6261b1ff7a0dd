// SPDX-License-Identifier: MIT
/* A shape's rows on the CPU: their colours, the simplest blends, and the surfaces' formats. */
#include "cpu.h"

/* Video memory is slow to read, so a row's pixels are copied from it this many at a time. */
#define RUN 256

/* Each call of such a function has a constant format, and becomes a loop for that alone. */
#define FOR_A_FORMAT static inline __attribute__((always_inline))

void vgl_cpu_shade_row(const struct ink *ink, int x, int y, int count, bool tinting,
		       uint32_t *restrict to)
{
	const struct drm_fpga_vga_plane *planes = ink->colors;
	uint32_t blue = plane_at(&planes[0], x, y), green = plane_at(&planes[1], x, y);
	uint32_t red = plane_at(&planes[2], x, y), alpha = plane_at(&planes[3], x, y);

	for (int i = 0; i < count; i++) {
		uint32_t color = clamp_byte((int32_t)blue >> 16) |
				 clamp_byte((int32_t)green >> 16) << 8 |
				 clamp_byte((int32_t)red >> 16) << 16 |
				 (uint32_t)clamp_byte((int32_t)alpha >> 16) << 24;

		to[i] = tinting ? argb_product(to[i], color) : color;
		blue += planes[0].per_x;
		green += planes[1].per_x;
		red += planes[2].per_x;
		alpha += planes[3].per_x;
	}
}

void vgl_cpu_tint_row(uint32_t color, int count, uint32_t *to)
{
	bool only_fades = color == (color >> 24) * 0x01010101;

	for (int i = 0; color != WHITE && i < count; i++)
		to[i] = only_fades ? argb_scale(to[i], color >> 24) : argb_product(to[i], color);
}

void vgl_cpu_ramp_row(const uint32_t *ends, const struct drm_fpga_vga_plane *u, int x, int y,
		      int count, uint32_t *restrict to)
{
	uint32_t even = ends[0] & EVEN, even_gain = (ends[1] & EVEN) - even;
	uint32_t odd = ends[0] >> 8 & EVEN, odd_gain = (ends[1] >> 8 & EVEN) - odd;
	uint32_t at = plane_at(u, x, y);

	even = even * 256 + 0x00800080;
	odd = odd * 256 + 0x00800080;
	for (int i = 0; i < count; i++, at += u->per_x) {
		uint32_t share = MIN(MAX((int32_t)at >> 8, 0), 256);

		to[i] = ((even + even_gain * share) >> 8 & EVEN) |
			((odd + odd_gain * share) & ~EVEN);
	}
}

void vgl_cpu_blend_row(uint32_t blend, const uint32_t *paint, int step, const uint8_t *coverage,
		       int count, const uint32_t *before, uint32_t *after)
{
	for (int i = 0; i < count; i++, paint += step) {
		uint32_t covered = coverage[i], color = *paint, old = before[i], hidden;

		after[i] = old;
		if (!covered)
			continue;
		if (covered < 255)
			color = argb_scale(color, covered);
		hidden = blend == FPGA_VGA_BLEND_COPY ? covered : color >> 24;
		if (blend == FPGA_VGA_BLEND_UNION)
			after[i] = hidden > old >> 24 ? color : old;
		else if (blend == FPGA_VGA_BLEND_MODULATE)
			after[i] = argb_product(old, argb_sum(color, (255 - covered) * 0x01010101));
		else
			after[i] = hidden == 255 ? color :
						   argb_sum(color, argb_scale(old, 255 - hidden));
	}
}

FOR_A_FORMAT void read_run(const struct vgactl_surface *surface, uint32_t format, const void *from,
			   int count, uint32_t *restrict to)
{
	for (int i = 0; i < count; i++)
		to[i] = pixel_to_argb(format, pixel_load(from, format_bytes(format), i),
				      surface->vga->palette.colors);
}

void vgl_cpu_read_row(const struct vgactl_surface *surface, bool as_image, int x, int y, int count,
		      uint32_t *to)
{
	uint32_t format = surface->layout.format, bytes = format_bytes(format), copy[RUN];
	const uint8_t *from = surface_pixel_at(surface, x, y);
	bool keyed = as_image && surface->key != VGACTL_NONE;

	for (; count > 0; count -= RUN, from += RUN * bytes, to += RUN) {
		int run = MIN(RUN, count);

		memcpy(copy, from, run * bytes);
		if (format == DRM_FORMAT_XRGB8888)
			read_run(surface, DRM_FORMAT_XRGB8888, copy, run, to);
		else if (format == DRM_FORMAT_RGB565)
			read_run(surface, DRM_FORMAT_RGB565, copy, run, to);
		else if (format == FORMAT_A8)
			read_run(surface, FORMAT_A8, copy, run, to);
		else if (format == DRM_FORMAT_C8)
			read_run(surface, DRM_FORMAT_C8, copy, run, to);
		else
			memcpy(to, copy, run * sizeof(*to));

		for (int i = 0; keyed && i < run; i++)
			if (VGACTL_PIXEL(pixel_load(copy, bytes, i) & RGB_MASK) == surface->key)
				to[i] = 0;
	}
}

/* As the core does it, so that a colour which RGB565 has stays as it is. */
static inline uint32_t dithered(uint32_t argb, unsigned int x, unsigned int y)
{
	static const uint8_t bayer[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 }
	};
	uint32_t threshold = bayer[y % 4][x % 4];

	return argb - (argb >> 5 & 0x070007) - (argb >> 6 & 0x000300) + threshold / 2 * 0x010001 +
	       threshold / 4 * 0x000100;
}

FOR_A_FORMAT void write_run(struct vgactl_surface *surface, uint32_t format, bool dither, int x,
			    int y, int count, const uint32_t *before, const uint32_t *after)
{
	uint8_t *row = surface_pixel_at(surface, x, y);

	for (int i = 0; i < count; i++)
		if (!before || after[i] != before[i])
			pixel_store(row, format_bytes(format), i,
				    argb_to_pixel(surface->vga, format,
						  dither ? dithered(after[i], x + i, y) :
							   after[i]));
}

void vgl_cpu_write_row(struct vgactl_surface *surface, bool dither, int x, int y, int count,
		       const uint32_t *before, const uint32_t *after)
{
	uint32_t format = surface->layout.format;

	if (format == DRM_FORMAT_XRGB8888)
		write_run(surface, DRM_FORMAT_XRGB8888, false, x, y, count, before, after);
	else if (format == DRM_FORMAT_RGB565)
		write_run(surface, DRM_FORMAT_RGB565, dither, x, y, count, before, after);
	else if (format == FORMAT_A8)
		write_run(surface, FORMAT_A8, false, x, y, count, before, after);
	else if (format == DRM_FORMAT_C8)
		write_run(surface, DRM_FORMAT_C8, false, x, y, count, before, after);
	else
		write_run(surface, DRM_FORMAT_ARGB8888, false, x, y, count, before, after);
}

void vgl_cpu_fill_row(struct vgactl_surface *surface, bool dither, int x, int y, int count,
		      uint32_t color)
{
	uint32_t format = surface->layout.format, bytes = format_bytes(format), pattern[2];
	uint8_t *to = surface_pixel_at(surface, x, y), *end = to + count * bytes;

	pattern[0] = argb_to_pixel(surface->vga, format, color);
	if (bytes == 1) {
		memset(to, pattern[0], count);
		return;
	}
	pattern[1] = pattern[0];
	if (bytes == 2) {
		uint16_t four[4];

		for (int i = 0; i < 4; i++)
			four[i] = dither ? rgb565_narrow(dithered(color, x + i, y)) : pattern[1];
		memcpy(pattern, four, sizeof(four));
	}

	for (; end - to >= 4 * (int)sizeof(pattern); to += 4 * sizeof(pattern)) {
#pragma GCC unroll 8
		for (size_t i = 0; i < 8; i++)
			memcpy(to + i * sizeof(*pattern), &pattern[i % 2], sizeof(*pattern));
	}
	for (size_t i = 0; to < end; to += sizeof(uint16_t), i += sizeof(uint16_t))
		memcpy(to, (uint8_t *)pattern + i % sizeof(pattern), sizeof(uint16_t));
}
