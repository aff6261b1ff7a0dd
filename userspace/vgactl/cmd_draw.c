// SPDX-License-Identifier: MIT
/* The drawing commands that have no outline: clear, pixel, flood and copy. */
#include "brush.h"

static const struct cli_option blend_options[] = {
	BLEND_OPTIONS,
	{ 0 },
};

static void run_clear(struct cli *cli)
{
	struct brush brush = brush_read(cli, cli->argv[0]);

	if (!cli_screen(cli))
		return;
	if (brush_is_solid(&brush))
		cli_check(cli, vgactl_clear(cli->screen, brush.color.solid));
	else
		brush_fill(cli, &brush, screen_bounds(cli));
}

static struct cli_command clear_command = {
	.name = "clear",
	.usage = "COLOR [OPTION...]",
	.summary = "Fill the screen",
	.help = "Sprites stay: 'vgactl sprite free all' removes those.\n",
	.examples = "clear black\nclear 0x203040\nclear black --opacity 0.5\n",
	.options = blend_options,
	.min_args = 1,
	.max_args = 1,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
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

static void set_pixel(struct cli *cli, int x, int y)
{
	struct brush brush = brush_read(cli, cli->argv[2]);

	if (!cli_screen(cli))
		return;
	if (brush_is_solid(&brush))
		cli_check(cli, vgactl_draw_pixel(cli->screen, x, y, brush.color.solid));
	else
		brush_fill(cli, &brush, (struct vgactl_rect){ x, y, 1, 1 });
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
	} else if (get && (cli_option(cli, "--opacity") || cli_option(cli, "--blend"))) {
		cli_usage_error(cli, "--get draws nothing, so it takes no --opacity or --blend");
	} else if (get) {
		print_pixel(cli, x, y);
	} else if (cli->argc == 2) {
		cli_usage_error(cli, "COLOR or --get is missing%s", cli_color_hint(cli));
	} else {
		set_pixel(cli, x, y);
	}
}

static const struct cli_option pixel_options[] = {
	{ "--get", NULL, "print its colour: 0xrrggbb, or on an 8-bit screen the index" },
	BLEND_OPTIONS,
	{ 0 },
};

static struct cli_command pixel_command = {
	.name = "pixel",
	.usage = "X Y COLOR|--get [OPTION...]",
	.summary = "Set or read one pixel",
	.examples = "pixel 10 20 red\npixel 10 20 --get\n",
	.options = pixel_options,
	.min_args = 2,
	.max_args = 3,
	.effect = pixel_effect,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_pixel,
};
CLI_COMMAND(pixel_command);

struct seed {
	struct vgactl_surface *screen;
	int x, y;
};

static int draw_flood(struct vgactl_surface *surface, const void *shape, vgactl_color color)
{
	const struct seed *seed = shape;

	return vgactl_flood_onto(surface, seed->screen, seed->x, seed->y, color);
}

static void run_flood(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	struct brush brush = brush_read(cli, cli->argv[2]);
	const struct seed seed = { cli_screen(cli), x, y };

	if (seed.screen)
		brush_draw(cli, &brush, screen_bounds(cli), draw_flood, &seed);
}

static struct cli_command flood_command = {
	.name = "flood",
	.usage = "X Y COLOR [OPTION...]",
	.summary = "Fill the area of one colour around a point",
	.help = "It spreads left, right, up and down, so any closed outline holds it.\n",
	.examples = "flood 400 240 orange\n",
	.options = blend_options,
	.min_args = 3,
	.max_args = 3,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_flood,
};
CLI_COMMAND(flood_command);

/* A paint cannot read the surface that it changes, so the pixels are set aside first. */
static void blend_copy(struct cli *cli, const struct brush *brush, struct vgactl_rect from, int dx,
		       int dy)
{
	struct vgactl_rect screen = screen_bounds(cli);
	struct vgactl_paint paint;

	if (!rect_intersect(&from, screen) ||
	    !rect_intersect(&from, (struct vgactl_rect){ -dx, -dy, screen.width, screen.height }) ||
	    !brush_paint(cli, brush, &paint))
		return;
	paint.place = (struct vgactl_place){ .x = from.x + dx, .y = from.y + dy };
	paint.image = vgactl_surface_new(cli->vga, from.width, from.height,
					 vgactl_surface_format(cli->screen));
	if (cli_check_pointer(cli, paint.image) &&
	    cli_check(cli, vgactl_copy(paint.image, 0, 0, cli->screen, from.x, from.y, from.width,
				       from.height, 0)) &&
	    cli_check(cli, vgactl_paint_image(cli->screen, &paint)))
		cli_check(cli, vgactl_finish(cli->vga));
	vgactl_surface_free(paint.image);
}

static void run_copy(struct cli *cli)
{
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	int width = cli_size(cli, 2, "W"), height = cli_size(cli, 3, "H");
	int to_x = cli_coordinate(cli, 4, "TO_X"), to_y = cli_coordinate(cli, 5, "TO_Y");
	struct brush brush = brush_read(cli, NULL);
	struct vgactl_surface *screen = cli_screen(cli);

	if (!screen)
		return;
	if (brush_is_solid(&brush))
		cli_check(cli, vgactl_copy(screen, to_x, to_y, screen, x, y, width, height, 0));
	else
		blend_copy(cli, &brush, (struct vgactl_rect){ x, y, width, height }, to_x - x,
			   to_y - y);
}

static struct cli_command copy_command = {
	.name = "copy",
	.usage = "X Y W H TO_X TO_Y [OPTION...]",
	.summary = "Copy a rectangle of the screen",
	.help = "The two places may overlap. What is off the screen at either is left out.\n",
	.examples = "copy 0 16 800 464 0 0\n",
	.options = blend_options,
	.min_args = 6,
	.max_args = 6,
	.effect = cli_draws,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_copy,
};
CLI_COMMAND(copy_command);
