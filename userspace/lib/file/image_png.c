// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include <png.h>

#include "image.h"

struct reader {
	const uint8_t *data;
	size_t left;
	struct vgactl_image *image;
};

static void on_error(png_structp png, png_const_charp text)
{
	vgl_set_error(EINVAL, "damaged PNG: %s", text);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp text)
{
}

static void on_read(png_structp png, png_bytep to, size_t size)
{
	struct reader *reader = png_get_io_ptr(png);

	if (size > reader->left)
		png_error(png, "the file is cut short");
	memcpy(to, reader->data, size);
	reader->data += size;
	reader->left -= size;
}

static int read_pixels(png_structp png, png_infop info, struct reader *reader)
{
	struct vgactl_image *image;
	int passes;

	png_set_read_fn(png, reader, on_read);
	/* The size is checked below, with a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Samples are taken as they stand, so text, gamma and profiles need not be unpacked. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	image = vgactl_image_new(png_get_image_width(png, info), png_get_image_height(png, info));
	if (!image)
		return -1;
	reader->image = image;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_set_bgr(png);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);
	while (passes--)
		for (int y = 0; y < image->height; y++)
			png_read_row(png, (png_bytep)&image->pixels[y * image->width], NULL);
	return 0;
}

static int read_guarded(png_structp png, png_infop info, struct reader *reader)
{
	if (setjmp(png_jmpbuf(png)))
		return -1;
	return read_pixels(png, info, reader);
}

struct vgactl_image *vgl_png_decode(const uint8_t *data, size_t size)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	png_infop info = png ? png_create_info_struct(png) : NULL;
	struct reader reader = { .data = data, .left = size };

	if (!info) {
		vgl_set_error(ENOMEM, "out of memory");
	} else if (read_guarded(png, info, &reader)) {
		vgactl_image_free(reader.image);
		reader.image = NULL;
	}
	png_destroy_read_struct(&png, &info, NULL);
	return reader.image;
}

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
