// SPDX-License-Identifier: MIT
#include "cli.h"

#define MAX_COLORS 256

static void list_palette(struct cli *cli)
{
	uint32_t colors[MAX_COLORS];
	int64_t count;

	if (!cli_device(cli))
		return;
	count = vgactl_get(cli->vga, VGACTL_COLORS);
	if (!cli_check(cli, count) ||
	    !cli_check(cli, vgactl_get_palette(cli->vga, 0, count, colors)))
		return;
	for (int index = 0; index < count; index++)
		printf("%d 0x%06x\n", index, colors[index]);
}

static void set_entry(struct cli *cli)
{
	int index = cli_int(cli, cli->argv[0], "INDEX", 0, MAX_COLORS - 1);
	vgactl_color color = cli_color(cli, cli->argv[1]);

	if (cli_device(cli))
		cli_check(cli, vgactl_set_palette(cli->vga, index, 1, &color));
}

static void run_palette(struct cli *cli)
{
	if (cli->argc == 2)
		set_entry(cli);
	else if (cli->argc)
		cli_usage_error(cli, "COLOR is missing%s", cli_color_hint(cli));
	else
		list_palette(cli);
}

static struct cli_command palette_command = {
	.name = "palette",
	.usage = "[INDEX COLOR]",
	.summary = "List or change the palette",
	.help = "It colours an 8-bit screen and c8 sprites, and gives an index its colour at any\n"
		"depth. On an 8-bit screen the console, while it is on, keeps 0-15 for itself.\n",
	.examples = "palette\npalette 16 0xff8000\n",
	.max_args = 2,
	.run = run_palette,
};
CLI_COMMAND(palette_command);
