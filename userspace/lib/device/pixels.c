// SPDX-License-Identifier: MIT
/* Reads and writes a surface's pixels with the CPU. */
#include "encode.h"

static uint8_t *map_pixels(struct vgactl_surface *surface)
{
	uint8_t *map = vgl_screen_prepare(surface) ? NULL : vgl_buffer_map(surface->buffer);

	return map ? map + surface->layout.offset : NULL;
}

void *vgactl_surface_map(struct vgactl_surface *surface)
{
	struct screen *screen = &surface->vga->screen;
	uint8_t *pixels = map_pixels(surface);

	screen->drawn |= surface == &screen->surface;
	if (pixels)
		surface->buffer->version++;
	return pixels;
}

void *vgactl_surface_begin_access(struct vgactl_surface *surface, unsigned int flags)
{
	struct screen *screen = &surface->vga->screen;
	bool block = !(flags & VGACTL_ACCESS_NO_WAIT), is_screen = surface == &screen->surface;
	uint8_t *map;

	if (flags & ~VGACTL_ACCESS_NO_WAIT) {
		vgl_set_error(EINVAL, "unknown flags 0x%x", flags);
		return NULL;
	}
	if (!block && is_screen && vgl_screen_flip_is_pending(surface->vga)) {
		vgl_set_error(EBUSY, "the page is still on the screen");
		return NULL;
	}
	map = vgl_screen_prepare(surface) ? NULL : vgl_buffer_access(surface->buffer, block);
	if (!map)
		return NULL;
	screen->drawn |= is_screen;
	surface->buffer->version++;
	return map + surface->layout.offset;
}

int vgactl_surface_end_access(struct vgactl_surface *surface)
{
	if (!surface->buffer)
		return 0;
	surface->buffer->version++;
	return vgl_buffer_end_access(surface->buffer);
}

struct vgactl_image *vgl_read_pixels(struct vgactl *vga, const uint8_t *buffer,
				     const struct drm_fpga_vga_surface *layout, vgactl_color key)
{
	uint32_t format = layout->format, bytes = format_bytes(format), *to;
	struct vgactl_image *image;

	if (vgl_palette_load(vga))
		return NULL;
	image = format == DRM_FORMAT_C8 ?
			vgactl_image_new_indexed(layout->width, layout->height, vga->palette.colors,
						 VGACTL_PALETTE_SIZE) :
			vgactl_image_new(layout->width, layout->height);
	if (!image)
		return NULL;

	to = image->pixels;
	for (uint32_t y = 0; y < layout->height; y++) {
		const uint8_t *row = buffer + layout->offset + y * layout->pitch;

		for (uint32_t x = 0; x < layout->width; x++) {
			uint32_t pixel = pixel_load(row, bytes, x);
			uint32_t argb = pixel_to_argb(format, pixel, vga->palette.colors);

			if (image->indexing)
				image->indexing->indexes[to - image->pixels] = pixel;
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
	else if (layout->format == FORMAT_A8)
		*color = VGACTL_PIXEL(pixel);
	else
		*color = argb_unpremultiply(pixel_to_argb(layout->format, pixel, NULL)) & RGB_MASK;
	return 0;
}

/* Blends pixel @at of an image over pixel @x of a row. */
static void blend(struct vgactl_surface *surface, uint8_t *row, int x,
		  const struct vgactl_image *image, size_t at)
{
	uint32_t format = surface->layout.format, bytes = format_bytes(format);
	uint32_t argb = image->pixels[at];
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
	pixel_store(row, bytes, x,
		    argb == image->pixels[at] ? vgl_image_pixel(vga, format, image, at) :
						argb_to_pixel(vga, format, argb));
}

int vgl_blend_image(struct vgactl_surface *surface, struct box box, int x, int y,
		    const struct vgactl_image *image)
{
	uint8_t *pixels;

	if (!box_intersect(&box, x, y, image->width, image->height))
		return 0;
	pixels = vgactl_surface_map(surface);
	if (!pixels || vgl_palette_load(surface->vga))
		return -1;

	for (int row = box.top; row < box.bottom; row++) {
		size_t at = (row - y) * image->width + (box.left - x);

		for (int column = box.left; column < box.right; column++)
			blend(surface, pixels + row * surface->layout.pitch, column, image, at++);
	}
	return vgl_buffer_end_access(surface->buffer);
}
