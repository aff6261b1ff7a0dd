// SPDX-License-Identifier: MIT
/*
 * Has LVGL's software renderer draw what the core cannot. The core copies the pixels under a task
 * to a cached surface, the CPU draws there, and the core copies them back.
 */
#include <stdlib.h>
#include <string.h>

#include "lv_vgactl_private.h"

/* Some of a canvas's pixels while the CPU has them, with straight alpha as LVGL wants it. */
struct loan {
	struct lvv_scratch *scratch;
	lv_draw_buf_t buffer;
	uint8_t *copy; /* ordinary memory, if there is no cached surface to be had */
};

static bool is_drawable(const lv_draw_image_dsc_t *dsc)
{
	return !dsc->skew_x && !dsc->skew_y && dsc->header.cf < LV_COLOR_FORMAT_PROPRIETARY_START;
}

static void run(lv_draw_task_t *task)
{
	void *dsc = task->draw_dsc;

	switch (task->type) {
	case LV_DRAW_TASK_TYPE_FILL:
		lv_draw_sw_fill(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_BORDER:
		lv_draw_sw_border(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_BOX_SHADOW:
		lv_draw_sw_box_shadow(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_LETTER:
		lv_draw_sw_letter(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_LABEL:
		lv_draw_sw_label(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_IMAGE:
		if (is_drawable(dsc))
			lv_draw_sw_image(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_LAYER:
		if (is_drawable(dsc))
			lv_draw_sw_layer(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_LINE:
#if LVV_SINCE(5)
		lv_draw_line_iterate(task, dsc, lv_draw_sw_line);
#else
		lv_draw_sw_line(task, dsc);
#endif
		break;
	case LV_DRAW_TASK_TYPE_ARC:
		lv_draw_sw_arc(task, dsc, &task->area);
		break;
	case LV_DRAW_TASK_TYPE_TRIANGLE:
		lv_draw_sw_triangle(task, dsc);
		break;
	case LV_DRAW_TASK_TYPE_MASK_RECTANGLE:
		lv_draw_sw_mask_rect(task, dsc);
		break;
#if LVV_SINCE(5)
	case LV_DRAW_TASK_TYPE_BLUR:
		lv_draw_sw_blur(task, dsc, &task->area);
		break;
#endif
#if LV_USE_VECTOR_GRAPHIC && LV_USE_THORVG
	case LV_DRAW_TASK_TYPE_VECTOR:
		lv_draw_sw_vector(task, dsc);
		break;
#endif
	default:
		LV_LOG_WARN("a draw task of type %d is left out", task->type);
	}
}

static uint8_t straightened(uint8_t channel, uint8_t alpha)
{
	return LV_MIN((channel * 255 + alpha / 2) / alpha, 255);
}

static uint8_t premultiplied(uint8_t channel, uint8_t alpha)
{
	return LV_UDIV255(channel * alpha + 127);
}

static inline void convert(lv_draw_buf_t *buffer, uint8_t (*change)(uint8_t channel, uint8_t alpha))
{
	if (buffer->header.cf != LV_COLOR_FORMAT_ARGB8888)
		return;
	for (uint32_t y = 0; y < buffer->header.h; y++) {
		lv_color32_t *pixel = lv_draw_buf_goto_xy(buffer, 0, y);

		for (const lv_color32_t *end = pixel + buffer->header.w; pixel < end; pixel++) {
			uint8_t alpha = pixel->alpha;

			if (!alpha)
				*pixel = (lv_color32_t){ 0 };
			else if (alpha < 255)
				*pixel = (lv_color32_t){ change(pixel->blue, alpha),
							 change(pixel->green, alpha),
							 change(pixel->red, alpha), alpha };
		}
	}
}

static uint8_t *copy_to_cached(struct loan *loan, const struct lvv_canvas *canvas,
			       const lv_area_t *area, size_t *stride)
{
	struct vgactl_surface *surface = loan->scratch->canvas.surface;

	*stride = vgactl_surface_pitch(surface);
	if (vgactl_copy(surface, 0, 0, canvas->surface, area->x1 - canvas->x, area->y1 - canvas->y,
			lvv_width(area), lvv_height(area), 0))
		return NULL;
	return vgactl_surface_begin_access(surface, 0);
}

/* This is the last resort. It reads uncached memory, though only once and in whole rows. */
static uint8_t *copy_to_heap(struct loan *loan, const struct lvv_canvas *canvas,
			     const lv_area_t *area, size_t *stride)
{
	size_t bytes = vgactl_format_depth(vgactl_surface_format(canvas->surface)) / 8;
	size_t pitch = vgactl_surface_pitch(canvas->surface);
	const uint8_t *from = vgactl_surface_begin_access(canvas->surface, 0);

	*stride = lvv_width(area) * bytes;
	loan->copy = from ? malloc(*stride * lvv_height(area)) : NULL;
	if (!loan->copy)
		return NULL;
	from += (area->y1 - canvas->y) * pitch + (area->x1 - canvas->x) * bytes;
	for (int y = 0; y < lvv_height(area); y++)
		memcpy(loan->copy + y * *stride, from + y * pitch, *stride);
	return loan->copy;
}

/* Call end_loan() afterwards, even if this fails. */
static int borrow(struct loan *loan, struct lvv_canvas *canvas, const lv_area_t *area,
		  lv_color_format_t format)
{
	int width = lvv_width(area), height = lvv_height(area);
	uint8_t *pixels;
	size_t stride;

	*loan = (struct loan){ 0 };
	if (canvas->owner->can_cache)
		loan->scratch = lvv_scratch_take(canvas->owner, width, height, lvv_format(format),
						 LVV_FOR_SHARING);
	pixels = (loan->scratch ? copy_to_cached : copy_to_heap)(loan, canvas, area, &stride);
	if (!pixels)
		return -1;
	lv_draw_buf_init(&loan->buffer, width, height, format, stride, pixels, stride * height);
	convert(&loan->buffer, straightened);
	return 0;
}

static int give_back(struct loan *loan, struct lvv_canvas *canvas, const lv_area_t *area)
{
	int x = area->x1 - canvas->x, y = area->y1 - canvas->y;
	int width = lvv_width(area), height = lvv_height(area);

	convert(&loan->buffer, premultiplied);
	if (loan->copy)
		return lvv_upload(canvas->surface, x, y, loan->copy, loan->buffer.header.stride,
				  width, height);
	lvv_clip(canvas, area, area);
	return vgactl_copy(canvas->surface, x, y, loan->scratch->canvas.surface, 0, 0, width,
			   height, 0);
}

static void end_loan(struct loan *loan)
{
	free(loan->copy);
	lvv_scratch_release(loan->scratch);
}

/* Finds the pixels that the software renderer may touch, and returns false if there are none. */
static bool find_reach(const lv_draw_task_t *task, lv_area_t *area)
{
	*area = task->target_layer->buf_area;
#if LV_USE_VECTOR_GRAPHIC
	/* ThorVG takes the buffer for the whole layer. */
	if (task->type == LV_DRAW_TASK_TYPE_VECTOR)
		return true;
#endif
	if (!lvv_intersect(area, area, &task->clip_area))
		return false;
	/* Glyphs overhang their task's area, and a mask clears what is outside its own. */
	if (task->type != LV_DRAW_TASK_TYPE_LABEL && task->type != LV_DRAW_TASK_TYPE_LETTER &&
	    task->type != LV_DRAW_TASK_TYPE_MASK_RECTANGLE &&
	    !lvv_intersect(area, area, &task->_real_area))
		return false;
	/* A blur takes every second or third pixel, counted from the corner of the buffer. */
	area->x1 -= (area->x1 - task->target_layer->buf_area.x1) % 6;
	area->y1 -= (area->y1 - task->target_layer->buf_area.y1) % 6;
	return true;
}

/* Moves a layer of ours into a buffer of LVGL's. */
static int layer_to_software(lv_layer_t *layer)
{
	struct lvv_scratch *scratch = lvv_layer_scratch(layer);
	struct loan loan;
	int ret;

	if (!scratch || layer->draw_buf)
		return 0;
	ret = borrow(&loan, &scratch->canvas, &layer->buf_area, layer->color_format);
	if (!ret && !lv_draw_layer_alloc_buf(layer))
		ret = -1;
	if (!ret)
		lv_draw_buf_copy(layer->draw_buf, NULL, &loan.buffer, NULL);
	end_loan(&loan);
	return ret;
}

static int run_on_loan(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	lv_layer_t *layer = task->target_layer;
	lv_draw_buf_t *own_buffer = layer->draw_buf;
	lv_area_t own_area = layer->buf_area, area;
	struct loan loan;
	int ret;

	if (!find_reach(task, &area))
		return 0;
	if (task->type == LV_DRAW_TASK_TYPE_LAYER &&
	    layer_to_software((lv_layer_t *)((lv_draw_image_dsc_t *)task->draw_dsc)->src))
		return -1;

	ret = borrow(&loan, canvas, &area, layer->color_format);
	if (!ret) {
		lvv_intersect(&task->clip_area, &task->clip_area, &area);
		layer->draw_buf = &loan.buffer;
		layer->buf_area = area;
		run(task);
		layer->draw_buf = own_buffer;
		layer->buf_area = own_area;
		ret = give_back(&loan, canvas, &area);
	}
	end_loan(&loan);
	return ret;
}

void lvv_draw_by_software(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	canvas->owner->counts[LV_VGACTL_SOFTWARE_TASKS]++;
	if (run_on_loan(canvas, task))
		lvv_note_failure(canvas->owner);
}

uint32_t *lvv_render(lv_draw_task_t *task)
{
	int width = lvv_width(&task->clip_area), height = lvv_height(&task->clip_area);
	uint32_t *pixels = calloc((size_t)width * height, sizeof(*pixels));
	int32_t strip = lv_display_get_horizontal_resolution(lv_refr_get_disp_refreshing());
	lv_draw_buf_t buffer;
	lv_layer_t layer;

	if (!pixels)
		return NULL;
	lv_draw_buf_init(&buffer, width, height, LV_COLOR_FORMAT_ARGB8888, width * 4, pixels,
			 width * 4 * height);
	lv_layer_init(&layer);
	layer.draw_buf = &buffer;
	layer.color_format = LV_COLOR_FORMAT_ARGB8888;
	layer.buf_area = layer._clip_area = layer.phy_clip_area = task->clip_area;
	task->target_layer = &layer;
	/* LVGL sizes its working rows by the screen, and never ends if an image's do not fit them. */
	for (int32_t x = layer.buf_area.x1; x <= layer.buf_area.x2; x += strip) {
		task->clip_area.x1 = x;
		task->clip_area.x2 = LV_MIN(x + strip - 1, layer.buf_area.x2);
		run(task);
	}
	task->target_layer = NULL;
	return pixels;
}
