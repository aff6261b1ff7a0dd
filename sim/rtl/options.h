/* SPDX-License-Identifier: MIT */
#ifndef RTL_OPTIONS_H
#define RTL_OPTIONS_H

#include "core.h"

/* Applies "key=value,...". Where any of it is wrong, it throws Failure and applies none. */
void apply_options(Core &core, const char *text);

#endif
