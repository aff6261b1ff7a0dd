// SPDX-License-Identifier: MIT
/* Draws a label's letters on an image that is just large enough for them. */
#include <math.h>
#include <stdlib.h>

#include "file/unpack.h"
#include "label.h"
#include "warp.h"

#ifdef HAVE_MAP_TEXT
#include FT_OUTLINE_H

/* Tiled places glyphs just past a quarter of a pixel across, and to a whole one down. */
#define STEPS_A_PIXEL 4
/* Above this size, it draws the outlines as they are, wherever they fall. */
#define MOST_HINTED 64

/* The letters are gone through twice: to find the bounds of their ink, and then to draw it. */
struct pen {
	const struct label *label;
	struct vgactl_map_point along; /* the unit vector of its lines */
	bool cut; /* to the label's box, which Tiled does only if the lines overflow it */
	struct box clip; /* round all the pixels that may be drawn */
	struct box ink;
	struct vgactl_image *image; /* covers @ink; NULL in the first pass */
	int x, y; /* the pixel at whose top left the outline being drawn has its origin */
};

/* Whether a pixel's centre is inside the label's box; or any part of it, if the box is upright. */
static bool is_in_box(const struct pen *pen, int x, int y)
{
	double dx = x + 0.5 - pen->label->at.x, dy = y + 0.5 - pen->label->at.y;
	double across = dx * pen->along.x + dy * pen->along.y;
	double down = dy * pen->along.x - dx * pen->along.y;
	double more = pen->along.x == 1 ? 0.5 : 0;

	return across > -more && across < pen->label->width + more && down > -more &&
	       down < pen->label->height + more;
}

/* FreeType's rows count upwards. */
static void draw_spans(int row, int count, const FT_Span *spans, void *context)
{
	const struct pen *pen = context;
	uint32_t color = pen->label->color;
	int y = pen->y - 1 - row;

	for (const FT_Span *span = spans; span < spans + count; span++) {
		uint32_t alpha = argb_scale(color & OPAQUE, span->coverage);

		for (int x = pen->x + span->x; x < pen->x + span->x + span->len; x++) {
			uint32_t *pixel;

			if (!box_contains(&pen->ink, x, y) || (pen->cut && !is_in_box(pen, x, y)))
				continue;
			pixel = &pen->image->pixels[(y - pen->ink.top) * pen->image->width +
						    (x - pen->ink.left)];
			*pixel = argb_over(alpha, *pixel & OPAQUE) | (color & RGB_MASK);
		}
	}
}

/* Where a point of the label's box is in the map. */
static struct vgactl_map_point in_map(const struct pen *pen, double x, double y)
{
	return (struct vgactl_map_point){ pen->label->at.x + x * pen->along.x - y * pen->along.y,
					  pen->label->at.y + x * pen->along.y + y * pen->along.x };
}

/* Turns an outline with the label, and draws it with its origin @at a point of the map. */
static void draw_outline(struct pen *pen, FT_Library library, FT_Outline *outline,
			 struct vgactl_map_point at)
{
	FT_Fixed cosine = lround(pen->along.x * 0x10000), sine = lround(pen->along.y * 0x10000);
	FT_Raster_Params drawing = { .flags = FT_RASTER_FLAG_AA | FT_RASTER_FLAG_DIRECT,
				     .gray_spans = draw_spans,
				     .user = pen };
	struct box box = pen->clip;
	FT_BBox bounds;

	pen->x = floor(at.x);
	pen->y = floor(at.y);
	FT_Outline_Transform(outline, &(FT_Matrix){ cosine, sine, -sine, cosine });
	FT_Outline_Translate(outline, lround((at.x - pen->x) * 64), -lround((at.y - pen->y) * 64));
	FT_Outline_Get_CBox(outline, &bounds);
	if (!outline->n_points ||
	    !box_intersect(&box, pen->x + (bounds.xMin >> 6), pen->y - (bounds.yMax >> 6) - 1,
			   (bounds.xMax >> 6) - (bounds.xMin >> 6) + 1,
			   (bounds.yMax >> 6) - (bounds.yMin >> 6) + 1))
		return;
	if (pen->image)
		FT_Outline_Render(library, outline, &drawing);
	else
		box_include(&pen->ink, box);
}

static void draw_letter(struct pen *pen, const struct letter *letter)
{
	const struct label *label = pen->label;
	struct vgactl_map_point at = in_map(pen, letter->x, letter->y);
	bool is_small = label->size <= MOST_HINTED;
	/* FreeType's own hinter is only for glyphs that stay square to the pixels. */
	FT_Int32 hinting = FT_LOAD_TARGET_LIGHT |
			   (pen->along.x && pen->along.y ? FT_LOAD_NO_AUTOHINT : 0);
	FT_GlyphSlot slot = vgl_load_letter(label, letter, is_small ? hinting : FT_LOAD_NO_HINTING);

	if (is_small) {
		at.x = floor(at.x * STEPS_A_PIXEL) / STEPS_A_PIXEL + (at.x ? 1.0 / 64 : 0);
		at.y = floor(at.y + 0.5);
	}
	if (slot)
		draw_outline(pen, slot->library, &slot->outline, at);
}

/* Draws a line through the letters from @first to @last, with its middle @below their baseline. */
static void draw_rule(struct pen *pen, FT_Face ft, const struct letter *first,
		      const struct letter *last, double below, double thickness)
{
	double left = MAX(floor(first->x), -1);
	double right = MIN(floor(last->x + last->advance), pen->label->width + 1);
	struct vgactl_map_point at = in_map(pen, left, first->y + below - thickness / 2);
	FT_Pos width = (right - left) * 64, height = -thickness * 64;
	FT_Vector corners[] = { { 0, 0 }, { width, 0 }, { width, height }, { 0, height } };
	/* FreeType's versions differ in whether these are signed. */
	FT_Outline outline = { .n_contours = 1, .n_points = 4, .points = corners };
	char tags[] = { FT_CURVE_TAG_ON, FT_CURVE_TAG_ON, FT_CURVE_TAG_ON, FT_CURVE_TAG_ON };
	short end = 3;

	outline.tags = (void *)tags;
	outline.contours = (void *)&end;
	if (right > left)
		draw_outline(pen, ft->glyph->library, &outline, at);
}

static void draw_rules(struct pen *pen, FT_Face ft, const struct letter *first,
		       const struct letter *last)
{
	double scale = (double)pen->label->size / ft->units_per_EM;
	double thickness = MAX(ft->underline_thickness * scale, 1);
	double top = -ft->underline_position * scale - ft->underline_thickness * scale / 2;

	if (pen->label->underline)
		draw_rule(pen, ft, first, last, ceil(top) + 0.5, thickness);
	if (pen->label->strikeout)
		draw_rule(pen, ft, first, last, -ceil(ft->ascender * scale) / 3, thickness);
}

static void draw_letters(struct pen *pen, FT_Face ft, const struct setting *setting)
{
	const struct letter *first = setting->letters, *end = first + setting->count;

	for (const struct letter *letter = first; letter < end; letter++) {
		if (letter->typeface)
			draw_letter(pen, letter);
		if (letter->y != first->y)
			first = letter;
		if (letter->ruled &&
		    (letter + 1 == end || !letter[1].ruled || letter[1].y != letter->y))
			draw_rules(pen, ft, first, letter);
	}
}

static int make_image(struct pen *pen)
{
	int width = pen->ink.right - pen->ink.left, height = pen->ink.bottom - pen->ink.top;

	if ((int64_t)width * height > pen->label->most_pixels)
		return vgl_fail(EFBIG, "the map's images would be over the limit of %d pixels",
				VGACTL_IMAGE_MAX_PIXELS);
	pen->image = vgactl_image_new(width, height);
	return pen->image ? 0 : -1;
}

/* Combining accents, the scripts from Hebrew to Myanmar, and Khmer and Mongolian. */
static bool needs_shaping(uint32_t character)
{
	return (character >= 0x300 && character <= 0x36f) ||
	       (character >= 0x590 && character <= 0x109f) ||
	       (character >= 0x1780 && character <= 0x18af);
}

static void note_faults(const struct setting *setting, struct lettering *result)
{
	for (int i = setting->count - 1; i >= 0; i--) {
		const struct letter *letter = &setting->letters[i];

		if (letter->typeface && !letter->glyph)
			result->missing = letter->character;
		else if (needs_shaping(letter->character))
			result->unshaped = letter->character;
	}
}

int vgl_draw_label(struct fonts **fonts, const struct label *label, struct lettering *result)
{
	const struct quad box = { label->at, vgl_rotate(label->width, 0, label->rotation),
				  vgl_rotate(0, label->height, label->rotation) };
	struct pen pen = { .label = label,
			   .along = vgl_rotate(1, 0, label->rotation),
			   .clip = vgl_quad_box(&box) };
	struct typeface *typeface = vgl_find_typeface(fonts, &label->style);
	struct setting setting;
	int margin, ret = 0;

	if (!typeface || vgl_lay_out_label(*fonts, label, typeface, &setting))
		return -1;
	pen.cut = setting.overflows;
	margin = pen.cut ? 1 : label->size;
	if (!box_is_empty(&pen.clip))
		pen.clip = (struct box){ pen.clip.left - margin, pen.clip.top - margin,
					 pen.clip.right + margin, pen.clip.bottom + margin };
	draw_letters(&pen, typeface->ft, &setting);
	if (!box_is_empty(&pen.ink))
		ret = make_image(&pen);
	if (pen.image)
		draw_letters(&pen, typeface->ft, &setting);
	*result = (struct lettering){ .image = pen.image, .x = pen.ink.left, .y = pen.ink.top };
	note_faults(&setting, result);
	if (typeface->is_substitute && !typeface->was_used)
		result->substitute = typeface->ft->family_name;
	typeface->was_used |= !!pen.image;
	free(setting.letters);
	return ret;
}
#else
int vgl_draw_label(struct fonts **fonts, const struct label *label, struct lettering *result)
{
	return vgl_fail(ENOTSUP, "libvgactl was built without FreeType or without Fontconfig");
}
#endif
