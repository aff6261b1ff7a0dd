// SPDX-License-Identifier: MIT
/* Stands for a user's SDL2 program. It prints its renderer's name, and a pixel that it has drawn. */
#include <err.h>
#include <stdio.h>

#include <SDL.h>

int main(void)
{
	SDL_Renderer *renderer;
	SDL_RendererInfo info;
	SDL_Window *window;
	Uint32 pixel = 0;

	if (SDL_Init(SDL_INIT_VIDEO) ||
	    SDL_CreateWindowAndRenderer(320, 240, 0, &window, &renderer) ||
	    SDL_GetRendererInfo(renderer, &info) ||
	    SDL_SetRenderDrawColor(renderer, 0x12, 0x34, 0x56, 0xff) || SDL_RenderClear(renderer) ||
	    SDL_RenderReadPixels(renderer, &(SDL_Rect){ 0, 0, 1, 1 }, SDL_PIXELFORMAT_RGB888,
				 &pixel, sizeof(pixel)))
		errx(1, "%s", SDL_GetError());
	printf("%s %06x\n", info.name, pixel & 0xffffff);
	SDL_Quit();
	return 0;
}
