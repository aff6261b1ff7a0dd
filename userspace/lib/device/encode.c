// SPDX-License-Identifier: MIT
/* Chooses the format for an image, and converts it. */
#include <stdlib.h>
#include <string.h>

#include "encode.h"

/* A format with a key shows the pixels that are at least half opaque. */
#define HALF_OPAQUE 0x80000000U

struct source {
	struct vgactl *vga;
	const struct vgactl_image *image;
	size_t count;
	uint32_t hidden; /* the pixel that the user's key matches, or 0 */
};

static uint32_t source_pixel(const struct source *source, size_t i)
{
	uint32_t argb = source->image->pixels[i];

	return argb == source->hidden ? 0 : argb;
}

/* Finds a pixel value that no visible pixel has, if a key is needed. False if there is none. */
static bool find_key(const struct source *source, uint32_t format, vgactl_color *key)
{
	uint32_t values = 1U << 8 * format_bytes(format), start;
	uint8_t used[(1 << 16) / 8] = { 0 };
	bool needed = false;

	for (size_t i = 0; i < source->count; i++) {
		uint32_t argb = source_pixel(source, i), value;

		if (argb < HALF_OPAQUE) {
			needed = true;
			continue;
		}
		value = vgl_image_pixel(source->vga, format, source->image, i);
		used[value / 8] |= 1 << value % 8;
	}
	*key = VGACTL_NONE;
	if (!needed)
		return true;

	/* Start from the user's key or magenta, which later drawing is unlikely to use. */
	start = argb_to_pixel(source->vga, format, source->hidden ?: 0xff00ff);
	for (uint32_t i = 0; i < values; i++) {
		uint32_t value = (start - i) & (values - 1);

		if (!(used[value / 8] & 1 << value % 8)) {
			*key = VGACTL_PIXEL(value);
			return true;
		}
	}
	return false;
}

static bool is_lossless(const struct source *source, uint32_t format)
{
	const uint32_t *palette = source->vga->palette.colors;
	vgactl_color key;

	for (size_t i = 0; i < source->count; i++) {
		uint32_t argb = source_pixel(source, i);

		if (argb <= RGB_MASK && format_has_key(format))
			continue;
		if (pixel_to_argb(format, argb_to_pixel(source->vga, format, argb), palette) !=
		    argb)
			return false;
	}
	return !format_has_key(format) || find_key(source, format, &key);
}

/*
 * A C8 surface changes colour when the palette does. That is expected on an 8-bit screen, where
 * the whole picture changes too, so C8 is chosen only there.
 */
static int cheapest_format(const struct source *source, uint32_t *format)
{
	uint32_t screen;

	if (vgl_screen_format(source->vga, &screen) || vgl_palette_load(source->vga))
		return -1;
	if (screen == DRM_FORMAT_C8 && is_lossless(source, DRM_FORMAT_C8))
		*format = DRM_FORMAT_C8;
	else if (is_lossless(source, DRM_FORMAT_RGB565))
		*format = DRM_FORMAT_RGB565;
	else if (is_lossless(source, DRM_FORMAT_XRGB8888))
		*format = DRM_FORMAT_XRGB8888;
	else
		*format = DRM_FORMAT_ARGB8888;
	return 0;
}

static void convert(const struct source *source, struct encoding *encoding)
{
	const struct drm_fpga_vga_surface *layout = &encoding->layout;
	uint32_t format = layout->format, bytes = format_bytes(format);
	size_t i = 0;

	for (uint32_t y = 0; y < layout->height; y++) {
		for (uint32_t x = 0; x < layout->width; x++, i++) {
			uint32_t argb = source_pixel(source, i), pixel;

			if (!format_has_key(format))
				pixel = argb_to_pixel(source->vga, format, argb_premultiply(argb));
			else if (argb >= HALF_OPAQUE)
				pixel = vgl_image_pixel(source->vga, format, source->image, i);
			else
				pixel = encoding->key & RGB_MASK;
			pixel_store(encoding->data + y * layout->pitch, bytes, x, pixel);
		}
	}
}

int vgl_encode(struct vgactl *vga, const struct vgactl_image *image, uint32_t format,
	       vgactl_color key, struct encoding *encoding)
{
	const struct source source = {
		.vga = vga,
		.image = image,
		.count = (size_t)image->width * image->height,
		.hidden = key == VGACTL_NONE ? 0 : OPAQUE | key,
	};

	*encoding = (struct encoding){ .key = VGACTL_NONE };
	if (image->width > FPGA_VGA_MAX_SIZE || image->height > FPGA_VGA_MAX_SIZE)
		return vgl_fail(EFBIG,
				"%dx%d is over the limit of %d a side for a sprite or surface",
				image->width, image->height, FPGA_VGA_MAX_SIZE);
	if (format == DRM_FORMAT_XRGB8888 && key != VGACTL_NONE)
		return vgl_fail(EINVAL, "xrgb8888 cannot have a key: use argb8888");
	if (format ? vgl_palette_load(vga) : cheapest_format(&source, &format))
		return -1;
	if (format_has_key(format) && !find_key(&source, format, &encoding->key))
		return vgl_fail(EINVAL, "the image leaves no %s value free to be transparent",
				vgactl_format_name(vgl_format_from_fourcc(format)));

	encoding->layout = (struct drm_fpga_vga_surface){
		.format = format,
		.pitch = format_pitch(format, image->width),
		.width = image->width,
		.height = image->height,
	};
	encoding->size = (size_t)encoding->layout.pitch * image->height;
	encoding->data = vgl_alloc(encoding->size, 1);
	if (!encoding->data)
		return -1;
	convert(&source, encoding);
	return 0;
}

struct buffer *vgl_encoding_upload(struct vgactl *vga, const struct encoding *encoding)
{
	struct buffer *buffer = vgl_buffer_new(vga, encoding->size, 0);
	/* What was drawn before a long series of loads shows during it. */
	uint8_t *map = buffer && !vgactl_flush(vga) ? vgl_buffer_access(buffer, true) : NULL;

	if (!map) {
		vgl_buffer_put(buffer);
		return NULL;
	}
	memcpy(map, encoding->data, encoding->size);
	return buffer;
}
