// SPDX-License-Identifier: MIT
/* An object's template, and the tile that it may take from that. */
#include "loader.h"

/* A tileset that only templates name gets IDs from here on, far from any that a cell may hold. */
#define FIRST_TEMPLATE_ID (1 << 27)

void vgl_attach_template(struct loader *loader, struct node *node)
{
	const char *name = vgl_node_get(node, "template");
	struct named_file *file;
	const struct node *root;

	if (!name || !*name)
		return;
	file = vgl_named_file(loader, node, vgl_resolve(loader, node, name));
	if (file->lack)
		return;
	root = vgl_open_document(loader, node, file->path, "template");
	if (!root && errno != ENOENT)
		vgl_give_up(loader, node);
	if (!root) {
		file->lack = vgl_note_lack(loader, node);
		return;
	}
	node->template = vgl_node_child(root, "object");
	if (!node->template)
		vgl_refuse(loader, root, EINVAL, "it has no object");
}

static uint32_t next_free_id(struct loader *loader, const struct node *node)
{
	const struct vgactl_map *map = loader->map;
	uint32_t id = FIRST_TEMPLATE_ID;

	if (map->tileset_count) {
		const struct tileset *last = map->tilesets[map->tileset_count - 1];

		id = MAX(id, last->first_id + MAX(last->count, 1));
	}
	if (id > VGACTL_TILE_ID(~0U) - VGACTL_MAP_MAX_TILES)
		vgl_refuse(loader, node, EFBIG,
			   "the map's tilesets leave no tile IDs for this one");
	return id;
}

/* The map's tileset for a template's @own, which is read now if the map does not name it. */
static const struct tileset *find_tileset(struct loader *loader, const struct node *own)
{
	const char *source = vgl_node_get(own, "source");
	/* A tileset that is inside a template goes by the template's path. */
	const char *path = source && *source ? vgl_resolve(loader, own, source) : own->parent->path;
	struct named_file *file = vgl_named_file(loader, own, path);

	if (!file->tileset)
		file->tileset = vgl_read_tileset(loader, own, next_free_id(loader, own));
	return file->tileset;
}

/* A template numbers tiles by a tileset of its own, which the map has under other IDs. */
static uint32_t renumber(struct loader *loader, const struct node *node, uint32_t cell)
{
	const struct node *own = vgl_node_child(node->template->parent, "tileset");
	const struct tileset *set;
	uint32_t id;

	if (!own) {
		vgl_warn(loader, node, "it is not drawn: its template names no tileset");
		return 0;
	}
	set = find_tileset(loader, own);
	id = VGACTL_TILE_ID(cell) - vgl_get_int(loader, own, "firstgid", 1, INT32_MAX, 1);
	if (id < set->count || set->lack)
		return (cell & TILE_FLIPS) | (set->first_id + (id < set->count ? id : 0));
	vgl_warn(loader, node, "it is not drawn: its template's tileset has no tile %u", id);
	return 0;
}

uint32_t vgl_read_object_tile(struct loader *loader, const struct node *node)
{
	/* Some programs write a tile whose top flag is set as a negative number. */
	uint32_t cell = vgl_node_own(node, "gid") ?
				vgl_get_int(loader, node, "gid", INT32_MIN, UINT32_MAX, 0) :
				0;
	uint32_t inherited = vgl_get_int(loader, node->template, "gid", INT32_MIN, UINT32_MAX, 0);

	if (!cell && inherited)
		cell = renumber(loader, node, inherited);
	if (cell && !vgl_map_tile(loader->map, cell))
		vgl_warn(loader, node, "it is not drawn: no tileset has tile %u",
			 VGACTL_TILE_ID(cell));
	return cell;
}
