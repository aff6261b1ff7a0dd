// SPDX-License-Identifier: MIT
#include "cli.h"

static void draw_map(struct cli *cli, const struct vgactl_map *map, int x, int y)
{
	struct vgactl_image *image = vgactl_map_render(map, x, y, vgactl_surface_width(cli->screen),
						       vgactl_surface_height(cli->screen));
	const char *warning;

	for (int i = 0; (warning = vgactl_map_warning(map, i)); i++)
		fprintf(stderr, "vgactl: map: warning: %s\n", warning);
	if (cli_check_pointer(cli, image))
		cli_check(cli, vgactl_draw_image(cli->screen, 0, 0, image));
	vgactl_image_free(image);
}

static void run_map(struct cli *cli)
{
	struct vgactl_map *map;
	int at[2];

	cli_numbers(cli, cli_option(cli, "--scroll") ?: "0,0", "X,Y", -VGACTL_MAP_MAX_POSITION,
		    VGACTL_MAP_MAX_POSITION, at);
	if (!cli_screen(cli))
		return;
	map = vgactl_map_load(cli->argv[0]);
	if (cli_check_pointer(cli, map))
		draw_map(cli, map, at[0], at[1]);
	vgactl_map_free(map);
}

static const struct cli_option map_options[] = {
	{ "--scroll", "X,Y", "the map's pixel to put at the screen's top left; 0,0 if not given" },
	{ 0 },
};

static struct cli_command map_command = {
	.name = "map",
	.usage = "FILE [--scroll X,Y]",
	.summary = "Draw a Tiled map",
	.help = "FILE is an orthogonal map, as TMX or JSON. Unless it has a background colour, the\n"
		"screen shows through where it is empty. What is not drawn gets a warning.\n",
	.examples = "map level1.tmx\nmap level1.tmj --scroll 640,128\n",
	.options = map_options,
	.min_args = 1,
	.max_args = 1,
	.effect = cli_draws_file,
	.run = run_map,
};
CLI_COMMAND(map_command);
