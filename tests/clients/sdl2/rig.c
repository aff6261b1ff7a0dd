// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include <vgactl.h>

#include "rig.h"

SDL_Window *new_window(int width, int height, Uint32 flags)
{
	SDL_Window *window = SDL_CreateWindow("test", 0, 0, width, height, flags);

	DONE(window ? 0 : -1);
	return window;
}

SDL_Renderer *new_renderer(SDL_Window *window, Uint32 flags)
{
	SDL_Renderer *renderer = SDL_CreateRenderer(window, -1, SDL_RENDERER_ACCELERATED | flags);

	DONE(renderer ? 0 : -1);
	return renderer;
}

void present_card(SDL_Renderer *renderer, uint32_t rgb)
{
	SDL_SetRenderDrawColor(renderer, rgb >> 16, rgb >> 8, rgb, 255);
	DONE(SDL_RenderClear(renderer));
	SDL_SetRenderDrawColor(renderer, 255, 0, 0, 255);
	DONE(SDL_RenderFillRect(renderer, &(SDL_Rect){ 10, 20, 30, 40 }));
	SDL_RenderPresent(renderer);
}

SDL_Surface *shot(void)
{
	struct vgactl_image *image;

	/* A flip that was just queued shows from the next blanking. */
	SDL_Delay(20);
	CHECK_EQ(system("board-shot /tmp/sdl.png"), 0);
	image = vgactl_image_load("/tmp/sdl.png");
	CHECK(image);
	return SDL_CreateRGBSurfaceWithFormatFrom(
		vgactl_image_pixels(image), vgactl_image_width(image), vgactl_image_height(image),
		32, 4 * vgactl_image_width(image), SDL_PIXELFORMAT_RGB888);
}

static int count_in(const SDL_Surface *picture, uint32_t rgb, SDL_Rect rect)
{
	int count = 0;

	for (int y = rect.y; y < rect.y + rect.h; y++)
		for (int x = rect.x; x < rect.x + rect.w; x++)
			count += (*pixel_at(picture, x, y) & 0xffffff) == rgb;
	return count;
}

int count_color(const SDL_Surface *picture, uint32_t rgb)
{
	return count_in(picture, rgb, picture->clip_rect);
}

void check_rect(const SDL_Surface *picture, uint32_t rgb, SDL_Rect expected)
{
	CHECK_EQ(count_color(picture, rgb), expected.w * expected.h);
	CHECK_EQ(count_in(picture, rgb, expected), expected.w * expected.h);
}

static void set_up(void)
{
	DONE(SDL_Init(SDL_INIT_VIDEO));
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}
