// SPDX-License-Identifier: MIT
/* The sprite commands that take no attributes. */
#include "cmd_sprite.h"

static void run_move(struct cli *cli)
{
	int slot = sprite_slot(cli);
	int x = cli_int(cli, cli->argv[1], "X", INT32_MIN, INT32_MAX);
	int y = cli_int(cli, cli->argv[2], "Y", INT32_MIN, INT32_MAX);

	if (sprite_device(cli))
		cli_check(cli, vgactl_sprite_move(cli->vga, slot, x, y));
}

static struct cli_command move_command = {
	.name = "sprite move",
	.usage = "N X Y",
	.summary = "Move a sprite",
	.help = "X,Y is its top left or its origin, and may be off the screen.\n",
	.examples = "sprite move 0 320 -8\n",
	.min_args = 3,
	.max_args = 3,
	.effect = cli_changes_sprites,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_move,
};
CLI_COMMAND(move_command);

/* Applies @action to slot N, or to every shared sprite. */
static void for_slots(struct cli *cli, int (*action)(struct vgactl *vga, int slot),
		      bool needs_image)
{
	bool all = cli_is(cli->argv[0], "all");
	int slot = all ? 0 : sprite_slot(cli);

	if (!sprite_device(cli))
		return;
	if (!all) {
		cli_check(cli, action(cli->vga, slot));
		return;
	}
	for (; slot < cli->sprite_slots && !cli->status; slot++) {
		struct vgactl_sprite_info info;

		if (cli_check(cli, vgactl_sprite_get(cli->vga, slot, &info)) &&
		    info.owner == VGACTL_OWNER_SHARED && (info.format || !needs_image))
			cli_check(cli, action(cli->vga, slot));
	}
}

static int show(struct vgactl *vga, int slot)
{
	return vgactl_sprite_show(vga, slot, true);
}

static int hide(struct vgactl *vga, int slot)
{
	return vgactl_sprite_show(vga, slot, false);
}

static void run_show(struct cli *cli)
{
	for_slots(cli, show, true);
}

static void run_hide(struct cli *cli)
{
	for_slots(cli, hide, false);
}

static void run_free(struct cli *cli)
{
	for_slots(cli, vgactl_sprite_free, false);
}

#define ALL_HELP "'all' is every shared sprite, and not those private to running programs.\n"

static struct cli_command show_command = {
	.name = "sprite show",
	.usage = "N|all",
	.summary = "Show a hidden sprite",
	.help = ALL_HELP,
	.examples = "sprite show 0\n",
	.min_args = 1,
	.max_args = 1,
	.effect = cli_changes_sprites,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_show,
};
CLI_COMMAND(show_command);

static struct cli_command hide_command = {
	.name = "sprite hide",
	.usage = "N|all",
	.summary = "Hide a sprite, and keep its image and attributes",
	.help = ALL_HELP,
	.examples = "sprite hide 0\n",
	.min_args = 1,
	.max_args = 1,
	.effect = cli_changes_sprites,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_hide,
};
CLI_COMMAND(hide_command);

static struct cli_command free_command = {
	.name = "sprite free",
	.usage = "N|all",
	.summary = "Empty a sprite's slot",
	.help = ALL_HELP,
	.examples = "sprite free all\n",
	.min_args = 1,
	.max_args = 1,
	.effect = cli_changes_sprites,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_free,
};
CLI_COMMAND(free_command);

int sprite_slot(struct cli *cli)
{
	return cli_int(cli, cli->argv[0], "N", 0, MAX_SLOTS - 1);
}

const char *sprite_value(const struct cli *cli, const char *name)
{
	const char *value = cli_option(cli, name);

	return value && !cli_is(value, "none") ? value : NULL;
}

struct vgactl *sprite_device(struct cli *cli)
{
	if (!cli_device(cli))
		return NULL;
	if (!cli->sprite_slots)
		cli->sprite_slots = vgactl_get(cli->vga, VGACTL_SPRITES);
	if (cli_check(cli, cli->sprite_slots) && !cli->sprite_slots)
		cli_error(cli, "this controller has no sprites");
	return cli->status ? NULL : cli->vga;
}
