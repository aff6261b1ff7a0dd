// SPDX-License-Identifier: MIT
/*
 * Lines and arcs. They get the places and the whole-numbered thicknesses that LVGL's software
 * renderer gives them, so that a design looks the same with both.
 */
#include <math.h>

#include "lv_vgactl_private.h"

struct stroke {
	struct lvv_canvas *canvas;
	const lv_area_t *clip;
	const lv_draw_line_dsc_t *dsc;
	struct vgactl_paint paint;
};

/* The middle of a pen on a pixel. One of even width reaches further up and to the left. */
static struct vgactl_vector pen_at(const struct stroke *stroke, lv_point_t point)
{
	float shift = stroke->dsc->width % 2 ? 0 : 0.5f;

	return (struct vgactl_vector){ point.x - stroke->canvas->x - shift,
				       point.y - stroke->canvas->y - shift };
}

static int draw_dashes(const struct stroke *stroke, const lv_area_t *line, bool level)
{
	int32_t length = stroke->dsc->dash_width, period = length + stroke->dsc->dash_gap;
	lv_area_t part, dash;
	int32_t at, end;

	if (!lvv_intersect(&part, stroke->clip, line))
		return 0;
	at = level ? part.x1 : part.y1;
	end = level ? part.x2 : part.y2;
	/* The pattern starts from the screen's corner, and a pixel later down than across. */
	for (at = (at / period - 1) * period + !level; at <= end; at += period) {
		dash = level ? (lv_area_t){ at, part.y1, at + length - 1, part.y2 } :
			       (lv_area_t){ part.x1, at, part.x2, at + length - 1 };
		if (lvv_fill(stroke->canvas, &part, &dash, stroke->paint.color))
			return -1;
	}
	return 0;
}

static bool is_dashed(const lv_draw_line_dsc_t *dsc)
{
	return dsc->dash_width > 0 && dsc->dash_gap > 0;
}

/* A level or upright line leaves out its last pixel. */
static int draw_straight(const struct stroke *stroke, const lv_area_t *ends)
{
	int32_t before = stroke->dsc->width / 2, after = (stroke->dsc->width - 1) / 2;
	bool level = ends->y1 == ends->y2;
	const lv_area_t line =
		level ? (lv_area_t){ ends->x1, ends->y1 - before, ends->x2 - 1, ends->y1 + after } :
			(lv_area_t){ ends->x1 - before, ends->y1, ends->x1 + after, ends->y2 - 1 };

	if (is_dashed(stroke->dsc))
		return draw_dashes(stroke, &line, level);
	return lvv_fill(stroke->canvas, stroke->clip, &line, stroke->paint.color);
}

/* A slanted line is a whole number of pixels thick in each column, or in each row if it is steep. */
static int draw_slanted(const struct stroke *stroke, lv_point_t from, lv_point_t to,
			const lv_area_t *ends, enum vgactl_cap cap)
{
	struct lvv_canvas *canvas = stroke->canvas;
	float across = to.x - from.x, down = to.y - from.y;
	float length = sqrtf(across * across + down * down);
	bool flat = fabsf(across) > fabsf(down);
	float slant = length / fabsf(flat ? across : down);
	int32_t thickness = stroke->dsc->width * slant + 0.47f;
	float x = from.x - canvas->x - (thickness % 2 && !flat ? 0 : 0.5f);
	float y = from.y - canvas->y - (thickness % 2 && flat ? 0 : 0.5f);
	/* A raw end runs on to the edge of this box. */
	const lv_area_t box = lvv_grown(ends, thickness);
	float beyond = stroke->dsc->raw_end ? 3 * thickness / length : 0;
	lv_area_t clip = *stroke->clip;
	const lv_area_t extent = beyond ? lvv_grown(&box, 4 * thickness) : box;

	if ((beyond && !lvv_intersect(&clip, &clip, &box)) || !lvv_clip(canvas, &clip, &extent))
		return 0;
	return vgactl_paint_line(canvas->surface, x - beyond * across, y - beyond * down,
				 x + (1 + beyond) * across, y + (1 + beyond) * down,
				 thickness / slant, cap, &stroke->paint);
}

static int draw_round_end(const struct stroke *stroke, lv_point_t point)
{
	int32_t width = stroke->dsc->width, x = point.x - width / 2, y = point.y - width / 2;

	return lvv_paint_rect(stroke->canvas, stroke->clip,
			      &(lv_area_t){ x, y, x + width - 1, y + width - 1 }, width / 2, 0,
			      &stroke->paint);
}

static int draw_segment(const struct stroke *stroke, const lv_point_precise_t *p1,
			const lv_point_precise_t *p2)
{
	const lv_draw_line_dsc_t *dsc = stroke->dsc;
	const lv_point_t from = { p1->x, p1->y }, to = { p2->x, p2->y };
	const lv_area_t ends = { LV_MIN(from.x, to.x), LV_MIN(from.y, to.y), LV_MAX(from.x, to.x),
				 LV_MAX(from.y, to.y) };
	lv_area_t extent = lvv_grown(&ends, dsc->width / 2), part;
	bool straight = from.x == to.x || from.y == to.y;
	/* If nothing shows through the line, it makes no difference that its ends overlap it. */
	bool in_one = dsc->round_start && dsc->round_end && !dsc->raw_end && dsc->width > 1 &&
		      lvv_is_opaque(stroke->paint.color) && !(straight && is_dashed(dsc));

	if ((p1->x == p2->x && p1->y == p2->y) || !lvv_intersect(&part, stroke->clip, &extent))
		return 0;
	if (in_one && straight) {
		struct vgactl_vector a = pen_at(stroke, from), b = pen_at(stroke, to);

		lvv_clip(stroke->canvas, stroke->clip, &extent);
		return vgactl_paint_line(stroke->canvas->surface, a.x, a.y, b.x, b.y, dsc->width,
					 VGACTL_CAP_ROUND, &stroke->paint);
	}
	if (in_one)
		return draw_slanted(stroke, from, to, &ends, VGACTL_CAP_ROUND);
	if (straight ? draw_straight(stroke, &ends) :
		       draw_slanted(stroke, from, to, &ends, VGACTL_CAP_BUTT))
		return -1;
	if (dsc->round_start && draw_round_end(stroke, from))
		return -1;
	return dsc->round_end ? draw_round_end(stroke, to) : 0;
}

#if LVV_SINCE(5)
static bool is_gap(const lv_point_precise_t *point)
{
	return point->x == LV_DRAW_LINE_POINT_NONE || point->y == LV_DRAW_LINE_POINT_NONE;
}

static int draw_polyline(const struct stroke *stroke)
{
	const lv_point_precise_t *at = stroke->dsc->points;

	for (int32_t left = stroke->dsc->point_cnt; left > 1; left--, at++)
		if (!is_gap(at) && !is_gap(at + 1) && draw_segment(stroke, at, at + 1))
			return -1;
	return 0;
}
#endif

int lvv_draw_line(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_line_dsc_t *dsc = task->draw_dsc;
	const struct stroke stroke = { canvas, &task->clip_area, dsc,
				       VGACTL_PAINT(lvv_argb(dsc->color, dsc->opa)) };

	if (dsc->width <= 0 || dsc->opa <= LV_OPA_MIN)
		return 0;
#if LVV_SINCE(5)
	if (dsc->points)
		return draw_polyline(&stroke);
#endif
	return draw_segment(&stroke, &dsc->p1, &dsc->p2);
}

static int paint_arc(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_draw_task_t *task,
		     const struct vgactl_paint *paint)
{
	const lv_draw_arc_dsc_t *dsc = task->draw_dsc;
	float width = LV_MIN(dsc->width, dsc->radius), radius = dsc->radius - width / 2;
	float x = dsc->center.x - canvas->x - 0.5f, y = dsc->center.y - canvas->y - 0.5f;
	int32_t angles[] = { (int32_t)dsc->start_angle % 360, (int32_t)dsc->end_angle % 360 };
	bool whole = LV_ABS(dsc->end_angle - dsc->start_angle) == 360;
	/* Opaque ends can simply be laid over the arc, which saves the core two passes. */
	bool discs = dsc->rounded && !whole && !paint->image && lvv_is_opaque(paint->color);

	if (!lvv_clip(canvas, clip, &task->area))
		return 0;
	if (vgactl_paint_arc(canvas->surface, x, y, radius, angles[0],
			     whole ? angles[0] + 360 : angles[1], width,
			     dsc->rounded && !discs ? VGACTL_CAP_ROUND : VGACTL_CAP_BUTT, paint))
		return -1;
	for (int i = 0; discs && i < 2; i++)
		if (vgactl_paint_disc(canvas->surface,
				      x + radius * lv_trigo_cos(angles[i]) / LV_TRIGO_SIN_MAX,
				      y + radius * lv_trigo_sin(angles[i]) / LV_TRIGO_SIN_MAX,
				      width / 2, paint))
			return -1;
	return 0;
}

/* LVGL takes the image for a square, and puts its middle on the arc's. */
static int paint_arc_image(struct lvv_canvas *canvas, const lv_draw_task_t *task,
			   const lv_draw_buf_t *image)
{
	const lv_draw_arc_dsc_t *dsc = task->draw_dsc;
	struct vgactl_paint paint = VGACTL_PAINT(lvv_argb(lv_color_white(), dsc->opa));
	lv_area_t area = { 0, 0, image->header.w - 1, image->header.h - 1 }, clip;

	if (lvv_texture(canvas->owner, image, &area, NULL, &paint))
		return -1;
	lv_area_move(&area, dsc->center.x - image->header.w / 2,
		     dsc->center.y - image->header.w / 2);
	paint.place.x = area.x1 - canvas->x;
	paint.place.y = area.y1 - canvas->y;
	return lvv_intersect(&clip, &task->clip_area, &area) ?
		       paint_arc(canvas, &clip, task, &paint) :
		       0;
}

int lvv_draw_arc(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_arc_dsc_t *dsc = task->draw_dsc;
	lv_image_decoder_dsc_t decoder;
	int ret;

	if (dsc->opa <= LV_OPA_MIN || dsc->width <= 0 || dsc->start_angle == dsc->end_angle)
		return 0;
	if (!dsc->img_src)
		return paint_arc(
			canvas, &task->clip_area, task,
			&(struct vgactl_paint)VGACTL_PAINT(lvv_argb(dsc->color, dsc->opa)));
	if (lv_image_decoder_open(&decoder, dsc->img_src, NULL) != LV_RESULT_OK)
		return -1;
	ret = decoder.decoded ? paint_arc_image(canvas, task, decoder.decoded) : -1;
	lv_image_decoder_close(&decoder);
	return ret;
}
