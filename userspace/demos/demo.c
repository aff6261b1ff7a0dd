// SPDX-License-Identifier: MIT
/* The frame loop that every demo runs in. */
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "demo.h"

#define HOLD_POLL_US 20000

static volatile sig_atomic_t interrupted;

static void interrupt(int signal)
{
	interrupted = 1;
}

void must(bool done)
{
	if (!done)
		errx(EXIT_FAILURE, "demo: %s", vgactl_error());
}

static bool should_end(struct demo *demo)
{
	input_poll(&demo->input);
	return interrupted || demo->input.quit ||
	       (demo->input.any_key && !demo->program->interactive);
}

bool demo_frame(struct demo *demo)
{
	int hidden = vgactl_frame(demo->vga);
	uint32_t count = vgactl_frame_count(demo->vga);

	must(hidden >= 0);
	demo->crowded += hidden > 0;
	if (demo->frame && count - demo->last_count > 1)
		demo->dropped += count - demo->last_count - 1;
	demo->last_count = count;
	return ++demo->frame != demo->frame_limit && !should_end(demo);
}

static void take_screen(struct demo *demo, const char *device)
{
	const struct demo_program *program = demo->program;

	demo->vga = vgactl_open(device, VGACTL_OPEN_MASTER);
	must(demo->vga);
	if (program->sprites && !vgactl_get(demo->vga, VGACTL_SPRITES))
		errx(EXIT_FAILURE, "demo: %s needs sprites, and this controller has none",
		     program->name);
	if (program->depth)
		must(!vgactl_set_mode(demo->vga, NULL, program->depth));
	demo->screen = vgactl_screen(demo->vga);
	must(demo->screen);
	demo->width = vgactl_surface_width(demo->screen);
	demo->height = vgactl_surface_height(demo->screen);
	if (demo->width < 320 || demo->height < 240)
		errx(EXIT_FAILURE, "demo: the screen is %dx%d, and the demos need 320x240 or more",
		     demo->width, demo->height);
}

static void report(const struct demo *demo)
{
	printf("%s: %d frames, %u dropped", demo->program->name, demo->frame, demo->dropped);
	if (demo->crowded)
		printf("; %u lacked sprites that were over the budget", demo->crowded);
	putchar('\n');
	fflush(stdout);
}

void demo_run(struct demo *demo, const char *device, bool hold)
{
	signal(SIGINT, interrupt);
	signal(SIGQUIT, interrupt);
	signal(SIGTERM, interrupt);
	signal(SIGHUP, interrupt);
	take_screen(demo, device);
	input_open(&demo->input, demo->width, demo->height);
	if (demo->program->interactive && !demo->input.device_count)
		warnx("demo: nothing in /dev/input can be read: plug it in, or join the group input");

	demo->program->run(demo);
	report(demo);
	while (hold && demo->frame == demo->frame_limit && !should_end(demo))
		usleep(HOLD_POLL_US);

	input_close(&demo->input);
	vgactl_close(demo->vga);
}
