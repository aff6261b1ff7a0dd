// SPDX-License-Identifier: MIT
/* Composes pieces with the CPU. */
#include "axis.h"
#include "warp.h"

/* Any pixel of any piece. @argb is as the image has it. */
static inline void paint_pixel(uint32_t *to, uint32_t argb, uint32_t flags, uint32_t tint)
{
	if (argb <= RGB_MASK)
		return;
	argb = argb_premultiply(flags & PIECE_WHITENED && argb < OPAQUE ? whitened(argb) : argb);
	if (tint != NO_TINT)
		argb = argb_product(argb, tint);
	*to = flags & PIECE_BLEND ? vgl_map_blend(flags & PIECE_BLEND, argb, *to) :
				    argb_over(argb, *to);
}

static void paint_row(uint32_t *to, int count, const uint32_t *from, struct axis across,
		      const struct piece *piece)
{
	uint32_t flags = piece->flags & (PIECE_BLEND | PIECE_WHITENED), tint = piece->tint;

	/* The usual case has a loop of its own, from which the compiler takes the tests. */
	if (!flags && tint == NO_TINT)
		for (int i = 0; i < count; i++, across.start += across.step)
			paint_pixel(&to[i], from[(across.start >> FRACTION_BITS) * across.stride],
				    0, NO_TINT);
	else
		for (int i = 0; i < count; i++, across.start += across.step)
			paint_pixel(&to[i], from[(across.start >> FRACTION_BITS) * across.stride],
				    flags, tint);
}

static inline int clamped(int32_t position, int size)
{
	return MIN(MAX(position >> FRACTION_BITS, 0), size - 1);
}

/* Paints the row @y of a warped piece, inside @box. @to is the canvas's pixel at the box's left. */
static void paint_warped_row(uint32_t *to, const struct box *box, int y, const uint32_t *from,
			     const struct piece *piece)
{
	const struct region *region = piece->region;
	int pitch = region->image->width, last;
	struct run run;

	if (!vgl_warp_run(piece, box, y, &run))
		return;
	to += run.left - box->left;
	last = (run.u.start + (run.count - 1) * run.u.step) >> FRACTION_BITS;
	if (!run.v.step && last >= 0 && last < region->width) {
		paint_row(to, run.count, from + (run.v.start >> FRACTION_BITS) * pitch, run.u,
			  piece);
		return;
	}
	for (int i = 0; i < run.count; i++)
		paint_pixel(&to[i],
			    from[clamped(run.v.start + i * run.v.step, region->height) * pitch +
				 clamped(run.u.start + i * run.u.step, region->width)],
			    piece->flags, piece->tint);
}

static void paint_piece(const struct canvas *canvas, const struct piece *piece)
{
	const struct region *region = piece->region;
	int pitch = region->image->width, canvas_pitch = canvas->area.right - canvas->area.left;
	const uint32_t *from = &region->image->pixels[region->y * pitch + region->x];
	struct box box = canvas->area;
	struct axis across, down;
	uint32_t *to;

	if (!box_intersect(&box, piece->x, piece->y, piece->width, piece->height))
		return;
	to = canvas->pixels + (box.top - canvas->area.top) * canvas_pitch +
	     (box.left - canvas->area.left);
	if (piece->warp) {
		for (int y = 0; y < box.bottom - box.top; y++)
			paint_warped_row(to + y * canvas_pitch, &box, box.top + y, from, piece);
		return;
	}

	across = piece_across(piece, box.left);
	down = piece_down(piece, box.top);
	for (int y = 0; y < box.bottom - box.top; y++, down.start += down.step)
		paint_row(to + y * canvas_pitch, box.right - box.left,
			  from + (down.start >> FRACTION_BITS) * down.stride, across, piece);
}

static void visit(struct walk *walk, const struct piece *piece)
{
	paint_piece(walk->context, piece);
}

void vgl_map_paint(const struct vgactl_map *map, int first, int end, struct canvas *canvas)
{
	struct walk walk = { .area = canvas->area, .visit = visit, .context = canvas };

	vgl_map_walk(map, first, end, &walk);
}

void vgl_canvas_fill(const struct canvas *canvas, uint32_t color)
{
	const struct box *area = &canvas->area;
	int count = (area->right - area->left) * (area->bottom - area->top);

	color = argb_premultiply(color);
	for (int i = 0; i < count; i++)
		canvas->pixels[i] = color;
}

static struct vgactl_image *unpremultiply(struct vgactl_image *image)
{
	for (int i = 0; i < image->width * image->height; i++)
		image->pixels[i] = argb_unpremultiply(image->pixels[i]);
	return image;
}

struct vgactl_image *vgactl_map_render(const struct vgactl_map *map, int x, int y, int width,
				       int height)
{
	const struct vgactl_rect view = { x, y, width, height };
	struct vgactl_image *image;
	struct canvas canvas;

	image = vgl_map_check_position(x, y) ? NULL : vgactl_image_new(width, height);
	if (!image)
		return NULL;
	canvas = (struct canvas){ image->pixels, { 0, 0, width, height } };
	vgl_canvas_fill(&canvas, map->info.background);

	for (int i = 0; i < map->info.layer_count; i++) {
		struct vgactl_point at = vgl_layer_view(map, map->layers[i], &view);

		canvas.area = (struct box){ at.x, at.y, at.x + width, at.y + height };
		vgl_map_paint(map, i, i + 1, &canvas);
	}
	return unpremultiply(image);
}

struct vgactl_image *vgactl_map_tile_image(const struct vgactl_map *map, uint32_t cell)
{
	const struct tile *tile = vgl_map_tile(map, cell);
	struct vgactl_image *image;
	struct canvas canvas;
	struct piece piece;

	if (!tile) {
		vgl_set_error(EINVAL, "no tileset has tile %u", VGACTL_TILE_ID(cell));
		return NULL;
	}
	if (tile->lack) {
		vgl_set_error(tile->lack->number, "%s", tile->lack->message);
		return NULL;
	}
	piece = vgl_tile_piece(map, tile, cell);
	image = vgactl_image_new(piece.width, piece.height);
	if (!image)
		return NULL;
	piece.region = &tile->region;
	piece.x = 0;
	piece.y = 0;
	canvas = (struct canvas){ image->pixels, { 0, 0, piece.width, piece.height } };
	paint_piece(&canvas, &piece);
	return unpremultiply(image);
}
