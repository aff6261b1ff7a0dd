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

#endif
