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
#define TAG_GRID \
	(1ULL << 28) /* the source rectangle is a cell of a grid, or a frame of the sheet */
#define TAG_SURFACE (1ULL << 29) /* a surface of some program's */
#define TAG_PAGE (1ULL << 30) /* a picture that the library has drawn: see page.h */
#define TAG_SHEET (1ULL << 31) /* the bytes before the image are a sheet's table */
#define TAG_INDEXES TAG_PAGE /* beside TAG_IMAGE: see vgactl_sprite_has_indexes() */
/* The upper half is a hash of an image's bytes, or the number of a surface or a page. */
#define TAG_HASH_SHIFT 32
#define TAG_IDENTITY (~0ULL << TAG_HASH_SHIFT | TAG_IMAGE | TAG_MASKED | TAG_SURFACE | TAG_SHEET)

#define PICTURE_FLAGS (FPGA_VGA_SPRITE_FLIP_X | FPGA_VGA_SPRITE_FLIP_Y | FPGA_VGA_SPRITE_KEYED)

/* tag.c: returns an upper half for a tag. */
uint64_t vgl_new_tag_number(struct vgactl *vga);

/* readback.c: reads slots into @array as the driver has them. */
int vgl_sprites_read(struct vgactl *vga, int first, int count, uint32_t flags,
		     struct drm_fpga_vga_sprite2 *array);
/* Replaces a slot's state with what is committed. */
int vgl_slot_reload(struct vgactl *vga, int index);
/* Does that for those slots from @first up to @end that another program may have changed. */
int vgl_slots_refresh(struct vgactl *vga, int first, int end);
/* Returns a reference to the buffer of a slot's image, pending or committed. */
struct buffer *vgl_slot_open(struct vgactl *vga, const struct slot *slot);
/* The same, but the slot keeps the reference, as slot->buffer. */
struct buffer *vgl_slot_pixels(struct vgactl *vga, struct slot *slot);

/* slot.c: fails unless the device has this slot. */
int vgl_check_slot(const struct vgactl *vga, int index);
/* Returns a slot, after reading it from the driver if another program may have changed it. */
struct slot *vgl_slot_read(struct vgactl *vga, int index);
/* Like vgl_slot_read(), but fails if the slot is private to another program. */
struct slot *vgl_slot_get(struct vgactl *vga, int index);
/* Like vgl_slot_get(), but also fails if the slot has no image. */
struct slot *vgl_slot_with_image(struct vgactl *vga, int index);
/* Like vgl_slot_get(), but also fails if the slot is free. */
struct slot *vgl_slot_in_use(struct vgactl *vga, int index);

/* Gives a slot new pixels, and claims it if it is free. Takes over a reference to the buffer. */
void vgl_slot_set_pixels(struct vgactl *vga, struct slot *slot, struct buffer *buffer,
			 const struct drm_fpga_vga_surface *layout, vgactl_color key, uint64_t tag);
/* With @framed, the rectangle is a cell or a frame. */
void vgl_slot_set_source(struct vgactl *vga, struct slot *slot, struct vgactl_rect source,
			 bool framed);
void vgl_slot_show_whole(struct vgactl *vga, struct slot *slot);

/* known_sheets.c: returns the table of a slot that has one, which belongs to the device. */
const struct vgactl_sheet *vgl_slot_table(struct vgactl *vga, const struct slot *slot);

/* sprite_image.c: stores a slot's image anew, with the table of @sheet, or with none for NULL. */
int vgl_slot_replace_table(struct vgactl *vga, struct slot *slot, const struct vgactl_sheet *sheet);

/* frames.c: returns the number of the cell or frame that a slot shows, or -1. */
int vgl_slot_frame(struct vgactl *vga, const struct slot *slot);

/* changes.c: gives a pending change to each sprite whose page is older than its surface. */
int vgl_changes_follow_drawing(struct vgactl *vga);
/* Puts the pending changes in @request, and sends the drawing of the pages that they need. */
int vgl_changes_list(struct vgactl *vga, struct drm_fpga_vga_commit2 *request);
/* Records that the listed changes are only tested. */
void vgl_changes_tested(struct vgactl *vga);
void vgl_changes_committed(struct vgactl *vga, const struct drm_fpga_vga_commit2 *request);

/* drop.c: fills in sprites->optional, the most important first, and returns its length. */
unsigned int vgl_list_optional(struct sprites *sprites);
/*
 * Notes which of those the driver has dropped, and returns how many. Each gets a pending change,
 * so that the next commit tries to show it again.
 */
int vgl_mark_dropped(struct vgactl *vga, unsigned int optional_count);

static inline struct slot *slot_in_use(struct vgactl *vga, int index)
{
	if (unlikely((unsigned int)index >= vga->sprites.count ||
		     vga->sprites.slots[index].state.owner != FPGA_VGA_OWNER_PRIVATE))
		return vgl_slot_in_use(vga, index);
	return &vga->sprites.slots[index];
}

/* Takes over a reference to @buffer, which may be NULL. */
static inline void slot_set_buffer(struct slot *slot, struct buffer *buffer)
{
	vgl_buffer_put(slot->buffer);
	slot->buffer = buffer;
}

static inline void slot_change(struct vgactl *vga, struct slot *slot, uint32_t change)
{
	if (!slot->state.change)
		vga->sprites.changed[vga->sprites.changed_count++] = slot->state.slot;
	slot->state.change |= change;
}

static inline void slot_set_source(struct vgactl *vga, struct slot *slot, struct vgactl_rect source)
{
	slot_change(vga, slot, FPGA_VGA_CHANGE_SOURCE);
	slot->state.src_x = source.x;
	slot->state.src_y = source.y;
	slot->state.src_width = source.width;
	slot->state.src_height = source.height;
}

/* Whether slot->state is current, so that the driver need not be asked. */
static inline bool slot_is_known(const struct slot *slot)
{
	return slot->state.owner == FPGA_VGA_OWNER_PRIVATE || slot->state.change;
}

static inline size_t mask_offset(const struct drm_fpga_vga_surface *layout)
{
	return layout->offset + (size_t)layout->pitch * layout->height;
}

/* The bytes of an image's buffer that are in use, with the mask that may follow the pixels. */
static inline size_t stored_size(const struct drm_fpga_vga_surface *layout, uint64_t tag)
{
	if (!(tag & TAG_IMAGE))
		return layout_size(layout);
	return mask_offset(layout) +
	       (tag & TAG_MASKED ? DIV_ROUND_UP((size_t)layout->width * layout->height, 64) * 8 :
				   0);
}

static inline bool has_table(const struct drm_fpga_vga_sprite *sprite)
{
	return (sprite->tag & (TAG_IMAGE | TAG_SHEET)) == (TAG_IMAGE | TAG_SHEET);
}

static inline size_t sprite_table_size(const struct drm_fpga_vga_sprite *sprite)
{
	return has_table(sprite) ? sprite->image.offset : 0;
}

static inline size_t sprite_stored_size(const struct drm_fpga_vga_sprite *sprite)
{
	return stored_size(&sprite->image, sprite->tag);
}

/* What tells a sprite's buffer from others. It is 0 if the library did not give it the image. */
static inline uint64_t sprite_identity(const struct drm_fpga_vga_sprite *sprite)
{
	return sprite->tag & (TAG_IMAGE | TAG_SURFACE) ? sprite->tag & TAG_IDENTITY : 0;
}

static inline bool buffer_holds(const struct buffer *buffer,
				const struct drm_fpga_vga_sprite *sprite)
{
	return buffer->identity && buffer->identity == sprite_identity(sprite) &&
	       buffer->size >= sprite_stored_size(sprite);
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
