/* SPDX-License-Identifier: MIT */
#ifndef VGL_IMAGE_H
#define VGL_IMAGE_H

#include "util/fail.h"
#include "util/util.h"
#include "vgactl.h"

struct vgactl_image {
	int width, height;
	uint32_t pixels[];
};

/* The decoders. image_load.c puts the file's name in front of their error messages. */
struct vgactl_image *vgl_png_decode(const uint8_t *data, size_t size);
struct vgactl_image *vgl_jpeg_decode(const uint8_t *data, size_t size);

#endif
