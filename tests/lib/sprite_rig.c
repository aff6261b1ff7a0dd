// SPDX-License-Identifier: MIT
#include "sprite_rig.h"

#include <sys/mman.h>

#include <xf86drm.h>

#define KEY 5

struct vgactl_surface *noise_surface(int width, int height, enum vgactl_format format, bool keyed)
{
	struct vgactl_surface *surface = vgactl_surface_new(vga, width, height, format);
	bool has_alpha = format == VGACTL_FORMAT_ARGB8888;
	struct image image;

	CHECK(surface);
	image = pixels_of(surface);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			uint32_t pixel = random_word() & format_mask(image.format);

			/* No colour of a premultiplied pixel is above its alpha. */
			if (has_alpha)
				pixel &= 0xff000000 | (pixel >> 24) * 0x010101;
			if (keyed && random_one_in(4))
				pixel = has_alpha ? 0 : KEY;
			image_set(&image, x, y, pixel);
		}
	}
	if (keyed && format <= VGACTL_FORMAT_RGB565)
		OK(vgactl_surface_set_key(surface, VGACTL_PIXEL(KEY)));
	return surface;
}

void shuffle_attributes(int slot)
{
	struct vgactl_sprite_info info = info_of(slot);
	struct rect source = random_rect_inside(info.image_width, info.image_height);
	bool sized = random_one_in(3), repeated = random_one_in(4);

	OK(vgactl_sprite_set_source(vga, slot, source.x, source.y, source.width, source.height));
	OK(vgactl_sprite_set_flip(vga, slot, random_between(0, 3)));
	OK(vgactl_sprite_set_scale(vga, slot, random_between(1, 2)));
	OK(vgactl_sprite_set_repeat(vga, slot, repeated ? random_between(1, 3) : 1,
				    repeated ? random_between(1, 3) : 1));
	OK(vgactl_sprite_set_size(vga, slot, sized ? random_between(0, 24) : 0,
				  sized ? random_between(0, 24) : 0));
	OK(vgactl_sprite_set_opacity(vga, slot,
				     random_one_in(3) ? random_between(110, 255) / 255.0 : 1));
	OK(vgactl_sprite_set_tint(vga, slot, random_one_in(3) ? random_word() | 0xe0000000 : ~0U));
	OK(vgactl_sprite_set_blend(vga, slot,
				   random_one_in(4) ? VGACTL_BLEND_ADD : VGACTL_BLEND_OVER));
	OK(vgactl_sprite_set_palette_offset(vga, slot,
					    random_one_in(2) ? random_between(0, 255) : 0));
	OK(vgactl_sprite_set_buffered(vga, slot, random_one_in(4)));
	if (random_one_in(4))
		OK(vgactl_sprite_set_clip(vga, slot, random_between(-6, 6), random_between(-6, 6),
					  random_between(0, 30), random_between(0, 30)));
	else
		OK(vgactl_sprite_reset_clip(vga, slot));
}

static struct drm_fpga_vga_sprite2 read_slot(int slot, uint32_t flags, uint32_t *palette)
{
	struct drm_fpga_vga_sprite2 sprite = { 0 };
	struct drm_fpga_vga_get_scene request = {
		.flags = flags,
		.sprite_first = slot,
		.sprite_count = 1,
		.sprite_stride = sizeof(sprite),
		.sprites = (uintptr_t)&sprite,
		.palette = (uintptr_t)palette,
	};

	CHECK(!drmIoctl(vgactl_fd(vga), DRM_IOCTL_FPGA_VGA_GET_SCENE, &request));
	return sprite;
}

struct drm_fpga_vga_sprite2 committed(int slot)
{
	return read_slot(slot, 0, NULL);
}

uint8_t *map_committed(int slot, struct drm_fpga_vga_sprite2 *sprite, uint32_t *palette,
		       struct drm_fpga_vga_buffer *buffer)
{
	int fd = vgactl_fd(vga);
	uint8_t *map;

	*sprite = read_slot(slot, FPGA_VGA_SCENE_HANDLES, palette);
	*buffer = (struct drm_fpga_vga_buffer){ .handle = sprite->base.image.handle };
	if (!buffer->handle)
		return NULL;
	CHECK(!drmIoctl(fd, DRM_IOCTL_FPGA_VGA_GET_BUFFER, buffer));
	map = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, buffer->map_offset);
	CHECK(map != MAP_FAILED);
	return map;
}

void unmap_committed(uint8_t *map, const struct drm_fpga_vga_buffer *buffer)
{
	munmap(map, buffer->size);
	CHECK(!drmIoctl(vgactl_fd(vga), DRM_IOCTL_GEM_CLOSE,
			&(struct drm_gem_close){ .handle = buffer->handle }));
}

void put_committed(const struct image *picture, int slot, int dx, int dy, bool shadow)
{
	uint32_t palette[FPGA_VGA_PALETTE_SIZE];
	struct drm_fpga_vga_sprite2 sprite;
	struct drm_fpga_vga_effects *effects = &sprite.effects;
	struct drm_fpga_vga_buffer buffer;
	uint8_t *map = map_committed(slot, &sprite, palette, &buffer);

	if (!map)
		return;
	sprite.base.x += dx;
	sprite.base.y += dy;
	if (shadow) {
		effects->tint = (effects->flags & FPGA_VGA_EFFECT_TINTED ? effects->tint : ~0U) &
				0xff000000;
		effects->flags = FPGA_VGA_EFFECT_TINTED;
	}
	rule_sprite_with(picture, &sprite.base, effects, map, palette);
	unmap_committed(map, &buffer);
}

struct vgactl_sprite_effects effects_of(int slot)
{
	struct vgactl_sprite_effects effects;

	OK(vgactl_sprite_get_effects(vga, slot, &effects));
	return effects;
}
