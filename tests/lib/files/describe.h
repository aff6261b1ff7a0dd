/* SPDX-License-Identifier: MIT */
/* Prints what the library says of a map, as JSON. */
#ifndef DESCRIBE_H
#define DESCRIBE_H

#include <vgactl.h>

void describe_text(const char *text);

/* Each is a whole line. */
void describe_tile(const struct vgactl_map_tile *tile);
void describe_map(const struct vgactl_map *map);

#endif
