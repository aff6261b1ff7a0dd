// SPDX-License-Identifier: MIT
/* Sorts a map's layers into planes, and gives those their slots. */
#include <stdlib.h>

#include "plane.h"

#define BLOCK_MIN_SIZE 8

struct vgactl_scroller {
	struct stage stage;
	int first_slot, slot_count, first_actor;
	int plane_count;
	struct plane planes[];
};

/* A tile, or a few small ones, or a part of a large one. */
static int block_size(int tile)
{
	if (tile < BLOCK_MIN_SIZE)
		return tile * DIV_ROUND_UP(BLOCK_MIN_SIZE, tile);
	for (int size = MIN(tile, BLOCK_MAX_SIZE); size >= BLOCK_MIN_SIZE; size--)
		if (tile % size == 0)
			return size;
	return BLOCK_MAX_SIZE;
}

static int check_options(const struct vgactl_scroller_options *options)
{
	const struct vgactl_rect *view = &options->view;

	for (size_t i = 0; i < ARRAY_SIZE(options->reserved); i++)
		if (options->reserved[i])
			return vgl_fail(EINVAL, "a scroller's reserved options must be 0");
	if (options->scale < 0 || options->scale > VGACTL_MAX_SCALE)
		return vgl_fail(EINVAL, "a scroller's scale is from 1 to %d", VGACTL_MAX_SCALE);
	if (options->actors < 0 || options->actors > UINT16_MAX)
		return vgl_fail(EINVAL, "cannot reserve %d sprites", options->actors);
	if (MIN(view->x, view->y) < INT16_MIN || MAX(view->x, view->y) > INT16_MAX ||
	    MIN(view->width, view->height) < 0 ||
	    MAX(view->width, view->height) > VGACTL_SURFACE_MAX_SIZE)
		return vgl_fail(EINVAL, "a scroller cannot have a view of %dx%d at %d,%d",
				view->width, view->height, view->x, view->y);
	return 0;
}

static int set_stage(struct stage *stage, const struct vgactl_map *map,
		     const struct vgactl_scroller_options *options)
{
	const struct vgactl_surface *screen = vgactl_screen(stage->vga);
	int format = screen ? vgl_atlas_format(map, options->format) : -1;
	struct vgactl_rect *view = &stage->view;
	struct atlas *atlas = &stage->atlas;

	if (format < 0)
		return -1;
	stage->format = format;
	*view = options->view;
	view->width = view->width ?: MAX(vgactl_surface_width(screen) - view->x, 1);
	view->height = view->height ?: MAX(vgactl_surface_height(screen) - view->y, 1);
	stage->scale = options->scale ?: 1;
	stage->width = DIV_ROUND_UP(view->width, stage->scale);
	stage->height = DIV_ROUND_UP(view->height, stage->scale);

	atlas->map = map;
	atlas->width = block_size(map->info.tile_width);
	atlas->height = block_size(map->info.tile_height);
	stage->columns = DIV_ROUND_UP(stage->width, atlas->width) + 1;
	stage->rows = DIV_ROUND_UP(stage->height, atlas->height) + 1;
	return 0;
}

static bool can_join(const struct plane *plane, const struct layer *layer, bool in_front)
{
	const struct layer *lead = plane->lead ?: layer;

	return plane->in_front == in_front && lead->info.parallax_x == layer->info.parallax_x &&
	       lead->info.parallax_y == layer->info.parallax_y;
}

static void make_planes(struct vgactl_scroller *scroller, const struct vgactl_map *map, int front)
{
	struct plane *plane = NULL;

	if (map->info.background >> 24) {
		plane = &scroller->planes[scroller->plane_count++];
		plane->stack.background = map->info.background;
	}
	for (int i = 0; i < map->info.layer_count; i++) {
		const struct layer *layer = map->layers[i];

		if (!layer_has_picture(layer))
			continue;
		if (!plane || !can_join(plane, layer, i >= front)) {
			plane = &scroller->planes[scroller->plane_count++];
			plane->stack.first = i;
			plane->in_front = i >= front;
		}
		if (!plane->lead || (!plane->lead->cells && layer->cells))
			plane->lead = layer;
		plane->stack.end = i + 1;
	}
}

static int take_slots(struct vgactl_scroller *scroller,
		      const struct vgactl_scroller_options *options)
{
	int count = MAX(scroller->plane_count + options->actors, 1);
	int first = vgactl_sprite_reserve(scroller->stage.vga, options->first_slot, count);

	if (first < 0)
		return -1;
	scroller->first_slot = first;
	scroller->slot_count = count;
	scroller->first_actor = first;
	for (int i = 0; i < scroller->plane_count; i++) {
		struct plane *plane = &scroller->planes[i];

		plane->slot = first + i + (plane->in_front ? options->actors : 0);
		scroller->first_actor += !plane->in_front;
	}
	return 0;
}

static int check_budget(const struct vgactl_scroller *scroller)
{
	struct vgactl_budget budget;
	int fits = vgactl_fits(scroller->stage.vga, &budget);

	if (fits)
		return MIN(fits, 0);
	return vgl_fail(
		ENOSPC,
		"with the map's %d planes, line %u needs %u bus clocks and has %u: give neighbouring layers the same parallax",
		scroller->plane_count, budget.line, budget.clocks, budget.limit);
}

static int set_up(struct vgactl_scroller *scroller, const struct vgactl_map *map,
		  const struct vgactl_scroller_options *options)
{
	int front = options->front ? vgactl_map_find_layer(map, options->front) : INT32_MAX;
	struct stage *stage = &scroller->stage;

	if (front < 0 || check_options(options) || set_stage(stage, map, options))
		return -1;
	make_planes(scroller, map, front);
	if (take_slots(scroller, options) ||
	    vgl_atlas_init(&stage->atlas, stage->vga, 2 * stage->columns * stage->rows,
			   stage->format))
		return -1;
	for (int i = 0; i < scroller->plane_count; i++)
		if (vgl_plane_init(&scroller->planes[i], stage))
			return -1;
	if (vgactl_scroller_move(scroller, map->info.bounds.x, map->info.bounds.y))
		return -1;
	return check_budget(scroller);
}

struct vgactl_scroller *vgactl_scroller_new(struct vgactl *vga, const struct vgactl_map *map,
					    const struct vgactl_scroller_options *options)
{
	static const struct vgactl_scroller_options defaults;
	struct vgactl_scroller *scroller;
	int number;

	/* At worst, each layer and the background have a plane of their own. */
	scroller = vgl_alloc(1, sizeof(*scroller) +
					(map->info.layer_count + 1) * sizeof(*scroller->planes));
	if (!scroller)
		return NULL;
	scroller->stage.vga = vga;
	if (!set_up(scroller, map, options ?: &defaults))
		return scroller;
	number = errno;
	vgactl_scroller_free(scroller);
	errno = number;
	return NULL;
}

void vgactl_scroller_free(struct vgactl_scroller *scroller)
{
	if (!scroller)
		return;
	for (int i = 0; i < scroller->slot_count; i++)
		vgactl_sprite_free(scroller->stage.vga, scroller->first_slot + i);
	for (int i = 0; i < scroller->plane_count; i++)
		vgl_plane_release(&scroller->planes[i]);
	vgl_atlas_release(&scroller->stage.atlas);
	free(scroller);
}

int vgactl_scroller_actors(const struct vgactl_scroller *scroller)
{
	return scroller->first_actor;
}

int vgactl_scroller_move(struct vgactl_scroller *scroller, int x, int y)
{
	if (vgl_map_check_position(x, y))
		return -1;
	/* Each flush lets the engine draw while the CPU prepares the next plane or the actors. */
	for (int i = 0; i < scroller->plane_count; i++)
		if (vgl_plane_move(&scroller->planes[i], &scroller->stage, x, y) ||
		    vgactl_flush(scroller->stage.vga))
			return -1;
	return 0;
}
