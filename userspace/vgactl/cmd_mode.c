// SPDX-License-Identifier: MIT
#include <string.h>

#include "cli.h"

#define MAX_MODES 128

struct named_mode {
	int size[2];
	double rate; /* 0 if not given */
};

/* What is not given is 0. */
struct request {
	struct named_mode screen, output;
	enum vgactl_fit fit;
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

static enum vgactl_fit parse_fit(struct cli *cli, const char *text)
{
	for (enum vgactl_fit fit = VGACTL_FIT_STRETCH; fit <= VGACTL_FIT_ASPECT; fit++)
		if (!strcmp(text, vgactl_fit_name(fit)))
			return fit;
	cli_usage_error(cli, "--fit: '%s' is not whole, aspect or stretch", text);
	return VGACTL_FIT_NONE;
}

static void print_mode(const struct vgactl_mode *mode)
{
	printf("%ux%u@%.2f", mode->width, mode->height, vgactl_mode_rate(mode));
}

static void list_modes(struct cli *cli)
{
	struct vgactl_mode modes[MAX_MODES], mode;
	struct vgactl_output output;
	int count;

	if (!cli_screen(cli) || !cli_check(cli, vgactl_get_mode(cli->vga, &mode)) ||
	    !cli_check(cli, vgactl_get_output(cli->vga, &output)))
		return;
	count = vgactl_list_modes(cli->vga, modes, MAX_MODES);
	if (!cli_check(cli, count))
		return;

	print_mode(&mode);
	if (output.fit)
		printf(" --output %ux%u --fit %s", output.mode.width, output.mode.height,
		       vgactl_fit_name(output.fit));
	printf(" --depth %d\n", vgactl_format_depth(vgactl_surface_format(cli->screen)));
	mode = output.mode;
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

static bool scales(const struct cli *cli)
{
	return cli_option(cli, "--output") || cli_option(cli, "--fit");
}

static enum cli_effect mode_effect(const struct cli *cli)
{
	bool sets = cli->argc || cli_option(cli, "--modeline") || cli_option(cli, "--depth") ||
		    scales(cli);

	return sets ? CLI_COMMITS : CLI_ACTS;
}

static void parse_request(struct cli *cli, struct request *request)
{
	const char *output = cli_option(cli, "--output"), *fit = cli_option(cli, "--fit");

	if (cli->argc)
		parse_name(cli, cli->argv[0], &request->screen);
	if (output)
		parse_name(cli, output, &request->output);
	if (fit)
		request->fit = parse_fit(cli, fit);
	if (request->screen.rate && request->output.rate &&
	    request->screen.rate != request->output.rate)
		cli_usage_error(cli, "the screen has the output's rate, so give @HZ only once");
}

/* Without a size, the screen keeps its own, and its output or its fit if that is not given. */
static int choose_mode(struct vgactl *vga, struct request request, struct vgactl_mode *mode)
{
	int *size = request.screen.size;
	struct vgactl_output output;

	if (!size[0]) {
		if (vgactl_get_mode(vga, mode) || vgactl_get_output(vga, &output))
			return -1;
		size[0] = mode->width;
		size[1] = mode->height;
		request.fit = request.fit ?: output.fit;
		if (output.fit && !request.output.size[0])
			return vgactl_mode_scale(&output.mode, size[0], size[1], request.fit, mode);
	}
	return vgactl_choose_scaled_mode(vga, size[0], size[1], request.output.size[0],
					 request.output.size[1],
					 request.output.rate ?: request.screen.rate, request.fit,
					 mode);
}

static void run_mode(struct cli *cli)
{
	const char *modeline = cli_option(cli, "--modeline"), *depth = cli_option(cli, "--depth");
	int bits = depth ? parse_depth(cli, depth) : 0;
	bool chooses = cli->argc || scales(cli);
	struct request request = { 0 };
	struct vgactl_mode mode;

	if (!chooses && !modeline && !depth) {
		list_modes(cli);
		return;
	}
	if (cli->argc && modeline)
		cli_usage_error(cli, "give WxH or --modeline, not both; a modeline needs quotes");
	else if (chooses && modeline)
		cli_usage_error(cli,
				"a modeline is sent as given, so it takes no --output or --fit");
	else if (chooses)
		parse_request(cli, &request);
	else if (modeline && vgactl_mode_parse(modeline, &mode))
		cli_usage_error(cli, "%s", vgactl_error());
	if (!cli_screen(cli))
		return;

	if (chooses && !cli_check(cli, choose_mode(cli->vga, request, &mode)))
		return;
	cli_check(cli, vgactl_set_mode(cli->vga, chooses || modeline ? &mode : NULL, bits));
}

static const struct cli_option mode_options[] = {
	{ "--output", "WxH[@HZ]", "send this mode, with the screen enlarged in it" },
	{ "--fit", "whole|aspect|stretch",
	  "enlarge it by a whole factor (the default), as far as\n"
	  "keeps its shape, or to fill the output" },
	{ "--modeline", "'X11 MODELINE'",
	  "any timing, as cvt prints it; the keyword and the name are\n"
	  "optional, and syncs are low without +hsync or +vsync" },
	{ "--depth", "8|16|32", "bits a pixel; 8 goes through the palette" },
	{ 0 },
};

static struct cli_command mode_command = {
	.name = "mode",
	.usage = "[WxH[@HZ] | --modeline 'X11 MODELINE'] [--depth 8|16|32] [OPTION...]",
	.summary = "Show or change the mode and depth",
	.help = "Alone, it prints the mode and lists the standard ones. Any other size gets a\n"
		"timing by VESA's table or formula, or is enlarged if the display cannot take\n"
		"that. Without HZ, the rate is near 60.\n"
		"\n"
		"What is not given stays as it is, except that a new size gets its own output and\n"
		"fit. The mode lasts until it is changed again, on every virtual terminal.\n",
	.examples = "mode 1024x600\nmode 800x480@50 --depth 16\n"
		    "mode 320x200 --output 800x600 --fit aspect\n"
		    "mode --modeline '40 800 840 968 1056 600 601 605 628 +hsync +vsync'\n",
	.options = mode_options,
	.max_args = 1,
	.effect = mode_effect,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_mode,
};
CLI_COMMAND(mode_command);
