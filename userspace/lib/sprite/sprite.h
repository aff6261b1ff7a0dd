/* SPDX-License-Identifier: MIT */
#ifndef VGL_SPRITE_H
#define VGL_SPRITE_H

#include "device/device.h"

/*
 * What the library keeps in a sprite's tag, where the next program finds it. Shared sprites
 * outlive an upgrade of the library, so these bits keep their meanings.
 */
#define TAG_KEY 0x00ffffffULL /* the user's key, as 0xrrggbb */
#define TAG_KEYED (1ULL << 24)
#define TAG_IMAGE (1ULL << 25) /* a copy of an image, which nobody draws on */
#define TAG_MASKED (1ULL << 26) /* the buffer ends with a bitmap of the keyed pixels */
#define TAG_FORMAT_CHOSEN (1ULL << 27) /* the user chose the format */
#define TAG_GRID (1ULL << 28) /* the source rectangle is one cell of a sheet */
#define TAG_HASH_SHIFT 32 /* the upper half is a hash of the image's bytes */

/* Reads slots from the driver into @array. */
int vgl_sprites_read(struct vgactl *vga, int first, int count, uint32_t flags,
		     struct drm_fpga_vga_sprite *array);

/* Returns a slot, after reading it from the driver if another program may have changed it. */
struct slot *vgl_slot_read(struct vgactl *vga, int index);
/* Like vgl_slot_read(), but fails if the slot is private to another program. */
struct slot *vgl_slot_get(struct vgactl *vga, int index);
/* Like vgl_slot_get(), but also fails if the slot has no image. */
struct slot *vgl_slot_with_image(struct vgactl *vga, int index);

/* Gives a slot new pixels, and claims it if it is free. Takes over a reference to the buffer. */
void vgl_slot_set_pixels(struct vgactl *vga, struct slot *slot, struct buffer *buffer,
			 const struct drm_fpga_vga_surface *layout, vgactl_color key, uint64_t tag);
void vgl_slot_show_whole(struct vgactl *vga, struct slot *slot);

/* Opens the buffer of a slot's committed image. Mapping it fails if it is under @size bytes. */
struct buffer *vgl_slot_open(struct vgactl *vga, int index, size_t size,
			     struct drm_fpga_vga_sprite *state);

/* The part of the screen that a sprite covers; false if there is none. */
bool vgl_sprite_extent(const struct vgactl *vga, const struct drm_fpga_vga_sprite *sprite,
		       struct box *box);

/* drop.c: fills in sprites->optional, the most important first, and returns its length. */
unsigned int vgl_list_optional(struct sprites *sprites);
/*
 * Notes which of those the driver has dropped, and returns how many. Each gets a pending change,
 * so that the next commit tries to show it again.
 */
int vgl_mark_dropped(struct vgactl *vga, unsigned int optional_count);

static inline void slot_change(struct vgactl *vga, struct slot *slot, uint32_t change)
{
	if (!slot->state.change)
		vga->sprites.changed[vga->sprites.changed_count++] = slot->state.slot;
	slot->state.change |= change;
}

/* Whether slot->state is current, so that the driver need not be asked. */
static inline bool slot_is_known(const struct slot *slot)
{
	return slot->state.owner == FPGA_VGA_OWNER_PRIVATE || slot->state.change;
}

static inline vgactl_color sprite_pixel_key(const struct drm_fpga_vga_sprite *sprite)
{
	return sprite->flags & FPGA_VGA_SPRITE_KEYED ? VGACTL_PIXEL(sprite->key) : VGACTL_NONE;
}

static inline void sprite_set_flags(struct drm_fpga_vga_sprite *sprite, uint32_t flags, bool on)
{
	sprite->flags = on ? sprite->flags | flags : sprite->flags & ~flags;
}

static inline void sprite_set_pixel_key(struct drm_fpga_vga_sprite *sprite, vgactl_color key)
{
	sprite_set_flags(sprite, FPGA_VGA_SPRITE_KEYED, key != VGACTL_NONE);
	sprite->key = key & RGB_MASK;
}

#endif
