/* SPDX-License-Identifier: MIT */
/*
 * An LVGL display on an fpga-vga device, whose core does the drawing. It needs LVGL 9.3 or later.
 * Add every C file of this folder to the program, and link it with libvgactl.
 */
#ifndef LV_VGACTL_H
#define LV_VGACTL_H

#include <vgactl.h>

#include "lvgl.h"

#ifdef __cplusplus
extern "C" {
#endif

/**
 * lv_vgactl_create() - make a display that fills a device's screen
 * @vga: the device, which must stay open until the display has been deleted
 *
 * The display has the screen's size and depth, and follows them if they change. This turns double
 * buffering on, and gives LVGL a clock if it has none.
 *
 * Return: the display, which the caller frees with lv_display_delete() or lv_deinit(); or NULL, and
 * then vgactl_error() says why.
 */
lv_display_t *lv_vgactl_create(struct vgactl *vga);

/**
 * lv_vgactl_add_input() - let all mice, touch screens and keyboards work a display
 * @display: a display from lv_vgactl_create() that has no input from this function yet
 * @pointer: receives the input device for the mice and touch screens; may be NULL
 * @keypad: receives the one for the keyboards, which works the default group; may be NULL
 *
 * The devices are grabbed, so Ctrl-C does not reach the console. It raises SIGINT instead. Both
 * input devices belong to the display, and are deleted with it. LVGL uses a device until its event
 * has been handled, so a click or a key must leave lv_display_delete() to lv_async_call().
 *
 * Return: 0; or -1, and then vgactl_error() says why.
 */
int lv_vgactl_add_input(lv_display_t *display, lv_indev_t **pointer, lv_indev_t **keypad);

/* Counts since the display was made. New ones are added at the end. */
enum lv_vgactl_counter {
	LV_VGACTL_FRAMES = 0,
	LV_VGACTL_CORE_TASKS = 1, /* LVGL's draw tasks that the core has drawn */
	LV_VGACTL_SOFTWARE_TASKS = 2, /* those for which the CPU had to wait for the core */
	LV_VGACTL_FAILURES = 3, /* tasks and frames that were lost; LVGL's log has the causes */
};

/**
 * lv_vgactl_count() - read one of a display's counters
 * @display: a display from lv_vgactl_create()
 * @counter: which one
 *
 * Return: the count, which wraps; or 0 for an unknown counter.
 */
uint32_t lv_vgactl_count(lv_display_t *display, enum lv_vgactl_counter counter);

#ifdef __cplusplus
}
#endif

#endif
