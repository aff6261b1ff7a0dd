// SPDX-License-Identifier: MIT
/* The render API, against SDL's software renderer, and against SDL's formulas where that has none. */
#include <math.h>
#include <stdlib.h>

#include "rig.h"

#define WIDTH 160
#define HEIGHT 120
#define SIDE 32

static const SDL_BlendMode modes[] = { SDL_BLENDMODE_NONE, SDL_BLENDMODE_BLEND, SDL_BLENDMODE_ADD,
				       SDL_BLENDMODE_MOD, SDL_BLENDMODE_MUL };
static SDL_Renderer *ours, *software;
static SDL_BlendMode mode;
static bool on_texture;

static int below(int limit)
{
	return rand() % limit;
}

static SDL_Texture *new_texture(SDL_Renderer *renderer, Uint32 format, int access, int width,
				int height)
{
	SDL_Texture *texture = SDL_CreateTexture(renderer, format, access, width, height);

	DONE(texture ? 0 : -1);
	return texture;
}

static SDL_Texture *noise(SDL_Renderer *renderer, Uint32 format, int access, int width, int height)
{
	SDL_Texture *texture = new_texture(renderer, format, access, width, height);
	uint32_t *pixels = malloc(width * height * 4);

	for (int i = 0; i < width * height; i++)
		pixels[i] = (uint32_t)rand() << 16 ^ rand();
	DONE(SDL_UpdateTexture(texture, NULL, pixels, width * 4));
	free(pixels);
	return texture;
}

static SDL_Surface *read_back(SDL_Renderer *renderer)
{
	SDL_Surface *picture =
		SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 32, SDL_PIXELFORMAT_ARGB8888);

	SDL_RenderSetScale(renderer, 1, 1);
	SDL_RenderSetViewport(renderer, NULL);
	SDL_RenderSetClipRect(renderer, NULL);
	DONE(SDL_RenderReadPixels(renderer, NULL, SDL_PIXELFORMAT_ARGB8888, picture->pixels,
				  picture->pitch));
	return picture;
}

static void open_renderers(void)
{
	if (ours)
		return;
	ours = new_renderer(new_window(WIDTH, HEIGHT, 0), 0);
	software = SDL_CreateSoftwareRenderer(
		SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 32, SDL_PIXELFORMAT_RGB888));
}

/* Draws on noise: in the window, or on a texture if @target is a format. */
static SDL_Surface *draw(SDL_Renderer *renderer, Uint32 target, void (*scene)(SDL_Renderer *))
{
	SDL_Texture *ground;

	srand(1);
	ground = noise(renderer, target ?: SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_TARGET, WIDTH,
		       HEIGHT);
	DONE(SDL_SetRenderTarget(renderer, target ? ground : NULL));
	if (!target)
		DONE(SDL_RenderCopy(renderer, ground, NULL, NULL));
	SDL_SetRenderDrawBlendMode(renderer, mode);
	if (scene)
		scene(renderer);
	return read_back(renderer);
}

static int count_unlike(const SDL_Surface *a, const SDL_Surface *b, int tolerance)
{
	const uint8_t *these = a->pixels, *those = b->pixels;
	int count = 0;

	for (int i = 0; i < 4 * WIDTH * HEIGHT; i += 4) {
		/* Against SDL's own formulas, its blitters leave an opaque texture's copy opaque. */
		bool quirk = those[i + 3] == 255 &&
			     (mode == SDL_BLENDMODE_BLEND || mode == SDL_BLENDMODE_MUL);
		int worst = 0;

		for (int j = i; j < i + 4 - quirk; j++)
			worst = SDL_max(worst, abs(these[j] - those[j]));
		if (worst > tolerance && !count++)
			check_context("blend mode %d, %s: first at %d,%d, 0x%08x and not 0x%08x",
				      mode, on_texture ? "texture" : "window", i / 4 % WIDTH,
				      i / 4 / WIDTH, *(const uint32_t *)&these[i],
				      *(const uint32_t *)&those[i]);
	}
	return count;
}

/* In each blend mode, on the window and on a texture with alpha. */
static void compare(void (*scene)(SDL_Renderer *), int tolerance, int most_unlike)
{
	open_renderers();
	for (size_t i = 0; i < 2 * ARRAY_SIZE(modes); i++) {
		Uint32 target = i & 1 ? SDL_PIXELFORMAT_ARGB8888 : 0;
		SDL_Surface *expected;

		mode = modes[i / 2];
		on_texture = target;
		expected = draw(software, target, scene);
		CHECK(count_unlike(expected, draw(software, target, NULL), tolerance) >
		      2 * most_unlike + 50);
		CHECK_BETWEEN(count_unlike(draw(ours, target, scene), expected, tolerance), 0,
			      most_unlike);
	}
}

static void choose_color(SDL_Renderer *renderer)
{
	SDL_SetRenderDrawColor(renderer, below(256), below(256), below(256),
			       below(2) ? 255 : below(256));
}

static SDL_Rect some_rect(void)
{
	return (SDL_Rect){ below(WIDTH + 20) - 20, below(HEIGHT + 20) - 20, 1 + below(40),
			   1 + below(40) };
}

static void points_and_rectangles(SDL_Renderer *renderer)
{
	for (int i = 0; i < 8; i++) {
		SDL_Rect filled = some_rect(), outlined = some_rect();

		choose_color(renderer);
		DONE(SDL_RenderFillRect(renderer, &filled));
		DONE(SDL_RenderDrawRect(renderer, &outlined));
		DONE(SDL_RenderDrawPoint(renderer, below(WIDTH), below(HEIGHT)));
	}
}

TEST(points_and_rectangles_are_the_software_renderers)
{
	compare(points_and_rectangles, 5, 0);
}

/* All stay inside, since the software renderer bends a line when it clips it. */
static void lines(SDL_Renderer *renderer)
{
	for (int i = 0; i < 12; i++) {
		SDL_Point path[4];

		for (int j = 0; j < 4; j++)
			path[j] = (SDL_Point){ 4 * below(WIDTH / 4), 4 * below(HEIGHT / 4) };
		path[3] = i % 3 ? path[3] : path[0];
		choose_color(renderer);
		DONE(SDL_RenderDrawLines(renderer, path, i % 3 == 1 ? 2 : 4));
	}
}

TEST(lines_are_the_software_renderers)
{
	compare(lines, 4, 0);
}

static SDL_Texture *some_texture(SDL_Renderer *renderer, int round)
{
	static const Uint32 formats[] = { SDL_PIXELFORMAT_ARGB8888, SDL_PIXELFORMAT_RGB888,
					  SDL_PIXELFORMAT_ABGR8888, SDL_PIXELFORMAT_RGB565 };
	SDL_Texture *texture =
		noise(renderer, formats[round % 4], SDL_TEXTUREACCESS_STREAMING, SIDE, SIDE);

	SDL_SetTextureBlendMode(texture, mode);
	if (round & 4)
		SDL_SetTextureColorMod(texture, below(256), below(256), below(256));
	if (round & 8)
		SDL_SetTextureAlphaMod(texture, below(256));
	return texture;
}

static void copies(SDL_Renderer *renderer)
{
	for (int i = 0; i < 16; i++) {
		SDL_Rect from = { below(8), below(8), 20, 24 };
		SDL_Rect to = { i % 4 * 44 - 5, i / 4 * 33 - 5, from.w, from.h };
		SDL_Texture *texture = some_texture(renderer, i);

		DONE(SDL_RenderCopy(renderer, texture, &from, &to));
		SDL_DestroyTexture(texture);
	}
}

TEST(copies_in_each_format_and_modulation_are_the_software_renderers)
{
	compare(copies, 4, 0);
}

static void scaled_copies(SDL_Renderer *renderer)
{
	for (int i = 0; i < 16; i++) {
		SDL_Rect from = { 4, 8, 16, 8 };
		SDL_Rect to = { i % 4 * 40, i / 4 * 30, i % 3 ? 32 : 8, i % 5 ? 24 : 4 };

		DONE(SDL_RenderCopy(renderer, some_texture(renderer, i), &from, &to));
	}
}

TEST(scaled_copies_are_the_software_renderers)
{
	compare(scaled_copies, 4, 0);
}

static void turned_copies(SDL_Renderer *renderer)
{
	const SDL_Rect from = { 2, 4, 24, 16 };
	const SDL_Point center = { 10, 6 };

	for (int i = 0; i < 12; i++) {
		SDL_Rect to = { 8 + i % 4 * 38, 12 + i / 4 * 38, 24, 16 };

		DONE(SDL_RenderCopyEx(renderer, some_texture(renderer, i % 2 * 4), &from, &to,
				      i / 3 * 90, i % 2 ? NULL : &center, i % 3));
	}
}

TEST(flips_and_quarter_turns_are_the_software_renderers)
{
	compare(turned_copies, 4, 0);
}

static void through_viewport_clip_and_scale(SDL_Renderer *renderer)
{
	SDL_RenderSetViewport(renderer, &(SDL_Rect){ 12, -6, 170, 110 });
	SDL_RenderSetClipRect(renderer, &(SDL_Rect){ 5, 9, 120, 200 });
	points_and_rectangles(renderer);
	SDL_RenderSetScale(renderer, 2, 3);
	SDL_RenderSetClipRect(renderer, NULL);
	DONE(SDL_RenderDrawLine(renderer, 3, 4, 60, 30));
	DONE(SDL_RenderCopy(renderer, some_texture(renderer, 0), &(SDL_Rect){ 0, 0, 9, 9 },
			    &(SDL_Rect){ 30, 5, 9, 9 }));
	SDL_RenderSetClipRect(renderer, &(SDL_Rect){ 300, 0, 10, 10 });
	DONE(SDL_RenderFillRect(renderer, NULL));
}

static void clear_under_a_clip(SDL_Renderer *renderer)
{
	SDL_RenderSetClipRect(renderer, &(SDL_Rect){ 5, 9, 20, 20 });
	SDL_SetRenderDrawColor(renderer, 200, 100, 50, 25);
	DONE(SDL_RenderClear(renderer));
	SDL_SetRenderDrawColor(renderer, 10, 20, 250, 255);
	DONE(SDL_RenderFillRect(renderer, NULL));
}

TEST(viewport_clip_and_scale_are_the_software_renderers)
{
	compare(through_viewport_clip_and_scale, 4, 0);
	compare(clear_under_a_clip, 2, 0);
}

/* The second changes both colour and alpha, which the CPU has to shade. */
static void triangles(SDL_Renderer *renderer)
{
	const SDL_Vertex corners[] = {
		{ { 4, 3 }, { 255, 0, 0, 200 } },    { { 90, 10 }, { 0, 255, 0, 200 } },
		{ { 20, 100 }, { 0, 0, 255, 200 } }, { { 150, 20 }, { 255, 255, 0, 255 } },
		{ { 140, 115 }, { 0, 0, 255, 0 } },  { { 60, 110 }, { 255, 0, 255, 100 } },
	};

	DONE(SDL_RenderGeometry(renderer, NULL, corners, 6, NULL, 0));
}

/* The software renderer has its own rule for the pixels along an edge. */
TEST(shaded_triangles_are_the_software_renderers)
{
	compare(triangles, 6, 300);
}

static uint32_t pixel_of(int x, int y)
{
	return *pixel_at(read_back(ours), x, y);
}

static void start_with(Uint32 format, uint32_t color)
{
	open_renderers();
	DONE(SDL_SetRenderTarget(ours, new_texture(ours, format, SDL_TEXTUREACCESS_TARGET, WIDTH,
						   HEIGHT)));
	SDL_SetRenderDrawColor(ours, color >> 16, color >> 8, color, color >> 24);
	DONE(SDL_RenderClear(ours));
}

static SDL_Texture *row_of(const uint32_t *pixels, int count, SDL_ScaleMode filter)
{
	SDL_Texture *texture =
		new_texture(ours, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STATIC, count, 1);

	DONE(SDL_UpdateTexture(texture, NULL, pixels, 4 * count));
	SDL_SetTextureScaleMode(texture, filter);
	return texture;
}

TEST(turned_copy_covers_its_turned_rectangle_on_the_core_and_the_cpu_alike)
{
	const double angle = 30 * M_PI / 180;

	for (int on_cpu = 0; on_cpu < 2; on_cpu++) {
		SDL_Texture *texture;
		SDL_Surface *picture;

		start_with(SDL_PIXELFORMAT_RGB888, 0xff808080);
		texture = row_of((uint32_t[]){ 0xffff0000, on_cpu ? 0xfe00ff00 : 0xff00ff00 }, 2,
				 SDL_ScaleModeNearest);
		SDL_SetTextureBlendMode(texture, SDL_BLENDMODE_MUL);
		DONE(SDL_RenderCopyEx(ours, texture, NULL, &(SDL_Rect){ 30, 40, 100, 40 }, 30, NULL,
				      0));
		picture = read_back(ours);
		for (int i = 0; i < WIDTH * HEIGHT; i++) {
			double x = i % WIDTH + 0.5 - 80, y = i / WIDTH + 0.5 - 60;
			double along = x * cos(angle) + y * sin(angle),
			       across = y * cos(angle) - x * sin(angle);
			double depth = fmin(50 - fabs(along), 20 - fabs(across));
			uint32_t pixel = *pixel_at(picture, i % WIDTH, i / WIDTH) & 0xfefefe;

			if (fabs(depth) > 0.1 && fabs(along) > 0.3)
				CHECK_EQ(pixel, depth < 0 ? 0x808080 :
						along < 0 ? 0x800000 :
							    0x008000);
		}
	}
}

TEST(linear_filter_interpolates_between_the_centres_of_texels)
{
	start_with(SDL_PIXELFORMAT_RGB888, 0);
	DONE(SDL_RenderCopy(ours,
			    row_of((uint32_t[]){ 0xff000000, 0xff0000ff }, 2, SDL_ScaleModeLinear),
			    NULL, NULL));
	for (int x = 0; x < WIDTH; x += 13) {
		double right = 255 * SDL_clamp((x + 0.5) / 80 - 0.5, 0, 1);

		CHECK_BETWEEN(pixel_of(x, 50) & 255, right - 2, right + 2);
	}
}

/* A light map is drawn under a clip rectangle, and then darkens a scene, in each frame anew. */
TEST(target_texture_modulates_a_target_of_each_format_as_it_was_last_drawn)
{
	const Uint32 formats[] = { SDL_PIXELFORMAT_ARGB8888, SDL_PIXELFORMAT_RGBA8888,
				   SDL_PIXELFORMAT_RGB888, SDL_PIXELFORMAT_RGB565 };

	for (size_t i = 0; i < ARRAY_SIZE(formats) * ARRAY_SIZE(formats); i++) {
		SDL_Texture *light, *scene;

		check_context("formats %zu and %zu", i / 4, i % 4);
		start_with(formats[i / 4], 0xffffffff);
		scene = SDL_GetRenderTarget(ours);
		light = new_texture(ours, formats[i % 4], SDL_TEXTUREACCESS_TARGET, 8, 8);
		SDL_SetTextureBlendMode(light, SDL_BLENDMODE_MOD);
		for (int frame = 0; frame < 2; frame++) {
			DONE(SDL_SetRenderTarget(ours, light));
			SDL_SetRenderDrawColor(ours, 255 * frame, 0, 255 * !frame, 0);
			DONE(SDL_RenderClear(ours));
			SDL_RenderSetClipRect(ours, &(SDL_Rect){ 0, 0, 1, 1 });
			DONE(SDL_RenderFillRect(ours, NULL));
			DONE(SDL_SetRenderTarget(ours, scene));
			DONE(SDL_RenderCopy(ours, light, NULL, &(SDL_Rect){ 20 * frame, 0, 8, 8 }));
		}
		check_rect(read_back(ours), 0x0000ff, (SDL_Rect){ 0, 0, 8, 8 });
		check_rect(read_back(ours), 0xff0000, (SDL_Rect){ 20, 0, 8, 8 });
		CHECK_EQ(pixel_of(0, 0), 0xff0000ff);
	}
}

TEST(textured_geometry_takes_each_size_of_index)
{
	const float xy[] = { 0, 0, 9, 9, 10, 10, 50, 10, 50, 30, 10, 30 };
	const float uv[] = { 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 1 };
	const void *indices[] = { (Uint8[]){ 2, 3, 4, 2, 4, 5 }, (Uint16[]){ 2, 3, 4, 2, 4, 5 },
				  (Uint32[]){ 2, 3, 4, 2, 4, 5 } };

	for (int i = 0; i < 3; i++) {
		start_with(SDL_PIXELFORMAT_RGB888, 0);
		DONE(SDL_RenderGeometryRaw(
			ours,
			row_of((uint32_t[]){ 0xffffff00, 0xff00ffff }, 2, SDL_ScaleModeNearest), xy,
			8, &(SDL_Color){ 255, 0, 255, 255 }, 0, uv, 8, 6, indices[i], 6, 1 << i));
		check_rect(read_back(ours), 0x0000ff, (SDL_Rect){ 10, 10, 20, 20 });
		check_rect(read_back(ours), 0xff0000, (SDL_Rect){ 30, 10, 20, 20 });
	}
}

TEST(custom_blend_modes_follow_their_formulas)
{
	const struct {
		SDL_BlendFactor source, target;
		SDL_BlendOperation operation;
		uint32_t result;
	} cases[] = {
		{ SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA, SDL_BLENDOPERATION_ADD,
		  0xb8909040 },
		{ SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE, SDL_BLENDOPERATION_REV_SUBTRACT,
		  0x60907800 },
		{ SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE, SDL_BLENDOPERATION_MINIMUM,
		  0x40101800 },
		{ SDL_BLENDFACTOR_ONE_MINUS_DST_COLOR, SDL_BLENDFACTOR_ZERO, SDL_BLENDOPERATION_ADD,
		  0x18060a40 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		uint32_t pixel;

		start_with(SDL_PIXELFORMAT_ARGB8888, i ? 0xa0a09000 : 0xa0aba000);
		DONE(SDL_SetRenderDrawBlendMode(
			ours, SDL_ComposeCustomBlendMode(cases[i].source, cases[i].target,
							 cases[i].operation, cases[i].source,
							 cases[i].target, cases[i].operation)));
		SDL_SetRenderDrawColor(ours, 0x10, 0x18, 0x40, 0x40);
		DONE(SDL_RenderFillRect(ours, NULL));
		pixel = pixel_of(5, 5);
		check_context("case %zu", i);
		CHECK_EQ(pixel, cases[i].result);
	}
	CHECK(SDL_SetRenderDrawBlendMode(ours, 0x7777) < 0);
}

TEST(what_reaches_far_beyond_the_target_is_drawn_and_what_is_not_a_number_is_not)
{
	const SDL_Vertex corners[] = {
		{ { 100, -1e6 }, { 0, 0, 255, 255 } }, { { 100, 1e6 }, { 0, 0, 255, 255 } },
		{ { 1e6, 0 }, { 0, 0, 255, 255 } },    { { NAN, 0 }, { 9, 9, 9, 255 } },
		{ { 0, 90 }, { 9, 9, 9, 255 } },       { { 90, INFINITY }, { 9, 9, 9, 255 } }
	};

	start_with(SDL_PIXELFORMAT_RGB888, 0);
	DONE(SDL_RenderCopy(ours,
			    row_of((uint32_t[]){ 0xff00ff00, 0xff00ffff }, 2, SDL_ScaleModeNearest),
			    NULL, &(SDL_Rect){ -100000, 0, 400000, 10 }));
	check_rect(read_back(ours), 0x00ff00, (SDL_Rect){ 0, 0, WIDTH, 10 });
	SDL_SetRenderDrawColor(ours, 255, 0, 0, 255);
	DONE(SDL_RenderDrawLine(ours, -2000000, 20, 2000000, 20));
	DONE(SDL_RenderFillRectF(ours, &(SDL_FRect){ -1e9, 21, 3e9, 2 }));
	DONE(SDL_RenderFillRectF(ours, &(SDL_FRect){ NAN, 50, 20, 20 }));
	check_rect(read_back(ours), 0xff0000, (SDL_Rect){ 0, 20, WIDTH, 3 });
	DONE(SDL_RenderGeometry(ours, NULL, corners, 6, NULL, 0));
	check_rect(read_back(ours), 0x0000ff, (SDL_Rect){ 100, 0, WIDTH - 100, HEIGHT });
	CHECK_EQ(count_color(read_back(ours), 0x090909), 0);
}

TEST(texture_that_changes_between_copies_shows_each_state)
{
	SDL_Texture *texture, *opaque;
	uint32_t *pixels = NULL;
	int pitch = 0;

	start_with(SDL_PIXELFORMAT_RGB888, 0xff000000);
	texture = new_texture(ours, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STREAMING, 8, 8);
	for (int i = 1; i < 4; i++) {
		DONE(SDL_LockTexture(texture, &(SDL_Rect){ 2, 3, 1, 1 }, (void **)&pixels, &pitch));
		*pixels = 0xff000000 | i;
		SDL_UnlockTexture(texture);
		DONE(SDL_RenderCopy(ours, texture, NULL, &(SDL_Rect){ 20 * i, 0, 16, 16 }));
	}
	for (int i = 1; i < 4; i++)
		check_rect(read_back(ours), i, (SDL_Rect){ 20 * i + 4, 6, 2, 2 });
	CHECK(SDL_LockTexture(texture, &(SDL_Rect){ 7, 7, 2, 1 }, (void **)&pixels, &pitch) < 0);

	opaque = row_of((uint32_t[]){ 0xffffffff, 0xffffffff }, 2, SDL_ScaleModeNearest);
	SDL_SetTextureBlendMode(opaque, SDL_BLENDMODE_BLEND);
	DONE(SDL_UpdateTexture(opaque, &(SDL_Rect){ 1, 0, 1, 1 }, &(uint32_t){ 0x00ffffff }, 4));
	DONE(SDL_RenderCopy(ours, opaque, NULL, &(SDL_Rect){ 0, 50, 20, 10 }));
	check_rect(read_back(ours), 0xffffff, (SDL_Rect){ 0, 50, 10, 10 });
}

/* Copies of one texture are gathered, so all that can come between two of them must end that. */
static void crowd(SDL_Renderer *renderer)
{
	SDL_Texture *textures[] = { some_texture(renderer, 0), some_texture(renderer, 0) };

	for (int i = 0; i < 400; i++) {
		SDL_Texture *texture = textures[i > 150 && !below(5)];
		SDL_Rect from = { below(8), below(8), 6, 5 }, to = { i % 22 * 7, i / 22 * 6, 6, 5 };
		SDL_Rect bar = { to.x - 4, to.y, 6, 2 };

		switch (i < 150 ? 9 : below(12)) {
		case 0:
			SDL_SetTextureColorMod(texture, below(256), 200, 255);
			break;
		case 1:
			SDL_RenderSetClipRect(renderer, &(SDL_Rect){ below(40), 0, WIDTH, HEIGHT });
			break;
		case 2:
			DONE(SDL_RenderFillRect(renderer, &bar));
			break;
		case 3:
			DONE(SDL_UpdateTexture(texture, &(SDL_Rect){ 7, 7, 1, 1 }, &(int){ rand() },
					       4));
			break;
		case 4:
			SDL_SetTextureBlendMode(texture, below(2) ? mode : SDL_BLENDMODE_ADD);
			break;
		}
		DONE(SDL_RenderCopy(renderer, texture, &from, &to));
	}
}

TEST(many_copies_keep_their_order_among_other_calls)
{
	compare(crowd, 5, 0);
}

TEST(renderer_and_textures_outlive_their_window_and_sdl_itself)
{
	SDL_Texture *texture;

	open_renderers();
	texture = some_texture(ours, 0);
	DONE(SDL_RenderCopy(ours, texture, NULL, NULL));
	SDL_Quit();
	CHECK(SDL_UpdateTexture(texture, &(SDL_Rect){ 0, 0, 1, 1 }, "pixel", 4) < 0);
	CHECK(SDL_RenderDrawPoint(ours, 1, 1) < 0 && strstr(SDL_GetError(), "has been destroyed"));
	SDL_RenderPresent(ours);
	SDL_DestroyTexture(texture);
	SDL_DestroyRenderer(ours);
}

TEST(texture_that_does_not_fit_is_refused_by_cause_and_drawing_goes_on)
{
	open_renderers();
	while (SDL_CreateTexture(ours, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_STATIC, 4096,
				 2048))
		;
	CHECK(strstr(SDL_GetError(), "no video memory"));
	present_card(ours, 0x0000ff);
	check_rect(shot(), 0xff0000, (SDL_Rect){ 80 + 40, 80, 120, 160 });
}
