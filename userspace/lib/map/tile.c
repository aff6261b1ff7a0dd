// SPDX-License-Identifier: MIT
/* Finds the tile in a cell, and the place where it is drawn. */
#include "map.h"

const struct tile *vgl_map_tile(const struct vgactl_map *map, uint32_t cell)
{
	uint32_t id = VGACTL_TILE_ID(cell);
	int low = 0, high = map->tileset_count;
	const struct tileset *tileset;

	/* It is in the last tileset that starts at or before it. */
	while (low < high) {
		int middle = (low + high) / 2;

		if (map->tilesets[middle]->first_id > id)
			high = middle;
		else
			low = middle + 1;
	}
	if (!low)
		return NULL;
	tileset = map->tilesets[low - 1];
	id -= tileset->first_id;
	return id < tileset->count && tileset->tiles[id].shown ? &tileset->tiles[id] : NULL;
}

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

const struct tile *vgl_cell_piece(const struct vgactl_map *map, const struct layer *layer,
				  int column, int row, struct piece *piece)
{
	uint32_t cell = layer_cell(layer, column, row);
	const struct tile *tile = cell ? vgl_map_tile(map, cell) : NULL;

	if (!tile)
		return NULL;
	*piece = vgl_tile_piece(map, tile, cell);
	piece->x += layer->info.offset_x + column * map->info.tile_width;
	piece->y += layer->info.offset_y + row * map->info.tile_height;
	piece->tint = layer->tint;
	return tile;
}
