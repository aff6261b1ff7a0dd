/* SPDX-License-Identifier: MIT */
/* The decoders of image files. image_load.c puts the file's name in front of their errors. */
#ifndef VGL_IMAGE_DECODERS_H
#define VGL_IMAGE_DECODERS_H

#include <stdio.h>

#include "image.h"
#include "unpack.h"

#define JPEG_MAGIC "\xff\xd8\xff"

/* The arguments of vgactl_image_load_sized(). */
struct decoding {
	int width, height;
	unsigned int flags;
};

struct vgactl_image *vgl_png_decode(const uint8_t *data, size_t size, const struct decoding *how);
struct vgactl_image *vgl_gif_decode(const uint8_t *data, size_t size, const struct decoding *how);
struct vgactl_image *vgl_bmp_decode(const uint8_t *data, size_t size, const struct decoding *how);
struct vgactl_image *vgl_jpeg_decode(const uint8_t *data, size_t size, const struct decoding *how);
/* A photograph's file can be larger than its reduced pixels, so this does not keep it in memory. */
struct vgactl_image *vgl_jpeg_read(FILE *file, const struct decoding *how);

/* image_load.c: whether the file starts as one of the formats above does. */
bool vgl_is_image(const uint8_t *data, size_t size);

/* foreign.c: fails, with its name and a way to convert it, for a format that we know but lack. */
int vgl_refuse_foreign(const uint8_t *data, size_t size);

#endif
