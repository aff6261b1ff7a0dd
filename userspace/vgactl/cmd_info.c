// SPDX-License-Identifier: MIT
#include <inttypes.h>
#include <stdarg.h>

#include "classic.h"

/* What only fbdev knows, on a driver that was built without it. */
#define UNKNOWN (-1)

struct info {
	const char *path;
	bool fbdev;
	struct vgactl_mode mode;
	struct vgactl_output output;
	enum vgactl_format format;
	int pitch;
	int sprites_used;
	struct vgactl_budget budget;
	struct cli_lines lines;
	int64_t value[VGACTL_CAN_PAINT + 1]; /* by enum vgactl_property */
};

static bool needs_fbdev(int property)
{
	return property == VGACTL_SHARED_BYTES || property == VGACTL_CONSOLE ||
	       property == VGACTL_PATTERN ||
	       (property >= VGACTL_FBDEV_NODE && property <= VGACTL_FBDEV_SPRITES_HIDDEN);
}

static bool read_properties(struct cli *cli, struct info *info, int first, int last)
{
	for (int property = first; property <= last; property++) {
		info->value[property] = UNKNOWN;
		if (!info->fbdev && needs_fbdev(property))
			continue;
		info->value[property] = vgactl_get(cli->vga, property);
		if (!cli_check(cli, info->value[property]))
			return false;
	}
	return true;
}

static bool read_screen(struct cli *cli, struct info *info)
{
	if (!cli_screen(cli) || !cli_check(cli, vgactl_get_mode(cli->vga, &info->mode)) ||
	    !cli_check(cli, vgactl_get_output(cli->vga, &info->output)))
		return false;
	info->format = vgactl_surface_format(cli->screen);
	info->pitch = vgactl_surface_pitch(cli->screen);

	for (int slot = 0; slot < info->value[VGACTL_SPRITES]; slot++) {
		struct vgactl_sprite_info sprite;

		if (!cli_check(cli, vgactl_sprite_get(cli->vga, slot, &sprite)))
			return false;
		info->sprites_used += sprite.owner != VGACTL_OWNER_FREE;
	}
	return !info->value[VGACTL_SPRITES] || cli_check(cli, vgactl_fits(cli->vga, &info->budget));
}

static bool read_info(struct cli *cli, struct info *info)
{
	if (!cli_device(cli))
		return false;
	info->path = vgactl_path(cli->vga);
	info->fbdev = cli_has_fbdev(cli);
	return read_properties(cli, info, 0, VGACTL_FEATURES) &&
	       read_properties(cli, info, VGACTL_FBDEV_NODE, VGACTL_CAN_PAINT) &&
	       cli_read_lines(cli, &info->lines) && (!info->fbdev || read_screen(cli, info));
}

static const char *controller_name(const struct info *info)
{
	switch (info->value[VGACTL_CONTROLLER]) {
	case VGACTL_CONTROLLER_CORE:
		return "core";
	case VGACTL_CONTROLLER_CLASSIC:
		return "classic";
	default:
		return "unknown";
	}
}

static void print_mode(const struct info *info)
{
	int64_t pages = info->value[VGACTL_FBDEV_PAGES];

	printf("mode:        %ux%u at %.2f Hz, %s, pitch %d, %" PRId64 " page%s%s\n",
	       info->mode.width, info->mode.height, vgactl_mode_rate(&info->mode),
	       vgactl_format_name(info->format), info->pitch, pages, pages == 1 ? "" : "s",
	       info->value[VGACTL_FBDEV_ON_SCREEN] ? "" : "; this is fbdev's, which is hidden");
}

static void print_output(const struct vgactl_output *output)
{
	printf("output:      %ux%u", output->mode.width, output->mode.height);
	if (output->fit)
		printf(", fit %s: the screen fills %dx%d at %d,%d", vgactl_fit_name(output->fit),
		       output->width, output->height, output->x, output->y);
	else
		fputs(", not scaled", stdout);
	puts(output->rotation ? ", turned by 180 degrees" : "");
}

static bool has_feature(const struct info *info, uint32_t feature)
{
	return info->value[VGACTL_FEATURES] & feature;
}

static void print_screen(const struct info *info)
{
	const int64_t *value = info->value;

	if (!info->fbdev) {
		puts("screen:      only a DRM master's, since the driver was built without fbdev");
		return;
	}
	printf("screen:      %s%s, console %s, pattern %s\n",
	       value[VGACTL_FBDEV_ON_SCREEN] ? "fbdev" : "a DRM master's",
	       value[VGACTL_FBDEV_BLANKED] ? ", blanked" : "", value[VGACTL_CONSOLE] ? "on" : "off",
	       value[VGACTL_PATTERN] ? "on" : "off");
}

static void print_sprites(const struct info *info)
{
	const int64_t *value = info->value;

	if (!value[VGACTL_SPRITES]) {
		puts("sprites:     none");
		return;
	}
	if (!info->fbdev) {
		printf("sprites:     %" PRId64 "\n", value[VGACTL_SPRITES]);
		return;
	}
	printf("sprites:     %d of %" PRId64 " in use; shared ones hold %" PRId64 " of %" PRId64
	       " KiB\n",
	       info->sprites_used, value[VGACTL_SPRITES], value[VGACTL_SHARED_BYTES] / 1024,
	       value[VGACTL_SHARED_LIMIT] / 1024);
	if (value[VGACTL_FBDEV_SPRITES_HIDDEN])
		puts("             all are hidden, since they do not fit the console's mode");
	printf("worst line:  %u, with %u of %u bus clocks\n", info->budget.line,
	       info->budget.clocks, info->budget.limit);
}

static bool core_paints(const struct info *info)
{
	return info->value[VGACTL_CAN_PAINT] && info->format != VGACTL_FORMAT_C8;
}

static bool core_draws(const struct info *info)
{
	return info->value[VGACTL_CAN_DRAW] &&
	       info->value[VGACTL_CONTROLLER] == VGACTL_CONTROLLER_CORE;
}

static void print_drawing(const struct info *info)
{
	if (!info->value[VGACTL_CAN_DRAW]) {
		puts("drawing:     none");
		return;
	}
	printf("drawing:     lines, fills and copies by the %s\n",
	       core_draws(info) ? "core" : "CPU");
	printf("painting:    blending, smooth shapes, images and maps by the %s\n",
	       core_paints(info)	     ? "core" :
	       info->value[VGACTL_CAN_PAINT] ? "CPU, since the screen is 8-bit" :
					       "CPU");
}

static void print_text(const struct info *info)
{
	const int64_t *value = info->value;
	int version = value[VGACTL_HARDWARE_VERSION], bits = value[VGACTL_OUTPUT_BITS];

	printf("device:      %s", info->path);
	if (info->fbdev)
		printf(", /dev/fb%" PRId64, value[VGACTL_FBDEV_NODE]);
	printf("\ncontroller:  %s", controller_name(info));
	if (version)
		printf(" %d.%d, %s drawing engine", version >> 16, version & 0xffff,
		       value[VGACTL_CAN_DRAW] ? "with a" : "no");
	printf(", %" PRId64 " colours, %d:%d:%d pins\n", value[VGACTL_COLORS], bits >> 16,
	       bits >> 8 & 255, bits & 255);
	printf("display:     %s output scaler, %s sprite effects\n",
	       has_feature(info, VGACTL_FEATURE_SCALER) ? "with an" : "no",
	       has_feature(info, VGACTL_FEATURE_EFFECTS) ? "with" : "no");
	if (info->fbdev) {
		print_mode(info);
		print_output(&info->output);
	}
	printf("clocks:      pixel %.3f MHz", value[VGACTL_PIXEL_HZ] / 1e6);
	if (value[VGACTL_BUS_HZ])
		printf(", bus %.3f MHz", value[VGACTL_BUS_HZ] / 1e6);
	putchar('\n');
	print_screen(info);
	print_drawing(info);
	print_sprites(info);
	cli_print_lines(&info->lines);
	printf("counters:    %" PRId64 " frames, %" PRId64 " underflows, %" PRId64
	       " bus errors, %" PRId64 " engine resets\n",
	       value[VGACTL_FRAMES], value[VGACTL_UNDERFLOWS], value[VGACTL_BUS_ERRORS],
	       value[VGACTL_ENGINE_RESETS]);
}

static const struct {
	const char *name;
	enum vgactl_property property;
	bool boolean;
} json_properties[] = {
	{ "pages", VGACTL_FBDEV_PAGES, false },
	{ "on_screen", VGACTL_FBDEV_ON_SCREEN, true },
	{ "blanked", VGACTL_FBDEV_BLANKED, true },
	{ "console", VGACTL_CONSOLE, true },
	{ "pattern", VGACTL_PATTERN, true },
	{ "can_draw", VGACTL_CAN_DRAW, true },
	{ "can_paint", VGACTL_CAN_PAINT, true },
	{ "colors", VGACTL_COLORS, false },
	{ "pixel_hz", VGACTL_PIXEL_HZ, false },
	{ "bus_hz", VGACTL_BUS_HZ, false },
	{ "memory_latency", VGACTL_MEMORY_LATENCY, false },
	{ "frames", VGACTL_FRAMES, false },
	{ "underflows", VGACTL_UNDERFLOWS, false },
	{ "bus_errors", VGACTL_BUS_ERRORS, false },
	{ "engine_resets", VGACTL_ENGINE_RESETS, false },
	{ "interrupts", VGACTL_INTERRUPTS, false },
	{ "shared_bytes", VGACTL_SHARED_BYTES, false },
	{ "shared_limit", VGACTL_SHARED_LIMIT, false },
	{ "sprites", VGACTL_SPRITES, false },
	{ "sprites_hidden", VGACTL_FBDEV_SPRITES_HIDDEN, true },
};

/* Prints a member that is not the last. It is null if the driver has no fbdev. */
static void __attribute__((format(printf, 3, 4)))
print_fbdev_member(const struct info *info, const char *name, const char *format, ...)
{
	va_list values;

	printf("  \"%s\": ", name);
	va_start(values, format);
	if (info->fbdev)
		vprintf(format, values);
	else
		fputs("null", stdout);
	va_end(values);
	puts(",");
}

static void print_display_json(const struct info *info)
{
	const struct vgactl_output *output = &info->output;

	print_fbdev_member(info, "output_width", "%u", output->mode.width);
	print_fbdev_member(info, "output_height", "%u", output->mode.height);
	print_fbdev_member(info, "fit", "\"%s\"", vgactl_fit_name(output->fit));
	print_fbdev_member(info, "window", "[%d, %d, %d, %d]", output->x, output->y, output->width,
			   output->height);
	print_fbdev_member(info, "turned", "%s", cli_json_bool(output->rotation));
	printf("  \"scaler\": %s,\n  \"sprite_effects\": %s,\n",
	       cli_json_bool(has_feature(info, VGACTL_FEATURE_SCALER)),
	       cli_json_bool(has_feature(info, VGACTL_FEATURE_EFFECTS)));
}

static void print_json(const struct info *info)
{
	int version = info->value[VGACTL_HARDWARE_VERSION], bits = info->value[VGACTL_OUTPUT_BITS];

	printf("{\n  \"device\": ");
	cli_print_json_string(info->path);
	puts(",");
	print_fbdev_member(info, "fbdev", "\"/dev/fb%" PRId64 "\"", info->value[VGACTL_FBDEV_NODE]);
	printf("  \"controller\": \"%s\",\n  \"version\": \"%d.%d\",\n", controller_name(info),
	       version >> 16, version & 0xffff);
	printf("  \"output_bits\": [%d, %d, %d],\n", bits >> 16, bits >> 8 & 255, bits & 255);
	print_fbdev_member(info, "width", "%u", info->mode.width);
	print_fbdev_member(info, "height", "%u", info->mode.height);
	print_fbdev_member(info, "refresh_hz", "%.2f", vgactl_mode_rate(&info->mode));
	print_fbdev_member(info, "depth", "%d", vgactl_format_depth(info->format));
	print_fbdev_member(info, "format", "\"%s\"", vgactl_format_name(info->format));
	print_fbdev_member(info, "pitch", "%d", info->pitch);
	print_display_json(info);
	for (size_t i = 0; i < ARRAY_SIZE(json_properties); i++) {
		int64_t value = info->value[json_properties[i].property];

		if (value == UNKNOWN)
			printf("  \"%s\": null,\n", json_properties[i].name);
		else if (json_properties[i].boolean)
			printf("  \"%s\": %s,\n", json_properties[i].name, cli_json_bool(value));
		else
			printf("  \"%s\": %" PRId64 ",\n", json_properties[i].name, value);
	}
	printf("  \"core_draws\": %s,\n", cli_json_bool(core_draws(info)));
	print_fbdev_member(info, "core_paints", "%s", cli_json_bool(core_paints(info)));
	cli_print_lines_json(&info->lines);
	print_fbdev_member(info, "sprites_used", "%d", info->sprites_used);
	if (info->fbdev)
		printf("  \"budget\": {\"line\": %u, \"clocks\": %u, \"limit\": %u}\n}\n",
		       info->budget.line, info->budget.clocks, info->budget.limit);
	else
		puts("  \"budget\": null\n}");
}

static void run_info(struct cli *cli)
{
	struct info info = { 0 };

	if (!read_info(cli, &info))
		return;
	if (cli_option(cli, "--json"))
		print_json(&info);
	else
		print_text(&info);
}

static const struct cli_option info_options[] = {
	{ "--json", NULL, "print one JSON object" },
	{ 0 },
};

static struct cli_command info_command = {
	.name = "info",
	.usage = "[--json]",
	.summary = "Describe the controller, its mode and its counters",
	.help = "It also says whether the controller has the output scaler and sprite effects,\n"
		"whether it or the CPU draws, and how much of the sprite budget is in use. On a\n"
		"driver that was built without fbdev, it leaves out the mode and the state of the\n"
		"screen and its sprites, which are null in JSON.\n"
		"\n"
		"In JSON, 'core_draws' says whether the core draws hard, opaque shapes, 'can_paint'\n"
		"whether it has shapes, and 'core_paints' whether it paints on this screen.\n",
	.examples = "info\n",
	.options = info_options,
	.topic = CLI_TOPIC_DISPLAY,
	.run = run_info,
};
CLI_COMMAND(info_command);
