// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/uinput.h>
#include <linux/vt.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "terminal.h"

#define GREEN "\033[42m"
#define BLACK "\033[40m"

static void pause_ms(int ms)
{
	for (int64_t end = now_ns() + ms * INT64_C(1000000); now_ns() < end;)
		usleep(1000);
}

void terminal_switch(int number)
{
	char path[16];

	snprintf(path, sizeof(path), "/dev/tty%d", number);
	CHECK_EQ(card_call(tty, VT_ACTIVATE, (void *)(intptr_t)number), 0);
	CHECK_EQ(card_call(tty, VT_WAITACTIVE, (void *)(intptr_t)number), 0);
	close(tty);
	tty = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	CHECK(tty >= 0);
}

void terminal_abandon(void)
{
	pid_t owner = fork();

	CHECK(owner >= 0);
	if (!owner) {
		struct vt_mode mode = { .mode = VT_PROCESS, .relsig = SIGUSR1, .acqsig = SIGUSR1 };

		_exit(ioctl(tty, VT_SETMODE, &mode));
	}
	while (waitpid(owner, NULL, 0) != owner)
		CHECK_EQ(errno, EINTR);
	tty_set_graphics(true);
}

void terminal_press_key(void)
{
	struct input_event events[] = {
		{ .type = EV_KEY, .code = KEY_LEFTSHIFT, .value = 1 },
		{ .type = EV_SYN },
		{ .type = EV_KEY, .code = KEY_LEFTSHIFT },
		{ .type = EV_SYN },
	};
	int keyboard = open("/dev/uinput", O_WRONLY);

	CHECK_EQ(ioctl(keyboard, UI_SET_EVBIT, EV_KEY), 0);
	CHECK_EQ(ioctl(keyboard, UI_SET_KEYBIT, KEY_LEFTSHIFT), 0);
	CHECK_EQ(ioctl(keyboard, UI_DEV_SETUP, &(struct uinput_setup){ .name = "keys" }), 0);
	CHECK_EQ(ioctl(keyboard, UI_DEV_CREATE), 0);
	CHECK_EQ(write(keyboard, events, sizeof(events)), sizeof(events));
	pause_ms(100);
	close(keyboard);
}

static void terminal_write(const char *text)
{
	while (dprintf(tty, "%s", text) < 0)
		CHECK_EQ(errno, EINTR);
}

/* Whether the top left pixel of the last cell is other than black, once that has this colour. */
static bool last_cell_lit(const struct winsize *size, const char *color)
{
	struct fb_var_screeninfo var = fb_var();
	uint32_t bytes = var.bits_per_pixel / 8, pixel = 0;
	off_t at = (size->ws_row - 1) * CELL_HEIGHT * fb_fix().line_length +
		   (size->ws_col - 1) * CELL_WIDTH * bytes;

	terminal_write(color);
	terminal_write("\033[?25l\033[999;999H\033[X" BLACK);
	while (pread(fb, &pixel, bytes, at) < 0)
		CHECK_EQ(errno, EINTR);
	return pixel;
}

void check_terminal_fits(void)
{
	struct fb_var_screeninfo var;
	struct winsize size;
	bool fits;

	for (int tries = 0; tries < 100; tries++) {
		var = fb_var();
		CHECK_EQ(ioctl(tty, TIOCGWINSZ, &size), 0);
		fits = size.ws_col == var.xres / CELL_WIDTH &&
		       size.ws_row == var.yres / CELL_HEIGHT;
		/* A terminal that is blanked does not draw. */
		if (fits && (fbdev_status() & FPGA_VGA_FBDEV_BLANKED ||
			     (last_cell_lit(&size, GREEN) && !last_cell_lit(&size, BLACK))))
			return;
		pause_ms(10);
	}
	FAIL("a terminal of %ux%u cells %s a screen of %ux%u", size.ws_col, size.ws_row,
	     fits ? "does not draw on" : "is on", var.xres, var.yres);
}

void check_console_shows(const drmModeModeInfo *mode)
{
	struct image expected = canvas(mode->hdisplay, mode->vdisplay, 0);

	check_terminal_fits();
	terminal_write(GREEN "\033[2J" BLACK);
	check_timing(mode);
	image_fill(&expected,
		   (struct rect){ 0, 0, mode->hdisplay / CELL_WIDTH * CELL_WIDTH,
				  mode->vdisplay / CELL_HEIGHT * CELL_HEIGHT },
		   0x00aa00);
	check_screen(&expected);
}

static void ignore(int number)
{
}

void signals_start(int flags)
{
	const struct itimerval often = { { 0, 1000 }, { 0, 1000 } };

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore, .sa_flags = flags }, NULL);
	CHECK_EQ(setitimer(ITIMER_REAL, &often, NULL), 0);
}

void signals_stop(void)
{
	CHECK_EQ(setitimer(ITIMER_REAL, &(struct itimerval){ 0 }, NULL), 0);
}

int sprites_fill_budget(const struct buffer *image)
{
	int slots = PARAM(SPRITES);

	for (int slot = 0; slot < slots; slot++) {
		int error = commit_one(card, sprite_of(slot, FPGA_VGA_OWNER_SHARED, image, 1, 0));

		if (error == ENOSPC)
			return slot;
		CHECK_EQ(error, 0);
	}
	FAIL("all %d sprites fit", slots);
}

uint32_t fbdev_status(void)
{
	struct drm_fpga_vga_get_fbdev get = { 0 };

	CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	return get.status;
}
