// SPDX-License-Identifier: MIT
/* Scenes for what LVGL's demos leave out, above all for things that a cache could get wrong. */
#include <err.h>
#include <string.h>

#include "lvgl_private.h"
#include "scenes.h"

lv_obj_t *add_box(lv_obj_t *parent, int x, int y, int width, int height, uint32_t rgb)
{
	lv_obj_t *box = lv_obj_create(parent);

	lv_obj_remove_style_all(box);
	lv_obj_remove_flag(box, LV_OBJ_FLAG_SCROLLABLE);
	lv_obj_set_pos(box, x, y);
	lv_obj_set_size(box, width, height);
	lv_obj_set_style_bg_opa(box, LV_OPA_COVER, 0);
	lv_obj_set_style_bg_color(box, lv_color_hex(rgb), 0);
	return box;
}

static lv_obj_t *add_label(lv_obj_t *parent, int x, int y, const char *text)
{
	lv_obj_t *label = lv_label_create(parent);

	lv_obj_set_pos(label, x, y);
	lv_label_set_text(label, text);
	return label;
}

/* More images than the pool has surfaces, whose pixels change behind LVGL's back, and a canvas. */

#define SIDE 40

static uint32_t pixels[SIDE * SIDE];
static const lv_image_dsc_t changing_image = IMAGE_OF(pixels, ARGB8888, SIDE, SIDE);
static lv_obj_t *canvas;

static void create_changing(void)
{
	static uint32_t canvas_pixels[200 * 60];

	for (int i = 0; i < 100; i++) {
		lv_obj_t *image = lv_image_create(lv_screen_active());

		lv_image_set_src(image, &changing_image);
		lv_obj_set_pos(image, i % 17 * 47 - 13, i / 17 * 47 - 9);
		lv_obj_set_style_image_recolor(image, lv_color_hex(i * 0x3050f), 0);
		lv_obj_set_style_image_recolor_opa(image, i % 2 * 150, 0);
	}
	canvas = lv_canvas_create(lv_screen_active());
	lv_canvas_set_buffer(canvas, canvas_pixels, 200, 60, LV_COLOR_FORMAT_XRGB8888);
	lv_obj_set_pos(canvas, 300, 380);
}

static void change_changing(int frame)
{
	lv_draw_rect_dsc_t rect;
	lv_layer_t layer;

	for (int i = 0; i < SIDE * SIDE; i++)
		pixels[i] = (255U - i / SIDE * 4) << 24 | frame * 50 << 16 | i % SIDE * 6 << 8;
	lv_canvas_init_layer(canvas, &layer);
	lv_draw_rect_dsc_init(&rect);
	rect.radius = 9;
	rect.bg_color = lv_palette_main(frame % LV_PALETTE_LAST);
	lv_draw_rect(&layer, &rect, &(lv_area_t){ frame * 30, 5, frame * 30 + 40, 50 });
	lv_canvas_finish_layer(canvas, &layer);
	lv_obj_invalidate(lv_screen_active());
}

/* A font that becomes another at the same address, and labels that differ in one thing each. */

static lv_font_t changing_font;
static lv_obj_t *edited;

static void draw_letters(lv_event_t *event)
{
	lv_draw_letter_dsc_t letter;

	lv_draw_letter_dsc_init(&letter);
	letter.font = &lv_font_montserrat_26;
	for (int i = 0; i < 12; i++) {
		letter.unicode = 'a' + i;
		letter.rotation = i * 300;
		lv_draw_letter(lv_event_get_layer(event), &letter,
			       &(lv_point_t){ 50 + i * 60, 400 });
	}
}

static void create_text(void)
{
	lv_obj_t *screen = lv_screen_active(), *label[8];

	changing_font = lv_font_montserrat_20;
	lv_obj_set_style_text_font(add_label(screen, 10, 10, "Another font"), &changing_font, 0);
	for (int i = 0; i < 8; i++) {
		label[i] = add_label(screen, 10 + i % 4 * 190, 60 + i / 4 * 90,
				     "The #ff0000 same# text in a label that wraps");
		lv_obj_set_size(label[i], 150, 70);
	}
	lv_obj_set_style_text_align(label[1], LV_TEXT_ALIGN_RIGHT, 0);
	lv_obj_set_style_text_letter_space(label[2], 2, 0);
	lv_obj_set_style_text_line_space(label[3], 7, 0);
	lv_obj_set_style_text_decor(label[4], LV_TEXT_DECOR_UNDERLINE, 0);
	lv_obj_set_style_text_color(label[5], lv_color_hex(0x0050ff), 0);
	lv_label_set_recolor(label[6], true);
	lv_label_set_text_selection_start(label[7], 4);
	lv_label_set_text_selection_end(label[7], 22);
	add_label(screen, 10, 260, "No font has \xe4\xb8\x80 here");
	edited = add_label(screen, 10, 300, "");
	lv_obj_add_event_cb(screen, draw_letters, LV_EVENT_DRAW_POST, NULL);
}

static void change_text(int frame)
{
	static char text[] = "Edited in place: 0";

	changing_font = frame < 3 ? lv_font_montserrat_20 : lv_font_montserrat_26;
	lv_obj_report_style_change(NULL);
	text[sizeof(text) - 2] = '0' + frame % 10;
	lv_label_set_text_static(edited, text);
}

/* Each frame has new glyphs, of which a few hundred fill the atlas. */

static int glyph_seed;

static bool describe_glyph(const lv_font_t *font, lv_font_glyph_dsc_t *glyph, uint32_t letter,
			   uint32_t next)
{
	*glyph = (lv_font_glyph_dsc_t){ .adv_w = 98,
					.box_w = 96,
					.box_h = 96,
					.format = LV_FONT_GLYPH_FORMAT_A8,
					.gid.index = letter };
	return true;
}

static const void *render_glyph(lv_font_glyph_dsc_t *glyph, lv_draw_buf_t *buffer)
{
	for (int y = 0; y < glyph->box_h; y++)
		for (int x = 0; x < glyph->box_w; x++)
			buffer->data[y * buffer->header.stride + x] =
				x * (glyph->gid.index % 7) + y * glyph_seed + glyph->gid.index * 9;
	return buffer;
}

static void create_glyphs(void)
{
	static const lv_font_t font = { .get_glyph_dsc = describe_glyph,
					.get_glyph_bitmap = render_glyph,
					.line_height = 98 };
	static const char *const rows[] = { "abcdefgh", "ijklmnop", "qrstuvwx", "ABCDEFGH" };

	for (int i = 0; i < 4; i++)
		lv_obj_set_style_text_font(add_label(lv_screen_active(), 4, 4 + 110 * i, rows[i]),
					   &font, 0);
}

static void change_glyphs(int frame)
{
	glyph_seed = frame;
	lv_obj_invalidate(lv_screen_active());
}

/* Large shadows, borders with sides missing, and boxes beyond the reach of 16 bits. */

static lv_obj_t *moved;

static void create_boxes(void)
{
	lv_obj_t *screen = lv_screen_active(), *box;

	lv_obj_remove_flag(screen, LV_OBJ_FLAG_SCROLLABLE);
	for (int i = 0; i < 6; i++) {
		box = add_box(screen, 30 + i % 3 * 250, 30 + i / 3 * 230, 200, i < 3 ? 190 : 40,
			      0xffe0a0);
		lv_obj_set_style_radius(box, i == 4 ? LV_RADIUS_CIRCLE : i * 6, 0);
		lv_obj_set_style_bg_opa(box, i % 2 ? LV_OPA_30 : LV_OPA_COVER, 0);
		lv_obj_set_style_shadow_width(box, 25 - 4 * i, 0);
		lv_obj_set_style_shadow_spread(box, i % 3 * 4 - 3, 0);
		lv_obj_set_style_shadow_offset_x(box, 7 - 3 * i, 0);
		lv_obj_set_style_shadow_offset_y(box, 2 * i, 0);
	}
	for (int i = 0; i < 30; i++) {
		box = add_box(screen, 10 + i % 15 * 48, 340 + i / 15 * 60, 42, 50, 0xa0e0ff);
		lv_obj_set_style_radius(box, i < 15 ? 14 : 4, 0);
		lv_obj_set_style_border_side(box, i % 15 + 1, 0);
		lv_obj_set_style_border_width(box, 6, 0);
		lv_obj_set_style_border_opa(box, LV_OPA_60, 0);
	}
	box = add_box(screen, 750, -70000, 40, 70400, 0x40c040);
	lv_obj_set_style_radius(box, 15, 0);
	lv_obj_set_style_border_width(box, 3, 0);
	moved = add_box(screen, 0, 0, 70, 70, 0xff4040);
}

/* Only a part is drawn again, which must leave no trace on either page. */
static void move(int frame)
{
	lv_obj_set_pos(moved, 190 + frame * 97, 170 + frame * 31);
}

/* Layers in layers, with work for the software renderer in the middle of the core's. */

static void create_layers(void)
{
	static uint8_t fade[100 * 100];
	static const lv_image_dsc_t mask = IMAGE_OF(fade, A8, 100, 100);
	lv_obj_t *outer[8];

	for (size_t i = 0; i < sizeof(fade); i++)
		fade[i] = i % 100 + i / 100;
	for (int i = 0; i < 8; i++) {
		lv_obj_t *inner;

		outer[i] = add_box(lv_screen_active(), 30 + i % 4 * 190, 40 + i / 4 * 220, 150, 150,
				   0x2080ff);
		/* What LVGL subtracts from a clear pixel depends on the colour that it once had. */
		lv_obj_set_style_radius(outer[i], i == 2 ? 0 : 40, 0);
		inner = add_box(outer[i], -10, -10, 120, 110, 0xffc000);
		lv_obj_set_style_opa_layered(inner, LV_OPA_70, 0);
		if (i == 1 || i == 2)
			lv_obj_set_style_blend_mode(inner, LV_BLEND_MODE_SUBTRACTIVE, 0);
		add_label(inner, 25, 40, "In a layer");
	}
	lv_obj_set_style_clip_corner(outer[0], true, 0);
	lv_obj_set_style_opa_layered(outer[2], LV_OPA_60, 0);
	lv_obj_set_style_bitmap_mask_src(outer[3], &mask, 0);
	lv_obj_set_style_transform_rotation(outer[4], -100, 0);
	lv_obj_set_style_transform_scale(outer[5], 290, 0);
#if LVGL_VERSION_MINOR >= 5
	lv_obj_set_style_blur_radius(outer[6], 8, 0);
	lv_obj_set_style_drop_shadow_opa(outer[7], LV_OPA_COVER, 0);
	lv_obj_set_style_drop_shadow_radius(outer[7], 10, 0);
	lv_obj_set_style_drop_shadow_offset_y(outer[7], 12, 0);
#endif
	moved = add_box(lv_screen_active(), 0, 0, 20, 20, 0xff4040);
}

static void move_between_layers(int frame)
{
	lv_obj_set_pos(moved, 20 + frame * 120, 30 + frame * 20);
}

/* LVGL abandons a layer for each widget of no size, and in all there are more than the pool has. */

static void create_vanished(void)
{
	lv_image_set_src(lv_image_create(lv_screen_active()), &changing_image);
	for (int i = 0; i < 30; i++)
		lv_obj_set_style_transform_scale(
			add_box(lv_screen_active(), 50 + i * 10, 100, 50, 50, 0xff4040), 0, 0);
}

static void repaint(int frame)
{
	lv_obj_invalidate(lv_screen_active());
}

/* Hundreds of tiles of an image that is not constant. */

static void create_tiled(void)
{
	static uint32_t dots[16 * 16];
	static const lv_image_dsc_t tile = IMAGE_OF(dots, ARGB8888, 16, 16);
	lv_obj_t *image = lv_image_create(lv_screen_active());

	for (int i = 0; i < 16 * 16; i++)
		dots[i] = 0xc0000080 | i % 16 << 20 | i / 16 << 12;
	lv_image_set_src(image, &tile);
	lv_obj_set_size(image, 700, 400);
	lv_image_set_inner_align(image, LV_IMAGE_ALIGN_TILE);
	lv_image_set_offset_x(image, 5);
	lv_image_set_offset_y(image, 9);
}

/* A recoloured image that is far wider than the screen, and a mask with a colour key. */

static void create_odd_images(void)
{
	static const uint32_t strip[4000 * 8] = { [1500 ... 4000 * 4 + 1700] = 0xff00c000 };
	static const uint8_t haze[] = { [0 ... 40 * 40 - 1] = 200 };
	static const lv_image_dsc_t wide = IMAGE_OF(strip, ARGB8888, 4000, 8);
	static const lv_image_dsc_t mask = IMAGE_OF(haze, A8, 40, 40);
	lv_obj_t *image = lv_image_create(lv_screen_active());

	lv_obj_remove_flag(lv_screen_active(), LV_OBJ_FLAG_SCROLLABLE);
	lv_image_set_src(image, &wide);
	lv_obj_set_pos(image, -1400, 20);
	lv_obj_set_style_image_recolor(image, lv_color_hex(0x0000ff), 0);
	lv_obj_set_style_image_recolor_opa(image, LV_OPA_50, 0);

	image = lv_image_create(lv_screen_active());
	lv_image_set_src(image, &mask);
	lv_obj_set_pos(image, 20, 100);
	lv_obj_set_style_image_recolor(image, lv_color_hex(0x808000), 0);
	lv_obj_set_style_image_recolor_opa(image, LV_OPA_COVER, 0);
#if LVGL_VERSION_MINOR >= 4
	static const lv_image_colorkey_t magenta = { LV_COLOR_MAKE(255, 0, 255),
						     LV_COLOR_MAKE(255, 0, 255) };

	lv_obj_set_style_image_colorkey(image, &magenta, 0);
#endif
}

/* Bars whose gradient is cut from a layer, and a layer whose user_data the program has taken. */

static char own_data[] =
	"This is the program's own, and the back end must neither read nor write it.";

static void draw_own_layer(lv_event_t *event)
{
	const lv_area_t area = { 20, 380, 119, 439 };
	lv_layer_t *parent = lv_event_get_layer(event);
	lv_layer_t *layer = lv_draw_layer_create(parent, LV_COLOR_FORMAT_ARGB8888, &area);
	lv_draw_image_dsc_t image;
	lv_draw_rect_dsc_t rect;

	if (strlen(own_data) != sizeof(own_data) - 1)
		errx(1, "a layer's user_data was overwritten");
	layer->user_data = own_data;
	lv_draw_rect_dsc_init(&rect);
	rect.bg_color = lv_color_hex(0x40c040);
	lv_draw_rect(layer, &rect, &area);
	lv_draw_image_dsc_init(&image);
	image.src = layer;
	lv_draw_layer(parent, &image, &area);
}

static void create_bars(void)
{
	for (int i = 0; i < 8; i++) {
		lv_obj_t *bar = lv_bar_create(lv_screen_active());
		bool level = i < 4;

		lv_obj_set_pos(bar, level ? 20 : 160 + i * 70, level ? 20 + i * 70 : 20);
		lv_obj_set_size(bar, level ? 300 : 40, level ? 40 : 300);
		lv_bar_set_mode(bar, LV_BAR_MODE_RANGE);
		lv_bar_set_value(bar, 30 + i % 4 * 20, LV_ANIM_OFF);
		lv_bar_set_start_value(bar, i % 4 * 10, LV_ANIM_OFF);
		lv_obj_set_style_radius(bar, i % 4 * 7, LV_PART_INDICATOR);
		lv_obj_set_style_bg_grad_color(bar, lv_color_hex(0xff0000), LV_PART_INDICATOR);
		lv_obj_set_style_bg_grad_dir(bar, level ? LV_GRAD_DIR_HOR : LV_GRAD_DIR_VER,
					     LV_PART_INDICATOR);
	}
	lv_obj_add_event_cb(lv_screen_active(), draw_own_layer, LV_EVENT_DRAW_POST, NULL);
}

const struct scene awkward_scenes[] = {
	{ "changing-images", create_changing, change_changing },
	{ "changing-text", create_text, change_text },
	{ "full-atlas", create_glyphs, change_glyphs },
	{ "boxes", create_boxes, move },
	{ "layers", create_layers, move_between_layers },
	{ "tiled", create_tiled, repaint },
	{ "odd-images", create_odd_images, NULL },
	{ "bars", create_bars, repaint },
	{ "vanished", create_vanished, repaint },
	{ 0 },
};
