// SPDX-License-Identifier: MIT
/* The device goes, by $REMOVE, from under a client that has everything open. */
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <linux/fb.h>
#include <linux/sync_file.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "support/batch.h"
#include "support/render.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

static void remove_device(void)
{
	const char *command = getenv("REMOVE");

	CHECK(command);
	shell(command);
}

static void check_module_is_pinned(void)
{
	shell("! rmmod fpga_vga 2>/dev/null");
}

/* Far more than can be drawn before the device has gone. */
static void queue_endless_work(const struct buffer *target)
{
	shell("board-ctl core slow=10000");
	queue_fill(card, target, 1);
}

static int fence_of(const struct buffer *buffer)
{
	struct dma_buf_export_sync_file export = { .flags = DMA_BUF_SYNC_RW };
	int shared;

	CHECK_EQ(drmPrimeHandleToFD(card, buffer->surface.handle, DRM_CLOEXEC, &shared), 0);
	CHECK_EQ(ioctl(shared, DMA_BUF_IOCTL_EXPORT_SYNC_FILE, &export), 0);
	close(shared);
	return export.fd;
}

static void close_card(void)
{
	munmap(fbdev.map, fbdev.size);
	close(card);
}

TEST(mappings_of_fb0_stay_safe_and_its_ioctls_fail)
{
	int fb = open("/dev/fb0", O_RDWR);
	uint8_t *map = mmap(NULL, fbdev.size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	struct fb_var_screeninfo var;

	CHECK(map != MAP_FAILED);
	map[0] = 7;
	close_card();
	check_module_is_pinned();
	remove_device();

	CHECK(ioctl(fb, FBIOGET_VSCREENINFO, &var) < 0 && errno == ENODEV);
	CHECK(write(fb, "x", 1) < 0 && errno == ENODEV);
	close(fb);
	check_module_is_pinned();
	CHECK_EQ(map[0], 7);
	memset(map, 1, fbdev.size);
	munmap(map, fbdev.size);
}

TEST(work_in_flight_ends_in_an_error_and_its_fence_outlives_the_device)
{
	struct buffer target = buffer_create(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	struct sync_file_info info = { 0 };
	struct pollfd fence = { .events = POLLIN };

	CHECK_EQ(commit_one(card, sprite_of(0, FPGA_VGA_OWNER_PRIVATE, &target, 5, 5)), 0);
	queue_endless_work(&target);
	fence.fd = fence_of(&target);
	CHECK_EQ(poll(&fence, 1, 0), 0);
	check_module_is_pinned();
	remove_device();
	CHECK_EQ(poll(&fence, 1, 0), 1);

	munmap(target.map, target.size);
	close_card();
	CHECK_EQ(ioctl(fence.fd, SYNC_IOC_FILE_INFO, &info), 0);
	CHECK_EQ(info.status, -ENODEV);
}

static int sync_file_of(int fd, struct batch batch)
{
	int fence;

	CHECK_EQ(drmSyncobjExportSyncFile(fd, batch_queue_fenced(fd, batch), &fence), 0);
	return fence;
}

TEST(running_queued_and_blocked_batches_end_in_an_error_and_a_waiting_call_returns)
{
	int render = render_open(), fences[4], status;
	struct buffer page = buffer_new(render, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	struct buffer tally = tally_create(card), lent = buffer_lend(render, &page, card);
	struct timeline writer = foreign_write(card, &tally);
	struct batch one_too_many = batch_fill(&page, 3);
	pid_t child;

	shell("board-ctl core slow=10000");
	fences[0] = sync_file_of(render, batch_long(&page, 1));
	fences[1] = sync_file_of(render, batch_long(&page, 2));
	fences[2] = sync_file_of(card, batch_tally(&tally));
	fences[3] = sync_file_of(card, batch_fill(&lent, 4));
	child = fork();
	if (!child)
		_exit(batch_try(render, &one_too_many));
	usleep(100000);
	CHECK_EQ(waitpid(child, &status, WNOHANG), 0);

	remove_device();
	CHECK_EQ(waitpid(child, &status, 0), child);
	/* The first batch to fail makes room, so the call may still get in. */
	CHECK(!status || WEXITSTATUS(status) == ENODEV);
	timeline_signal(&writer);
	for (size_t i = 0; i < ARRAY_SIZE(fences); i++) {
		struct sync_file_info info = { 0 };

		CHECK_EQ(ioctl(fences[i], SYNC_IOC_FILE_INFO, &info), 0);
		CHECK_EQ(info.status, -ENODEV);
	}
}

TEST(the_dma_buf_of_a_cached_buffer_outlives_the_device_but_cannot_be_synchronised)
{
	int render = render_open();
	struct buffer buffer = buffer_new(render, DRM_FORMAT_C8, 64, 64, FPGA_VGA_BUFFER_CACHED);
	struct dma_buf_sync sync = { DMA_BUF_SYNC_START | DMA_BUF_SYNC_READ };
	int shared = buffer_export(render, &buffer);

	batch_draw(render, batch_fill(&buffer, 7));
	buffer_sync(render, &buffer, FPGA_VGA_SYNC_TO_CPU);
	munmap(buffer.map, buffer.size);
	close(render);
	close_card();
	remove_device();
	CHECK_EQ(card_call(shared, DMA_BUF_IOCTL_SYNC, &sync), ENODEV);
	check_module_is_pinned();
}

TEST(a_flip_that_waits_for_drawing_still_gets_its_event)
{
	struct buffer front = buffer_create(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	struct buffer back = buffer_create(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	uint32_t crtc = master_show(card, &front);
	struct pollfd event = { .fd = card, .events = POLLIN };

	queue_endless_work(&back);
	CHECK_EQ(drmModePageFlip(card, crtc, master_add_fb(card, &back), DRM_MODE_PAGE_FLIP_EVENT,
				 NULL),
		 0);
	CHECK_EQ(poll(&event, 1, 50), 0);
	remove_device();
	CHECK_EQ(poll(&event, 1, 1000), 1);
}
