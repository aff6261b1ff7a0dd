// SPDX-License-Identifier: MIT
/* Keyboard, pointer, cursor, touch screen and gamepad, from devices that uinput makes. */
#include <stdlib.h>

#include "../../lib/input/desk.h"
#include "rig.h"

#define PATIENCE_MS 1000

static SDL_Event next(Uint32 type)
{
	SDL_Event event;

	do
		if (!SDL_WaitEventTimeout(&event, PATIENCE_MS))
			FAIL("no event of type %#x came", type);
	while (event.type != type);
	return event;
}

/* A window that is enlarged twice, and starts at 80,40 on the monitor. */
static SDL_Renderer *start(void)
{
	SDL_Renderer *renderer = new_renderer(new_window(320, 200, 0), SDL_RENDERER_PRESENTVSYNC);

	present_card(renderer, 0x0000ff);
	SDL_PumpEvents();
	SDL_FlushEvents(SDL_FIRSTEVENT, SDL_LASTEVENT);
	return renderer;
}

TEST(keys_give_scancodes_and_text_and_only_alt_with_a_function_key_quits)
{
	int keyboard = plug_in_keyboard();

	start();
	report(keyboard, EV_KEY, KEY_LEFTSHIFT, 1);
	tap(keyboard, KEY_A);
	report(keyboard, EV_KEY, KEY_LEFTSHIFT, 0);
	CHECK_EQ(next(SDL_KEYDOWN).key.keysym.scancode, SDL_SCANCODE_LSHIFT);
	CHECK_EQ(next(SDL_KEYDOWN).key.keysym.sym, SDLK_a);
	CHECK(!strcmp(next(SDL_TEXTINPUT).text.text, "A"));

	report(keyboard, EV_KEY, KEY_LEFTCTRL, 1);
	tap(keyboard, KEY_C);
	report(keyboard, EV_KEY, KEY_LEFTCTRL, 0);
	CHECK(!SDL_QuitRequested());
	report(keyboard, EV_KEY, KEY_LEFTALT, 1);
	tap(keyboard, KEY_F1);
	report(keyboard, EV_KEY, KEY_LEFTALT, 0);
	next(SDL_QUIT);
}

TEST(mouse_moves_clicks_scrolls_and_warps_in_the_windows_pixels)
{
	int mouse = plug_in_mouse();
	SDL_Event event;

	start();
	SDL_WarpMouseInWindow(NULL, 300, 50);
	report(mouse, EV_REL, REL_X, 7);
	tap(mouse, BTN_RIGHT);
	event = next(SDL_MOUSEBUTTONDOWN);
	CHECK(event.button.button == SDL_BUTTON_RIGHT && event.button.x == 307 &&
	      event.button.y == 50);
	report(mouse, EV_REL, REL_WHEEL, -1);
	CHECK_EQ(next(SDL_MOUSEWHEEL).wheel.y, -1);

	DONE(SDL_SetRelativeMouseMode(SDL_TRUE));
	report(mouse, EV_REL, REL_X, 500);
	CHECK_EQ(next(SDL_MOUSEMOTION).motion.xrel, 500);
}

TEST(cursor_is_a_sprite_that_moves_without_a_frame_and_costs_none)
{
	SDL_Surface *image = SDL_CreateRGBSurfaceWithFormat(0, 6, 4, 32, SDL_PIXELFORMAT_ARGB8888);
	int mouse = plug_in_mouse();
	SDL_Renderer *renderer = start();
	Uint32 began;

	SDL_WarpMouseInWindow(NULL, 100, 100);
	report(mouse, EV_REL, REL_X, 1);
	SDL_PumpEvents();
	CHECK(count_color(shot(), 0xffffff) > 50);

	SDL_FillRect(image, NULL, 0xff00ff00);
	SDL_SetCursor(SDL_CreateColorCursor(image, 2, 1));
	report(mouse, EV_REL, REL_Y, 10);
	SDL_PumpEvents();
	check_rect(shot(), 0x00ff00, (SDL_Rect){ 80 + 2 * 99, 40 + 2 * 109, 12, 8 });

	present_card(renderer, 0x0000ff);
	began = SDL_GetTicks();
	for (int frame = 0; frame < 12; frame++) {
		report(mouse, EV_REL, REL_X, 1);
		SDL_PumpEvents();
		present_card(renderer, 0x0000ff);
	}
	DEADLINE(CHECK_BETWEEN(SDL_GetTicks() - began, 190, 210));

	SDL_ShowCursor(SDL_DISABLE);
	SDL_PumpEvents();
	CHECK_EQ(count_color(shot(), 0x00ff00), 0);
}

TEST(finger_touches_the_window_where_the_monitor_shows_it)
{
	int screen = plug_in_touchscreen();
	SDL_Event event;

	start();
	touch(screen, 0, 80 + 2 * 240, 40 + 2 * 50);
	event = next(SDL_MOUSEBUTTONDOWN);
	CHECK(event.button.which == SDL_TOUCH_MOUSEID && event.button.x == 240 &&
	      event.button.y == 50);
	CHECK_BETWEEN(next(SDL_FINGERDOWN).tfinger.x, 0.75, 0.755);
	lift(screen, 0);
	next(SDL_FINGERUP);
}

TEST(gamepad_that_is_plugged_in_later_is_a_game_controller)
{
	int pad;

	DONE(SDL_Init(SDL_INIT_GAMECONTROLLER));
	start();
	pad = plug_in_gamepad("pad");
	CHECK(SDL_GameControllerOpen(next(SDL_CONTROLLERDEVICEADDED).cdevice.which));
	SDL_PumpEvents();
	tap(pad, BTN_SOUTH);
	CHECK_EQ(next(SDL_CONTROLLERBUTTONDOWN).cbutton.button, SDL_CONTROLLER_BUTTON_A);
	report(pad, EV_ABS, ABS_X, 1000);
	SDL_PumpEvents();
	CHECK(SDL_GameControllerGetAxis(SDL_GameControllerFromPlayerIndex(0),
					SDL_CONTROLLER_AXIS_LEFTX) > 32000);
}

static int push_later(void *unused)
{
	SDL_Delay(30);
	return SDL_PushEvent(&(SDL_Event){ .type = SDL_USEREVENT });
}

TEST(wait_for_events_ends_at_its_time_or_for_another_thread)
{
	Uint32 began;

	start();
	began = SDL_GetTicks();
	CHECK(!SDL_WaitEventTimeout(&(SDL_Event){ 0 }, 50));
	SDL_CreateThread(push_later, "pusher", NULL);
	next(SDL_USEREVENT);
	CHECK_BETWEEN(SDL_GetTicks() - began, 79, 500);
}
