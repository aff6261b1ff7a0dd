// SPDX-License-Identifier: MIT
/*
 * The driver judges the scene, which is the sprites and the palette, only when it is committed.
 * Asking after every line would be slow, and also wrong: a script may pile sprites up and then
 * spread them out. Yet a script that ends up over a limit must stop at the line that took it there.
 *
 * So changes to the scene run at once, since they can be discarded, and are remembered. Lines that
 * cannot be undone wait behind them until the scene is known to fit. If it does not, the changes
 * are run again, with a test after each, to find the line at fault.
 */
#include <stdlib.h>
#include <string.h>

#include "backlog.h"

/* After this many lines without a commit, memory and the length of a search begin to matter. */
#define RELIEF_LINES 16384

/* A parsed command. Its text follows @argv. */
struct backlog_line {
	unsigned long number;
	const struct cli_command *command;
	enum cli_effect effect;
	bool has_run;
	const char *values[CLI_MAX_OPTIONS];
	int argc;
	char *argv[];
};

/* A failure that has been set aside, so that earlier lines can still run. */
struct failure {
	int status; /* 0 if there is none */
	struct cli_failure cause;
};

static struct failure take_failure(struct cli *cli)
{
	struct failure failure = { cli->status, cli->failure };

	cli->status = 0;
	return failure;
}

static void restore_failure(struct cli *cli, const struct failure *failure)
{
	cli->status = failure->status;
	cli->failure = failure->cause;
}

static bool changes_scene(const struct backlog_line *line)
{
	return line->effect == CLI_CHANGES_SPRITES || line->effect == CLI_CHANGES_PALETTE;
}

static struct backlog_line *copy_line(struct cli *cli, enum cli_effect effect, const char *text,
				      size_t size)
{
	struct backlog_line *line = malloc(sizeof(*line) + cli->argc * sizeof(char *) + size);
	char *copy;

	if (!line) {
		cli_error(cli, "out of memory");
		return NULL;
	}
	line->effect = effect;
	line->number = cli->line;
	line->command = cli->command;
	line->has_run = false;
	line->argc = cli->argc;
	copy = memcpy(line->argv + cli->argc, text, size);
	for (int i = 0; i < cli->argc; i++)
		line->argv[i] = copy + (cli->argv[i] - text);
	/* The empty value of an option that takes none is no part of the text. */
	for (int i = 0; i < CLI_MAX_OPTIONS; i++) {
		const char *value = cli->values[i];

		line->values[i] = !value ? NULL : *value ? copy + (value - text) : "";
	}
	return line;
}

/* Takes over the line. */
static bool append(struct cli *cli, struct backlog *backlog, struct backlog_line *line)
{
	if (backlog->count == backlog->room) {
		size_t room = backlog->room ? 2 * backlog->room : 64;
		struct backlog_line **lines = realloc(backlog->lines, room * sizeof(*lines));

		if (!lines) {
			free(line);
			cli_error(cli, "out of memory");
			return false;
		}
		backlog->lines = lines;
		backlog->room = room;
	}
	backlog->lines[backlog->count++] = line;
	backlog->waiting++;
	return true;
}

/* Forgets the line with this number, and all after it. */
static void cut(struct backlog *backlog, unsigned long number)
{
	while (backlog->count && backlog->lines[backlog->count - 1]->number >= number) {
		struct backlog_line *line = backlog->lines[--backlog->count];

		backlog->stale |= line->has_run;
		backlog->waiting -= !line->has_run;
		free(line);
	}
	if (backlog->done > backlog->count)
		backlog->done = backlog->count;
}

static void clear(struct backlog *backlog)
{
	cut(backlog, 0);
	backlog->added = 0;
	backlog->untested = false;
	backlog->stale = false;
}

void backlog_free(struct backlog *backlog)
{
	clear(backlog);
	free(backlog->lines);
}

/* Returns whether the line ran. If @fits is given, a scene that then does not fit is a failure too. */
static bool run(struct cli *cli, struct backlog_line *line, bool *fits)
{
	const struct cli_command *command = cli->command;
	unsigned long reading = cli->line;
	bool ran;

	cli->line = line->number;
	cli->command = line->command;
	cli->argc = line->argc;
	cli->argv = line->argv;
	memcpy(cli->values, line->values, sizeof(cli->values));
	line->command->run(cli);

	ran = !cli->status;
	if (ran && fits) {
		*fits = vgactl_fits(cli->vga, NULL) > 0;
		if (!*fits)
			cli_error(cli, "%s", vgactl_error());
	}
	cli->line = reading;
	cli->command = command;
	return ran;
}

static void run_once(struct cli *cli, struct backlog *backlog, struct backlog_line *line)
{
	line->has_run = run(cli, line, NULL);
	backlog->waiting -= line->has_run;
}

/* Runs the lines that have not run, up to a failure, and forgets those that are done with. */
static void run_waiting(struct cli *cli, struct backlog *backlog)
{
	size_t kept = backlog->done;

	for (size_t i = kept; i < backlog->count; i++) {
		struct backlog_line *line = backlog->lines[i];

		if (!line->has_run && !cli->status)
			run_once(cli, backlog, line);
		if (line->has_run && !changes_scene(line))
			free(line);
		else
			backlog->lines[kept++] = line;
		if (!cli->status)
			backlog->done = kept;
	}
	backlog->count = kept;
}

/* Takes back the pending changes, so that their lines wait to be run again. */
static void rewind_scene(struct cli *cli, struct backlog *backlog)
{
	vgactl_discard(cli->vga);
	for (size_t i = 0; i < backlog->count; i++)
		backlog->lines[i]->has_run = false;
	backlog->waiting = backlog->count;
	backlog->done = 0;
	backlog->stale = false;
}

static bool scene_fits(struct cli *cli, struct backlog *backlog)
{
	if (backlog->untested && !backlog->stale)
		backlog->untested = vgactl_fits(cli->vga, NULL) <= 0;
	return !backlog->untested && !backlog->stale;
}

/* Finds the line after which the scene never fits again. Without one, the status given is 0. */
static struct failure find_excess(struct cli *cli, struct backlog *backlog)
{
	struct failure excess = { 0 };
	bool ran = true;

	vgactl_discard(cli->vga);
	for (size_t i = 0; ran && i < backlog->count; i++) {
		struct backlog_line *line = backlog->lines[i];
		bool fits = !excess.status;

		if (!changes_scene(line))
			continue;
		ran = run(cli, line, line->effect == CLI_CHANGES_SPRITES ? &fits : NULL);
		if (fits)
			excess.status = 0;
		else if (!excess.status)
			excess = take_failure(cli);
		cli->status = 0;
	}
	return excess;
}

/* A failure may have cut off the very lines that would have made room, so it is told too. */
static void mention(struct failure *excess, const struct failure *later)
{
	const struct cli_failure *also = &later->cause;
	char *text = excess->cause.text;
	size_t length = strlen(text);

	snprintf(text + length, sizeof(excess->cause.text) - length, " (line %lu fails too: %.*s)",
		 also->line, vgl_utf8_cut(also->text, 1000), also->text);
}

/* Runs all lines up to the first that is at fault. Each new failure is earlier than the last. */
static void catch_up(struct cli *cli, struct backlog *backlog)
{
	struct failure failure = { 0 };

	do {
		if (cli->status) {
			failure = take_failure(cli);
			cut(backlog, failure.cause.line);
		}
		if (!scene_fits(cli, backlog)) {
			struct failure excess = find_excess(cli, backlog);

			if (excess.status) {
				if (failure.status)
					mention(&excess, &failure);
				failure = excess;
				cut(backlog, failure.cause.line);
			}
			rewind_scene(cli, backlog);
		}
		run_waiting(cli, backlog);
		backlog->untested |= cli->status;
	} while (cli->status);
	restore_failure(cli, &failure);
}

bool backlog_commit(struct cli *cli, struct backlog *backlog, int (*commit)(struct vgactl *vga))
{
	/* Where no line waits, the commit is the only test that is needed. */
	if (cli->status || backlog->waiting)
		catch_up(cli, backlog);
	if (!cli->status && !cli_check(cli, commit(cli->vga))) {
		struct failure refusal = take_failure(cli);

		backlog->untested = true;
		catch_up(cli, backlog);
		if (!cli->status)
			restore_failure(cli, &refusal);
	}
	if (cli->status)
		return false;
	clear(backlog);
	return true;
}

/* Runs the lines that wait, whether or not the scene fits. */
static void force(struct cli *cli, struct backlog *backlog)
{
	if (backlog->stale)
		rewind_scene(cli, backlog);
	backlog->untested = true;
	run_waiting(cli, backlog);
}

void backlog_pause(struct cli *cli, struct backlog *backlog)
{
	if (!backlog->waiting)
		return;
	if (scene_fits(cli, backlog)) {
		run_waiting(cli, backlog);
		return;
	}
	for (size_t i = backlog->done; i < backlog->count; i++) {
		if (backlog->lines[i]->effect == CLI_ACTS) {
			force(cli, backlog);
			return;
		}
	}
}

static void relieve(struct cli *cli, struct backlog *backlog)
{
	backlog->added = 0;
	force(cli, backlog);
	if (!cli->status && !cli->framed && !backlog->has_frames && scene_fits(cli, backlog))
		backlog_commit(cli, backlog, vgactl_commit);
}

void backlog_add(struct cli *cli, struct backlog *backlog, const char *text, size_t size)
{
	enum cli_effect effect = cli->command->effect ? cli->command->effect(cli) : CLI_ACTS;
	struct backlog_line *line;

	if (effect == CLI_DRAWS && !backlog->untested && !backlog->waiting) {
		cli->command->run(cli);
		return;
	}
	if (effect == CLI_COMMITS && cli->framed)
		effect = CLI_ACTS;
	line = copy_line(cli, effect, text, size);
	if (!line)
		return;
	if (effect == CLI_COMMITS) {
		if (backlog_commit(cli, backlog, vgactl_commit))
			run(cli, line, NULL);
		free(line);
		return;
	}
	if (!append(cli, backlog, line))
		return;

	if (effect == CLI_CHANGES_SPRITES) {
		/* Drawing and sprites do not affect each other, so this may overtake. */
		backlog->untested = true;
		if (!backlog->stale)
			run_once(cli, backlog, line);
	} else if (effect != CLI_DRAWS) {
		/* Nothing may overtake the others, so if this one must wait, all lines do. */
		if (scene_fits(cli, backlog))
			run_waiting(cli, backlog);
		else
			backlog->stale = true;
	}
	if (!cli->status && ++backlog->added == RELIEF_LINES)
		relieve(cli, backlog);
}
