// SPDX-License-Identifier: MIT
/*
 * Box shadows. The software renderer blurs each once, into a mask that is cached. A large box gets
 * the mask of a small one, with its middle row and column stretched.
 */
#include <stdlib.h>

#include "lv_vgactl_private.h"

/* To leave out fewer pixels than this is not worth the further pieces. */
#define LEAST_STRETCH 64

/* The shadow along one axis. Piece N runs from edges[N] to edges[N + 1]; piece 1 is stretched. */
struct axis {
	int32_t box; /* the size of the box that is rendered */
	int32_t start, size; /* of the mask, from that box's start */
	int pieces;
	int32_t edges[4], mask_edges[4];
};

/* Further than @margin from the box's ends, the shadow no longer changes along the axis. */
static struct axis cut_axis(const lv_draw_box_shadow_dsc_t *dsc, int32_t start, int32_t size,
			    int32_t offset, int32_t radius)
{
	int32_t margin = dsc->width + radius + LV_ABS(dsc->spread) + LV_ABS(offset) + 2;
	int32_t reach = dsc->spread + dsc->width / 2 + 1;
	bool stretch = size > 2 * margin + LEAST_STRETCH;
	struct axis axis = { .box = stretch ? 2 * margin + 1 : size,
			     .start = offset - reach,
			     .pieces = stretch ? 3 : 1 };

	axis.size = axis.box + 2 * reach;
	axis.edges[0] = start + axis.start;
	axis.edges[1] = start + margin;
	axis.edges[2] = start + size - margin;
	axis.edges[axis.pieces] = start + size + offset + reach;
	axis.mask_edges[1] = margin - axis.start;
	axis.mask_edges[2] = margin - axis.start + 1;
	axis.mask_edges[axis.pieces] = axis.size;
	return axis;
}

static struct vgactl_surface *find_mask(struct lvv_display *owner, lv_draw_box_shadow_dsc_t dsc,
					const struct axis *x, const struct axis *y)
{
	/* An image's key starts with its address, which is not as small as a size. */
	const struct lvv_key key = { { x->box, y->box, dsc.radius, dsc.width, dsc.spread, dsc.ofs_x,
				       dsc.ofs_y, dsc.bg_cover } };
	struct vgactl_surface *mask = lvv_cache_find(owner, &key);
	uint32_t *pixels;
	uint8_t *alpha;

	if (mask)
		return mask;
	dsc.opa = LV_OPA_COVER;
	pixels = lvv_render(&(lv_draw_task_t){
		.type = LV_DRAW_TASK_TYPE_BOX_SHADOW,
		.area = { 0, 0, x->box - 1, y->box - 1 },
		.clip_area = { x->start, y->start, x->start + x->size - 1, y->start + y->size - 1 },
		.draw_dsc = &dsc,
	});
	if (!pixels)
		return NULL;
	alpha = (uint8_t *)pixels;
	for (int i = 0; i < x->size * y->size; i++)
		alpha[i] = pixels[i] >> 24;
	mask = lvv_cache_add(owner, &key, alpha, x->size, x->size, y->size, VGACTL_FORMAT_A8);
	free(pixels);
	return mask;
}

int lvv_draw_shadow(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	lv_draw_box_shadow_dsc_t dsc = *(lv_draw_box_shadow_dsc_t *)task->draw_dsc;
	struct vgactl_paint paint = VGACTL_PAINT(lvv_argb(dsc.color, dsc.opa));
	const lv_area_t *box = &task->area, spread = lvv_grown(box, LV_MAX(dsc.spread, 0));
	struct axis x, y;
	lv_area_t piece;

	if (!lvv_intersect(&piece, &task->clip_area, &task->_real_area))
		return 0;
	dsc.radius = lvv_radius(&spread, dsc.radius);
	x = cut_axis(&dsc, box->x1, lvv_width(box), dsc.ofs_x, dsc.radius);
	y = cut_axis(&dsc, box->y1, lvv_height(box), dsc.ofs_y, dsc.radius);
	if (x.size <= 0 || y.size <= 0)
		return 0;
	paint.image = find_mask(canvas->owner, dsc, &x, &y);
	if (!paint.image)
		return -1;

	for (int row = 0; row < y.pieces; row++) {
		for (int column = 0; column < x.pieces; column++) {
			/* The shadow never shows through the middle of its box. */
			if (row == 1 && column == 1)
				continue;
			piece = (lv_area_t){ x.edges[column], y.edges[row], x.edges[column + 1] - 1,
					     y.edges[row + 1] - 1 };
			paint.source =
				(struct vgactl_rect){ x.mask_edges[column], y.mask_edges[row],
						      x.mask_edges[column + 1] -
							      x.mask_edges[column],
						      y.mask_edges[row + 1] - y.mask_edges[row] };
			/* An image's edge pixels go on beyond it, which does the stretching. */
			paint.place.x = piece.x1 - canvas->x;
			paint.place.y = piece.y1 - canvas->y;
			if (lvv_paint_rect(canvas, &task->clip_area, &piece, 0, 0, &paint))
				return -1;
		}
	}
	return 0;
}
