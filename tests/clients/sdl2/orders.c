// SPDX-License-Identifier: MIT
/* Calls in the orders that real programs make them, which are not always those of SDL's manual. */
#include <malloc.h>
#include <unistd.h>

#include "../../lib/input/desk.h"
#include "rig.h"

#define BLUE 0x0000ff
#define GREEN 0x00ff00
#define RED 0xff0000
#define ALL (800 * 480)

static SDL_Texture *dot(SDL_Renderer *renderer, uint32_t rgb)
{
	SDL_Texture *texture = SDL_CreateTexture(renderer, 0, SDL_TEXTUREACCESS_STATIC, 1, 1);

	DONE(SDL_UpdateTexture(texture, NULL, &(uint32_t){ 0xff000000 | rgb }, 4));
	return texture;
}

static uint32_t read_pixel(SDL_Renderer *renderer, int x, int y)
{
	uint32_t pixel = 0;

	DONE(SDL_RenderReadPixels(renderer, &(SDL_Rect){ x, y, 1, 1 }, SDL_PIXELFORMAT_ARGB8888,
				  &pixel, 4));
	return pixel & 0xffffff;
}

TEST(renderer_can_be_destroyed_while_it_draws_on_a_texture)
{
	SDL_Window *window = new_window(800, 480, 0);
	SDL_Renderer *renderer = new_renderer(window, 0);
	SDL_Texture *source = dot(renderer, RED);

	mallopt(M_PERTURB, 0x55);
	DONE(SDL_SetRenderTarget(renderer,
				 SDL_CreateTexture(renderer, 0, SDL_TEXTUREACCESS_TARGET, 64, 64)));
	DONE(SDL_RenderCopy(renderer, source, NULL, NULL));
	SDL_DestroyRenderer(renderer);
	present_card(new_renderer(window, 0), BLUE);
	check_rect(shot(), RED, (SDL_Rect){ 10, 20, 30, 40 });
}

TEST(renderer_of_a_window_that_has_gone_forgets_it)
{
	SDL_Window *window = new_window(800, 480, 0);
	SDL_Renderer *old = new_renderer(window, 0);

	/* The next window may get the same address, and would lose its renderer with this one. */
	SDL_DestroyWindow(window);
	CHECK(!SDL_RenderGetWindow(old));
	window = new_window(800, 480, 0);
	present_card(new_renderer(window, 0), BLUE);
	SDL_DestroyRenderer(old);
	CHECK(SDL_GetRenderer(window));
}

TEST(frame_that_is_begun_in_a_hidden_window_is_shown)
{
	SDL_Window *window = new_window(800, 480, SDL_WINDOW_HIDDEN);
	SDL_Renderer *renderer = new_renderer(window, 0);

	DONE(SDL_RenderCopy(renderer, dot(renderer, BLUE), NULL, NULL));
	SDL_ShowWindow(window);
	DONE(SDL_RenderCopy(renderer, dot(renderer, RED), NULL, &(SDL_Rect){ 1, 2, 3, 4 }));
	SDL_RenderPresent(renderer);
	CHECK_EQ(count_color(shot(), BLUE), ALL - 3 * 4);
	present_card(renderer, GREEN);
	CHECK_EQ(count_color(shot(), GREEN), ALL - 30 * 40);
}

TEST(frame_stays_with_its_window_when_another_comes_to_the_front)
{
	SDL_Window *window = new_window(800, 480, 0);
	SDL_Renderer *first = new_renderer(window, 0), *second;
	SDL_Texture *red = dot(first, RED);

	DONE(SDL_RenderCopy(first, dot(first, BLUE), NULL, NULL));
	DONE(SDL_RenderCopy(first, red, NULL, &(SDL_Rect){ 0, 0, 10, 10 }));
	second = new_renderer(new_window(800, 480, 0), 0);
	DONE(SDL_RenderCopy(second, dot(second, GREEN), NULL, NULL));
	DONE(SDL_RenderFlush(second));
	DONE(SDL_RenderCopy(first, red, NULL, &(SDL_Rect){ 10, 0, 10, 10 }));
	DONE(SDL_RenderFlush(first));
	SDL_RenderPresent(second);
	CHECK_EQ(count_color(shot(), GREEN), ALL);

	SDL_RaiseWindow(window);
	SDL_RenderPresent(first);
	check_rect(shot(), RED, (SDL_Rect){ 0, 0, 20, 10 });
	CHECK_EQ(count_color(shot(), BLUE), ALL - 20 * 10);
}

TEST(last_frame_can_be_presented_again_and_read_back)
{
	SDL_Renderer *renderer = new_renderer(new_window(800, 480, 0), 0);

	for (int round = 0; round < 2; round++) {
		present_card(renderer, GREEN);
		present_card(renderer, BLUE);
		if (round)
			CHECK_EQ(read_pixel(renderer, 0, 0), BLUE);
		SDL_RenderPresent(renderer);
		CHECK_EQ(count_color(shot(), BLUE), ALL - 30 * 40);
	}
	DONE(SDL_RenderClear(renderer));
	CHECK_EQ(read_pixel(renderer, 0, 0), RED);
	CHECK_EQ(count_color(shot(), BLUE), ALL - 30 * 40);
}

TEST(window_as_wide_as_the_desktop_gets_its_mode_when_it_becomes_fullscreen)
{
	SDL_Window *window = new_window(800, 600, 0);
	SDL_Renderer *renderer = new_renderer(window, 0);

	for (int round = 0; round < 3; round++) {
		DONE(SDL_SetWindowFullscreen(window, round == 1 ? SDL_WINDOW_FULLSCREEN : 0));
		present_card(renderer, BLUE);
		CHECK_EQ(shot()->h, round == 1 ? 600 : 480);
	}
}

TEST(surface_is_whole_again_at_its_first_update_after_another_window)
{
	SDL_Window *window = new_window(800, 480, 0);

	SDL_FillRect(SDL_GetWindowSurface(window), NULL, BLUE);
	DONE(SDL_UpdateWindowSurface(window));
	SDL_DestroyWindow(new_window(100, 100, 0));
	SDL_PumpEvents();
	DONE(SDL_UpdateWindowSurfaceRects(window, &(SDL_Rect){ 0, 0, 8, 8 }, 1));
	CHECK_EQ(count_color(shot(), BLUE), ALL);
}

TEST(surface_of_a_resized_window_can_be_updated_while_its_renderer_draws)
{
	SDL_Window *window = new_window(1600, 960, 0);
	SDL_Renderer *renderer = new_renderer(window, 0);

	mallopt(M_PERTURB, 0x55);
	DONE(SDL_RenderCopy(renderer, dot(renderer, RED), NULL, NULL));
	SDL_SetWindowSize(window, 1000, 600);
	SDL_FillRect(SDL_GetWindowSurface(window), NULL, BLUE);
	DONE(SDL_UpdateWindowSurface(window));
	DONE(SDL_RenderFlush(renderer));
	CHECK_EQ(read_pixel(renderer, 5, 5), BLUE);
}

TEST(keys_still_come_when_there_is_no_memory_for_the_screen)
{
	int keyboard = plug_in_keyboard();
	SDL_Window *window = new_window(64, 64, 0);
	SDL_Renderer *renderer = new_renderer(window, 0);

	present_card(renderer, BLUE);
	SDL_PumpEvents();
	for (int rows = 2048; rows >= 8; rows /= 4)
		while (SDL_CreateTexture(renderer, 0, SDL_TEXTUREACCESS_STATIC, 4096, rows))
			;
	SDL_SetWindowSize(window, 800, 480);
	CHECK(SDL_RenderDrawPoint(renderer, 0, 0) < 0);
	tap(keyboard, KEY_Q);
	SDL_PumpEvents();
	CHECK(SDL_HasEvent(SDL_KEYDOWN));
}

TEST(global_position_of_the_mouse_is_where_it_was_warped_to)
{
	SDL_Window *window = new_window(320, 200, 0);
	SDL_Point at;

	SDL_SetWindowPosition(window, 30, 40);
	DONE(SDL_WarpMouseGlobal(100, 110));
	SDL_GetGlobalMouseState(&at.x, &at.y);
	CHECK(at.x == 100 && at.y == 110);
}

TEST(all_of_sdl_starts_on_a_board_without_sound)
{
	DONE(SDL_Init(SDL_INIT_EVERYTHING));
}

#define THREAD_FRAMES 10

static SDL_atomic_t frames_drawn;

static int draw_frames(void *window)
{
	SDL_Renderer *renderer = new_renderer(window, 0);
	uint32_t row[800];

	for (int frame = 1; frame <= THREAD_FRAMES; frame++) {
		SDL_SetRenderDrawColor(renderer, 0, 0, frame, 255);
		for (int i = 0; i < 64 * 800; i++)
			DONE(SDL_RenderDrawPoint(renderer, i % 800, i / 800));
		for (int y = 0; y < 64; y++) {
			DONE(SDL_RenderReadPixels(renderer, &(SDL_Rect){ 0, y, 800, 1 },
						  SDL_PIXELFORMAT_RGB888, row, sizeof(row)));
			for (int x = 0; x < 800; x++)
				CHECK_EQ(row[x] & 0xffffff, frame);
		}
		SDL_RenderPresent(renderer);
		SDL_AtomicSet(&frames_drawn, frame);
	}
	return 0;
}

TEST(one_thread_can_draw_while_another_takes_the_events)
{
	int mouse = plug_in_mouse();

	SDL_CreateThread(draw_frames, "drawer", new_window(800, 480, 0));
	for (int i = 0; SDL_AtomicGet(&frames_drawn) < THREAD_FRAMES; i++) {
		report(mouse, EV_REL, REL_X, i & 1 ? 1 : -1);
		SDL_PumpEvents();
		usleep(100);
	}
	CHECK(SDL_HasEvent(SDL_MOUSEMOTION));
	CHECK(count_color(shot(), 0xffffff) > 10);
}
