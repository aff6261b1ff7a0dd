// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The console's drawing
 *
 * The console draws from any context, so it uses the CPU and not the engine. The
 * kernel's routines for that check no coordinates, and fbcon draws at the size that
 * it asked for even if the mode set failed. So everything is clipped here first.
 */

#include <drm/drm_gem.h>

#include "base/gem.h"
#include "fbdev/fbdev.h"

/* Cuts a rectangle down to the console's page. Returns whether there is anything to draw. */
static bool fpga_vga_text_clip(struct fb_info *info, u32 x, u32 y, u32 *width, u32 *height)
{
	struct fpga_vga_fbdev *fbdev = info->par;
	u32 pitch = info->fix.line_length, right, bottom;

	if (!fbdev->console.on || !fbdev->buffer || !*width || !*height)
		return false;

	/* These limits rest on what the routines use, and hold even if the var is wrong. */
	right = min(info->var.xres, pitch * 8 / info->var.bits_per_pixel);
	bottom = min_t(u32, info->var.yres, fbdev->buffer->size / pitch);
	if (x >= right || y >= bottom)
		return false;
	*width = min(*width, right - x);
	*height = min(*height, bottom - y);
	return true;
}

static void fpga_vga_text_damage(struct fb_info *info, u32 y, u32 height)
{
	struct fpga_vga_fbdev *fbdev = info->par;
	u32 pitch = info->fix.line_length;

	fpga_vga_gem_damage(fbdev->buffer, y * pitch, height * pitch, false);
}

void fpga_vga_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect part = *rect;

	if (fpga_vga_text_clip(info, part.dx, part.dy, &part.width, &part.height)) {
		sys_fillrect(info, &part);
		fpga_vga_text_damage(info, part.dy, part.height);
	}
}

void fpga_vga_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct fb_copyarea part = *area;

	if (fpga_vga_text_clip(info, part.sx, part.sy, &part.width, &part.height) &&
	    fpga_vga_text_clip(info, part.dx, part.dy, &part.width, &part.height)) {
		sys_copyarea(info, &part);
		fpga_vga_text_damage(info, part.dy, part.height);
	}
}

void fpga_vga_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image part = *image;
	u32 rows = image->height;

	if (!fpga_vga_text_clip(info, part.dx, part.dy, &part.width, &rows))
		return;

	if (part.width == image->width) {
		part.height = rows;
		sys_imageblit(info, &part);
	} else {
		/* An image has no pitch but its width, so a narrower part goes row by row. */
		for (part.height = 1; part.dy < image->dy + rows; part.dy++) {
			sys_imageblit(info, &part);
			part.data += image->depth == 1 ? DIV_ROUND_UP(image->width, 8) :
							 image->width;
		}
	}
	fpga_vga_text_damage(info, image->dy, rows);
}
