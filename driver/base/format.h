/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_FORMAT_H
#define FPGA_VGA_FORMAT_H

#include <linux/errno.h>
#include <linux/types.h>

#include <drm/drm_fourcc.h>

#include "hw/regs.h"

/* Returns the hardware's code for a DRM format, or -EINVAL. */
static inline int fpga_vga_format_code(u32 fourcc)
{
	switch (fourcc) {
	case DRM_FORMAT_C8:
		return FVGA_FORMAT_C8;
	case DRM_FORMAT_RGB565:
		return FVGA_FORMAT_RGB565;
	case DRM_FORMAT_XRGB8888:
		return FVGA_FORMAT_XRGB8888;
	case DRM_FORMAT_ARGB8888:
		return FVGA_FORMAT_ARGB8888;
	default:
		return -EINVAL;
	}
}

/* A pixel has 1 << this many bytes. */
static inline unsigned int fpga_vga_format_shift(unsigned int code)
{
	return code < FVGA_FORMAT_XRGB8888 ? code : 2;
}

/* The bits that a pixel value may have. */
static inline u32 fpga_vga_format_mask(unsigned int code)
{
	return ~0U >> (32 - (8 << fpga_vga_format_shift(code)));
}

#endif
