/* SPDX-License-Identifier: MIT */
/*
 * The picture of a text object. It does not come from vgactl_paint_text(), because Tiled keeps
 * fractions of a pixel between glyphs, and so breaks and aligns its lines elsewhere.
 */
#ifndef VGL_LABEL_H
#define VGL_LABEL_H

#include "fonts.h"
#include "map.h"

enum label_align {
	ALIGN_START,
	ALIGN_MIDDLE,
	ALIGN_END,
	ALIGN_JUSTIFY
};

struct label {
	const char *text;
	struct font_style style;
	int size; /* of the em, in pixels */
	uint32_t color; /* not premultiplied */
	bool wrap, kerning, underline, strikeout;
	enum label_align across, down;
	struct vgactl_map_point at; /* its box's top left, about which it is turned */
	double width, height, rotation;
	int64_t most_pixels;
};

struct lettering {
	struct vgactl_image *image; /* which the caller frees; NULL if nothing shows */
	int x, y; /* of the image, in the map */
	const char *substitute; /* the family that first stands in for the label's; or NULL */
	uint32_t missing; /* the first character for which no font was found, or 0 */
	uint32_t unshaped; /* the first whose place or form depends on its neighbours, or 0 */
};

int vgl_draw_label(struct fonts **fonts, const struct label *label, struct lettering *result);

#ifdef HAVE_MAP_TEXT
/* Lengths are in pixels, from the top left of the label's box. */
struct letter {
	const struct typeface *typeface; /* or NULL if it draws nothing */
	uint32_t character, glyph;
	double advance; /* with the kerning against the next */
	double x, y; /* of the pen, on the baseline */
	bool ruled; /* an underline or a strikeout runs through it */
};

struct setting {
	struct letter *letters; /* which the caller frees */
	int count;
	bool overflows; /* a line is wider than the box, or the lines are higher */
};

/* label_layout.c */
int vgl_lay_out_label(struct fonts *fonts, const struct label *label,
		      const struct typeface *typeface, struct setting *setting);
/* Loads a letter's outline into its face's slot, at the label's size, with its style imitated. */
FT_GlyphSlot vgl_load_letter(const struct label *label, const struct letter *letter,
			     FT_Int32 hinting);
#endif

#endif
