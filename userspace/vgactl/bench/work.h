/* SPDX-License-Identifier: MIT */
/* The work that vgactl bench times, and how it is timed. */
#ifndef WORK_H
#define WORK_H

#include <vgactl.h>

#include "cpu.h"

#define WORK_MAX_COUNT 1000

enum operation {
	PIXEL,
	LINE,
	FILL,
	COPY,
	KEYED_COPY,
	GLYPH
};

struct work {
	const char *name;
	enum operation operation;
	int width, height; /* of what one operation covers; 0 is the screen's */
	int count; /* in a batch */
};

struct bench {
	struct vgactl *vga;
	/* The CPU draws on the same screen, but copies from ordinary memory, which is cached. */
	struct vgactl_surface *screen, *source;
	struct canvas cpu_screen, cpu_source;
	struct vgactl_point places[WORK_MAX_COUNT];
};

/* Microseconds for one operation. */
struct result {
	double core; /* until it is drawn */
	double core_cpu; /* the part of that for which this process ran */
	double cpu;
	bool pixman;
	bool same; /* both left the same pixels */
};

/* These fail as the library does. @pixels is room for a copy of the screen, at its pitch. */
int bench_prepare(struct bench *bench, struct vgactl *vga, void *pixels);
int bench_measure(struct bench *bench, const struct work *work, struct result *result);

#endif
