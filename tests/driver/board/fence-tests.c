// SPDX-License-Identifier: MIT
/* Drawing is asynchronous: who waits for it, and what it waits for. These count on --icount. */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <linux/fb.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "support/screen.h"
#include "support/timeline.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

#define GREEN 0x00c000
#define LONG_ENOUGH (10 * SECOND_NS)

static struct buffer page_create(int fd)
{
	return buffer_create(fd, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
}

static uint32_t last_pixel(const struct buffer *page)
{
	return image_get(&page->image, WIDTH - 1, HEIGHT - 1);
}

TEST(drawing_is_queued_and_a_wait_sees_it_done)
{
	struct buffer page = page_create(card);
	uint64_t first = queue_fill(card, &page, 1), last = queue_long_work(card, &page, GREEN);

	CHECK(first && last > first);
	CHECK_EQ(wait_for(card, first, 0, LONG_ENOUGH), 0);
	CHECK_EQ(wait_for(card, last, 0, -SECOND_NS), ETIME);
	CHECK(last_pixel(&page) != GREEN);
	CHECK_EQ(wait_for(card, last, 0, LONG_ENOUGH), 0);
	CHECK_EQ(last_pixel(&page), GREEN);
	CHECK_EQ(wait_for(card, last, page.surface.handle, -SECOND_NS), 0);
}

TEST(a_wait_ends_at_its_deadline)
{
	struct buffer page = page_create(card);
	uint64_t seqno = queue_long_work(card, &page, GREEN);

	for (int by_handle = 0; by_handle < 2; by_handle++) {
		int64_t start = now_ns();

		CHECK_EQ(wait_for(card, by_handle ? 0 : seqno, by_handle ? page.surface.handle : 0,
				  5000000),
			 ETIME);
		/* The kernel may round up to two of its ticks. */
		CHECK_BETWEEN(now_ns() - start, 5e6, 26e6);
	}
}

TEST(a_poll_does_not_sleep)
{
	struct buffer page = page_create(card);
	uint64_t seqno = queue_long_work(card, &page, GREEN);
	int64_t start = now_ns();

	for (int i = 0; i < 3; i++) {
		CHECK_EQ(wait_for(card, seqno, 0, 0), ETIME);
		CHECK_EQ(wait_for(card, 0, page.surface.handle, 0), ETIME);
	}
	CHECK_BETWEEN(now_ns() - start, 0, 1e6);
}

TEST(a_wait_may_have_the_furthest_deadline)
{
	struct buffer page = page_create(card);
	struct drm_fpga_vga_wait wait = { queue_fill(card, &page, GREEN), INT64_MAX,
					  page.surface.handle, 0 };

	CHECK_EQ(CALL(card, WAIT, &wait), 0);
	CHECK_EQ(last_pixel(&page), GREEN);
}

TEST(a_wait_on_a_buffer_covers_everybody_and_only_that_buffer)
{
	int other = card_open();
	struct buffer theirs =
		buffer_part(buffer_fbdev(other), (struct rect){ 0, 0, WIDTH, HEIGHT });
	struct buffer idle = page_create(card);

	queue_long_work(other, &theirs, GREEN);
	CHECK_EQ(wait_for(card, 0, 0, 0), 0);
	CHECK_EQ(wait_for(card, 0, idle.surface.handle, 0), 0);
	CHECK_EQ(wait_for(card, 0, fbdev.surface.handle, 0), ETIME);
	CHECK_EQ(wait_for(card, 0, fbdev.surface.handle, LONG_ENOUGH), 0);
	CHECK_EQ(last_pixel(&fbdev), GREEN);
}

TEST(a_wait_on_a_buffer_covers_copies_from_it)
{
	struct buffer page = page_create(card),
		      source = buffer_random(card, DRM_FORMAT_XRGB8888, 8, 8);
	struct drm_fpga_vga_op op = OP(COPY, .width = 8, .height = 8);
	struct drm_fpga_vga_draw batch = batch_for(&page, &op, 1);

	queue_long_work(card, &page, GREEN);
	batch.source = source.surface;
	CHECK_EQ(CALL(card, DRAW, &batch), 0);
	CHECK_EQ(wait_for(card, 0, source.surface.handle, LONG_ENOUGH), 0);
	page = buffer_part(page, (struct rect){ 0, 0, 8, 8 });
	check_image(&page.image, &source.image);
}

TEST(a_buffer_closed_in_mid_drawing_is_not_given_to_another)
{
	int other = card_open();
	struct buffer page = page_create(other), next;
	struct image zero = plain(0);

	queue_long_work(other, &page, GREEN);
	buffer_close(other, &page);
	close(other);
	next = page_create(card);
	CHECK_EQ(wait_for(card, queue_fill(card, &fbdev, 0), 0, LONG_ENOUGH), 0);
	check_image(&next.image, &zero);
}

TEST(another_device_sees_the_fence)
{
	struct buffer page = page_create(card);
	struct pollfd shared = { .fd = buffer_export(card, &page), .events = POLLIN };

	queue_long_work(card, &page, GREEN);
	CHECK_EQ(poll(&shared, 1, 0), 0);
	CHECK_EQ(poll(&shared, 1, 10000), 1);
	CHECK_EQ(last_pixel(&page), GREEN);
}

TEST(drawing_waits_for_the_fence_of_another_device)
{
	struct buffer page = page_create(card);
	struct timeline timeline = timeline_open();
	struct dma_buf_import_sync_file import = { .flags = DMA_BUF_SYNC_READ };
	pid_t child;

	import.fd = timeline.fence;
	CHECK_EQ(ioctl(buffer_export(card, &page), DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &import), 0);

	/* The other device reads the buffer for a tenth of a second, and leaves what it saw. */
	child = fork();
	CHECK(child >= 0);
	if (!child) {
		usleep(100000);
		image_set(&fbdev.image, 0, 0, last_pixel(&page) + 1);
		timeline_signal(&timeline);
		_exit(0);
	}
	CHECK_EQ(wait_for(card, queue_fill(card, &page, GREEN), 0, LONG_ENOUGH), 0);
	CHECK_EQ(image_get(&fbdev.image, 0, 0), 1);
	CHECK_EQ(last_pixel(&page), GREEN);
}

/* Has another file draw on the second page of /dev/fb0. */
static uint64_t draw_on_second_page(void)
{
	int other = card_open();
	struct buffer page =
		buffer_part(buffer_fbdev(other), (struct rect){ 0, HEIGHT, WIDTH, HEIGHT });

	return queue_long_work(other, &page, GREEN);
}

static void check_flipped_after(uint64_t seqno)
{
	struct image expected = plain(GREEN);

	CHECK_EQ(wait_for(card, seqno, 0, 0), 0);
	check_screen(&expected);
}

TEST(a_commit_flips_after_the_drawing)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_COMMIT_FLIP | FPGA_VGA_COMMIT_WAIT,
					      .flip_y = HEIGHT };
	struct drm_fpga_vga_get_fbdev get = { 0 };
	uint64_t seqno = draw_on_second_page();

	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	check_flipped_after(seqno);
	CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	CHECK_EQ(get.y, HEIGHT);
}

TEST(an_fbdev_pan_comes_after_the_drawing)
{
	int fb = open("/dev/fb0", O_RDWR);
	struct fb_var_screeninfo var;
	uint32_t crtc = 0;
	uint64_t seqno;

	CHECK_EQ(ioctl(fb, FBIOGET_VSCREENINFO, &var), 0);
	var.yoffset = HEIGHT;
	seqno = draw_on_second_page();
	CHECK_EQ(ioctl(fb, FBIOPAN_DISPLAY, &var), 0);
	CHECK_EQ(ioctl(fb, FBIO_WAITFORVSYNC, &crtc), 0);
	check_flipped_after(seqno);
}

TEST(a_kms_page_flip_comes_after_the_drawing)
{
	struct buffer front = page_create(card), back = page_create(card);
	uint32_t crtc = master_show(card, &front), fb = master_add_fb(card, &back);
	uint64_t seqno = queue_long_work(card, &back, GREEN);
	struct drm_event_vblank event;

	CHECK_EQ(drmModePageFlip(card, crtc, fb, DRM_MODE_PAGE_FLIP_EVENT, NULL), 0);
	CHECK_EQ(wait_for(card, seqno, 0, 0), ETIME);
	CHECK_EQ(read(card, &event, sizeof(event)), sizeof(event));
	CHECK_EQ(event.base.type, DRM_EVENT_FLIP_COMPLETE);
	check_flipped_after(seqno);
}

TEST(a_commit_waits_for_the_drawing_of_its_caller)
{
	struct buffer page = page_create(card);
	uint64_t seqno = queue_long_work(card, &page, GREEN);

	CHECK_EQ(commit_one(card, sprite_of(0, FPGA_VGA_OWNER_PRIVATE, &page, 0, 0)), 0);
	check_flipped_after(seqno);
}

/* The time that 30 commits take, in frames. Their vblank counts must agree, if the display is on. */
static double time_commits(uint32_t flags, uint32_t counted)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_COMMIT_WAIT };
	uint32_t first;
	int64_t start;

	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	first = commit.frame;
	start = now_ns();
	commit.flags = flags;
	for (int i = 0; i < 30; i++) {
		commit.flip_y = flags & FPGA_VGA_COMMIT_FLIP ? i % 2 * HEIGHT : 0;
		CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	}
	if (flags & FPGA_VGA_COMMIT_WAIT)
		CHECK_BETWEEN(commit.frame - first, counted, counted * 3 / 2);
	DEADLINE(CHECK_EQ(commit.frame - first, counted));
	return (double)(now_ns() - start) / FRAME_NS;
}

TEST(a_commit_does_not_wait_for_blanking_unless_asked)
{
	double frames = time_commits(0, 0);

	CHECK_BETWEEN(frames, 0, 15);
	DEADLINE(CHECK_BETWEEN(frames, 0, 1));
}

TEST(commits_that_flip_and_wait_take_one_frame_each)
{
	double frames = time_commits(FPGA_VGA_COMMIT_FLIP | FPGA_VGA_COMMIT_WAIT, 30);

	CHECK_BETWEEN(frames, 29.9, 45);
	DEADLINE(CHECK_BETWEEN(frames, 29.9, 30.1));
}

TEST(a_frame_loop_does_not_spin_while_the_display_is_off)
{
	struct drm_fpga_vga_get_fbdev get = { 0 };
	int fb = open("/dev/fb0", O_RDWR);
	double frames;

	CHECK_EQ(ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	frames = time_commits(FPGA_VGA_COMMIT_WAIT, 0);
	CHECK_EQ(PARAM(PIXEL_HZ), 0);
	CHECK_EQ(ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	CHECK(get.status & FPGA_VGA_FBDEV_BLANKED);
	CHECK_BETWEEN(frames, 28, 33);
}
