// SPDX-License-Identifier: MIT
#include <err.h>
#include <stdio.h>

#include "host.h"
#include "meter.h"

#define COUNTERS_BYTES 512

static char before[COUNTERS_BYTES];

/* What `board-ctl counters` prints, without the newline, and without the cost of a process. */
static void read_counters(char *text)
{
	if (!host_message)
		host_open(MAILBOX_SLOT_TOOLS);
	if (host_call(MAILBOX_COUNTERS, 0, 0) < 0)
		errx(1, "the host did not answer");
	snprintf(text, COUNTERS_BYTES, "%.*s", (int)host_message->header.size - 1,
		 host_message->data);
}

void meter_start(void)
{
	read_counters(before);
}

void meter_stop(const char *name, int frames)
{
	char after[COUNTERS_BYTES];

	read_counters(after);
	printf("\nmeter [%d, %s, %s] %s\n", frames, before, after, name);
	fflush(stdout);
}
