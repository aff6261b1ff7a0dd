// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "plane.h"
#include "sprite/sprite.h"

static int wrap(int number, int size)
{
	return number - floor_divide(number, size) * size;
}

static int ring_width(const struct stage *stage)
{
	return stage->columns * stage->atlas.width;
}

static int ring_height(const struct stage *stage)
{
	return stage->rows * stage->atlas.height;
}

int vgl_plane_init(struct plane *plane, const struct stage *stage)
{
	for (int i = 0; i < 2; i++) {
		plane->rings[i].blocks =
			vgl_alloc(stage->columns * stage->rows, sizeof(struct block));
		if (!plane->rings[i].blocks)
			return -1;
	}
	plane->surface = vgactl_surface_new(stage->vga, ring_width(stage), 2 * ring_height(stage),
					    stage->format);
	if (!plane->surface)
		return -1;
	if (stage->format == VGACTL_FORMAT_RGB565)
		return vgactl_surface_set_key(plane->surface, VGACTL_PIXEL(ATLAS_KEY));
	return 0;
}

void vgl_plane_release(struct plane *plane)
{
	vgactl_surface_free(plane->surface);
	free(plane->rings[0].blocks);
	free(plane->rings[1].blocks);
}

/* Blocks start where the lead layer's cells do, so that each holds just one of its tiles. */
static struct vgactl_point origin_of(const struct plane *plane, const struct stage *stage)
{
	if (!plane->lead)
		return (struct vgactl_point){ 0 };
	return (struct vgactl_point){ wrap(plane->lead->info.offset_x, stage->atlas.width),
				      wrap(plane->lead->info.offset_y, stage->atlas.height) };
}

static void mark_stale(struct plane *plane, const struct stage *stage, const struct box *area)
{
	struct vgactl_point origin = origin_of(plane, stage);
	int width = stage->atlas.width, height = stage->atlas.height;

	for (struct ring *ring = plane->rings; ring < plane->rings + 2; ring++) {
		const struct box *range = &ring->range;
		struct box box = { range->left * width, range->top * height, range->right * width,
				   range->bottom * height };

		if (!box_intersect(&box, (int64_t)area->left - origin.x,
				   (int64_t)area->top - origin.y, (int64_t)area->right - area->left,
				   (int64_t)area->bottom - area->top))
			continue;
		ring->stale = true;
		for (int row = floor_divide(box.top, height); row * height < box.bottom; row++) {
			struct block *blocks =
				&ring->blocks[wrap(row, stage->rows) * stage->columns];
			int column = floor_divide(box.left, width);

			for (int x = wrap(column, stage->columns); column * width < box.right;
			     column++, x = x + 1 < stage->columns ? x + 1 : 0)
				blocks[x].stale = true;
		}
	}
}

/* Marks as stale the blocks of both rings that the map's latest changes touch. */
static void follow_changes(struct plane *plane, const struct stage *stage)
{
	const struct vgactl_map *map = stage->atlas.map;

	if (map->revision - plane->revision > CHANGES_KEPT) {
		mark_stale(plane, stage, &EVERYWHERE);
		plane->revision = map->revision;
	}
	for (; plane->revision != map->revision; plane->revision++) {
		const struct change *change = &map->changes[plane->revision % CHANGES_KEPT];

		if (change->layer >= plane->stack.first && change->layer < plane->stack.end)
			mark_stale(plane, stage, &change->area);
	}
}

/* Brings a block, at @to in the surface, up to date with the map at @from. */
static int draw_block(const struct plane *plane, struct atlas *atlas, struct block *block,
		      struct vgactl_point to, struct vgactl_point from)
{
	uint64_t signature =
		vgl_atlas_signature(atlas, &plane->stack, from.x, from.y, &block->animated);
	struct vgactl_point place;

	block->stale = false;
	if (signature == block->signature)
		return 0;
	block->signature = signature;
	if (vgl_atlas_find(atlas, &plane->stack, from.x, from.y, signature, &place))
		return -1;
	return vgactl_copy(plane->surface, to.x, to.y, atlas->surface, place.x, place.y,
			   atlas->width, atlas->height, 0);
}

/* Makes ring @index hold the range and tick of @wanted. */
static int draw_ring(struct plane *plane, struct stage *stage, int index, struct ring wanted)
{
	struct ring *ring = &plane->rings[index];
	const struct box *range = &wanted.range;
	const struct box kept = ring->range;
	struct vgactl_point origin = origin_of(plane, stage), to, from;
	int first_x = wrap(range->left, stage->columns), y = wrap(range->top, stage->rows);
	struct atlas *atlas = &stage->atlas;
	bool ticked = ring->tick != wanted.tick;

	for (int row = range->top; row < range->bottom; row++) {
		to.y = index * ring_height(stage) + y * atlas->height;
		from.y = origin.y + row * atlas->height;
		for (int column = range->left, x = first_x; column < range->right; column++) {
			struct block *block = &ring->blocks[y * stage->columns + x];

			if (!box_contains(&kept, column, row) || block->stale ||
			    (ticked && block->animated)) {
				to.x = x * atlas->width;
				from.x = origin.x + column * atlas->width;
				if (draw_block(plane, atlas, block, to, from))
					return -1;
			}
			wanted.animated |= block->animated;
			x = x + 1 < stage->columns ? x + 1 : 0;
		}
		y = y + 1 < stage->rows ? y + 1 : 0;
	}
	wanted.blocks = ring->blocks;
	*ring = wanted;
	return 0;
}

static bool holds(const struct ring *ring, const struct ring *wanted)
{
	return !memcmp(&ring->range, &wanted->range, sizeof(ring->range)) && !ring->stale &&
	       (!ring->animated || ring->tick == wanted->tick);
}

static int show_ring(const struct plane *plane, const struct stage *stage, int index)
{
	return vgactl_sprite_set_source(stage->vga, plane->slot, 0, index * ring_height(stage),
					ring_width(stage), ring_height(stage));
}

/* The slot says which ring it shows, and whether that is committed, even after a discard. */
static int update_rings(struct plane *plane, struct stage *stage,
			const struct drm_fpga_vga_sprite *sprite, const struct ring *wanted)
{
	int index = sprite->src_y != 0;
	struct ring *ring;

	if (holds(&plane->rings[index], wanted))
		return 0;
	if (!(sprite->change & FPGA_VGA_CHANGE_SOURCE)) {
		index = !index;
		if (vgl_wait_shown(stage->vga))
			return -1;
	}
	if (!draw_ring(plane, stage, index, *wanted))
		return show_ring(plane, stage, index);

	ring = &plane->rings[index];
	ring->range = (struct box){ 0 };
	memset(ring->blocks, 0, stage->columns * stage->rows * sizeof(*ring->blocks));
	return -1;
}

static int set_up_sprite(const struct plane *plane, const struct stage *stage)
{
	struct vgactl *vga = stage->vga;

	if (vgactl_sprite_set_surface(vga, plane->slot, plane->surface) ||
	    vgactl_sprite_set_repeat(vga, plane->slot, 2, 2) ||
	    vgactl_sprite_set_scale(vga, plane->slot, stage->scale) ||
	    vgactl_sprite_set_priority(vga, plane->slot, VGACTL_PRIORITY_KEEP))
		return -1;
	return show_ring(plane, stage, 0);
}

/* @at is the view's top left, from the origin of the blocks. */
static int place_sprite(const struct plane *plane, const struct stage *stage,
			struct vgactl_point at)
{
	const struct vgactl_rect *view = &stage->view;
	int x = wrap(at.x, ring_width(stage)) * stage->scale;
	int y = wrap(at.y, ring_height(stage)) * stage->scale;

	if (vgactl_sprite_move(stage->vga, plane->slot, view->x - x, view->y - y) ||
	    vgactl_sprite_set_clip(stage->vga, plane->slot, x, y, view->width, view->height))
		return -1;
	return vgactl_sprite_show(stage->vga, plane->slot, true);
}

int vgl_plane_move(struct plane *plane, struct stage *stage, int x, int y)
{
	const struct vgactl_map *map = stage->atlas.map;
	const struct vgactl_rect view = { x, y, stage->width, stage->height };
	const struct slot *slot = vgl_slot_get(stage->vga, plane->slot);
	struct vgactl_point origin = origin_of(plane, stage), at = { 0 };
	struct ring wanted = { .tick = map->tick };
	bool shown = plane->stack.background;

	if (!slot || (!slot->state.image.format && set_up_sprite(plane, stage)))
		return -1;
	follow_changes(plane, stage);
	for (int i = plane->stack.first; i < plane->stack.end; i++)
		shown |= map->layers[i]->shown && layer_has_picture(map->layers[i]);
	if (!shown)
		return vgactl_sprite_show(stage->vga, plane->slot, false);

	if (plane->lead)
		at = vgl_layer_view(map, plane->lead, &view);
	at.x -= origin.x;
	at.y -= origin.y;
	wanted.range.left = floor_divide(at.x, stage->atlas.width);
	wanted.range.top = floor_divide(at.y, stage->atlas.height);
	wanted.range.right = wanted.range.left + stage->columns;
	wanted.range.bottom = wanted.range.top + stage->rows;
	if (update_rings(plane, stage, &slot->state, &wanted))
		return -1;
	return place_sprite(plane, stage, at);
}
