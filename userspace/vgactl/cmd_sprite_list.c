// SPDX-License-Identifier: MIT
#include "cmd_sprite.h"

/* As the command line takes it. */
static void print_color(vgactl_color color)
{
	if (color >= VGACTL_INDEX(0))
		printf("%u", color - VGACTL_INDEX(0));
	else
		printf("0x%06x", color);
}

static void print_text(struct vgactl *vga, int slot, const struct vgactl_sprite_info *info,
		       const struct vgactl_sprite_effects *effects)
{
	if (!info->format) {
		printf("%3d %s\n", slot,
		       info->owner == VGACTL_OWNER_SHARED ? "no image" : "private to a program");
		return;
	}
	printf("%3d %s %dx%d %s --at %d,%d", slot, info->visible ? "shown " : "hidden",
	       info->image_width, info->image_height, vgactl_format_name(info->format), info->x,
	       info->y);
	if (vgactl_sprite_has_indexes(vga, slot) > 0)
		fputs(" --indexes", stdout);
	sprite_source_print(vga, slot, info, false);
	if (info->key != VGACTL_NONE) {
		fputs(" --key ", stdout);
		print_color(info->key);
	}
	if (info->scale != 1)
		printf(" --scale %d", info->scale);
	if (info->flip)
		printf(" --flip %s", sprite_flip_names[info->flip]);
	if (info->columns != 1 || info->rows != 1)
		printf(" --repeat %dx%d", info->columns, info->rows);
	sprite_print_rect("clip", info->clipped ? &info->clip : NULL, false);
	sprite_effects_print(effects, info, false);
	putchar('\n');
}

static void print_json_attributes(struct vgactl *vga, int slot,
				  const struct vgactl_sprite_info *info)
{
	printf(", \"visible\": %s, \"x\": %d, \"y\": %d", cli_json_bool(info->visible), info->x,
	       info->y);
	printf(", \"width\": %d, \"height\": %d, \"format\": \"%s\"", info->image_width,
	       info->image_height, vgactl_format_name(info->format));
	if (vgactl_sprite_has_indexes(vga, slot) > 0)
		fputs(", \"indexes\": true", stdout);
	sprite_source_print(vga, slot, info, true);
	if (info->key != VGACTL_NONE) {
		fputs(", \"key\": \"", stdout);
		print_color(info->key);
		putchar('"');
	} else {
		fputs(", \"key\": null", stdout);
	}
	printf(", \"scale\": %d, \"flip\": \"%s\", \"repeat\": [%d, %d]", info->scale,
	       sprite_flip_names[info->flip], info->columns, info->rows);
	sprite_print_rect("clip", info->clipped ? &info->clip : NULL, true);
}

static void print_json(struct vgactl *vga, int slot, const struct vgactl_sprite_info *info,
		       const struct vgactl_sprite_effects *effects, bool first)
{
	printf("%s\n  {\"slot\": %d, \"owner\": \"%s\"", first ? "" : ",", slot,
	       info->owner == VGACTL_OWNER_SHARED ? "shared" : "private");
	if (info->format) {
		print_json_attributes(vga, slot, info);
		sprite_effects_print(effects, info, true);
	}
	putchar('}');
}

static void run_list(struct cli *cli)
{
	bool json = cli_option(cli, "--json"), first = true;

	if (!sprite_device(cli))
		return;
	if (json)
		putchar('[');
	for (int slot = 0; slot < cli->sprite_slots; slot++) {
		struct vgactl_sprite_effects effects;
		struct vgactl_sprite_info info;

		if (!cli_check(cli, vgactl_sprite_get(cli->vga, slot, &info)))
			return;
		if (info.owner == VGACTL_OWNER_FREE)
			continue;
		if (!cli_check(cli, vgactl_sprite_get_effects(cli->vga, slot, &effects)))
			return;
		if (json)
			print_json(cli->vga, slot, &info, &effects, first);
		else
			print_text(cli->vga, slot, &info, &effects);
		first = false;
	}
	if (json)
		puts(first ? "]" : "\n]");
}

static const struct cli_option list_options[] = {
	{ "--json", NULL, "print a JSON array" },
	{ 0 },
};

static struct cli_command list_command = {
	.name = "sprite list",
	.usage = "[--json]",
	.summary = "List the slots in use, from back to front",
	.help = "A line ends with the options that load the same again. The size is that of the\n"
		"stored image, into which a file's frames may be repacked.\n"
		"\n"
		"In JSON, only a sprite that has them gets the keys 'opacity', 'tint', 'blend',\n"
		"'size', 'palette_offset', 'rotate', 'origin', 'buffered', 'margin', 'spacing',\n"
		"'frame_name', 'indexes', and 'area', which is the part of the image that a grid\n"
		"divides.\n",
	.examples = "sprite list\n",
	.options = list_options,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_list,
};
CLI_COMMAND(list_command);
