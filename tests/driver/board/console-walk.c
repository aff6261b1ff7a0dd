// SPDX-License-Identifier: MIT
/*
 * Usage: console-walk SEED STEPS
 *
 * Walks at random through all that can happen to the console, and checks it after each step.
 * All free CMA is held as canaries around the screen's buffer, so the pool should be small.
 * Prints how often each step was taken, and how often the hard cases came up.
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/kms.h"
#include "support/pool.h"
#include "support/terminal.h"

#define TERMINALS 3

/* What the steps so far should have led to. */
static struct {
	int terminal;
	bool graphics, console, blanked, signals;
} state = { .terminal = 1, .console = true };

static struct buffer sprite_image;
static struct page master_page;
static unsigned int refused_modes, hidden_sprites;

static void free_sprites(void)
{
	static struct drm_fpga_vga_sprite changes[512];
	struct drm_fpga_vga_commit commit = commit_of(changes, ARRAY_SIZE(changes));

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++)
		changes[i] =
			(struct drm_fpga_vga_sprite){ .slot = i, .change = FPGA_VGA_CHANGE_OWNER };
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	CHECK(!(fbdev_status() & FPGA_VGA_FBDEV_SPRITES_HIDDEN));
}

static void fill_sprites(void)
{
	sprites_fill_budget(&sprite_image);
}

static void switch_terminal(void)
{
	int next = (state.terminal + random_between(0, TERMINALS - 2)) % TERMINALS + 1;

	if (random_one_in(2))
		fill_sprites();
	if (state.graphics)
		terminal_abandon();
	terminal_switch(next);
	state.terminal = next;
	state.graphics = false;
}

static void toggle_graphics(void)
{
	state.graphics = !state.graphics;
	tty_set_graphics(state.graphics);
	state.blanked &= state.graphics;
}

static void toggle_console(void)
{
	state.console = !state.console;
	card_set_param(FPGA_VGA_PARAM_CONSOLE, state.console);
	state.blanked &= state.graphics;
}

static void toggle_blanking(void)
{
	state.blanked = !state.blanked;
	CHECK_EQ(ioctl(fb, FBIOBLANK, state.blanked ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK), 0);
}

static void toggle_signals(void)
{
	state.signals = !state.signals;
}

/* Small screens with wide rows and tall ones with narrow rows, with short lines and long. */
static void set_mode(void)
{
	const drmModeModeInfo *modes[] = { &tiny_mode, &small_mode, &standard_modes[2],
					   &standard_modes[4], &standard_modes[5] };
	const drmModeModeInfo *mode = modes[random_between(0, ARRAY_SIZE(modes) - 1)];
	bool small = mode->vdisplay < 200;
	struct fb_var_screeninfo var = fb_var_for(mode, small ? 8 << random_between(0, 2) : 8);
	int error;

	if (small && random_one_in(2))
		var.xres_virtual = 2048;
	if (random_one_in(8))
		var.activate = FB_ACTIVATE_ALL;
	error = fb_put(&var);

	/* Or the sprites would soon leave all terminals with equally light modes. */
	if (error == ENOSPC && random_one_in(2)) {
		refused_modes++;
		free_sprites();
		error = fb_put(&var);
	}
	if (error == ENOSPC || error == ENOMEM) {
		refused_modes++;
		return;
	}
	CHECK_EQ(error, 0);
	CHECK_EQ(fb_var().xres, mode->hdisplay);
}

static void resize_terminal(void)
{
	struct fb_var_screeninfo var = fb_var();
	struct winsize size = { .ws_col = 1024 / CELL_WIDTH, .ws_row = 768 / CELL_HEIGHT };

	/* fbcon looks for a mode of that size, and the terminal takes the size even if it fails. */
	if (var.bits_per_pixel == 8)
		ioctl(tty, TIOCSWINSZ, &size);
}

static void toggle_master(void)
{
	if (drmIsMaster(kms.fd)) {
		CHECK_EQ(drmDropMaster(kms.fd), 0);
	} else {
		CHECK_EQ(drmSetMaster(kms.fd), 0);
		CHECK_EQ(kms_set_mode(&tiny_mode, &master_page), 0);
	}
}

/* The next step finds the engine busy on the screen's buffer. */
static void queue_drawing(void)
{
	struct buffer pages = buffer_fbdev(card);
	struct buffer corner = buffer_part(pages, (struct rect){ 0, 0, 8, 8 });

	for (int i = 0; i < 100; i++)
		queue_fill(card, &sprite_image, 0x80808080);
	queue_fill(card, &corner, 0);
	buffer_close(card, &pages);
}

static void write_text(void)
{
	for (int line = random_between(1, 3); line; line--)
		dprintf(tty, "\033[999;1H\033[4%dm%*d\n", random_between(0, 7),
			random_between(1, 150), line);
}

static struct step {
	const char *name;
	void (*take)(void);
	int weight;
	bool keeps_picture; /* while the console is off, and no terminal is given back */
	unsigned int taken;
} steps[] = {
	{ "switch", switch_terminal, 6, true, 0 },  { "graphics", toggle_graphics, 3, true, 0 },
	{ "console", toggle_console, 1, false, 0 }, { "blank", toggle_blanking, 1, true, 0 },
	{ "signals", toggle_signals, 1, true, 0 },  { "mode", set_mode, 6, false, 0 },
	{ "resize", resize_terminal, 1, true, 0 },  { "fill", fill_sprites, 3, true, 0 },
	{ "free", free_sprites, 1, true, 0 },	    { "master", toggle_master, 2, true, 0 },
	{ "draw", queue_drawing, 1, true, 0 },	    { "write", write_text, 3, true, 0 },
};

static struct step *choose_step(void)
{
	struct step *chosen = NULL;
	int total = 0;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		total += steps[i].weight;
		if (random_between(1, total) <= steps[i].weight)
			chosen = &steps[i];
	}
	return chosen;
}

/* A worker may still be bringing fbdev's picture back. */
static void check_lit(void)
{
	for (int tries = 0; tries < 100; tries++) {
		if (PARAM(PIXEL_HZ) &&
		    (drmIsMaster(kms.fd) || fbdev_status() & FPGA_VGA_FBDEV_ON_SCREEN))
			return;
		usleep(10000);
	}
	FAIL("the screen stays dark, or shows a former master's picture");
}

static void take_step(struct step *step)
{
	struct fb_var_screeninfo before = fb_var(), after;
	bool was_graphics = state.graphics;

	if (random_one_in(2) && (step->take == set_mode || step->take == switch_terminal))
		pool_give_back();
	if (state.signals)
		signals_start(SA_RESTART);
	step->take();
	signals_stop();
	step->taken++;

	pool_take();
	pool_set_canaries();
	if (step->take != queue_drawing && state.console && !state.graphics) {
		write_text();
		pool_check_canaries();
		check_terminal_fits();
	}
	pool_check_canaries();

	after = fb_var();
	if (!state.console && !was_graphics && step->keeps_picture)
		CHECK(!memcmp(&before, &after, sizeof(before)));
	if (!state.blanked)
		check_lit();
	hidden_sprites += !!(fbdev_status() & FPGA_VGA_FBDEV_SPRITES_HIDDEN);
}

int main(int argc, char **argv)
{
	CHECK_EQ(argc, 3);
	random_seed(atoi(argv[1]));
	fb_set_up();
	fb_set_mode(&small_mode, 32);
	card_set_param(FPGA_VGA_PARAM_CONSOLE, 1);
	sprite_image = buffer_create(card, DRM_FORMAT_ARGB8888, 150, 64);
	kms_open();
	master_page = page_scribbled(DRM_FORMAT_XRGB8888, tiny_mode.hdisplay, tiny_mode.vdisplay);
	CHECK_EQ(drmDropMaster(kms.fd), 0);

	for (int i = 0; i < atoi(argv[2]); i++) {
		struct step *step = choose_step();

		check_context("seed %s, step %d: %s", argv[1], i, step->name);
		take_step(step);
	}

	/* Whatever has happened, this is all that it takes to get the console back. */
	check_context("seed %s, at the end", argv[1]);
	pool_give_back();
	free_sprites();
	drmDropMaster(kms.fd);
	tty_set_graphics(false);
	card_set_param(FPGA_VGA_PARAM_CONSOLE, 1);
	fb_set_mode(&small_mode, 32);
	check_console_shows(&small_mode);
	terminal_switch(1);

	printf("{\"refused modes\": %u, \"hidden sprites\": %u", refused_modes, hidden_sprites);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		printf(", \"%s\": %u", steps[i].name, steps[i].taken);
	puts("}");
	return 0;
}
