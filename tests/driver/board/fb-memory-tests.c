// SPDX-License-Identifier: MIT
/* /dev/fb0 acts as video memory of a fixed size, and holds only what its mode needs. In 24 MiB. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>

#include "support/fb.h"
#include "support/pool.h"

static const drmModeModeInfo *const xga = &standard_modes[5], *const sxga = &standard_modes[7],
				    *const full_hd = &standard_modes[8];

int main(int argc, char **argv)
{
	return check_main(argc, argv, fb_set_up);
}

static size_t two_pages(const drmModeModeInfo *mode)
{
	return (2 * 4 * mode->hdisplay * mode->vdisplay + 4095) & ~4095;
}

/* The display lets go of a buffer a frame after it has stopped showing it. */
static size_t free_bytes(void)
{
	fb_wait();
	fb_wait();
	return pool_free_bytes();
}

/* Free pages, with those that wait in each CPU's own list. */
static long ordinary_kib(void)
{
	FILE *file = fopen("/proc/zoneinfo", "r");
	long total = 0, pages;
	char line[80];

	while (fgets(line, sizeof(line), file))
		if (sscanf(line, " pages free %ld", &pages) == 1 ||
		    sscanf(line, " count: %ld", &pages) == 1)
			total += pages;
	fclose(file);
	return total * 4;
}

TEST(a_mapping_from_before_the_mode_set_reaches_both_pages_of_the_largest_mode)
{
	uint32_t size = fb_fix().smem_len;
	uint8_t *map = fb_map();
	struct image page;

	fb_set_mode(full_hd, 32);
	CHECK_EQ(fb_fix().smem_len, size);
	page = fb_page(map, 1);
	image_scribble(&page);
	CHECK_EQ(fb_pan(0, page.height), 0);
	check_shows(&page, NULL);
}

TEST(memory_past_the_screen_works_takes_no_cma_and_goes_with_the_last_close)
{
	size_t size = fb_fix().smem_len, before = free_bytes();
	long kib = ordinary_kib();
	uint8_t *map = fb_map(), *back = malloc(8192);

	CHECK_EQ(pread(fb, back, 8192, size - 4096), 4096);
	CHECK(!back[0] && !memcmp(back, back + 1, 4095));
	memset(map, 0x77, size);
	CHECK_BETWEEN(kib - ordinary_kib(), 11000, 15000);
	CHECK_EQ(free_bytes(), before);

	/* Across the end of the buffer, and from a mapping of the same memory. */
	random_bytes(map, 8192);
	CHECK_EQ(pwrite(fb, map, 8192, two_pages(&standard_modes[0]) - 5000), 8192);
	CHECK(!memcmp(map + two_pages(&standard_modes[0]) - 5000, map, 8192));
	CHECK_EQ(pwrite(fb, map, 2, size - 1), 1);
	CHECK_EQ(pwrite(fb, map, 1, size) < 0 ? errno : 0, ENOSPC);
	CHECK_EQ(pread(fb, back, 1, size), 0);

	munmap(map, size);
	close(fb);
	CHECK_BETWEEN(kib - ordinary_kib(), -2000, 2000);
}

TEST(what_was_put_past_the_screen_shows_once_there_is_a_page_there)
{
	struct fb_var_screeninfo var = fb_var();
	struct image third = fb_page(fb_map(), 2);

	image_scribble(&third);
	third = image_seen(&third, NULL);
	var.yres_virtual = 3 * HEIGHT;
	var.yoffset = 2 * HEIGHT;
	CHECK_EQ(fb_put(&var), 0);
	check_screen(&third);
}

TEST(the_memory_held_depends_on_the_mode_and_not_on_the_way_there)
{
	const drmModeModeInfo *way[] = { sxga,	  full_hd, &tiny_mode,	      xga,
					 full_hd, sxga,	   &standard_modes[0] };
	size_t pool = free_bytes() + two_pages(&standard_modes[0]);

	for (size_t i = 0; i < ARRAY_SIZE(way); i++) {
		check_context("mode %zu", i);
		fb_set_mode(way[i], 32);
		CHECK_EQ(fb_var().yres_virtual, 2 * way[i]->vdisplay);
		CHECK_EQ(free_bytes(), pool - two_pages(way[i]));
	}
}

TEST(the_picture_outlives_a_buffer_that_had_to_be_freed_first)
{
	struct fb_var_screeninfo var = fb_var_for(xga, 32);
	struct image page, seen;

	var.yres_virtual = 4 * var.yres;
	CHECK_EQ(fb_put(&var), 0);
	page = fb_page(fb_map(), 0);
	image_scribble(&page);
	seen = image_seen(&page, NULL);

	var.yres_virtual = 5 * var.yres;
	CHECK_EQ(fb_put(&var), 0);
	CHECK_EQ(var.yres_virtual, 5 * var.yres);
	check_screen(&seen);

	/* With nothing else free, a smaller buffer can only take the place of this one. */
	pool_take();
	var.yres_virtual = var.yres;
	CHECK_EQ(fb_put(&var), 0);
	check_screen(&seen);
	CHECK_EQ(pool_take(), 2 * two_pages(xga));
}

TEST(a_mode_that_finds_no_room_even_so_leaves_the_picture_and_gives_true_advice)
{
	struct fb_var_screeninfo var = fb_var_for(sxga, 32);
	struct buffer gap = buffer_create(card, DRM_FORMAT_C8, 1024, 1280);
	struct image page = fb_page(fb_map(), 0);

	image_scribble(&page);
	pool_take();
	buffer_close(card, &gap);
	CHECK_EQ(fb_put(&var), ENOMEM);
	check_logged(
		"no such gap in its 24 MiB; end programs that hold buffers, or boot with cma=48M");
	check_timing(&standard_modes[0]);
	check_shows(&page, NULL);
}

TEST(a_buffer_that_a_program_has_mapped_stays_on_the_screen_and_shrinks_when_it_closes)
{
	size_t before = free_bytes();
	int other = card_open();
	struct buffer held;
	struct image page;

	fb_set_mode(xga, 32);
	held = buffer_fbdev(other);
	CHECK_EQ(drmCloseBufferHandle(other, held.surface.handle), 0);
	fb_set_mode(&standard_modes[0], 32);
	page = fb_page(held.map, 0);
	image_scribble(&page);
	page = image_seen(&page, NULL);
	check_screen(&page);

	munmap(held.map, held.size);
	close(other);
	CHECK_EQ(free_bytes(), before);
	check_screen(&page);
}
