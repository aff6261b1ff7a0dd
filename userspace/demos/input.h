/* SPDX-License-Identifier: MIT */
/* Keyboards, mice and touch screens through evdev, and the terminal's keys for quitting. */
#ifndef INPUT_H
#define INPUT_H

#include <linux/input.h>
#include <stdbool.h>

struct input {
	bool held[KEY_CNT];
	int x, y; /* the pointer, in screen pixels */
	bool down; /* a finger or the left button */
	bool has_cursor; /* the pointer last moved with nothing down, so it is no finger */
	bool any_key; /* a key has been pressed */
	bool quit; /* it was Esc, Q, Ctrl-C, or Alt with a function key */

	int width, height;
	int device_count;
};

/*
 * Opens every keyboard and pointer that is there and may be read, and stops the terminal's echo.
 * A program has one input at a time. The devices are grabbed, so that the shell on the console
 * gets none of their keys. Nor does it get Ctrl-C, so the program must end when @quit is set.
 */
void input_open(struct input *input, int width, int height);
/* Waits up to a second for held keys to be let go, and gives all back. exit() does this too. */
void input_close(struct input *input);

/* Never waits. It stops at each press or release, so that even the shortest tap is seen. */
void input_poll(struct input *input);

#endif
