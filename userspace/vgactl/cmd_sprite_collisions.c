// SPDX-License-Identifier: MIT
/* `sprite collisions`. */
#include <stdlib.h>

#include "cmd_sprite.h"

static void print_pairs(const struct vgactl_pair *pairs, int count, bool json)
{
	if (json)
		putchar('[');
	for (int i = 0; i < count; i++) {
		if (json)
			printf("%s\n  [%d, %d]", i ? "," : "", pairs[i].a, pairs[i].b);
		else
			printf("%d %d\n", pairs[i].a, pairs[i].b);
	}
	if (json)
		puts(count ? "\n]" : "]");
}

static void run_collisions(struct cli *cli)
{
	struct vgactl_pair *pairs;
	int slots, most, count;

	if (!sprite_device(cli))
		return;
	slots = cli->sprite_slots;
	most = slots * (slots + 1) / 2;
	pairs = malloc(most * sizeof(*pairs));
	if (!pairs) {
		cli_error(cli, "out of memory");
		return;
	}
	count = vgactl_sprite_collisions(cli->vga, 0, slots, 0, slots, pairs, most);
	if (cli_check(cli, count))
		print_pairs(pairs, count, cli_option(cli, "--json"));
	free(pairs);
}

static const struct cli_option options[] = {
	{ "--json", NULL, "print a JSON array of pairs, such as '[[0, 7]]'" },
	{ 0 },
};

static struct cli_command collisions_command = {
	.name = "sprite collisions",
	.usage = "[--json]",
	.summary = "List the pairs of sprites that touch",
	.help = "Two sprites touch if both are at least half opaque in one pixel, on or off the\n"
		"screen. Each line has two slots, the lower one first.\n",
	.examples = "sprite collisions\n",
	.options = options,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_collisions,
};
CLI_COMMAND(collisions_command);
