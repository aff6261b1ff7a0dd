// SPDX-License-Identifier: MIT
#include "brush.h"

static void draw_map(struct cli *cli, const struct brush *brush, const struct vgactl_map *map,
		     int x, int y)
{
	struct vgactl_paint paint;
	const char *warning;

	for (int i = 0; (warning = vgactl_map_warning(map, i)); i++)
		fprintf(stderr, "vgactl: map: warning: %s\n", warning);
	/* The wait gives the tiles' memory back before a script's next line asks for some. */
	if (brush_paint(cli, brush, &paint) &&
	    cli_check(cli, vgactl_paint_map(cli->screen, map, x, y, &paint)))
		cli_check(cli, vgactl_finish(cli->vga));
}

static void run_map(struct cli *cli)
{
	struct brush brush = brush_read(cli, NULL);
	struct vgactl_map *map;
	int at[2];

	cli_numbers(cli, cli_option(cli, "--scroll") ?: "0,0", "X,Y", -VGACTL_MAP_MAX_POSITION,
		    VGACTL_MAP_MAX_POSITION, at);
	if (!cli_screen(cli))
		return;
	map = vgactl_map_load(cli->argv[0]);
	if (cli_check_pointer(cli, map))
		draw_map(cli, &brush, map, at[0], at[1]);
	vgactl_map_free(map);
}

static const struct cli_option map_options[] = {
	{ "--scroll", "X,Y", "the map's pixel to put at the screen's top left; 0,0 if not given" },
	BLEND_OPTIONS,
	{ 0 },
};

static struct cli_command map_command = {
	.name = "map",
	.usage = "FILE [--scroll X,Y] [OPTION...]",
	.summary = "Draw a Tiled map",
	.help = "FILE is an orthogonal map, as TMX or JSON. Unless it has a background colour, the\n"
		"screen shows through where it is empty. Text objects are drawn in the installed fonts.\n"
		"What is not drawn gets a warning, and so does a missing file that nothing shows.\n",
	.examples = "map level1.tmx\nmap level1.tmj --scroll 640,128\n",
	.options = map_options,
	.min_args = 1,
	.max_args = 1,
	.effect = cli_draws_file,
	.topic = CLI_TOPIC_DRAWING,
	.run = run_map,
};
CLI_COMMAND(map_command);
