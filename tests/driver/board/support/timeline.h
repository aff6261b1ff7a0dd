/* SPDX-License-Identifier: MIT */
/* A fence that the test signals, standing for another device's work. */
#ifndef TIMELINE_H
#define TIMELINE_H

struct buffer;

struct timeline {
	int fd;
	int fence; /* a sync file */
};

struct timeline timeline_open(void);
void timeline_signal(const struct timeline *timeline);
/* Another device starts to write to @buffer, and goes on until the timeline is signalled. */
struct timeline foreign_write(int fd, const struct buffer *buffer);

#endif
