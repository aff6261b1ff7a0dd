// SPDX-License-Identifier: MIT
/* Windows on the monitor of 800x480: their sizes, their order, their own surfaces, and vsync. */
#include <stdlib.h>

#include "rig.h"

#define BLUE 0x0000ff
#define GREEN 0x00ff00
#define RED 0xff0000
/* The classic controller takes many frames to repaint its screen. */
#define REPAINT_MS 1000

static void check_card(uint32_t rgb, SDL_Rect window, SDL_Rect mark)
{
	SDL_Surface *picture = shot();

	check_rect(picture, RED, mark);
	CHECK_EQ(count_color(picture, rgb), window.w * window.h - mark.w * mark.h);
	CHECK_EQ(*pixel_at(picture, window.x, window.y) & 0xffffff, rgb);
}

TEST(small_window_is_enlarged_and_follows_its_size_and_fullscreen)
{
	SDL_Window *window = new_window(320, 200, SDL_WINDOW_OPENGL);
	SDL_Renderer *renderer = new_renderer(window, 0);

	present_card(renderer, BLUE);
	check_card(BLUE, (SDL_Rect){ 80, 40, 640, 400 }, (SDL_Rect){ 100, 80, 60, 80 });
	DONE(SDL_SetWindowFullscreen(window, SDL_WINDOW_FULLSCREEN_DESKTOP));
	present_card(renderer, GREEN);
	check_card(GREEN, (SDL_Rect){ 0, 0, 800, 480 }, (SDL_Rect){ 10, 20, 30, 40 });
	DONE(SDL_SetWindowFullscreen(window, 0));
	present_card(renderer, BLUE);
	check_card(BLUE, (SDL_Rect){ 80, 40, 640, 400 }, (SDL_Rect){ 100, 80, 60, 80 });
	SDL_SetWindowSize(window, 101, 160);
	present_card(renderer, GREEN);
	check_card(GREEN, (SDL_Rect){ 248, 0, 303, 480 }, (SDL_Rect){ 278, 60, 90, 120 });
}

TEST(every_listed_mode_can_be_had)
{
	SDL_Window *window = new_window(64, 64, 0);
	SDL_Renderer *renderer = new_renderer(window, 0);
	int count = SDL_GetNumDisplayModes(0);

	CHECK(count > 12);
	for (int i = 0; i < count; i += 3) {
		SDL_DisplayMode mode;
		int scale;

		DONE(SDL_GetDisplayMode(0, i, &mode));
		check_context("%dx%d", mode.w, mode.h);
		DONE(SDL_SetWindowFullscreen(window, 0));
		DONE(SDL_SetWindowDisplayMode(window, &mode));
		DONE(SDL_SetWindowFullscreen(window, SDL_WINDOW_FULLSCREEN));
		present_card(renderer, BLUE);
		scale = SDL_max(SDL_min(800 / mode.w, 480 / mode.h), 1);
		CHECK_EQ(count_color(shot(), BLUE), (mode.w * mode.h - 30 * 40) * scale * scale);
	}
}

TEST(fit_is_chosen_by_a_hint_and_a_wrong_one_is_named)
{
	SDL_Quit();
	setenv("SDL_VGACTL_FIT", "zoom", 1);
	CHECK(SDL_Init(SDL_INIT_VIDEO) < 0 && strstr(SDL_GetError(), "'zoom'"));
	setenv("SDL_VGACTL_FIT", "stretch", 1);
	present_card(new_renderer(new_window(100, 240, 0), 0), BLUE);
	check_card(BLUE, (SDL_Rect){ 0, 0, 800, 480 }, (SDL_Rect){ 80, 40, 240, 80 });
}

TEST(window_larger_than_the_monitor_is_shrunk)
{
	present_card(new_renderer(new_window(1600, 800, 0), 0), BLUE);
	check_card(BLUE, (SDL_Rect){ 0, 40, 800, 400 }, (SDL_Rect){ 5, 50, 15, 20 });
}

TEST(front_window_has_the_screen_and_the_others_can_still_be_drawn_on)
{
	SDL_Window *first = new_window(800, 480, 0), *second = new_window(400, 240, 0);
	SDL_Renderer *behind = new_renderer(first, 0);
	uint32_t pixel;

	present_card(new_renderer(second, 0), GREEN);
	present_card(behind, BLUE);
	check_card(GREEN, (SDL_Rect){ 0, 0, 800, 480 }, (SDL_Rect){ 20, 40, 60, 80 });
	DONE(SDL_RenderReadPixels(behind, &(SDL_Rect){ 10, 20, 1, 1 }, SDL_PIXELFORMAT_ARGB8888,
				  &pixel, 4));
	CHECK_EQ(pixel, 0xffff0000);
	CHECK(SDL_GetKeyboardFocus() == second);

	SDL_DestroyWindow(second);
	CHECK(SDL_GetKeyboardFocus() == first);
	present_card(behind, BLUE);
	check_card(BLUE, (SDL_Rect){ 0, 0, 800, 480 }, (SDL_Rect){ 10, 20, 30, 40 });
}

TEST(surface_shows_what_has_been_updated_and_nothing_else)
{
	SDL_Window *window = new_window(800, 480, 0);
	SDL_Surface *surface = SDL_GetWindowSurface(window);
	const SDL_Rect parts[] = { { 790, 470, 50, 50 }, { -5, -5, 1, 1 }, { 0, 0, 0, 0 } };

	for (int round = 0; round < 2; round++) {
		SDL_FillRect(surface, NULL, round ? BLUE : GREEN);
		DONE(SDL_UpdateWindowSurface(window));
		SDL_FillRect(surface, NULL, RED);
		DONE(SDL_UpdateWindowSurfaceRects(window, parts, ARRAY_SIZE(parts)));
		check_card(round ? BLUE : GREEN, (SDL_Rect){ 0, 0, 800, 480 },
			   (SDL_Rect){ 790, 470, 10, 10 });
	}
}

/* It also runs on controllers that lack the scaler, shapes, or colours beyond a palette. */
TEST(renderer_and_surface_work_on_any_controller)
{
	SDL_Window *window = new_window(320, 300, 0);
	SDL_Renderer *renderer = new_renderer(window, SDL_RENDERER_PRESENTVSYNC);
	SDL_Rect place = { 0, 0, 320, 300 };
	SDL_Surface *picture;

	present_card(renderer, BLUE);
	SDL_Delay(REPAINT_MS);
	picture = shot();
	place.x = (picture->w - place.w) / 2;
	place.y = (picture->h - place.h) / 2;
	check_card(BLUE, place, (SDL_Rect){ place.x + 10, place.y + 20, 30, 40 });

	SDL_DestroyRenderer(renderer);
	SDL_SetWindowSize(window, 2 * picture->w, 2 * picture->h);
	SDL_FillRect(SDL_GetWindowSurface(window), NULL, GREEN);
	DONE(SDL_UpdateWindowSurface(window));
	SDL_Delay(REPAINT_MS);
	CHECK_EQ(count_color(shot(), GREEN), picture->w * picture->h);
}

TEST(presents_keep_to_the_monitors_rate_and_small_updates_do_not_wait)
{
	SDL_Window *window = new_window(800, 480, 0);
	SDL_Renderer *renderer = new_renderer(window, SDL_RENDERER_PRESENTVSYNC);
	Uint32 start = 0;

	for (int vsync = 1; vsync >= 0; vsync--) {
		DONE(SDL_RenderSetVSync(renderer, vsync));
		for (int frame = -2; frame < 12; frame++) {
			start = frame ? start : SDL_GetTicks();
			/* Without vsync, a frame's work may begin before the last has been shown. */
			SDL_Delay(vsync ? 5 : 12);
			present_card(renderer, BLUE);
		}
		DEADLINE(CHECK_BETWEEN(SDL_GetTicks() - start, 180, 215));
	}

	SDL_DestroyRenderer(renderer);
	SDL_GetWindowSurface(window);
	for (int i = -1; i < 20; i++) {
		start = i ? start : SDL_GetTicks();
		DONE(SDL_UpdateWindowSurfaceRects(window, &(SDL_Rect){ i, 0, 16, 16 }, 1));
	}
	DEADLINE(CHECK_BETWEEN(SDL_GetTicks() - start, 0, 10));
}

TEST(console_has_the_screen_before_the_first_window_and_after_the_end)
{
	CHECK_EQ(system("vgactl console off && vgactl clear lime"), 0);
	CHECK_EQ(count_color(shot(), GREEN), 800 * 480);
	for (int round = 0; round < 2; round++) {
		present_card(new_renderer(new_window(320, 200, 0), 0), BLUE);
		CHECK_EQ(count_color(shot(), GREEN), 0);
		SDL_Quit();
		CHECK_EQ(count_color(shot(), GREEN), 800 * 480);
	}
}
