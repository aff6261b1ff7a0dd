/* SPDX-License-Identifier: MIT */
#ifndef VGL_FAIL_H
#define VGL_FAIL_H

#include <errno.h>

#include "utf8.h"

/* Sets errno and the line for vgactl_error(), which may itself be an argument. */
void vgl_set_error(int number, const char *format, ...) __attribute__((cold, format(printf, 2, 3)));

/* The same for the present errno, whose text is added. */
void vgl_set_errno(const char *format, ...) __attribute__((cold, format(printf, 1, 2)));

/* These are macros so that the compiler sees that they give -1. */
#define vgl_fail(...) (vgl_set_error(__VA_ARGS__), -1)
#define vgl_fail_errno(...) (vgl_set_errno(__VA_ARGS__), -1)

#endif
