// SPDX-License-Identifier: MIT
#include "cli.h"

static void list_palette(struct cli *cli)
{
	uint32_t colors[VGACTL_PALETTE_SIZE];
	int64_t count;

	if (!cli_device(cli))
		return;
	count = vgactl_get(cli->vga, VGACTL_COLORS);
	if (!cli_check(cli, count) ||
	    !cli_check(cli, vgactl_get_palette(cli->vga, 0, count, colors)))
		return;
	for (int index = 0; index < count; index++)
		printf("%d 0x%06x\n", index, colors[index]);
}

static void set_entry(struct cli *cli)
{
	int index = cli_int(cli, cli->argv[0], "INDEX", 0, VGACTL_PALETTE_SIZE - 1);
	vgactl_color color = cli_opaque_color(cli, cli->argv[1], "a palette entry");

	if (cli_device(cli))
		cli_check(cli, vgactl_set_palette(cli->vga, index, 1, &color));
}

void cli_set_palette(struct cli *cli, const char *path, const uint32_t *colors, int count)
{
	int64_t room = vgactl_get(cli->vga, VGACTL_COLORS);

	if (cli_check(cli, room) && count > room)
		cli_error(cli, "%s: %d colours, but this controller has only %d", path, count,
			  (int)room);
	if (!cli->status)
		cli_check(cli, vgactl_set_palette(cli->vga, 0, count, colors));
}

bool cli_share_palette(struct cli *cli, const char *path, struct vgactl_image *image,
		       struct cli_palettes *old)
{
	old->own_count = vgactl_image_get_palette(image, old->own);
	old->device_count = vgactl_get(cli->vga, VGACTL_COLORS);
	if (!cli_check(cli, old->device_count) ||
	    !cli_check(cli, vgactl_get_palette(cli->vga, 0, old->device_count, old->device)))
		return false;
	if (!old->own_count)
		cli_error(cli,
			  "%s has no palette: give an image one with ImageMagick: "
			  "convert FILE -colors %d png8:out.png",
			  path, old->device_count);
	else if (cli_option(cli, "--palette"))
		cli_set_palette(cli, path, old->own, old->own_count);
	else
		cli_check(cli, vgactl_image_set_palette(image, old->device, old->device_count));
	return !cli->status;
}

void cli_undo_palette(struct cli *cli, const struct cli_palettes *old)
{
	if (cli->status && cli_option(cli, "--palette"))
		vgactl_set_palette(cli->vga, 0, old->own_count, old->device);
}

static void load_palette(struct cli *cli, const char *path)
{
	const struct cli_input *input = cli_device(cli) ? cli_read_palette(cli, path) : NULL;

	if (input)
		cli_set_palette(cli, path, input->colors, input->count);
}

static enum cli_effect palette_effect(const struct cli *cli)
{
	return cli->argc || cli_option(cli, "--load") ? CLI_CHANGES_PALETTE : CLI_ACTS;
}

static void run_palette(struct cli *cli)
{
	const char *path = cli_option(cli, "--load");

	if (path && cli->argc)
		cli_usage_error(cli, "give INDEX COLOR or --load, not both");
	else if (path)
		load_palette(cli, path);
	else if (cli->argc == 2)
		set_entry(cli);
	else if (cli->argc)
		cli_usage_error(cli, "COLOR is missing%s", cli_color_hint(cli));
	else
		list_palette(cli);
}

static const struct cli_option palette_options[] = {
	{ "--load", "FILE", "set entries from 0 up, and leave the rest" },
	{ 0 },
};

static struct cli_command palette_command = {
	.name = "palette",
	.usage = "[INDEX COLOR | --load FILE]",
	.summary = "List or change the palette",
	.help = "It colours an 8-bit screen and c8 sprites, and gives an index its colour at any\n"
		"depth. On an 8-bit screen the console, while it is on, keeps 0-15 for itself.\n"
		"\n"
		"FILE is a GIMP .gpl, a JASC or RIFF .pal, an Adobe .act, a list with one hex\n"
		"colour a line, or an image. An indexed image gives its own palette, and any\n"
		"other its swatches or its colours, in reading order.\n",
	.examples = "palette\npalette 16 0xff8000\npalette --load sunset.gpl\n"
		    "palette --load title.png\n",
	.options = palette_options,
	.max_args = 2,
	.effect = palette_effect,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_palette,
};
CLI_COMMAND(palette_command);
