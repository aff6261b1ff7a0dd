/* SPDX-License-Identifier: MIT */
/* What the benches of tile maps share. */
#ifndef BENCH_H
#define BENCH_H

#include <err.h>
#include <stdlib.h>
#include <time.h>

#include <vgactl.h>

#define NS_PER_INSTRUCTION 2

static inline void need(bool done)
{
	if (!done)
		errx(EXIT_FAILURE, "%s", vgactl_error());
}

/* Those of this thread so far, in the kernel too. The count means something only under --icount. */
static inline long long instructions(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (now.tv_sec * 1000000000LL + now.tv_nsec) / NS_PER_INSTRUCTION;
}

#endif
