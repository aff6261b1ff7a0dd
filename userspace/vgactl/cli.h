/* SPDX-License-Identifier: MIT */
/*
 * What a command is made of. A new command is a new file here with one CLI_COMMAND().
 *
 * Its texts are its --help, and `make docs` makes the man page and the reference from that. They
 * are paragraphs of up to 80 columns, with commands in 'single quotes'. An indented line is a row
 * of a table: a term, two or more spaces, and its meaning, which may go on in deeper lines.
 *
 * A command reads all its arguments first, and only then asks for the device or the screen. The
 * first failure is kept to be printed, and later ones are ignored, so a command need not test
 * each argument: after a failure, or while a script is only being checked, cli_device() and
 * cli_screen() return NULL. The caller commits and waits, which is what lets scripts be batched.
 */
#ifndef CLI_H
#define CLI_H

#include <stdio.h>

#include <vgactl.h>

#include "util/utf8.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define EXIT_USAGE 2
#define CLI_MAX_OPTIONS 24
#define CLI_MANY INT32_MAX

struct cli;

struct cli_option {
	const char *name; /* with its dashes */
	const char *value; /* what to call its value, or NULL if it has none */
	const char *help; /* with a newline between its lines, and none at its end */
};

/* The chapters of the help, which are in topics.c. Each command belongs to one. */
enum cli_topic_id {
	CLI_TOPIC_DISPLAY,
	CLI_TOPIC_DRAWING,
	CLI_TOPIC_SPRITES,
	CLI_TOPIC_SCRIPTS,
	CLI_TOPIC_CHECKS,
	CLI_TOPIC_COLORS,
	CLI_TOPIC_COUNT
};

struct cli_topic {
	const char *name; /* as in "vgactl help NAME" */
	const char *title;
	const char *text; /* whole lines */
};

/* What a command does, which decides when a script may run it: see backlog.c. */
enum cli_effect {
	CLI_ACTS, /* anything else, such as printing */
	CLI_DRAWS, /* it changes the screen's pixels, and nothing else */
	CLI_DRAWS_FILE, /* the same, from a file that may change once the sender has paused */
	CLI_CHANGES_SPRITES, /* it leaves changes pending, and may be run again after a discard */
	CLI_CHANGES_PALETTE, /* the same, but later drawing and sprites depend on it */
	CLI_CHANGES_BOTH, /* sprites and the palette; it overtakes no line */
	/*
	 * It never waits, and comes after a commit unless frames decide those. If it keeps a palette
	 * as its input, it may be run again after a discard, and must then only set that.
	 */
	CLI_COMMITS,
};

struct cli_command {
	const char *name; /* one word, or two as in "sprite load" */
	const char *usage; /* what follows the name */
	const char *summary;
	const char *help; /* whole lines, or NULL */
	const char *examples; /* whole lines, each without "vgactl " */
	const struct cli_option *options; /* ends with an empty one; or NULL */
	int min_args, max_args;
	bool not_in_scripts;
	enum cli_effect (*effect)(const struct cli *cli); /* NULL means CLI_ACTS */
	enum cli_topic_id topic;
	void (*run)(struct cli *cli);
	struct cli_command *next;
};

/* The first thing that went wrong. */
struct cli_failure {
	unsigned long line; /* of the script, or 0 */
	char text[2048];
};

/* What was decoded from a file: a sheet, or @count colours. */
struct cli_input {
	struct cli_input *next;
	struct vgactl_sheet *sheet;
	int count;
	uint32_t colors[];
};

struct cli_color {
	vgactl_color solid; /* 0xrrggbb or a palette index */
	uint8_t alpha;
};

struct cli {
	/* The command that is running, and its arguments without the options. */
	const struct cli_command *command;
	int argc;
	char **argv;
	const char *values[CLI_MAX_OPTIONS];
	bool has_options; /* without any, a line of a script is spared the search for each */
	const struct cli_input *input; /* what it has read, now or when it first ran; or NULL */

	struct cli_input *inputs; /* all that are kept */
	size_t input_bytes;

	int status; /* to exit with */
	struct cli_failure failure; /* valid once the status is not 0 */
	bool checking; /* arguments are read, but nothing is done */
	const char *script; /* its name, while one runs */
	unsigned long line;
	bool framed; /* its changes are committed only by its frame commands */

	const char *device_path; /* or NULL */
	struct vgactl *vga;
	int sprite_slots; /* 0 until a sprite command has asked */
	struct vgactl_surface *screen; /* NULL makes the next command look it up again */
	struct vgactl_surface *mask; /* stencil.c's, or NULL */
	bool holds_screen; /* a command has made the library open the fbdev's buffer */
};

/* Adds a static struct cli_command to the table. */
#define CLI_COMMAND(command)                                              \
	__attribute__((constructor)) static void register_##command(void) \
	{                                                                 \
		cli_register(&(command));                                 \
	}                                                                 \
	struct cli_command

/* command.c */
void cli_register(struct cli_command *command);
/* In order of name. */
const struct cli_command *cli_commands(void);
/* Whether the command's name is @word, or starts with it as "sprite load" does with "sprite". */
bool cli_command_starts_with(const struct cli_command *command, const char *word);
/*
 * Finds the command that the words name, sorts its arguments, and returns whether it is to be run.
 * It reorders @words. Those that were @quoted are neither options nor comments; it is NULL where
 * a shell has read the quotes.
 */
bool cli_parse(struct cli *cli, int count, char **words, const bool *quoted);
/* For a command's @effect, where that does not depend on the arguments. */
enum cli_effect cli_draws(const struct cli *cli);
enum cli_effect cli_draws_file(const struct cli *cli);
enum cli_effect cli_changes_sprites(const struct cli *cli);
enum cli_effect cli_commits(const struct cli *cli);
/* What to add to an error about a missing colour. */
const char *cli_color_hint(const struct cli *cli);

/* topics.c */
extern const char cli_introduction[], cli_examples[], cli_color_help[];
extern const struct cli_option cli_global_options[];
extern const struct cli_topic cli_topics[CLI_TOPIC_COUNT];

/* help.c */
void cli_print_help(void);
/* Returns false if there is no such topic. */
bool cli_print_topic(const char *name);
void cli_print_group_help(const char *word);
void cli_print_command_help(const struct cli_command *command);

/* cli.c: each sets the status, and keeps one line for cli_print_failure(). */
void cli_usage_error(struct cli *cli, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
void cli_error(struct cli *cli, const char *format, ...) __attribute__((format(printf, 2, 3)));
void cli_print_failure(const struct cli *cli);

/* Given a library call's result, reports its failure if it is negative or NULL. True if not. */
bool cli_check(struct cli *cli, int64_t result);
bool cli_check_pointer(struct cli *cli, const void *result);

struct vgactl *cli_device(struct cli *cli);
struct vgactl_surface *cli_screen(struct cli *cli);
/* Whether the driver was built with fbdev. The device must be open. */
bool cli_has_fbdev(struct cli *cli);

/* Whether painting on cli->screen is the core's work, and not the CPU's. */
bool cli_core_paints(struct cli *cli);

/* Commits what is pending, and waits until everything is drawn. */
bool cli_finish(struct cli *cli);

/* args.c: after a failure these return a value that is in range. */

/* An option's value, "" if it takes none, or NULL if it was not given. */
const char *cli_option(const struct cli *cli, const char *name);

int cli_int(struct cli *cli, const char *text, const char *name, int min, int max);
double cli_real(struct cli *cli, const char *text, const char *name, double min, double max);
/* Argument @index as a coordinate, or as a width or height. */
int cli_coordinate(struct cli *cli, int index, const char *name);
int cli_size(struct cli *cli, int index, const char *name);
/* Reads numbers laid out as in @form, such as "X,Y" or "WxH". */
void cli_numbers(struct cli *cli, const char *text, const char *form, int min, int max,
		 int *numbers);
struct cli_color cli_color(struct cli *cli, const char *text);
/* For a colour that cannot be translucent. @use is what it is for, as in "a key". */
vgactl_color cli_opaque_color(struct cli *cli, const char *text, const char *use);
/* The place of an option's value in @words, which end with NULL, or 0 if it was not given. */
int cli_choice(struct cli *cli, const char *option, const char *const *words, const char *listed);
bool cli_switch(struct cli *cli, const char *text);
bool cli_is(const char *text, const char *keyword);

/* input.c: a command reads at most one file with these. They return NULL after a failure. */
const struct cli_input *cli_read_sheet(struct cli *cli, const char *path);
const struct cli_input *cli_read_palette(struct cli *cli, const char *path);
/* For a command that has the colours from elsewhere. */
const struct cli_input *cli_keep_palette(struct cli *cli, const uint32_t *colors, int count);
void cli_free_inputs(struct cli *cli);

/* cmd_palette.c: sets entries from 0 up to the colours of a file, if there are enough entries. */
void cli_set_palette(struct cli *cli, const char *path, const uint32_t *colors, int count);

/* The palettes of an indexed image and of the device, as they were before one took the other's. */
struct cli_palettes {
	uint32_t own[VGACTL_PALETTE_SIZE], device[VGACTL_PALETTE_SIZE];
	int own_count, device_count;
};

/* Obeys --palette, which gives the image's palette to the device, or else does the reverse. */
bool cli_share_palette(struct cli *cli, const char *path, struct vgactl_image *image,
		       struct cli_palettes *old);
/* After a failure, takes back what --palette did. */
void cli_undo_palette(struct cli *cli, const struct cli_palettes *old);

/* json.c */
void cli_print_json_string(const char *text);
const char *cli_json_bool(bool value);

#endif
