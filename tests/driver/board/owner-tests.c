// SPDX-License-Identifier: MIT
/* Who owns the screen: a DRM master against fbdev, one rule at a time. */
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/fb.h"
#include "support/kms.h"

static struct image ours;

static void set_up(void)
{
	fb_set_up();
	fb_set_mode(&tiny_mode, 32);
	ours = fb_page(fb_map(), 0);
	image_scribble(&ours);
	kms_open();
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

/* The mode set that brings fbdev back is made by a worker. */
static void await_restoring(void)
{
	usleep(3 * FRAME_NS / 1000);
}

static void drop_master(void)
{
	CHECK_EQ(drmDropMaster(kms.fd), 0);
	await_restoring();
}

static void hand_master_to_idle_file(void)
{
	CHECK_EQ(drmDropMaster(kms.fd), 0);
	CHECK_EQ(drmSetMaster(card), 0);
}

/* A mapping would keep the file open. */
static void close_with_page(int fd, const struct page *page)
{
	CHECK_EQ(munmap(page->buffer.map, page->buffer.size), 0);
	close(fd);
}

TEST(a_master_that_shows_nothing_is_in_the_way_of_nobody)
{
	uint32_t palette[256];

	fb_set_mode(&small_mode, 8);
	ours = fb_page(fb_map(), 1);
	image_scribble(&ours);
	random_palette(palette);
	fb_set_colors(0, 256, palette);
	CHECK_EQ(fb_pan(0, ours.height), 0);
	fb_wait();
	shell("vgactl rect 5 5 20 20 9 --fill");
	CHECK_EQ(image_get(&ours, 24, 24), 9);
	check_shows(&ours, palette);
}

TEST(mode_depth_palette_and_pan_that_are_set_under_a_master_show_when_it_lets_go)
{
	struct page theirs = kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	uint32_t palette[256];

	fb_set_mode(&standard_modes[2], 8);
	ours = fb_page(fb_map(), 1);
	image_scribble(&ours);
	random_palette(palette);
	fb_set_colors(0, 256, palette);
	CHECK_EQ(fb_pan(0, ours.height), 0);
	fb_wait();
	check_timing(&small_mode);
	check_shows(&theirs.image, NULL);

	drop_master();
	check_timing(&standard_modes[2]);
	check_shows(&ours, palette);
}

TEST(blanking_and_the_pattern_wait_for_the_master_too)
{
	struct page theirs = kms_show(&small_mode, DRM_FORMAT_XRGB8888);

	shell("vgactl pattern on");
	CHECK_EQ(ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	check_shows(&theirs.image, NULL);

	drop_master();
	CHECK(!has_signal());
	shell("vgactl pattern off");
	CHECK_EQ(ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	check_shows(&ours, NULL);
}

TEST(a_master_that_switches_away_and_back_keeps_its_sprites)
{
	struct page theirs = kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	struct buffer image = buffer_random(kms.fd, DRM_FORMAT_XRGB8888, 20, 20);
	struct drm_fpga_vga_sprite sprite = sprite_of(0, FPGA_VGA_OWNER_PRIVATE, &image, 7, 9);
	struct drm_fpga_vga_commit commit = commit_of(&sprite, 1);
	struct image expected = image_seen(&theirs.image, NULL);

	commit.flags = FPGA_VGA_SCENE_MASTER;
	CHECK_EQ(CALL(kms.fd, COMMIT, &commit), 0);
	image_over(&expected, &image.image, 7, 9, NULL);

	drop_master();
	check_shows(&ours, NULL);
	CHECK_EQ(drmSetMaster(kms.fd), 0);
	CHECK_EQ(kms_set_mode(&small_mode, &theirs), 0);
	check_screen(&expected);
}

TEST(fbdev_returns_after_a_master_that_left_the_display_off)
{
	CHECK_EQ(drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	CHECK_EQ(fb_pan(0, 0), 0);
	CHECK(!has_signal());
	close(kms.fd);
	check_shows(&ours, NULL);
}

TEST(gamma_and_planes_that_a_master_put_over_fbdev_go_with_it)
{
	struct page overlay = page_scribbled(DRM_FORMAT_XRGB8888, 50, 50);
	struct image expected = image_seen(&ours, NULL);
	uint32_t table[256];

	CHECK_EQ(kms_set_plane(OVERLAY, &overlay, 3, 4), 0);
	CHECK_EQ(fb_pan(0, 0), 0);
	image_over(&expected, &overlay.image, 3, 4, NULL);
	check_screen(&expected);

	random_palette(table);
	kms_set_gamma(table);
	drop_master();
	check_shows(&ours, NULL);
}

TEST(fbdev_returns_when_a_master_lets_go_to_one_that_shows_nothing)
{
	kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	hand_master_to_idle_file();
	await_restoring();
	check_shows(&ours, NULL);
}

TEST(fbdev_returns_when_a_former_master_closes_under_an_idle_one)
{
	struct page theirs = kms_show(&small_mode, DRM_FORMAT_XRGB8888);

	hand_master_to_idle_file();
	close_with_page(kms.fd, &theirs);
	check_shows(&ours, NULL);
}

/* A pan that waits for drawing holds the restoring back until the page has been removed. */
TEST(fbdev_returns_though_a_former_masters_page_is_removed_first)
{
	struct page theirs = kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	struct buffer busy = buffer_create(card, DRM_FORMAT_XRGB8888, 4 * WIDTH, HEIGHT);
	struct buffer pages = buffer_fbdev(card);
	pid_t panner;

	queue_long_work(card, &busy, 0);
	queue_fill(card, &pages, 0x123456);
	panner = fork();
	if (!panner)
		_exit(fb_pan(0, 0));
	usleep(FRAME_NS / 1000);

	hand_master_to_idle_file();
	CHECK_EQ(drmModeRmFB(kms.fd, theirs.fb), 0);
	CHECK_EQ(waitpid(panner, NULL, 0), panner);
	await_restoring();
	check_shows(&ours, NULL);
}

TEST(the_closing_of_a_former_master_does_not_disturb_the_next)
{
	int former = kms.fd;
	struct page old = kms_show(&standard_modes[2], DRM_FORMAT_RGB565), theirs;

	CHECK_EQ(drmDropMaster(former), 0);
	kms_open();
	theirs = kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	close_with_page(former, &old);
	await_restoring();
	check_shows(&theirs.image, NULL);
}

TEST(a_master_may_put_the_fbdev_framebuffer_back_itself)
{
	drmModeCrtc *saved = drmModeGetCrtc(kms.fd, kms.crtc);

	CHECK(saved);
	kms_show(&small_mode, DRM_FORMAT_RGB565);
	CHECK_EQ(kms_set_mode(&saved->mode, &(struct page){ .fb = saved->buffer_id }), 0);
	check_shows(&ours, NULL);

	ours = fb_page(fb_map(), 1);
	image_scribble(&ours);
	CHECK_EQ(fb_pan(0, ours.height), 0);
	check_shows(&ours, NULL);
}
