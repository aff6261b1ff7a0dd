/* SPDX-License-Identifier: MIT */
/*
 * This directory stands in for the few kernel headers that the driver's pure logic includes, so
 * that tests can compile it on the host. Put it first on the include path, and libdrm's after it.
 */
#ifndef SHIM_LINUX_TYPES_H
#define SHIM_LINUX_TYPES_H

#include_next <linux/types.h>

#include <stdbool.h>
#include <stddef.h>

#include <linux/compiler.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#endif
