// SPDX-License-Identifier: MIT
/*
 * Keeps track of the tiles that overhang their cells, so that drawing pays for them only nearby.
 *
 * A tile layer is divided into square zones of cells. Each zone has a box round the cells whose
 * overhanging tiles reach into it. The zones at the layer's edge also stand for all that lies
 * beyond. When such a tile is taken away, the boxes are trimmed from their edges inwards, so a
 * change of a cell allocates nothing, and searches no more cells than drawing the zones would.
 */
#include "map.h"

#define ZONE_SHIFT 4
#define ZONE_CELLS (1 << ZONE_SHIFT)

/* Drawing a cell may visit every cell whose tile could cover it, so overhangs are limited. */
#define MAX_REACH_CELLS 256

static int zones_for(int cells)
{
	return MAX(DIV_ROUND_UP(cells, ZONE_CELLS), 1);
}

size_t vgl_zone_count(const struct layer *layer)
{
	return (size_t)zones_for(layer->info.cells.width) * zones_for(layer->info.cells.height);
}

static int zone_at(int cell, int cells)
{
	return MAX(MIN(cell, cells - 1), 0) >> ZONE_SHIFT;
}

/* The zones that a box of cells touches. */
static struct box zones_of(const struct layer *layer, const struct box *box)
{
	const struct vgactl_rect *cells = &layer->info.cells;

	return (struct box){
		.left = zone_at(box->left - cells->x, cells->width),
		.top = zone_at(box->top - cells->y, cells->height),
		.right = zone_at(box->right - 1 - cells->x, cells->width) + 1,
		.bottom = zone_at(box->bottom - 1 - cells->y, cells->height) + 1,
	};
}

static struct box *zone(const struct layer *layer, int x, int y)
{
	return &layer->zones[y * zones_for(layer->info.cells.width) + x];
}

/* What a tile covers, from the top left of its cell. */
static struct box reach_of(const struct vgactl_map *map, const struct tile *tile, uint32_t cell)
{
	struct piece piece = vgl_tile_piece(map, tile, cell);

	return piece_box(&piece);
}

static bool overhangs(const struct vgactl_map *map, const struct box *reach)
{
	return reach->left < 0 || reach->top < 0 || reach->right > map->info.tile_width ||
	       reach->bottom > map->info.tile_height;
}

int vgl_layer_admit(const struct vgactl_map *map, struct layer *layer, const struct tile *tile,
		    uint32_t cell)
{
	struct box own = reach_of(map, tile, cell);
	struct box reach = {
		.left = MIN(layer->reach.left, own.left),
		.top = MIN(layer->reach.top, own.top),
		.right = MAX(layer->reach.right, own.right),
		.bottom = MAX(layer->reach.bottom, own.bottom),
	};

	if (reach.right - reach.left > MAX_REACH_CELLS * map->info.tile_width ||
	    reach.bottom - reach.top > MAX_REACH_CELLS * map->info.tile_height)
		return vgl_fail(EFBIG, "tile %u reaches over more than the limit of %d cells",
				tile->info.id, MAX_REACH_CELLS);
	layer->reach = reach;
	return 0;
}

/* What @cell covers if it is at this place and overhangs; otherwise an empty box. */
static struct box overhang_of(const struct vgactl_map *map, uint32_t cell, int column, int row)
{
	const struct tile *tile = cell ? vgl_map_tile(map, cell) : NULL;
	struct box reach = tile ? reach_of(map, tile, cell) : (struct box){ 0 };

	if (!overhangs(map, &reach))
		return (struct box){ 0 };
	return box_moved(reach, column * map->info.tile_width, row * map->info.tile_height);
}

/* The zones that a box of pixels touches, which are none if it is empty. */
static struct box zones_under(const struct vgactl_map *map, const struct layer *layer,
			      struct box area)
{
	struct box cells = cells_under(map, &area);

	if (box_is_empty(&area))
		return (struct box){ 0 };
	return zones_of(layer, &cells);
}

/* Whether a tile in any of these @cells overhangs into zone @x,@y. */
static bool any_reaches(const struct vgactl_map *map, const struct layer *layer, struct box cells,
			int x, int y)
{
	for (int row = cells.top; row < cells.bottom; row++) {
		for (int column = cells.left; column < cells.right; column++) {
			struct box area =
				overhang_of(map, layer_cell(layer, column, row), column, row);
			struct box zones = zones_under(map, layer, area);

			if (box_contains(&zones, x, y))
				return true;
		}
	}
	return false;
}

static void trim_zone(const struct vgactl_map *map, const struct layer *layer, int x, int y)
{
	struct box b = *zone(layer, x, y);

	while (!box_is_empty(&b) &&
	       !any_reaches(map, layer, (struct box){ b.left, b.top, b.right, b.top + 1 }, x, y))
		b.top++;
	while (!box_is_empty(&b) &&
	       !any_reaches(map, layer, (struct box){ b.left, b.bottom - 1, b.right, b.bottom }, x,
			    y))
		b.bottom--;
	while (!box_is_empty(&b) &&
	       !any_reaches(map, layer, (struct box){ b.left, b.top, b.left + 1, b.bottom }, x, y))
		b.left++;
	while (!box_is_empty(&b) &&
	       !any_reaches(map, layer, (struct box){ b.right - 1, b.top, b.right, b.bottom }, x,
			    y))
		b.right--;
	*zone(layer, x, y) = b;
}

void vgl_forget_overhang(const struct vgactl_map *map, struct layer *layer, int column, int row,
			 uint32_t old)
{
	struct box zones = zones_under(map, layer, overhang_of(map, old, column, row));

	for (int y = zones.top; y < zones.bottom; y++)
		for (int x = zones.left; x < zones.right; x++)
			trim_zone(map, layer, x, y);
}

void vgl_note_overhangs(const struct vgactl_map *map, struct layer *layer, const struct box *cells)
{
	struct box sources = { 0 }, covered = { 0 }, zones;

	for (int row = cells->top; row < cells->bottom; row++) {
		for (int column = cells->left; column < cells->right; column++) {
			struct box area =
				overhang_of(map, layer_cell(layer, column, row), column, row);

			if (box_is_empty(&area))
				continue;
			box_include(&sources, (struct box){ column, row, column + 1, row + 1 });
			box_include(&covered, area);
		}
	}
	zones = zones_under(map, layer, covered);
	for (int y = zones.top; y < zones.bottom; y++)
		for (int x = zones.left; x < zones.right; x++)
			box_include(zone(layer, x, y), sources);
}

/* It takes a zone at a time, so that the largest tiles do not make loading slow. */
void vgl_note_all_overhangs(const struct vgactl_map *map, struct layer *layer)
{
	const struct vgactl_rect *all = &layer->info.cells;

	if (!overhangs(map, &layer->reach))
		return;
	for (int y = all->y; y < all->y + all->height; y += ZONE_CELLS) {
		for (int x = all->x; x < all->x + all->width; x += ZONE_CELLS) {
			struct box cells = { x, y, x + ZONE_CELLS, y + ZONE_CELLS };

			box_intersect(&cells, all->x, all->y, all->width, all->height);
			vgl_note_overhangs(map, layer, &cells);
		}
	}
}

struct box vgl_find_overhangs(const struct vgactl_map *map, const struct layer *layer,
			      const struct box *area, const struct box *under)
{
	const struct box *reach = &layer->reach;
	struct box sources = { 0 }, zones, near;

	if (!overhangs(map, reach))
		return sources;
	zones = zones_of(layer, under);
	for (int y = zones.top; y < zones.bottom; y++)
		for (int x = zones.left; x < zones.right; x++)
			box_include(&sources, *zone(layer, x, y));
	if (box_is_empty(&sources))
		return sources;

	/* Where tiles overhang only a little, few of a zone's are near enough. */
	near = cells_under(map,
			   &(struct box){ area->left - reach->right + map->info.tile_width,
					  area->top - reach->bottom + map->info.tile_height,
					  area->right - reach->left, area->bottom - reach->top });
	box_intersect(&sources, near.left, near.top, near.right - near.left,
		      near.bottom - near.top);
	return sources;
}
