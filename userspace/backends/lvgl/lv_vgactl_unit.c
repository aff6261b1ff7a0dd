// SPDX-License-Identifier: MIT
/* The draw unit. It gives layers their surfaces, and takes every task on a layer that has one. */
#include "lv_vgactl_private.h"

/* LVGL's own units have numbers below this. */
#define UNIT_ID 86
/* The core starts on a long frame while the CPU is still describing it. */
#define TASKS_IN_BATCH 128
/* Shapes that reach beyond this are too large for libvgactl's coordinates. */
#define REACH 16000

#if LVV_SINCE(4)
#define TASK_READY_TO_DRAW LV_DRAW_TASK_STATE_WAITING
#define TASK_DRAWN LV_DRAW_TASK_STATE_FINISHED
#else
#define TASK_READY_TO_DRAW LV_DRAW_TASK_STATE_QUEUED
#define TASK_DRAWN LV_DRAW_TASK_STATE_READY
#endif

static struct lvv_canvas *find_canvas(lv_layer_t *layer);

/* The program or another unit may keep something of its own in user_data. */
struct lvv_scratch *lvv_layer_scratch(const lv_layer_t *layer)
{
	for (struct lvv_display *owner = lvv_displays; owner; owner = owner->next)
		if ((uintptr_t)layer->user_data - (uintptr_t)owner->pool < sizeof(owner->pool))
			return layer->user_data;
	return NULL;
}

static void release_layer(lv_layer_t *layer)
{
	struct lvv_scratch *scratch = lvv_layer_scratch(layer);

	if (scratch)
		layer->user_data = NULL;
	lvv_scratch_release(scratch);
}

/* LVGL draws on the layer of a widget whose scale is 0, but then neither blends nor frees it. */
void lvv_release_abandoned_layers(lv_display_t *display)
{
	for (lv_layer_t *layer = display->layer_head->next; layer; layer = layer->next)
		if (!layer->draw_task_head)
			release_layer(layer);
}

/* A layer that gets no surface is given a buffer of LVGL's, which settles who draws on it. */
static struct lvv_canvas *make_canvas(lv_layer_t *layer)
{
	const struct lvv_canvas *parent = find_canvas(layer->parent);
	enum vgactl_format format = lvv_format(layer->color_format);
	int width = lvv_width(&layer->buf_area), height = lvv_height(&layer->buf_area);
	struct lvv_scratch *scratch;

	/* An A8 layer is for a drop shadow, which the software renderer must blur. */
	if (!parent || format == VGACTL_FORMAT_AUTO || format == VGACTL_FORMAT_A8)
		return NULL;
	scratch = lvv_scratch_take(parent->owner, width, height, format, LVV_FOR_CORE);
	if (!scratch) {
		lv_draw_layer_alloc_buf(layer);
		return NULL;
	}
	scratch->canvas.x = layer->buf_area.x1;
	scratch->canvas.y = layer->buf_area.y1;
	lvv_reset_clip(&scratch->canvas);
	if (format == VGACTL_FORMAT_ARGB8888 &&
	    vgactl_fill_rect(scratch->canvas.surface, 0, 0, width, height, VGACTL_TRANSPARENT))
		lvv_note_failure(parent->owner);
	layer->user_data = scratch;
	return &scratch->canvas;
}

/* Returns NULL for a layer that is not ours, such as a canvas widget's or a snapshot's. */
static struct lvv_canvas *find_canvas(lv_layer_t *layer)
{
	struct lvv_scratch *scratch;

	if (layer->draw_buf) {
		for (struct lvv_display *owner = lvv_displays; owner; owner = owner->next)
			if (layer->draw_buf == &owner->buffer && owner->on_core)
				return &owner->frame;
		return NULL;
	}
	if (!layer->parent)
		return NULL;
	if (!layer->user_data)
		return layer->draw_task_head && layer->draw_task_head->preferred_draw_unit_id ?
			       NULL :
			       make_canvas(layer);
	scratch = lvv_layer_scratch(layer);
	return scratch ? &scratch->canvas : NULL;
}

static int draw_on_core(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	static const lv_area_t reach = { -REACH, -REACH, REACH, REACH };

	if (task->type == LV_DRAW_TASK_TYPE_LABEL)
		return lvv_draw_label(canvas, task);
	if (task->type == LV_DRAW_TASK_TYPE_FILL)
		return lvv_draw_fill(canvas, task);
	if (!lvv_contains(&reach, &task->_real_area))
		return -1;

	switch (task->type) {
	case LV_DRAW_TASK_TYPE_BORDER:
		return lvv_draw_border(canvas, task);
	case LV_DRAW_TASK_TYPE_BOX_SHADOW:
		return lvv_draw_shadow(canvas, task);
	case LV_DRAW_TASK_TYPE_LETTER:
		return lvv_draw_letter(canvas, task);
	case LV_DRAW_TASK_TYPE_IMAGE:
		return lvv_draw_image(canvas, task);
	case LV_DRAW_TASK_TYPE_LAYER:
		return lvv_draw_layer(canvas, task);
	case LV_DRAW_TASK_TYPE_LINE:
		return lvv_draw_line(canvas, task);
	case LV_DRAW_TASK_TYPE_ARC:
		return lvv_draw_arc(canvas, task);
	case LV_DRAW_TASK_TYPE_TRIANGLE:
		return lvv_draw_triangle(canvas, task);
	case LV_DRAW_TASK_TYPE_MASK_RECTANGLE:
		return lvv_draw_corner_mask(canvas, task);
	default:
		return -1;
	}
}

static void draw(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	struct lvv_display *owner = canvas->owner;

	if (draw_on_core(canvas, task))
		lvv_draw_by_software(canvas, task);
	else if (++owner->counts[LV_VGACTL_CORE_TASKS] % TASKS_IN_BATCH == 0 &&
		 vgactl_flush(owner->vga))
		lvv_note_failure(owner);

	if (task->type == LV_DRAW_TASK_TYPE_LAYER)
		release_layer((lv_layer_t *)((lv_draw_image_dsc_t *)task->draw_dsc)->src);
}

static int32_t evaluate(lv_draw_unit_t *unit, lv_draw_task_t *task)
{
	LV_UNUSED(unit);
	if (find_canvas(task->target_layer)) {
		task->preference_score = 0;
		task->preferred_draw_unit_id = UNIT_ID;
	}
	return 0;
}

/* A task counts as drawn once it is queued, since the core keeps to the order of its queue. */
static int32_t dispatch(lv_draw_unit_t *unit, lv_layer_t *layer)
{
	int32_t taken = 0;

	for (lv_draw_task_t *task = layer->draw_task_head; task; task = task->next) {
		if (task->state == TASK_DRAWN)
			continue;
		if (task->state != TASK_READY_TO_DRAW || task->preferred_draw_unit_id != UNIT_ID)
			break;
		task->draw_unit = unit;
		draw(find_canvas(layer), task);
		task->state = TASK_DRAWN;
		taken++;
	}
	if (!taken)
		return LV_DRAW_UNIT_IDLE;
	lv_draw_dispatch_request();
	return taken;
}

/* LVGL cannot remove a unit, so one serves all displays until lv_deinit(). */
void lvv_add_unit(void)
{
	lv_draw_unit_t *unit;

	for (unit = LV_GLOBAL_DEFAULT()->draw_info.unit_head; unit; unit = unit->next)
		if (unit->dispatch_cb == dispatch)
			return;
	unit = lv_draw_create_unit(sizeof(*unit));
	unit->name = "VGACTL";
	unit->evaluate_cb = evaluate;
	unit->dispatch_cb = dispatch;
}
