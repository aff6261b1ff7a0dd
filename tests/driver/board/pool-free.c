// SPDX-License-Identifier: MIT
/* Prints the bytes of CMA that can be had, by taking them. */
#include <stdio.h>

#include "support/pool.h"

int main(void)
{
	size_t total = pool_free_bytes();

	printf("%zu\n", total);
	return !total;
}
