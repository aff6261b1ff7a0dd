// SPDX-License-Identifier: MIT
/* A shared object with a constant image and font. Each NUMBER gives them other pixels. */
#include "scenes.h"

#define SIDE 32

static const uint32_t pixels[] = { [0 ... SIDE * SIDE - 1] = 0xff << 8 * NUMBER };
const lv_image_dsc_t plugin_image = IMAGE_OF(pixels, XRGB8888, SIDE, SIDE);

static const uint8_t bits[] = { [0 ... SIDE * SIDE / 8 - 1] = NUMBER == 1 ? 0x0f : 0xf0 };
static const lv_font_fmt_txt_glyph_dsc_t glyphs[] = {
	[1] = { .adv_w = 16 * SIDE, .box_w = SIDE, .box_h = SIDE },
};
static const lv_font_fmt_txt_cmap_t only_a = { .range_start = 'A',
					       .range_length = 1,
					       .glyph_id_start = 1,
					       .type = LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY };
static const lv_font_fmt_txt_dsc_t tables = {
	.glyph_bitmap = bits, .glyph_dsc = glyphs, .cmaps = &only_a, .cmap_num = 1, .bpp = 1
};
const lv_font_t plugin_font = { .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt,
				.get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,
				.line_height = SIDE,
				.dsc = &tables };
