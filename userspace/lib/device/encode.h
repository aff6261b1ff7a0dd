/* SPDX-License-Identifier: MIT */
#ifndef VGL_ENCODE_H
#define VGL_ENCODE_H

#include "device.h"
#include "file/image.h"

/* An image in one of the hardware's formats, not yet in video memory. */
struct encoding {
	struct drm_fpga_vga_surface layout;
	vgactl_color key; /* the VGACTL_PIXEL() that stands for transparent, or VGACTL_NONE */
	uint8_t *data; /* the caller frees it */
	size_t size;
};

/*
 * The value for pixel @at of an image, as it is. Two entries of a palette can have one colour, so
 * on C8 an indexed image's own index goes first. The palette must be loaded.
 */
static inline uint32_t vgl_image_pixel(struct vgactl *vga, uint32_t format,
				       const struct vgactl_image *image, size_t at)
{
	uint32_t argb = image->pixels[at];

	if (format == DRM_FORMAT_C8 && image->indexing) {
		uint8_t index = image->indexing->indexes[at];

		if (index < vga->palette.size && vga->palette.colors[index] == (argb & RGB_MASK))
			return index;
	}
	return argb_to_pixel(vga, format, argb);
}

/* @format is a fourcc, or 0 for the cheapest. @key is 0xrrggbb or VGACTL_NONE. */
int vgl_encode(struct vgactl *vga, const struct vgactl_image *image, uint32_t format,
	       vgactl_color key, struct encoding *encoding);

/* Copies it into a new buffer. */
struct buffer *vgl_encoding_upload(struct vgactl *vga, const struct encoding *encoding);

#endif
