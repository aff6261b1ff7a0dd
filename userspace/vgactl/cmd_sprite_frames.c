// SPDX-License-Identifier: MIT
/* `sprite frames`: what a file has for --frame and --animation to name. */
#include <inttypes.h>

#include "cmd_sprite.h"

static void print_frame(const struct vgactl_sheet *sheet, int number, bool json)
{
	struct vgactl_sheet_frame frame;

	vgactl_sheet_get_frame(sheet, number, &frame);
	printf(json ? "  {\"frame\": %d, \"width\": %d, \"height\": %d, \"duration\": %d, \"name\": " :
		      "frame %d: %dx%d, %d ms",
	       number, frame.source.width, frame.source.height, frame.duration);
	if (!json && *frame.name)
		fputs(", ", stdout);
	if (json || *frame.name)
		cli_print_json_string(frame.name);
}

static void print_animation(const struct vgactl_sheet *sheet, int number, bool json)
{
	struct vgactl_sheet_animation animation;

	vgactl_sheet_get_animation(sheet, number, &animation);
	fputs(json ? "  {\"name\": " : "animation ", stdout);
	cli_print_json_string(animation.name);
	fputs(json ? ", \"frames\": [" : animation.frame_count ? ": frames " : ": ", stdout);
	for (int i = 0; i < animation.frame_count; i++)
		printf("%s%d", !i ? "" : json ? ", " : " ", animation.frames[i]);
	if (json) {
		printf("], \"ping_pong\": %s, \"repeat\": %d, \"duration\": %" PRIu64,
		       cli_json_bool(animation.ping_pong), animation.repeat, animation.duration);
	} else if (!animation.frame_count) {
		fputs("cannot play, since the file lacks some frames", stdout);
	} else {
		fputs(animation.ping_pong ? ", ping-pong" : "", stdout);
		if (animation.repeat)
			printf(", ends after pass %d at %" PRIu64 " ms", animation.repeat,
			       animation.duration);
	}
}

static void print_each(const struct vgactl_sheet *sheet, int count, bool json,
		       void (*print)(const struct vgactl_sheet *sheet, int number, bool json))
{
	for (int i = 0; i < count; i++) {
		print(sheet, i, json);
		puts(!json ? "" : i + 1 < count ? "}," : "}");
	}
}

static void run_frames(struct cli *cli)
{
	bool json = cli_option(cli, "--json");
	struct vgactl_sheet_info info;
	struct vgactl_sheet *sheet;

	if (cli->status || cli->checking)
		return;
	sheet = vgactl_sheet_load(cli->argv[0]);
	if (!cli_check_pointer(cli, sheet))
		return;
	vgactl_sheet_get_info(sheet, &info);
	fputs(json ? "{\"frames\": [\n" : "", stdout);
	print_each(sheet, info.frame_count, json, print_frame);
	fputs(json ? "], \"animations\": [\n" : "", stdout);
	print_each(sheet, info.animation_count, json, print_animation);
	fputs(json ? "]}\n" : "", stdout);
	vgactl_sheet_free(sheet);
}

static const struct cli_option frames_options[] = {
	{ "--json", NULL, "print a JSON object" },
	{ 0 },
};

static struct cli_command frames_command = {
	.name = "sprite frames",
	.usage = "FILE [--json]",
	.summary = "List the frames and animations of an atlas or a GIF",
	.help = "The first animation has no name, and plays all the frames. This needs no device.\n",
	.examples = "sprite frames hero.json\n",
	.options = frames_options,
	.min_args = 1,
	.max_args = 1,
	.topic = CLI_TOPIC_SPRITES,
	.run = run_frames,
};
CLI_COMMAND(frames_command);
