// SPDX-License-Identifier: MIT
/* Writes an image as a PNG file. */
#include <stdlib.h>

#include <png.h>

#include "image.h"

/* Returns the pixels as bytes of red, green and blue; NULL if any is not opaque. */
static uint8_t *without_alpha(const struct vgactl_image *image)
{
	size_t count = (size_t)image->width * image->height;
	uint8_t *rgb = malloc(3 * count);

	for (size_t i = 0; rgb && i < count; i++) {
		uint32_t pixel = image->pixels[i];

		if (pixel >> 24 != 0xff) {
			free(rgb);
			return NULL;
		}
		rgb[3 * i] = pixel >> 16;
		rgb[3 * i + 1] = pixel >> 8;
		rgb[3 * i + 2] = pixel;
	}
	return rgb;
}

int vgactl_image_save_png(const struct vgactl_image *image, const char *path)
{
	uint8_t *rgb = without_alpha(image);
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = rgb ? PNG_FORMAT_RGB : PNG_FORMAT_BGRA,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	const void *pixels = rgb ? (const void *)rgb : image->pixels;
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
	void *data = vgl_alloc(size, 1);
	int ret;

	if (!data)
		ret = -1;
	else if (!png_image_write_to_memory(&png, data, &size, 0, pixels, 0, NULL))
		ret = vgl_fail(EIO, "%s: %s", path, png.message);
	else
		ret = vgl_write_file(path, data, size);
	free(data);
	free(rgb);
	return ret;
}
