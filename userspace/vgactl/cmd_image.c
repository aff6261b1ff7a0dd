// SPDX-License-Identifier: MIT
#include <errno.h>
#include <math.h>
#include <string.h>

#include "picture.h"

#define MAX_SIZE 16384

enum fit {
	FIT_CONTAIN,
	FIT_COVER
};

/* What the options ask for. */
struct request {
	struct brush brush;
	int at[2];
	int size[2]; /* 0 for the image's own */
	enum fit fit;
	double degrees;
	bool nearest, dither;
	bool palette, indexes; /* the image gives the screen its palette, or takes the screen's */
};

static struct request read_request(struct cli *cli)
{
	static const char *const fits[] = { "contain", "cover", NULL };
	static const char *const filters[] = { "linear", "nearest", NULL };
	const char *size = cli_option(cli, "--size");
	struct request request = {
		.brush = brush_read(cli, NULL),
		.fit = cli_choice(cli, "--fit", fits, "contain or cover"),
		.degrees = cli_real(cli, cli_option(cli, "--rotate") ?: "0", "--rotate",
				    -MAX_DEGREES, MAX_DEGREES),
		.nearest = cli_choice(cli, "--filter", filters, "nearest or linear"),
		.dither = cli_option(cli, "--dither"),
		.palette = cli_option(cli, "--palette"),
		.indexes = cli_option(cli, "--indexes"),
	};

	cli_numbers(cli, cli_option(cli, "--at") ?: "0,0", "X,Y", INT16_MIN, INT16_MAX, request.at);
	if (size)
		cli_numbers(cli, size, "WxH", 1, MAX_SIZE, request.size);
	if (size && cli_option(cli, "--fit"))
		cli_usage_error(cli, "give --size or --fit, not both");
	if (request.palette && request.indexes)
		cli_usage_error(cli, "give --palette or --indexes, not both");
	return request;
}

/* Reads the file, and of a JPEG no more detail than can show. */
static struct vgactl_image *load_image(struct cli *cli, const struct request *request)
{
	struct vgactl_rect screen = screen_bounds(cli);
	double cosine = fabs(cos(request->degrees * M_PI / 180));
	double sine = fabs(sin(request->degrees * M_PI / 180));
	const char *path = cli->argv[0];

	if (!cli_option(cli, "--fit"))
		return vgactl_image_load_sized(path, request->size[0], request->size[1],
					       VGACTL_IMAGE_COVER);
	/* It must cover the turned screen's bounds, or no side may be too long for the screen. */
	if (request->fit == FIT_COVER)
		return vgactl_image_load_sized(path,
					       lround(screen.width * cosine + screen.height * sine),
					       lround(screen.width * sine + screen.height * cosine),
					       VGACTL_IMAGE_COVER);
	return vgactl_image_load_sized(path,
				       lround(fmin(screen.width / cosine, screen.height / sine)),
				       lround(fmin(screen.width / sine, screen.height / cosine)),
				       0);
}

static struct vgactl_rect find_place(struct cli *cli, const struct request *request, int width,
				     int height)
{
	struct vgactl_rect place = { request->at[0], request->at[1], request->size[0] ?: width,
				     request->size[1] ?: height };
	struct vgactl_rect screen = screen_bounds(cli);
	double cosine = fabs(cos(request->degrees * M_PI / 180));
	double sine = fabs(sin(request->degrees * M_PI / 180));
	/* Either the turned image lies in the screen, or the screen lies in the turned image. */
	double scale = request->fit == FIT_COVER ?
			       fmax((screen.width * cosine + screen.height * sine) / width,
				    (screen.width * sine + screen.height * cosine) / height) :
			       fmin(screen.width / (width * cosine + height * sine),
				    screen.height / (width * sine + height * cosine));

	if (!cli_option(cli, "--fit"))
		return place;
	place.width = fmax(round(width * scale), 1);
	place.height = fmax(round(height * scale), 1);
	if (!cli_option(cli, "--at")) {
		place.x = (screen.width - place.width) / 2;
		place.y = (screen.height - place.height) / 2;
	}
	return place;
}

static bool has_own_size(const struct picture *picture)
{
	return picture->place.width == picture->width && picture->place.height == picture->height;
}

static bool is_simply_over(const struct vgactl_paint *paint)
{
	return paint->opacity == 1 && paint->blend == VGACTL_BLEND_OVER &&
	       !(paint->flags & VGACTL_PAINT_DITHER);
}

/* Whether the screen's palette starts with the image's. */
static bool shares_palette(struct cli *cli, const struct vgactl_image *image)
{
	uint32_t own[VGACTL_PALETTE_SIZE], colors[VGACTL_PALETTE_SIZE];
	int count = vgactl_image_get_palette(image, own);

	return !vgactl_get_palette(cli->vga, 0, count, colors) &&
	       !memcmp(own, colors, count * sizeof(*own));
}

static void draw_image(struct cli *cli, const struct request *request, struct vgactl_image *image)
{
	int width = vgactl_image_width(image), height = vgactl_image_height(image), ret;
	struct picture picture = {
		.pixels = vgactl_image_pixels(image),
		.width = width,
		.height = height,
		.pitch = width,
		.place = find_place(cli, request, width, height),
		.degrees = request->degrees,
	};
	bool indexed = vgactl_image_indexes(image) &&
		       vgactl_surface_format(cli->screen) == VGACTL_FORMAT_C8;
	bool nearest = request->nearest, dither = request->dither, plain;
	struct vgactl_paint paint;

	if (!brush_paint(cli, &request->brush, &paint))
		return;
	if (indexed && (request->palette || request->indexes) && !cli_option(cli, "--filter"))
		nearest = true;
	if (indexed && picture_is_on_grid(&picture) && (nearest || has_own_size(&picture)) &&
	    is_simply_over(&paint) && (!dither || shares_palette(cli, image))) {
		cli_check(cli, picture_draw_indexed(cli, &picture, image));
		return;
	}
	paint.flags |= (nearest ? VGACTL_PAINT_NEAREST : 0) |
		       (dither ? VGACTL_PAINT_DITHER | VGACTL_PAINT_DIFFUSE : 0);
	plain = has_own_size(&picture) && !picture.degrees && is_simply_over(&paint);

	/* The CPU draws a plain image without pixman, and without video memory. */
	if (!plain || cli_core_paints(cli)) {
		picture_shrink(&picture, nearest);
		ret = picture_paint(cli, &picture, paint);
		if (!ret || !plain || errno != ENOMEM) {
			cli_check(cli, ret);
			return;
		}
	}
	cli_check(cli, vgactl_draw_image(cli->screen, picture.place.x, picture.place.y, image));
}

/* Gives the image's palette to the screen or the screen's to the image, and then draws it. */
static void draw_with_palette(struct cli *cli, const struct request *request,
			      struct vgactl_image *image)
{
	struct cli_palettes old;

	if (!cli_share_palette(cli, cli->argv[0], image, &old))
		return;
	draw_image(cli, request, image);
	if (request->palette && !cli->status)
		cli_keep_palette(cli, old.own, old.own_count);
	cli_undo_palette(cli, &old);
}

static void run_image(struct cli *cli)
{
	struct request request = read_request(cli);
	struct vgactl_image *image;

	/* A script has discarded this line's palette. What it drew is still there. */
	if (cli->input) {
		cli_set_palette(cli, cli->argv[0], cli->input->colors, cli->input->count);
		return;
	}
	if (!cli_screen(cli))
		return;
	image = load_image(cli, &request);
	if (!cli_check_pointer(cli, image))
		return;
	if (request.palette || request.indexes)
		draw_with_palette(cli, &request, image);
	else
		draw_image(cli, &request, image);
	vgactl_image_free(image);
}

static enum cli_effect image_effect(const struct cli *cli)
{
	return cli_option(cli, "--palette") ? CLI_COMMITS : CLI_DRAWS_FILE;
}

static const struct cli_option image_options[] = {
	{ "--at", "X,Y",
	  "where its top left goes before it is turned; if not given\n"
	  "0,0, or centred with --fit" },
	{ "--size", "WxH", "stretch it to this size, of at most 16384 a side" },
	{ "--fit", "contain|cover",
	  "keep its shape, and show all of it or fill the screen,\n"
	  "once it is turned" },
	{ "--rotate", "DEGREES", "turn it clockwise about its centre" },
	{ "--filter", "NAME", "nearest keeps pixels sharp; linear, the default, mixes them" },
	{ "--dither", NULL, "hide the steps between the colours of a 16- or 8-bit screen" },
	{ "--palette", NULL, "first load an indexed image's own palette, from entry 0 up" },
	{ "--indexes", NULL, "colour an indexed image from the screen's palette as it is" },
	BLEND_OPTIONS,
	{ 0 },
};

static struct cli_command image_command = {
	.name = "image",
	.usage = "FILE [--at X,Y] [--size WxH | --fit contain|cover] [OPTION...]",
	.summary = "Draw a PNG, JPEG, GIF or BMP image",
	.help = "What is under a transparent part shows through. A photograph is turned upright\n"
		"by its orientation tag, and an animated GIF shows its first frame. With --fit\n"
		"or --size, a JPEG is decoded reduced, so it may be far larger than the screen.\n"
		"\n"
		"On an 8-bit screen, a pixel of an indexed image keeps its index if the palette\n"
		"has its colour there, as it does after --palette or with --indexes. Those two\n"
		"make nearest the default filter on that screen. Any other colour, and any that\n"
		"is mixed or turned off the grid, goes to the nearest palette entry.\n",
	.examples = "image logo.png --at 40,40\nimage photo.jpg --fit cover --dither\n"
		    "image title.gif --palette --fit contain\n"
		    "image logo.png --at 40,40 --size 128x128 --rotate 30 --opacity 0.8\n",
	.options = image_options,
	.min_args = 1,
	.max_args = 1,
	.effect = image_effect,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_image,
};
CLI_COMMAND(image_command);

static void run_screenshot(struct cli *cli)
{
	struct vgactl_image *image;

	if (!cli_screen(cli))
		return;
	image = vgactl_capture(cli->vga);
	if (cli_check_pointer(cli, image))
		cli_check(cli, vgactl_image_save_png(image, cli->argv[0]));
	vgactl_image_free(image);
}

static struct cli_command screenshot_command = {
	.name = "screenshot",
	.usage = "FILE.png",
	.summary = "Save the screen and its sprites",
	.help = "The CPU composes the visible fbdev page and the shared sprites. A compositor's\n"
		"picture, other programs' private sprites and sprites that the driver is hiding\n"
		"are not in it. It is upright and has the screen's size, whatever the monitor is\n"
		"sent. If saving fails, an old file stays as it was.\n",
	.examples = "screenshot screen.png\n",
	.min_args = 1,
	.max_args = 1,
	.effect = cli_commits,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_screenshot,
};
CLI_COMMAND(screenshot_command);
