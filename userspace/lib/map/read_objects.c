// SPDX-License-Identifier: MIT
/* Objects, and the order in which those that are tiles or text are drawn. */
#include <math.h>
#include <stdlib.h>

#include "loader.h"
#include "warp.h"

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

/* The child that gives an object its shape, which is its template's only if it has none itself. */
static const struct node *find_shape(const struct node *node, uint32_t *shape)
{
	static const char *const names[] = {
		[VGACTL_SHAPE_ELLIPSE] = "ellipse", [VGACTL_SHAPE_POINT] = "point",
		[VGACTL_SHAPE_POLYGON] = "polygon", [VGACTL_SHAPE_POLYLINE] = "polyline",
		[VGACTL_SHAPE_TEXT] = "text",	    [VGACTL_SHAPE_CAPSULE] = "capsule",
	};

	for (; node; node = node->template) {
		for_each_child(child, node) {
			for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
				if (names[i] && is_named(child, names[i])) {
					*shape = i;
					return child;
				}
			}
		}
	}
	return NULL;
}

static void read_shape(struct loader *loader, const struct node *node,
		       struct vgactl_map_object *object)
{
	const struct node *child;

	object->shape = object->tile ? VGACTL_SHAPE_TILE : VGACTL_SHAPE_RECTANGLE;
	child = find_shape(node, &object->shape);
	if (object->shape == VGACTL_SHAPE_POLYGON || object->shape == VGACTL_SHAPE_POLYLINE)
		read_points(loader, child, object);
	object->text =
		object->shape == VGACTL_SHAPE_TEXT ? vgl_keep_text(loader, child, child->text) : "";
}

static bool has_own(struct loader *loader, const struct node *node, const char *length)
{
	return vgl_node_own(node, length) && vgl_get_position(loader, node, length) > 0;
}

/* Tiled takes a template's name in place of an empty one, and its size in place of an empty one. */
static void read_name_and_size(struct loader *loader, const struct node *node,
			       struct vgactl_map_object *object)
{
	const struct node *sized = node;

	object->name = vgl_get_text(loader, node, "name");
	if (!*object->name)
		object->name = vgl_get_text(loader, node->template, "name");
	if (node->template && !(has_own(loader, node, "width") && has_own(loader, node, "height")))
		sized = node->template;
	object->width = vgl_get_position(loader, sized, "width");
	object->height = vgl_get_position(loader, sized, "height");
}

/* Tiled gives the position of a tile object's anchor, and turns it about that. */
static void move_to_corner(struct vgactl_map_object *object, const struct tile *tile)
{
	struct vgactl_map_point anchor;

	object->width = object->width ?: tile->info.width;
	object->height = object->height ?: tile->info.height;
	anchor = vgl_rotate(object->width * tile->tileset->anchor_x / 2,
			    object->height * tile->tileset->anchor_y / 2, object->rotation);
	object->x -= anchor.x;
	object->y -= anchor.y;
}

static void add_stamp(struct loader *loader, const struct node *node,
		      const struct vgactl_map_object *object, const struct tile *tile)
{
	struct layer *layer = loader->map->layers[object->layer];
	struct stamp *stamp = &layer->stamps[layer->stamp_count];
	double opacity = layer->opacity * vgl_get_real(loader, node, "opacity", 0, 1, 1);
	/* An object's own position has its layer's offset in whole pixels. */
	struct vgactl_map_point at = { object->x + (layer->offset_x - layer->info.offset_x),
				       object->y + (layer->offset_y - layer->info.offset_y) };

	if (MAX(fabs(object->width), fabs(object->height)) > VGACTL_IMAGE_MAX_SIZE) {
		vgl_warn(loader, node, "it is not drawn: it is over the limit of %d pixels a side",
			 VGACTL_IMAGE_MAX_SIZE);
		return;
	}
	*stamp = (struct stamp){ .tile = tile };
	if (tile ? !vgl_stamp_tile(loader, node, object, at, stamp) :
		   !vgl_stamp_text(loader, node, object, at, opacity, stamp))
		return;
	/* Text takes its layer's opacity, but not its tint or its blend mode. */
	stamp->piece.tint = tile ? make_tint(layer->color, opacity) : NO_TINT;
	stamp->piece.flags |= tile ? layer->flags : 0;
	stamp->depth = vgl_node_own(node, "y") ? vgl_get_position(loader, node, "y") : 0;
	stamp->order = layer->stamp_count++;
}

static void read_object(struct loader *loader, struct node *node, int index)
{
	const struct layer *layer = loader->map->layers[index];
	struct vgactl_map_object *object = vgl_keep(loader, node, 1, sizeof(*object));
	const struct tile *tile;

	/* These are never a template's. */
	object->layer = index;
	object->id = vgl_get_int(loader, node, "id", 0, UINT32_MAX, 0);
	object->x = layer->info.offset_x + vgl_get_position(loader, node, "x");
	object->y = layer->info.offset_y + vgl_get_position(loader, node, "y");

	vgl_attach_template(loader, node);
	read_name_and_size(loader, node, object);
	object->type = vgl_get_class(loader, node);
	object->rotation = vgl_get_position(loader, node, "rotation");
	object->visible = vgl_get_bool(loader, node, "visible", true);
	object->tile = vgl_read_object_tile(loader, node);
	read_shape(loader, node, object);
	if (object->tile && object->visible && layer->shown)
		vgl_need_picture(loader, object->tile);

	tile = vgl_map_tile(loader->map, object->tile);
	object->properties = vgl_read_properties(loader, node, tile ? tile->info.properties : NULL);
	*loader->next_object = object;
	loader->next_object = &object->next;
	if (tile) {
		object->type = *object->type ? object->type : tile->info.type;
		move_to_corner(object, tile);
	}
	if (object->visible && (tile || *object->text))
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
