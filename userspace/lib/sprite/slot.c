// SPDX-License-Identifier: MIT
/* The table of sprite slots, and who owns them. */
#include "page.h"
#include "sprite.h"

/* Each retry means that another program took a slot after we had seen that it was free. */
#define RESERVE_TRIES 64

int vgl_check_slot(const struct vgactl *vga, int index)
{
	if (vgl_need_scene(vga))
		return -1;
	if (!vga->sprites.count)
		return vgl_fail(EOPNOTSUPP, "this controller has no sprites");
	if ((unsigned int)index >= vga->sprites.count)
		return vgl_fail(EINVAL, "sprite %d: the slots are 0 to %u", index,
				vga->sprites.count - 1);
	return 0;
}

struct slot *vgl_slot_read(struct vgactl *vga, int index)
{
	struct slot *slot;

	if (vgl_check_slot(vga, index))
		return NULL;
	slot = &vga->sprites.slots[index];
	if (!slot_is_known(slot) && vgl_slot_reload(vga, index))
		return NULL;
	return slot;
}

struct slot *vgl_slot_get(struct vgactl *vga, int index)
{
	struct slot *slot = vgl_slot_read(vga, index);

	if (slot && slot->state.owner == FPGA_VGA_OWNER_OTHER) {
		vgl_set_error(EBUSY, "sprite %d is private to another program", index);
		return NULL;
	}
	return slot;
}

struct slot *vgl_slot_with_image(struct vgactl *vga, int index)
{
	struct slot *slot = vgl_slot_get(vga, index);

	if (slot && !slot->state.image.format) {
		vgl_set_error(ENXIO, "sprite %d has no image: load one first", index);
		return NULL;
	}
	return slot;
}

struct slot *vgl_slot_in_use(struct vgactl *vga, int index)
{
	struct slot *slot = vgl_slot_get(vga, index);

	if (slot && slot->state.owner == FPGA_VGA_OWNER_FREE) {
		vgl_set_error(ENXIO, "sprite %d is free: load an image first", index);
		return NULL;
	}
	return slot;
}

static struct drm_fpga_vga_sprite empty_sprite(int index, uint16_t owner, uint32_t change)
{
	return (struct drm_fpga_vga_sprite){
		.slot = index,
		.owner = owner,
		.change = change,
		.scale = 1,
		.repeat_x = 1,
		.repeat_y = 1,
	};
}

void vgl_slot_set_pixels(struct vgactl *vga, struct slot *slot, struct buffer *buffer,
			 const struct drm_fpga_vga_surface *layout, vgactl_color key, uint64_t tag)
{
	struct drm_fpga_vga_sprite *state = &slot->state;

	slot_change(vga, slot, FPGA_VGA_CHANGE_IMAGE | FPGA_VGA_CHANGE_KEY | FPGA_VGA_CHANGE_TAG);
	/* Send all attributes, in case the driver still has those of a sprite just freed. */
	if (state->owner == FPGA_VGA_OWNER_FREE)
		*state = empty_sprite(state->slot, FPGA_VGA_OWNER_PRIVATE,
				      FPGA_VGA_CHANGE_ALL | FPGA_VGA_CHANGE_EFFECTS);

	slot_set_buffer(slot, buffer);
	state->image = *layout;
	state->image.handle = buffer->handle;
	state->tag = tag;
	buffer->size = MAX(buffer->size, sprite_stored_size(state));
	buffer->identity = sprite_identity(state);
	sprite_set_pixel_key(state, key);
}

void vgl_slot_set_source(struct vgactl *vga, struct slot *slot, struct vgactl_rect source,
			 bool framed)
{
	struct drm_fpga_vga_sprite *sprite = &slot->state;

	slot_set_source(vga, slot, source);
	slot_change(vga, slot, FPGA_VGA_CHANGE_TAG);
	sprite->tag = framed ? sprite->tag | TAG_GRID : sprite->tag & ~TAG_GRID;
}

void vgl_slot_show_whole(struct vgactl *vga, struct slot *slot)
{
	const struct drm_fpga_vga_surface *image = &slot->state.image;

	vgl_slot_set_source(vga, slot, (struct vgactl_rect){ 0, 0, image->width, image->height },
			    false);
}

int vgactl_sprite_free(struct vgactl *vga, int index)
{
	struct slot *slot = vgl_slot_get(vga, index);

	if (!slot)
		return -1;
	if (slot->state.owner == FPGA_VGA_OWNER_FREE)
		return 0;
	slot_change(vga, slot, FPGA_VGA_CHANGE_OWNER);
	vgl_buffer_put(slot->buffer);
	/* The pages stay until the commit, since the change may yet be discarded. */
	*slot = (struct slot){ .state = { .slot = index, .change = FPGA_VGA_CHANGE_OWNER },
			       .pages = slot->pages };
	return 0;
}

/* Returns the first of @count free slots in a row. */
static int find_free(struct vgactl *vga, int from, int count)
{
	const struct sprites *sprites = &vga->sprites;
	int run = 0;

	if (vgl_sprites_read(vga, 0, sprites->count, 0, sprites->array))
		return -1;
	for (int i = from; i < (int)sprites->count; i++) {
		bool taken = sprites->array[i].base.owner != FPGA_VGA_OWNER_FREE ||
			     sprites->slots[i].state.change;

		run = taken ? 0 : run + 1;
		if (run == count)
			return i + 1 - count;
	}
	return vgl_fail(EBUSY, "there are not %d free sprite slots in a row from slot %d", count,
			from);
}

static int claim(struct vgactl *vga, int first, int count)
{
	struct sprites *sprites = &vga->sprites;
	struct drm_fpga_vga_commit2 request = {
		.base.sprite_count = count,
		.base.sprites = (uintptr_t)sprites->moves,
		.sprite_stride = sizeof(*sprites->moves),
	};

	for (int i = 0; i < count; i++)
		sprites->moves[i] = empty_sprite(first + i, FPGA_VGA_OWNER_PRIVATE,
						 FPGA_VGA_CHANGE_OWNER | FPGA_VGA_CHANGE_IF_FREE);
	if (vgl_commit_ioctl(vga, &request))
		return vgl_fail_errno("cannot reserve sprite %d", first);
	for (int i = first; i < first + count; i++) {
		struct slot *slot = &sprites->slots[i];

		vgl_pages_free(vga, slot);
		vgl_buffer_put(slot->buffer);
		*slot = (struct slot){ .state = empty_sprite(i, FPGA_VGA_OWNER_PRIVATE, 0) };
	}
	return 0;
}

int vgactl_sprite_reserve(struct vgactl *vga, int from, int count)
{
	if (vgl_check_slot(vga, from))
		return -1;
	if (count < 1)
		return vgl_fail(EINVAL, "cannot reserve %d sprites", count);

	for (int tries = 0; tries < RESERVE_TRIES; tries++) {
		int first = find_free(vga, from, count);

		if (first < 0 || !claim(vga, first, count))
			return first;
		if (errno != EBUSY)
			break;
	}
	return -1;
}
