// SPDX-License-Identifier: MIT
/* Objects, their templates, and the stamps that draw those that are tiles. */
#include <math.h>
#include <stdlib.h>

#include "loader.h"

#define RADIANS_A_DEGREE (M_PI / 180)

static void attach_template(struct loader *loader, struct node *node)
{
	const char *name = vgl_node_get(node, "template");
	const struct node *root;

	if (!name)
		return;
	root = vgl_open_document(loader, node, vgl_resolve(loader, node, name), "template");
	node->template = vgl_node_child(root, "object");
	if (!node->template)
		vgl_refuse(loader, root, EINVAL, "it has no object");
}

/* A template numbers tiles by a tileset of its own, which the map has under other IDs. */
static uint32_t renumber(struct loader *loader, const struct node *node, uint32_t cell)
{
	const struct node *own = vgl_node_child(node->template->parent, "tileset");
	const char *source = vgl_node_get(own, "source"), *path;
	const struct tileset *set;
	uint32_t id;

	if (!source)
		vgl_refuse(loader, node->template, EINVAL, "it is a tile, but names no tileset");
	path = vgl_resolve(loader, own, source);
	id = VGACTL_TILE_ID(cell) - vgl_get_int(loader, own, "firstgid", 1, INT32_MAX, 1);
	set = vgl_named_file(loader, own, path)->tileset;
	if (set && id < set->count)
		return (cell & TILE_FLIPS) | (set->first_id + id);
	vgl_warn(loader, node, "it is not drawn: the map lacks its template's tile of %s", path);
	return 0;
}

static uint32_t read_tile(struct loader *loader, const struct node *node)
{
	uint32_t cell = vgl_get_int(loader, node, "gid", 0, UINT32_MAX, 0);
	const char *inherited = vgl_node_get(node->template, "gid");

	if (cell && vgl_node_get(node, "gid") == inherited)
		cell = renumber(loader, node, cell);
	if (cell && !vgl_map_tile(loader->map, cell))
		vgl_warn(loader, node, "it is not drawn: no tileset has tile %u",
			 VGACTL_TILE_ID(cell));
	return cell;
}

/* Reads "x,y x,y ...". With NULL @points, it only counts. */
static uint32_t scan_points(struct loader *loader, const struct node *node, const char *text,
			    struct vgactl_map_point *points)
{
	uint32_t count = 0;

	for (const char *at = text; *(at += strspn(at, " ")); count++) {
		char *comma, *end = NULL;
		double x = strtod(at, &comma), y = *comma == ',' ? strtod(comma + 1, &end) : NAN;

		if (comma == at || end == comma + 1 || !isfinite(x) || !isfinite(y))
			vgl_refuse(loader, node, EINVAL, "point '%.20s' is not X,Y", at);
		if (points)
			points[count] = (struct vgactl_map_point){ x, y };
		at = end;
	}
	return count;
}

static void read_points(struct loader *loader, const struct node *node,
			struct vgactl_map_object *object)
{
	const char *text = vgl_node_get(node, "points") ?: "";
	struct vgactl_map_point *points;

	/* XML has them in one attribute, and JSON one by one. */
	object->point_count = scan_points(loader, node, text, NULL);
	for_each_child(child, node)
		object->point_count++;
	points = vgl_keep(loader, node, object->point_count, sizeof(*points));
	object->points = points;
	points += scan_points(loader, node, text, points);
	for_each_child(child, node) {
		points->x = vgl_get_position(loader, child, "x");
		points++->y = vgl_get_position(loader, child, "y");
	}
}

static void read_shape(struct loader *loader, const struct node *node,
		       struct vgactl_map_object *object)
{
	static const char *const names[] = {
		[VGACTL_SHAPE_ELLIPSE] = "ellipse", [VGACTL_SHAPE_POINT] = "point",
		[VGACTL_SHAPE_POLYGON] = "polygon", [VGACTL_SHAPE_POLYLINE] = "polyline",
		[VGACTL_SHAPE_TEXT] = "text",	    [VGACTL_SHAPE_CAPSULE] = "capsule",
	};

	object->shape = object->tile ? VGACTL_SHAPE_TILE : VGACTL_SHAPE_RECTANGLE;
	object->text = "";
	for (size_t shape = 0; shape < ARRAY_SIZE(names); shape++) {
		const struct node *child = names[shape] ? vgl_node_child(node, names[shape]) : NULL;

		if (!child)
			continue;
		object->shape = shape;
		if (shape == VGACTL_SHAPE_POLYGON || shape == VGACTL_SHAPE_POLYLINE)
			read_points(loader, child, object);
		if (shape == VGACTL_SHAPE_TEXT)
			object->text = vgl_keep_text(loader, child, child->text);
	}
	if (object->shape == VGACTL_SHAPE_TEXT && object->visible)
		vgl_warn(loader, node, "a text object is not drawn");
}

/* Tiled gives the position of a tile object's anchor, and turns it about that. */
static void move_to_corner(struct vgactl_map_object *object, const struct tile *tile)
{
	double angle = object->rotation * RADIANS_A_DEGREE, x, y;

	object->width = object->width ?: tile->region.width;
	object->height = object->height ?: tile->region.height;
	x = object->width * tile->tileset->anchor_x / 2;
	y = object->height * tile->tileset->anchor_y / 2;
	object->x -= x * cos(angle) - y * sin(angle);
	object->y -= x * sin(angle) + y * cos(angle);
}

static int to_pixel(double position)
{
	return floor(position + 0.5 + 1e-6);
}

/* A quarter turn clockwise is a diagonal flip, and then one in x. */
static uint32_t turn_flips(uint32_t flips)
{
	return (flips & VGACTL_TILE_FLIP_DIAGONAL ? 0 : VGACTL_TILE_FLIP_DIAGONAL) |
	       (flips & VGACTL_TILE_FLIP_Y ? 0 : VGACTL_TILE_FLIP_X) |
	       (flips & VGACTL_TILE_FLIP_X ? VGACTL_TILE_FLIP_Y : 0);
}

static struct piece place(const struct vgactl_map_object *object, const struct tile *tile)
{
	double x = tile->tileset->offset_x * object->width / tile->region.width;
	double y = tile->tileset->offset_y * object->height / tile->region.height;
	double width = object->width, height = object->height;
	struct piece piece = { .flips = object->tile & TILE_FLIPS };

	for (int turns = (int)(object->rotation / 90) & 3; turns; turns--) {
		double old_x = x, old_width = width;

		x = -y - height;
		y = old_x;
		width = height;
		height = old_width;
		piece.flips = turn_flips(piece.flips);
	}
	piece.x = to_pixel(object->x + x);
	piece.y = to_pixel(object->y + y);
	piece.width = to_pixel(object->x + x + width) - piece.x;
	piece.height = to_pixel(object->y + y + height) - piece.y;
	return piece;
}

static void add_stamp(struct loader *loader, const struct node *node,
		      const struct vgactl_map_object *object, const struct tile *tile)
{
	struct layer *layer = loader->map->layers[object->layer];
	struct stamp *stamp = &layer->stamps[layer->stamp_count];

	if (fmod(object->rotation, 90)) {
		vgl_warn(loader, node,
			 "a rotation of %g degrees is not drawn: only quarter turns are",
			 object->rotation);
		return;
	}
	if (MAX(object->width, object->height) > VGACTL_IMAGE_MAX_SIZE)
		vgl_refuse(loader, node, EFBIG, "a tile object is over the limit of %d a side",
			   VGACTL_IMAGE_MAX_SIZE);
	stamp->tile = tile;
	stamp->piece = place(object, tile);
	stamp->piece.tint = vgl_get_tint(loader, node, layer->tint);
	stamp->depth = vgl_get_position(loader, node, "y");
	stamp->order = layer->stamp_count++;
}

static void read_object(struct loader *loader, struct node *node, int index)
{
	const struct vgactl_map_layer *layer = &loader->map->layers[index]->info;
	struct vgactl_map_object *object = vgl_keep(loader, node, 1, sizeof(*object));
	const struct tile *tile;

	attach_template(loader, node);
	object->layer = index;
	object->id = vgl_get_int(loader, node, "id", 0, UINT32_MAX, 0);
	object->name = vgl_get_text(loader, node, "name");
	object->type = vgl_get_class(loader, node);
	object->x = layer->offset_x + vgl_get_position(loader, node, "x");
	object->y = layer->offset_y + vgl_get_position(loader, node, "y");
	object->width = vgl_get_position(loader, node, "width");
	object->height = vgl_get_position(loader, node, "height");
	object->rotation = vgl_get_position(loader, node, "rotation");
	object->visible = vgl_get_bool(loader, node, "visible", true);
	object->tile = read_tile(loader, node);
	read_shape(loader, node, object);

	tile = vgl_map_tile(loader->map, object->tile);
	object->properties = vgl_read_properties(loader, node, tile ? tile->info.properties : NULL);
	*loader->next_object = object;
	loader->next_object = &object->next;
	if (!tile)
		return;
	if (object->width < 0 || object->height < 0)
		vgl_refuse(loader, node, EINVAL, "a tile object has a negative size");
	object->type = *object->type ? object->type : tile->info.type;
	move_to_corner(object, tile);
	if (object->visible)
		add_stamp(loader, node, object, tile);
}

static int compare_stamps(const void *left, const void *right)
{
	const struct stamp *a = left, *b = right;

	return (a->depth > b->depth) - (a->depth < b->depth) ?: a->order - b->order;
}

void vgl_read_objects(struct loader *loader, const struct node *node, int index)
{
	static const char *const orders[] = { "topdown", "index", NULL };
	struct layer *layer = loader->map->layers[index];
	size_t count = 0;

	for_each_child(child, node)
		count++;
	layer->stamps = vgl_keep(loader, node, count, sizeof(*layer->stamps));
	for_each_child(child, node)
		if (is_named(child, "object"))
			read_object(loader, child, index);
	if (!vgl_get_choice(loader, node, "draworder", orders))
		qsort(layer->stamps, layer->stamp_count, sizeof(*layer->stamps), compare_stamps);
	layer->tree = vgl_keep(loader, node, layer->stamp_count, sizeof(*layer->tree));
	vgl_index_stamps(layer);
}
