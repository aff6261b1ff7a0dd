// SPDX-License-Identifier: MIT
/* /dev/fb0: the colour map, panning, and loops that change them once a frame. */
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/fb.h"

#define FRAMES 60

int main(int argc, char **argv)
{
	return check_main(argc, argv, fb_set_up);
}

static uint32_t crc_seen(const struct image *image, const uint32_t *palette)
{
	struct image seen = image_seen(image, palette);

	return crc_of(&seen);
}

static struct image show_every_index(void)
{
	struct image page;

	fb_set_mode(&tiny_mode, 8);
	page = fb_page(fb_map(), 0);
	for (int i = 0; i < 256; i++)
		image_fill(&page, (struct rect){ i % 16 * 10, i / 16 * 6, 10, 6 }, i);
	return page;
}

TEST(all_256_entries_show_and_read_back_whole_or_in_part)
{
	struct image page = show_every_index();
	uint32_t palette[256], other[256];

	random_palette(palette);
	fb_set_colors(0, 256, palette);
	check_shows(&page, palette);

	random_palette(other);
	memcpy(palette + 250, other, 6 * sizeof(*other));
	fb_set_colors(250, 6, other);
	check_shows(&page, palette);
	fb_get_colors(other);
	CHECK(!memcmp(other, palette, sizeof(palette)));
}

TEST(a_colour_map_that_runs_past_the_end_is_refused)
{
	uint16_t white[2] = { 0xffff, 0xffff };
	struct fb_cmap map = { 255, 2, white, white, white, NULL };
	struct image page = show_every_index();
	uint32_t palette[256];

	fb_get_colors(palette);
	CHECK_EQ(ioctl(fb, FBIOPUTCMAP, &map) ? errno : 0, EINVAL);
	check_shows(&page, palette);
}

TEST(a_palette_and_a_pan_in_each_frame_show_together_for_that_frame)
{
	static uint32_t palettes[FRAMES][256];
	struct image pages[2] = { show_every_index(), fb_page(fb_map(), 1) };
	uint32_t expected[FRAMES], halfway[FRAMES];
	int crcs;

	image_scribble(&pages[1]);
	for (int i = 0; i < FRAMES; i++) {
		random_palette(palettes[i]);
		expected[i] = crc_seen(&pages[i % 2], palettes[i]);
		halfway[i] = crc_seen(&pages[!(i % 2)], palettes[i]);
	}

	crcs = crc_open();
	fb_wait();
	for (int i = 0; i < FRAMES; i++) {
		fb_set_colors(0, 256, palettes[i]);
		CHECK_EQ(fb_pan(0, i % 2 * tiny_mode.vdisplay), 0);
		fb_wait();
	}
	check_crc_run_via(crcs, expected, halfway, FRAMES);
}

static void scribble_both_pages(uint32_t *values)
{
	for (int i = 0; i < 2; i++) {
		struct image page = fb_page(fb_map(), i);

		image_scribble(&page);
		values[i] = crc_seen(&page, NULL);
	}
	fb_wait();
}

static void check_frame_loop(void (*flip)(uint32_t y))
{
	uint32_t values[2], expected[FRAMES];
	int64_t start;
	double rate;
	int crcs;

	scribble_both_pages(values);
	crcs = crc_open();
	fb_wait();
	start = now_ns();
	for (int i = 0; i < FRAMES; i++) {
		usleep(random_between(0, 14000));
		flip(i % 2 ? 0 : HEIGHT);
		fb_wait();
		expected[i] = values[!(i % 2)];
	}
	rate = FRAMES * 1e9 / (now_ns() - start);
	CHECK_BETWEEN(rate, 0, 60.1);
	DEADLINE(CHECK_BETWEEN(rate, 60.0, 60.1));
	check_crc_run(crcs, expected, FRAMES);
}

static void flip_by_pan(uint32_t y)
{
	CHECK_EQ(fb_pan(0, y), 0);
}

static void flip_by_put(uint32_t y)
{
	struct fb_var_screeninfo var = fb_var();

	var.yoffset = y;
	CHECK_EQ(fb_put(&var), 0);
}

TEST(pan_and_wait_show_60_whole_frames_a_second)
{
	check_frame_loop(flip_by_pan);
}

TEST(put_and_wait_show_60_whole_frames_a_second)
{
	tty_set_graphics(true);
	check_frame_loop(flip_by_put);
}

TEST(pans_in_mid_frame_never_tear)
{
	uint32_t values[2], seen = 0;
	int crcs;

	scribble_both_pages(values);
	crcs = crc_open();
	for (int i = 0; i < 100; i++) {
		flip_by_pan(i % 2 * HEIGHT);
		usleep(random_between(0, 10000));
	}
	for (int i = 0; i < 25; i++) {
		uint32_t value = crc_next(crcs).value;

		CHECK(value == values[0] || value == values[1]);
		seen |= value == values[0] ? 1 : 2;
	}
	CHECK_EQ(seen, 3);
}

TEST(a_commits_flip_ends_with_its_file_unless_a_pan_has_followed)
{
	struct drm_fpga_vga_commit flip = { .flags = FPGA_VGA_COMMIT_FLIP, .flip_y = HEIGHT };
	struct image pages[2] = { fb_page(fb_map(), 0), fb_page(fb_map(), 1) };

	image_scribble(&pages[0]);
	image_scribble(&pages[1]);
	for (int panned = 0; panned < 2; panned++) {
		int fd = card_open();

		CHECK_EQ(CALL(fd, COMMIT, &flip), 0);
		close(card_open());
		check_shows(&pages[1], NULL);

		if (panned)
			flip_by_pan(HEIGHT);
		close(fd);
		check_shows(&pages[panned], NULL);
		CHECK_EQ(fb_var().yoffset, panned * HEIGHT);
	}
}

TEST(a_larger_virtual_screen_pans_by_single_pixels_up_to_its_edges)
{
	struct fb_var_screeninfo var = fb_var_for(&tiny_mode, 16);
	struct image all, part;

	var.xres_virtual = 301;
	var.yres_virtual = 150;
	CHECK_EQ(fb_put(&var), 0);
	all = fb_image(fb_map());
	random_image(&all, 0);

	CHECK_EQ(fb_pan(141, 54), 0);
	CHECK_EQ(fb_pan(142, 54), EINVAL);
	CHECK_EQ(fb_pan(141, 55), EINVAL);
	part = image_part(all, (struct rect){ 141, 54, 160, 96 });
	check_shows(&part, NULL);
	CHECK_EQ(fb_var().xoffset, 141);
}
