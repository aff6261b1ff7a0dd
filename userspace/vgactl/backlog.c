// SPDX-License-Identifier: MIT
/*
 * The driver judges the scene, which is the sprites and the palette, only when it is committed.
 * Asking after every line would be slow, and also wrong: a script may pile sprites up and then
 * spread them out. Yet a script that ends up over a limit must stop at the line that took it there.
 *
 * So changes to the scene run at once, since they can be discarded, and are remembered. Lines that
 * cannot be undone wait behind them until the scene is known to fit. If it does not, the changes
 * are run again, with a test after each, to find the line at fault.
 *
 * Drawing may be overtaken by any change, since it does not depend on sprites, and the palette is
 * put back for it. Any other line that waits, such as `sprite list`, holds up all that follow.
 * A line that runs again does not read its file again: see input.c.
 */
#include <stdlib.h>
#include <string.h>

#include "backlog.h"

/* After this many lines without a commit, memory and the length of a search begin to matter. */
#define RELIEF_LINES 16384
/* The same for the size of the images that are kept. */
#define RELIEF_BYTES (64 << 20)

/* A parsed command. Its text follows @argv. */
struct backlog_line {
	unsigned long number;
	const struct cli_command *command;
	enum cli_effect effect;
	bool has_run;
	const struct cli_input *input;
	const char *values[CLI_MAX_OPTIONS];
	bool has_options;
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

static bool changes_sprites(const struct backlog_line *line)
{
	return line->effect == CLI_CHANGES_SPRITES || line->effect == CLI_CHANGES_BOTH;
}

static bool changes_scene(const struct backlog_line *line)
{
	return changes_sprites(line) || line->effect == CLI_CHANGES_PALETTE;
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
	line->input = NULL;
	line->has_options = cli->has_options;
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

void backlog_free(struct backlog *backlog)
{
	cut(backlog, 0);
	free(backlog->lines);
}

static void clear(struct cli *cli, struct backlog *backlog)
{
	cut(backlog, 0);
	cli_free_inputs(cli);
	*backlog = (struct backlog){
		.lines = backlog->lines,
		.room = backlog->room,
		.has_frames = backlog->has_frames,
	};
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
	cli->has_options = line->has_options;
	cli->input = line->input;
	line->command->run(cli);
	line->input = cli->input;
	cli->input = NULL;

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
	backlog->untested |= changes_sprites(line);
}

static bool save_palette(struct cli *cli, struct backlog *backlog)
{
	int count = vgactl_get(cli->vga, VGACTL_COLORS);

	if (cli_check(cli, count) &&
	    cli_check(cli, vgactl_get_palette(cli->vga, 0, count, backlog->palette)))
		backlog->saved_colors = count;
	return !cli->status;
}

/* It sets only the entries that differ, so that the commit writes no others. */
static void restore_palette(struct cli *cli, struct backlog *backlog)
{
	uint32_t now[VGACTL_PALETTE_SIZE];
	int count = backlog->saved_colors;

	backlog->saved_colors = 0;
	if (!count || !cli_check(cli, vgactl_get_palette(cli->vga, 0, count, now)))
		return;
	for (int i = 0; i < count; i++)
		if (now[i] != backlog->palette[i])
			cli_check(cli, vgactl_set_palette(cli->vga, i, 1, &backlog->palette[i]));
}

/* Runs the lines that have not run, up to a failure, and forgets those that are done with. */
static void run_waiting(struct cli *cli, struct backlog *backlog)
{
	size_t kept = backlog->done;

	restore_palette(cli, backlog);
	backlog->held = false;
	for (size_t i = kept; i < backlog->count; i++) {
		struct backlog_line *line = backlog->lines[i];

		if (!cli->status && !line->has_run)
			run_once(cli, backlog, line);
		else if (!cli->status && line->effect == CLI_CHANGES_PALETTE)
			run(cli, line, NULL);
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
	backlog->saved_colors = 0;
	backlog->stale = false;
}

static bool scene_fits(struct cli *cli, struct backlog *backlog)
{
	if (backlog->stale)
		return false;
	if (backlog->untested)
		backlog->over = vgactl_fits(cli->vga, NULL) <= 0;
	backlog->untested = false;
	return !backlog->over;
}

/* Runs the changes that are held up, so that the scene can be tested. False if there are none. */
static bool run_ahead(struct cli *cli, struct backlog *backlog)
{
	bool any = false;

	for (size_t i = backlog->done; i < backlog->count && !cli->status; i++) {
		struct backlog_line *line = backlog->lines[i];

		if (changes_scene(line) && !line->has_run) {
			run_once(cli, backlog, line);
			any = true;
		}
	}
	return any;
}

/* Finds the line after which the scene never fits again. Without one, the status given is 0. */
static struct failure find_excess(struct cli *cli, struct backlog *backlog)
{
	struct failure excess = { 0 };

	vgactl_discard(cli->vga);
	for (size_t i = 0; i < backlog->count; i++) {
		struct backlog_line *line = backlog->lines[i];
		bool fits = !excess.status;

		if (!changes_scene(line))
			continue;
		/* If a line cannot run, those after it might still have made room. */
		if (!run(cli, line, changes_sprites(line) ? &fits : NULL)) {
			cli->status = 0;
			return (struct failure){ 0 };
		}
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
		bool overtook;

		if (cli->status) {
			failure = take_failure(cli);
			cut(backlog, failure.cause.line);
		}
		overtook = run_ahead(cli, backlog);
		if (cli->status) {
			backlog->stale = true;
			continue;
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
		} else if (overtook) {
			rewind_scene(cli, backlog);
		}
		run_waiting(cli, backlog);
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

		backlog->untested = !backlog->abandoned;
		catch_up(cli, backlog);
		if (!cli->status)
			restore_failure(cli, &refusal);
	}
	if (cli->status)
		return false;
	clear(cli, backlog);
	return true;
}

void backlog_pause(struct cli *cli, struct backlog *backlog)
{
	bool urgent = backlog->held;

	for (size_t i = backlog->done; i < backlog->count; i++)
		urgent |= backlog->lines[i]->effect == CLI_DRAWS_FILE;
	if (backlog->waiting && (urgent || scene_fits(cli, backlog)))
		run_waiting(cli, backlog);
}

static void relieve(struct cli *cli, struct backlog *backlog)
{
	backlog->added = 0;
	run_waiting(cli, backlog);
	if (!cli->status && !cli->framed && !backlog->has_frames && scene_fits(cli, backlog))
		backlog_commit(cli, backlog, vgactl_commit);
	if (!cli->status && cli->input_bytes > RELIEF_BYTES) {
		clear(cli, backlog);
		backlog->abandoned = true;
	}
}

/* A mode decides what fits, and a later line may read a screenshot, so neither can wait. */
static void run_barrier(struct cli *cli, struct backlog *backlog, struct backlog_line *line)
{
	if (cli->framed)
		run_waiting(cli, backlog);
	else
		backlog_commit(cli, backlog, vgactl_commit);
	if (!cli->status)
		run(cli, line, NULL);
	backlog->untested |= backlog->count;
	if (cli->status || !line->input || backlog->abandoned) {
		free(line);
	} else if (append(cli, backlog, line)) {
		/* It has left a palette pending, which a discard would lose. */
		line->effect = CLI_CHANGES_PALETTE;
		line->has_run = true;
		backlog->waiting--;
		backlog->done = backlog->count;
	}
}

/* Runs the line that has just been added, unless it must wait. */
static void try_line(struct cli *cli, struct backlog *backlog, struct backlog_line *line)
{
	bool alone = backlog->waiting == 1;

	if (backlog->held)
		return;
	if (line->effect == CLI_ACTS || (line->effect == CLI_CHANGES_BOTH && !alone)) {
		backlog->held = !scene_fits(cli, backlog);
		if (!backlog->held)
			run_waiting(cli, backlog);
	} else if (changes_scene(line) && alone) {
		run_waiting(cli, backlog);
	} else if (line->effect == CLI_CHANGES_SPRITES ||
		   (line->effect == CLI_CHANGES_PALETTE &&
		    (backlog->saved_colors || save_palette(cli, backlog)))) {
		run_once(cli, backlog, line);
	}
}

void backlog_add(struct cli *cli, struct backlog *backlog, const char *text, size_t size)
{
	enum cli_effect effect = cli->command->effect ? cli->command->effect(cli) : CLI_ACTS;
	bool draws = effect == CLI_DRAWS || effect == CLI_DRAWS_FILE;
	struct backlog_line *line;

	if (backlog->abandoned && effect != CLI_COMMITS) {
		cli->command->run(cli);
		cli_free_inputs(cli);
		return;
	}
	if (draws && !backlog->untested && !backlog->over && !backlog->waiting) {
		cli->command->run(cli);
		return;
	}
	line = copy_line(cli, effect, text, size);
	if (!line)
		return;
	if (effect == CLI_COMMITS) {
		run_barrier(cli, backlog, line);
		return;
	}
	if (!append(cli, backlog, line))
		return;
	try_line(cli, backlog, line);
	if (!cli->status && (++backlog->added == RELIEF_LINES || cli->input_bytes > RELIEF_BYTES))
		relieve(cli, backlog);
}
