/* SPDX-License-Identifier: MIT */
#ifndef ALLOCATIONS_H
#define ALLOCATIONS_H

/* Calls of malloc(), calloc() and realloc(), the libraries' too. */
extern unsigned long allocations;

#endif
