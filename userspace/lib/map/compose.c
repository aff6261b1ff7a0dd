// SPDX-License-Identifier: MIT
/*
 * Has the core compose a view of a map, to the same bits as paint.c. The pieces are gathered on a
 * layer, which then goes over the target, so that a narrow format is rounded to only once.
 */
#include <stdlib.h>

#include "paint/painter.h"
#include "warp.h"

/* The part of an image that a view uses, and its copy in video memory. */
struct upload {
	struct upload *next;
	const struct vgactl_image *image;
	bool whitened;
	struct box used;
	struct vgactl_surface *surface;
};

struct composer {
	const struct vgactl_map *map;
	struct vgactl_rect view;
	struct box clip; /* the target's, which the layer covers */
	struct vgactl_surface *layer;
	struct painter painter;
	struct upload *uploads;
	int ret;
};

static void walk_view(struct composer *composer,
		      void (*visit)(struct walk *walk, const struct piece *piece))
{
	const struct vgactl_map *map = composer->map;

	for (int i = 0; !composer->ret && i < map->info.layer_count; i++) {
		struct vgactl_point at = vgl_layer_view(map, map->layers[i], &composer->view);
		struct walk walk = { .area = box_moved(composer->clip, at.x, at.y),
				     .visit = visit,
				     .context = composer };

		vgl_map_walk(map, i, i + 1, &walk);
	}
}

static struct upload *find_upload(const struct composer *composer, const struct piece *piece)
{
	struct upload *upload = composer->uploads;
	bool whitened = piece->flags & PIECE_WHITENED;

	while (upload && (upload->image != piece->region->image || upload->whitened != whitened))
		upload = upload->next;
	return upload;
}

static void note_piece(struct walk *walk, const struct piece *piece)
{
	const struct region *region = piece->region;
	struct composer *composer = walk->context;
	struct upload *upload = find_upload(composer, piece);

	if (!upload) {
		upload = vgl_alloc(1, sizeof(*upload));
		if (!upload) {
			composer->ret = -1;
			return;
		}
		upload->image = region->image;
		upload->whitened = piece->flags & PIECE_WHITENED;
		upload->next = composer->uploads;
		composer->uploads = upload;
	}
	box_include(&upload->used, (struct box){ region->x, region->y, region->x + region->width,
						 region->y + region->height });
}

/* The core premultiplies the pixels. */
static struct vgactl_surface *copy_to_surface(struct vgactl *vga, const struct vgactl_image *image,
					      struct box part, bool whiten)
{
	int width = part.right - part.left, height = part.bottom - part.top;
	struct vgactl_surface *surface =
		vgactl_surface_new(vga, width, height, VGACTL_FORMAT_ARGB8888);
	uint8_t *to = surface ? vgactl_surface_map(surface) : NULL;

	if (!to) {
		vgactl_surface_free(surface);
		return NULL;
	}
	for (int y = part.top; y < part.bottom; y++, to += surface->layout.pitch) {
		const uint32_t *from = &image->pixels[y * image->width + part.left];

		if (whiten)
			for (int x = 0; x < width; x++)
				pixel_store(to, sizeof(*from), x, whitened(from[x]));
		else
			memcpy(to, from, width * sizeof(*from));
	}
	return surface;
}

/* Gets all the memory that composing needs. False if that cannot be had. */
static bool prepare(struct composer *composer, struct vgactl *vga)
{
	const struct box *clip = &composer->clip;

	walk_view(composer, note_piece);
	if (composer->ret)
		return false;
	for (struct upload *upload = composer->uploads; upload; upload = upload->next) {
		upload->surface =
			copy_to_surface(vga, upload->image, upload->used, upload->whitened);
		if (!upload->surface)
			return false;
	}
	composer->layer = vgactl_surface_new(vga, clip->right - clip->left,
					     clip->bottom - clip->top, VGACTL_FORMAT_ARGB8888);
	return composer->layer;
}

static void release(struct composer *composer)
{
	vgactl_surface_free(composer->layer);
	while (composer->uploads) {
		struct upload *upload = composer->uploads;

		composer->uploads = upload->next;
		vgactl_surface_free(upload->surface);
		free(upload);
	}
}

/* The plane of an axis that starts at the left of @box, or at its top. */
static struct drm_fpga_vga_plane plane_of(struct axis axis, const struct box *box, bool down)
{
	return (struct drm_fpga_vga_plane){
		axis.start - (uint32_t)axis.step * (down ? box->top : box->left),
		down ? 0 : axis.step,
		down ? axis.step : 0,
	};
}

/* @box is the part of the piece that shows, in the map's pixels. */
static int queue_upright(struct walk *walk, const struct piece *piece, const struct box *box)
{
	struct painter *painter = &((struct composer *)walk->context)->painter;
	struct cover cover = { .box = box_moved(*box, -walk->area.left, -walk->area.top) };
	struct drm_fpga_vga_plane by_x =
		plane_of(piece_across(piece, box->left), &cover.box, false);
	struct drm_fpga_vga_plane by_y = plane_of(piece_down(piece, box->top), &cover.box, true);
	bool turned = piece->flags & VGACTL_TILE_FLIP_DIAGONAL;

	painter->ink.image.u = turned ? by_y : by_x;
	painter->ink.image.v = turned ? by_x : by_y;
	return vgl_paint_cover(painter, &cover);
}

/* Each row rounds its own start, so each is a shape. */
static int queue_warped(struct walk *walk, const struct piece *piece, const struct box *box)
{
	struct painter *painter = &((struct composer *)walk->context)->painter;

	for (int y = box->top; y < box->bottom; y++) {
		struct cover cover = { 0 };
		struct run run;

		if (!vgl_warp_run(piece, box, y, &run))
			continue;
		cover.box = box_moved((struct box){ run.left, y, run.left + run.count, y + 1 },
				      -walk->area.left, -walk->area.top);
		painter->ink.image.u = plane_of(run.u, &cover.box, false);
		painter->ink.image.v = plane_of(run.v, &cover.box, false);
		if (vgl_paint_cover(painter, &cover))
			return -1;
	}
	return 0;
}

static void queue_piece(struct walk *walk, const struct piece *piece)
{
	const struct region *region = piece->region;
	struct composer *composer = walk->context;
	const struct upload *upload = find_upload(composer, piece);
	struct box box = walk->area;

	if (composer->ret || !box_intersect(&box, piece->x, piece->y, piece->width, piece->height))
		return;
	composer->painter.ink = (struct ink){
		.flags = FPGA_VGA_SHAPE_IMAGE | FPGA_VGA_SHAPE_STRAIGHT |
			 FPGA_VGA_SHAPE_BLEND(FPGA_VGA_BLEND_OVER),
		.color = piece->tint,
		.source = upload->surface,
		.image = { .x = region->x - upload->used.left,
			   .y = region->y - upload->used.top,
			   .width = region->width,
			   .height = region->height },
	};
	composer->ret = (piece->warp ? queue_warped : queue_upright)(walk, piece, &box);
}

static int compose(struct composer *composer)
{
	const struct vgactl_paint white = VGACTL_PAINT(WHITE);
	struct vgactl_surface *layer = composer->layer;
	int width = layer->layout.width, height = layer->layout.height;

	if (vgl_fill(layer, 0, 0, width, height,
		     argb_premultiply(composer->map->info.background)) ||
	    vgl_painter_begin(&composer->painter, layer, &white,
			      (struct extent){ -0.5, -0.5, width - 0.5, height - 0.5 }, NULL) < 0)
		return -1;
	composer->painter.opaque = false;
	walk_view(composer, queue_piece);
	return vgl_painter_end(&composer->painter, composer->ret);
}

static int paint_layer(struct vgactl_surface *surface, struct vgactl_surface *layer, uint32_t flags,
		       struct vgactl_paint paint)
{
	paint.flags = (paint.flags & (VGACTL_PAINT_DITHER | VGACTL_PAINT_DIFFUSE)) | flags;
	paint.image = layer;
	paint.source = (struct vgactl_rect){ 0 };
	paint.place = (struct vgactl_place){ .x = surface->clip.left, .y = surface->clip.top };
	return vgactl_paint_image(surface, &paint);
}

/* Whether the paint does to an image just what vgactl_draw_image() does, which needs no memory. */
static bool is_plain(const struct vgactl_surface *surface, const struct vgactl_paint *paint)
{
	return paint->color == WHITE && paint->opacity == 1 && paint->blend == VGACTL_BLEND_OVER &&
	       !(paint->flags & (VGACTL_PAINT_DITHER | VGACTL_PAINT_DIFFUSE)) &&
	       surface->key == VGACTL_NONE;
}

static int paint_with_cpu(struct vgactl_surface *surface, const struct vgactl_map *map,
			  struct vgactl_rect view, const struct vgactl_paint *paint)
{
	struct vgactl_image *image =
		vgactl_map_render(map, view.x, view.y, view.width, view.height);
	struct vgactl_surface *layer;
	int ret;

	if (!image)
		return -1;
	if (is_plain(surface, paint)) {
		ret = vgactl_draw_image(surface, 0, 0, image);
	} else {
		layer = copy_to_surface(surface->vga, image, surface->clip, false);
		ret = layer ? paint_layer(surface, layer, VGACTL_PAINT_STRAIGHT, *paint) : -1;
		vgactl_surface_free(layer);
	}
	vgactl_image_free(image);
	return ret;
}

int vgactl_paint_map(struct vgactl_surface *surface, const struct vgactl_map *map, int x, int y,
		     const struct vgactl_paint *paint)
{
	struct composer composer = {
		.map = map,
		.view = { x, y, surface->layout.width, surface->layout.height },
		.clip = surface->clip,
	};
	bool by_core;
	int ret = 0;

	if (vgl_map_check_position(x, y) || vgl_check_paint(surface, paint))
		return -1;
	if (paint->image || paint->flags & VGACTL_PAINT_GRADIENT)
		return vgl_fail(EINVAL, "a map's paint cannot be a gradient or an image");
	if (box_is_empty(&surface->clip))
		return 0;

	by_core = surface->vga->has_shapes && surface->layout.format != DRM_FORMAT_C8 &&
		  !map->has_blend_modes && prepare(&composer, surface->vga);
	if (by_core)
		ret = compose(&composer) ?: paint_layer(surface, composer.layer, 0, *paint);
	release(&composer);
	return by_core ? ret : paint_with_cpu(surface, map, composer.view, paint);
}
