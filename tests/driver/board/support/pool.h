/* SPDX-License-Identifier: MIT */
/* Takes all the CMA that is free, as another program might, and watches over it. */
#ifndef POOL_H
#define POOL_H

#include <stddef.h>

/* Returns the bytes that it got. With the pool taken, these buffers surround all others. */
size_t pool_take(void);
void pool_give_back(void);
/* The bytes that can be had. CmaFree omits pages that are lent out. */
size_t pool_free_bytes(void);

/* Fills what is taken with a pattern; and fails the test if any of that has changed. */
void pool_set_canaries(void);
void pool_check_canaries(void);

#endif
