// SPDX-License-Identifier: MIT
/* Where everything in a map goes: finds the pieces that make up an area. */
#include <math.h>

#include "map.h"

struct piece vgl_tile_piece(const struct vgactl_map *map, const struct tile *tile, uint32_t cell)
{
	const struct tileset *tileset = tile->tileset;
	int width = tile->region.width, height = tile->region.height;
	int x = tileset->offset_x, y = tileset->offset_y;
	bool turned = cell & VGACTL_TILE_FLIP_DIAGONAL;

	if (unlikely(tileset->fits_grid)) {
		x = x * map->info.tile_width / width;
		y = y * map->info.tile_height / height;
		width = map->info.tile_width;
		height = map->info.tile_height;
	}
	/* A tile of any size stands on the bottom left of its cell. */
	return (struct piece){
		.region = tile->shown,
		.x = x,
		.y = y + map->info.tile_height - (turned ? width : height),
		.width = turned ? height : width,
		.height = turned ? width : height,
		.flips = cell & TILE_FLIPS,
		.tint = NO_TINT,
	};
}

static bool touches(const struct box *area, const struct piece *piece)
{
	return piece->x < area->right && piece->x + piece->width > area->left &&
	       piece->y < area->bottom && piece->y + piece->height > area->top;
}

static void walk_cell(const struct vgactl_map *map, const struct layer *layer, int column, int row,
		      struct walk *walk)
{
	const struct vgactl_rect *cells = &layer->info.cells;
	uint32_t cell = layer->cells[(row - cells->y) * cells->width + (column - cells->x)];
	const struct tile *tile = cell ? vgl_map_tile(map, cell) : NULL;
	struct piece piece;

	if (!tile)
		return;
	piece = vgl_tile_piece(map, tile, cell);
	piece.x += layer->info.offset_x + column * map->info.tile_width;
	piece.y += layer->info.offset_y + row * map->info.tile_height;
	piece.tint = layer->tint;
	if (touches(&walk->area, &piece)) {
		walk->animated |= tile->frame_count > 1;
		walk->visit(walk, &piece);
	}
}

static void walk_tiles(const struct vgactl_map *map, const struct layer *layer, struct walk *walk)
{
	const struct vgactl_map_layer *info = &layer->info;
	const struct box *area = &walk->area, *reach = &layer->reach;
	int width = map->info.tile_width, height = map->info.tile_height;
	struct box range = {
		.left = floor_divide(area->left - info->offset_x - reach->right, width) + 1,
		.top = floor_divide(area->top - info->offset_y - reach->bottom, height) + 1,
		.right = floor_divide(area->right - 1 - info->offset_x - reach->left, width) + 1,
		.bottom = floor_divide(area->bottom - 1 - info->offset_y - reach->top, height) + 1,
	};

	box_intersect(&range, info->cells.x, info->cells.y, info->cells.width, info->cells.height);
	for (int y = 0; y < range.bottom - range.top; y++)
		for (int x = 0; x < range.right - range.left; x++)
			walk_cell(map, layer, map->leftward ? range.right - 1 - x : range.left + x,
				  map->upward ? range.bottom - 1 - y : range.top + y, walk);
}

static void walk_stamps(const struct layer *layer, struct walk *walk)
{
	for (int i = 0; i < layer->stamp_count; i++) {
		const struct stamp *stamp = &layer->stamps[i];
		struct piece piece;

		if (!touches(&walk->area, &stamp->piece))
			continue;
		piece = stamp->piece;
		piece.region = stamp->tile->shown;
		walk->animated |= stamp->tile->frame_count > 1;
		walk->visit(walk, &piece);
	}
}

static void walk_image(const struct layer *layer, struct walk *walk)
{
	const struct region *image = &layer->image;
	const struct box *area = &walk->area;
	struct piece piece = { image, 0, 0, image->width, image->height, 0, layer->tint };
	int left = layer->info.offset_x, top = layer->info.offset_y;
	int right = layer->repeat_x ? area->right : left + 1;
	int bottom = layer->repeat_y ? area->bottom : top + 1;

	if (layer->repeat_x)
		left += floor_divide(area->left - left, image->width) * image->width;
	if (layer->repeat_y)
		top += floor_divide(area->top - top, image->height) * image->height;
	for (piece.y = top; piece.y < bottom; piece.y += image->height)
		for (piece.x = left; piece.x < right; piece.x += image->width)
			if (touches(area, &piece))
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
