// SPDX-License-Identifier: MIT
/* /dev/fb0 and the console, as a program that knows nothing of this driver uses them. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/screen.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

static uint32_t palette[256];

static void set_color_map(int fb)
{
	uint16_t red[256], green[256], blue[256];
	struct fb_cmap map = { .len = 256, .red = red, .green = green, .blue = blue };

	random_palette(palette);
	for (int i = 0; i < 256; i++) {
		red[i] = (palette[i] >> 16) * 0x101;
		green[i] = (palette[i] >> 8 & 0xff) * 0x101;
		blue[i] = (palette[i] & 0xff) * 0x101;
	}
	CHECK_EQ(ioctl(fb, FBIOPUTCMAP, &map), 0);
}

static int open_in_format(uint32_t format)
{
	int fb = open("/dev/fb0", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	CHECK_EQ(ioctl(fb, FBIOGET_VSCREENINFO, &var), 0);
	var.bits_per_pixel = 8 * format_bytes(format);
	CHECK_EQ(ioctl(fb, FBIOPUT_VSCREENINFO, &var), 0);
	CHECK_EQ(ioctl(fb, FBIOGET_FSCREENINFO, &fix), 0);
	CHECK_EQ(fix.line_length, WIDTH * format_bytes(format));

	if (format == DRM_FORMAT_C8) {
		set_color_map(fb);
	} else {
		CHECK_EQ(var.red.offset, format == DRM_FORMAT_RGB565 ? 11 : 16);
		CHECK_EQ(var.blue.offset, 0);
	}
	return fb;
}

/* Runs of random pixels, which keep the monitor's file small. */
static struct image paint(const struct image *image)
{
	struct image expected = plain(0);
	uint32_t value = 0, color = 0;

	for (uint32_t y = 0; y < HEIGHT; y++) {
		for (uint32_t x = 0; x < WIDTH; x++) {
			if (!x || (x + y) % 32 == 0) {
				value = random_word() & format_mask(image->format);
				color = rule_color(image->format, value, palette, 0);
			}
			image_set(image, x, y, value);
			image_set(&expected, x, y, color);
		}
	}
	return expected;
}

static void check_mapping(uint32_t format)
{
	struct image image = { NULL, format, WIDTH * format_bytes(format), WIDTH, HEIGHT },
		     expected;

	image.pixels = mmap(NULL, image.pitch * HEIGHT, PROT_READ | PROT_WRITE, MAP_SHARED,
			    open_in_format(format), 0);
	CHECK(image.pixels != MAP_FAILED);
	expected = paint(&image);
	check_screen(&expected);
}

TEST(mapped_pixels_show_in_xrgb8888)
{
	check_mapping(DRM_FORMAT_XRGB8888);
}

TEST(mapped_pixels_show_in_rgb565)
{
	check_mapping(DRM_FORMAT_RGB565);
}

TEST(mapped_pixels_show_through_the_color_map)
{
	check_mapping(DRM_FORMAT_C8);
}

TEST(writes_of_any_length_show_and_read_back)
{
	static uint16_t pixels[HEIGHT][WIDTH], back[HEIGHT][WIDTH];
	const struct image image = { (uint8_t *)pixels, DRM_FORMAT_RGB565, WIDTH * 2, WIDTH,
				     HEIGHT };
	struct image expected = paint(&image);
	int fb = open_in_format(image.format);

	for (size_t done = 0, size; done < sizeof(pixels); done += size) {
		size = random_between(1,
				      sizeof(pixels) - done < 9000 ? sizeof(pixels) - done : 9000);
		CHECK_EQ(write(fb, image.pixels + done, size), size);
	}
	check_screen(&expected);
	CHECK_EQ(pread(fb, back, sizeof(back), 0), sizeof(back));
	CHECK(!memcmp(back, pixels, sizeof(back)));
}

/* The console's own font, with 32 bytes for each 8x16 glyph. */
static uint8_t glyphs[512][32];

static int console_open(void)
{
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, 32, 512, glyphs[0] };
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	card_set_param(FPGA_VGA_PARAM_CONSOLE, 1);
	CHECK_EQ(ioctl(tty, KDFONTOP, &font), 0);
	CHECK_EQ(font.height, 16);
	/* Reset and clear it, and hide the cursor. */
	CHECK(dprintf(tty, "\033c\033[?25l") > 0);
	return tty;
}

static void expect_text(const struct image *screen, int column, int row, const char *text,
			uint32_t color, uint32_t background)
{
	for (; *text; text++, column++)
		for (int y = 0; y < 16; y++)
			for (int x = 0; x < 8; x++)
				image_set(screen, column * 8 + x, row * 16 + y,
					  glyphs[(uint8_t)*text][y] & 0x80 >> x ? color :
										  background);
}

/* The standard colours have channels of 0xaa, which is 0xad and 0xaa after RGB565. */
static void check_console_text(const char *set_depth, uint32_t level)
{
	struct image expected = plain(0);
	int tty;

	shell(set_depth);
	tty = console_open();
	CHECK(dprintf(tty, "Grey text\033[30;88H\033[31;44mRed on blue") > 0);
	expect_text(&expected, 0, 0, "Grey text", level << 16 | 0xaa00 | level, 0);
	expect_text(&expected, 87, 29, "Red on blue", level << 16, level);
	check_screen(&expected);
}

TEST(console_text_shows_in_32_bits)
{
	check_console_text("fbset -depth 32", 0xaa);
}

TEST(console_text_shows_in_16_bits)
{
	check_console_text("fbset -depth 16", 0xad);
}

TEST(console_text_shows_in_8_bits)
{
	check_console_text("fbset -depth 8", 0xaa);
}

TEST(the_console_scrolls)
{
	struct image expected = plain(0);
	int tty = console_open();

	for (int line = 0; line < 100; line++) {
		char text[32];

		snprintf(text, sizeof(text), "%*d", 1 + line % 20, line);
		CHECK(dprintf(tty, "\n%s", text) > 0);
		if (line >= 70)
			expect_text(&expected, 0, line - 70, text, 0xaaaaaa, 0);
	}
	check_screen(&expected);
}

TEST(text_written_while_the_console_is_off_shows_only_once_it_is_on)
{
	struct image expected = backdrop();
	int tty = console_open();

	card_set_up();
	CHECK(dprintf(tty, "Kept for later") > 0);
	check_screen(&expected);

	card_set_param(FPGA_VGA_PARAM_CONSOLE, 1);
	expected = plain(0);
	expect_text(&expected, 0, 0, "Kept for later", 0xaaaaaa, 0);
	check_screen(&expected);
}
