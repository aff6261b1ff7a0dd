// SPDX-License-Identifier: MIT
#include <sys/param.h>

#include "brush.h"

struct text {
	int x, y;
	const char *string;
	struct vgactl_font *font;
	int scale;
};

static int draw_glyphs(struct vgactl_surface *surface, const void *shape, vgactl_color color)
{
	const struct text *text = shape;

	return vgactl_draw_text(surface, text->x, text->y, text->string, color, VGACTL_NONE,
				text->font, text->scale);
}

static int draw_cells(struct vgactl_surface *surface, const void *shape, vgactl_color color)
{
	const struct text *text = shape;

	return vgactl_draw_text(surface, text->x, text->y, text->string, color, color, text->font,
				text->scale);
}

/* Where on the screen it can be, with room for glyphs that overhang. False if nowhere. */
static bool find_bounds(struct cli *cli, const struct text *text, struct vgactl_rect *bounds)
{
	int margin = vgactl_font_height(text->font) * text->scale, width, height;

	if (!cli_check(cli,
		       vgactl_measure_text(text->string, text->font, text->scale, &width, &height)))
		return false;
	*bounds = (struct vgactl_rect){ text->x - margin, text->y - margin,
					MIN(width, UINT16_MAX) + 2 * margin,
					MIN(height, UINT16_MAX) + 2 * margin };
	return rect_intersect(bounds, screen_bounds(cli));
}

/* The glyphs go over their background on a layer, and that is blended with the screen as one. */
static void blend_with_background(struct cli *cli, const struct brush *brush,
				  struct cli_color behind, const struct text *text,
				  struct vgactl_rect bounds)
{
	const struct vgactl_rect on_layer = { 0, 0, bounds.width, bounds.height };
	struct vgactl_paint back = VGACTL_PAINT(0), front = back, whole;
	struct text moved = *text;

	if (!brush_paint(cli, brush, &whole) || !brush_argb(cli, behind, &back.color))
		return;
	front.color = whole.color;
	moved.x -= bounds.x;
	moved.y -= bounds.y;
	whole.color = 0xffffffff;
	whole.place = (struct vgactl_place){ .x = bounds.x, .y = bounds.y };
	whole.image =
		vgactl_surface_new(cli->vga, bounds.width, bounds.height, VGACTL_FORMAT_ARGB8888);

	if (cli_check_pointer(cli, whole.image) &&
	    stencil_paint(cli, whole.image, &back, on_layer, draw_cells, &moved) &&
	    stencil_paint(cli, whole.image, &front, on_layer, draw_glyphs, &moved) &&
	    stencil_paint(cli, cli->screen, &whole, bounds, draw_cells, text))
		cli_check(cli, vgactl_finish(cli->vga));
	vgactl_surface_free(whole.image);
}

static void draw_text(struct cli *cli, const struct brush *brush, struct cli_color behind,
		      const struct text *text)
{
	struct vgactl_rect bounds;

	if (brush_is_solid(brush) && behind.alpha == 255) {
		cli_check(cli, vgactl_draw_text(cli->screen, text->x, text->y, text->string,
						brush->color.solid, behind.solid, text->font,
						text->scale));
		return;
	}
	if (!find_bounds(cli, text, &bounds))
		return;
	if (behind.solid == VGACTL_NONE)
		brush_stencil(cli, brush, bounds, draw_glyphs, text);
	else
		blend_with_background(cli, brush, behind, text, bounds);
}

static enum cli_effect text_effect(const struct cli *cli)
{
	return cli_option(cli, "--font") ? CLI_DRAWS_FILE : CLI_DRAWS;
}

/* 0 leaves the font at its own size. */
static float read_size(struct cli *cli)
{
	const char *size = cli_option(cli, "--size");

	if (size && !cli_option(cli, "--font"))
		cli_usage_error(cli, "--size needs --font; --scale enlarges the built-in font");
	return size ? cli_real(cli, size, "--size", 1, VGACTL_FONT_MAX_SIZE) : 0;
}

static void run_text(struct cli *cli)
{
	const char *path = cli_option(cli, "--font"), *behind = cli_option(cli, "--bg");
	int x = cli_coordinate(cli, 0, "X"), y = cli_coordinate(cli, 1, "Y");
	struct brush brush = brush_read(cli, cli->argv[3]);
	struct cli_color background = behind ? cli_color(cli, behind) :
					       (struct cli_color){ VGACTL_NONE, 255 };
	int scale = cli_int(cli, cli_option(cli, "--scale") ?: "1", "--scale", 1,
			    VGACTL_TEXT_MAX_SCALE);
	float size = read_size(cli);
	struct text text = { x, y, cli->argv[2], NULL, scale };

	if (!cli_screen(cli))
		return;
	if (path) {
		text.font = vgactl_font_load_sized(path, size);
		if (!cli_check_pointer(cli, text.font))
			return;
	}
	draw_text(cli, &brush, background, &text);
	vgactl_font_free(text.font);
}

static const struct cli_option text_options[] = {
	{ "--bg", "COLOR", "fill each character's cell" },
	{ "--font", "FILE", "TrueType, OpenType, BDF, PCF or PSF; the built-in font is 8x16" },
	{ "--size", "PIXELS", "the em of an outline font; 16 if not given" },
	{ "--scale", "N", "enlarge it, from 1 to 32" },
	BLEND_OPTIONS,
	{ 0 },
};

static struct cli_command text_command = {
	.name = "text",
	.usage = "X Y STRING COLOR [--bg COLOR] [--font FILE [--size PIXELS]] [OPTION...]",
	.summary = "Draw text",
	.help = "X,Y is its top left. STRING is UTF-8, and may hold newlines and tabs. What the\n"
		"font lacks shows as a stand-in. Put -- before a STRING that looks like an option.\n",
	.examples =
		"text 10 10 'Hello, world' white\ntext 40 200 '21 °C' yellow --bg navy --scale 4\n"
		"text 40 300 Pressure white --font DejaVuSans.ttf --size 32\n",
	.options = text_options,
	.min_args = 4,
	.max_args = 4,
	.effect = text_effect,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_text,
};
CLI_COMMAND(text_command);
