// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "loader.h"

#define MAX_SIZE VGACTL_IMAGE_MAX_SIZE
#define MAX_PROPERTY_FRAMES 256

/* What a tile shows if its image could not be read. It still has its class and properties. */
static const struct vgactl_image clear = { .width = 1, .height = 1, .pixels = { 0 } };
static const struct region no_picture = { &clear, 0, 0, 1, 1 };

/* A tileset that is cut from one image. */
struct grid {
	struct region image;
	int width, height, margin, spacing;
	int columns, rows;
};

static void read_grid(struct loader *loader, const struct node *node, struct grid *grid)
{
	int columns = vgl_get_int(loader, node, "columns", INT32_MIN, INT32_MAX, 0);

	grid->width = vgl_get_int(loader, node, "tilewidth", 1, MAX_SIZE, REQUIRED);
	grid->height = vgl_get_int(loader, node, "tileheight", 1, MAX_SIZE, REQUIRED);
	grid->margin = vgl_get_int(loader, node, "margin", 0, MAX_SIZE, 0);
	grid->spacing = vgl_get_int(loader, node, "spacing", 0, MAX_SIZE, 0);
	grid->columns = MAX(grid->image.width - grid->margin + grid->spacing, 0) /
			(grid->width + grid->spacing);
	grid->rows = MAX(grid->image.height - grid->margin + grid->spacing, 0) /
		     (grid->height + grid->spacing);
	if (columns > 0 && columns != grid->columns)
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
	return vgl_get_int(loader, node, name, 0, VGACTL_TILE_ID(~0U), 0);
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

/* @sized says how large the tile was, in attributes of these names. */
static void set_lacking(struct loader *loader, struct tile *tile, const struct lack *lack,
			const struct node *sized, const char *width, const char *height)
{
	tile->lack = lack;
	tile->info.width = vgl_get_int(loader, sized, width, 0, MAX_SIZE, 1) ?: 1;
	tile->info.height = vgl_get_int(loader, sized, height, 0, MAX_SIZE, 1) ?: 1;
}

/* Cuts a tile's columns, or its rows, out of the @size that its image has. */
static void read_part(struct loader *loader, const struct node *node, const char *start_name,
		      const char *size_name, int *start, int *size)
{
	int wanted = vgl_get_int(loader, node, size_name, 0, INT32_MAX, 0), room;

	*start = vgl_get_int(loader, node, start_name, 0, *size - 1, 0);
	room = *size - *start;
	if (wanted > room)
		vgl_warn(loader, node, "tile %u has a %s of %d, but its image has room for only %d",
			 tile_id(loader, node, "id"), size_name, wanted, room);
	*size = wanted ? MIN(wanted, room) : room;
}

/* A tile of a collection has an image of its own, or a part of one. */
static void read_own_image(struct loader *loader, const struct node *node, struct tileset *tileset)
{
	const struct lack *lack = NULL;
	struct region region = vgl_open_image(loader, node, &lack);
	uint32_t id = tile_id(loader, node, "id");

	if (lack) {
		set_region(tileset, id, no_picture);
		set_lacking(loader, &tileset->tiles[id], lack, vgl_node_child(node, "image"),
			    "width", "height");
	} else if (region.image) {
		read_part(loader, node, "x", "width", &region.x, &region.width);
		read_part(loader, node, "y", "height", &region.y, &region.height);
		set_region(tileset, id, region);
	}
}

static void read_images(struct loader *loader, const struct node *node, struct tileset *tileset)
{
	struct grid grid = { .image = vgl_open_image(loader, node, &tileset->lack) };

	if (grid.image.image)
		read_grid(loader, node, &grid);
	tileset->count = tileset->lack ? vgl_get_int(loader, node, "tilecount", 0, INT32_MAX, 0) :
					 grid.columns * grid.rows;
	for_each_child(child, node)
		if (is_named(child, "tile") && (tileset->lack || vgl_node_child(child, "image")))
			tileset->count = MAX(tileset->count, tile_id(loader, child, "id") + 1);

	loader->tiles += tileset->count;
	if (loader->tiles > VGACTL_MAP_MAX_TILES)
		vgl_refuse(loader, node, EFBIG, "over the limit of %d tiles in all tilesets",
			   VGACTL_MAP_MAX_TILES);
	tileset->tiles = vgl_keep(loader, node, tileset->count, sizeof(*tileset->tiles));
	for (int id = 0; id < grid.columns * grid.rows; id++)
		set_region(tileset, id, grid_region(&grid, id));
	for (uint32_t id = 0; tileset->lack && id < tileset->count; id++) {
		set_region(tileset, id, no_picture);
		set_lacking(loader, &tileset->tiles[id], tileset->lack, node, "tilewidth",
			    "tileheight");
	}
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
		end += vgl_get_int(loader, child, "duration", 0, INT32_MAX, 0) ?: 1LL << 32;
		tile->lack = tile->lack ?: shown->lack;
		tile->frames_vary |= shown->info.width != tile->info.width ||
				     shown->info.height != tile->info.height;
		frames[count++] = (struct frame){ &shown->region, end };
	}
	if (!count || tile->frames)
		return;
	tile->frames = frames;
	tile->frame_count = count;
	tile->next_animated = loader->map->animated;
	loader->map->animated = tile;
}

/*
 * Before it had animations, Tiled's users wrote them as the properties "animation-frameN" and
 * "animation-delayN", in hundredths of a second. This gives the element that they stand for, or NULL.
 */
static const struct node *animation_in_properties(struct loader *loader, const struct node *node,
						  const struct vgactl_map_property *properties)
{
	struct pool *pool = &loader->scratch;
	struct node *animation = NULL;

	for (int i = 0; properties && i < MAX_PROPERTY_FRAMES; i++) {
		char name[32], duration[32];
		struct node *frame;
		const char *id;
		double delay;

		snprintf(name, sizeof(name), "animation-frame%d", i);
		id = vgactl_map_text(properties, name, "");
		snprintf(name, sizeof(name), "animation-delay%d", i);
		delay = vgactl_map_number(properties, name, -1);
		if (!*id || strlen(id) > 8 || id[strspn(id, "0123456789")] || delay < 0 ||
		    delay > INT32_MAX / 10)
			break;
		snprintf(duration, sizeof(duration), "%d", (int)delay * 10);
		animation = animation ?: vgl_node_new(pool, NULL, "animation");
		frame = animation ? vgl_node_new(pool, animation, "frame") : NULL;
		if (!frame || !vgl_node_set(pool, frame, "tileid", id) ||
		    !vgl_node_set(pool, frame, "duration", duration))
			vgl_give_up(loader, node);
		/* Messages find the file through this. */
		animation->parent = node->parent;
	}
	return animation;
}

static void read_tile(struct loader *loader, const struct node *node, const struct tileset *tileset)
{
	struct tile *tile = find_tile(tileset, tile_id(loader, node, "id"));
	const struct node *animation = vgl_node_child(node, "animation");

	if (!tile)
		return;
	tile->info.type = vgl_get_class(loader, node);
	tile->info.properties = vgl_read_properties(loader, node, NULL);
	animation = animation ?: animation_in_properties(loader, node, tile->info.properties);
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
	tileset->keeps_aspect = vgl_get_choice(loader, node, "fillmode", fills);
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

const struct tileset *vgl_read_tileset(struct loader *loader, const struct node *node,
				       uint32_t first_id)
{
	struct tileset *tileset = vgl_keep(loader, node, 1, sizeof(*tileset));
	const char *source = vgl_node_get(node, "source");

	tileset->first_id = first_id;
	add_tileset(loader, node, tileset);
	if (source && *source) {
		struct named_file *file =
			vgl_named_file(loader, node, vgl_resolve(loader, node, source));
		const struct node *root = vgl_open_document(loader, node, file->path, "tileset");

		if (!file->tileset || file->tileset->first_id <= tileset->first_id)
			file->tileset = tileset;
		if (!root) {
			tileset->lack = vgl_note_lack(loader, node);
			return tileset;
		}
		node = root;
	}
	tileset->name = vgl_get_text(loader, node, "name");
	read_placing(loader, node, tileset);
	read_images(loader, node, tileset);
	for_each_child(child, node)
		if (is_named(child, "tile"))
			read_tile(loader, child, tileset);
	return tileset;
}

void vgl_need_picture(struct loader *loader, uint32_t cell)
{
	const struct tile *tile = vgl_map_tile(loader->map, cell);
	const struct tileset *tileset = tile ? NULL : vgl_map_tileset(loader->map, cell);
	const struct lack *lack = tile ? tile->lack : tileset ? tileset->lack : NULL;

	if (lack)
		vgl_refuse(loader, NULL, lack->number, "%s", lack->message);
}
