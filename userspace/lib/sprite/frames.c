// SPDX-License-Identifier: MIT
/*
 * Chooses the part of its image that a sprite shows: a rectangle, a cell, or a frame of a sheet.
 *
 * A plain grid has no margin, spacing or area. Its cells follow from the size of the source
 * rectangle, so it needs no table, and works on surfaces too.
 */
#include <string.h>

#include "sheet/sheet.h"
#include "sprite.h"

static bool has_frames(const struct drm_fpga_vga_sprite *sprite)
{
	return (sprite->tag & TAG_GRID) && sprite->src_width && sprite->src_height;
}

static int check_source(const struct drm_fpga_vga_sprite *sprite, struct vgactl_rect source)
{
	int width = sprite->image.width, height = sprite->image.height;

	if (!rect_is_inside(source, width, height))
		return vgl_fail(EINVAL, "sprite %d: %dx%d at %d,%d is not inside its %dx%d image",
				sprite->slot, source.width, source.height, source.x, source.y,
				width, height);
	return 0;
}

int vgactl_sprite_set_source(struct vgactl *vga, int index, int x, int y, int width, int height)
{
	struct slot *slot = vgl_slot_with_image(vga, index);
	struct vgactl_rect source = { x, y, width, height };

	if (!slot || check_source(&slot->state, source))
		return -1;
	vgl_slot_set_source(vga, slot, source, false);
	return 0;
}

static int check_frame(int index, int frame, int count)
{
	if (frame < 0 || frame >= count)
		return vgl_fail(EINVAL, "sprite %d: frame %d is not from 0 to %d", index, frame,
				count - 1);
	return 0;
}

/* Moves @cell, which has the size of a plain grid's cells, to one of them. */
static int find_cell(const struct drm_fpga_vga_sprite *sprite, int frame, struct vgactl_rect *cell)
{
	int columns = sprite->image.width / cell->width;

	if (check_frame(sprite->slot, frame, columns * (sprite->image.height / cell->height)))
		return -1;
	cell->x = frame % columns * cell->width;
	cell->y = frame / columns * cell->height;
	return 0;
}

static int find_frame(int index, const struct vgactl_sheet *sheet, int frame,
		      struct vgactl_rect *source)
{
	if (!sheet || check_frame(index, frame, sheet_count(sheet, SHEET_FRAMES)))
		return -1;
	*source = sheet_frames(sheet)[frame].source;
	return 0;
}

static int set_plain_grid(struct vgactl *vga, struct slot *slot, struct vgactl_rect cell, int frame)
{
	if (check_source(&slot->state, cell) || find_cell(&slot->state, frame, &cell) ||
	    (has_table(&slot->state) && vgl_slot_replace_table(vga, slot, NULL)))
		return -1;
	vgl_slot_set_source(vga, slot, cell, true);
	return 0;
}

int vgactl_sprite_set_cells(struct vgactl *vga, int index, const struct vgactl_grid *grid,
			    int frame)
{
	const struct vgactl_grid plain = { .width = grid->width, .height = grid->height };
	struct vgactl_rect cell = { 0, 0, grid->width, grid->height };
	struct slot *slot = vgl_slot_with_image(vga, index);
	struct vgactl_sheet *sheet;
	int ret;

	if (!slot)
		return -1;
	if (!memcmp(grid, &plain, sizeof(plain)))
		return set_plain_grid(vga, slot, cell, frame);
	if (!(slot->state.tag & TAG_IMAGE))
		return vgl_fail(
			EINVAL,
			"sprite %d shows a surface, whose grid can have no margin, spacing or area",
			index);

	sheet = vgl_sheet_of_cells(grid, slot->state.image.width, slot->state.image.height);
	if (!sheet)
		return vgl_fail(errno, "sprite %d: %s", index, vgactl_error());
	ret = find_frame(index, sheet, frame, &cell) ?: vgl_slot_replace_table(vga, slot, sheet);
	if (!ret)
		vgl_slot_set_source(vga, slot, cell, true);
	vgactl_sheet_free(sheet);
	return ret;
}

int vgactl_sprite_set_grid(struct vgactl *vga, int slot, int width, int height)
{
	return vgactl_sprite_set_cells(
		vga, slot, &(struct vgactl_grid){ .width = width, .height = height }, 0);
}

static int set_frame(struct vgactl *vga, struct slot *slot, int frame)
{
	struct drm_fpga_vga_sprite *sprite = &slot->state;
	struct vgactl_rect source = { 0, 0, sprite->src_width, sprite->src_height };

	if (!has_frames(sprite))
		return vgl_fail(EINVAL, "sprite %d has no grid to take a frame from", sprite->slot);
	if (unlikely(has_table(sprite)) ?
		    find_frame(sprite->slot, vgl_slot_table(vga, slot), frame, &source) :
		    find_cell(sprite, frame, &source))
		return -1;
	slot_set_source(vga, slot, source);
	return 0;
}

int vgactl_sprite_set_frame(struct vgactl *vga, int index, int frame)
{
	struct slot *slot = vgl_slot_with_image(vga, index);

	return slot ? set_frame(vga, slot, frame) : -1;
}

int vgl_slot_frame(struct vgactl *vga, const struct slot *slot)
{
	const struct drm_fpga_vga_sprite *sprite = &slot->state;
	const struct vgactl_sheet *sheet;

	if (!has_frames(sprite))
		return -1;
	if (!has_table(sprite))
		return sprite->src_y / sprite->src_height *
			       (sprite->image.width / sprite->src_width) +
		       sprite->src_x / sprite->src_width;

	/* A damaged table does not keep the slot's other attributes from being read. */
	sheet = vgl_slot_table(vga, slot);
	for (int i = 0; sheet && i < sheet_count(sheet, SHEET_FRAMES); i++)
		if (sheet_frames(sheet)[i].source.x == sprite->src_x &&
		    sheet_frames(sheet)[i].source.y == sprite->src_y)
			return i;
	return -1;
}

static const struct vgactl_sheet *sheet_of(struct vgactl *vga, const struct slot *slot)
{
	if (slot && !(has_frames(&slot->state) && has_table(&slot->state))) {
		vgl_set_error(ENOENT, "sprite %d has no sheet", slot->state.slot);
		return NULL;
	}
	return slot ? vgl_slot_table(vga, slot) : NULL;
}

const struct vgactl_sheet *vgactl_sprite_get_sheet(struct vgactl *vga, int slot)
{
	return sheet_of(vga, vgl_slot_with_image(vga, slot));
}

int vgactl_sprite_animate(struct vgactl *vga, int index, const char *name, uint64_t milliseconds)
{
	struct slot *slot = vgl_slot_with_image(vga, index);
	const struct vgactl_sheet *sheet = sheet_of(vga, slot);
	struct vgactl_sheet_animation info;
	int animation, frame;

	if (!sheet)
		return -1;
	animation = vgactl_sheet_find_animation(sheet, name);
	frame = animation < 0 ? -1 : vgactl_sheet_frame_at(sheet, animation, milliseconds);
	if (frame < 0 || vgactl_sheet_get_animation(sheet, animation, &info))
		return vgl_fail(errno, "sprite %d: %s", index, vgactl_error());
	if (set_frame(vga, slot, frame))
		return -1;
	return !info.duration || milliseconds < info.duration;
}
