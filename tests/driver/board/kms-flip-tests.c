// SPDX-License-Identifier: MIT
/* KMS: flips, with their events, fences and CRCs. Times are those of a counted guest. */
#include <linux/sync_file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/kms.h"
#include "support/timeline.h"

#define MICROSECOND_NS 1000
#define BLANKING_NS 761300
#define FLIPS 60

static struct page pages[2];

static void set_up(void)
{
	kms_open();
	pages[0] = kms_show(&standard_modes[0], DRM_FORMAT_XRGB8888);
	pages[1] = page_scribbled(DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

static int flip(const struct page *page)
{
	return -drmModePageFlip(kms.fd, kms.crtc, page->fb, DRM_MODE_PAGE_FLIP_EVENT, NULL);
}

static struct flip_event flip_and_wait(const struct page *page)
{
	CHECK_EQ(flip(page), 0);
	return kms_next_event();
}

/* Returns the out fence. */
static int flip_after(const struct page *page, int in_fence)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int out_fence = -1;

	kms_add(request, kms.planes[PRIMARY], "FB_ID", page->fb);
	kms_add(request, kms.planes[PRIMARY], "IN_FENCE_FD", in_fence);
	kms_add(request, kms.crtc, "OUT_FENCE_PTR", (uintptr_t)&out_fence);
	CHECK_EQ(kms_commit(request, DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT), 0);
	CHECK(out_fence >= 0);
	return out_fence;
}

/* Takes the event of the flip that followed @before. */
static struct flip_event next_frames_event(struct flip_event before)
{
	struct flip_event event = kms_next_event();

	CHECK(event.frame > before.frame);
	DEADLINE(CHECK_EQ(event.frame, before.frame + 1));
	return event;
}

TEST(a_flip_returns_at_once_and_a_second_must_wait_for_its_event)
{
	struct flip_event before = flip_and_wait(&pages[0]);
	int64_t start = now_ns();
	int second;

	CHECK_EQ(flip(&pages[1]), 0);
	DEADLINE(CHECK_BETWEEN(now_ns() - start, 0, FRAME_NS / 10));
	second = flip(&pages[0]);
	CHECK(second == EBUSY || (!second && is_ready(kms.fd, 0)));
	DEADLINE(CHECK(!is_ready(kms.fd, 0)));
	before = next_frames_event(before);
	if (!second)
		next_frames_event(before);
	check_shows(&pages[second == EBUSY].image, NULL);
}

TEST(flips_at_any_time_in_the_frame_are_stamped_with_the_end_of_blanking)
{
	struct flip_event last = flip_and_wait(&pages[0]);

	for (int i = 1; i <= FLIPS; i++) {
		struct flip_event event;
		int64_t ahead, frames;

		check_context("flip %d", i);
		usleep(random_between(0, 14000));
		CHECK_EQ(flip(&pages[i % 2]), 0);
		event = next_frames_event(last);
		/* The event is sent when blanking begins, so its time is still to come. */
		ahead = event.time_ns - now_ns();
		CHECK(ahead <= BLANKING_NS);
		DEADLINE(CHECK_BETWEEN(ahead, BLANKING_NS / 2, BLANKING_NS));
		frames = event.frame - last.frame;
		CHECK_BETWEEN(event.time_ns - last.time_ns - frames * FRAME_NS, -3 * MICROSECOND_NS,
			      3 * MICROSECOND_NS);
		last = event;
	}
}

TEST(turning_off_lets_the_frame_end)
{
	struct flip_event last = flip_and_wait(&pages[0]);
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	usleep(5000);
	kms_add(request, kms.crtc, "ACTIVE", 0);
	CHECK_EQ(kms_commit(request, DRM_MODE_ATOMIC_ALLOW_MODESET), 0);
	CHECK_BETWEEN(now_ns() - last.time_ns, FRAME_NS - BLANKING_NS, FRAME_NS * 3 / 2);
	pages[0] = kms_show(&standard_modes[0], DRM_FORMAT_XRGB8888);
}

TEST(count_and_time_stay_true_while_the_interrupt_is_off)
{
	struct flip_event first = flip_and_wait(&pages[1]);
	uint64_t frame, time_ns, interrupts;

	card = kms.fd;
	sleep(6);
	interrupts = PARAM(INTERRUPTS);
	usleep(508000);
	CHECK_EQ(PARAM(INTERRUPTS), interrupts);

	CHECK_EQ(drmCrtcGetSequence(kms.fd, kms.crtc, &frame, &time_ns), 0);
	CHECK_BETWEEN(now_ns() - (int64_t)time_ns, -BLANKING_NS, FRAME_NS);
	CHECK_BETWEEN((double)(time_ns - first.time_ns) / (frame - first.frame), FRAME_NS - 1000,
		      FRAME_NS + 1000);
}

TEST(a_flip_waits_for_its_in_fence_and_then_signals_its_out_fence)
{
	struct sync_fence_info fence = { 0 };
	struct sync_file_info info = { .num_fences = 1, .sync_fence_info = (uintptr_t)&fence };
	struct timeline timeline = timeline_open();
	int out_fence = flip_after(&pages[1], timeline.fence);
	struct flip_event event;

	CHECK(!is_ready(out_fence, 100));
	CHECK(!is_ready(kms.fd, 0));
	check_shows(&pages[0].image, NULL);

	timeline_signal(&timeline);
	CHECK(is_ready(out_fence, 2 * FRAME_NS / 1000000));
	CHECK(is_ready(kms.fd, 0));
	event = kms_next_event();
	CHECK_EQ(ioctl(out_fence, SYNC_IOC_FILE_INFO, &info), 0);
	CHECK_EQ(info.status, 1);
	CHECK_BETWEEN((int64_t)fence.timestamp_ns - event.time_ns, 0, MICROSECOND_NS);
	check_shows(&pages[1].image, NULL);
}

static struct buffer show_cursor(void)
{
	struct buffer cursor = buffer_random(kms.fd, DRM_FORMAT_ARGB8888, 64, 64);

	CHECK_EQ(drmModeSetCursor(kms.fd, kms.crtc, cursor.surface.handle, 64, 64), 0);
	return cursor;
}

/* Ends at 100,200. */
static void move_cursor_often(void)
{
	for (int i = 1; i <= 50; i++)
		CHECK_EQ(drmModeMoveCursor(kms.fd, kms.crtc, 2 * i, 4 * i), 0);
}

static void check_cursor_on(const struct page *page, const struct buffer *cursor)
{
	struct image expected = image_seen(&page->image, NULL);

	image_over(&expected, &cursor->image, 100, 200, NULL);
	check_screen(&expected);
}

TEST(the_cursor_moves_many_times_in_the_frame_of_a_flip_without_delaying_it)
{
	struct buffer cursor = show_cursor();
	struct flip_event before = flip_and_wait(&pages[0]);

	CHECK_EQ(flip(&pages[1]), 0);
	move_cursor_often();
	DEADLINE(CHECK(!is_ready(kms.fd, 0)));
	next_frames_event(before);
	check_cursor_on(&pages[1], &cursor);
}

TEST(the_cursor_moves_and_changes_while_a_flip_waits_for_a_fence)
{
	struct timeline timeline = timeline_open();
	struct buffer cursor;

	show_cursor();
	flip_after(&pages[1], timeline.fence);
	cursor = show_cursor();
	move_cursor_often();
	check_cursor_on(&pages[0], &cursor);

	timeline_signal(&timeline);
	kms_next_event();
	check_cursor_on(&pages[1], &cursor);
}

TEST(the_crc_is_that_of_the_picture_on_the_monitor)
{
	struct buffer cursor = show_cursor();
	struct image expected = image_seen(&pages[0].image, NULL);

	image_over(&expected, &cursor.image, 0, 0, NULL);
	check_screen(&expected);
	CHECK_EQ(crc_next(crc_open()).value, crc_of(&expected));
}

TEST(the_first_crc_is_of_a_frame_that_began_after_the_file_was_opened)
{
	struct buffer cursor = show_cursor();
	struct image expected = image_seen(&pages[0].image, NULL);
	uint32_t value;

	image_over(&expected, &cursor.image, 100, 200, NULL);
	value = crc_of(&expected);
	flip_and_wait(&pages[0]);
	move_cursor_often();
	CHECK_EQ(crc_next(crc_open()).value, value);
}

TEST(a_flip_shows_in_the_crc_of_the_very_next_frame)
{
	uint32_t values[2], frames[FLIPS];
	struct frame_crc crc;
	int crcs;

	for (int i = 0; i < 2; i++) {
		struct image seen = image_seen(&pages[i].image, NULL);

		values[i] = crc_of(&seen);
	}

	crcs = crc_open();
	for (int i = 0; i < FLIPS; i++)
		frames[i] = flip_and_wait(&pages[i % 2]).frame;
	for (int i = 0; i < FLIPS; i++) {
		check_context("flip %d", i);
		do
			crc = crc_next(crcs);
		while (crc.frame <= frames[i]);
		CHECK_EQ(crc.frame, frames[i] + 1);
		CHECK_EQ(crc.value, values[i % 2]);
	}
}

TEST(a_flip_that_is_pending_when_the_display_goes_off_still_gets_its_event)
{
	CHECK_EQ(flip(&pages[1]), 0);
	CHECK_EQ(drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL), 0);
	CHECK(is_ready(kms.fd, 0));
	CHECK(!has_signal());
}
