// SPDX-License-Identifier: MIT
/*
 * Plays LVGL's demos and our own scenes, with the back end or with LVGL's software renderer. LVGL's
 * clock moves only from frame to frame, so both draw the same frames.
 *
 *   lvgl-scenes [-s] [-d DEPTH] [-r QUARTER-TURNS] [-n FRAMES] [-o PREFIX] GROUP
 *
 * -s chooses the software renderer. With -o, each scene's last frame is saved from the monitor, and
 * the back end's counters are printed. Without it, the frames are measured.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "demos/lv_demos.h"
#include "lvgl_private.h"
#include "meter.h"
#include "scenes.h"

#define FRAME_MS 16
/* These fill the caches, and both pages. */
#define FIRST_FRAMES 2

struct vgactl *back_end_device;

static bool software, benchmark_ended;
static const char *prefix;
static int frames = 3;
static uint32_t now;

static uint32_t read_clock(void)
{
	return now;
}

static void save(const char *name)
{
	static uint32_t before[LV_VGACTL_FAILURES + 1];
	char command[256];

	snprintf(command, sizeof(command), "board-shot %s%s.png", prefix, name);
	if (system(command))
		errx(1, "%s failed", command);
	printf("scene %s", name);
	for (int i = 0; !software && i <= LV_VGACTL_FAILURES; i++) {
		uint32_t count = lv_vgactl_count(lv_display_get_default(), i);

		printf(" %u", count - before[i]);
		before[i] = count;
	}
	printf("\n");
}

static void play(const char *name, uint32_t frame_ms, void (*change)(int frame))
{
	for (int frame = 0; frame < FIRST_FRAMES + frames; frame++) {
		if (frame == FIRST_FRAMES && !prefix)
			meter_start();
		now += frame_ms;
		if (change)
			change(frame);
		lv_timer_handler();
		lv_refr_now(NULL);
	}
	if (prefix)
		save(name);
	else
		meter_stop(name, frames);
}

static void new_screen(void)
{
	lv_obj_t *old = lv_screen_active();

	lv_screen_load(lv_obj_create(NULL));
	lv_obj_delete(old);
}

static void play_scene(const struct scene *scene)
{
	new_screen();
	scene->create();
	play(scene->name, FRAME_MS, scene->change);
}

static void play_scenes(const struct scene *scene)
{
	for (; scene->name; scene++)
		play_scene(scene);
}

static void repaint(int frame)
{
	lv_obj_invalidate(lv_screen_active());
}

static void play_widgets(void)
{
	static const char *const names[] = { "widgets-profile", "widgets-analytics",
					     "widgets-shop" };
	lv_obj_t *tabs;

	lv_demo_widgets();
	tabs = lv_obj_get_child(lv_screen_active(), 0);
	for (int i = 0; i < 3; i++) {
		lv_tabview_set_active(tabs, i, LV_ANIM_OFF);
		now += 1000;
		play(names[i], FRAME_MS, repaint);
	}
}

static void on_benchmark_end(const lv_demo_benchmark_summary_t *summary)
{
	benchmark_ended = true;
}

/* The frames are spread over all of each scene's time. */
static void play_benchmark(void)
{
	lv_timer_t *next_scene;

	lv_demo_benchmark_set_end_cb(on_benchmark_end);
	lv_demo_benchmark();
	next_scene = lv_timer_get_next(NULL);
	lv_timer_pause(next_scene);
	for (int i = 1; !benchmark_ended; i++) {
		char name[32];

		snprintf(name, sizeof(name), "benchmark-%02d", i);
		play(name, next_scene->period / (FIRST_FRAMES + frames + 0.3), NULL);
		next_scene->timer_cb(next_scene);
	}
}

static void play_render(void)
{
	for (int i = 0; i < 2 * LV_DEMO_RENDER_SCENE_NUM; i++) {
		lv_opa_t opa = i % 2 ? LV_OPA_50 : LV_OPA_COVER;
		char name[64];

		snprintf(name, sizeof(name), "render-%s%s", lv_demo_render_get_scene_name(i / 2),
			 i % 2 ? "-faded" : "");
		new_screen();
		lv_demo_render(i / 2, opa);
		play(name, FRAME_MS, NULL);
	}
}

static void play_group(const char *group)
{
	if (!strcmp(group, "widgets"))
		play_widgets();
	else if (!strcmp(group, "benchmark"))
		play_benchmark();
	else if (!strcmp(group, "render"))
		play_render();
	else if (!strcmp(group, "dashboard"))
		play_scene(&dashboard_scene);
	else if (!strcmp(group, "awkward"))
		play_scenes(awkward_scenes);
	else if (!strcmp(group, "mishaps"))
		play_scenes(mishap_scenes);
	else if (!strcmp(group, "shortage"))
		play_scenes(shortage_scenes);
	else
		errx(2, "there is no group %s", group);
}

int main(int argc, char **argv)
{
	int depth = 0, turns = 0, option;
	lv_display_t *display;
	struct vgactl *vga;

	while ((option = getopt(argc, argv, "sd:r:n:o:")) != -1) {
		if (option == 's')
			software = true;
		else if (option == 'd')
			depth = atoi(optarg);
		else if (option == 'r')
			turns = atoi(optarg);
		else if (option == 'n')
			frames = atoi(optarg);
		else if (option == 'o')
			prefix = optarg;
		else
			return 2;
	}
	if (optind != argc - 1)
		errx(2, "name one group of scenes");
	vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	if (!vga || (depth && vgactl_set_mode(vga, NULL, depth)))
		errx(1, "%s", vgactl_error());
	lv_init();
	lv_tick_set_cb(read_clock);
	display = software ? software_display(vga, turns) : lv_vgactl_create(vga);
	if (!display)
		errx(1, "%s", vgactl_error());
	if (!software) {
		back_end_device = vga;
		lv_display_set_rotation(display, turns);
	}

	play_group(argv[optind]);
	if (!software && !prefix && lv_vgactl_count(display, LV_VGACTL_FAILURES))
		errx(1, "drawing was lost: %s", vgactl_error());
	lv_deinit();
	vgactl_close(vga);
	return 0;
}
