// SPDX-License-Identifier: MIT
/* Habits of real programs that must not be slow. The board's clock counts instructions. */
#include "rig.h"

static double ms_since(Uint64 start)
{
	return 1e3 * (SDL_GetPerformanceCounter() - start) / SDL_GetPerformanceFrequency();
}

static double time_lines(SDL_Renderer *renderer, Uint8 alpha)
{
	Uint64 start;

	SDL_SetRenderDrawColor(renderer, 0, 0, 0, 255);
	DONE(SDL_RenderClear(renderer));
	DONE(SDL_RenderFlush(renderer));
	start = SDL_GetPerformanceCounter();
	SDL_SetRenderDrawColor(renderer, 0, 255, 0, alpha);
	for (int i = 0; i < 50; i++)
		DONE(SDL_RenderDrawLine(renderer, i, 0, i + 100, 100));
	return ms_since(start);
}

/* Without blending the alpha does not show, so programs pass any. */
TEST(lines_without_blending_cost_the_same_at_any_alpha)
{
	SDL_Renderer *renderer = new_renderer(new_window(800, 480, 0), 0);
	double opaque = time_lines(renderer, 255);

	CHECK_BETWEEN(time_lines(renderer, 0), 0, 3 * opaque + 0.5);
	SDL_RenderPresent(renderer);
	CHECK_EQ(count_color(shot(), 0x00ff00), 50 * 101);
}

static double time_multiply(SDL_Renderer *renderer, int side)
{
	SDL_Texture *sheet = SDL_CreateTexture(renderer, 0, SDL_TEXTUREACCESS_STATIC, side, side);
	const SDL_Rect part = { side - 20, side - 10, 2, 1 };
	uint32_t pixels[2];
	Uint64 start;

	DONE(SDL_UpdateTexture(sheet, &part, (uint32_t[]){ 0xffff0000, 0xff0000ff }, 8));
	SDL_SetTextureBlendMode(sheet, SDL_BLENDMODE_MUL);
	SDL_SetRenderDrawColor(renderer, 255, 255, 255, 255);
	DONE(SDL_RenderClear(renderer));
	DONE(SDL_RenderReadPixels(renderer, &(SDL_Rect){ 0, 0, 2, 1 }, 0, pixels, 8));
	start = SDL_GetPerformanceCounter();
	DONE(SDL_RenderCopy(renderer, sheet, &part, &(SDL_Rect){ 0, 0, 2, 1 }));
	DONE(SDL_RenderReadPixels(renderer, &(SDL_Rect){ 0, 0, 2, 1 }, SDL_PIXELFORMAT_ARGB8888,
				  pixels, 8));
	CHECK(pixels[0] == 0xffff0000 && pixels[1] == 0xff0000ff);
	return ms_since(start);
}

TEST(copy_on_the_cpu_reads_only_its_part_of_a_sheet)
{
	SDL_Renderer *renderer = new_renderer(new_window(800, 480, 0), 0);
	double small = time_multiply(renderer, 32);

	CHECK_BETWEEN(time_multiply(renderer, 2048), 0, 3 * small + 0.5);
}

/* This is how most programs that use SDL_ttf draw their text. */
TEST(ten_new_textures_in_each_frame_keep_the_monitors_rate)
{
	SDL_Renderer *renderer = new_renderer(new_window(800, 480, 0), SDL_RENDERER_PRESENTVSYNC);
	SDL_Surface *text =
		SDL_CreateRGBSurfaceWithFormat(0, 200, 24, 32, SDL_PIXELFORMAT_ARGB8888);
	Uint64 start;

	present_card(renderer, 0);
	start = SDL_GetPerformanceCounter();
	for (int i = 0; i < 100; i++) {
		SDL_Texture *texture = SDL_CreateTextureFromSurface(renderer, text);

		DONE(SDL_RenderCopy(renderer, texture, NULL, &(SDL_Rect){ 0, i, 200, 24 }));
		SDL_DestroyTexture(texture);
		if (i % 10 == 9)
			SDL_RenderPresent(renderer);
	}
	DEADLINE(CHECK_BETWEEN(ms_since(start), 150, 180));
}
