/* SPDX-License-Identifier: MIT */
/* Keyboards, mice and touch screens through evdev, and the terminal's keys for quitting. */
#ifndef INPUT_H
#define INPUT_H

#include <linux/input.h>
#include <stdbool.h>

#define INPUT_MAX_DEVICES 16

struct input_device {
	int fd;
	struct input_absinfo axes[2]; /* x and y; all 0 unless it points at the screen */
};

struct input {
	bool held[KEY_CNT];
	int x, y; /* the pointer, in screen pixels */
	bool down; /* a finger or the left button */
	bool has_cursor; /* the pointer last moved with nothing down, so it is no finger */
	bool any_key; /* a key has been pressed */
	bool quit; /* it was Esc or Q */

	int width, height;
	int device_count;
	struct input_device devices[INPUT_MAX_DEVICES];
};

/* Opens every device that is there and may be read, and stops the terminal's echo. */
void input_open(struct input *input, int width, int height);
void input_close(struct input *input);

/* Never waits. It stops at each press or release, so that even the shortest tap is seen. */
void input_poll(struct input *input);

#endif
