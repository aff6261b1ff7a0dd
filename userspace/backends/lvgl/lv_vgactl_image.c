// SPDX-License-Identifier: MIT
/* Images and layers: plain, tiled, with round corners, scaled and turned. */
#include <math.h>

#include "lv_vgactl_private.h"

/* LVGL's helpers hand their callback only the task, so this stands in for the real one. */
struct job {
	lv_draw_task_t task;
	struct lvv_canvas *canvas;
	struct vgactl_paint tile; /* has an image once the whole tile is in video memory */
	bool begun; /* a piece has been drawn, so the whole can no longer be left to the CPU */
	int ret;
};

static bool is_transformed(const lv_draw_image_dsc_t *dsc)
{
	return dsc->rotation || dsc->scale_x != LV_SCALE_NONE || dsc->scale_y != LV_SCALE_NONE;
}

/* LVGL scales and then turns about the middle of the pivot's pixel. */
static void place_turned(const lv_draw_image_dsc_t *dsc, int width, int height,
			 struct vgactl_place *place)
{
	float scale_x = dsc->scale_x / 256.f, scale_y = dsc->scale_y / 256.f;
	float x = ((width - 1) / 2.f - dsc->pivot.x) * scale_x;
	float y = ((height - 1) / 2.f - dsc->pivot.y) * scale_y;
	float radians = dsc->rotation * (3.14159265f / 1800), c = cosf(radians), s = sinf(radians);

	place->width = width * scale_x;
	place->height = height * scale_y;
	place->x += dsc->pivot.x + x * c - y * s + 0.5f - place->width / 2;
	place->y += dsc->pivot.y + x * s + y * c + 0.5f - place->height / 2;
	place->degrees = dsc->rotation / 10.f;
}

/*
 * LVGL fills whole pixels, from @first to @last, with an image that is only scaled. It shortens
 * its steps so that the last of those goes no further than the image's last pixel.
 */
static void place_scaled(int32_t first, int32_t last, int32_t pivot, int32_t scale, int size,
			 float *start, float *length)
{
	int32_t limit = ((size - 1 - pivot) * scale >> 8) + pivot;
	float from = (first - pivot) * 256.f / scale + pivot;
	float to = (LV_MIN(last, limit) - pivot) * 256.f / scale + pivot;
	float factor = to > from ? (last - first) / (to - from) : scale / 256.f;

	*start += first + 0.5f - (from + 0.5f) * factor;
	*length = size * factor;
}

int lvv_place_image(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_area_t *coords,
		    const lv_draw_image_dsc_t *dsc, struct vgactl_paint *paint)
{
	int width = lvv_width(coords), height = lvv_height(coords);
	struct vgactl_place *place = &paint->place;
	lv_area_t area, part;

	place->x = coords->x1 - canvas->x;
	place->y = coords->y1 - canvas->y;
	if (!is_transformed(dsc) && dsc->clip_radius <= 0)
		return lvv_paint_rect(canvas, clip, coords, 0, 0, paint);
	if (!is_transformed(dsc))
		return lvv_intersect(&part, clip, coords) ?
			       lvv_paint_rect(canvas, &part, &dsc->image_area,
					      lvv_radius(&dsc->image_area, dsc->clip_radius), 0,
					      paint) :
			       0;

	if (!dsc->antialias)
		paint->flags |= VGACTL_PAINT_NEAREST | VGACTL_PAINT_HARD;
	lv_image_buf_get_transformed_area(&area, width, height, dsc->rotation, dsc->scale_x,
					  dsc->scale_y, &dsc->pivot);
	if (dsc->rotation) {
		place_turned(dsc, width, height, place);
	} else {
		place_scaled(area.x1, area.x2, dsc->pivot.x, dsc->scale_x, width, &place->x,
			     &place->width);
		place_scaled(area.y1, area.y2, dsc->pivot.y, dsc->scale_y, height, &place->y,
			     &place->height);
	}
	lv_area_move(&area, coords->x1, coords->y1);
	if (!dsc->rotation)
		return lvv_paint_rect(canvas, clip, &area, 0, 0, paint);
	/* A smooth edge may reach a pixel further than LVGL has allowed for. */
	if (!lvv_intersect(&part, clip, &area))
		return 0;
	lvv_set_clip(canvas, &part);
	return vgactl_paint_image(canvas->surface, paint);
}

static struct vgactl_paint paint_for(const lv_draw_image_dsc_t *dsc, bool is_mask)
{
	struct vgactl_paint paint =
		VGACTL_PAINT(lvv_argb(is_mask ? dsc->recolor : lv_color_white(), dsc->opa));

	if (dsc->blend_mode == LV_BLEND_MODE_MULTIPLY)
		paint.blend = VGACTL_BLEND_MULTIPLY;
	return paint;
}

/* A tile that shows many times is copied once for all of them. */
static int find_texture(struct job *job, const lv_draw_buf_t *image, const lv_area_t *part,
			const lv_draw_image_dsc_t *dsc, struct vgactl_paint *paint)
{
	const lv_area_t whole = { 0, 0, image->header.w - 1, image->header.h - 1 };
	struct lvv_display *owner = job->canvas->owner;

	if (!dsc->tile || image->header.w != dsc->header.w || image->header.h != dsc->header.h ||
	    lv_area_get_size(&whole) > lv_area_get_size(&job->task.clip_area))
		return lvv_texture(owner, image, part, dsc, paint);
	if (!job->tile.image) {
		job->tile = *paint;
		if (lvv_texture(owner, image, &whole, dsc, &job->tile))
			return -1;
	}
	*paint = job->tile;
	paint->source =
		(struct vgactl_rect){ part->x1, part->y1, lvv_width(part), lvv_height(part) };
	return 0;
}

/* LVGL calls this for each tile, and for each piece of an image that is decoded in pieces. */
static void draw_piece(lv_draw_task_t *task, const lv_draw_image_dsc_t *dsc,
		       const lv_image_decoder_dsc_t *decoder, lv_draw_image_sup_t *sup,
		       const lv_area_t *coords, const lv_area_t *wanted)
{
	const lv_draw_buf_t *image = decoder->decoded;
	struct vgactl_paint paint = paint_for(dsc, image->header.cf == LV_COLOR_FORMAT_A8);
	lv_area_t shown = { coords->x1, coords->y1, coords->x1 + image->header.w - 1,
			    coords->y1 + image->header.h - 1 };
	struct job *job = (struct job *)task;
	lv_area_t clip, part;

	LV_UNUSED(sup);
	if (job->ret || !lvv_intersect(&clip, &task->clip_area, wanted) ||
	    !lvv_intersect(&shown, &shown, is_transformed(dsc) ? coords : &clip))
		return;
	part = shown;
	lv_area_move(&part, -coords->x1, -coords->y1);
	if (!find_texture(job, image, &part, dsc, &paint) &&
	    !lvv_place_image(job->canvas, &clip, &shown, dsc, &paint)) {
		job->begun = true;
	} else if (job->begun) {
		lv_draw_task_t piece = *task;

		piece.clip_area = clip;
		job->tile.image = NULL; /* it may be freed to make room */
		lvv_draw_by_software(job->canvas, &piece);
	} else {
		job->ret = -1;
	}
}

static int draw_decoded(struct lvv_canvas *canvas, const lv_draw_task_t *task,
			const lv_draw_image_dsc_t *dsc)
{
	struct job job = { .task = *task, .canvas = canvas };

#if LVV_SINCE(5)
	(dsc->tile ? lv_draw_image_tiled_helper :
		     lv_draw_image_normal_helper)(&job.task, dsc, &task->area, draw_piece, NULL);
#else
	(dsc->tile ? lv_draw_image_tiled_helper :
		     lv_draw_image_normal_helper)(&job.task, dsc, &task->area, draw_piece);
#endif
	return job.ret;
}

/* The core's other blends differ from LVGL's where something is translucent. */
static bool suits_core(const struct lvv_canvas *canvas, const lv_draw_image_dsc_t *dsc)
{
	if (dsc->skew_x || dsc->skew_y || dsc->header.cf >= LV_COLOR_FORMAT_PROPRIETARY_START)
		return false;
	return dsc->blend_mode == LV_BLEND_MODE_NORMAL ||
	       (dsc->blend_mode == LV_BLEND_MODE_MULTIPLY &&
		vgactl_surface_format(canvas->surface) != VGACTL_FORMAT_ARGB8888);
}

int lvv_draw_image(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_image_dsc_t *dsc = task->draw_dsc;

	return suits_core(canvas, dsc) ? draw_decoded(canvas, task, dsc) : -1;
}

int lvv_draw_layer(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	lv_draw_image_dsc_t dsc = *(lv_draw_image_dsc_t *)task->draw_dsc;
	const lv_layer_t *layer = dsc.src;
	const struct lvv_scratch *scratch = lvv_layer_scratch(layer);
	struct vgactl_paint paint = paint_for(&dsc, false);

	if (!layer->draw_buf && !scratch)
		return 0;
	if (!suits_core(canvas, &dsc) || dsc.bitmap_mask_src)
		return -1;
	if (layer->draw_buf) {
		dsc.src = layer->draw_buf;
		return draw_decoded(canvas, task, &dsc);
	}
	if (dsc.recolor_opa > LV_OPA_MIN)
		return -1;
	paint.image = scratch->canvas.surface;
	paint.source.width = lvv_width(&layer->buf_area);
	paint.source.height = lvv_height(&layer->buf_area);
	return lvv_place_image(canvas, &task->clip_area, &task->area, &dsc, &paint);
}
