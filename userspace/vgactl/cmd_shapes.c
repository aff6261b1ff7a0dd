// SPDX-License-Identifier: MIT
#include "cli.h"

#define MAX_DEGREES 1e6

static const struct cli_option fill_options[] = {
	{ "--fill", NULL, "draw the inside too" },
	{ 0 },
};

static void run_rect(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	int width = cli_size(cli, 2, "W"), height = cli_size(cli, 3, "H");
	vgactl_color color = cli_color(cli, cli->argv[4]);
	const char *border = cli_option(cli, "--border");
	vgactl_color edge = border ? cli_color(cli, border) : color;
	struct vgactl_surface *screen = cli_screen(cli);

	if (!screen)
		return;
	if (border)
		cli_check(cli, vgactl_draw_box(screen, x, y, width, height, color, edge));
	else if (cli_option(cli, "--fill"))
		cli_check(cli, vgactl_fill_rect(screen, x, y, width, height, color));
	else
		cli_check(cli, vgactl_draw_rect(screen, x, y, width, height, color));
}

static const struct cli_option rect_options[] = {
	{ "--fill", NULL, "draw the inside too" },
	{ "--border", "COLOR", "fill it, and give its outermost pixels this colour" },
	{ 0 },
};

static struct cli_command rect_command = {
	.name = "rect",
	.usage = "X Y W H COLOR [--fill] [--border COLOR]",
	.summary = "Draw a rectangle",
	.help = "X,Y is its top left pixel.\n",
	.examples = "rect 10 10 200 100 white\nrect 20 20 80 40 navy --border gold\n",
	.options = rect_options,
	.min_args = 5,
	.max_args = 5,
	.effect = cli_draws,
	.run = run_rect,
};
CLI_COMMAND(rect_command);

static void run_triangle(struct cli *cli)
{
	int x1 = cli_coordinate(cli, 0, "X1"), y1 = cli_coordinate(cli, 1, "Y1");
	int x2 = cli_coordinate(cli, 2, "X2"), y2 = cli_coordinate(cli, 3, "Y2");
	int x3 = cli_coordinate(cli, 4, "X3"), y3 = cli_coordinate(cli, 5, "Y3");
	vgactl_color color = cli_color(cli, cli->argv[6]);
	struct vgactl_surface *screen = cli_screen(cli);

	if (!screen)
		return;
	if (cli_option(cli, "--fill"))
		cli_check(cli, vgactl_fill_triangle(screen, x1, y1, x2, y2, x3, y3, color));
	else
		cli_check(cli, vgactl_draw_triangle(screen, x1, y1, x2, y2, x3, y3, color));
}

static struct cli_command triangle_command = {
	.name = "triangle",
	.usage = "X1 Y1 X2 Y2 X3 Y3 COLOR [--fill]",
	.summary = "Draw a triangle",
	.examples = "triangle 400 40 700 440 100 440 teal --fill\n",
	.options = fill_options,
	.min_args = 7,
	.max_args = 7,
	.effect = cli_draws,
	.run = run_triangle,
};
CLI_COMMAND(triangle_command);

static void run_circle(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	int radius = cli_int(cli, cli->argv[2], "R", 0, INT16_MAX);
	vgactl_color color = cli_color(cli, cli->argv[3]);

	if (!cli_screen(cli))
		return;
	if (cli_option(cli, "--fill"))
		cli_check(cli, vgactl_fill_circle(cli->screen, x, y, radius, color));
	else
		cli_check(cli, vgactl_draw_circle(cli->screen, x, y, radius, color));
}

static struct cli_command circle_command = {
	.name = "circle",
	.usage = "X Y R COLOR [--fill]",
	.summary = "Draw a circle",
	.help = "X,Y is its centre, and it is 2R+1 pixels across.\n",
	.examples = "circle 400 240 100 tomato --fill\n",
	.options = fill_options,
	.min_args = 4,
	.max_args = 4,
	.effect = cli_draws,
	.run = run_circle,
};
CLI_COMMAND(circle_command);

static void run_arc(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	int radius = cli_int(cli, cli->argv[2], "R", 0, INT16_MAX);
	double from = cli_real(cli, cli->argv[3], "FROM_DEG", -MAX_DEGREES, MAX_DEGREES);
	double to = cli_real(cli, cli->argv[4], "TO_DEG", -MAX_DEGREES, MAX_DEGREES);
	vgactl_color color = cli_color(cli, cli->argv[5]);

	if (cli_screen(cli))
		cli_check(cli, vgactl_draw_arc(cli->screen, x, y, radius, from, to, color));
}

static struct cli_command arc_command = {
	.name = "arc",
	.usage = "X Y R FROM_DEG TO_DEG COLOR",
	.summary = "Draw part of a circle",
	.help = "It runs clockwise from the first angle to the second. 0 is at three o'clock.\n",
	.examples = "arc 400 240 100 135 45 white\n",
	.min_args = 6,
	.max_args = 6,
	.effect = cli_draws,
	.run = run_arc,
};
CLI_COMMAND(arc_command);
