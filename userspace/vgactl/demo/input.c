// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "input.h"

#define LONG_BITS (CHAR_BIT * sizeof(long))

static struct termios saved_terminal;
static bool terminal_taken;

/* What was typed at the demo is thrown away, so that the shell does not get it. */
static void restore_terminal(void)
{
	if (terminal_taken)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_terminal);
	terminal_taken = false;
}

static bool in_foreground(void)
{
	return tcgetpgrp(STDIN_FILENO) == getpgrp();
}

static void take_terminal(void)
{
	struct termios raw;

	if (!in_foreground() || tcgetattr(STDIN_FILENO, &saved_terminal))
		return;
	raw = saved_terminal;
	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 0;
	raw.c_cc[VTIME] = 0;
	/* Stopped, a demo would keep the screen from the shell that could resume it. */
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	/* What was typed before is not meant for the demo. */
	terminal_taken = !tcsetattr(STDIN_FILENO, TCSAFLUSH, &raw);
	atexit(restore_terminal);
}

static void poll_terminal(struct input *input)
{
	char keys[64];
	ssize_t count = terminal_taken ? read(STDIN_FILENO, keys, sizeof(keys)) : 0;

	if (count <= 0)
		return;
	input->any_key = true;
	/* An arrow key starts with Esc too, but more follows. */
	input->quit |= memchr(keys, 'q', count) || memchr(keys, 'Q', count) ||
		       keys[count - 1] == '\033';
}

/* Joysticks and accelerometers have absolute axes too, but neither of these buttons. */
static bool can_point(int fd)
{
	unsigned long keys[KEY_CNT / LONG_BITS + 1] = { 0 };

	ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys);
	return (keys[BTN_TOUCH / LONG_BITS] >> BTN_TOUCH % LONG_BITS & 1) ||
	       (keys[BTN_LEFT / LONG_BITS] >> BTN_LEFT % LONG_BITS & 1);
}

static void open_device(struct input *input, const char *path)
{
	struct input_device *device = &input->devices[input->device_count];

	device->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (device->fd < 0)
		return;
	input->device_count++;
	if (can_point(device->fd)) {
		ioctl(device->fd, EVIOCGABS(ABS_X), &device->axes[0]);
		ioctl(device->fd, EVIOCGABS(ABS_Y), &device->axes[1]);
	}
}

void input_open(struct input *input, int width, int height)
{
	glob_t found;

	*input =
		(struct input){ .width = width, .height = height, .x = width / 2, .y = height / 2 };
	take_terminal();
	if (glob("/dev/input/event*", 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc && input->device_count < INPUT_MAX_DEVICES; i++)
		open_device(input, found.gl_pathv[i]);
	globfree(&found);
}

void input_close(struct input *input)
{
	while (input->device_count)
		close(input->devices[--input->device_count].fd);
	restore_terminal();
}

static int on_screen(int64_t position, int size)
{
	return position < 0 ? 0 : position >= size ? size - 1 : position;
}

/* The kernel sends only the axes that changed, so both are placed from their last values. */
static void place(int *position, const struct input_absinfo *axis, int size)
{
	int64_t span = (int64_t)axis->maximum - axis->minimum + 1;

	if (span > 1)
		*position = on_screen(((int64_t)axis->value - axis->minimum) * size / span, size);
}

static void take_key(struct input *input, int code, bool pressed)
{
	input->held[code] = pressed;
	if (code == BTN_TOUCH || code == BTN_LEFT) {
		input->down = pressed;
		input->has_cursor = code == BTN_LEFT;
	} else if (pressed && code < BTN_MISC) {
		input->any_key = true;
		input->quit |= code == KEY_ESC || code == KEY_Q;
	}
}

/* Returns whether it is a press or a release. */
static bool take_event(struct input *input, struct input_device *device,
		       const struct input_event *event)
{
	bool key = event->type == EV_KEY && event->code < KEY_CNT && event->value != 2; /* repeat */

	if (key)
		take_key(input, event->code, event->value);
	else if (event->type == EV_ABS && event->code <= ABS_Y)
		device->axes[event->code].value = event->value;
	else if (event->type == EV_REL && event->code == REL_X)
		input->x = on_screen((int64_t)input->x + event->value, input->width);
	else if (event->type == EV_REL && event->code == REL_Y)
		input->y = on_screen((int64_t)input->y + event->value, input->height);

	if (event->type == EV_SYN) {
		place(&input->x, &device->axes[0], input->width);
		place(&input->y, &device->axes[1], input->height);
	}
	return key;
}

static void poll_device(struct input *input, struct input_device *device)
{
	int x = input->x, y = input->y;
	struct input_event event;
	bool key = false;

	while (read(device->fd, &event, sizeof(event)) == sizeof(event)) {
		key |= take_event(input, device, &event);
		if (key && event.type == EV_SYN)
			return;
	}
	input->has_cursor |= !input->down && (input->x != x || input->y != y);
}

void input_poll(struct input *input)
{
	poll_terminal(input);
	for (int i = 0; i < input->device_count; i++)
		poll_device(input, &input->devices[i]);
}
