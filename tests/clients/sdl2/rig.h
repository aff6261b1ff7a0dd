/* SPDX-License-Identifier: MIT */
/* What the tests of our SDL2 share. Each starts with SDL's video ready, and no window. */
#ifndef SDL_RIG_H
#define SDL_RIG_H

#include <SDL.h>

#include "../../support/check.h"

#define DONE(call) ((call) >= 0 ? (void)0 : FAIL("%s: %s", #call, SDL_GetError()))

SDL_Window *new_window(int width, int height, Uint32 flags);
SDL_Renderer *new_renderer(SDL_Window *window, Uint32 flags);
/* Fills a window with one colour, has a red mark at 10,20 of 30x40, and presents it. */
void present_card(SDL_Renderer *renderer, uint32_t rgb);

/* The monitor's next whole frame, as RGB888. Nothing is freed: a test is a short process. */
SDL_Surface *shot(void);
/* The pixels of this colour must be exactly those of the rectangle. */
void check_rect(const SDL_Surface *picture, uint32_t rgb, SDL_Rect expected);
int count_color(const SDL_Surface *picture, uint32_t rgb);

static inline uint32_t *pixel_at(const SDL_Surface *picture, int x, int y)
{
	return (uint32_t *)((char *)picture->pixels + y * picture->pitch) + x;
}

#endif
