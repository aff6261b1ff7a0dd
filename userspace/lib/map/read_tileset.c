// SPDX-License-Identifier: MIT
#include "loader.h"

#define MAX_SIZE VGACTL_IMAGE_MAX_SIZE

/* A tileset that is cut from one image. */
struct grid {
	struct region image;
	int width, height, margin, spacing;
	int columns, rows;
};

static void read_grid(struct loader *loader, const struct node *node, struct grid *grid)
{
	int columns = vgl_get_int(loader, node, "columns", 0, INT32_MAX, 0);

	grid->width = vgl_get_int(loader, node, "tilewidth", 1, MAX_SIZE, REQUIRED);
	grid->height = vgl_get_int(loader, node, "tileheight", 1, MAX_SIZE, REQUIRED);
	grid->margin = vgl_get_int(loader, node, "margin", 0, MAX_SIZE, 0);
	grid->spacing = vgl_get_int(loader, node, "spacing", 0, MAX_SIZE, 0);
	grid->columns = MAX(grid->image.width - grid->margin + grid->spacing, 0) /
			(grid->width + grid->spacing);
	grid->rows = MAX(grid->image.height - grid->margin + grid->spacing, 0) /
		     (grid->height + grid->spacing);
	if (columns && columns != grid->columns)
		vgl_warn(
			loader, node,
			"it was saved with %d columns, but its image now has %d: tiles may have moved",
			columns, grid->columns);
}

static struct region grid_region(const struct grid *grid, int id)
{
	return (struct region){
		.image = grid->image.image,
		.x = grid->margin + id % grid->columns * (grid->width + grid->spacing),
		.y = grid->margin + id / grid->columns * (grid->height + grid->spacing),
		.width = grid->width,
		.height = grid->height,
	};
}

static uint32_t tile_id(struct loader *loader, const struct node *node, const char *name)
{
	return vgl_get_int(loader, node, name, 0, VGACTL_TILE_ID(~0U), REQUIRED);
}

static void set_region(struct tileset *tileset, uint32_t id, struct region region)
{
	struct tile *tile = &tileset->tiles[id];

	tile->tileset = tileset;
	tile->region = region;
	tile->shown = &tile->region;
	tile->info = (struct vgactl_map_tile){
		.tileset = tileset->name,
		.type = "",
		.id = tileset->first_id + id,
		.local_id = id,
		.width = region.width,
		.height = region.height,
	};
}

/* A tile of a collection has an image of its own, or a part of one. */
static void read_own_image(struct loader *loader, const struct node *node, struct tileset *tileset)
{
	struct region region = vgl_open_image(loader, node);

	if (!region.image)
		return;
	region.x = vgl_get_int(loader, node, "x", 0, region.width - 1, 0);
	region.y = vgl_get_int(loader, node, "y", 0, region.height - 1, 0);
	region.width -= region.x;
	region.height -= region.y;
	region.width = vgl_get_int(loader, node, "width", 1, region.width, region.width);
	region.height = vgl_get_int(loader, node, "height", 1, region.height, region.height);
	set_region(tileset, tile_id(loader, node, "id"), region);
}

static void read_images(struct loader *loader, const struct node *node, struct tileset *tileset)
{
	struct grid grid = { .image = vgl_open_image(loader, node) };

	if (grid.image.image)
		read_grid(loader, node, &grid);
	tileset->count = grid.columns * grid.rows;
	for_each_child(child, node)
		if (is_named(child, "tile") && vgl_node_child(child, "image"))
			tileset->count = MAX(tileset->count, tile_id(loader, child, "id") + 1);

	loader->tiles += tileset->count;
	if (loader->tiles > VGACTL_MAP_MAX_TILES)
		vgl_refuse(loader, node, EFBIG, "over the limit of %d tiles in all tilesets",
			   VGACTL_MAP_MAX_TILES);
	tileset->tiles = vgl_keep(loader, node, tileset->count, sizeof(*tileset->tiles));
	for (int id = 0; id < grid.columns * grid.rows; id++)
		set_region(tileset, id, grid_region(&grid, id));
	for_each_child(child, node)
		if (is_named(child, "tile"))
			read_own_image(loader, child, tileset);
}

static struct tile *find_tile(const struct tileset *tileset, uint32_t id)
{
	return id < tileset->count && tileset->tiles[id].shown ? &tileset->tiles[id] : NULL;
}

static void read_animation(struct loader *loader, const struct node *node, struct tile *tile)
{
	struct frame *frames;
	uint64_t end = 0;
	int count = 0;

	for_each_child(child, node)
		count++;
	frames = vgl_keep(loader, node, count, sizeof(*frames));
	count = 0;
	for_each_child(child, node) {
		uint32_t id = tile_id(loader, child, "tileid");
		const struct tile *shown = find_tile(tile->tileset, id);

		if (!shown) {
			vgl_warn(loader, child, "tile %u is not animated: it has no frame %u",
				 tile->info.local_id, id);
			return;
		}
		/* In Tiled, an animation stops at a frame with no duration. */
		end += vgl_get_int(loader, child, "duration", 0, INT32_MAX, REQUIRED) ?: 1LL << 32;
		frames[count++] = (struct frame){ &shown->region, end };
	}
	if (!count || tile->frames)
		return;
	tile->frames = frames;
	tile->frame_count = count;
	tile->next_animated = loader->map->animated;
	loader->map->animated = tile;
}

static void read_tile(struct loader *loader, const struct node *node, const struct tileset *tileset)
{
	struct tile *tile = find_tile(tileset, tile_id(loader, node, "id"));
	const struct node *animation = vgl_node_child(node, "animation");

	if (!tile)
		return;
	tile->info.type = vgl_get_class(loader, node);
	tile->info.properties = vgl_read_properties(loader, node, NULL);
	if (animation)
		read_animation(loader, animation, tile);
}

static void read_placing(struct loader *loader, const struct node *node, struct tileset *tileset)
{
	static const char *const anchors[] = { "unspecified", "topleft",     "top",   "topright",
					       "left",	      "center",	     "right", "bottomleft",
					       "bottom",      "bottomright", NULL };
	static const char *const sizes[] = { "tile", "grid", NULL };
	static const char *const fills[] = { "stretch", "preserve-aspect-fit", NULL };
	const int bottom_left = 7;
	const struct node *offset = vgl_node_child(node, "tileoffset");
	int anchor = (vgl_get_choice(loader, node, "objectalignment", anchors) ?: bottom_left) - 1;

	tileset->anchor_x = anchor % 3;
	tileset->anchor_y = anchor / 3;
	tileset->offset_x = vgl_get_int(loader, offset, "x", -MAX_SIZE, MAX_SIZE, 0);
	tileset->offset_y = vgl_get_int(loader, offset, "y", -MAX_SIZE, MAX_SIZE, 0);
	tileset->fits_grid = vgl_get_choice(loader, node, "tilerendersize", sizes);
	if (vgl_get_choice(loader, node, "fillmode", fills))
		vgl_warn(loader, node,
			 "fillmode preserve-aspect-fit is not drawn: resized tiles are stretched");
}

static void add_tileset(struct loader *loader, const struct node *node, struct tileset *tileset)
{
	struct vgactl_map *map = loader->map;
	int at = map->tileset_count;

	if (at == MAX_TILESETS)
		vgl_refuse(loader, node, EFBIG, "over the limit of %d tilesets", at);
	for (; at && map->tilesets[at - 1]->first_id > tileset->first_id; at--)
		map->tilesets[at] = map->tilesets[at - 1];
	map->tilesets[at] = tileset;
	map->tileset_count++;
}

void vgl_read_tileset(struct loader *loader, const struct node *node)
{
	struct tileset *tileset = vgl_keep(loader, node, 1, sizeof(*tileset));
	const char *source = vgl_node_get(node, "source");

	tileset->first_id = vgl_get_int(loader, node, "firstgid", 1, VGACTL_TILE_ID(~0U), REQUIRED);
	add_tileset(loader, node, tileset);
	if (source) {
		struct named_file *file =
			vgl_named_file(loader, node, vgl_resolve(loader, node, source));

		if (!file->tileset || file->tileset->first_id <= tileset->first_id)
			file->tileset = tileset;
		node = vgl_open_document(loader, node, file->path, "tileset");
	}
	tileset->name = vgl_get_text(loader, node, "name");
	read_placing(loader, node, tileset);
	read_images(loader, node, tileset);
	for_each_child(child, node)
		if (is_named(child, "tile"))
			read_tile(loader, child, tileset);
}
