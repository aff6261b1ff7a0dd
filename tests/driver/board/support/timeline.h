/* SPDX-License-Identifier: MIT */
/* A fence that the test signals, standing for another device's work. */
#ifndef TIMELINE_H
#define TIMELINE_H

struct timeline {
	int fd;
	int fence; /* a sync file */
};

struct timeline timeline_open(void);
void timeline_signal(const struct timeline *timeline);

#endif
