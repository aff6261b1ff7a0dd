// SPDX-License-Identifier: MIT
/*
 * The kernel sends every key to the console as well as to evdev, unless the device is grabbed.
 * A grab hides releases too, so it must neither begin nor end while a key is down: the console
 * would keep a Shift that it saw pressed, and would type the repeats of the key that quit.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "input.h"

#define LONG_BITS (CHAR_BIT * sizeof(long))

#define MAX_DEVICES 16
#define RELEASE_POLLS 100
#define RELEASE_POLL_US 10000

struct keys {
	unsigned long bits[KEY_CNT / LONG_BITS + 1];
};

struct device {
	int fd;
	bool exclusive; /* it is read only while it is grabbed */
	bool grabbed;
	struct input_absinfo axes[2]; /* x and y; all 0 unless it points at the screen */
	int switch_key; /* the function key that was pressed with Alt, or 0 */
};

/* These are not in struct input, since exit() and a signal must give them back too. */
static struct device devices[MAX_DEVICES];
static int device_count;
static struct termios saved_terminal;
static bool terminal_taken;
static volatile sig_atomic_t was_stopped;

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

static bool has_key(const struct keys *keys, int code)
{
	return keys->bits[code / LONG_BITS] >> code % LONG_BITS & 1;
}

static bool has_any_key(const struct keys *keys, int first, int last)
{
	while (first <= last && !has_key(keys, first))
		first++;
	return first <= last;
}

/* Returns whether any key is down. */
static bool get_held(const struct device *device, struct keys *held)
{
	*held = (struct keys){ 0 };
	ioctl(device->fd, EVIOCGKEY(sizeof(held->bits)), held->bits);
	return has_any_key(held, 0, KEY_MAX);
}

/* Presses or releases a key as the device itself would. It fails if that is open read-only. */
static bool send_key(const struct device *device, int code, bool pressed)
{
	const struct input_event events[] = { { .type = EV_KEY, .code = code, .value = pressed },
					      { .type = EV_SYN, .code = SYN_REPORT } };

	return write(device->fd, events, sizeof(events)) > 0;
}

static void send_keys(const struct device *device, const struct keys *keys, bool pressed)
{
	for (int code = 0; code < KEY_CNT; code++)
		if (has_key(keys, code))
			send_key(device, code, pressed);
}

static bool set_grab(const struct device *device, bool on)
{
	return !ioctl(device->fd, EVIOCGRAB, (unsigned long)on);
}

/* It fails while another program has the device, or while a key is down that it cannot lift. */
static bool grab(struct device *device)
{
	struct input_event earlier;
	struct keys held, still;

	/* The console sees held keys released. Behind the grab they are then down again. */
	if (get_held(device, &held)) {
		send_keys(device, &held, false);
		if (get_held(device, &still))
			return false;
	}
	if (!set_grab(device, true))
		return false;
	send_keys(device, &held, true);
	while (read(device->fd, &earlier, sizeof(earlier)) > 0)
		continue;
	device->grabbed = true;
	return true;
}

/* Keys that are still down are released first, which stops the kernel from repeating them. */
static void ungrab(struct device *device)
{
	struct keys held;

	if (!device->grabbed)
		return;
	get_held(device, &held);
	send_keys(device, &held, false);
	set_grab(device, false);
	device->grabbed = false;
}

static void open_device(const char *path)
{
	struct device *device = &devices[device_count];
	struct keys keys = { 0 };
	bool points;

	*device = (struct device){ .fd = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC) };
	if (device->fd < 0)
		device->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (device->fd < 0)
		return;

	/* Joysticks and accelerometers have absolute axes too, but neither of these buttons. */
	ioctl(device->fd, EVIOCGBIT(EV_KEY, sizeof(keys.bits)), keys.bits);
	points = has_key(&keys, BTN_TOUCH) || has_key(&keys, BTN_LEFT);
	if (points) {
		ioctl(device->fd, EVIOCGABS(ABS_X), &device->axes[0]);
		ioctl(device->fd, EVIOCGABS(ABS_Y), &device->axes[1]);
	}
	/* The console has no use for the rest, and a power button must go on working. */
	device->exclusive = points || has_any_key(&keys, KEY_ESC, KEY_DELETE);
	if (device->exclusive)
		grab(device);
	device_count++;
}

/* A stopped program cannot read the keys, so the console has them until it runs again. */
static void stop(int number)
{
	int saved = errno;
	sigset_t pending;

	for (int i = 0; i < device_count; i++)
		ungrab(&devices[i]);
	restore_terminal();
	/* Letting go takes a while. A SIGCONT that came meanwhile is blocked, and so pending. */
	if (sigpending(&pending) || !sigismember(&pending, SIGCONT))
		raise(SIGSTOP);
	was_stopped = 1;
	errno = saved;
}

/* A program's own handler is left in place. */
static void replace_stop_handler(void (*old)(int), void (*new)(int))
{
	struct sigaction action;

	if (sigaction(SIGTSTP, NULL, &action) || action.sa_handler != old)
		return;
	action.sa_handler = new;
	action.sa_flags = SA_RESTART;
	sigaddset(&action.sa_mask, SIGCONT);
	sigaction(SIGTSTP, &action, NULL);
}

static void close_at_exit(void)
{
	input_close(&(struct input){ 0 });
}

void input_open(struct input *input, int width, int height)
{
	glob_t found;

	*input =
		(struct input){ .width = width, .height = height, .x = width / 2, .y = height / 2 };
	atexit(close_at_exit);
	replace_stop_handler(SIG_DFL, stop);
	if (!glob("/dev/input/event*", 0, NULL, &found)) {
		for (size_t i = 0; i < found.gl_pathc && device_count < MAX_DEVICES; i++)
			open_device(found.gl_pathv[i]);
		globfree(&found);
	}
	input->device_count = device_count;
	take_terminal();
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

static bool is_function_key(int code)
{
	return (code >= KEY_F1 && code <= KEY_F10) || code == KEY_F11 || code == KEY_F12;
}

static void take_key(struct input *input, struct device *device, int code, bool pressed)
{
	bool ctrl = input->held[KEY_LEFTCTRL] || input->held[KEY_RIGHTCTRL];

	input->held[code] = pressed;
	if (code == BTN_TOUCH || code == BTN_LEFT) {
		input->down = pressed;
		input->has_cursor = code == BTN_LEFT;
	} else if (pressed && code < BTN_MISC) {
		input->any_key = true;
		if (input->held[KEY_LEFTALT] && is_function_key(code))
			device->switch_key = code;
		input->quit |= code == KEY_ESC || code == KEY_Q || (ctrl && code == KEY_C) ||
			       device->switch_key;
	}
}

/* Once events have been lost, a key counts as up until it is pressed again. */
static void forget_keys(struct input *input)
{
	memset(input->held, 0, sizeof(input->held));
	input->down = false;
}

/* Returns whether it is a press or a release. */
static bool take_event(struct input *input, struct device *device, const struct input_event *event)
{
	bool key = event->type == EV_KEY && event->code < KEY_CNT && event->value != 2; /* repeat */

	if (key)
		take_key(input, device, event->code, event->value);
	else if (event->type == EV_SYN && event->code == SYN_DROPPED)
		forget_keys(input);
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

/* Returns whether it has stopped at a key, with more events perhaps to come. */
static bool poll_device(struct input *input, struct device *device)
{
	int x = input->x, y = input->y;
	struct input_event event;
	bool key = false;

	if (device->exclusive && !device->grabbed && !grab(device))
		return false;
	while (read(device->fd, &event, sizeof(event)) == sizeof(event)) {
		key |= take_event(input, device, &event);
		if (key && event.type == EV_SYN)
			return true;
	}
	input->has_cursor |= !input->down && (input->x != x || input->y != y);
	return false;
}

void input_poll(struct input *input)
{
	if (was_stopped) {
		was_stopped = 0;
		forget_keys(input);
		take_terminal();
	}
	poll_terminal(input);
	for (int i = 0; i < device_count; i++)
		poll_device(input, &devices[i]);
}

/* Reads all that has come, since the Alt that ended a program may start a switch of terminals. */
static bool any_grabbed_key_is_down(struct input *input)
{
	struct keys held;
	bool down = false;

	for (struct device *device = devices; device < devices + device_count; device++) {
		while (device->grabbed && poll_device(input, device))
			continue;
		down |= device->grabbed && get_held(device, &held);
	}
	return down;
}

static void pass_on_switch(const struct device *device)
{
	if (!device->switch_key || !send_key(device, KEY_LEFTALT, true))
		return;
	send_key(device, device->switch_key, true);
	send_key(device, device->switch_key, false);
	send_key(device, KEY_LEFTALT, false);
}

void input_close(struct input *input)
{
	/* Some keyboards repeat by themselves, and only a real release stops that. */
	for (int i = 0; i < RELEASE_POLLS && any_grabbed_key_is_down(input); i++)
		usleep(RELEASE_POLL_US);
	replace_stop_handler(stop, SIG_DFL);
	while (device_count) {
		struct device *device = &devices[--device_count];

		ungrab(device);
		pass_on_switch(device);
		close(device->fd);
	}
	input->device_count = 0;
	restore_terminal();
}
