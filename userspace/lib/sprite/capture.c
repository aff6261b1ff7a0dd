// SPDX-License-Identifier: MIT
/* Composes the scene with the CPU, as the hardware does during scanout. */
#include <stdlib.h>

#include "file/image.h"
#include "sprite.h"

/* The image's column or row that shows @offset screen pixels into the repeated grid. */
static uint32_t source_at(uint32_t offset, uint32_t start, uint32_t size, uint32_t scale,
			  bool flipped)
{
	uint32_t at = offset / scale % size;

	return start + (flipped ? size - 1 - at : at);
}

static void compose(const struct vgactl *vga, const uint32_t *palette,
		    const struct drm_fpga_vga_sprite *sprite, const uint8_t *buffer,
		    struct vgactl_image *picture)
{
	uint32_t format = sprite->image.format, bytes = format_bytes(format);
	vgactl_color key = sprite_pixel_key(sprite);
	struct box box;

	if (!vgl_sprite_extent(vga, sprite, &box))
		return;
	for (int y = box.top; y < box.bottom; y++) {
		uint32_t row = source_at(y - sprite->y, sprite->src_y, sprite->src_height,
					 sprite->scale, sprite->flags & FPGA_VGA_SPRITE_FLIP_Y);
		const uint8_t *from = buffer + sprite->image.offset + row * sprite->image.pitch;
		uint32_t *to = &picture->pixels[y * picture->width];

		for (int x = box.left; x < box.right; x++) {
			uint32_t column = source_at(x - sprite->x, sprite->src_x, sprite->src_width,
						    sprite->scale,
						    sprite->flags & FPGA_VGA_SPRITE_FLIP_X);
			uint32_t pixel = pixel_load(from, bytes, column);

			if (VGACTL_PIXEL(pixel & RGB_MASK) != key)
				to[x] = argb_over(pixel_to_argb(format, pixel, palette), to[x]);
		}
	}
}

/* Slots with one image have one handle, which is closed once: by the first slot that has it. */
static struct buffer *adopt_image(struct vgactl *vga, unsigned int index)
{
	const struct drm_fpga_vga_sprite *array = vga->sprites.array;
	uint32_t handle = array[index].image.handle;
	size_t size = 0;

	for (unsigned int i = index; i < vga->sprites.count; i++)
		if (array[i].image.handle == handle)
			size = MAX(size, layout_size(&array[i].image));
	return vgl_buffer_adopt(vga, handle, size);
}

static struct buffer *share_image(struct vgactl *vga, struct buffer **buffers, unsigned int index)
{
	uint32_t handle = vga->sprites.array[index].image.handle;

	for (unsigned int i = 0; i < index; i++)
		if (vga->sprites.array[i].image.handle == handle)
			return buffers[i] ? vgl_buffer_get(buffers[i]) : NULL;
	return adopt_image(vga, index);
}

static int compose_sprites(struct vgactl *vga, const uint32_t *palette, struct buffer **buffers,
			   struct vgactl_image *picture)
{
	const struct sprites *sprites = &vga->sprites;
	int hidden = vga->scene ? 0 : vgactl_get(vga, VGACTL_FBDEV_SPRITES_HIDDEN);
	int ret = 0;

	if (hidden < 0)
		return -1;
	if (hidden || !sprites->count)
		return 0;
	if (vgl_sprites_read(vga, 0, sprites->count, FPGA_VGA_SCENE_HANDLES, sprites->array))
		return -1;
	/* Goes on after a failure, since every handle must be closed. */
	for (unsigned int i = 0; i < sprites->count; i++) {
		if (!sprites->array[i].image.handle)
			continue;
		buffers[i] = share_image(vga, buffers, i);
		if (!ret && buffers[i] && vgl_buffer_map(buffers[i]))
			compose(vga, palette, &sprites->array[i], buffers[i]->map, picture);
		else
			ret = -1;
	}
	for (unsigned int i = 0; i < sprites->count; i++)
		vgl_buffer_put(buffers[i]);
	return ret;
}

struct vgactl_image *vgactl_capture(struct vgactl *vga)
{
	const struct screen *screen = &vga->screen;
	struct drm_fpga_vga_surface visible;
	struct vgactl_image *picture;
	struct buffer **buffers;
	const uint8_t *map;

	map = vgactl_screen(vga) ? vgl_buffer_map(screen->surface.buffer) : NULL;
	if (!map)
		return NULL;
	visible = vgl_screen_page(screen, screen->visible_x, screen->visible_y);
	picture = vgl_read_pixels(vga, map, &visible, VGACTL_NONE);
	buffers = picture ? vgl_alloc(vga->sprites.count, sizeof(*buffers)) : NULL;
	if (!buffers || compose_sprites(vga, vga->palette.colors, buffers, picture)) {
		vgactl_image_free(picture);
		picture = NULL;
	}
	free(buffers);
	return picture;
}
