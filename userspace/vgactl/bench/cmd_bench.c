// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "../doctor/doctor.h"
#include "work.h"

static const struct work works[] = {
	{ "pixel", PIXEL, 1, 1, 1000 },
	{ "horizontal line 200", LINE, 200, 1, 1000 },
	{ "shallow line 200", LINE, 200, 20, 1000 },
	{ "steep line 200", LINE, 20, 200, 1000 },
	{ "fill 32x32", FILL, 32, 32, 1000 },
	{ "fill screen", FILL, 0, 0, 4 },
	{ "copy 32x32", COPY, 32, 32, 1000 },
	{ "copy screen", COPY, 0, 0, 4 },
	{ "keyed copy 32x32", KEYED_COPY, 32, 32, 1000 },
	{ "glyph 8x16", GLYPH, GLYPH_WIDTH, GLYPH_HEIGHT, 1000 },
};

static bool is_emulated(void)
{
	return sysfs_lists(DOCTOR_TREE, "model", "fpga-vga virtual board");
}

static const char *cpu_method(const struct result *result)
{
	return result->pixman ? "pixman" : "C";
}

static void print_text(const struct bench *bench, const struct result *results)
{
	printf("Microseconds for one operation, on a %dx%d %s screen.\n", bench->cpu_screen.width,
	       bench->cpu_screen.height, vgactl_format_name(vgactl_surface_format(bench->screen)));
	if (is_emulated())
		puts("This is the virtual board: the times are emulated, and are not a real board's.");
	if (vgactl_get(bench->vga, VGACTL_CONTROLLER) == VGACTL_CONTROLLER_CLASSIC)
		puts("The CPU's times end in the driver's shadow buffer, before its pixels are sent.");

	printf("\n%-20s %10s %10s %10s %-7s %8s\n", "operation", "core", "(its CPU)", "CPU", "by",
	       "CPU/core");
	for (size_t i = 0; i < ARRAY_SIZE(works); i++) {
		const struct result *result = &results[i];

		printf("%-20s %10.2f %10.2f %10.2f %-7s %8.2f\n", works[i].name, result->core,
		       result->core_cpu, result->cpu, cpu_method(result),
		       result->cpu / result->core);
	}
}

static void print_json(const struct bench *bench, const struct result *results)
{
	printf("{\n  \"emulated\": %s,\n", cli_json_bool(is_emulated()));
	printf("  \"width\": %d,\n  \"height\": %d,\n  \"format\": \"%s\",\n  \"operations\": [\n",
	       bench->cpu_screen.width, bench->cpu_screen.height,
	       vgactl_format_name(vgactl_surface_format(bench->screen)));
	for (size_t i = 0; i < ARRAY_SIZE(works); i++)
		printf("    {\"name\": \"%s\", \"batch\": %d, \"core_us\": %.3f, \"core_cpu_us\": %.3f, "
		       "\"cpu_us\": %.3f, \"cpu_method\": \"%s\"}%s\n",
		       works[i].name, works[i].count, results[i].core, results[i].core_cpu,
		       results[i].cpu, cpu_method(&results[i]),
		       i + 1 < ARRAY_SIZE(works) ? "," : "");
	puts("  ]\n}");
}

static void measure_all(struct cli *cli, void *source_pixels)
{
	struct result results[ARRAY_SIZE(works)];
	struct bench bench;

	if (!cli_check(cli, bench_prepare(&bench, cli->vga, source_pixels)))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(works); i++) {
		if (!cli_check(cli, bench_measure(&bench, &works[i], &results[i])))
			return;
		if (!results[i].same) {
			cli_error(cli,
				  "%s: the core's pixels differ from the CPU's: try vgactl doctor",
				  works[i].name);
			return;
		}
	}
	if (cli_option(cli, "--json"))
		print_json(&bench, results);
	else
		print_text(&bench, results);
}

static void run_bench(struct cli *cli)
{
	void *source_pixels;

	/* As master it has a screen of its own, and the old picture returns however it ends. */
	cli->vga = vgactl_open(cli->device_path, VGACTL_OPEN_MASTER);
	if (!cli_check_pointer(cli, cli->vga) || !cli_screen(cli))
		return;
	source_pixels =
		calloc(vgactl_surface_height(cli->screen), vgactl_surface_pitch(cli->screen));
	if (source_pixels)
		measure_all(cli, source_pixels);
	else
		cli_error(cli, "out of memory");
	cpu_release();
	free(source_pixels);
}

static const struct cli_option bench_options[] = {
	{ "--json", NULL, "print one JSON object" },
	{ 0 },
};

static struct cli_command bench_command = {
	.name = "bench",
	.usage = "[--json]",
	.summary = "Time each operation through the core, and by the CPU",
	.help = "It borrows the screen as DRM master for a few seconds, in the current mode and\n"
		"depth, and fails if the core and the CPU leave different pixels. Its columns are\n"
		"microseconds for one operation:\n"
		"\n"
		"  core       through the library and the core, until it is drawn; in JSON,\n"
		"             'core_us'\n"
		"  (its CPU)  the part of that for which the program ran; 'core_cpu_us'\n"
		"  CPU        by the CPU alone, which copies from cached memory; 'cpu_us'\n"
		"\n"
		"The CPU uses pixman where that takes the job, and otherwise plain C: the key\n"
		"'cpu_method' says which. On the virtual board the report says 'emulated'. That\n"
		"CPU never waits for memory, so the comparison tells nothing about a real one.\n",
	.examples = "bench\n",
	.options = bench_options,
	.not_in_scripts = true,
	.topic = CLI_TOPIC_CHECKS,
	.run = run_bench,
};
CLI_COMMAND(bench_command);
