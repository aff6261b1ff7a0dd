/* SPDX-License-Identifier: MIT */
#ifndef CMD_SPRITE_H
#define CMD_SPRITE_H

#include "cli.h"

#define MAX_SLOTS 512

/* The first argument, as a slot. */
int sprite_slot(struct cli *cli);

/* As cli_device(), but fails unless there are sprites, and sets cli->sprite_slots. */
struct vgactl *sprite_device(struct cli *cli);

/* "none", "x", "y" or "xy". */
extern const char *const sprite_flip_names[4];

/* An option's value, unless it is missing or `none`. */
const char *sprite_value(const struct cli *cli, const char *name);

/* What the options that choose a part of the image ask for. Each starts as what `none` means. */
struct sprite_source {
	struct vgactl_grid grid; /* without a cell, its area is the part; and without that, all is */
	int frame;
	const char *frame_name; /* or NULL */
	bool timed; /* the frame is the one that @animation, which may be NULL, has at @time */
	const char *animation;
	int time;
	enum {
		SPRITE_SAME_SOURCE,
		SPRITE_NEW_FRAME,
		SPRITE_NEW_PART
	} change; /* from the check */
};

/* sprite_source.c */
struct vgactl_rect sprite_parse_rect(struct cli *cli, const char *name, int least_size);
void sprite_source_parse(struct cli *cli, struct sprite_source *new);
/* Gives a slot that part of a file. It changes nothing if it fails. */
bool sprite_source_load(struct cli *cli, int slot, const struct vgactl_sheet *sheet,
			struct sprite_source *new, enum vgactl_format format, vgactl_color key);
/* Fills in what stays of the @old sprite, and fails unless its image has that part. */
bool sprite_source_check(struct cli *cli, int slot, struct sprite_source *new,
			 const struct vgactl_sprite_info *old);
void sprite_source_apply(struct cli *cli, int slot, const struct sprite_source *new,
			 const struct vgactl_sprite_info *old);
/* These print options or JSON members. A NULL @rect is a null member, and no option. */
void sprite_print_rect(const char *name, const struct vgactl_rect *rect, bool json);
void sprite_source_print(struct vgactl *vga, int slot, const struct vgactl_sprite_info *sprite,
			 bool json);

/* What the options for effects, angle and origin ask for. Each starts as what `none` means. */
struct sprite_effects {
	struct vgactl_sprite_effects values;
	struct cli_color tint; /* as it was given; the check puts it in @values */
};

/* sprite_effects.c */
void sprite_effects_parse(struct cli *cli, struct sprite_effects *new);
/* Fails unless the device can do what is asked for. After that, applying cannot fail. */
bool sprite_effects_check(struct cli *cli, struct sprite_effects *new);
/* Applies those that were given, or @all. */
void sprite_effects_apply(struct cli *cli, int slot, const struct sprite_effects *new, bool all);
/* Prints those that a sprite has, as options or as JSON members. */
void sprite_effects_print(const struct vgactl_sprite_effects *values,
			  const struct vgactl_sprite_info *info, bool json);

#endif
