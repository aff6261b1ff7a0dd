// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backlog.h"
#include "script.h"

/* How often a script that waits for input looks whether its screen has been replaced. */
#define IDLE_CHECK_MS 1000

struct run {
	struct script script;
	struct backlog backlog;
	bool acknowledge;
	bool double_buffer;
	bool all_read; /* so it is known whether the script has frames */
	bool unshown; /* there has been a command since the last frame */
	unsigned long last_line; /* of that command */
};

/* Named only here, since it means nothing outside a script. */
static const struct cli_command frame_command = { .name = "frame" };

static void run_frame(struct cli *cli, struct run *run, int count, char **words)
{
	cli->command = &frame_command;
	if (count > 1 && words[1][0] != '#')
		cli_usage_error(cli, "takes no arguments");
	run->backlog.has_frames = true;
	if (!cli_device(cli) || !backlog_commit(cli, &run->backlog, vgactl_frame))
		return;

	cli->framed = true;
	cli->screen = NULL;
	run->unshown = false;
	if (run->acknowledge)
		printf("frame %u\n", vgactl_frame_count(cli->vga));
	if (fflush(stdout))
		cli_error(cli, "cannot write the output: %s", strerror(errno));
}

static void run_line(struct cli *cli, struct run *run, int count)
{
	/* Lines are often pasted from a shell. */
	int first = count > 1 && cli_is(run->script.words[0], "vgactl");
	char **words = run->script.words + first;
	const char *text = words[0], *last = run->script.words[count - 1];

	count -= first;
	if (cli_is(words[0], "frame")) {
		run_frame(cli, run, count, words);
		return;
	}
	run->unshown = true;
	run->last_line = cli->line;
	if (!cli_parse(cli, count, words, run->script.quoted + first))
		return;
	if (cli->checking)
		cli->command->run(cli);
	else
		backlog_add(cli, &run->backlog, text, last + strlen(last) + 1 - text);
}

/* Acts on the lines that have arrived, and waits for more. */
static void await_input(struct cli *cli, struct run *run)
{
	struct pollfd input = { .fd = run->script.fd, .events = POLLIN };

	if (cli->framed)
		backlog_pause(cli, &run->backlog);
	else
		backlog_commit(cli, &run->backlog, vgactl_commit);
	if (cli->status ||
	    !cli_check(cli, cli->framed ? vgactl_flush(cli->vga) : vgactl_finish(cli->vga)))
		return;
	fflush(stdout);

	/*
	 * After another program's change of mode, this frees the old screen's memory. A script that
	 * has no screen must not get one here, since the driver cannot shrink a buffer that is open.
	 */
	while (!poll(&input, 1, cli->holds_screen ? IDLE_CHECK_MS : -1) &&
	       cli_check_pointer(cli, vgactl_screen(cli->vga)))
		;
	cli->screen = NULL;
}

static void run_lines(struct cli *cli, struct run *run, int fd)
{
	script_start(cli, &run->script, fd);
	while (!cli->status) {
		int count;

		cli->command = NULL;
		if (!cli->checking && script_is_idle(&run->script)) {
			await_input(cli, run);
			continue;
		}
		count = script_next(cli, &run->script);
		if (count < 0)
			break;
		if (count)
			run_line(cli, run, count);
	}
	run->all_read |= !cli->status;
	cli->command = NULL;
}

/* A file can be read twice, so a mistake on any line is found before anything is drawn. */
static void check_file(struct cli *cli, struct run *run, int fd)
{
	off_t start = lseek(fd, 0, SEEK_CUR);

	cli->checking = true;
	run_lines(cli, run, fd);
	cli->checking = false;
	run->unshown = false;
	lseek(fd, start, SEEK_SET);
}

/* Paths in a script are relative to it, unless it has no real place. */
static void enter_directory(struct cli *cli, const char *path)
{
	char *copy;

	if (!strcmp(path, "-") || !strcmp(path, "/dev/stdin") || !strncmp(path, "/dev/fd/", 8))
		return;
	copy = strdup(path);
	if (!copy || chdir(dirname(copy)))
		cli_error(cli, "cannot enter the directory of %s: %s", path, strerror(errno));
	free(copy);
}

/*
 * After a failure too, what came before it shows; but a frame shows whole or not at all. With
 * double buffering the first frame starts at the first line, if the script has frames.
 */
static void show_the_rest(struct cli *cli, struct run *run)
{
	int (*show)(struct vgactl * vga) = run->double_buffer ? vgactl_frame : vgactl_commit;
	bool frameless = run->all_read && !run->backlog.has_frames;

	if (!run->unshown)
		return;
	cli->line = run->last_line;
	if (!backlog_commit(cli, &run->backlog, show) && (!cli->framed || frameless))
		show(cli->vga);
}

static void run_script(struct cli *cli, struct run *run, const char *path, int fd)
{
	const struct cli_command *self = cli->command;
	struct stat status;

	if (fstat(fd, &status) || S_ISDIR(status.st_mode)) {
		cli_error(cli, "%s: %s", path, strerror(fcntl(fd, F_GETFD) < 0 ? errno : EISDIR));
		return;
	}
	cli->script = fd == STDIN_FILENO ? "standard input" : path;
	if (S_ISREG(status.st_mode))
		check_file(cli, run, fd);

	cli->line = 0;
	cli->command = self;
	if (!cli_device(cli))
		return;
	if (S_ISREG(status.st_mode))
		enter_directory(cli, path);
	cli->framed = run->double_buffer;
	if (run->double_buffer && cli_screen(cli))
		cli_check(cli, vgactl_set_buffering(cli->vga, VGACTL_DOUBLE_KEEP));

	run_lines(cli, run, fd);
	show_the_rest(cli, run);
}

static void run_run(struct cli *cli)
{
	const char *path = cli->argv[0];
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
	struct run *run = fd < 0 ? NULL : calloc(1, sizeof(*run));

	if (run) {
		run->acknowledge = cli_option(cli, "--ack");
		run->double_buffer = cli_option(cli, "--double-buffer");
		run_script(cli, run, path, fd);
		backlog_free(&run->backlog);
	} else {
		cli_error(cli, "%s: %s", path, strerror(errno));
	}
	free(run);
	if (fd > STDIN_FILENO)
		close(fd);
}

static const struct cli_option run_options[] = {
	{ "--double-buffer", NULL,
	  "draw on a hidden page, which each frame shows; a page starts\n"
	  "as a copy of the last, for free if the frame begins with clear" },
	{ "--ack", NULL,
	  "answer each frame with the line 'frame COUNT', the count of\n"
	  "blankings, so that the sender can keep in step" },
	{ 0 },
};

static struct cli_command run_command = {
	.name = "run",
	.usage = "FILE|- [--double-buffer] [--ack]",
	.summary = "Run commands, one a line, in batches",
	.help = "With - for FILE it reads its input, and acts as lines arrive. For the syntax and\n"
		"for frames, see 'vgactl help scripts'.\n",
	.examples = "run scene.txt\nrun - --double-buffer --ack\n",
	.options = run_options,
	.min_args = 1,
	.max_args = 1,
	.not_in_scripts = true,
	.topic = CLI_TOPIC_SCRIPTS,
	.run = run_run,
};
CLI_COMMAND(run_command);
