/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_SURFACE_H
#define FPGA_VGA_SURFACE_H

#include <linux/types.h>

#include <drm/fpga_vga_drm.h>

#include "base/format.h"

/* The bits that a pixel value may have in a supported format. */
static inline u32 fpga_vga_pixel_mask(struct fpga_vga_format format)
{
	return ~0U >> (32 - 8 * format.bytes);
}

/* The bytes from pixel 0,0 to the end of the last pixel. A valid surface has fewer than 2^28. */
static inline u32 fpga_vga_surface_bytes(const struct drm_fpga_vga_surface *surface)
{
	return (surface->height - 1) * surface->pitch +
	       surface->width * fpga_vga_format(surface->format).bytes;
}

bool fpga_vga_surface_is_valid(const struct drm_fpga_vga_surface *surface, size_t buffer_size);
bool fpga_vga_sprite_is_valid(const struct drm_fpga_vga_sprite *sprite);

#endif
