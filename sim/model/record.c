// SPDX-License-Identifier: MIT
/* Unpacks a record, and holds it to the manual's rules. */
#include "model.h"

static const uint32_t named_bits[FVGA_REC_WORDS] = {
	FVGA_REC_X | FVGA_REC_WIDTH,
	FVGA_REC_Y | FVGA_REC_HEIGHT,
	FVGA_REC_ROW,
	FVGA_REC_WRAP_ROW,
	FVGA_REC_PITCH | FVGA_REC_KEY,
	FVGA_REC_SRC_WIDTH | FVGA_REC_FIRST_COLUMN,
	FVGA_REC_SRC_HEIGHT | FVGA_REC_FIRST_ROWS,
	FVGA_REC_FORMAT | FVGA_REC_KEYED | FVGA_REC_LEFTWARD | FVGA_REC_SCALE | FVGA_REC_X_PHASE |
		FVGA_REC_Y_PHASE | FVGA_REC_COLUMNS,
};

static const char *source_fault(const struct record *r)
{
	if ((r->row | r->wrap_row) % pixel_bytes(r->format))
		return "ROW and WRAP_ROW must be aligned to a pixel";
	if (r->pitch % 8)
		return "PITCH must be a multiple of 8";
	if (!r->src_width || r->src_width > FVGA_MAX_SURFACE)
		return "SRC_WIDTH must be 1 to MAX_SURFACE";
	if (!r->src_height || r->src_height > FVGA_MAX_SURFACE)
		return "SRC_HEIGHT must be 1 to MAX_SURFACE";
	if (r->first_column >= r->src_width)
		return "FIRST_COLUMN must be below SRC_WIDTH";
	if (!r->first_rows || r->first_rows > r->src_height)
		return "FIRST_ROWS must be 1 to SRC_HEIGHT";
	if (r->keyed && pixel_bytes(r->format) == 4)
		return "KEYED is for C8 and RGB565 only";
	if (r->x_phase >= r->scale || r->y_phase >= r->scale)
		return "X_PHASE and Y_PHASE must be below the scale";
	if (r->columns != (r->width + r->x_phase + r->scale - 1) / r->scale)
		return "COLUMNS must be ceil((WIDTH + X_PHASE) / scale)";
	return NULL;
}

const char *record_unpack(struct record *r, const uint32_t *words, bool first,
			  uint32_t screen_width, uint32_t screen_height)
{
	*r = (struct record){
		.x = WORD_FIELD(words, REC_X),
		.y = WORD_FIELD(words, REC_Y),
		.width = WORD_FIELD(words, REC_WIDTH),
		.height = WORD_FIELD(words, REC_HEIGHT),
		.row = WORD_FIELD(words, REC_ROW),
		.wrap_row = WORD_FIELD(words, REC_WRAP_ROW),
		.pitch = (int16_t)WORD_FIELD(words, REC_PITCH),
		.src_width = WORD_FIELD(words, REC_SRC_WIDTH),
		.first_column = WORD_FIELD(words, REC_FIRST_COLUMN),
		.columns = WORD_FIELD(words, REC_COLUMNS),
		.src_height = WORD_FIELD(words, REC_SRC_HEIGHT),
		.first_rows = WORD_FIELD(words, REC_FIRST_ROWS),
		.format = WORD_FIELD(words, REC_FORMAT),
		.key = WORD_FIELD(words, REC_KEY),
		.scale = WORD_FIELD(words, REC_SCALE) + 1,
		.x_phase = WORD_FIELD(words, REC_X_PHASE),
		.y_phase = WORD_FIELD(words, REC_Y_PHASE),
		.keyed = WORD_FIELD(words, REC_KEYED),
		.leftward = WORD_FIELD(words, REC_LEFTWARD),
	};

	for (int i = 0; i < FVGA_REC_WORDS; i++)
		if (words[i] & ~named_bits[i])
			return "unnamed bits must be 0";
	if (!r->width || !r->height)
		return "WIDTH and HEIGHT must be at least 1";
	if (r->x + r->width > screen_width || r->y + r->height > screen_height)
		return "it must lie wholly on the screen";
	if (first && (r->width != screen_width || r->height != screen_height))
		return "the first record must cover the whole screen";
	if (first && (r->keyed || r->format == FVGA_FORMAT_ARGB8888))
		return "the first record must be neither keyed nor ARGB8888";
	return source_fault(r);
}
