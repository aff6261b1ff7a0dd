// SPDX-License-Identifier: MIT
#include <string.h>

#include "cli.h"

#define MAX_MODES 128

struct named_mode {
	int size[2];
	double rate; /* 0 if not given */
};

static void parse_name(struct cli *cli, const char *text, struct named_mode *named)
{
	const char *at = strchr(text, '@');
	char size[32];

	snprintf(size, sizeof(size), "%.*s", (int)strcspn(text, "@"), text);
	cli_numbers(cli, size, "WxH", 1, UINT16_MAX, named->size);
	named->rate = at ? cli_real(cli, at + 1, "HZ", 1, 1000) : 0;
}

static int parse_depth(struct cli *cli, const char *text)
{
	if (strcmp(text, "8") && strcmp(text, "16") && strcmp(text, "32"))
		cli_usage_error(cli, "--depth: '%s' is not 8, 16 or 32", text);
	return cli_int(cli, text, "--depth", 8, 32);
}

static void print_mode(const struct vgactl_mode *mode)
{
	printf("%ux%u@%.2f", mode->width, mode->height, vgactl_mode_rate(mode));
}

static void list_modes(struct cli *cli)
{
	struct vgactl_mode modes[MAX_MODES], mode;
	int count;

	if (!cli_screen(cli) || !cli_check(cli, vgactl_get_mode(cli->vga, &mode)))
		return;
	count = vgactl_list_modes(cli->vga, modes, MAX_MODES);
	if (!cli_check(cli, count))
		return;

	print_mode(&mode);
	printf(" --depth %d\n", vgactl_format_depth(vgactl_surface_format(cli->screen)));
	printf("modeline: %.3f %u %u %u %u %u %u %u %u %chsync %cvsync\n", mode.clock_khz / 1e3,
	       mode.width, mode.hsync_start, mode.hsync_end, mode.htotal, mode.height,
	       mode.vsync_start, mode.vsync_end, mode.vtotal,
	       mode.flags & VGACTL_MODE_HSYNC_HIGH ? '+' : '-',
	       mode.flags & VGACTL_MODE_VSYNC_HIGH ? '+' : '-');
	puts("standard modes:");
	for (int i = 0; i < count && i < MAX_MODES; i++) {
		fputs("  ", stdout);
		print_mode(&modes[i]);
		putchar('\n');
	}
}

static enum cli_effect mode_effect(const struct cli *cli)
{
	bool sets = cli->argc || cli_option(cli, "--modeline") || cli_option(cli, "--depth");

	return sets ? CLI_COMMITS : CLI_ACTS;
}

static void run_mode(struct cli *cli)
{
	const char *modeline = cli_option(cli, "--modeline"), *depth = cli_option(cli, "--depth");
	int bits = depth ? parse_depth(cli, depth) : 0;
	struct named_mode named = { 0 };
	struct vgactl_mode mode;

	if (!cli->argc && !modeline && !depth) {
		list_modes(cli);
		return;
	}
	if (cli->argc && modeline)
		cli_usage_error(cli, "give WxH or --modeline, not both; a modeline needs quotes");
	else if (cli->argc)
		parse_name(cli, cli->argv[0], &named);
	else if (modeline && vgactl_mode_parse(modeline, &mode))
		cli_usage_error(cli, "%s", vgactl_error());
	if (!cli_screen(cli))
		return;

	if (cli->argc && !cli_check(cli, vgactl_choose_mode(cli->vga, named.size[0], named.size[1],
							    named.rate, &mode)))
		return;
	cli_check(cli, vgactl_set_mode(cli->vga, cli->argc || modeline ? &mode : NULL, bits));
}

static const struct cli_option mode_options[] = {
	{ "--modeline", "'X11 MODELINE'", "any timing, as cvt prints it; the name is optional" },
	{ "--depth", "8|16|32", "bits a pixel; 8 goes through the palette" },
	{ 0 },
};

static struct cli_command mode_command = {
	.name = "mode",
	.usage = "[WxH[@HZ] | --modeline 'X11 MODELINE'] [--depth 8|16|32]",
	.summary = "Show or change the mode and depth",
	.help = "Alone, it prints the mode and lists the standard ones. Any other size that the\n"
		"board can send gets a timing by VESA's table or formula. Without HZ, the rate is\n"
		"near 60. What is not given stays as it is, and the change lasts.\n",
	.examples = "mode 1024x600\nmode 800x480@50 --depth 16\n"
		    "mode --modeline '40 800 840 968 1056 600 601 605 628 +hsync +vsync'\n",
	.options = mode_options,
	.max_args = 1,
	.effect = mode_effect,
	.run = run_mode,
};
CLI_COMMAND(mode_command);
