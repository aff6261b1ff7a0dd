// SPDX-License-Identifier: MIT
#include <math.h>

#include "loader.h"

#define MAX_PARALLAX 1000

/* The defaults that layers outside any group inherit. */
static const struct layer no_group = {
	.info = { .parallax_x = 1, .parallax_y = 1 },
	.shown = true,
	.tint = NO_TINT,
};

static int read_offset(struct loader *loader, const struct node *node, const char *name, int outer)
{
	double offset = outer + floor(vgl_get_position(loader, node, name) + 0.5);

	if (fabs(offset) > VGACTL_MAP_MAX_POSITION)
		vgl_refuse(loader, node, EFBIG, "%s, with its groups', is over the limit of %d",
			   name, VGACTL_MAP_MAX_POSITION);
	return offset;
}

static double read_parallax(struct loader *loader, const struct node *node, const char *name)
{
	return vgl_get_real(loader, node, name, -MAX_PARALLAX, MAX_PARALLAX, 1);
}

static struct layer *new_layer(struct loader *loader, const struct node *node, int kind, int group)
{
	const struct layer *outer = group < 0 ? &no_group : loader->map->layers[group];
	struct layer *layer = vgl_keep(loader, node, 1, sizeof(*layer));
	struct vgactl_map_layer *info = &layer->info;
	const char *mode = vgl_node_get(node, "mode");

	info->kind = kind;
	info->group = group;
	info->name = vgl_get_text(loader, node, "name");
	info->type = vgl_get_text(loader, node, "class");
	info->properties = vgl_read_properties(loader, node, NULL);
	info->offset_x = read_offset(loader, node, "offsetx", outer->info.offset_x);
	info->offset_y = read_offset(loader, node, "offsety", outer->info.offset_y);
	info->parallax_x = outer->info.parallax_x * read_parallax(loader, node, "parallaxx");
	info->parallax_y = outer->info.parallax_y * read_parallax(loader, node, "parallaxy");
	info->visible = vgl_get_bool(loader, node, "visible", true);
	layer->shown = outer->shown && info->visible;
	layer->tint = vgl_get_tint(loader, node, outer->tint);
	if (mode && strcmp(mode, "normal"))
		vgl_warn(loader, node, "blend mode '%.40s' is drawn as normal", mode);
	return layer;
}

static void read_image_layer(struct loader *loader, const struct node *node, struct layer *layer)
{
	layer->image = vgl_open_image(loader, node);
	layer->repeat_x = vgl_get_bool(loader, node, "repeatx", false);
	layer->repeat_y = vgl_get_bool(loader, node, "repeaty", false);
	/* Before Tiled 0.15, its offset had these names. */
	layer->info.offset_x = read_offset(loader, node, "x", layer->info.offset_x);
	layer->info.offset_y = read_offset(loader, node, "y", layer->info.offset_y);
}

static void read_layer(struct loader *loader, const struct node *node, int kind, int group)
{
	struct vgactl_map *map = loader->map;
	int index = map->info.layer_count;

	if (index == VGACTL_MAP_MAX_LAYERS)
		vgl_refuse(loader, node, EFBIG, "over the limit of %d layers", index);
	map->layers[index] = new_layer(loader, node, kind, group);
	map->info.layer_count++;

	if (kind == VGACTL_LAYER_TILES)
		vgl_read_cells(loader, node, map->layers[index]);
	else if (kind == VGACTL_LAYER_OBJECTS)
		vgl_read_objects(loader, node, index);
	else if (kind == VGACTL_LAYER_IMAGE)
		read_image_layer(loader, node, map->layers[index]);
	else
		vgl_read_layers(loader, node, index);
}

static int kind_of(const struct node *node)
{
	static const char *const names[] = {
		[VGACTL_LAYER_TILES] = "layer",
		[VGACTL_LAYER_OBJECTS] = "objectgroup",
		[VGACTL_LAYER_IMAGE] = "imagelayer",
		[VGACTL_LAYER_GROUP] = "group",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (is_named(node, names[i]))
			return i;
	return -1;
}

void vgl_read_layers(struct loader *loader, const struct node *parent, int group)
{
	for_each_child(node, parent) {
		int kind = kind_of(node);

		if (kind >= 0)
			read_layer(loader, node, kind, group);
		else if (!is_named(node, "tileset") && !is_named(node, "properties") &&
			 !is_named(node, "editorsettings"))
			vgl_warn(loader, node,
				 "'%.40s' is not a known kind of layer, and is not drawn",
				 node->name);
	}
}
