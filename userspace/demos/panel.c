// SPDX-License-Identifier: MIT
/* The front panel of an imaginary oven, for a finger or a mouse, made of widgets.c. */
#include <math.h>
#include <stdio.h>

#include "demo.h"
#include "widgets.h"

#define ROOM 20 /* degrees Celsius, like the next three */
#define HOTTEST 300
#define STEP 10
#define FIRST_TARGET 180
#define HISTORY 128
#define HEAT 0xff8a30

enum popup {
	NO_POPUP,
	MENU,
	DIALOG,
	KEYBOARD
};

struct panel {
	struct demo *demo;
	struct ui ui;
	enum popup popup;
	bool quit;

	char name[20];
	bool heating;
	int target;
	float temperature, rise;
	float history[HISTORY]; /* a ring */
	int samples;
};

/* The layout is given for 800x480, and stretched to the screen. */
static struct vgactl_rect area(const struct panel *panel, int x, int y, int width, int height)
{
	int across = panel->demo->width, down = panel->demo->height;

	return (struct vgactl_rect){ x * across / 800, y * down / 480, width * across / 800,
				     height * down / 480 };
}

static void reset(struct panel *panel)
{
	*panel = (struct panel){ .demo = panel->demo, .ui = panel->ui, .name = "Oven 1" };
	panel->heating = true;
	panel->target = FIRST_TARGET;
	panel->temperature = ROOM;
}

/* The heater lags, so the temperature overshoots a little before it settles. */
static void simulate(struct panel *panel)
{
	float goal = panel->heating ? panel->target : ROOM;

	panel->rise += (goal - panel->temperature) * 0.004f - panel->rise * 0.05f;
	panel->temperature = fminf(fmaxf(panel->temperature + panel->rise, ROOM), HOTTEST);
	panel->history[panel->samples++ % HISTORY] = panel->temperature;
	if (panel->samples == 2 * HISTORY)
		panel->samples = HISTORY;
}

static void draw_gauge(struct panel *panel, struct vgactl_rect card)
{
	int x = card.x + card.width / 2, y = card.y + card.height * 11 / 20;
	int radius = (card.width < card.height ? card.width : card.height) * 9 / 20;
	char text[16];

	ui_card(&panel->ui, card, UI_CARD);
	for (int degrees = 0; degrees <= HOTTEST; degrees += STEP) {
		float share = (float)degrees / HOTTEST,
		      angle = (0.75f + 1.5f * share) * (float)M_PI;

		vgactl_fill_circle(panel->ui.surface, x + radius * 0.92f * cosf(angle),
				   y + radius * 0.92f * sinf(angle), radius / 18,
				   degrees <= panel->temperature + 1 ?
					   blend(0xffe060, 0xff3020, share) :
					   UI_BUTTON);
	}
	vgactl_draw_arc(panel->ui.surface, x, y, radius * 3 / 4, 135, 405, UI_DIM_TEXT);
	snprintf(text, sizeof(text), "%.0f°C", panel->temperature);
	panel->ui.scale *= 2;
	ui_label(&panel->ui, (struct vgactl_rect){ x, y, 0, 0 }, text, UI_TEXT);
	panel->ui.scale /= 2;
}

static void draw_chart(struct panel *panel, struct vgactl_rect card)
{
	int count = panel->samples < HISTORY ? panel->samples : HISTORY;
	int bottom = card.y + card.height - 1;
	struct vgactl_point points[HISTORY];

	ui_card(&panel->ui, card, UI_CARD);
	for (int degrees = 50; degrees < HOTTEST; degrees += 50)
		vgactl_fill_rect(panel->ui.surface, card.x,
				 bottom - degrees * card.height / HOTTEST, card.width, 1,
				 UI_BUTTON);
	vgactl_fill_rect(panel->ui.surface, card.x,
			 bottom - panel->target * (card.height - 1) / HOTTEST, card.width, 1,
			 UI_ACCENT);
	for (int thickness = 0; thickness < 2; thickness++) {
		for (int i = 0; i < count; i++) {
			float degrees = panel->history[(panel->samples - count + i) % HISTORY];

			points[i].x = card.x + i * (card.width - 1) / (HISTORY - 1);
			points[i].y = bottom + thickness - degrees * (card.height - 1) / HOTTEST;
		}
		vgactl_draw_polyline(panel->ui.surface, points, count, HEAT);
	}
}

static void run_controls(struct panel *panel)
{
	struct ui *ui = &panel->ui;
	char text[16];

	ui_card(ui, area(panel, 16, 16, 628, 56), UI_CARD);
	ui_label(ui, area(panel, 16, 16, 628, 56), panel->name, UI_TEXT);
	if (ui_button(ui, area(panel, 660, 16, 124, 56), "Menu", UI_BUTTON))
		panel->popup = MENU;

	if (ui_button(ui, area(panel, 16, 392, 88, 72), "−", UI_BUTTON) && panel->target > ROOM)
		panel->target -= STEP;
	if (ui_button(ui, area(panel, 248, 392, 88, 72), "+", UI_BUTTON) && panel->target < HOTTEST)
		panel->target += STEP;
	snprintf(text, sizeof(text), "%d°C", panel->target);
	ui_label(ui, area(panel, 104, 392, 144, 72), text, UI_ACCENT);

	if (ui_button(ui, area(panel, 352, 392, 432, 72), panel->heating ? "Stop" : "Start",
		      panel->heating ? 0xc83c3c : 0x28a060))
		panel->heating = !panel->heating;
}

static void run_popup(struct panel *panel)
{
	static const char *const items[] = { "Rename…", "Reset…", "Quit" };
	static const enum popup opens[] = { KEYBOARD, DIALOG, NO_POPUP };
	static const char *const answers[] = { "Reset", "Cancel" };
	struct ui *ui = &panel->ui;
	int choice;

	if (panel->popup == MENU) {
		choice = ui_menu(ui, area(panel, 584, 84, 196, 56), items, COUNT_OF(items));
		if (choice != UI_OPEN)
			panel->popup = choice == UI_DISMISSED ? NO_POPUP : opens[choice];
		panel->quit = choice == COUNT_OF(items) - 1;
	} else if (panel->popup == DIALOG) {
		choice = ui_dialog(ui, area(panel, 170, 140, 460, 200), "Forget the settings?",
				   answers, COUNT_OF(answers));
		if (choice == 0)
			reset(panel);
		if (choice != UI_OPEN)
			panel->popup = NO_POPUP;
	} else if (panel->popup == KEYBOARD) {
		if (ui_keyboard(ui, area(panel, 40, 132, 720, 324), panel->name,
				sizeof(panel->name)))
			panel->popup = NO_POPUP;
	}
}

static void run(struct demo *demo)
{
	const struct input *input = &demo->input;
	int scale = fmaxf(1, fminf(demo->width / 320, demo->height / 240));
	struct panel panel = { .demo = demo };

	reset(&panel);
	must(!vgactl_set_buffering(demo->vga, VGACTL_DOUBLE));
	do {
		simulate(&panel);
		vgactl_clear(demo->screen, UI_BACKGROUND);
		ui_begin(&panel.ui, demo->screen, scale, input->x, input->y, input->down);
		draw_gauge(&panel, area(&panel, 16, 88, 320, 288));
		draw_chart(&panel, area(&panel, 352, 88, 432, 288));
		panel.ui.enabled = panel.popup == NO_POPUP;
		run_controls(&panel);
		panel.ui.enabled = true;
		run_popup(&panel);
		if (input->has_cursor)
			ui_cursor(&panel.ui);
	} while (demo_frame(demo) && !panel.quit);
}

const struct demo_program demo_panel = {
	.name = "panel",
	.summary = "Buttons, a menu, a dialog and a keyboard, by touch or pointer",
	.run = run,
	.interactive = true,
};
