// SPDX-License-Identifier: MIT
#include "cli.h"

static enum cli_effect text_effect(const struct cli *cli)
{
	return cli_option(cli, "--font") ? CLI_DRAWS_FILE : CLI_DRAWS;
}

static void run_text(struct cli *cli)
{
	const char *path = cli_option(cli, "--font"), *behind = cli_option(cli, "--bg");
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	vgactl_color color = cli_color(cli, cli->argv[3]);
	vgactl_color background = behind ? cli_color(cli, behind) : VGACTL_NONE;
	int scale = cli_int(cli, cli_option(cli, "--scale") ?: "1", "--scale", 1,
			    VGACTL_TEXT_MAX_SCALE);
	struct vgactl_font *font = NULL;

	if (!cli_screen(cli))
		return;
	if (path) {
		font = vgactl_font_load(path);
		if (!cli_check_pointer(cli, font))
			return;
	}
	cli_check(cli, vgactl_draw_text(cli->screen, x, y, cli->argv[2], color, background, font,
					scale));
	vgactl_font_free(font);
}

static const struct cli_option text_options[] = {
	{ "--bg", "COLOR", "fill each character's cell" },
	{ "--font", "FILE", "a PSF font, gzipped or not; the built-in one is 8x16" },
	{ "--scale", "N", "enlarge it, from 1 to 32" },
	{ 0 },
};

static struct cli_command text_command = {
	.name = "text",
	.usage = "X Y STRING COLOR [--bg COLOR] [--font FILE] [--scale N]",
	.summary = "Draw text",
	.help = "X,Y is its top left. STRING is UTF-8, and may hold newlines and tabs. What the\n"
		"font lacks shows as a stand-in. Put -- before a STRING that looks like an option.\n",
	.examples =
		"text 10 10 'Hello, world' white\ntext 40 200 '21 °C' yellow --bg navy --scale 4\n",
	.options = text_options,
	.min_args = 4,
	.max_args = 4,
	.effect = text_effect,
	.run = run_text,
};
CLI_COMMAND(text_command);
