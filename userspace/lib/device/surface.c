// SPDX-License-Identifier: MIT
/* Surfaces, and the CPU's access to their pixels. */
#include <stdlib.h>

#include "batch.h"
#include "encode.h"

/* Takes over the buffer, which may be NULL after a failure. */
static struct vgactl_surface *surface_new(struct buffer *buffer,
					  const struct drm_fpga_vga_surface *layout)
{
	struct vgactl_surface *surface = buffer ? vgl_alloc(1, sizeof(*surface)) : NULL;

	if (!surface) {
		vgl_buffer_put(buffer);
		return NULL;
	}
	surface->vga = buffer->vga;
	surface->buffer = buffer;
	surface->layout = *layout;
	surface->layout.handle = buffer->handle;
	surface->key = VGACTL_NONE;
	vgactl_reset_clip(surface);
	surface->next = surface->vga->surfaces;
	surface->vga->surfaces = surface;
	return surface;
}

struct vgactl_surface *vgactl_surface_new(struct vgactl *vga, int width, int height,
					  enum vgactl_format format)
{
	struct drm_fpga_vga_surface layout = { .width = width, .height = height };

	if (width < 1 || height < 1 || width > FPGA_VGA_MAX_SIZE || height > FPGA_VGA_MAX_SIZE) {
		vgl_set_error(EINVAL, "a surface of %dx%d: each side must be from 1 to %d", width,
			      height, FPGA_VGA_MAX_SIZE);
		return NULL;
	}
	if (vgl_format_to_fourcc(format, &layout.format))
		return NULL;
	if (!layout.format) {
		if (!vgactl_screen(vga))
			return NULL;
		layout.format = vga->screen.whole.format;
	}
	layout.pitch = format_pitch(layout.format, width);
	return surface_new(vgl_buffer_new(vga, (size_t)layout.pitch * height), &layout);
}

struct vgactl_surface *vgactl_surface_from_image(struct vgactl *vga,
						 const struct vgactl_image *image,
						 enum vgactl_format format, vgactl_color key)
{
	struct vgactl_surface *surface;
	struct encoding encoding;
	uint32_t fourcc;

	if (vgl_format_to_fourcc(format, &fourcc) ||
	    (key != VGACTL_NONE && vgl_color_to_rgb(vga, key, &key)) ||
	    vgl_encode(vga, image, fourcc, key, &encoding))
		return NULL;
	surface = surface_new(vgl_encoding_upload(vga, &encoding), &encoding.layout);
	if (surface)
		surface->key = encoding.key;
	free(encoding.data);
	return surface;
}

struct vgactl_surface *vgactl_surface_load(struct vgactl *vga, const char *path)
{
	struct vgactl_image *image = vgactl_image_load(path);
	struct vgactl_surface *surface;

	if (!image)
		return NULL;
	surface = vgactl_surface_from_image(vga, image, VGACTL_FORMAT_AUTO, VGACTL_NONE);
	if (!surface)
		vgl_set_error(errno, "%s: %s", path, vgactl_error());
	vgactl_image_free(image);
	return surface;
}

void vgactl_surface_free(struct vgactl_surface *surface)
{
	struct vgactl_surface **link;

	if (!surface || surface == &surface->vga->screen.surface)
		return;
	/* The queue may name its handle. */
	vgactl_flush(surface->vga);
	for (link = &surface->vga->surfaces; *link != surface; link = &(*link)->next)
		;
	*link = surface->next;
	vgl_buffer_put(surface->buffer);
	free(surface);
}

int vgactl_surface_width(const struct vgactl_surface *surface)
{
	return surface->layout.width;
}

int vgactl_surface_height(const struct vgactl_surface *surface)
{
	return surface->layout.height;
}

int vgactl_surface_pitch(const struct vgactl_surface *surface)
{
	return surface->layout.pitch;
}

enum vgactl_format vgactl_surface_format(const struct vgactl_surface *surface)
{
	return vgl_format_from_fourcc(surface->layout.format);
}

int vgl_surface_pixel_slow(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel)
{
	if (color == VGACTL_TRANSPARENT && surface->layout.format == DRM_FORMAT_ARGB8888) {
		*pixel = 0;
		return 0;
	}
	if (color == VGACTL_TRANSPARENT) {
		if (surface->key == VGACTL_NONE)
			return vgl_fail(EINVAL,
					"only a surface with a key or alpha can be transparent");
		color = surface->key;
	}
	return vgl_color_to_pixel(surface->vga, surface->layout.format, color, pixel);
}

int vgactl_surface_set_key(struct vgactl_surface *surface, vgactl_color key)
{
	uint32_t pixel;

	if (key != VGACTL_NONE) {
		if (surface_pixel(surface, key, &pixel))
			return -1;
		key = VGACTL_PIXEL(pixel & RGB_MASK);
	}
	surface->key = key;
	return 0;
}

vgactl_color vgactl_surface_key(const struct vgactl_surface *surface)
{
	return surface->key;
}

static uint8_t *map_pixels(struct vgactl_surface *surface)
{
	uint8_t *map = vgl_screen_catch_up(surface) ? NULL : vgl_buffer_map(surface->buffer);

	return map ? map + surface->layout.offset : NULL;
}

void *vgactl_surface_map(struct vgactl_surface *surface)
{
	struct screen *screen = &surface->vga->screen;

	screen->drawn |= surface == &screen->surface;
	return map_pixels(surface);
}

struct vgactl_image *vgl_read_pixels(struct vgactl *vga, const uint8_t *buffer,
				     const struct drm_fpga_vga_surface *layout, vgactl_color key)
{
	uint32_t format = layout->format, bytes = format_bytes(format), *to;
	struct vgactl_image *image;

	if (vgl_palette_load(vga))
		return NULL;
	image = vgactl_image_new(layout->width, layout->height);
	if (!image)
		return NULL;

	to = image->pixels;
	for (uint32_t y = 0; y < layout->height; y++) {
		const uint8_t *row = buffer + layout->offset + y * layout->pitch;

		for (uint32_t x = 0; x < layout->width; x++) {
			uint32_t pixel = pixel_load(row, bytes, x);
			uint32_t argb = pixel_to_argb(format, pixel, vga->palette.colors);

			*to++ = VGACTL_PIXEL(pixel & RGB_MASK) == key ? 0 :
									argb_unpremultiply(argb);
		}
	}
	return image;
}

struct vgactl_image *vgactl_surface_read(struct vgactl_surface *surface)
{
	if (!map_pixels(surface))
		return NULL;
	return vgl_read_pixels(surface->vga, surface->buffer->map, &surface->layout, surface->key);
}

int vgactl_get_pixel(struct vgactl_surface *surface, int x, int y, vgactl_color *color)
{
	const struct drm_fpga_vga_surface *layout = &surface->layout;
	const uint8_t *pixels;
	uint32_t pixel;

	if ((uint32_t)x >= layout->width || (uint32_t)y >= layout->height)
		return vgl_fail(ERANGE, "%d,%d is outside the %ux%u picture", x, y, layout->width,
				layout->height);
	pixels = map_pixels(surface);
	if (!pixels)
		return -1;

	pixel = pixel_load(pixels + y * layout->pitch, format_bytes(layout->format), x);
	if (layout->format == DRM_FORMAT_C8)
		*color = VGACTL_INDEX(pixel);
	else
		*color = argb_unpremultiply(pixel_to_argb(layout->format, pixel, NULL)) & RGB_MASK;
	return 0;
}

/* Puts a pixel of an image over pixel @x of a row. */
static void blend(struct vgactl_surface *surface, uint8_t *row, int x, uint32_t argb)
{
	uint32_t format = surface->layout.format, bytes = format_bytes(format);
	struct vgactl *vga = surface->vga;

	if (argb <= RGB_MASK)
		return;
	if (argb < OPAQUE) {
		uint32_t old = pixel_load(row, bytes, x);

		/* There is nothing behind a keyed pixel to mix with. */
		if (VGACTL_PIXEL(old & RGB_MASK) != surface->key)
			argb = argb_over(argb_premultiply(argb),
					 pixel_to_argb(format, old, vga->palette.colors));
		else if (argb >> 24 < 128)
			return;
		else
			argb |= OPAQUE;
	}
	pixel_store(row, bytes, x, argb_to_pixel(vga, format, argb));
}

int vgactl_draw_image(struct vgactl_surface *surface, int x, int y,
		      const struct vgactl_image *image)
{
	struct box box = surface->clip;
	uint8_t *pixels;

	if (!box_intersect(&box, x, y, image->width, image->height))
		return 0;
	pixels = vgactl_surface_map(surface);
	if (!pixels || vgl_palette_load(surface->vga))
		return -1;

	for (int row = box.top; row < box.bottom; row++) {
		const uint32_t *from = &image->pixels[(row - y) * image->width + (box.left - x)];

		for (int column = box.left; column < box.right; column++)
			blend(surface, pixels + row * surface->layout.pitch, column, *from++);
	}
	return 0;
}
