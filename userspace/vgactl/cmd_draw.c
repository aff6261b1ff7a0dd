// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "cli.h"

static void run_clear(struct cli *cli)
{
	vgactl_color color = cli_color(cli, cli->argv[0]);

	if (cli_screen(cli))
		cli_check(cli, vgactl_clear(cli->screen, color));
}

static struct cli_command clear_command = {
	.name = "clear",
	.usage = "COLOR",
	.summary = "Fill the screen",
	.help = "Sprites stay: 'vgactl sprite free all' removes those.\n",
	.examples = "clear black\nclear 0x203040\n",
	.min_args = 1,
	.max_args = 1,
	.effect = cli_draws,
	.run = run_clear,
};
CLI_COMMAND(clear_command);

static void print_pixel(struct cli *cli, int x, int y)
{
	vgactl_color color;

	if (!cli_screen(cli) || !cli_check(cli, vgactl_get_pixel(cli->screen, x, y, &color)))
		return;
	if (vgactl_surface_format(cli->screen) == VGACTL_FORMAT_C8)
		printf("%u\n", color - VGACTL_INDEX(0));
	else
		printf("0x%06x\n", color);
}

static enum cli_effect pixel_effect(const struct cli *cli)
{
	return cli_option(cli, "--get") ? CLI_ACTS : CLI_DRAWS;
}

static void run_pixel(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	bool get = cli_option(cli, "--get");

	if (get && cli->argc == 3) {
		cli_usage_error(cli, "give a COLOR or --get, not both");
	} else if (get) {
		print_pixel(cli, x, y);
	} else if (cli->argc == 2) {
		cli_usage_error(cli, "COLOR or --get is missing%s", cli_color_hint(cli));
	} else {
		vgactl_color color = cli_color(cli, cli->argv[2]);

		if (cli_screen(cli))
			cli_check(cli, vgactl_draw_pixel(cli->screen, x, y, color));
	}
}

static const struct cli_option pixel_options[] = {
	{ "--get", NULL, "print its colour: 0xrrggbb, or on an 8-bit screen the index" },
	{ 0 },
};

static struct cli_command pixel_command = {
	.name = "pixel",
	.usage = "X Y COLOR|--get",
	.summary = "Set or read one pixel",
	.examples = "pixel 10 20 red\npixel 10 20 --get\n",
	.options = pixel_options,
	.min_args = 2,
	.max_args = 3,
	.effect = pixel_effect,
	.run = run_pixel,
};
CLI_COMMAND(pixel_command);

static void run_line(struct cli *cli)
{
	int x1 = cli_coordinate(cli, 0, "X1"), y1 = cli_coordinate(cli, 1, "Y1");
	int x2 = cli_coordinate(cli, 2, "X2"), y2 = cli_coordinate(cli, 3, "Y2");
	unsigned int flags = cli_option(cli, "--omit-last") ? VGACTL_LINE_OMIT_LAST : 0;
	vgactl_color color = cli_color(cli, cli->argv[4]);

	if (cli_screen(cli))
		cli_check(cli, vgactl_draw_line(cli->screen, x1, y1, x2, y2, color, flags));
}

static const struct cli_option line_options[] = {
	{ "--omit-last", NULL, "leave out the pixel at X2,Y2" },
	{ 0 },
};

static struct cli_command line_command = {
	.name = "line",
	.usage = "X1 Y1 X2 Y2 COLOR [--omit-last]",
	.summary = "Draw a line",
	.help = "Both ends are drawn. They may be off the screen, from -32768 to 32767.\n",
	.examples = "line 0 0 799 479 yellow\nline -100 240 900 240 0x00ff80\n",
	.options = line_options,
	.min_args = 5,
	.max_args = 5,
	.effect = cli_draws,
	.run = run_line,
};
CLI_COMMAND(line_command);

static void run_polyline(struct cli *cli)
{
	int count = (cli->argc - 1) / 2;
	struct vgactl_point *points;
	vgactl_color color;

	if (cli->argc % 2 == 0) {
		cli_usage_error(cli, "the last Y or the COLOR is missing%s", cli_color_hint(cli));
		return;
	}
	points = calloc(count, sizeof(*points));
	if (!points) {
		cli_error(cli, "out of memory");
		return;
	}
	for (int i = 0; i < count; i++) {
		points[i].x = cli_coordinate(cli, 2 * i, "X");
		points[i].y = cli_coordinate(cli, 2 * i + 1, "Y");
	}
	color = cli_color(cli, cli->argv[cli->argc - 1]);
	if (cli_screen(cli))
		cli_check(cli, vgactl_draw_polyline(cli->screen, points, count, color));
	free(points);
}

static struct cli_command polyline_command = {
	.name = "polyline",
	.usage = "X1 Y1 X2 Y2 ... COLOR",
	.summary = "Draw lines from each point to the next",
	.examples = "polyline 0 100 50 20 100 180 150 100 lime\n",
	.min_args = 5,
	.max_args = CLI_MANY,
	.effect = cli_draws,
	.run = run_polyline,
};
CLI_COMMAND(polyline_command);

static void run_flood(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	vgactl_color color = cli_color(cli, cli->argv[2]);

	if (cli_screen(cli))
		cli_check(cli, vgactl_flood(cli->screen, x, y, color));
}

static struct cli_command flood_command = {
	.name = "flood",
	.usage = "X Y COLOR",
	.summary = "Fill the area of one colour around a point",
	.help = "It spreads left, right, up and down, so any closed outline holds it.\n",
	.examples = "flood 400 240 orange\n",
	.min_args = 3,
	.max_args = 3,
	.effect = cli_draws,
	.run = run_flood,
};
CLI_COMMAND(flood_command);

static void run_copy(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	int width = cli_size(cli, 2, "W"), height = cli_size(cli, 3, "H");
	int to_x = cli_coordinate(cli, 4, "TO_X"), to_y = cli_coordinate(cli, 5, "TO_Y");
	struct vgactl_surface *screen = cli_screen(cli);

	if (screen)
		cli_check(cli, vgactl_copy(screen, to_x, to_y, screen, x, y, width, height, 0));
}

static struct cli_command copy_command = {
	.name = "copy",
	.usage = "X Y W H TO_X TO_Y",
	.summary = "Copy a rectangle of the screen",
	.help = "The two places may overlap. What is off the screen at either is left out.\n",
	.examples = "copy 0 16 800 464 0 0\n",
	.min_args = 6,
	.max_args = 6,
	.effect = cli_draws,
	.run = run_copy,
};
CLI_COMMAND(copy_command);
