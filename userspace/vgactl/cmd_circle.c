// SPDX-License-Identifier: MIT
/* Circles and arcs. */
#include <math.h>

#include "brush.h"

struct circle {
	float x, y, radius;
	bool fill;
	double from, to; /* of an arc */
};

static struct circle read_circle(struct cli *cli, const struct brush *brush)
{
	struct circle circle = { .fill = cli_option(cli, "--fill") };

	circle.x = brush_coordinate(cli, brush, 0, "X");
	circle.y = brush_coordinate(cli, brush, 1, "Y");
	circle.radius = brush_number(cli, brush, 2, "R", 0,
				     brush->geometric ? VGACTL_MAX_RADIUS : INT16_MAX);
	return circle;
}

static struct vgactl_rect circle_bounds(const struct circle *circle)
{
	int radius = circle->radius;

	return (struct vgactl_rect){ circle->x - radius, circle->y - radius, 2 * radius + 1,
				     2 * radius + 1 };
}

static int draw_circle(struct vgactl_surface *surface, const void *shape, vgactl_color color)
{
	const struct circle *circle = shape;

	if (circle->fill)
		return vgactl_fill_circle(surface, circle->x, circle->y, circle->radius, color);
	return vgactl_draw_circle(surface, circle->x, circle->y, circle->radius, color);
}

static void paint_circle(struct cli *cli, const struct brush *brush, const struct circle *circle)
{
	struct vgactl_paint paint;

	if (!brush_paint(cli, brush, &paint))
		return;
	if (circle->fill)
		cli_check(cli, vgactl_paint_disc(cli->screen, circle->x, circle->y, circle->radius,
						 &paint));
	else
		cli_check(cli, vgactl_paint_ring(cli->screen, circle->x, circle->y, circle->radius,
						 brush->width, &paint));
}

static void run_circle(struct cli *cli)
{
	struct brush brush = brush_read(cli, cli->argv[3]);
	struct circle circle = read_circle(cli, &brush);

	/* A wide line and its inside make one larger disc. */
	if (circle.fill && brush.has_width) {
		circle.radius += brush.width / 2;
		if (circle.radius > VGACTL_MAX_RADIUS)
			cli_usage_error(cli, "R and half of --width come to more than %d",
					VGACTL_MAX_RADIUS);
	}
	if (!cli_screen(cli))
		return;
	if (brush.geometric)
		paint_circle(cli, &brush, &circle);
	else
		brush_draw(cli, &brush, circle_bounds(&circle), draw_circle, &circle);
}

static const struct cli_option circle_options[] = {
	{ "--fill", NULL, "draw the inside too" },
	SHAPE_OPTIONS,
	{ 0 },
};

static struct cli_command circle_command = {
	.name = "circle",
	.usage = "X Y R COLOR [--fill] [OPTION...]",
	.summary = "Draw a circle",
	.help = "X,Y is its centre, and it is 2R+1 pixels across. Its pixels are at the offsets\n"
		"'a, b = round(sqrt(R*R - a*a))' and their seven mirror images, for each 'a' from\n"
		"0 while 'a <= b'. With --smooth or --width, R is the radius of the middle of its\n"
		"line, or of a disc that has no --width.\n",
	.examples =
		"circle 400 240 100 tomato --fill\ncircle 400 240 99.5 white --smooth --width 3\n",
	.options = circle_options,
	.min_args = 4,
	.max_args = 4,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_circle,
};
CLI_COMMAND(circle_command);

static int draw_arc(struct vgactl_surface *surface, const void *shape, vgactl_color color)
{
	const struct circle *arc = shape;

	return vgactl_draw_arc(surface, arc->x, arc->y, arc->radius, arc->from, arc->to, color);
}

static void paint_arc(struct cli *cli, const struct brush *brush, const struct circle *arc)
{
	/* The library takes floats, which are too coarse for angles of many turns. */
	bool whole = fabs(arc->to - arc->from) >= 360;
	double from = whole ? 0 : fmod(arc->from, 360);
	double to = whole ? 360 : from + (arc->to - arc->from);
	struct vgactl_paint paint;

	if (brush_paint(cli, brush, &paint))
		cli_check(cli, vgactl_paint_arc(cli->screen, arc->x, arc->y, arc->radius, from, to,
						brush->width, brush->cap, &paint));
}

static void run_arc(struct cli *cli)
{
	struct brush brush = brush_read(cli, cli->argv[5]);
	struct circle arc = read_circle(cli, &brush);

	arc.from = cli_real(cli, cli->argv[3], "FROM_DEG", -MAX_DEGREES, MAX_DEGREES);
	arc.to = cli_real(cli, cli->argv[4], "TO_DEG", -MAX_DEGREES, MAX_DEGREES);
	if (!cli_screen(cli))
		return;
	if (brush.geometric)
		paint_arc(cli, &brush, &arc);
	else
		brush_draw(cli, &brush, circle_bounds(&arc), draw_arc, &arc);
}

static const struct cli_option arc_options[] = {
	SHAPE_OPTIONS,
	{ 0 },
};

static struct cli_command arc_command = {
	.name = "arc",
	.usage = "X Y R FROM_DEG TO_DEG COLOR [OPTION...]",
	.summary = "Draw part of a circle",
	.help = "It runs clockwise from the first angle to the second. 0 is at three o'clock.\n"
		"Angles that are 360 or more apart give the whole circle.\n",
	.examples = "arc 400 240 100 135 45 white\n"
		    "arc 400 240 100 135 300 lime --smooth --width 16 --cap round\n",
	.options = arc_options,
	.min_args = 6,
	.max_args = 6,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_arc,
};
CLI_COMMAND(arc_command);
