// SPDX-License-Identifier: MIT
/* Fills with their gradients, borders, triangles, and the mask that rounds a layer's corners. */
#include <stdlib.h>

#include "lv_vgactl_private.h"
#include "src/draw/sw/lv_draw_sw_grad.h"

int lvv_fill(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_area_t *area, uint32_t argb)
{
	lv_area_t part;

	if (!lvv_intersect(&part, clip, area))
		return 0;
	if (!lvv_is_opaque(argb))
		return lvv_paint_rect(canvas, &part, &part, 0, 0,
				      &(struct vgactl_paint)VGACTL_PAINT(argb));
	if (!lvv_contains(&canvas->clip, &part))
		lvv_reset_clip(canvas);
	return vgactl_fill_rect(canvas->surface, part.x1 - canvas->x, part.y1 - canvas->y,
				lvv_width(&part), lvv_height(&part), argb & 0xffffff);
}

/* libvgactl mixes premultiplied colours and LVGL straight ones, which agree only in these cases. */
static bool is_simple(const lv_grad_dsc_t *grad)
{
	const lv_grad_stop_t *stops = grad->stops;

	return grad->stops_count == 2 && stops[0].frac < stops[1].frac &&
	       (stops[0].opa == stops[1].opa || lv_color_eq(stops[0].color, stops[1].color));
}

/* Any other level or upright gradient is an image of one row or column, for the part that shows. */
static int set_ramp(struct lvv_canvas *canvas, const lv_area_t *area, const lv_area_t *part,
		    const lv_grad_dsc_t *grad, struct vgactl_paint *paint)
{
	bool level = grad->dir == LV_GRAD_DIR_HOR;
	int width = level ? lvv_width(part) : 1, height = level ? 1 : lvv_height(part);
	int first = level ? part->x1 - area->x1 : part->y1 - area->y1, ret;
	uint32_t *pixels = malloc(width * height * sizeof(*pixels));
	lv_draw_buf_t ramp;

	if (!pixels)
		return -1;
	for (int i = 0; i < width * height; i++) {
		lv_color_t color;
		lv_opa_t opa;

		lv_draw_sw_grad_color_calculate(grad, level ? lvv_width(area) : lvv_height(area),
						first + i, &color, &opa);
		pixels[i] = lvv_argb(color, opa);
	}
	lv_draw_buf_init(&ramp, width, height, LV_COLOR_FORMAT_ARGB8888, width * 4, pixels,
			 width * 4 * height);
	ret = lvv_texture(canvas->owner, &ramp, &(lv_area_t){ 0, 0, width - 1, height - 1 }, NULL,
			  paint);
	paint->color = 0xffffffff;
	paint->place.x = part->x1 - canvas->x;
	paint->place.y = part->y1 - canvas->y;
	free(pixels);
	return ret;
}

static struct vgactl_vector stop_position(const struct lvv_canvas *canvas, const lv_area_t *area,
					  const lv_grad_dsc_t *grad, int stop)
{
	struct vgactl_vector at = { area->x1 - canvas->x, area->y1 - canvas->y };

	if (grad->dir == LV_GRAD_DIR_HOR)
		at.x += grad->stops[stop].frac * lvv_width(area) >> 8;
	else
		at.y += grad->stops[stop].frac * lvv_height(area) >> 8;
	return at;
}

/* Gives @paint a gradient across @area, of which only @part shows. */
static int set_gradient(struct lvv_canvas *canvas, const lv_area_t *area, const lv_area_t *part,
			const lv_grad_dsc_t *grad, struct vgactl_paint *paint)
{
	if (grad->dir == LV_GRAD_DIR_NONE)
		return 0;
	if (grad->dir != LV_GRAD_DIR_HOR && grad->dir != LV_GRAD_DIR_VER)
		return -1;
	paint->opacity = (paint->color >> 24) / 255.f;
	paint->from = stop_position(canvas, area, grad, 0);
	paint->to = stop_position(canvas, area, grad, 1);
	if (!is_simple(grad) || (paint->from.x == paint->to.x && paint->from.y == paint->to.y))
		return set_ramp(canvas, area, part, grad, paint);
	paint->flags = VGACTL_PAINT_GRADIENT;
	paint->color = lvv_argb(grad->stops[0].color, grad->stops[0].opa);
	paint->end_color = lvv_argb(grad->stops[1].color, grad->stops[1].opa);
	return 0;
}

/* Whether @part, which is inside @area, is clear of its round corners. */
static bool misses_corners(const lv_area_t *area, int32_t radius, const lv_area_t *part)
{
	return (part->x1 >= area->x1 + radius && part->x2 <= area->x2 - radius) ||
	       (part->y1 >= area->y1 + radius && part->y2 <= area->y2 - radius);
}

static int fill_rounded(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_area_t *area,
			int32_t radius, uint32_t argb)
{
	lv_area_t part;

	if (!lvv_intersect(&part, clip, area))
		return 0;
	if (misses_corners(area, radius, &part))
		return lvv_fill(canvas, clip, area, argb);
	return lvv_paint_rect(canvas, clip, area, radius, 0,
			      &(struct vgactl_paint)VGACTL_PAINT(argb));
}

static int fill_gradient(struct lvv_canvas *canvas, lv_draw_task_t *task, int32_t radius)
{
	const lv_draw_fill_dsc_t *dsc = task->draw_dsc;
	struct vgactl_paint paint = VGACTL_PAINT(lvv_argb(dsc->color, dsc->opa));
	lv_area_t part;

	if (!lvv_intersect(&part, &task->clip_area, &task->area))
		return 0;
	if (set_gradient(canvas, &task->area, &part, &dsc->grad, &paint))
		return -1;
	return lvv_paint_rect(canvas, &task->clip_area, &task->area, radius, 0, &paint);
}

int lvv_draw_fill(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_fill_dsc_t *dsc = task->draw_dsc;
	int32_t radius = lvv_radius(&task->area, dsc->radius);

	if (dsc->opa <= LV_OPA_MIN)
		return 0;
	if (dsc->grad.dir != LV_GRAD_DIR_NONE)
		return fill_gradient(canvas, task, radius);
	return fill_rounded(canvas, &task->clip_area, &task->area, radius,
			    lvv_argb(dsc->color, dsc->opa));
}

/*
 * Draws a border as the straight strips of its sides, and a square piece wherever two of them meet.
 * Each piece is cut from the filled outline, or from the whole border if its inside is round too.
 */
static int draw_sides(struct lvv_canvas *canvas, lv_draw_task_t *task, int32_t radius,
		      uint32_t argb)
{
	const lv_draw_border_dsc_t *dsc = task->draw_dsc;
	const lv_area_t *a = &task->area;
	const int32_t width = dsc->width, corner = LV_MAX(radius, width);
	const int32_t left = a->x1 + (dsc->side & LV_BORDER_SIDE_LEFT ? corner : 0);
	const int32_t top = a->y1 + (dsc->side & LV_BORDER_SIDE_TOP ? corner : 0);
	const int32_t right = a->x2 - (dsc->side & LV_BORDER_SIDE_RIGHT ? corner : 0);
	const int32_t bottom = a->y2 - (dsc->side & LV_BORDER_SIDE_BOTTOM ? corner : 0);
	const lv_area_t corners[] = {
		{ a->x1, a->y1, left - 1, top - 1 },
		{ right + 1, a->y1, a->x2, top - 1 },
		{ a->x1, bottom + 1, left - 1, a->y2 },
		{ right + 1, bottom + 1, a->x2, a->y2 },
	};
	const lv_area_t strips[] = {
		{ left, a->y1, right, LV_MIN(a->y1 + width, top) - 1 },
		{ left, LV_MAX(a->y2 - width, bottom) + 1, right, a->y2 },
		{ a->x1, top, LV_MIN(a->x1 + width, left) - 1, bottom },
		{ LV_MAX(a->x2 - width, right) + 1, top, a->x2, bottom },
	};
	lv_area_t clip;

	if (left > right + 1 || top > bottom + 1)
		return -1;
	for (int i = 0; i < 4; i++) {
		if (lvv_intersect(&clip, &task->clip_area, &strips[i]) &&
		    fill_rounded(canvas, &clip, a, radius, argb))
			return -1;
		if (lvv_intersect(&clip, &task->clip_area, &corners[i]) &&
		    (radius > width ? lvv_paint_rect(canvas, &clip, a, radius, width,
						     &(struct vgactl_paint)VGACTL_PAINT(argb)) :
				      fill_rounded(canvas, &clip, a, radius, argb)))
			return -1;
	}
	return 0;
}

int lvv_draw_border(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_border_dsc_t *dsc = task->draw_dsc;
	const lv_area_t *area = &task->area;
	int32_t radius = lvv_radius(area, dsc->radius);
	lv_area_t inside = lvv_grown(area, -LV_MAX(radius, dsc->width));
	bool whole = (dsc->side & LV_BORDER_SIDE_FULL) == LV_BORDER_SIDE_FULL;
	uint32_t argb = lvv_argb(dsc->color, dsc->opa);

	if (dsc->opa <= LV_OPA_MIN || dsc->width <= 0 || lvv_contains(&inside, &task->clip_area))
		return 0;
	if (whole && 2 * dsc->width >= LV_MIN(lvv_width(area), lvv_height(area)))
		return fill_rounded(canvas, &task->clip_area, area, radius, argb);
	if (whole && radius > dsc->width)
		return lvv_paint_rect(canvas, &task->clip_area, area, radius, dsc->width,
				      &(struct vgactl_paint)VGACTL_PAINT(argb));
	return draw_sides(canvas, task, radius, argb);
}

/* LVGL's points are the top left corners of pixels. */
int lvv_draw_triangle(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_triangle_dsc_t *dsc = task->draw_dsc;
	struct vgactl_paint paint = VGACTL_PAINT(lvv_argb(dsc->color, dsc->opa));
	struct vgactl_vector points[3];
	lv_area_t part;

	if (dsc->opa <= LV_OPA_MIN || !lvv_intersect(&part, &task->clip_area, &task->area))
		return 0;
	if (set_gradient(canvas, &task->area, &part, &dsc->grad, &paint))
		return -1;
	for (int i = 0; i < 3; i++)
		points[i] = (struct vgactl_vector){ (int32_t)dsc->p[i].x - canvas->x - 0.5f,
						    (int32_t)dsc->p[i].y - canvas->y - 0.5f };
	lvv_clip(canvas, &task->clip_area, &task->area);
	return vgactl_paint_polygon(canvas->surface, points, 3, &paint);
}

/* Clears what is in @clip but not in @kept, which lies inside it. */
static int clear_around(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_area_t *kept,
			const struct vgactl_paint *clear)
{
	const lv_area_t sides[] = {
		{ clip->x1, clip->y1, clip->x2, kept->y1 - 1 },
		{ clip->x1, kept->y2 + 1, clip->x2, clip->y2 },
		{ clip->x1, kept->y1, kept->x1 - 1, kept->y2 },
		{ kept->x2 + 1, kept->y1, clip->x2, kept->y2 },
	};

	for (int i = 0; i < 4; i++)
		if (lvv_paint_rect(canvas, clip, &sides[i], 0, 0, clear))
			return -1;
	return 0;
}

/* What is outside the round corners is a border round them, which is painted clear. */
int lvv_draw_corner_mask(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_mask_rect_dsc_t *dsc = task->draw_dsc;
	int32_t radius = lvv_radius(&dsc->area, dsc->radius), border = radius / 2 + 2;
	const lv_area_t outside = lvv_grown(&dsc->area, border);
	struct vgactl_paint clear = VGACTL_PAINT(0);
	lv_area_t part;

	if (!lvv_intersect(&part, &dsc->area, &task->clip_area))
		return 0;
	clear.blend = VGACTL_BLEND_COPY;
	if (!dsc->keep_outside && clear_around(canvas, &task->clip_area, &part, &clear))
		return -1;
	if (misses_corners(&dsc->area, radius, &part))
		return 0;
	return lvv_paint_rect(canvas, &part, &outside, radius + border, border, &clear);
}
