// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "describe.h"

void describe_text(const char *text)
{
	putchar('"');
	for (; *text; text++)
		printf((unsigned char)*text < ' ' || *text == '"' || *text == '\\' ? "\\u%04x" :
										     "%c",
		       *text);
	putchar('"');
}

/* Opens an object with what maps, tiles, layers and objects all have. */
static void start(const char *name, const char *type, const struct vgactl_map_property *list)
{
	printf("{\"name\": ");
	describe_text(name);
	printf(", \"type\": ");
	describe_text(type);
	printf(", \"properties\": [");
	for (; list; list = list->next) {
		putchar('[');
		describe_text(list->name);
		putchar(',');
		describe_text(list->type);
		putchar(',');
		describe_text(list->text);
		printf(list->next ? "], " : "]");
	}
	printf("], ");
}

static void describe_rect(const char *name, const struct vgactl_rect *rect)
{
	printf("\"%s\": [%d, %d, %d, %d], ", name, rect->x, rect->y, rect->width, rect->height);
}

void describe_tile(const struct vgactl_map_tile *tile)
{
	if (!tile) {
		puts("null");
		return;
	}
	start(tile->tileset, tile->type, tile->properties);
	printf("\"ids\": [%u, %u], \"size\": [%d, %d]}\n", tile->id, tile->local_id, tile->width,
	       tile->height);
}

static void describe_layer(const struct vgactl_map *map, int index)
{
	const struct vgactl_map_layer *layer = vgactl_map_get_layer(map, index);
	const struct vgactl_rect *cells = &layer->cells;

	start(layer->name, layer->type, layer->properties);
	describe_rect("extent", cells);
	printf("\"kind\": %u, \"group\": %d, \"offset\": [%d, %d], \"parallax\": [%g, %g], "
	       "\"visible\": %d, \"cells\": [",
	       layer->kind, layer->group, layer->offset_x, layer->offset_y, layer->parallax_x,
	       layer->parallax_y, layer->visible);
	for (int i = 0; i < cells->width * cells->height; i++)
		printf("%s%u", i ? "," : "",
		       vgactl_map_get_cell(map, index, cells->x + i % cells->width,
					   cells->y + i / cells->width));
	printf("]}");
}

static void describe_object(const struct vgactl_map_object *object)
{
	start(object->name, object->type, object->properties);
	printf("\"id\": %u, \"layer\": %d, \"shape\": %u, \"tile\": %u, \"visible\": %d, "
	       "\"box\": [%g, %g, %g, %g], \"rotation\": %g, \"points\": [",
	       object->id, object->layer, object->shape, object->tile, object->visible, object->x,
	       object->y, object->width, object->height, object->rotation);
	for (uint32_t i = 0; i < object->point_count; i++)
		printf("%s[%g, %g]", i ? ", " : "", object->points[i].x, object->points[i].y);
	printf("], \"text\": ");
	describe_text(object->text);
	printf(object->next ? "}, " : "}");
}

void describe_map(const struct vgactl_map *map)
{
	const struct vgactl_map_info *info = vgactl_map_get_info(map);

	start("", info->type, info->properties);
	describe_rect("bounds", &info->bounds);
	printf("\"grid\": [%d, %d], \"background\": %u, \"layers\": [", info->tile_width,
	       info->tile_height, info->background);
	for (int i = 0; i < info->layer_count; i++) {
		printf("%s", i ? ", " : "");
		describe_layer(map, i);
	}
	printf("], \"objects\": [");
	for (const struct vgactl_map_object *object = info->objects; object; object = object->next)
		describe_object(object);
	printf("], \"warnings\": [");
	for (int i = 0; vgactl_map_warning(map, i); i++) {
		printf("%s", i ? ", " : "");
		describe_text(vgactl_map_warning(map, i));
	}
	puts("]}");
}
