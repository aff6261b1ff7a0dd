// SPDX-License-Identifier: MIT
#include <errno.h>
#include <math.h>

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
	bool nearest;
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
	};

	cli_numbers(cli, cli_option(cli, "--at") ?: "0,0", "X,Y", INT16_MIN, INT16_MAX, request.at);
	if (size)
		cli_numbers(cli, size, "WxH", 1, MAX_SIZE, request.size);
	if (size && cli_option(cli, "--fit"))
		cli_usage_error(cli, "give --size or --fit, not both");
	return request;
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

/* Whether vgactl_draw_image() would give the same pixels. */
static bool is_plain(const struct picture *picture, const struct vgactl_paint *paint)
{
	return picture->place.width == picture->width && picture->place.height == picture->height &&
	       !picture->degrees && paint->opacity == 1 && paint->blend == VGACTL_BLEND_OVER &&
	       !(paint->flags & VGACTL_PAINT_DITHER);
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
	struct vgactl_paint paint;
	bool plain;

	if (!brush_paint(cli, &request->brush, &paint))
		return;
	paint.flags |= (request->nearest ? VGACTL_PAINT_NEAREST : 0) |
		       (cli_option(cli, "--dither") ? VGACTL_PAINT_DITHER : 0);
	plain = is_plain(&picture, &paint);

	/* The CPU draws a plain image without pixman, and without video memory. */
	if (!plain || cli_core_paints(cli)) {
		picture_shrink(&picture, request->nearest);
		ret = picture_paint(cli, &picture, paint);
		if (!ret || !plain || errno != ENOMEM) {
			cli_check(cli, ret);
			return;
		}
	}
	cli_check(cli, vgactl_draw_image(cli->screen, picture.place.x, picture.place.y, image));
}

static void run_image(struct cli *cli)
{
	struct request request = read_request(cli);
	struct vgactl_image *image;

	if (!cli_screen(cli))
		return;
	image = vgactl_image_load(cli->argv[0]);
	if (cli_check_pointer(cli, image))
		draw_image(cli, &request, image);
	vgactl_image_free(image);
}

static const struct cli_option image_options[] = {
	{ "--at", "X,Y", "where its top left goes; if not given 0,0, or centred with --fit" },
	{ "--size", "WxH", "stretch it to this size" },
	{ "--fit", "contain|cover", "keep its shape, and show all of it or fill the screen" },
	{ "--rotate", "DEGREES", "turn it clockwise about its centre" },
	{ "--filter", "NAME", "nearest keeps pixels sharp; linear, the default, mixes them" },
	{ "--dither", NULL, "hide the steps between the colours of a 16-bit screen" },
	BLEND_OPTIONS,
	{ 0 },
};

static struct cli_command image_command = {
	.name = "image",
	.usage = "FILE [--at X,Y] [--size WxH | --fit contain|cover] [OPTION...]",
	.summary = "Draw a PNG or JPEG image",
	.help = "What is under a transparent part shows through. On an 8-bit screen, each colour\n"
		"goes to the nearest palette entry.\n",
	.examples = "image logo.png --at 40,40\nimage photo.jpg --fit cover --dither\n"
		    "image logo.png --at 40,40 --size 128x128 --rotate 30 --opacity 0.8\n",
	.options = image_options,
	.min_args = 1,
	.max_args = 1,
	.effect = cli_draws_file,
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
		"are not in it. If saving fails, an old file stays as it was.\n",
	.examples = "screenshot screen.png\n",
	.min_args = 1,
	.max_args = 1,
	.effect = cli_commits,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_screenshot,
};
CLI_COMMAND(screenshot_command);
