/* SPDX-License-Identifier: MIT */
/*
 * Buttons, a menu, a dialog and a keyboard. Copy this file and widgets.c into your program: they
 * need only libvgactl.
 *
 * There are no objects and no callbacks. Each frame, call ui_begin() and then every widget, from
 * back to front; a widget draws itself, and returns what was done to it. Use double buffering.
 */
#ifndef WIDGETS_H
#define WIDGETS_H

#include <vgactl.h>

#define UI_BACKGROUND 0x101821
#define UI_CARD 0x1e2a39
#define UI_BUTTON 0x34475e
#define UI_ACCENT 0x1f8fe0
#define UI_TEXT 0xf0f4f8
#define UI_DIM_TEXT 0x8fa3b8

/* What the menu and the dialog return, if not the number of the choice. */
#define UI_OPEN (-1)
#define UI_DISMISSED (-2)

/* Start it as zeros. */
struct ui {
	struct vgactl_surface *surface;
	int scale; /* of the text */
	bool enabled; /* clear it for the widgets that lie under a menu or a dialog */
	struct vgactl_point pointer, pressed_at;
	bool down, released;
	bool shifted; /* the keyboard */
};

void ui_begin(struct ui *ui, struct vgactl_surface *surface, int scale, int x, int y, bool down);

/* A rectangle with round corners; and text in the middle of one. */
void ui_card(struct ui *ui, struct vgactl_rect area, vgactl_color color);
void ui_label(struct ui *ui, struct vgactl_rect area, const char *text, vgactl_color color);

/* True when a press that began on it ends on it. */
bool ui_button(struct ui *ui, struct vgactl_rect area, const char *text, vgactl_color color);

/* @first is the place of the first item, and the others hang below it. A tap outside dismisses. */
int ui_menu(struct ui *ui, struct vgactl_rect first, const char *const *items, int count);
int ui_dialog(struct ui *ui, struct vgactl_rect area, const char *message,
	      const char *const *answers, int count);

/* Edits a string of ASCII in a buffer of @size bytes. True when its OK key is tapped. */
bool ui_keyboard(struct ui *ui, struct vgactl_rect area, char *text, size_t size);

/* An arrow at the pointer. */
void ui_cursor(struct ui *ui);

#endif
