// SPDX-License-Identifier: MIT
#include <math.h>

#include "loader.h"

#define MAX_PARALLAX 1000

/* The defaults that layers outside any group inherit. */
static const struct layer no_group = {
	.info = { .parallax_x = 1, .parallax_y = 1 },
	.shown = true,
	.color = WHITE,
	.opacity = 1,
};

static double read_offset(struct loader *loader, const struct node *node, const char *name,
			  double outer)
{
	double offset = outer + vgl_get_position(loader, node, name);

	if (fabs(offset) > VGACTL_MAP_MAX_POSITION)
		vgl_refuse(loader, node, EFBIG, "%s, with its groups', is over the limit of %d",
			   name, VGACTL_MAP_MAX_POSITION);
	return offset;
}

static void read_offsets(struct loader *loader, const struct node *node, struct layer *layer,
			 const struct layer *outer)
{
	/* Before Tiled 0.15, an image layer's offset was its x and y. */
	bool is_old = is_named(node, "imagelayer") && !vgl_node_get(node, "offsetx");
	const char *y_name = is_old && vgl_node_get(node, "y") ? "y" : "offsety";

	layer->offset_x = read_offset(loader, node, is_old ? "x" : "offsetx", outer->offset_x);
	layer->offset_y = read_offset(loader, node, y_name, outer->offset_y);
	layer->info.offset_x = floor(layer->offset_x + 0.5);
	layer->info.offset_y = floor(layer->offset_y + 0.5);
}

static enum blend_mode read_blend_mode(struct loader *loader, const struct node *node)
{
	static const char *const names[] = {
		[MODE_NORMAL] = "normal",	  [MODE_ADD] = "add",
		[MODE_MULTIPLY] = "multiply",	  [MODE_SCREEN] = "screen",
		[MODE_OVERLAY] = "overlay",	  [MODE_DARKEN] = "darken",
		[MODE_LIGHTEN] = "lighten",	  [MODE_COLOR_DODGE] = "color-dodge",
		[MODE_COLOR_BURN] = "color-burn", [MODE_HARD_LIGHT] = "hard-light",
		[MODE_SOFT_LIGHT] = "soft-light", [MODE_DIFFERENCE] = "difference",
		[MODE_EXCLUSION] = "exclusion",
	};
	const char *name = vgl_node_get(node, "mode") ?: "normal";

	for (size_t mode = 0; mode < ARRAY_SIZE(names); mode++)
		if (!strcmp(name, names[mode]))
			return mode;
	vgl_warn(loader, node, "blend mode '%.*s' is not known, and is drawn as normal",
		 EXCERPT(name));
	return MODE_NORMAL;
}

/* As in Tiled, a group's members take its tint and its opacity, but not its blend mode. */
static void read_look(struct loader *loader, const struct node *node, struct layer *layer,
		      const struct layer *outer)
{
	layer->color = argb_product(outer->color, vgl_get_color(loader, node, "tintcolor", WHITE));
	layer->opacity = outer->opacity * vgl_get_real(loader, node, "opacity", 0, 1, 1);
	layer->tint = make_tint(layer->color, layer->opacity);
	layer->flags = read_blend_mode(loader, node) | (layer->color == WHITE ? 0 : PIECE_WHITENED);
	loader->map->has_blend_modes |= layer->flags & PIECE_BLEND;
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

	info->kind = kind;
	info->group = group;
	info->name = vgl_get_text(loader, node, "name");
	info->type = vgl_get_text(loader, node, "class");
	info->properties = vgl_read_properties(loader, node, NULL);
	read_offsets(loader, node, layer, outer);
	info->parallax_x = outer->info.parallax_x * read_parallax(loader, node, "parallaxx");
	info->parallax_y = outer->info.parallax_y * read_parallax(loader, node, "parallaxy");
	info->visible = vgl_get_bool(loader, node, "visible", true);
	layer->shown = outer->shown && info->visible;
	read_look(loader, node, layer, outer);
	return layer;
}

static void read_image_layer(struct loader *loader, const struct node *node, struct layer *layer)
{
	const struct lack *lack = NULL;

	/* Tiled too draws nothing for a file that is missing or damaged, but it has more formats. */
	layer->image = vgl_open_image(loader, node, &lack);
	if (lack && lack->number == ENOTSUP && layer->shown)
		vgl_refuse(loader, NULL, lack->number, "%s", lack->message);
	layer->repeat_x = vgl_get_bool(loader, node, "repeatx", false);
	layer->repeat_y = vgl_get_bool(loader, node, "repeaty", false);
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
