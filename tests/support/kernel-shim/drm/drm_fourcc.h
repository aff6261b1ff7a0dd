/* SPDX-License-Identifier: MIT */
/* libdrm has the same header, under a shorter name. */
#include <drm_fourcc.h>
