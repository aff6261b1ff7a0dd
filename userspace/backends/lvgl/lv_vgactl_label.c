// SPDX-License-Identifier: MIT
/*
 * Labels and letters. LVGL lays a text out, which gives a run of marks: glyphs from the atlas, and
 * rectangles for underlines and selections. Laying out costs the CPU more than drawing does, so the
 * runs of short labels are remembered.
 */
#include <stdlib.h>
#include <string.h>

#include "lv_vgactl_private.h"

#define REMEMBERED_RUNS 256
#define LONGEST_REMEMBERED 127 /* bytes of text */

struct mark {
	lv_area_t area; /* from the label's corner */
	struct vgactl_rect glyph; /* on the atlas; no width for a rectangle */
	lv_color_t color;
	lv_point_t pivot; /* for a turned glyph */
};

struct run {
	struct mark *marks;
	int count, room;
	lv_area_t extent;
};

/* All but the text that decides where a label's marks go. */
struct layout {
	const lv_font_t *font;
	uint32_t generation; /* of the atlas */
	int32_t width, height, text_width, line_space, letter_space, ofs_x, ofs_y;
	uint32_t length, align, direction, decor, flag, has_bided;
};

struct lvv_labels {
	struct run passing; /* for a text that is not remembered */
	struct remembered {
		struct layout layout;
		char text[LONGEST_REMEMBERED];
		struct run run;
	} remembered[REMEMBERED_RUNS];
};

/* LVGL hands its callback only the task, so this stands in for the real one. */
struct job {
	lv_draw_task_t task;
	struct lvv_display *owner;
	struct run *run;
	bool failed;
};

static bool make_room(struct run *run)
{
	int room = run->room * 2 + 8;
	struct mark *marks;

	if (run->count < run->room)
		return true;
	marks = realloc(run->marks, room * sizeof(*marks));
	if (marks) {
		run->marks = marks;
		run->room = room;
	}
	return marks;
}

static void add_mark(struct job *job, struct mark mark)
{
	struct run *run = job->run;

	job->failed |= !make_room(run);
	if (job->failed)
		return;
	lv_area_move(&mark.area, -job->task.area.x1, -job->task.area.y1);
	if (run->count)
		lv_area_join(&run->extent, &run->extent, &mark.area);
	else
		run->extent = mark.area;
	run->marks[run->count++] = mark;
}

/* A character that no font has shows as the outline of its cell. */
static void add_placeholder(struct job *job, const lv_area_t *cell, lv_color_t color)
{
	const lv_area_t sides[] = {
		{ cell->x1, cell->y1, cell->x2, cell->y1 },
		{ cell->x1, cell->y2, cell->x2, cell->y2 },
		{ cell->x1, cell->y1 + 1, cell->x1, cell->y2 - 1 },
		{ cell->x2, cell->y1 + 1, cell->x2, cell->y2 - 1 },
	};

	for (int i = 0; i < 4; i++)
		add_mark(job, (struct mark){ .area = sides[i], .color = color });
}

static void collect(lv_draw_task_t *task, lv_draw_glyph_dsc_t *glyph, lv_draw_fill_dsc_t *fill,
		    const lv_area_t *fill_area)
{
	struct job *job = (struct job *)task;
	struct vgactl_rect part;

	if (fill && fill_area)
		add_mark(job, (struct mark){ .area = *fill_area, .color = fill->color });
	if (!glyph || job->failed)
		return;
	if (glyph->format == LV_FONT_GLYPH_FORMAT_NONE) {
		if (LV_USE_FONT_PLACEHOLDER && glyph->bg_coords)
			add_placeholder(job, glyph->bg_coords, glyph->color);
		return;
	}
	/* Glyphs that are pictures or outlines are left to the software renderer. */
	if (glyph->format > LV_FONT_GLYPH_FORMAT_A8 || !lvv_glyph_find(job->owner, glyph, &part))
		job->failed = true;
	else
		add_mark(job,
			 (struct mark){ *glyph->letter_coords,
					part,
					glyph->color,
					{ glyph->pivot.x, glyph->g->box_h + glyph->g->ofs_y } });
}

static struct vgactl_surface *begin(struct lvv_display *owner, uint32_t *generation)
{
	if (!owner->labels)
		owner->labels = calloc(1, sizeof(*owner->labels));
	return owner->labels ? lvv_glyphs_begin(owner, generation) : NULL;
}

static int lay_out(struct lvv_display *owner, const lv_draw_task_t *task, const lv_area_t *clip,
		   struct run *run)
{
	struct job job = { .task = *task, .owner = owner, .run = run };

	job.task.clip_area = *clip;
	run->count = 0;
	lv_draw_label_iterate_characters(&job.task, task->draw_dsc, &task->area, collect);
	return job.failed ? -1 : 0;
}

/* @color is for all of the marks, or NULL if each has its own. */
static int draw_run(struct lvv_canvas *canvas, const lv_draw_task_t *task, const struct run *run,
		    struct vgactl_surface *atlas, const lv_color_t *color, lv_opa_t opa)
{
	int32_t x = task->area.x1, y = task->area.y1;
	lv_area_t extent = run->extent, clip = task->clip_area, part;
	struct vgactl_paint paint = VGACTL_PAINT(0);

	lv_area_move(&extent, x, y);
	if (!run->count || !lvv_clip(canvas, &clip, &extent))
		return 0;
	lv_area_move(&clip, -x, -y);
	x -= canvas->x;
	y -= canvas->y;

	for (const struct mark *mark = run->marks; mark < run->marks + run->count; mark++) {
		if (!lvv_intersect(&part, &clip, &mark->area))
			continue;
		paint.color = lvv_argb(color ? *color : mark->color, opa);
		if (mark->glyph.width ?
			    vgactl_paint_mask(canvas->surface, x + mark->area.x1, y + mark->area.y1,
					      atlas, &mark->glyph, &paint) :
			    vgactl_paint_rect(canvas->surface, x + part.x1, y + part.y1,
					      lvv_width(&part), lvv_height(&part), 0, 0, &paint))
			return -1;
	}
	return 0;
}

/* LVGL turns each glyph by itself, about a point on its baseline. */
static int draw_turned(struct lvv_canvas *canvas, const lv_draw_task_t *task, const struct run *run,
		       struct vgactl_surface *atlas, int32_t rotation, lv_opa_t opa)
{
	lv_draw_image_dsc_t dsc;

	lv_draw_image_dsc_init(&dsc);
	dsc.rotation = rotation;
	for (const struct mark *mark = run->marks; mark < run->marks + run->count; mark++) {
		struct vgactl_paint paint = VGACTL_PAINT(lvv_argb(mark->color, opa));
		lv_area_t area = mark->area;

		lv_area_move(&area, task->area.x1, task->area.y1);
		paint.image = atlas;
		paint.source = mark->glyph;
		dsc.pivot = mark->pivot;
		if (mark->glyph.width ?
			    lvv_place_image(canvas, &task->clip_area, &area, &dsc, &paint) :
			    lvv_fill(canvas, &task->clip_area, &area, paint.color))
			return -1;
	}
	return 0;
}

/* Whether the label has one colour, and a layout that its text and its descriptor decide. */
static bool can_remember(struct lvv_display *owner, const lv_draw_label_dsc_t *dsc)
{
	if (dsc->rotation || dsc->hint || dsc->flag & LV_TEXT_FLAG_RECOLOR ||
	    (dsc->sel_start != LV_DRAW_LABEL_NO_TXT_SEL &&
	     dsc->sel_end != LV_DRAW_LABEL_NO_TXT_SEL))
		return false;
	for (const lv_font_t *font = dsc->font; font; font = font->fallback)
		if (!lvv_font_is_constant(owner, font))
			return false;
	return true;
}

/* Returns the run of the whole label, or NULL if it is not one to remember. */
static const struct run *recall(struct lvv_display *owner, const lv_draw_task_t *task,
				uint32_t generation)
{
	static const lv_area_t everywhere = { LV_COORD_MIN, LV_COORD_MIN, LV_COORD_MAX,
					      LV_COORD_MAX };
	const lv_draw_label_dsc_t *dsc = task->draw_dsc;
	uint32_t length = 0, hash = (uintptr_t)dsc->font + lvv_width(&task->area);
	struct remembered *slot;
	struct layout layout;

	for (; length < dsc->text_length && dsc->text[length]; length++) {
		if (length == LONGEST_REMEMBERED)
			return NULL;
		hash = (hash ^ (uint8_t)dsc->text[length]) * 0x01000193;
	}
	/* A text that is cut short is still kerned against what follows it. */
	if ((length == dsc->text_length && dsc->text[length]) || !can_remember(owner, dsc))
		return NULL;

	layout = (struct layout){ dsc->font,
				  generation,
				  lvv_width(&task->area),
				  lvv_height(&task->area),
				  dsc->text_size.x,
				  dsc->line_space,
				  dsc->letter_space,
				  dsc->ofs_x,
				  dsc->ofs_y,
				  length,
				  dsc->align,
				  dsc->bidi_dir,
				  dsc->decor,
				  dsc->flag,
				  dsc->has_bided };
	slot = &owner->labels->remembered[(hash * 0x9e3779b1U >> 16) % REMEMBERED_RUNS];
	if (!memcmp(&slot->layout, &layout, sizeof(layout)) &&
	    !memcmp(slot->text, dsc->text, length))
		return &slot->run;

	slot->layout.font = NULL;
	if (lay_out(owner, task, &everywhere, &slot->run))
		return NULL;
	slot->layout = layout;
	memcpy(slot->text, dsc->text, length);
	return &slot->run;
}

int lvv_draw_label(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	lv_draw_label_dsc_t *dsc = task->draw_dsc;
	struct lvv_display *owner = canvas->owner;
	struct vgactl_surface *atlas;
	const struct run *run;
	uint32_t generation;
	lv_area_t part;

	if (dsc->opa <= LV_OPA_MIN || !lvv_intersect(&part, &task->clip_area, &task->area))
		return 0;
	atlas = begin(owner, &generation);
	if (!atlas)
		return -1;
	run = recall(owner, task, generation);
	if (run)
		return draw_run(canvas, task, run, atlas, &dsc->color, dsc->opa);

	run = &owner->labels->passing;
	if (lay_out(owner, task, &task->clip_area, &owner->labels->passing))
		return -1;
	if (dsc->rotation % 3600)
		return draw_turned(canvas, task, run, atlas, dsc->rotation, dsc->opa);
	return draw_run(canvas, task, run, atlas, NULL, dsc->opa);
}

int lvv_draw_letter(struct lvv_canvas *canvas, lv_draw_task_t *task)
{
	const lv_draw_letter_dsc_t *dsc = task->draw_dsc;
	struct job job = { .task = *task, .owner = canvas->owner };
	struct vgactl_surface *atlas;
	lv_draw_glyph_dsc_t glyph;
	uint32_t generation;

	atlas = begin(job.owner, &generation);
	if (!atlas)
		return -1;
	job.run = &job.owner->labels->passing;
	job.run->count = 0;
	lv_draw_glyph_dsc_init(&glyph);
	glyph.color = dsc->color;
	glyph.pivot = dsc->pivot;
	lv_draw_unit_draw_letter(&job.task, &glyph, &(lv_point_t){ task->area.x1, task->area.y1 },
				 dsc->font, dsc->unicode, collect);
	if (glyph._draw_buf)
		lv_draw_buf_destroy(glyph._draw_buf);
	return job.failed ?
		       -1 :
		       draw_turned(canvas, task, job.run, atlas, dsc->rotation % 3600, dsc->opa);
}

void lvv_labels_free(struct lvv_display *owner)
{
	if (!owner->labels)
		return;
	for (int i = 0; i < REMEMBERED_RUNS; i++)
		free(owner->labels->remembered[i].run.marks);
	free(owner->labels->passing.marks);
	free(owner->labels);
	owner->labels = NULL;
}
