// SPDX-License-Identifier: MIT
/* Works out where a tile object is drawn. */
#include <math.h>

#include "loader.h"
#include "warp.h"

/* Where the tile goes before the object is turned, from the object's top left. */
static struct quad upright_quad(const struct vgactl_map_object *object, const struct tile *tile)
{
	double scale_x = object->width / tile->info.width;
	double scale_y = object->height / tile->info.height;
	double x = object->width / 2, y = object->height / 2, width, height;
	int flip_x = object->tile & VGACTL_TILE_FLIP_X ? -1 : 1;
	int flip_y = object->tile & VGACTL_TILE_FLIP_Y ? -1 : 1;
	struct quad quad = { 0 };

	if (tile->tileset->keeps_aspect)
		scale_x = scale_y = MIN(scale_x, scale_y);
	width = tile->info.width * scale_x;
	height = tile->info.height * scale_y;
	if (object->tile & VGACTL_TILE_FLIP_DIAGONAL) {
		/* Its width and height change places, and its bottom left stays. */
		x = object->height / 2;
		y = object->height - object->width / 2;
		quad.across.y = width * flip_y;
		quad.down.x = height * flip_x;
	} else {
		quad.across.x = width * flip_x;
		quad.down.y = height * flip_y;
	}
	quad.corner.x = x + tile->tileset->offset_x * scale_x - (quad.across.x + quad.down.x) / 2;
	quad.corner.y = y + tile->tileset->offset_y * scale_y - (quad.across.y + quad.down.y) / 2;
	return quad;
}

/* Whether an edge of @size pixels runs along a row or a column, with nothing stretched. */
static bool is_straight(struct vgactl_map_point edge, int size)
{
	return !(edge.x && edge.y) && fabs(edge.x + edge.y) == size;
}

/* Gives the flips that do what @quad does, if there are such. They are quicker than a warp. */
static bool find_flips(const struct quad *quad, const struct tile *tile, uint32_t *flips)
{
	bool is_whole = quad->corner.x == floor(quad->corner.x) &&
			quad->corner.y == floor(quad->corner.y);

	*flips = (quad->across.x ? 0 : VGACTL_TILE_FLIP_DIAGONAL) |
		 (quad->across.x + quad->down.x < 0 ? VGACTL_TILE_FLIP_X : 0) |
		 (quad->across.y + quad->down.y < 0 ? VGACTL_TILE_FLIP_Y : 0);
	/* Tiled samples a mirrored tile that is between pixels, where it would copy any other. */
	return is_straight(quad->across, tile->info.width) &&
	       is_straight(quad->down, tile->info.height) && !tile->frames_vary &&
	       (is_whole || !*flips || *flips & VGACTL_TILE_FLIP_DIAGONAL);
}

bool vgl_stamp_tile(struct loader *loader, const struct node *node,
		    const struct vgactl_map_object *object, struct vgactl_map_point at,
		    struct stamp *stamp)
{
	struct quad quad = upright_quad(object, stamp->tile);
	struct piece *piece = &stamp->piece;
	struct warp *warp;
	struct box box;

	quad.across = vgl_rotate(quad.across.x, quad.across.y, object->rotation);
	quad.down = vgl_rotate(quad.down.x, quad.down.y, object->rotation);
	quad.corner = vgl_rotate(quad.corner.x, quad.corner.y, object->rotation);
	quad.corner.x += at.x;
	quad.corner.y += at.y;
	/* Only a tile that keeps its aspect in a box of negative size can be this large. */
	if (hypot(quad.across.x + quad.down.x, quad.across.y + quad.down.y) >
	    2 * VGACTL_IMAGE_MAX_SIZE)
		return false;
	box = vgl_quad_box(&quad);
	if (box_is_empty(&box))
		return false;

	*piece = (struct piece){ .x = box.left,
				 .y = box.top,
				 .width = box.right - box.left,
				 .height = box.bottom - box.top };
	if (find_flips(&quad, stamp->tile, &piece->flags))
		return true;
	warp = vgl_keep(loader, node, 1, sizeof(*warp));
	*warp = vgl_quad_warp(&quad);
	piece->warp = warp;
	return true;
}
