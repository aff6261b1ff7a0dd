// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <string.h>

#include "widgets.h"

#define GAP 3 /* round each key, item and answer */
#define KEY_COLUMNS 10
#define KEY_ROWS 6 /* with the text above the letters, and the wide keys below */

void ui_begin(struct ui *ui, struct vgactl_surface *surface, int scale, int x, int y, bool down)
{
	ui->surface = surface;
	ui->scale = scale;
	ui->enabled = true;
	ui->pointer = (struct vgactl_point){ x, y };
	if (down && !ui->down)
		ui->pressed_at = ui->pointer;
	ui->released = ui->down && !down;
	ui->down = down;
}

static bool contains(struct vgactl_rect area, struct vgactl_point point)
{
	return point.x >= area.x && point.x < area.x + area.width && point.y >= area.y &&
	       point.y < area.y + area.height;
}

static struct vgactl_rect inset(struct vgactl_rect area, int by)
{
	return (struct vgactl_rect){ area.x + by, area.y + by, area.width - 2 * by,
				     area.height - 2 * by };
}

void ui_card(struct ui *ui, struct vgactl_rect area, vgactl_color color)
{
	static const int corner[] = { 4, 2, 1, 1, 0 };

	for (int y = 0; y < 5; y++)
		vgactl_fill_rect(ui->surface, area.x + corner[y], area.y + y,
				 area.width - 2 * corner[y], corner[y] ? 1 : area.height - 2 * y,
				 color);
	for (int y = 0; y < 4; y++)
		vgactl_fill_rect(ui->surface, area.x + corner[y], area.y + area.height - 1 - y,
				 area.width - 2 * corner[y], 1, color);
}

void ui_label(struct ui *ui, struct vgactl_rect area, const char *text, vgactl_color color)
{
	int width, height;

	if (!vgactl_measure_text(text, NULL, ui->scale, &width, &height))
		vgactl_draw_text(ui->surface, area.x + (area.width - width) / 2,
				 area.y + (area.height - height) / 2, text, color, VGACTL_NONE,
				 NULL, ui->scale);
}

bool ui_button(struct ui *ui, struct vgactl_rect area, const char *text, vgactl_color color)
{
	bool aimed = ui->enabled && contains(area, ui->pressed_at) && contains(area, ui->pointer);
	bool held = aimed && ui->down, tapped = aimed && ui->released;

	ui_card(ui, area, held ? UI_TEXT : color);
	ui_label(ui, area, text, held ? UI_BACKGROUND : ui->enabled ? UI_TEXT : UI_DIM_TEXT);
	/* The tap is used up, so that what it opens does not get it too. */
	if (tapped)
		ui->released = false;
	return tapped;
}

static void draw_window(struct ui *ui, struct vgactl_rect area)
{
	ui_card(ui, inset(area, -2), UI_ACCENT);
	ui_card(ui, area, UI_BACKGROUND);
}

int ui_menu(struct ui *ui, struct vgactl_rect first, const char *const *items, int count)
{
	struct vgactl_rect whole = { first.x, first.y, first.width, first.height * count };
	int choice = UI_OPEN;

	draw_window(ui, inset(whole, -GAP));
	for (int i = 0; i < count; i++, first.y += first.height)
		if (ui_button(ui, inset(first, GAP), items[i], UI_BUTTON))
			choice = i;
	if (ui->enabled && ui->released && !contains(whole, ui->pressed_at))
		choice = UI_DISMISSED;
	return choice;
}

int ui_dialog(struct ui *ui, struct vgactl_rect area, const char *message,
	      const char *const *answers, int count)
{
	struct vgactl_rect inside = inset(area, 3 * GAP), answer = inside;
	int choice = UI_OPEN;

	answer.width /= count;
	answer.height /= 3;
	inside.height -= answer.height;
	answer.y += inside.height;

	draw_window(ui, area);
	ui_label(ui, inside, message, UI_TEXT);
	for (int i = 0; i < count; i++, answer.x += answer.width)
		if (ui_button(ui, inset(answer, GAP), answers[i], i ? UI_BUTTON : UI_ACCENT))
			choice = i;
	return choice;
}

static struct vgactl_rect key_area(struct vgactl_rect area, int column, int row, int columns)
{
	int width = area.width / KEY_COLUMNS, height = area.height / KEY_ROWS;

	return inset((struct vgactl_rect){ area.x + column * width, area.y + row * height,
					   columns * width, height },
		     GAP);
}

/* Returns the character that was tapped, or 0. */
static char letter_keys(struct ui *ui, struct vgactl_rect area)
{
	static const char keys[] = "1234567890qwertyuiopasdfghjkl-zxcvbnm,./";
	char tapped = 0;

	for (int i = 0; keys[i]; i++) {
		char label[2] = { ui->shifted ? toupper(keys[i]) : keys[i] };

		if (ui_button(ui, key_area(area, i % KEY_COLUMNS, 1 + i / KEY_COLUMNS, 1), label,
			      UI_BUTTON))
			tapped = label[0];
	}
	return tapped;
}

bool ui_keyboard(struct ui *ui, struct vgactl_rect area, char *text, size_t size)
{
	const int last = KEY_ROWS - 1;
	size_t length = strlen(text);
	char typed;

	draw_window(ui, inset(area, -GAP));
	ui_card(ui, key_area(area, 0, 0, KEY_COLUMNS), UI_CARD);
	ui_label(ui, key_area(area, 0, 0, KEY_COLUMNS), text, UI_TEXT);

	typed = letter_keys(ui, area);
	if (ui_button(ui, key_area(area, 0, last, 2), "Shift", ui->shifted ? UI_ACCENT : UI_CARD))
		ui->shifted = !ui->shifted;
	if (ui_button(ui, key_area(area, 2, last, 4), "", UI_BUTTON))
		typed = ' ';
	if (ui_button(ui, key_area(area, 6, last, 2), "←", UI_CARD) && length)
		text[length - 1] = 0;
	if (typed && length + 1 < size) {
		text[length] = typed;
		text[length + 1] = 0;
		ui->shifted = false;
	}
	return ui_button(ui, key_area(area, 8, last, 2), "OK", UI_ACCENT);
}

void ui_cursor(struct ui *ui)
{
	int x = ui->pointer.x, y = ui->pointer.y;

	vgactl_fill_triangle(ui->surface, x, y, x, y + 18, x + 13, y + 13, 0xffffff);
	vgactl_draw_triangle(ui->surface, x, y, x, y + 18, x + 13, y + 13, 0x000000);
}
