// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "cli.h"

#define DEVICE_OPTION "--device"

/* Takes the options before the command; returns the number of words used, or -1 if that is all. */
static int take_options(struct cli *cli, int count, char **words)
{
	int used = 0;

	for (; used < count && words[used][0] == '-'; used++) {
		const char *word = words[used];

		if (!strcmp(word, DEVICE_OPTION) && used + 1 < count) {
			cli->device_path = words[++used];
			continue;
		}
		if (!strncmp(word, DEVICE_OPTION "=", strlen(DEVICE_OPTION "="))) {
			cli->device_path = strchr(word, '=') + 1;
			continue;
		}

		if (!strcmp(word, "--help") || !strcmp(word, "-h"))
			cli_print_help();
		else if (!strcmp(word, "--version"))
			printf("vgactl %s\n", vgactl_version());
		else if (!strcmp(word, DEVICE_OPTION))
			cli_usage_error(cli, DEVICE_OPTION " needs PATH");
		else
			cli_usage_error(cli, "%s: no such option: see vgactl --help", word);
		return -1;
	}
	return used;
}

static void run_command(struct cli *cli, int count, char **words)
{
	if (cli_parse(cli, count, words, NULL))
		cli->command->run(cli);
}

static void run(struct cli *cli, int count, char **words)
{
	static char info[] = "info", help[] = "--help";
	static char *default_words[] = { info };

	if (!count) {
		run_command(cli, 1, default_words);
	} else if (!cli_is(words[0], "help")) {
		run_command(cli, count, words);
	} else if (count == 1) {
		cli_print_help();
	} else if (count > 2 || !cli_print_topic(words[1])) {
		memmove(words, words + 1, (count - 1) * sizeof(*words));
		words[count - 1] = help;
		run_command(cli, count, words);
	}
}

int main(int argc, char **argv)
{
	struct cli cli = { 0 };
	int used = take_options(&cli, argc - 1, argv + 1);

	if (used >= 0)
		run(&cli, argc - 1 - used, argv + 1 + used);
	if (!cli.status)
		cli_finish(&cli);
	cli_free_inputs(&cli);
	vgactl_close(cli.vga);

	if (fflush(stdout) || ferror(stdout))
		cli_error(&cli, "cannot write the output: %s", strerror(errno));
	cli_print_failure(&cli);
	return cli.status;
}
