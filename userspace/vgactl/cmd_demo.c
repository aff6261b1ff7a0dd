// SPDX-License-Identifier: MIT
#include "cli.h"
#include "demos/demo.h"

static const struct demo_program *const programs[] = {
	&demo_lines,  &demo_palette, &demo_fizzbuzz,  &demo_platformer, &demo_swarm,
	&demo_sphere, &demo_panel,   &demo_dashboard, &demo_shooter,
};

static const struct demo_program *find_program(struct cli *cli, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(programs); i++)
		if (cli_is(name, programs[i]->name))
			return programs[i];
	cli_usage_error(cli, "%s: no such demo: vgactl demo lists them", name);
	return NULL;
}

static void run_demo(struct cli *cli)
{
	const char *frames = cli_option(cli, "--frames");
	bool hold = cli_option(cli, "--hold");
	struct demo demo = { .map = cli_option(cli, "--map") };

	if (!cli->argc) {
		if (frames || hold || demo.map)
			cli_usage_error(cli, "the NAME is missing: vgactl demo lists them");
		for (size_t i = 0; i < ARRAY_SIZE(programs) && !cli->status; i++)
			printf("%-12s%s\n", programs[i]->name, programs[i]->summary);
		return;
	}

	demo.program = find_program(cli, cli->argv[0]);
	if (frames)
		demo.frame_limit = cli_int(cli, frames, "--frames", 1, INT32_MAX);
	if (hold && !frames)
		cli_usage_error(cli, "--hold needs --frames");
	if (demo.map && demo.program != &demo_platformer)
		cli_usage_error(cli, "--map is for the platformer");
	if (!cli->status)
		demo_run(&demo, cli->device_path, hold);
}

static const struct cli_option demo_options[] = {
	{ "--frames", "N", "end after this many frames" },
	{ "--hold", NULL, "then keep the last one until a key or Ctrl-C" },
	{ "--map", "FILE", "the platformer's world, as a Tiled map" },
	{ 0 },
};

static struct cli_command demo_command = {
	.name = "demo",
	.usage = "[NAME] [--frames N [--hold]] [--map FILE]",
	.summary = "Run a demo; alone, list them",
	.help = "Ctrl-C, Esc or Q ends a demo, and so does any key if it has no use for keys.\n"
		"It then says how many frames it dropped, and the old picture returns.\n",
	.examples = "demo swarm\ndemo lines --frames 600\n",
	.options = demo_options,
	.max_args = 1,
	.not_in_scripts = true,
	.topic = CLI_TOPIC_CHECKS,
	.run = run_demo,
};
CLI_COMMAND(demo_command);
