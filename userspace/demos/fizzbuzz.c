// SPDX-License-Identifier: MIT
/* Text that scrolls on flipped pages, and two small sprites that the core enlarges 8 times. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "demo.h"

#define TEXT_SCALE 3
#define ADVANCE (8 * TEXT_SCALE)
#define SPEED 3 /* pixels a frame */
#define TRAIL 7
#define WORD_SCALE 8
#define WORD_WIDTH 33 /* four letters and their shadow */
#define WORD_HEIGHT 17

/* The game from 1 to 100, which then starts again. */
static char game[512];

static void play_game(void)
{
	char *end = game;

	for (int n = 1; n <= 100; n++) {
		if (n % 3 && n % 5)
			end += sprintf(end, "%d ", n);
		else
			end += sprintf(end, "%s%s ", n % 3 ? "" : "Fizz", n % 5 ? "" : "Buzz");
	}
}

/* Draws the row as it was @age steps ago. */
static void draw_row(struct demo *demo, int row, int age)
{
	int length = strlen(game), scrolled = (demo->frame % (length * ADVANCE)) * SPEED;
	vgactl_color color = age ? rainbow((age - 1.0f) / TRAIL, 0.85f - 0.05f * age) : 0xffffff;
	int middle = demo->height * (1 + 2 * row) / 4 - ADVANCE;

	for (int i = scrolled / ADVANCE - 2; i * ADVANCE < scrolled + demo->width; i++) {
		char letter[2] = { game[(i + length + row * 32) % length] };
		int x = i * ADVANCE - scrolled;
		float wave = sinf(x / 110.0f + demo->frame / 25.0f + row * 2 - age * 0.05f);

		if (letter[0] != ' ')
			vgactl_draw_text(demo->screen, x + age * 3,
					 middle + age * 4 + wave * demo->height / 9, letter, color,
					 VGACTL_NONE, NULL, TEXT_SCALE);
	}
}

static void draw_bold(struct vgactl_surface *image, int offset, const char *word,
		      vgactl_color color)
{
	for (int x = offset; x < offset + 2; x++)
		vgactl_draw_text(image, x, offset, word, color, VGACTL_NONE, NULL, 1);
}

static void make_word(struct demo *demo, int slot, const char *word, vgactl_color top,
		      vgactl_color bottom)
{
	struct vgactl_surface *image =
		vgactl_surface_new(demo->vga, WORD_WIDTH, WORD_HEIGHT, VGACTL_FORMAT_RGB565);

	/* A new surface is black, which makes a handy key. */
	must(image && !vgactl_surface_set_key(image, 0x000000));
	draw_bold(image, 1, word, blend(bottom, 0x000000, 0.7f));
	for (int y = 0; y < WORD_HEIGHT; y++) {
		vgactl_set_clip(image, 0, y, WORD_WIDTH, 1);
		draw_bold(image, 0, word, blend(top, bottom, y / (WORD_HEIGHT - 1.0f)));
	}
	must(!vgactl_sprite_set_surface(demo->vga, slot, image) &&
	     !vgactl_sprite_set_scale(demo->vga, slot, WORD_SCALE) &&
	     !vgactl_sprite_show(demo->vga, slot, true));
}

/* Goes from 0 to @most and back. */
static int bounce(int64_t distance, int most)
{
	return most - abs((int)(distance % (2 * most)) - most);
}

static void run(struct demo *demo)
{
	int across = demo->width - WORD_WIDTH * WORD_SCALE;
	int down = demo->height - WORD_HEIGHT * WORD_SCALE;

	play_game();
	make_word(demo, 0, "Fizz", 0xffff80, 0xff3000);
	make_word(demo, 1, "Buzz", 0xc0ffff, 0x0060ff);
	must(!vgactl_set_buffering(demo->vga, VGACTL_DOUBLE));
	do {
		int64_t time = demo->frame;

		vgactl_clear(demo->screen, 0x0c0820);
		for (int row = 0; row < 2; row++)
			for (int age = TRAIL; age >= 0; age--)
				draw_row(demo, row, age);
		vgactl_sprite_move(demo->vga, 0, bounce(time * 3, across), bounce(time * 4, down));
		vgactl_sprite_move(demo->vga, 1, bounce(time * 4 + across * 3 / 5, across),
				   bounce(time * 3 + down, down));
	} while (demo_frame(demo));
}

const struct demo_program demo_fizzbuzz = {
	.name = "fizzbuzz",
	.summary = "Scrolling text with rainbow trails, and two sprites scaled by 8",
	.run = run,
	.sprites = true,
};
