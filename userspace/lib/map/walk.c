// SPDX-License-Identifier: MIT
/* Where everything in a map goes: finds the pieces that make up an area. */
#include <math.h>

#include "map.h"

static void walk_piece(struct walk *walk, const struct tile *tile, const struct piece *piece)
{
	if (tile && piece_touches(piece, &walk->area)) {
		walk->animated |= tile->frame_count > 1;
		walk->visit(walk, piece);
	}
}

/* Walks, in the map's order, over the cells of @range that are in @one or @other. */
static void walk_cells(const struct vgactl_map *map, const struct layer *layer, struct walk *walk,
		       const struct box *range, const struct box *one, const struct box *other)
{
	for (int y = 0; y < range->bottom - range->top; y++) {
		int row = map->upward ? range->bottom - 1 - y : range->top + y;
		int count = range->right - range->left;

		if (!box_contains(one, one->left, row) && !box_contains(other, other->left, row))
			continue;
		for (int x = 0; x < count; x++) {
			int column = map->leftward ? range->right - 1 - x : range->left + x;
			struct piece piece;

			if (box_contains(one, column, row) || box_contains(other, column, row))
				walk_piece(walk, vgl_cell_piece(map, layer, column, row, &piece),
					   &piece);
		}
	}
}

static void walk_tiles(const struct vgactl_map *map, const struct layer *layer, struct walk *walk)
{
	const struct vgactl_map_layer *info = &layer->info;
	struct box area = box_moved(walk->area, -info->offset_x, -info->offset_y);
	struct box under = cells_under(map, &area), range = under;
	struct box overhanging = vgl_find_overhangs(map, layer, &area, &under);

	box_include(&range, overhanging);
	box_intersect(&range, info->cells.x, info->cells.y, info->cells.width, info->cells.height);
	walk_cells(map, layer, walk, &range, &under, &overhanging);
}

static void walk_stamp(struct walk *walk, const struct stamp *stamp)
{
	struct piece piece = stamp->piece;

	if (stamp->tile) {
		piece.region = stamp->tile->shown;
		walk->animated |= stamp->tile->frame_count > 1;
	}
	walk->visit(walk, &piece);
}

static void walk_stamps(const struct layer *layer, struct walk *walk)
{
	struct found_stamps found;

	if (vgl_find_stamps(layer, &walk->area, &found)) {
		for (int i = 0; i < found.count; i++)
			walk_stamp(walk, found.stamps[i]);
		return;
	}
	/* If too many stamps touch the area to list, scanning all of them costs little more. */
	for (int i = 0; i < layer->stamp_count; i++)
		if (piece_touches(&layer->stamps[i].piece, &walk->area))
			walk_stamp(walk, &layer->stamps[i]);
}

static void walk_image(const struct layer *layer, struct walk *walk)
{
	const struct region *image = &layer->image;
	const struct box *area = &walk->area;
	struct piece piece = { image,	     0,		  0,   image->width, image->height,
			       layer->flags, layer->tint, NULL };
	int left = layer->info.offset_x, top = layer->info.offset_y;
	int right = layer->repeat_x ? area->right : left + 1;
	int bottom = layer->repeat_y ? area->bottom : top + 1;

	if (layer->repeat_x)
		left += floor_divide(area->left - left, image->width) * image->width;
	if (layer->repeat_y)
		top += floor_divide(area->top - top, image->height) * image->height;
	for (piece.y = top; piece.y < bottom; piece.y += image->height)
		for (piece.x = left; piece.x < right; piece.x += image->width)
			if (piece_touches(&piece, area))
				walk->visit(walk, &piece);
}

void vgl_map_walk(const struct vgactl_map *map, int first, int end, struct walk *walk)
{
	for (int i = first; i < end; i++) {
		const struct layer *layer = map->layers[i];

		if (!layer->shown)
			continue;
		if (layer->cells)
			walk_tiles(map, layer, walk);
		else if (layer->image.image)
			walk_image(layer, walk);
		else
			walk_stamps(layer, walk);
	}
}

/* As in Tiled, no layer is shifted while the view's centre is on the parallax origin. */
static int with_parallax(int start, int size, double origin, double factor)
{
	double shifted = start - (1 - factor) * (start + size / 2.0 - origin);
	const double limit = 4.0 * VGACTL_MAP_MAX_POSITION;

	/* The small addition keeps a factor such as 0.1 from falling just short of a pixel. */
	return floor(MIN(MAX(shifted, -limit), limit) + 1e-6);
}

struct vgactl_point vgl_layer_view(const struct vgactl_map *map, const struct layer *layer,
				   const struct vgactl_rect *view)
{
	return (struct vgactl_point){
		with_parallax(view->x, view->width, map->origin_x, layer->info.parallax_x),
		with_parallax(view->y, view->height, map->origin_y, layer->info.parallax_y),
	};
}
