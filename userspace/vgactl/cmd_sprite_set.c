// SPDX-License-Identifier: MIT
/*
 * `sprite load` and `sprite set`. Both work out the whole new state and check it before the
 * first change, so that a script's failed line leaves nothing half done.
 */
#include "cmd_sprite.h"

const char *const sprite_flip_names[4] = { "none", "x", "y", "xy" };

/* What the options ask for. Each starts as what `none` means. */
struct attributes {
	int at[2];
	struct sprite_source source;
	vgactl_color key;
	int scale;
	unsigned int flip;
	int repeat[2];
	struct vgactl_rect clip;
	bool clipped;
	enum vgactl_format format;
	struct sprite_effects effects;
};

static unsigned int parse_flip(struct cli *cli, const char *text)
{
	for (unsigned int flip = 0; flip < ARRAY_SIZE(sprite_flip_names); flip++)
		if (cli_is(text, sprite_flip_names[flip]))
			return flip;
	if (!cli_is(text, "yx"))
		cli_usage_error(cli, "--flip: '%s' is not x, y, xy or none", text);
	return VGACTL_FLIP_X | VGACTL_FLIP_Y;
}

static enum vgactl_format parse_format(struct cli *cli, const char *text)
{
	for (enum vgactl_format format = 0; format <= VGACTL_FORMAT_ARGB8888; format++)
		if (cli_is(text, vgactl_format_name(format)))
			return format;
	cli_usage_error(cli, "--format: '%s' is not c8, rgb565, xrgb8888 or argb8888", text);
	return VGACTL_FORMAT_AUTO;
}

static void parse_attributes(struct cli *cli, struct attributes *new)
{
	const char *key = sprite_value(cli, "--key");

	*new = (struct attributes){ .key = key ? cli_opaque_color(cli, key, "a key") :
						 VGACTL_NONE };
	cli_numbers(cli, sprite_value(cli, "--at") ?: "0,0", "X,Y", INT32_MIN, INT32_MAX, new->at);
	cli_numbers(cli, sprite_value(cli, "--repeat") ?: "1x1", "COLSxROWS", 1, VGACTL_MAX_REPEAT,
		    new->repeat);
	new->scale =
		cli_int(cli, sprite_value(cli, "--scale") ?: "1", "--scale", 1, VGACTL_MAX_SCALE);
	new->flip = parse_flip(cli, sprite_value(cli, "--flip") ?: "none");
	new->format = parse_format(cli, sprite_value(cli, "--format") ?: "auto");
	sprite_source_parse(cli, &new->source);
	new->clipped = sprite_value(cli, "--clip");
	if (new->clipped)
		new->clip = sprite_parse_rect(cli, "--clip", 0);
	sprite_effects_parse(cli, &new->effects);
}

static int apply_clip(struct vgactl *vga, int slot, const struct attributes *new)
{
	const struct vgactl_rect *clip = &new->clip;

	if (!new->clipped)
		return vgactl_sprite_reset_clip(vga, slot);
	return vgactl_sprite_set_clip(vga, slot, clip->x, clip->y, clip->width, clip->height);
}

/* Applies the attributes that have nothing to do with the image: those given, or @all. */
static void apply_placement(struct cli *cli, int slot, const struct attributes *new, bool all)
{
	struct vgactl *vga = cli->vga;

	if (all || cli_option(cli, "--at"))
		cli_check(cli, vgactl_sprite_move(vga, slot, new->at[0], new->at[1]));
	if (all || cli_option(cli, "--scale"))
		cli_check(cli, vgactl_sprite_set_scale(vga, slot, new->scale));
	if (all || cli_option(cli, "--flip"))
		cli_check(cli, vgactl_sprite_set_flip(vga, slot, new->flip));
	if (all || cli_option(cli, "--repeat"))
		cli_check(cli, vgactl_sprite_set_repeat(vga, slot, new->repeat[0], new->repeat[1]));
	if (all || cli_option(cli, "--clip"))
		cli_check(cli, apply_clip(vga, slot, new));
	sprite_effects_apply(cli, slot, &new->effects, all);
}

static bool load(struct cli *cli, int slot, struct attributes *new)
{
	return sprite_source_load(cli, slot, cli->input->sheet, &new->source, new->format,
				  new->key);
}

/* The image gets its own palette back in the end, since other lines may share it. */
static bool load_indexes(struct cli *cli, int slot, struct attributes *new)
{
	struct vgactl_sheet_info info;
	struct cli_palettes old;

	vgactl_sheet_get_info(cli->input->sheet, &info);
	if (!cli_share_palette(cli, cli->argv[1], info.image, &old))
		return false;
	new->format = VGACTL_FORMAT_C8;
	load(cli, slot, new);
	vgactl_image_set_palette(info.image, old.own, old.own_count);
	cli_undo_palette(cli, &old);
	return !cli->status;
}

static void run_load(struct cli *cli)
{
	bool palette = cli_option(cli, "--palette");
	bool indexes = palette || cli_option(cli, "--indexes");
	int slot = sprite_slot(cli);
	struct attributes new;

	parse_attributes(cli, &new);
	if (palette && cli_option(cli, "--indexes"))
		cli_usage_error(cli, "give --palette or --indexes, not both");
	if (indexes && new.format != VGACTL_FORMAT_AUTO &&new.format != VGACTL_FORMAT_C8)
		cli_usage_error(cli, "%s needs the format c8", palette ? "--palette" : "--indexes");
	if (!sprite_device(cli) || !sprite_effects_check(cli, &new.effects) ||
	    !cli_read_sheet(cli, cli->argv[1]) || !(indexes ? load_indexes : load)(cli, slot, &new))
		return;
	cli_check(cli, vgactl_sprite_set_shared(cli->vga, slot, true));
	cli_check(cli, vgactl_sprite_show(cli->vga, slot, true));
	apply_placement(cli, slot, &new, true);
}

static enum cli_effect load_effect(const struct cli *cli)
{
	return cli_option(cli, "--palette") ? CLI_CHANGES_BOTH : CLI_CHANGES_SPRITES;
}

static bool any_option(const struct cli *cli)
{
	for (int i = 0; i < CLI_MAX_OPTIONS; i++)
		if (cli->values[i])
			return true;
	return false;
}

static void run_set(struct cli *cli)
{
	int slot = sprite_slot(cli);
	struct vgactl_sprite_info old;
	struct attributes new;

	parse_attributes(cli, &new);
	if (!any_option(cli))
		cli_usage_error(cli, "nothing to set: see vgactl sprite set --help");
	if (!sprite_device(cli) || !cli_check(cli, vgactl_sprite_get(cli->vga, slot, &old)))
		return;
	if (old.owner == VGACTL_OWNER_OTHER)
		cli_error(cli, "sprite %d is private to another program", slot);
	else if (!old.format)
		cli_error(cli, "sprite %d has no image: load one first", slot);

	if (!sprite_source_check(cli, slot, &new.source, &old) ||
	    !sprite_effects_check(cli, &new.effects))
		return;
	if (cli_option(cli, "--key") &&
	    !cli_check(cli, vgactl_sprite_set_key(cli->vga, slot, new.key)))
		return;
	sprite_source_apply(cli, slot, &new.source, &old);
	apply_placement(cli, slot, &new, false);
}

/* `set` has all of these but the first three. */
static const struct cli_option options[] = {
	{ "--format", "NAME", "c8, rgb565, xrgb8888 or argb8888, even if that loses something" },
	{ "--palette", NULL, "load an indexed image's own palette, and keep its indexes" },
	{ "--indexes", NULL, "keep an indexed image's indexes, whatever the palette is now" },
	{ "--at", "X,Y", "where its top left goes, or its origin" },
	{ "--src", "X,Y,W,H", "show this part of the image; with --grid, divide it" },
	{ "--grid", "WxH", "take the image for a sheet of cells of this size" },
	{ "--margin", "N|X,Y", "the pixels before the first column and row of cells" },
	{ "--spacing", "N|X,Y", "the pixels between cells" },
	{ "--frame", "N|NAME", "show this frame, or cell counted row by row, from 0" },
	{ "--animation", "NAME", "show a frame of this animation" },
	{ "--time", "MS", "which one: that so many milliseconds after its start" },
	{ "--key", "COLOR", "make this colour transparent" },
	{ "--scale", "N", "enlarge it, from 1 to 8 times" },
	{ "--flip", "x|y|xy", "mirror it" },
	{ "--repeat", "COLSxROWS", "show a grid of copies" },
	{ "--clip", "X,Y,W,H", "show only this window, measured from the grid's corner" },
	{ "--opacity", "F", "fade it, from 0 to 1" },
	{ "--tint", "COLOR", "multiply its colours by this one" },
	{ "--blend", "over|add", "'add' adds it to what is behind, as light does" },
	{ "--size", "WxH", "stretch or shrink it to this size, whatever the scale" },
	{ "--palette-offset", "N", "add this to the indexes of a c8 image" },
	{ "--rotate", "DEGREES", "turn it clockwise about its centre, or its origin" },
	{ "--origin", "X,Y|center", "place and turn it by this pixel of the image, or its centre" },
	{ 0 },
};

static struct cli_command load_command = {
	.name = "sprite load",
	.usage = "N FILE [OPTION...]",
	.summary = "Put an image in slot N, and show it",
	.help = "Slot 0 is at the back. The sprite stays until it is freed, and replaces whatever\n"
		"was in the slot. The order is: source, flip, size, repeat, rotate, clip.\n"
		"\n"
		"FILE is an image, an animated GIF, or an atlas: the JSON that Aseprite or\n"
		"TexturePacker writes. The last two have frames of their own, which\n"
		"'vgactl sprite frames' lists. A trimmed or turned frame shows as it was drawn.\n"
		"A plain number is always a frame's number, but one such as 007 is first tried as\n"
		"a name. --time alone plays all the frames in order. Nothing plays by itself.\n"
		"\n"
		"With --grid an image may be over 4096 pixels long. Pixels to the right and below\n"
		"that make no whole cell are left out.\n"
		"\n"
		"--palette and --indexes make a c8 sprite, whose colours are the device's. A key\n"
		"then hides every entry that has its colour.\n",
	.examples =
		"sprite load 0 ship.png --at 100,80 --key magenta\n"
		"sprite load 1 walk.png --grid 32x32 --frame 2 --scale 2\n"
		"sprite load 1 tiles.png --grid 16x16 --margin 1 --spacing 1 --frame 3\n"
		"sprite load 1 atlas.json --frame tree.png\n"
		"sprite load 2 ship.png --origin center --at 320,240 --rotate 30 --opacity 0.8\n",
	.options = options,
	.min_args = 2,
	.max_args = 2,
	.effect = load_effect,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_load,
};
CLI_COMMAND(load_command);

static struct cli_command set_command = {
	.name = "sprite set",
	.usage = "N OPTION...",
	.summary = "Change a sprite's attributes",
	.help = "Those not named stay as they are. The value 'none' undoes one.\n"
		"\n"
		"--src without --grid takes a grid away. The frames of an atlas, of a GIF and of\n"
		"an image over 4096 pixels long can be chosen, but not divided anew.\n",
	.examples = "sprite set 1 --frame 3 --flip x\nsprite set 0 --key none\n"
		    "sprite set 1 --animation walk --time 250\n",
	.options = options + 3,
	.min_args = 1,
	.max_args = 1,
	.effect = cli_changes_sprites,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_set,
};
CLI_COMMAND(set_command);
