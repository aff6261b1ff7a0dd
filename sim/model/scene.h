/* SPDX-License-Identifier: MIT */
#ifndef SCENE_H
#define SCENE_H

#include <stdbool.h>
#include <stdint.h>

#include "hw/regs.h"

#define TABLE_ENTRIES 256
#define MAX_RECORDS (FVGA_MAX_SPRITES + FVGA_PLANES)

struct model;

/* A record, unpacked. The names are the manual's. */
struct record {
	uint32_t y, height, x, width;
	uint32_t row, wrap_row;
	int32_t pitch;
	uint32_t src_width, first_column, columns;
	uint32_t src_height, first_rows;
	uint32_t format, key, scale, x_phase, y_phase;
	bool keyed, leftward;
};

/* A copy of a scene: to draw from, and to tell whether software has changed it. */
struct scene {
	bool loaded;
	uint32_t address;
	uint32_t header[FVGA_SCENE_WORDS];
	uint32_t palette[TABLE_ENTRIES];
	uint32_t gamma[TABLE_ENTRIES];
	uint32_t count;
	uint32_t words[MAX_RECORDS][FVGA_REC_WORDS];
	struct record records[MAX_RECORDS];
};

/* scene.c. Loading fails on a bus error or a broken contract. */
bool scene_load(struct model *m, struct scene *scene, uint32_t address);
void scene_release(struct model *m, struct scene *scene, const char *holder);
uint32_t scene_bytes(const struct scene *scene);

/* record.c. Returns the rule that the record breaks, or NULL. */
const char *record_unpack(struct record *record, const uint32_t *words, bool first,
			  uint32_t screen_width, uint32_t screen_height);

/* compose.c */
enum line_result {
	LINE_READY,
	LINE_LATE,
	LINE_BUS_ERROR,
};

enum line_result compose_line(struct model *m, const struct scene *scene, uint32_t y,
			      uint64_t line_ns, uint32_t *line);

#endif
