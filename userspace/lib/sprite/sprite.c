// SPDX-License-Identifier: MIT
/* A sprite's attributes. Each call checks its arguments, so that a commit seldom fails. */
#include "sprite.h"

/* Returns the state of a slot in use, for the caller to make this change to. */
static inline struct drm_fpga_vga_sprite *edit(struct vgactl *vga, int index, uint32_t change)
{
	struct slot *slot = slot_in_use(vga, index);

	if (!slot)
		return NULL;
	slot_change(vga, slot, change);
	return &slot->state;
}

int vgactl_sprite_move(struct vgactl *vga, int slot, int x, int y)
{
	struct drm_fpga_vga_sprite *sprite = edit(vga, slot, FPGA_VGA_CHANGE_POSITION);

	if (!sprite)
		return -1;
	sprite->x = x;
	sprite->y = y;
	return 0;
}

int vgactl_sprite_show(struct vgactl *vga, int index, bool visible)
{
	struct slot *slot = visible ? vgl_slot_with_image(vga, index) : slot_in_use(vga, index);

	if (!slot)
		return -1;
	slot_change(vga, slot, FPGA_VGA_CHANGE_VISIBLE);
	sprite_set_flags(&slot->state, FPGA_VGA_SPRITE_VISIBLE, visible);
	return 0;
}

int vgactl_sprite_set_shared(struct vgactl *vga, int slot, bool shared)
{
	struct drm_fpga_vga_sprite *sprite = edit(vga, slot, FPGA_VGA_CHANGE_OWNER);

	if (!sprite)
		return -1;
	sprite->owner = shared ? FPGA_VGA_OWNER_SHARED : FPGA_VGA_OWNER_PRIVATE;
	return 0;
}

int vgactl_sprite_set_flip(struct vgactl *vga, int slot, unsigned int flip)
{
	struct drm_fpga_vga_sprite *sprite;

	if (flip & ~(VGACTL_FLIP_X | VGACTL_FLIP_Y))
		return vgl_fail(EINVAL, "unknown flags 0x%x", flip);
	sprite = edit(vga, slot, FPGA_VGA_CHANGE_FLIP);
	if (!sprite)
		return -1;
	sprite_set_flags(sprite, FPGA_VGA_SPRITE_FLIP_X, flip & VGACTL_FLIP_X);
	sprite_set_flags(sprite, FPGA_VGA_SPRITE_FLIP_Y, flip & VGACTL_FLIP_Y);
	return 0;
}

int vgactl_sprite_set_scale(struct vgactl *vga, int slot, int scale)
{
	struct drm_fpga_vga_sprite *sprite;

	if (scale < 1 || scale > FPGA_VGA_MAX_SCALE)
		return vgl_fail(EINVAL, "sprite %d: scale %d is not from 1 to %d", slot, scale,
				FPGA_VGA_MAX_SCALE);
	sprite = edit(vga, slot, FPGA_VGA_CHANGE_SCALE);
	if (!sprite)
		return -1;
	sprite->scale = scale;
	return 0;
}

int vgactl_sprite_set_repeat(struct vgactl *vga, int slot, int columns, int rows)
{
	struct drm_fpga_vga_sprite *sprite;

	if (MIN(columns, rows) < 1 || MAX(columns, rows) > FPGA_VGA_MAX_REPEAT)
		return vgl_fail(EINVAL, "sprite %d: repeat %dx%d is not from 1 to %d each way",
				slot, columns, rows, FPGA_VGA_MAX_REPEAT);
	sprite = edit(vga, slot, FPGA_VGA_CHANGE_REPEAT);
	if (!sprite)
		return -1;
	sprite->repeat_x = columns;
	sprite->repeat_y = rows;
	return 0;
}

static int set_clip(struct vgactl *vga, int slot, struct vgactl_rect clip, bool clipped)
{
	struct drm_fpga_vga_sprite *sprite = edit(vga, slot, FPGA_VGA_CHANGE_CLIP);

	if (!sprite)
		return -1;
	sprite_set_flags(sprite, FPGA_VGA_SPRITE_CLIPPED, clipped);
	sprite->clip_x = clip.x;
	sprite->clip_y = clip.y;
	sprite->clip_width = MAX(clip.width, 0);
	sprite->clip_height = MAX(clip.height, 0);
	return 0;
}

int vgactl_sprite_set_clip(struct vgactl *vga, int slot, int x, int y, int width, int height)
{
	return set_clip(vga, slot, (struct vgactl_rect){ x, y, width, height }, true);
}

int vgactl_sprite_reset_clip(struct vgactl *vga, int slot)
{
	return set_clip(vga, slot, (struct vgactl_rect){ 0 }, false);
}

int vgactl_sprite_set_priority(struct vgactl *vga, int index, int32_t priority)
{
	struct slot *slot = slot_in_use(vga, index);

	if (!slot)
		return -1;
	slot->priority = priority;
	return 0;
}

/* The key as the user gave it, and not the value that stands for an image's own transparency. */
static vgactl_color key_of(const struct drm_fpga_vga_sprite *sprite)
{
	if (sprite->tag & TAG_IMAGE)
		return sprite->tag & TAG_KEYED ? sprite->tag & TAG_KEY : VGACTL_NONE;
	if (!(sprite->flags & FPGA_VGA_SPRITE_KEYED))
		return VGACTL_NONE;
	return sprite->image.format == DRM_FORMAT_C8 ? VGACTL_INDEX(sprite->key) :
						       rgb565_widen(sprite->key);
}

int vgactl_sprite_get(struct vgactl *vga, int index, struct vgactl_sprite_info *info)
{
	const struct slot *slot = vgl_slot_read(vga, index);
	const struct drm_fpga_vga_sprite *sprite;

	if (!slot)
		return -1;
	sprite = &slot->state;
	*info = (struct vgactl_sprite_info){
		.owner = sprite->owner,
		.format = vgl_format_from_fourcc(sprite->image.format),
		.image_width = sprite->image.width,
		.image_height = sprite->image.height,
		.x = sprite->x,
		.y = sprite->y,
		.source = { sprite->src_x, sprite->src_y, sprite->src_width, sprite->src_height },
		.frame = vgl_slot_frame(vga, slot),
		.key = key_of(sprite),
		.flip = (sprite->flags & FPGA_VGA_SPRITE_FLIP_X ? VGACTL_FLIP_X : 0) |
			(sprite->flags & FPGA_VGA_SPRITE_FLIP_Y ? VGACTL_FLIP_Y : 0),
		.scale = sprite->scale,
		.columns = sprite->repeat_x,
		.rows = sprite->repeat_y,
		.clip = { sprite->clip_x, sprite->clip_y, MIN(sprite->clip_width, INT32_MAX),
			  MIN(sprite->clip_height, INT32_MAX) },
		.clipped = sprite->flags & FPGA_VGA_SPRITE_CLIPPED,
		.visible = sprite->flags & FPGA_VGA_SPRITE_VISIBLE,
		.dropped = slot->dropped,
	};
	return 0;
}
