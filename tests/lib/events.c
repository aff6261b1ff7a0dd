// SPDX-License-Identifier: MIT
/* The descriptor that tells of finished drawing and of frames. */
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include <linux/fb.h>

#include "cost/allocations.h"
#include "rig.h"

#define RED 0xff0000
#define GREEN 0x00ff00

static double milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static bool is_readable(struct vgactl *device, int timeout_ms)
{
	struct pollfd entry = { .fd = vgactl_event_fd(device), .events = POLLIN };

	OK(entry.fd);
	return poll(&entry, 1, timeout_ms) == 1;
}

static int next_events(struct vgactl *device)
{
	int events = 0;

	while (!events) {
		CHECK(is_readable(device, 10000));
		OK(events = vgactl_read_events(device));
	}
	return events;
}

TEST(the_descriptor_fires_once_when_the_drawing_is_done)
{
	const uint32_t *pixels = vgactl_surface_map(screen);

	/* This is sent before the descriptor exists. */
	for (int i = 0; i < 20; i++)
		OK(vgactl_clear(screen, i));
	OK(vgactl_flush(vga));
	OK(vgactl_request_events(vga, VGACTL_EVENT_DRAWN));
	DEADLINE(CHECK(!is_readable(vga, 0) && !vgactl_read_events(vga)));
	CHECK_EQ(next_events(vga), VGACTL_EVENT_DRAWN);
	CHECK_EQ(pixels[WIDTH * HEIGHT - 1], 19);
	CHECK(!is_readable(vga, 50));
	REFUSED(vgactl_request_events(vga, VGACTL_EVENT_DRAWING_FAILED), EINVAL, "events");
}

TEST(a_request_does_not_block_even_if_the_drivers_queue_is_full)
{
	const uint32_t *pixels = vgactl_surface_map(screen);
	double start = milliseconds();

	for (int i = 0; i < 500; i++)
		OK(vgactl_clear(screen, i));
	OK(vgactl_request_events(vga, VGACTL_EVENT_DRAWN));
	DEADLINE(CHECK_BETWEEN(milliseconds() - start, 0, 20));
	CHECK_EQ(next_events(vga), VGACTL_EVENT_DRAWN);
	CHECK_EQ(pixels[WIDTH * HEIGHT - 1], 499);
}

static int lose_drawing(unsigned long request)
{
	return request == DRM_IOCTL_FPGA_VGA_WAIT ? EIO : 0;
}

TEST(lost_drawing_is_reported_with_its_event)
{
	OK(vgactl_clear(screen, RED));
	OK(vgactl_request_events(vga, VGACTL_EVENT_DRAWN));
	rig_before_ioctl = lose_drawing;
	CHECK_EQ(next_events(vga), VGACTL_EVENT_DRAWN | VGACTL_EVENT_DRAWING_FAILED);
	check_message("lost");
	rig_before_ioctl = NULL;
}

TEST(a_render_node_tells_of_drawing_even_if_there_was_none_and_has_no_frames)
{
	struct vgactl *render = open_another(VGACTL_OPEN_RENDER);

	OK(vgactl_request_events(render, VGACTL_EVENT_DRAWN));
	CHECK_EQ(next_events(render), VGACTL_EVENT_DRAWN);
	REFUSED(vgactl_request_events(render, VGACTL_EVENT_FRAME), EOPNOTSUPP, "drawing only");
	vgactl_close(render);
}

/* Returns the milliseconds that each frame took. */
static double run_frames(int count)
{
	double start = milliseconds();

	for (int i = 1; i <= count; i++) {
		OK(vgactl_clear(screen, i));
		OK(vgactl_request_events(vga, VGACTL_EVENT_DRAWN));
		CHECK_EQ(next_events(vga), VGACTL_EVENT_DRAWN);
		OK(vgactl_queue_frame(vga));
		CHECK_EQ(next_events(vga), VGACTL_EVENT_FRAME);
	}
	return (milliseconds() - start) / count;
}

TEST(a_polled_frame_loop_misses_no_frame_and_leaks_nothing)
{
	uint32_t start;
	int lowest_free;

	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	run_frames(1);
	start = vgactl_frame_count(vga);
	lowest_free = dup(0);
	close(lowest_free);
	CHECK(allocations);
	allocations = 0;
	run_frames(30);
	CHECK_EQ(allocations, 0);
	CHECK_EQ(dup(0), lowest_free);
	DEADLINE(CHECK_EQ(vgactl_frame_count(vga) - start, 30));
	expect_fill(0, 0, WIDTH, HEIGHT, 30);
	check_shown();
}

TEST(a_queued_frame_returns_at_once_and_its_old_page_is_not_drawn_on_early)
{
	int64_t frames;

	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	OK(vgactl_frame(vga));
	frames = vgactl_get(vga, VGACTL_FRAMES);
	OK(vgactl_clear(screen, RED));
	OK(vgactl_queue_frame(vga));
	DEADLINE(CHECK_EQ(vgactl_get(vga, VGACTL_FRAMES), frames));
	CHECK(!vgactl_surface_begin_access(screen, VGACTL_ACCESS_NO_WAIT) && errno == EBUSY);
	OK(vgactl_clear(screen, GREEN));
	CHECK(vgactl_get(vga, VGACTL_FRAMES) > frames);
}

TEST(requests_that_nobody_reads_neither_pile_up_nor_answer_a_later_one)
{
	for (int i = 0; i < 140; i++) {
		OK(vgactl_request_events(vga, VGACTL_EVENT_FRAME));
		OK(vgactl_frame(vga));
	}
	OK(vgactl_request_events(vga, VGACTL_EVENT_FRAME));
	DEADLINE(CHECK_EQ(vgactl_read_events(vga), 0));
	CHECK_EQ(next_events(vga), VGACTL_EVENT_FRAME);
}

TEST(frames_go_on_while_a_master_hides_the_screen)
{
	struct vgactl *master = open_another(VGACTL_OPEN_MASTER);
	double each = run_frames(10);

	DEADLINE(CHECK_BETWEEN(each, 14, 18));
	OK(vgactl_queue_frame(master));
	CHECK_EQ(next_events(master), VGACTL_EVENT_FRAME);
	vgactl_close(master);
}

TEST(frames_go_on_while_the_display_is_off)
{
	int fb = open("/dev/fb0", O_RDWR);
	double each;

	OK(vgactl_request_events(vga, VGACTL_EVENT_FRAME));
	CHECK(!ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	CHECK_EQ(next_events(vga), VGACTL_EVENT_FRAME);
	CHECK_EQ(vgactl_get(vga, VGACTL_PIXEL_HZ), 0);
	each = run_frames(10);
	CHECK(!ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
	close(fb);
	CHECK(each > 16);
	DEADLINE(CHECK(each < 35));
}

TEST(any_number_of_requests_in_one_frame_gives_one_event)
{
	OK(vgactl_frame(vga));
	for (int i = 0; i < 300; i++)
		OK(vgactl_request_events(vga, VGACTL_EVENT_FRAME));
	CHECK_EQ(next_events(vga), VGACTL_EVENT_FRAME);
	CHECK(!is_readable(vga, 50));
}
