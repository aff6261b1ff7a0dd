// SPDX-License-Identifier: MIT
/* Chooses a label's glyphs, breaks them into lines, and aligns those, as Tiled does. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "label.h"
#include "util/utf8.h"

#ifdef HAVE_MAP_TEXT
#include FT_ADVANCES_H
#include FT_SYNTHESIS_H

#define SOFT_HYPHEN 0xad
#define LINE_SEPARATOR 0x2028

/* From @first to before @end; those from @shown_end on are the spaces and the break after it. */
struct line {
	struct letter *first, *shown_end, *end;
	double width;
	bool wrapped;
};

static int set_size(FT_Face ft, int size)
{
	return ft->size->metrics.y_ppem == size ? 0 : FT_Set_Pixel_Sizes(ft, 0, size);
}

FT_GlyphSlot vgl_load_letter(const struct label *label, const struct letter *letter,
			     FT_Int32 hinting)
{
	FT_Face ft = letter->typeface->ft;

	if (set_size(ft, label->size) ||
	    FT_Load_Glyph(ft, letter->glyph, FT_LOAD_NO_BITMAP | hinting) ||
	    ft->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
		return NULL;
	if (letter->typeface->embolden)
		FT_GlyphSlot_Embolden(ft->glyph);
	if (letter->typeface->slant)
		FT_GlyphSlot_Oblique(ft->glyph);
	return ft->glyph;
}

/* Sets a letter's glyph, and its advance in whole 64ths of a pixel. */
static void set_glyph(const struct label *label, struct letter *letter, uint32_t character)
{
	FT_Face ft = letter->typeface->ft;
	FT_Fixed advance = 0;

	letter->glyph = FT_Get_Char_Index(ft, character);
	if (!set_size(ft, label->size))
		FT_Get_Advance(ft, letter->glyph, FT_LOAD_NO_HINTING, &advance);
	letter->advance = (advance >> 10) / 64.0;
}

static struct letter make_letter(struct fonts *fonts, const struct label *label,
				 const struct typeface *typeface, uint32_t character)
{
	struct letter letter = { .character = character == LINE_SEPARATOR ? '\n' : character };

	if (is_control_character(character))
		return letter;
	letter.typeface = typeface;
	if (!FT_Get_Char_Index(typeface->ft, character)) {
		const struct typeface *other = vgl_find_fallback(fonts, &label->style, character);

		if (other && FT_Get_Char_Index(other->ft, character))
			letter.typeface = other;
	}
	set_glyph(label, &letter, character);
	return letter;
}

/* Steps over the next character, or over the letters of a Latin ligature that the font has. */
static uint32_t next_character(FT_Face ft, const uint8_t **at, const uint8_t *end)
{
	static const struct {
		const char *letters;
		uint32_t character;
	} ligatures[] = { { "ffi", 0xfb03 },
			  { "ffl", 0xfb04 },
			  { "ff", 0xfb00 },
			  { "fi", 0xfb01 },
			  { "fl", 0xfb02 } };
	uint32_t character;

	for (size_t i = 0; i < ARRAY_SIZE(ligatures) && !FT_IS_FIXED_WIDTH(ft); i++) {
		size_t length = strlen(ligatures[i].letters);

		if (!strncmp((const char *)*at, ligatures[i].letters, length) &&
		    FT_Get_Char_Index(ft, ligatures[i].character)) {
			*at += length;
			return ligatures[i].character;
		}
	}
	character = vgl_utf8_next(at, end);
	if (character == '\t' || character == '\r')
		return ' ';
	return character == UTF8_INVALID ? REPLACEMENT_CHARACTER : character;
}

static void kern(const struct label *label, struct letter *letter, const struct letter *next)
{
	FT_Face ft = letter->typeface == next->typeface && next->typeface ? next->typeface->ft :
									    NULL;
	FT_Vector units;

	if (ft && !FT_Get_Kerning(ft, letter->glyph, next->glyph, FT_KERNING_UNSCALED, &units))
		letter->advance +=
			floor(64.0 * units.x * label->size / ft->units_per_EM + 0.5) / 64;
}

static bool is_space(const struct letter *letter)
{
	return letter->character == ' ';
}

/* Chinese and Japanese have no spaces, and break between any two characters. */
static bool may_break_before(const struct letter *letter)
{
	uint32_t before = letter[-1].character;

	return is_space(&letter[-1]) || (before >= 0x3040 && before <= 0x9fff) ||
	       ((before == '-' || before == '/') &&
		(letter->character < '0' || letter->character > '9'));
}

/* Takes as many words as fit, or as many letters if one word is too long, and sets their x. */
static struct line break_line(const struct label *label, struct letter *first, struct letter *end)
{
	struct line line = { first, first, first, 0, false }, words = line;
	double x = 0;

	while (line.end < end) {
		struct letter *letter = line.end;

		if (letter->character == '\n') {
			line.end++;
			break;
		}
		letter->x = x;
		x += letter->advance;
		if (!is_space(letter)) {
			if (letter > first && may_break_before(letter))
				words = line;
			if (label->wrap && x > label->width && letter > first) {
				line = words.end > first ? words : line;
				line.wrapped = true;
				break;
			}
			line.shown_end = letter + 1;
			line.width = x;
		}
		line.end++;
	}
	return line;
}

/* Widens the spaces of a line that was wrapped, so that it fills the box. */
static void justify(const struct label *label, const struct line *line)
{
	double added = 0;
	int spaces = 0;

	for (const struct letter *letter = line->first; letter < line->shown_end; letter++)
		spaces += letter->character == ' ';
	for (struct letter *letter = line->first; letter < line->shown_end; letter++) {
		letter->x += added;
		if (letter->character == ' ') {
			double more =
				floor((label->width - line->width - added) * 64 / spaces--) / 64;

			letter->advance += more;
			added += more;
		}
	}
}

static double align(enum label_align how, double spare)
{
	return how == ALIGN_END ? spare : how == ALIGN_MIDDLE ? spare / 2 : 0;
}

static void place_line(const struct label *label, const struct line *line, double baseline)
{
	if (label->across == ALIGN_JUSTIFY && line->wrapped)
		justify(label, line);
	for (struct letter *letter = line->first; letter < line->end; letter++) {
		letter->x += align(label->across, label->width - line->width);
		letter->y = baseline;
		letter->ruled = letter < line->shown_end;
	}
}

/* Leaves out the letters of the lines that would start below the box. */
static void place_lines(const struct label *label, FT_Face ft, struct setting *setting)
{
	const FT_Size_Metrics *metrics = &ft->size->metrics;
	double ascent = metrics->ascender / 64.0, descent = -metrics->descender / 64.0;
	double leading = metrics->height / 64.0 - ascent - descent, height = -leading;
	struct letter *next = setting->letters, *end = next + setting->count;
	bool more;

	do {
		struct line line = break_line(label, next, end);

		height = ceil(height + leading);
		place_line(label, &line, height + ascent);
		height += ascent + descent;
		setting->overflows |= line.width > label->width || height > label->height;
		/* A break at the very end starts one more line, which is empty. */
		more = line.end < end || (line.end > next && end[-1].character == '\n');
		next = line.end;
	} while (more && height < label->height);

	for (struct letter *letter = setting->letters; letter < next; letter++)
		letter->y += align(label->down, label->height - height);
	setting->count = next - setting->letters;
}

int vgl_lay_out_label(struct fonts *fonts, const struct label *label,
		      const struct typeface *typeface, struct setting *setting)
{
	const uint8_t *at = (const uint8_t *)label->text, *end = at + strlen(label->text);
	struct letter *letters = vgl_alloc(end - at + 1, sizeof(*letters));
	int count = 0;

	if (!letters)
		return -1;
	while (at < end) {
		uint32_t character = next_character(typeface->ft, &at, end);

		if (is_invisible(character) || character == SOFT_HYPHEN)
			continue;
		letters[count] = make_letter(fonts, label, typeface, character);
		if (count && label->kerning)
			kern(label, &letters[count - 1], &letters[count]);
		count++;
	}
	*setting =
		(struct setting){ letters, set_size(typeface->ft, label->size) ? 0 : count, false };
	place_lines(label, typeface->ft, setting);
	return 0;
}
#endif
