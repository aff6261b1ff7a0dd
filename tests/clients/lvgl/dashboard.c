// SPDX-License-Identifier: MIT
/* An instrument's panel in LVGL's default theme: a dial with a needle, arcs, a chart and labels. */
#include "scenes.h"

#define ARCS 3
#define POINTS 100

static lv_obj_t *dial, *needle, *speed, *arcs[ARCS], *readings[ARCS], *chart;
static lv_chart_series_t *traces[2];

static lv_obj_t *add_panel(int x, int y, int width, int height, const char *title)
{
	lv_obj_t *panel = lv_obj_create(lv_screen_active());

	lv_obj_set_pos(panel, x, y);
	lv_obj_set_size(panel, width, height);
	lv_obj_set_style_pad_all(panel, 10, 0);
	lv_label_set_text(lv_label_create(panel), title);
	return panel;
}

static void add_dial(lv_obj_t *panel)
{
	dial = lv_scale_create(panel);
	lv_obj_set_size(dial, 280, 280);
	lv_obj_center(dial);
	lv_scale_set_mode(dial, LV_SCALE_MODE_ROUND_INNER);
	lv_scale_set_range(dial, 0, 100);
	lv_scale_set_total_tick_count(dial, 51);
	lv_scale_set_major_tick_every(dial, 5);
	lv_obj_set_style_length(dial, 14, LV_PART_INDICATOR);

	needle = lv_line_create(dial);
	lv_obj_set_style_line_width(needle, 5, 0);
	lv_obj_set_style_line_rounded(needle, true, 0);
	lv_obj_set_style_line_color(needle, lv_palette_main(LV_PALETTE_RED), 0);
	speed = lv_label_create(panel);
	lv_obj_set_style_text_font(speed, &lv_font_montserrat_26, 0);
	lv_obj_align(speed, LV_ALIGN_CENTER, 0, 110);
}

static void add_arc(int index, lv_obj_t *panel)
{
	arcs[index] = lv_arc_create(panel);
	lv_obj_set_size(arcs[index], 120, 120);
	lv_obj_align(arcs[index], LV_ALIGN_BOTTOM_MID, 0, 0);
	lv_obj_remove_style(arcs[index], NULL, LV_PART_KNOB);
	readings[index] = lv_label_create(arcs[index]);
	lv_obj_set_style_text_font(readings[index], &lv_font_montserrat_20, 0);
	lv_obj_center(readings[index]);
}

static int wave(int degrees)
{
	return 50 + lv_trigo_sin(degrees % 360) * 45 / LV_TRIGO_SIN_MAX;
}

static void add_samples(int time)
{
	lv_chart_set_next_value(chart, traces[0], wave(time * 11));
	lv_chart_set_next_value(chart, traces[1], (wave(time * 5) + wave(time * 37)) / 2);
}

static void add_chart(lv_obj_t *panel)
{
	chart = lv_chart_create(panel);
	lv_obj_set_size(chart, lv_pct(100), 220);
	lv_obj_align(chart, LV_ALIGN_BOTTOM_MID, 0, 0);
	lv_obj_set_style_size(chart, 0, 0, LV_PART_INDICATOR);
	lv_chart_set_point_count(chart, POINTS);
	for (int i = 0; i < 2; i++)
		traces[i] = lv_chart_add_series(
			chart, lv_palette_main(i ? LV_PALETTE_ORANGE : LV_PALETTE_BLUE),
			LV_CHART_AXIS_PRIMARY_Y);
	for (int time = 0; time < POINTS; time++)
		add_samples(time);
}

static void create(void)
{
	static const char *const titles[ARCS] = { "Load", "Coolant", "Battery" };

	add_dial(add_panel(8, 8, 320, 464, "Spindle speed"));
	for (int i = 0; i < ARCS; i++)
		add_arc(i, add_panel(336 + 155 * i, 8, 146, 180, titles[i]));
	add_chart(add_panel(336, 196, 456, 276, "Vibration over the last 100 samples"));
}

static void change(int frame)
{
	lv_scale_set_line_needle_value(dial, needle, 120, wave(frame * 7));
	lv_label_set_text_fmt(speed, "%d rpm", wave(frame * 7) * 60);
	for (int i = 0; i < ARCS; i++) {
		lv_arc_set_value(arcs[i], wave(frame * 9 + i * 100));
		lv_label_set_text_fmt(readings[i], "%d %%", wave(frame * 9 + i * 100));
	}
	add_samples(POINTS + frame);
	lv_obj_invalidate(lv_screen_active());
}

const struct scene dashboard_scene = { "dashboard", create, change };
