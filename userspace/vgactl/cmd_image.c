// SPDX-License-Identifier: MIT
#include "cli.h"

static void run_image(struct cli *cli)
{
	struct vgactl_image *image;
	int at[2];

	cli_numbers(cli, cli_option(cli, "--at") ?: "0,0", "X,Y", INT16_MIN, INT16_MAX, at);
	if (!cli_screen(cli))
		return;
	image = vgactl_image_load(cli->argv[0]);
	if (cli_check_pointer(cli, image))
		cli_check(cli, vgactl_draw_image(cli->screen, at[0], at[1], image));
	vgactl_image_free(image);
}

static const struct cli_option image_options[] = {
	{ "--at", "X,Y", "where its top left goes; 0,0 if not given" },
	{ 0 },
};

static struct cli_command image_command = {
	.name = "image",
	.usage = "FILE [--at X,Y]",
	.summary = "Draw a PNG or JPEG image",
	.help = "What is under a transparent part shows through. On an 8-bit screen, each colour\n"
		"goes to the nearest palette entry.\n",
	.examples = "image logo.png --at 40,40\n",
	.options = image_options,
	.min_args = 1,
	.max_args = 1,
	.effect = cli_draws_file,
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
	.run = run_screenshot,
};
CLI_COMMAND(screenshot_command);
