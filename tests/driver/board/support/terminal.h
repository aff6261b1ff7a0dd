/* SPDX-License-Identifier: MIT */
/* Virtual terminals, and what gets in their way. They work on the files of fb.h. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "fb.h"

#define CELL_WIDTH 8
#define CELL_HEIGHT 16

/* Makes terminal @number the visible one, and `tty`. The one before is not in KD_GRAPHICS. */
void terminal_switch(int number);
/* Leaves the visible terminal in KD_GRAPHICS under a process that has died. */
void terminal_abandon(void);
void terminal_press_key(void);

/* Waits a second at most for the terminal to have the screen's size, and to reach its pixels. */
void check_terminal_fits(void);
/* The same, and the monitor shows the terminal all green, in the size of @mode. */
void check_console_shows(const drmModeModeInfo *mode);

/* A signal every millisecond, whose handler has @flags. */
void signals_start(int flags);
void signals_stop(void);

/* Adds shared sprites of @image on the top lines until the budget is full. Returns how many. */
int sprites_fill_budget(const struct buffer *image);
/* FPGA_VGA_FBDEV_* */
uint32_t fbdev_status(void);

#endif
