/* SPDX-License-Identifier: MIT */
/* What `info` and `doctor` say about the classic controller's line commands. */
#ifndef CLASSIC_H
#define CLASSIC_H

#include "cli.h"

struct cli_lines {
	int count; /* 0 with any other controller */
	int status[VGACTL_LINE_STRAIGHT + 1];
};

bool cli_read_lines(struct cli *cli, struct cli_lines *lines);

/* A line of `info`, and a member of its JSON with a comma after it. Both may be nothing. */
void cli_print_lines(const struct cli_lines *lines);
void cli_print_lines_json(const struct cli_lines *lines);

/* A sentence on what draws this kind of line, or NULL if that is its own command. */
const char *cli_line_replacement(const struct cli_lines *lines, int kind);

/* Shows each line test that failed, and returns how many did, or -1 after an error. */
int cli_print_failed_line_tests(struct cli *cli);

#endif
