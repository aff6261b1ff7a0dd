// SPDX-License-Identifier: MIT
/* Lays out UTF-8 text in cells, and has the engine expand each glyph. */
#include <string.h>

#include "file/font.h"

#define TAB_CELLS 8

/* Holds a row of the widest glyph, at the largest scale in both directions. */
#define BAND_BYTES (FONT_MAX_PITCH * VGACTL_TEXT_MAX_SCALE * VGACTL_TEXT_MAX_SCALE)

struct layout {
	const struct vgactl_font *font;
	const uint8_t *at, *end;
	int64_t column, line; /* of the next cell */
	int64_t blanks; /* that a tab has yet to give */
	uint8_t box[FONT_MAX_PITCH * VGACTL_FONT_MAX_HEIGHT];
	bool box_drawn;
};

struct pen {
	struct vgactl_surface *surface;
	const struct vgactl_font *font;
	vgactl_color color, background;
	int scale;
};

static const uint8_t blank[FONT_MAX_PITCH * VGACTL_FONT_MAX_HEIGHT];

static void set_bit(uint8_t *row, unsigned int x)
{
	row[x / 8] |= 0x80 >> x % 8;
}

/* The font's own replacement character, or else a hollow box. */
static const uint8_t *stand_in(struct layout *layout)
{
	const struct vgactl_font *font = layout->font;
	const uint8_t *own = vgl_font_glyph(font, REPLACEMENT_CHARACTER, 0);
	int left = font->width / 8, right = font->width - 1 - left;
	int top = font->height / 8, bottom = font->height - 1 - top;

	if (own || layout->box_drawn)
		return own ?: layout->box;
	memset(layout->box, 0, sizeof(layout->box));
	for (int y = top; y <= bottom; y++)
		for (int x = left; x <= right; x++)
			if (x == left || x == right || y == top || y == bottom)
				set_bit(layout->box + y * font->pitch, x);
	layout->box_drawn = true;
	return layout->box;
}

/* Zero-width spaces and joiners, variation selectors and the byte-order mark. */
static bool is_invisible(uint32_t character)
{
	return (character >= 0x200b && character <= 0x200d) ||
	       (character >= 0xfe00 && character <= 0xfe0f) || character == 0xfeff;
}

/* Also takes the next character, if the font has one glyph for the two. */
static const uint8_t *find_glyph(struct layout *layout, uint32_t character)
{
	const uint8_t *after = layout->at, *glyph;

	if (after < layout->end && *after >= 0x80) {
		glyph = vgl_font_glyph(layout->font, character, vgl_utf8_next(&after, layout->end));
		if (glyph) {
			layout->at = after;
			return glyph;
		}
	}
	glyph = vgl_font_glyph(layout->font, character, 0);
	return glyph ?: character == ' ' ? blank : stand_in(layout);
}

/* Returns the glyph for the cell at @column and @line, or NULL at the end of the text. */
static const uint8_t *next_glyph(struct layout *layout)
{
	while (!layout->blanks && layout->at < layout->end) {
		uint32_t character = vgl_utf8_next(&layout->at, layout->end);

		if (character == '\r' && *layout->at == '\n')
			continue;
		if (character == '\n') {
			layout->column = 0;
			layout->line++;
		} else if (character == '\t') {
			layout->blanks = TAB_CELLS - layout->column % TAB_CELLS;
		} else if (!is_invisible(character)) {
			return find_glyph(layout, character);
		}
	}
	if (!layout->blanks)
		return NULL;
	layout->blanks--;
	return blank;
}

static int start_layout(struct layout *layout, const char *text, const struct vgactl_font *font,
			int scale)
{
	if (scale < 1 || scale > VGACTL_TEXT_MAX_SCALE)
		return vgl_fail(EINVAL, "text: scale %d is not from 1 to %d", scale,
				VGACTL_TEXT_MAX_SCALE);
	/* The members are set one by one, to avoid clearing the replacement glyph's bitmap. */
	layout->font = font_or_builtin(font);
	layout->at = (const uint8_t *)text;
	layout->end = layout->at + strlen(text);
	layout->column = 0;
	layout->line = 0;
	layout->blanks = 0;
	layout->box_drawn = false;
	return 0;
}

int vgactl_measure_text(const char *text, const struct vgactl_font *font, int scale, int *width,
			int *height)
{
	struct layout layout;
	int64_t columns = 0, wide, high;

	if (start_layout(&layout, text, font, scale))
		return -1;
	while (next_glyph(&layout)) {
		layout.column++;
		columns = MAX(columns, layout.column);
	}
	wide = columns * layout.font->width * scale;
	high = (layout.line + 1) * layout.font->height * scale;
	if (MAX(wide, high) > INT32_MAX)
		return vgl_fail(ERANGE, "text: too long to measure");
	if (width)
		*width = wide;
	if (height)
		*height = high;
	return 0;
}

static void widen_row(uint8_t *to, size_t pitch, const uint8_t *from, int width, int scale)
{
	memset(to, 0, pitch);
	for (int x = 0; x < width; x++)
		if (from[x / 8] & 0x80 >> x % 8)
			for (int i = 0; i < scale; i++)
				set_bit(to, x * scale + i);
	for (int i = 1; i < scale; i++)
		memcpy(to + i * pitch, to, pitch);
}

/* The engine does not scale, so the bits are enlarged here, a band of rows at a time. */
static int draw_scaled(const struct pen *pen, int x, int y, const uint8_t *glyph)
{
	const struct vgactl_font *font = pen->font;
	int scale = pen->scale, width = font->width * scale;
	size_t pitch = DIV_ROUND_UP(width, 8);
	int most = BAND_BYTES / (pitch * scale);
	uint8_t band[BAND_BYTES];

	for (int top = 0; top < font->height; top += most) {
		int rows = MIN(most, font->height - top);

		for (int i = 0; i < rows; i++)
			widen_row(band + i * pitch * scale, pitch, glyph + (top + i) * font->pitch,
				  font->width, scale);
		if (vgactl_draw_bits(pen->surface, x, y + top * scale, width, rows * scale, band,
				     pitch, pen->color, pen->background))
			return -1;
	}
	return 0;
}

static int draw_glyph(const struct pen *pen, int x, int y, const uint8_t *glyph)
{
	const struct vgactl_font *font = pen->font;

	if (pen->scale > 1)
		return draw_scaled(pen, x, y, glyph);
	return vgactl_draw_bits(pen->surface, x, y, font->width, font->height, glyph, font->pitch,
				pen->color, pen->background);
}

int vgactl_draw_text(struct vgactl_surface *surface, int x, int y, const char *text,
		     vgactl_color color, vgactl_color background, const struct vgactl_font *font,
		     int scale)
{
	const struct pen pen = { surface, font_or_builtin(font), color, background, scale };
	int right = vgactl_surface_width(surface), bottom = vgactl_surface_height(surface);
	struct layout layout;
	const uint8_t *glyph;
	int width, height;

	/* An empty image is drawn first, so that bad colours fail even if no glyph is visible. */
	if (start_layout(&layout, text, font, scale) ||
	    vgactl_draw_bits(surface, 0, 0, 0, 0, blank, 0, color, background))
		return -1;
	width = pen.font->width * scale;
	height = pen.font->height * scale;

	for (; (glyph = next_glyph(&layout)); layout.column++) {
		int64_t left = x + layout.column * width, top = y + layout.line * height;

		if (left > -width && left < right && top > -height && top < bottom &&
		    draw_glyph(&pen, left, top, glyph))
			return -1;
	}
	return 0;
}
