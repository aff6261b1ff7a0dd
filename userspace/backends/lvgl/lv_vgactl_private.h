/* SPDX-License-Identifier: MIT */
/*
 * What the files of the LVGL back end share.
 *
 * LVGL describes a frame as draw tasks, each on a layer. The display's layer and those above it are
 * surfaces in video memory, and the draw unit takes every task on them, so that all are drawn in
 * order. It turns most into libvgactl's calls, and lends the pixels to LVGL's software renderer for
 * the others.
 */
#ifndef LV_VGACTL_PRIVATE_H
#define LV_VGACTL_PRIVATE_H

#include "lv_vgactl.h"
#include "lvgl_private.h"

#define LVV_SINCE(minor) (LVGL_VERSION_MAJOR > 9 || LVGL_VERSION_MINOR >= (minor))

#if LVGL_VERSION_MAJOR < 9 || !LVV_SINCE(3)
#error "the fpga-vga back end needs LVGL 9.3 or later"
#endif
#if !LV_USE_DRAW_SW || !LV_DRAW_SW_COMPLEX || !LV_DRAW_SW_SUPPORT_ARGB8888
#error "the fpga-vga back end needs LV_USE_DRAW_SW, LV_DRAW_SW_COMPLEX and LV_DRAW_SW_SUPPORT_ARGB8888"
#endif
#if LV_DRAW_TRANSFORM_USE_MATRIX
#error "the fpga-vga back end cannot work with LV_DRAW_TRANSFORM_USE_MATRIX"
#endif

/* The video memory for constant images and shadows, and as much again for working surfaces. */
#ifndef LV_VGACTL_CACHE_BYTES
#define LV_VGACTL_CACHE_BYTES (16 << 20)
#endif

#define LVV_POOL_SIZE 64
#define LVV_CACHE_SIZE 256
#define LVV_KEY_WORDS 8

/* A surface that stands for a layer. */
struct lvv_canvas {
	struct lvv_display *owner;
	struct vgactl_surface *surface;
	int32_t x, y; /* where its pixel 0,0 is, in LVGL's coordinates */
	lv_area_t clip; /* the surface's clip rectangle, likewise */
};

enum lvv_use {
	LVV_FOR_CORE, /* only the core touches it */
	LVV_FOR_UPLOAD, /* the CPU writes it, and the core then reads it */
	LVV_FOR_SHARING, /* the CPU reads it too, so it is cached */
};

/* A working surface, which may be larger than was asked for. */
struct lvv_scratch {
	struct lvv_canvas canvas;
	enum lvv_use use;
	bool held;
	uint32_t frame; /* in which it was last taken */
};

struct lvv_key {
	uintptr_t words[LVV_KEY_WORDS];
};

struct lvv_cached {
	struct lvv_key key;
	struct vgactl_surface *surface;
	uint32_t frame; /* in which it was last found */
};

struct lvv_display {
	struct lvv_display *next;
	struct vgactl *vga;
	struct vgactl_surface *screen;
	lv_display_t *display;
	bool on_core; /* or else LVGL draws everything by itself, in @buffer */
	bool can_paint, can_cache;
	uint32_t counts[LV_VGACTL_FAILURES + 1];

	lv_draw_buf_t buffer;
	struct lvv_canvas frame; /* the whole picture, from which the pages are brought up to date */
	enum vgactl_format screen_format;
	struct lvv_damage {
		lv_area_t areas[LV_INV_BUF_SIZE];
		int count;
	} damage, last_damage;
	bool frame_lost;

	struct lvv_scratch pool[LVV_POOL_SIZE];
	struct lvv_cached cache[LVV_CACHE_SIZE];
	int cache_count;
	size_t pool_bytes, cache_bytes;
	uint64_t unloads; /* how many shared objects the program had unloaded at the last refresh */
	struct lvv_glyphs *glyphs;
	struct lvv_labels *labels;
};

/* lv_vgactl_display.c */
extern struct lvv_display *lvv_displays;
void lvv_note_failure(struct lvv_display *owner);

/* lv_vgactl_unit.c */
void lvv_add_unit(void);
/* Returns NULL if @layer has no surface of ours. */
struct lvv_scratch *lvv_layer_scratch(const lv_layer_t *layer);
void lvv_release_abandoned_layers(lv_display_t *display);

/* lv_vgactl_memory.c: each that returns a pointer returns NULL if video memory is short. */
/* If need be, this frees what is cached or idle to make room. The caller frees the surface. */
struct vgactl_surface *lvv_surface_new(struct lvv_display *owner, int width, int height,
				       enum vgactl_format format, unsigned int flags);
struct lvv_scratch *lvv_scratch_take(struct lvv_display *owner, int width, int height,
				     enum vgactl_format format, enum lvv_use use);
/* This also returns NULL if there is no such entry. */
struct vgactl_surface *lvv_cache_find(struct lvv_display *owner, const struct lvv_key *key);
struct vgactl_surface *lvv_cache_add(struct lvv_display *owner, const struct lvv_key *key,
				     const uint8_t *pixels, size_t stride, int width, int height,
				     enum vgactl_format format);
void lvv_memory_end_frame(struct lvv_display *owner);
void lvv_memory_free(struct lvv_display *owner);
/* Whether @address is in a part of the program that cannot be written. */
bool lvv_is_constant(const void *address);
/* Empties the caches if dlclose() may have freed a constant's address for another. */
void lvv_forget_unloaded(struct lvv_display *owner);
/* Copies @height rows of @width pixels to @x, @y, once the core has finished with the surface. */
int lvv_upload(struct vgactl_surface *surface, int x, int y, const uint8_t *from, size_t stride,
	       int width, int height);

/* The core may still be using it, but whatever is queued later comes after that. */
static inline void lvv_scratch_release(struct lvv_scratch *scratch)
{
	if (scratch)
		scratch->held = false;
}

/*
 * Each of these queues a task for the core. It returns 0, or -1 if the software renderer must draw
 * the task instead.
 */
int lvv_draw_fill(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_border(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_triangle(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_corner_mask(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_line(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_arc(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_shadow(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_label(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_letter(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_image(struct lvv_canvas *canvas, lv_draw_task_t *task);
int lvv_draw_layer(struct lvv_canvas *canvas, lv_draw_task_t *task);

/* lv_vgactl_rect.c: fills the part of @area that is in @clip. */
int lvv_fill(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_area_t *area,
	     uint32_t argb);

/* lv_vgactl_image.c: draws the image of @paint at @coords, with the transform that @dsc has. */
int lvv_place_image(struct lvv_canvas *canvas, const lv_area_t *clip, const lv_area_t *coords,
		    const lv_draw_image_dsc_t *dsc, struct vgactl_paint *paint);

/*
 * lv_vgactl_texture.c: gives @paint the pixels of @image in video memory, recoloured as @dsc says.
 * Only those in @part are needed, and they become the paint's source. They last until the next call.
 */
int lvv_texture(struct lvv_display *owner, const lv_draw_buf_t *image, const lv_area_t *part,
		const lv_draw_image_dsc_t *dsc, struct vgactl_paint *paint);

/*
 * lv_vgactl_glyphs.c: returns the atlas, or NULL on failure, and must come before the next two. It
 * empties an atlas that has been found full, and @generation then changes.
 */
struct vgactl_surface *lvv_glyphs_begin(struct lvv_display *owner, uint32_t *generation);
/* Finds a glyph on the atlas, or puts it there. Returns false if it cannot. */
bool lvv_glyph_find(struct lvv_display *owner, lv_draw_glyph_dsc_t *glyph,
		    struct vgactl_rect *part);
bool lvv_font_is_constant(struct lvv_display *owner, const lv_font_t *font);
void lvv_glyphs_free(struct lvv_display *owner);

/* lv_vgactl_label.c */
void lvv_labels_free(struct lvv_display *owner);

/* lv_vgactl_software.c: this counts the task, and its failure. */
void lvv_draw_by_software(struct lvv_canvas *canvas, lv_draw_task_t *task);
/* Draws a task that is not on any layer into clear ARGB8888 rows for its clip area, or gives NULL. */
uint32_t *lvv_render(lv_draw_task_t *task);

static inline uint32_t lvv_argb(lv_color_t color, lv_opa_t opa)
{
	return (opa >= LV_OPA_MAX ? 0xffU : opa) << 24 | color.red << 16 | color.green << 8 |
	       color.blue;
}

static inline bool lvv_is_opaque(uint32_t argb)
{
	return argb >= 0xff000000;
}

/* LVGL's own functions for these are not inline, and are called several times for each task. */
static inline int32_t lvv_width(const lv_area_t *area)
{
	return area->x2 - area->x1 + 1;
}

static inline int32_t lvv_height(const lv_area_t *area)
{
	return area->y2 - area->y1 + 1;
}

static inline bool lvv_intersect(lv_area_t *both, const lv_area_t *a, const lv_area_t *b)
{
	*both = (lv_area_t){ LV_MAX(a->x1, b->x1), LV_MAX(a->y1, b->y1), LV_MIN(a->x2, b->x2),
			     LV_MIN(a->y2, b->y2) };
	return both->x1 <= both->x2 && both->y1 <= both->y2;
}

static inline bool lvv_contains(const lv_area_t *outer, const lv_area_t *inner)
{
	return inner->x1 >= outer->x1 && inner->y1 >= outer->y1 && inner->x2 <= outer->x2 &&
	       inner->y2 <= outer->y2;
}

static inline lv_area_t lvv_grown(const lv_area_t *area, int32_t by)
{
	return (lv_area_t){ area->x1 - by, area->y1 - by, area->x2 + by, area->y2 + by };
}

static inline void lvv_set_clip(struct lvv_canvas *canvas, const lv_area_t *clip)
{
	canvas->clip = *clip;
	vgactl_set_clip(canvas->surface, clip->x1 - canvas->x, clip->y1 - canvas->y,
			lvv_width(clip), lvv_height(clip));
}

static inline void lvv_reset_clip(struct lvv_canvas *canvas)
{
	canvas->clip = (lv_area_t){ LV_COORD_MIN, LV_COORD_MIN, LV_COORD_MAX, LV_COORD_MAX };
	vgactl_reset_clip(canvas->surface);
}

/*
 * Prepares to draw something that lies in @extent, and must keep to @clip. Returns false if none of
 * it shows. A new clip rectangle makes the core wait for its writes, so the old one stays if it can.
 */
static inline bool lvv_clip(struct lvv_canvas *canvas, const lv_area_t *clip,
			    const lv_area_t *extent)
{
	lv_area_t wanted, given;

	if (!lvv_intersect(&wanted, clip, extent))
		return false;
	lvv_intersect(&given, &canvas->clip, extent);
	if (lvv_contains(&given, &wanted) && lvv_contains(&wanted, &given))
		return true;
	if (lvv_contains(clip, extent))
		lvv_reset_clip(canvas);
	else
		lvv_set_clip(canvas, clip);
	return true;
}

/* Paints the part of a rounded rectangle, or of its border, that is in @clip. */
static inline int lvv_paint_rect(struct lvv_canvas *canvas, const lv_area_t *clip,
				 const lv_area_t *area, int32_t radius, int32_t border,
				 const struct vgactl_paint *paint)
{
	if (!lvv_clip(canvas, clip, area))
		return 0;
	return vgactl_paint_rect(canvas->surface, area->x1 - canvas->x, area->y1 - canvas->y,
				 lvv_width(area), lvv_height(area), radius, border, paint);
}

/* The radius that LVGL gives to the corners of @area. */
static inline int32_t lvv_radius(const lv_area_t *area, int32_t radius)
{
	return LV_CLAMP(0, radius, LV_MIN(lvv_width(area), lvv_height(area)) / 2);
}

/* Returns VGACTL_FORMAT_AUTO for a format that the core lacks. */
static inline enum vgactl_format lvv_format(lv_color_format_t format)
{
	switch (format) {
	case LV_COLOR_FORMAT_RGB565:
		return VGACTL_FORMAT_RGB565;
	case LV_COLOR_FORMAT_XRGB8888:
		return VGACTL_FORMAT_XRGB8888;
	case LV_COLOR_FORMAT_ARGB8888:
	case LV_COLOR_FORMAT_ARGB8888_PREMULTIPLIED:
		return VGACTL_FORMAT_ARGB8888;
	case LV_COLOR_FORMAT_A8:
		return VGACTL_FORMAT_A8;
	default:
		return VGACTL_FORMAT_AUTO;
	}
}

#endif
