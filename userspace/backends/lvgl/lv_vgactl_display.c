// SPDX-License-Identifier: MIT
/*
 * The display driver. LVGL redraws the areas that have changed in one frame surface. Those areas,
 * and the ones of the frame before, are then copied to the hidden page, and the pages are flipped.
 */
#include <stdlib.h>
#include <time.h>

#include "lv_vgactl_private.h"

struct lvv_display *lvv_displays;

void lvv_note_failure(struct lvv_display *owner)
{
	owner->counts[LV_VGACTL_FAILURES]++;
	LV_LOG_ERROR("%s", vgactl_error());
}

static uint32_t milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint32_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Whether the frame's pixels can go to the screen as they are. */
static bool is_plain(const struct lvv_display *owner)
{
	return lv_display_get_rotation(owner->display) == LV_DISPLAY_ROTATION_0 &&
	       owner->screen_format != VGACTL_FORMAT_C8;
}

static int upload_area(struct lvv_display *owner, struct vgactl_surface *to, const lv_area_t *area)
{
	return lvv_upload(to, area->x1, area->y1,
			  lv_draw_buf_goto_xy(&owner->buffer, area->x1, area->y1),
			  owner->buffer.header.stride, lvv_width(area), lvv_height(area));
}

/* LVGL's rotation is that of the panel, so the picture turns the other way. */
static int paint_area(struct lvv_display *owner, lv_area_t area)
{
	struct vgactl_paint paint = VGACTL_PAINT(0xffffffff);
	struct vgactl_surface *screen = owner->screen, *frame = owner->frame.surface;
	int ret;

	paint.image = frame;
	paint.flags = VGACTL_PAINT_NEAREST | VGACTL_PAINT_HARD;
	paint.place.x = (vgactl_surface_width(screen) - vgactl_surface_width(frame)) / 2.f;
	paint.place.y = (vgactl_surface_height(screen) - vgactl_surface_height(frame)) / 2.f;
	paint.place.degrees = -90 * (int)lv_display_get_rotation(owner->display);
	lv_display_rotate_area(owner->display, &area);
	vgactl_set_clip(screen, area.x1, area.y1, lvv_width(&area), lvv_height(&area));
	ret = vgactl_paint_image(screen, &paint);
	vgactl_reset_clip(screen);
	return ret;
}

static int show_area(struct lvv_display *owner, const lv_area_t *area)
{
	if (!is_plain(owner))
		return paint_area(owner, *area);
	if (!owner->on_core)
		return upload_area(owner, owner->screen, area);
	return vgactl_copy(owner->screen, area->x1, area->y1, owner->frame.surface, area->x1,
			   area->y1, lvv_width(area), lvv_height(area), 0);
}

static bool is_damaged(const struct lvv_damage *damage, const lv_area_t *area)
{
	for (int i = 0; i < damage->count; i++)
		if (lvv_contains(&damage->areas[i], area))
			return true;
	return false;
}

static int show_frame(struct lvv_display *owner)
{
	const struct lvv_damage *now = &owner->damage, *last = &owner->last_damage;

	if (!is_plain(owner) && !owner->frame.surface)
		return -1;
	for (int i = 0; i < now->count; i++)
		if (show_area(owner, &now->areas[i]))
			return -1;
	for (int i = 0; i < last->count; i++)
		if (!is_damaged(now, &last->areas[i]) && show_area(owner, &last->areas[i]))
			return -1;
	return vgactl_frame(owner->vga) < 0 ? -1 : 0;
}

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
	struct lvv_display *owner = lv_display_get_driver_data(display);
	struct lvv_damage *damage = &owner->damage;

	LV_UNUSED(pixels);
	/* LVGL flushes each of its invalid areas once, so there is room. */
	damage->areas[damage->count++] = *area;
	if (!owner->on_core && owner->frame.surface)
		owner->frame_lost |= upload_area(owner, owner->frame.surface, area) != 0;

	if (lv_display_flush_is_last(display)) {
		owner->frame_lost |= show_frame(owner) != 0;
		lv_memcpy(owner->last_damage.areas, damage->areas, damage->count * sizeof(*area));
		owner->last_damage.count = damage->count;
		damage->count = 0;
		owner->counts[LV_VGACTL_FRAMES]++;
		lvv_release_abandoned_layers(display);
		lvv_memory_end_frame(owner);
	}
	lv_display_flush_ready(display);
}

static void invalidate_all(lv_display_t *display)
{
	lv_inv_area(display, &(lv_area_t){ 0, 0, LV_COORD_MAX, LV_COORD_MAX });
}

static bool lacks_frame(const struct lvv_display *owner)
{
	return !owner->frame.surface && (owner->can_paint || !is_plain(owner));
}

/* While there is no room for a frame, LVGL draws in its buffer, and each refresh tries again. */
static void make_frame(struct lvv_display *owner)
{
	const lv_image_header_t *header = &owner->buffer.header;
	/* The CPU reads the frame unless the core can paint it on the screen. */
	unsigned int flags = !owner->can_paint && owner->can_cache ? VGACTL_SURFACE_CACHED : 0;

	owner->frame.surface =
		lvv_surface_new(owner, header->w, header->h, lvv_format(header->cf), flags);
	if (!owner->frame.surface)
		return;
	lvv_reset_clip(&owner->frame);
	owner->on_core = owner->can_paint;
	if (owner->on_core)
		lv_display_set_tile_cnt(owner->display, 1);
	invalidate_all(owner->display);
}

/* Makes the buffer and the frame for the display's size, format and rotation. */
static void resize(struct lvv_display *owner)
{
	lv_display_t *display = owner->display;
	lv_color_format_t format = lv_display_get_color_format(display);
	int width = lv_display_get_horizontal_resolution(display);
	int height = lv_display_get_vertical_resolution(display);
	uint32_t stride = lv_draw_buf_width_to_stride(width, format);
	void *pixels;

	free(owner->buffer.data);
	vgactl_surface_free(owner->frame.surface);
	owner->frame = (struct lvv_canvas){ .owner = owner };
	owner->on_core = false;
	owner->last_damage.count = 0;

	/* LVGL insists on a buffer. While the core draws it is never touched, and takes no memory. */
	pixels = malloc(stride * height);
	LV_ASSERT_MALLOC(pixels);
	lv_draw_buf_init(&owner->buffer, width, height, format, stride, pixels, stride * height);
	lv_display_set_draw_buffers(display, &owner->buffer, NULL);
	invalidate_all(display);
	if (lacks_frame(owner))
		make_frame(owner);
}

static void follow_screen(struct lvv_display *owner)
{
	lv_display_t *display = owner->display;

	owner->screen_format = vgactl_surface_format(owner->screen);
	owner->can_paint = vgactl_get(owner->vga, VGACTL_CAN_PAINT) == 1 &&
			   owner->screen_format != VGACTL_FORMAT_C8;
	lv_display_set_color_format(display, owner->screen_format == VGACTL_FORMAT_RGB565 ?
						     LV_COLOR_FORMAT_RGB565 :
						     LV_COLOR_FORMAT_XRGB8888);
	/* With only one page, changes are copied to the visible one. */
	vgactl_set_buffering(owner->vga, VGACTL_DOUBLE);
}

static void on_resize(lv_event_t *event)
{
	resize(lv_event_get_user_data(event));
}

static void on_refresh(lv_event_t *event)
{
	struct lvv_display *owner = lv_event_get_user_data(event);
	int width = vgactl_surface_width(owner->screen);
	int height = vgactl_surface_height(owner->screen);
	lv_display_t *display = owner->display;

	lvv_forget_unloaded(owner);
	if (width != display->hor_res || height != display->ver_res) {
		follow_screen(owner);
		lv_display_set_resolution(display, width, height);
	} else if (vgactl_surface_format(owner->screen) != owner->screen_format) {
		follow_screen(owner);
		resize(owner);
	} else if (lacks_frame(owner)) {
		make_frame(owner);
	}
}

/* After a frame that was not shown, the damage no longer tells what each page lacks. */
static void on_refreshed(lv_event_t *event)
{
	struct lvv_display *owner = lv_event_get_user_data(event);

	if (!owner->frame_lost)
		return;
	owner->frame_lost = false;
	lvv_note_failure(owner);
	invalidate_all(owner->display);
}

static void on_delete(lv_event_t *event)
{
	struct lvv_display *owner = lv_event_get_user_data(event), **link = &lvv_displays;

	while (*link != owner)
		link = &(*link)->next;
	*link = owner->next;

	lvv_labels_free(owner);
	lvv_glyphs_free(owner);
	lvv_memory_free(owner);
	vgactl_surface_free(owner->frame.surface);
	vgactl_set_buffering(owner->vga, VGACTL_SINGLE);
	owner->display->buf_1 = owner->display->buf_act = NULL;
	free(owner->buffer.data);
	free(owner);
}

lv_display_t *lv_vgactl_create(struct vgactl *vga)
{
	struct vgactl_surface *screen = vgactl_screen(vga);
	struct lvv_display *owner;
	lv_display_t *display;

	if (!screen)
		return NULL;
	if (!LV_GLOBAL_DEFAULT()->tick_state.tick_get_cb && !lv_tick_get())
		lv_tick_set_cb(milliseconds);
	display = lv_display_create(vgactl_surface_width(screen), vgactl_surface_height(screen));
	owner = calloc(1, sizeof(*owner));
	LV_ASSERT_MALLOC(owner);
	owner->vga = vga;
	owner->screen = screen;
	owner->display = display;
	owner->can_cache = vgactl_get(vga, VGACTL_FEATURES) & VGACTL_FEATURE_CACHED;
	owner->next = lvv_displays;
	lvv_displays = owner;

	lv_display_set_driver_data(display, owner);
	lv_display_set_render_mode(display, LV_DISPLAY_RENDER_MODE_DIRECT);
	lv_display_set_flush_cb(display, flush);
	lv_display_add_event_cb(display, on_resize, LV_EVENT_RESOLUTION_CHANGED, owner);
	lv_display_add_event_cb(display, on_refresh, LV_EVENT_REFR_START, owner);
	lv_display_add_event_cb(display, on_refreshed, LV_EVENT_REFR_READY, owner);
	lv_display_add_event_cb(display, on_delete, LV_EVENT_DELETE, owner);
	follow_screen(owner);
	resize(owner);
	if (!is_plain(owner) && !owner->frame.surface) {
		lv_display_delete(display);
		return NULL;
	}
	lvv_add_unit();
	return display;
}

uint32_t lv_vgactl_count(lv_display_t *display, enum lv_vgactl_counter counter)
{
	const struct lvv_display *owner = lv_display_get_driver_data(display);

	return (unsigned int)counter <= LV_VGACTL_FAILURES ? owner->counts[counter] : 0;
}
