// SPDX-License-Identifier: MIT
/* Lays out the help. tools/docs/command_help.py reads what is printed here. */
#include <string.h>

#include "cli.h"

#define NAME_WIDTH 17
#define OPTION_WIDTH 18

/* The later lines of @text go under its first, and so does that if @term is too wide. */
static void print_row(const char *term, int width, const char *text)
{
	printf("  %-*s", width, term);
	if ((int)strlen(term) > width)
		printf("\n  %*s", width, "");
	for (int indent = 2; *text; indent = width + 4) {
		int length = strcspn(text, "\n");

		printf("%*s%.*s\n", indent, "", length, text);
		text += length + !!text[length];
	}
}

static void print_commands(const char *heading, enum cli_topic_id topic)
{
	for (const struct cli_command *command = cli_commands(); command; command = command->next) {
		if (command->topic != topic)
			continue;
		if (heading)
			printf("\n%s:\n", heading);
		heading = NULL;
		print_row(command->name, NAME_WIDTH, command->summary);
	}
}

/* Returns whether any of them takes a colour. */
static bool print_options(const struct cli_option *options)
{
	bool colors = false;

	puts("\nOptions:");
	for (const struct cli_option *option = options; option->name; option++) {
		char term[64];

		snprintf(term, sizeof(term), "%s%s%s", option->name, option->value ? " " : "",
			 option->value ?: "");
		print_row(term, OPTION_WIDTH, option->help);
		colors |= !!strstr(term, "COLOR");
	}
	return colors;
}

static void print_examples(const char *examples)
{
	while (*examples) {
		int length = strcspn(examples, "\n");

		printf("  vgactl %.*s\n", length, examples);
		examples += length + !!examples[length];
	}
}

void cli_print_help(void)
{
	printf("Usage: vgactl %s", cli_introduction);
	for (int topic = 0; topic < CLI_TOPIC_COUNT; topic++)
		print_commands(cli_topics[topic].title, topic);
	puts("\nTopics:");
	for (int topic = 0; topic < CLI_TOPIC_COUNT; topic++)
		print_row(cli_topics[topic].name, NAME_WIDTH, cli_topics[topic].title);
	print_options(cli_global_options);
	printf("\n%s\nExamples:\n", cli_color_help);
	print_examples(cli_examples);
}

bool cli_print_topic(const char *name)
{
	for (int topic = 0; topic < CLI_TOPIC_COUNT; topic++) {
		if (cli_is(name, cli_topics[topic].name)) {
			fputs(cli_topics[topic].text, stdout);
			print_commands("Commands", topic);
			return true;
		}
	}
	return false;
}

void cli_print_group_help(const char *word)
{
	puts("Commands, each with a --help of its own:");
	for (const struct cli_command *command = cli_commands(); command; command = command->next)
		if (cli_command_starts_with(command, word))
			print_row(command->name, NAME_WIDTH, command->summary);
	puts("\nExamples:");
	for (const struct cli_command *command = cli_commands(); command; command = command->next)
		if (cli_command_starts_with(command, word))
			print_examples(command->examples);
}

void cli_print_command_help(const struct cli_command *command)
{
	bool colors = strstr(command->usage, "COLOR");

	printf("Usage: vgactl %s %s\n%s.\n", command->name, command->usage, command->summary);
	if (command->help)
		printf("\n%s", command->help);
	if (command->options)
		colors |= print_options(command->options);
	if (colors)
		printf("\n%s", cli_color_help);
	printf("\nSee also 'vgactl help %s'.\n\nExamples:\n", cli_topics[command->topic].name);
	print_examples(command->examples);
}
