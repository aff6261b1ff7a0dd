/* SPDX-License-Identifier: MIT */
/* The files of world/ are linked into vgactl, so that it finds them wherever it is installed. */
#ifndef EMBEDDED_H
#define EMBEDDED_H

#include <vgactl.h>

struct vgactl_file embedded_world(void);
struct vgactl_file embedded_tiles(void);
struct vgactl_file embedded_actors(void);

#endif
