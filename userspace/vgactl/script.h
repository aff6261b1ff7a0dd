/* SPDX-License-Identifier: MIT */
/* Reads a script as lines of words. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "cli.h"

#define SCRIPT_MAX_LINE (256 * 1024)
#define SCRIPT_MAX_WORDS (SCRIPT_MAX_LINE / 2 + 1)

struct script {
	int fd;
	size_t start, end; /* the part of @text that is read but not used */
	bool at_end; /* of the input */
	bool after_return; /* the last line ended in CR, so an LF now belongs to it */
	char text[SCRIPT_MAX_LINE + 2];
	char *words[SCRIPT_MAX_WORDS];
	bool quoted[SCRIPT_MAX_WORDS]; /* the word began with a quote */
};

/* Starts from where @fd is now. */
void script_start(struct cli *cli, struct script *script, int fd);

/* Whether script_next() would have to wait for input. */
bool script_is_idle(struct script *script);

/* Puts the next line's words in script->words and returns their number; -1 at the end or on error. */
int script_next(struct cli *cli, struct script *script);

#endif
