// SPDX-License-Identifier: MIT
/*
 * A program as a user would write it, on LVGL's real clock: a text field and a button. It prints the
 * text at each click, and sets 640x480 at 16 bits. Ctrl-C ends it. With an argument, the keypad is
 * disabled until the click, and the pointer after it.
 */
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "lv_vgactl.h"

static volatile sig_atomic_t interrupted;
static struct vgactl *vga;
static lv_indev_t *pointer, *keypad;

static void on_interrupt(int number)
{
	interrupted = 1;
}

static void on_click(lv_event_t *event)
{
	struct vgactl_mode mode;

	printf("clicked: %s\n", lv_textarea_get_text(lv_event_get_user_data(event)));
	if (vgactl_choose_mode(vga, 640, 480, 0, &mode) || vgactl_set_mode(vga, &mode, 16))
		errx(1, "%s", vgactl_error());
}

static void hand_over_to_keypad(lv_event_t *event)
{
	lv_indev_enable(pointer, false);
	lv_indev_enable(keypad, true);
	lv_group_focus_obj(lv_event_get_user_data(event));
}

static void run_for(uint32_t ms)
{
	for (uint32_t start = lv_tick_get(); lv_tick_elaps(start) < ms;) {
		uint32_t idle_ms = lv_timer_handler();

		usleep(1000 * LV_MIN(idle_ms, 100));
	}
}

int main(int argc, char **argv)
{
	lv_obj_t *field, *button;
	lv_display_t *display;

	signal(SIGINT, on_interrupt);
	vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	lv_init();
	display = vga ? lv_vgactl_create(vga) : NULL;
	if (!display || lv_vgactl_add_input(display, &pointer, &keypad))
		errx(1, "%s", vgactl_error());

	lv_obj_set_style_bg_color(lv_screen_active(), lv_color_hex(0x0000ff), 0);
	field = lv_textarea_create(lv_screen_active());
	button = lv_button_create(lv_screen_active());
	lv_obj_set_size(button, 100, 100);
	lv_obj_align(button, LV_ALIGN_BOTTOM_RIGHT, 0, 0);
	lv_obj_set_style_bg_color(button, lv_color_hex(0xff0000), 0);
	lv_obj_add_event_cb(button, on_click, LV_EVENT_CLICKED, field);
	if (argc > 1) {
		lv_indev_enable(keypad, false);
		lv_obj_add_event_cb(button, hand_over_to_keypad, LV_EVENT_CLICKED, field);
	}

	while (!interrupted)
		run_for(100);
	run_for(500); /* for keys that came together with Ctrl-C */
	printf("at the end: %s\n", lv_textarea_get_text(field));
	printf("failures: %u\n", lv_vgactl_count(display, LV_VGACTL_FAILURES));
	lv_display_delete(display);
	vgactl_close(vga);
	return 0;
}
