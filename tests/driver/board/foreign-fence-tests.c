// SPDX-License-Identifier: MIT
/* The fences of other files and devices: none is missed, and a slow one holds up no bystander. */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <linux/sync_file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/kms.h"
#include "support/terminal.h"
#include "support/timeline.h"

#define GREEN 0x00ff00
#define SETTLE_US 200000

int main(int argc, char **argv)
{
	return check_main(argc, argv, fb_set_up);
}

/* Runs an expression in a child, whose exit status it becomes, and lets that get under way. */
#define IN_CHILD(expression)               \
	({                                 \
		pid_t pid = fork();        \
		if (!pid)                  \
			_exit(expression); \
		usleep(SETTLE_US);         \
		pid;                       \
	})

static void check_waits_for(pid_t child, const struct timeline *timeline)
{
	int status;

	CHECK_EQ(waitpid(child, &status, WNOHANG), 0);
	timeline_signal(timeline);
	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

static void check_others_carry_on(void)
{
	int64_t start = now_ns();
	int other = card_open();
	struct drm_fpga_vga_commit nothing = { 0 };

	CHECK_EQ(CALL(other, COMMIT, &nothing), 0);
	CHECK_BETWEEN(now_ns() - start, 0, 2 * SECOND_NS);
}

TEST(drawing_waits_for_a_fence_that_comes_while_it_waits_for_another)
{
	struct buffer target = buffer_create(card, DRM_FORMAT_XRGB8888, 8, 8);
	struct buffer source = buffer_create(card, DRM_FORMAT_XRGB8888, 8, 8);
	struct drm_fpga_vga_op op = OP(COPY, .width = 8, .height = 8);
	struct drm_fpga_vga_draw batch = batch_for(&target, &op, 1);
	struct timeline first = foreign_write(card, &source), second;
	pid_t child;

	batch.source = source.surface;
	child = IN_CHILD(CALL(card, DRAW, &batch));
	second = foreign_write(card, &target);
	timeline_signal(&first);
	usleep(SETTLE_US);
	check_waits_for(child, &second);
}

TEST(a_commit_waits_for_another_files_drawing_on_a_new_image)
{
	int other = card_open();
	struct buffer theirs = buffer_create(other, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	struct buffer ours = theirs;

	CHECK_EQ(drmPrimeFDToHandle(card, buffer_export(other, &theirs), &ours.surface.handle), 0);
	queue_long_work(other, &theirs, GREEN);
	CHECK_EQ(commit_one(card, sprite_of(0, FPGA_VGA_OWNER_PRIVATE, &ours, 0, 0)), 0);
	CHECK_EQ(image_get(&theirs.image, WIDTH - 1, HEIGHT - 1), GREEN);
}

TEST(a_commit_waits_for_the_image_of_a_sprite_that_it_shows_or_moves_but_not_to_hide_it)
{
	struct buffer image = buffer_create(card, DRM_FORMAT_XRGB8888, 8, 8);
	struct drm_fpga_vga_sprite sprite = sprite_of(0, FPGA_VGA_OWNER_SHARED, &image, -99, 0);
	struct timeline timeline;

	sprite.flags = 0;
	CHECK_EQ(commit_one(card, sprite), 0);

	sprite.flags = FPGA_VGA_SPRITE_VISIBLE;
	for (int move = 0; move < 2; move++) {
		sprite.change = move ? FPGA_VGA_CHANGE_POSITION : FPGA_VGA_CHANGE_VISIBLE;
		timeline = foreign_write(card, &image);
		check_waits_for(IN_CHILD(commit_one(card, sprite)), &timeline);
	}

	foreign_write(card, &image);
	sprite.change = FPGA_VGA_CHANGE_VISIBLE;
	sprite.flags = 0;
	CHECK_EQ(commit_one(card, sprite), 0);
}

TEST(a_flip_or_a_pan_that_waits_for_a_fence_holds_up_nobody_else)
{
	struct drm_fpga_vga_commit flip = { .flags = FPGA_VGA_COMMIT_FLIP, .flip_y = HEIGHT };
	struct buffer pages = buffer_fbdev(card);

	for (int pan = 0; pan < 2; pan++) {
		struct timeline timeline = foreign_write(card, &pages);
		pid_t child = IN_CHILD(pan ? fb_pan(0, 0) : CALL(card, COMMIT, &flip));

		check_others_carry_on();
		check_waits_for(child, &timeline);
	}
}

TEST(a_commit_behind_a_page_flip_that_waits_for_a_fence_holds_up_nobody_else)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_SCENE_MASTER };
	struct timeline timeline;
	struct page page;
	pid_t child;

	kms_open();
	page = kms_show(&tiny_mode, DRM_FORMAT_XRGB8888);
	timeline = foreign_write(kms.fd, &page.buffer);
	CHECK_EQ(drmModePageFlip(kms.fd, kms.crtc, page.fb, 0, NULL), 0);
	child = IN_CHILD(CALL(kms.fd, COMMIT, &commit));
	check_others_carry_on();
	check_waits_for(child, &timeline);
}

TEST(a_blocking_mode_set_that_waits_for_a_fence_does_not_hold_up_open)
{
	struct timeline timeline;
	struct page page;
	pid_t master;
	int64_t start;

	kms_open();
	page = kms_show(&tiny_mode, DRM_FORMAT_XRGB8888);
	timeline = foreign_write(kms.fd, &page.buffer);
	master = IN_CHILD(kms_set_mode(&tiny_mode, &page));
	IN_CHILD(fbdev_status());
	start = now_ns();
	card_open();
	CHECK_BETWEEN(now_ns() - start, 0, 2 * SECOND_NS);
	check_waits_for(master, &timeline);
	wait(NULL);
}

TEST(the_console_waits_for_no_other_device)
{
	struct buffer pages = buffer_fbdev(card);
	int64_t start;

	card_set_param(FPGA_VGA_PARAM_CONSOLE, 1);
	tty_set_graphics(true);
	fb_set_mode(&tiny_mode, 16);
	foreign_write(card, &pages);
	start = now_ns();
	tty_set_graphics(false);
	CHECK_BETWEEN(now_ns() - start, 0, 5 * SECOND_NS);
	check_timing(&standard_modes[0]);
}

TEST(a_finished_fence_outlives_the_module)
{
	struct buffer page = buffer_create(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	struct dma_buf_export_sync_file export = { .flags = DMA_BUF_SYNC_READ };
	struct sync_fence_info fence;
	struct sync_file_info info = { .num_fences = 1, .sync_fence_info = (uintptr_t)&fence };
	int shared = buffer_export(card, &page);
	uint64_t seqno = queue_long_work(card, &page, GREEN);

	CHECK_EQ(ioctl(shared, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &export), 0);
	CHECK(!is_ready(export.fd, 0));
	CHECK_EQ(wait_for(card, seqno, 0, 10 * SECOND_NS), 0);
	buffer_close(card, &page);
	close(shared);
	close(card);
	close(fb);

	shell("rmmod fpga_vga");
	CHECK_EQ(ioctl(export.fd, SYNC_IOC_FILE_INFO, &info), 0);
	CHECK_EQ(fence.status, 1);
	close(export.fd);
	shell("modprobe fpga_vga");
}
