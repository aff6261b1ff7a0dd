// SPDX-License-Identifier: MIT
/* Looking things up in a map, and changing it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "map.h"

void vgactl_map_free(struct vgactl_map *map)
{
	if (!map)
		return;
	for (struct sheet *sheet = map->sheets; sheet; sheet = sheet->next)
		vgactl_image_free(sheet->image);
	vgl_pool_free(&map->pool);
	free(map);
}

const char *vgactl_map_warning(const struct vgactl_map *map, int index)
{
	return (unsigned int)index < MAX_WARNINGS ? map->warnings[index] : NULL;
}

const struct vgactl_map_info *vgactl_map_get_info(const struct vgactl_map *map)
{
	return &map->info;
}

static bool has_layer(const struct vgactl_map *map, int layer)
{
	return layer >= 0 && layer < map->info.layer_count;
}

const struct vgactl_map_layer *vgactl_map_get_layer(const struct vgactl_map *map, int layer)
{
	if (has_layer(map, layer))
		return &map->layers[layer]->info;
	vgl_set_error(EINVAL, "there is no layer %d: the map has %d", layer, map->info.layer_count);
	return NULL;
}

int vgactl_map_find_layer(const struct vgactl_map *map, const char *name)
{
	for (int i = 0; i < map->info.layer_count; i++)
		if (!strcmp(map->layers[i]->info.name, name))
			return i;
	return vgl_fail(ENOENT, "the map has no layer '%s'", name);
}

const struct vgactl_map_object *vgactl_map_find_object(const struct vgactl_map *map,
						       const char *name)
{
	for (const struct vgactl_map_object *at = map->info.objects; at; at = at->next)
		if (!strcmp(at->name, name))
			return at;
	vgl_set_error(ENOENT, "the map has no object '%s'", name);
	return NULL;
}

static const struct vgactl_map_property *find_property(const struct vgactl_map_property *list,
						       const char *name)
{
	while (list && strcmp(list->name, name))
		list = list->next;
	return list;
}

const char *vgactl_map_text(const struct vgactl_map_property *properties, const char *name,
			    const char *fallback)
{
	const struct vgactl_map_property *property = find_property(properties, name);

	return property ? property->text : fallback;
}

double vgactl_map_number(const struct vgactl_map_property *properties, const char *name,
			 double fallback)
{
	const struct vgactl_map_property *property = find_property(properties, name);

	return property && !isnan(property->number) ? property->number : fallback;
}

static uint32_t *find_cell(const struct layer *layer, int column, int row)
{
	const struct vgactl_rect *cells = &layer->info.cells;
	uint32_t x = (uint32_t)column - cells->x, y = (uint32_t)row - cells->y;

	if (x >= (uint32_t)cells->width || y >= (uint32_t)cells->height)
		return NULL;
	return &layer->cells[y * cells->width + x];
}

uint32_t vgactl_map_get_cell(const struct vgactl_map *map, int layer, int column, int row)
{
	const uint32_t *cell = has_layer(map, layer) ? find_cell(map->layers[layer], column, row) :
						       NULL;

	return cell ? *cell : 0;
}

static bool is_within(int x, int y, int limit)
{
	return MIN(x, y) >= -limit && MAX(x, y) <= limit;
}

int vgl_map_check_position(int x, int y)
{
	if (!is_within(x, y, VGACTL_MAP_MAX_POSITION))
		return vgl_fail(ERANGE, "%d,%d: a map's positions are within %d of 0", x, y,
				VGACTL_MAP_MAX_POSITION);
	return 0;
}

uint32_t vgactl_map_cell_at(const struct vgactl_map *map, int layer, int x, int y)
{
	const struct vgactl_map_layer *info;

	/* A layer's offset and its cells can each reach the limit. */
	if (!has_layer(map, layer) || !is_within(x, y, 2 * VGACTL_MAP_MAX_POSITION))
		return 0;
	info = &map->layers[layer]->info;
	return vgactl_map_get_cell(map, layer,
				   floor_divide(x - info->offset_x, map->info.tile_width),
				   floor_divide(y - info->offset_y, map->info.tile_height));
}

const struct vgactl_map_tile *vgactl_map_get_tile(const struct vgactl_map *map, uint32_t cell)
{
	const struct tile *tile = vgl_map_tile(map, cell);

	return tile ? &tile->info : NULL;
}

static void note_change(struct vgactl_map *map, int layer, struct box area)
{
	map->changes[map->revision++ % CHANGES_KEPT] = (struct change){ layer, area };
}

/* The pixels that a cell's tile covers. */
static struct box cell_area(const struct vgactl_map *map, const struct layer *layer, int column,
			    int row)
{
	struct piece piece = { 0 };

	vgl_cell_piece(map, layer, column, row, &piece);
	return piece_box(&piece);
}

int vgactl_map_set_cell(struct vgactl_map *map, int index, int column, int row, uint32_t cell)
{
	const struct tile *tile = vgl_map_tile(map, cell);
	struct layer *layer;
	struct box area;
	uint32_t *place, old;

	if (!vgactl_map_get_layer(map, index))
		return -1;
	layer = map->layers[index];
	place = find_cell(layer, column, row);
	if (!place)
		return vgl_fail(ERANGE, "layer '%s' has no cell %d,%d", layer->info.name, column,
				row);
	if (cell && !tile)
		return vgl_fail(EINVAL, "no tileset has tile %u", VGACTL_TILE_ID(cell));
	if (tile && vgl_layer_admit(map, layer, tile, cell))
		return -1;
	old = *place;
	if (old == cell)
		return 0;

	area = cell_area(map, layer, column, row);
	*place = cell;
	box_include(&area, cell_area(map, layer, column, row));
	vgl_note_overhangs(map, layer, &(struct box){ column, row, column + 1, row + 1 });
	vgl_forget_overhang(map, layer, column, row, old);
	note_change(map, index, area);
	return 0;
}

int vgactl_map_show_layer(struct vgactl_map *map, int index, bool visible)
{
	if (!vgactl_map_get_layer(map, index))
		return -1;
	map->layers[index]->info.visible = visible;

	for (int i = index; i < map->info.layer_count; i++) {
		struct layer *layer = map->layers[i];
		int group = layer->info.group;
		bool shown = layer->info.visible && (group < 0 || map->layers[group]->shown);

		if (layer->shown != shown)
			note_change(map, i, EVERYWHERE);
		layer->shown = shown;
	}
	return 0;
}

void vgactl_map_set_time(struct vgactl_map *map, uint32_t milliseconds)
{
	bool changed = false;

	for (struct tile *tile = map->animated; tile; tile = tile->next_animated) {
		const struct frame *frame = tile->frames;
		uint64_t time = milliseconds % frame[tile->frame_count - 1].end;

		while (frame->end <= time)
			frame++;
		changed |= tile->shown != frame->region;
		tile->shown = frame->region;
	}
	map->tick += changed;
}
