// SPDX-License-Identifier: MIT
/* Finds the tile in a cell, and the place where it is drawn. */
#include "map.h"

static inline const struct tileset *find_tileset(const struct vgactl_map *map, uint32_t id)
{
	int low = 0, high = map->tileset_count;

	/* It is in the last tileset that starts at or before it. */
	while (low < high) {
		int middle = (low + high) / 2;

		if (map->tilesets[middle]->first_id > id)
			high = middle;
		else
			low = middle + 1;
	}
	return low ? map->tilesets[low - 1] : NULL;
}

const struct tileset *vgl_map_tileset(const struct vgactl_map *map, uint32_t cell)
{
	return find_tileset(map, VGACTL_TILE_ID(cell));
}

const struct tile *vgl_map_tile(const struct vgactl_map *map, uint32_t cell)
{
	uint32_t id = VGACTL_TILE_ID(cell);
	const struct tileset *tileset = find_tileset(map, id);

	if (!tileset)
		return NULL;
	id -= tileset->first_id;
	return id < tileset->count && tileset->tiles[id].shown ? &tileset->tiles[id] : NULL;
}

/* Scales a tile to the grid. One that keeps its aspect is centred on what it would have filled. */
static struct piece fit_grid(const struct vgactl_map *map, const struct tile *tile, uint32_t cell)
{
	const struct tileset *tileset = tile->tileset;
	int width = map->info.tile_width, height = map->info.tile_height;
	int own_width = tile->info.width, own_height = tile->info.height;
	bool turned = cell & VGACTL_TILE_FLIP_DIAGONAL;
	int spare_x, spare_y;

	if (tileset->keeps_aspect && width * own_height > height * own_width)
		width = MAX((own_width * height + own_height / 2) / own_height, 1);
	else if (tileset->keeps_aspect)
		height = MAX((own_height * width + own_width / 2) / own_width, 1);
	spare_x = map->info.tile_width - width;
	spare_y = map->info.tile_height - height;
	return (struct piece){
		.x = tileset->offset_x * width / own_width + ((turned ? spare_y : spare_x) + 1) / 2,
		.y = tileset->offset_y * height / own_height - (turned ? spare_x : spare_y) / 2,
		.width = width,
		.height = height,
	};
}

struct piece vgl_tile_piece(const struct vgactl_map *map, const struct tile *tile, uint32_t cell)
{
	const struct tileset *tileset = tile->tileset;
	int width = tile->info.width, height = tile->info.height;
	int x = tileset->offset_x, y = tileset->offset_y;
	bool turned = cell & VGACTL_TILE_FLIP_DIAGONAL;

	if (unlikely(tileset->fits_grid)) {
		struct piece fitted = fit_grid(map, tile, cell);

		x = fitted.x;
		y = fitted.y;
		width = fitted.width;
		height = fitted.height;
	}
	/* A tile of any size stands on the bottom left of its cell. */
	return (struct piece){
		.region = tile->shown,
		.x = x,
		.y = y + map->info.tile_height - (turned ? width : height),
		.width = turned ? height : width,
		.height = turned ? width : height,
		.flags = cell & TILE_FLIPS,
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
	piece->flags |= layer->flags;
	return tile;
}
