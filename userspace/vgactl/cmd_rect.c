// SPDX-License-Identifier: MIT
/* Rectangles, with their borders, round corners and gradients. */
#include <math.h>
#include <string.h>

#include "brush.h"

struct rect {
	float x, y, width, height, radius;
};

static struct rect inset(struct rect rect, float by)
{
	return (struct rect){ rect.x + by, rect.y + by, fmaxf(rect.width - 2 * by, 0),
			      fmaxf(rect.height - 2 * by, 0), fmaxf(rect.radius - by, 0) };
}

static struct vgactl_rect whole_pixels(struct rect rect)
{
	return (struct vgactl_rect){ rect.x, rect.y, rect.width, rect.height };
}

/* It runs through the centre, and is just long enough for two corners to have its two colours. */
static void read_gradient(struct cli *cli, const char *text, struct rect rect, struct brush *brush)
{
	const char *comma = strchrnul(text, ',');
	double x = rect.x + (rect.width - 1) / 2, y = rect.y + (rect.height - 1) / 2;
	double angle = 0, reach;
	char color[64];

	snprintf(color, sizeof(color), "%.*s", (int)(comma - text), text);
	brush->has_gradient = true;
	brush->end_color = cli_color(cli, color);
	if (*comma)
		angle = cli_real(cli, comma + 1, "--gradient", -MAX_DEGREES, MAX_DEGREES) * M_PI /
			180;
	reach = (rect.width * fabs(cos(angle)) + rect.height * fabs(sin(angle))) / 2;
	brush->from = (struct vgactl_vector){ x - reach * cos(angle), y - reach * sin(angle) };
	brush->to = (struct vgactl_vector){ x + reach * cos(angle), y + reach * sin(angle) };
	if (fmax(fabs(x) + reach * fabs(cos(angle)), fabs(y) + reach * fabs(sin(angle))) >
	    -INT16_MIN)
		cli_usage_error(cli, "--gradient: its ends must be from -32768 to 32767");
}

static struct rect read_rect(struct cli *cli, struct brush *brush)
{
	const char *radius = cli_option(cli, "--radius"), *gradient = cli_option(cli, "--gradient");
	struct rect rect;

	rect.radius = radius ? cli_real(cli, radius, "--radius", 0, VGACTL_MAX_RADIUS) : 0;
	brush->geometric |= !!radius;
	rect.x = brush_coordinate(cli, brush, 0, "X");
	rect.y = brush_coordinate(cli, brush, 1, "Y");
	rect.width = brush_number(cli, brush, 2, "W", 0, UINT16_MAX);
	rect.height = brush_number(cli, brush, 3, "H", 0, UINT16_MAX);
	if (brush->geometric && fmaxf(rect.x + rect.width, rect.y + rect.height) > INT16_MAX)
		cli_usage_error(cli, "X+W and Y+H must be at most %d with these options",
				INT16_MAX);
	if (gradient)
		read_gradient(cli, gradient, rect, brush);
	return rect;
}

static void paint_rect(struct cli *cli, const struct brush *brush, struct rect rect, float border)
{
	struct vgactl_paint paint;

	if (brush_paint(cli, brush, &paint))
		cli_check(cli, vgactl_paint_rect(cli->screen, rect.x, rect.y, rect.width,
						 rect.height, rect.radius, border, &paint));
}

static void fill(struct cli *cli, const struct brush *brush, struct rect rect)
{
	if (!brush->geometric)
		brush_fill(cli, brush, whole_pixels(rect));
	else if (rect.width && rect.height)
		paint_rect(cli, brush, rect, 0);
}

static void outline(struct cli *cli, const struct brush *brush, struct rect rect)
{
	int x = rect.x, y = rect.y, width = rect.width, height = rect.height;

	if (brush->geometric) {
		paint_rect(cli, brush, rect, brush->width);
	} else if (width <= 2 || height <= 2) {
		fill(cli, brush, rect);
	} else {
		brush_fill(cli, brush, (struct vgactl_rect){ x, y, width, 1 });
		brush_fill(cli, brush, (struct vgactl_rect){ x, y + 1, 1, height - 2 });
		brush_fill(cli, brush, (struct vgactl_rect){ x + width - 1, y + 1, 1, height - 2 });
		brush_fill(cli, brush, (struct vgactl_rect){ x, y + height - 1, width, 1 });
	}
}

static void fill_with_border(struct cli *cli, const struct brush *inside, struct cli_color color,
			     struct rect rect)
{
	struct brush edge = *inside;
	uint32_t argb;

	edge.color = color;
	edge.has_gradient = false;
	/* A palette index that the controller lacks must fail before the inside is drawn. */
	if (!brush_argb(cli, color, &argb))
		return;
	/* Two smooth edges that only meet leave a seam, so a solid border overlaps the inside. */
	fill(cli, inside, inset(rect, edge.width / (edge.smooth && brush_is_solid(&edge) ? 2 : 1)));
	if (!cli->status)
		outline(cli, &edge, rect);
}

static void run_rect(struct cli *cli)
{
	struct brush brush = brush_read(cli, cli->argv[4]);
	struct rect rect = read_rect(cli, &brush);
	const char *border = cli_option(cli, "--border");
	struct cli_color edge = border ? cli_color(cli, border) : brush.color;

	if (!cli_screen(cli))
		return;
	if (border)
		fill_with_border(cli, &brush, edge, rect);
	else if (cli_option(cli, "--fill"))
		fill(cli, &brush, rect);
	else
		outline(cli, &brush, rect);
}

static const struct cli_option rect_options[] = {
	{ "--fill", NULL, "draw the inside too" },
	{ "--border", "COLOR", "fill it, and give its outline this colour" },
	{ "--radius", "R", "round its corners, by at most half of the shorter side" },
	{ "--gradient", "COLOR[,DEGREES]", "fade to this colour; 0 runs to the right, 90 down" },
	SHAPE_OPTIONS,
	{ 0 },
};

static struct cli_command rect_command = {
	.name = "rect",
	.usage = "X Y W H COLOR [--fill] [--border COLOR] [OPTION...]",
	.summary = "Draw a rectangle",
	.help = "X,Y is its top left pixel. An outline of any width lies inside it. A gradient\n"
		"gives two opposite corners its two colours, at any angle. It colours the inside\n"
		"of a filled rectangle or else the outline, and never a --border.\n",
	.examples = "rect 10 10 200 100 white\nrect 20 20 80 40 navy --border gold\n"
		    "rect 20 20 300 80 navy --fill --gradient teal,90 --radius 12 --smooth\n",
	.options = rect_options,
	.min_args = 5,
	.max_args = 5,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_rect,
};
CLI_COMMAND(rect_command);
