/* SPDX-License-Identifier: MIT */
/* The lines of a script that are not yet committed, kept so that a failure can be pinned on one. */
#ifndef BACKLOG_H
#define BACKLOG_H

#include "cli.h"

struct backlog_line;

struct backlog {
	struct backlog_line **lines;
	size_t count, room;
	size_t done; /* the lines before this one have all run, and are changes to the scene */
	size_t waiting; /* how many lines have not run */
	size_t added; /* since the last commit or relief */
	bool untested; /* sprites have changed since the driver was last asked */
	bool over; /* it then said that the scene does not fit */
	bool held; /* a line waits that nothing may overtake */
	bool abandoned; /* until the next commit, lines run at once and are not kept */
	int saved_colors; /* the size of @palette, or 0 while no change has overtaken a line */
	uint32_t palette[VGACTL_PALETTE_SIZE]; /* as the first line that waits must see it */
	bool stale; /* the pending changes may not be what these lines give, run in order */
	bool has_frames; /* the script is known to have a frame command */
};

/* Runs the command that cli_parse() has read from these @size bytes of text, now or later. */
void backlog_add(struct cli *cli, struct backlog *backlog, const char *text, size_t size);

/* For when the input pauses within a frame: runs what can run, and all that may be waited for. */
void backlog_pause(struct cli *cli, struct backlog *backlog);

/*
 * Runs the lines that wait, and then @commit. After a failure, here or before the call, nothing is
 * committed, and the pending changes are those of the lines before the one at fault.
 */
bool backlog_commit(struct cli *cli, struct backlog *backlog, int (*commit)(struct vgactl *vga));

void backlog_free(struct backlog *backlog);

#endif
