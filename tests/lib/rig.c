// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "rig.h"

struct vgactl *vga;
struct vgactl_surface *screen;

static uint32_t expected_pixels[WIDTH * HEIGHT], shown_pixels[WIDTH * HEIGHT];

const struct image expected = { (uint8_t *)expected_pixels, DRM_FORMAT_XRGB8888, 4 * WIDTH, WIDTH,
				HEIGHT };

struct vgactl *open_another(unsigned int flags)
{
	struct vgactl *other = vgactl_open(rig_card_path(), flags);

	if (!other)
		FAIL("%s", vgactl_error());
	return other;
}

void expect_fill(int x, int y, int width, int height, uint32_t color)
{
	CHECK(x >= 0 && y >= 0 && x + width <= WIDTH && y + height <= HEIGHT);
	for (int row = y; row < y + height; row++)
		for (int column = x; column < x + width; column++)
			expected_pixels[row * WIDTH + column] = color;
}

void check_shown(void)
{
	struct image shown = expected;

	shown.pixels = (uint8_t *)shown_pixels;
	rig_picture(&shown);
	check_image(&shown, &expected);
}

void check_message(const char *text)
{
	if (!strstr(vgactl_error(), text))
		FAIL("the error is \"%s\", without \"%s\"", vgactl_error(), text);
}

struct vgactl_surface *solid_surface(int width, int height, enum vgactl_format format,
				     vgactl_color color)
{
	struct vgactl_surface *surface = vgactl_surface_new(vga, width, height, format);

	CHECK(surface);
	OK(vgactl_clear(surface, color));
	return surface;
}

struct image pixels_of(struct vgactl_surface *surface)
{
	struct image image = {
		.pixels = vgactl_surface_map(surface),
		.format = all_formats[vgactl_surface_format(surface) - VGACTL_FORMAT_C8],
		.pitch = vgactl_surface_pitch(surface),
		.width = vgactl_surface_width(surface),
		.height = vgactl_surface_height(surface),
	};

	CHECK(image.pixels);
	return image;
}

struct vgactl_sprite_info info_of(int slot)
{
	struct vgactl_sprite_info info;

	OK(vgactl_sprite_get(vga, slot, &info));
	return info;
}

void show_at(int slot, struct vgactl_surface *surface, int x, int y)
{
	OK(vgactl_sprite_set_surface(vga, slot, surface));
	OK(vgactl_sprite_move(vga, slot, x, y));
	OK(vgactl_sprite_show(vga, slot, true));
}

/* Closing is part of each test, so that the leak checker sees what it leaves. */
static void tear_down(void)
{
	vgactl_close(vga);
	vga = NULL;
	screen = NULL;
}

static void set_up(void)
{
	vga = vgactl_open(rig_card_path(), 0);
	if (!vga || !(screen = vgactl_screen(vga)))
		FAIL("%s", vgactl_error());
	atexit(tear_down);

	OK(vgactl_set_console(vga, false));
	for (int slot = 0; slot < 512; slot++)
		OK(vgactl_sprite_free(vga, slot));
	OK(vgactl_clear(screen, BACKGROUND));
	OK(vgactl_commit(vga));
	OK(vgactl_finish(vga));
	expect_fill(0, 0, WIDTH, HEIGHT, BACKGROUND);
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}
