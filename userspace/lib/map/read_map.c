// SPDX-License-Identifier: MIT
#include <locale.h>

#include "fonts.h"
#include "loader.h"

static void read_grid(struct loader *loader, const struct node *node)
{
	static const char *const orders[] = { "right-down", "left-down", "right-up", "left-up",
					      NULL };
	const char *orientation = vgl_node_get(node, "orientation");
	struct vgactl_map *map = loader->map;
	struct vgactl_map_info *info = &map->info;
	int order;

	if (orientation && strcmp(orientation, "orthogonal"))
		vgl_refuse(loader, node, ENOTSUP, "it is %.40s, and only orthogonal maps are drawn",
			   orientation);
	info->tile_width =
		vgl_get_int(loader, node, "tilewidth", 1, VGACTL_MAP_MAX_TILE_SIZE, REQUIRED);
	info->tile_height =
		vgl_get_int(loader, node, "tileheight", 1, VGACTL_MAP_MAX_TILE_SIZE, REQUIRED);
	order = vgl_get_choice(loader, node, "renderorder", orders);
	map->leftward = order & 1;
	map->upward = order & 2;

	/* An infinite map's size means nothing: its bounds grow with its chunks. */
	loader->infinite = vgl_get_bool(loader, node, "infinite", false);
	if (loader->infinite)
		return;
	info->bounds.width = info->tile_width *
			     vgl_get_int(loader, node, "width", 0,
					 VGACTL_MAP_MAX_POSITION / info->tile_width, REQUIRED);
	info->bounds.height = info->tile_height *
			      vgl_get_int(loader, node, "height", 0,
					  VGACTL_MAP_MAX_POSITION / info->tile_height, REQUIRED);
}

static void read_map(struct loader *loader, const char *path)
{
	const struct node *node = vgl_open_document(loader, NULL, path, "map");
	struct vgactl_map *map = loader->map;

	if (!node)
		vgl_give_up(loader, NULL);
	read_grid(loader, node);
	map->info.type = vgl_get_text(loader, node, "class");
	map->info.properties = vgl_read_properties(loader, node, NULL);
	map->info.background = vgl_get_color(loader, node, "backgroundcolor", 0);
	map->origin_x = vgl_get_position(loader, node, "parallaxoriginx");
	map->origin_y = vgl_get_position(loader, node, "parallaxoriginy");

	for_each_child(child, node)
		if (is_named(child, "tileset"))
			vgl_read_tileset(loader, child,
					 vgl_get_int(loader, child, "firstgid", 1,
						     VGACTL_TILE_ID(~0U), REQUIRED));
	loader->next_object = &map->info.objects;
	vgl_read_layers(loader, node, -1);
	vgactl_map_set_time(map, 0);
}

static int read_guarded(struct loader *loader, const char *path)
{
	if (setjmp(loader->escape))
		return -1;
	read_map(loader, path);
	return 0;
}

static struct vgactl_map *load(const char *path, const struct vgactl_file *files, size_t count)
{
	/* Numbers have a decimal point, whatever the program's locale. */
	locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), usual;
	struct loader loader = { .files = files, .file_count = count };
	int number;

	if (!plain) {
		vgl_set_error(ENOMEM, "out of memory");
		return NULL;
	}
	usual = uselocale(plain);
	loader.map = vgl_alloc(1, sizeof(*loader.map));
	number = loader.map && !read_guarded(&loader, path) ? 0 : errno;
	uselocale(usual);
	freelocale(plain);
	vgl_fonts_free(loader.fonts);
	vgl_pool_free(&loader.scratch);
	if (!number)
		return loader.map;
	vgactl_map_free(loader.map);
	errno = number;
	return NULL;
}

struct vgactl_map *vgactl_map_load(const char *path)
{
	return load(path, NULL, 0);
}

struct vgactl_map *vgactl_map_decode(const struct vgactl_file *files, size_t count)
{
	if (count)
		return load(files->name, files, count);
	vgl_set_error(EINVAL, "a map needs at least one file");
	return NULL;
}
