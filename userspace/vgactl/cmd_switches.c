// SPDX-License-Identifier: MIT
#include "cli.h"

static void run_console(struct cli *cli)
{
	bool on = cli_switch(cli, cli->argv[0]);

	if (cli_device(cli))
		cli_check(cli, vgactl_set_console(cli->vga, on));
	/* The console may have changed the page. */
	cli->screen = NULL;
}

static struct cli_command console_command = {
	.name = "console",
	.usage = "on|off",
	.summary = "Let the text console draw on the screen, or stop it",
	.help = "Turn it off before drawing, or its cursor and messages land on the picture. A\n"
		"change also ends any blanking of the screen.\n",
	.examples = "console off\n",
	.min_args = 1,
	.max_args = 1,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_console,
};
CLI_COMMAND(console_command);

static void run_pattern(struct cli *cli)
{
	bool on = cli_switch(cli, cli->argv[0]);

	if (cli_device(cli))
		cli_check(cli, vgactl_set_pattern(cli->vga, on));
}

static struct cli_command pattern_command = {
	.name = "pattern",
	.usage = "on|off",
	.summary = "Show colour bars in place of the picture",
	.help = "The bars need no memory, so they are the first thing to try on a new board.\n",
	.examples = "pattern on\n",
	.min_args = 1,
	.max_args = 1,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_pattern,
};
CLI_COMMAND(pattern_command);
