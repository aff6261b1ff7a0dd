// SPDX-License-Identifier: MIT
/* The shapes that are a list of points: lines, polylines, triangles and polygons. */
#include <math.h>
#include <stdlib.h>

#include "brush.h"
#include "polygon.h"

struct path {
	struct cli *cli;
	struct brush brush;
	bool closed; /* the last point repeats the first */
	bool fill;
	unsigned int line_flags;
	int count;
	struct vgactl_vector points[];
};

static const char *coordinate_name(const struct cli *cli, int index)
{
	static const char *const names[] = { "X1", "Y1", "X2", "Y2", "X3", "Y3" };

	return cli->command->max_args != CLI_MANY ? names[index] : index % 2 ? "Y" : "X";
}

/* The caller frees it. NULL after a failure. */
static struct path *read_path(struct cli *cli, bool closed)
{
	int count = cli->argc / 2;
	struct path *path;

	if (cli->argc % 2 == 0) {
		cli_usage_error(cli, "the last Y or the COLOR is missing%s", cli_color_hint(cli));
		return NULL;
	}
	path = malloc(sizeof(*path) + (count + 1) * sizeof(*path->points));
	if (!path) {
		cli_error(cli, "out of memory");
		return NULL;
	}
	path->cli = cli;
	path->brush = brush_read(cli, cli->argv[cli->argc - 1]);
	path->closed = closed;
	path->fill = cli_option(cli, "--fill");
	path->line_flags = cli_option(cli, "--omit-last") ? VGACTL_LINE_OMIT_LAST : 0;
	path->count = count + closed;
	for (int i = 0; i < count; i++) {
		path->points[i].x =
			brush_coordinate(cli, &path->brush, 2 * i, coordinate_name(cli, 2 * i));
		path->points[i].y = brush_coordinate(cli, &path->brush, 2 * i + 1,
						     coordinate_name(cli, 2 * i + 1));
	}
	path->points[count] = path->points[0];
	if (path->line_flags && path->brush.geometric)
		cli_usage_error(cli, "--omit-last does not go with --smooth or --width");
	return path;
}

static struct vgactl_rect path_bounds(const struct path *path)
{
	float left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;
	int margin = path->brush.geometric ? path->brush.width / 2 + 3 : 0;

	for (int i = 0; i < path->count; i++) {
		left = fminf(left, path->points[i].x);
		top = fminf(top, path->points[i].y);
		right = fmaxf(right, path->points[i].x);
		bottom = fmaxf(bottom, path->points[i].y);
	}
	return (struct vgactl_rect){ left - margin, top - margin, right - left + 2 * margin + 1,
				     bottom - top + 2 * margin + 1 };
}

static int draw_path(struct vgactl_surface *surface, const void *shape, vgactl_color color)
{
	const struct path *path = shape;
	const struct vgactl_vector *at = path->points;

	if (path->fill && path->count == 4)
		return vgactl_fill_triangle(surface, at[0].x, at[0].y, at[1].x, at[1].y, at[2].x,
					    at[2].y, color);
	if (path->fill && polygon_fill(path->cli, surface, at, path->count, color))
		return -1;
	for (; at + 1 < path->points + path->count; at++)
		if (vgactl_draw_line(surface, at->x, at->y, at[1].x, at[1].y, color,
				     path->line_flags))
			return -1;
	return 0;
}

static int paint_outline(struct vgactl_surface *surface, const struct path *path,
			 const struct vgactl_paint *paint)
{
	return vgactl_paint_polyline(surface, path->points, path->count, path->brush.width,
				     path->closed ? VGACTL_CAP_ROUND : path->brush.cap, paint);
}

static int paint_inside(struct vgactl_surface *surface, const struct path *path,
			const struct vgactl_paint *paint)
{
	return vgactl_paint_polygon(surface, path->points, path->count - 1, paint);
}

/* The line overlaps the inside, so the two are joined on a mask. */
static int paint_both(struct vgactl_surface *mask, const void *shape, vgactl_color color)
{
	const struct path *path = shape;
	struct vgactl_paint paint = VGACTL_PAINT(0xff000000 | color);

	paint.flags = path->brush.smooth ? 0 : VGACTL_PAINT_HARD;
	return paint_inside(mask, path, &paint) ?: paint_outline(mask, path, &paint);
}

static void show_path(struct cli *cli, const struct path *path)
{
	const struct brush *brush = &path->brush;
	struct vgactl_paint paint;

	if (!brush->geometric && brush_is_solid(brush))
		cli_check(cli, draw_path(cli->screen, path, brush->color.solid));
	else if (!brush->geometric)
		brush_stencil(cli, brush, path_bounds(path), draw_path, path);
	else if (path->fill && brush->has_width)
		brush_stencil(cli, brush, path_bounds(path), paint_both, path);
	else if (brush_paint(cli, brush, &paint))
		cli_check(cli, path->fill ? paint_inside(cli->screen, path, &paint) :
					    paint_outline(cli->screen, path, &paint));
}

static void run_path(struct cli *cli, bool closed)
{
	struct path *path = read_path(cli, closed);

	if (path && cli_screen(cli))
		show_path(cli, path);
	free(path);
}

static void run_open(struct cli *cli)
{
	run_path(cli, false);
}

static void run_closed(struct cli *cli)
{
	run_path(cli, true);
}

static const struct cli_option line_options[] = {
	{ "--omit-last", NULL, "leave out the pixel at X2,Y2" },
	SHAPE_OPTIONS,
	{ 0 },
};

static struct cli_command line_command = {
	.name = "line",
	.usage = "X1 Y1 X2 Y2 COLOR [--omit-last] [OPTION...]",
	.summary = "Draw a line",
	.help = "Both ends are drawn. They may be off the screen, from -32768 to 32767.\n",
	.examples = "line 0 0 799 479 yellow\nline -100 240 900 240 0x00ff80\n"
		    "line 40 40 300.5 90 white --smooth --width 6 --cap round\n",
	.options = line_options,
	.min_args = 5,
	.max_args = 5,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_open,
};
CLI_COMMAND(line_command);

static const struct cli_option polyline_options[] = {
	SHAPE_OPTIONS,
	{ 0 },
};

static struct cli_command polyline_command = {
	.name = "polyline",
	.usage = "X1 Y1 X2 Y2 ... COLOR [OPTION...]",
	.summary = "Draw lines from each point to the next",
	.help = "Wide lines have round joins.\n",
	.examples = "polyline 0 100 50 20 100 180 150 100 lime\n",
	.options = polyline_options,
	.min_args = 5,
	.max_args = CLI_MANY,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_open,
};
CLI_COMMAND(polyline_command);

static const struct cli_option closed_options[] = {
	{ "--fill", NULL, "draw the inside too" },
	SHAPE_OPTIONS,
	{ 0 },
};

static struct cli_command triangle_command = {
	.name = "triangle",
	.usage = "X1 Y1 X2 Y2 X3 Y3 COLOR [--fill] [OPTION...]",
	.summary = "Draw a triangle",
	.help = "Its outline is the lines from corner 1 to 2, 2 to 3 and 3 to 1. --fill adds each\n"
		"pixel whose centre is inside.\n",
	.examples = "triangle 400 40 700 440 100 440 teal --fill\n",
	.options = closed_options,
	.min_args = 7,
	.max_args = 7,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_closed,
};
CLI_COMMAND(triangle_command);

static struct cli_command polygon_command = {
	.name = "polygon",
	.usage = "X1 Y1 X2 Y2 X3 Y3 ... COLOR [--fill] [OPTION...]",
	.summary = "Draw a polygon",
	.help = "The last point is joined to the first. The outline may cross itself, and all that\n"
		"it winds round is inside.\n",
	.examples = "polygon 100 10 160 190 10 80 190 80 40 190 gold --fill --smooth\n",
	.options = closed_options,
	.min_args = 7,
	.max_args = CLI_MANY,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_closed,
};
CLI_COMMAND(polygon_command);
