// SPDX-License-Identifier: MIT
/* Each file's queue: its room, and its order against other files' queues. */
#include <sys/wait.h>
#include <unistd.h>

#include "support/batch.h"
#include "support/render.h"

#define SETTLE_MS 100
#define PATIENCE_MS 5000
#define QUEUE_BATCHES 1024

/* Both files have a handle on one buffer. Batches that are gated wait for the timeline. */
static int other;
static struct buffer ours, theirs;
static struct timeline gate;

static void set_up(void)
{
	card = render_open();
	other = render_open();
	ours = buffer_new(card, DRM_FORMAT_XRGB8888, 16, 16, 0);
	theirs = buffer_lend(card, &ours, other);
	gate = timeline_open();
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

static struct batch gated(int fd, struct batch batch)
{
	batch_wait(&batch, syncobj_of(fd, &gate), 0);
	return batch;
}

static struct batch flagged(uint32_t flags, struct batch batch)
{
	batch.flags = flags;
	return batch;
}

static struct batch paced(struct batch batch)
{
	return flagged(FPGA_VGA_SUBMIT_PACE, batch);
}

static struct buffer scratch(int fd)
{
	return buffer_new(fd, DRM_FORMAT_XRGB8888, 16, 16, 0);
}

/* Returns a child that is still in the call. */
static pid_t submit_and_block(int fd, struct batch batch)
{
	pid_t child = fork();

	if (!child)
		_exit(batch_try(fd, &batch));
	usleep(SETTLE_MS * 1000);
	CHECK_EQ(waitpid(child, NULL, WNOHANG), 0);
	return child;
}

static void check_succeeds(pid_t child)
{
	int status;

	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

static void check_waits_for_gate(int fd, struct batch batch)
{
	uint32_t done = batch_queue_fenced(fd, batch);

	CHECK_EQ(syncobj_status(fd, done, SETTLE_MS), PENDING);
	timeline_signal(&gate);
	CHECK_EQ(syncobj_status(fd, done, PATIENCE_MS), SIGNALLED);
}

TEST(a_files_batches_run_in_order_even_on_different_buffers)
{
	struct buffer second = scratch(card);

	batch_queue_fenced(card, gated(card, batch_fill(&ours, 1)));
	check_waits_for_gate(card, batch_fill(&second, 2));
}

TEST(a_write_comes_after_another_files_write)
{
	batch_queue_fenced(card, gated(card, batch_fill(&ours, 1)));
	check_waits_for_gate(other, batch_fill(&theirs, 2));
	check_filled(&ours, 2);
}

TEST(a_read_comes_after_another_files_write)
{
	struct buffer copy = scratch(other);

	batch_queue_fenced(card, gated(card, batch_fill(&ours, 1)));
	check_waits_for_gate(other, batch_copy(&copy, &theirs));
	check_filled(&copy, 1);
}

TEST(a_write_comes_after_another_files_read_but_a_read_does_not)
{
	struct buffer copy = scratch(card), others_copy = scratch(other);

	batch_draw(card, batch_fill(&ours, 1));
	batch_queue_fenced(card, gated(card, batch_copy(&copy, &ours)));
	batch_draw(other, batch_copy(&others_copy, &theirs));
	check_filled(&others_copy, 1);
	check_waits_for_gate(other, batch_fill(&theirs, 2));
	check_filled(&copy, 1);
}

TEST(a_small_batch_and_its_call_do_not_wait_behind_another_files_long_work)
{
	struct buffer page = buffer_new(other, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	uint32_t done;
	int64_t start;

	batch_queue_fenced(other, batch_long(&page, 1));
	done = batch_queue_fenced(other, batch_long(&page, 2));
	start = now_ns();
	batch_draw(card, batch_fill(&ours, 3));
	DEADLINE(CHECK_BETWEEN(now_ns() - start, 0, FRAME_NS));
	DEADLINE(CHECK_EQ(syncobj_status(other, done, 0), PENDING));
	CHECK_EQ(syncobj_status(other, done, PATIENCE_MS), SIGNALLED);
	check_filled(&page, 2);
}

TEST(pacing_keeps_the_order_of_calls_that_have_returned)
{
	struct buffer page = buffer_new(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	struct buffer lent = buffer_lend(card, &page, other);

	batch_draw(other, paced(batch_fill(&lent, 1)));
	batch_queue_fenced(card, paced(batch_long(&page, 2)));
	batch_queue_fenced(other, paced(batch_fill(&lent, 3)));
	CHECK_EQ(wait_for(card, 0, page.surface.handle, 5 * SECOND_NS), 0);
	check_filled(&page, 3);
}

TEST(a_paced_call_does_not_wait_on_a_buffer_that_nobody_else_draws_on)
{
	batch_queue_fenced(card, paced(gated(card, batch_fill(&ours, 1))));
	check_waits_for_gate(other, batch_fill(&theirs, 2));
	check_filled(&ours, 2);
}

TEST(another_file_goes_first_while_a_paced_call_has_not_returned)
{
	pid_t child;

	batch_draw(other, batch_fill(&theirs, 1));
	child = submit_and_block(card, paced(gated(card, batch_fill(&ours, 2))));
	batch_draw(other, batch_fill(&theirs, 3));
	check_filled(&ours, 3);
	timeline_signal(&gate);
	check_succeeds(child);
	CHECK_EQ(wait_for(card, 0, ours.surface.handle, 5 * SECOND_NS), 0);
	check_filled(&ours, 2);
}

TEST(a_paced_batch_does_not_hide_its_files_earlier_one)
{
	pid_t child;

	batch_draw(other, batch_fill(&theirs, 1));
	batch_queue_fenced(card, gated(card, batch_fill(&ours, 2)));
	child = submit_and_block(card, paced(batch_fill(&ours, 3)));
	check_waits_for_gate(other, batch_fill(&theirs, 4));
	check_succeeds(child);
}

/* Another file still has room, and a call without NO_WAIT waits for some. */
static void check_queue_is_full(void)
{
	struct batch batch = flagged(FPGA_VGA_SUBMIT_NO_WAIT, batch_fill(&ours, 9));
	struct buffer others = scratch(other);
	pid_t child;

	CHECK_EQ(batch_try(card, &batch), EBUSY);
	batch_draw(other, flagged(FPGA_VGA_SUBMIT_NO_WAIT, batch_fill(&others, 1)));
	child = submit_and_block(card, batch_fill(&ours, 5));
	timeline_signal(&gate);
	check_succeeds(child);
	CHECK_EQ(wait_for(card, 0, ours.surface.handle, 5 * SECOND_NS), 0);
	check_filled(&ours, 5);
}

TEST(a_queue_is_full_at_1024_batches)
{
	struct batch batch = flagged(FPGA_VGA_SUBMIT_NO_WAIT, gated(card, batch_fill(&ours, 1)));

	for (int i = 0; i < QUEUE_BATCHES; i++)
		batch_queue(card, &batch);
	check_queue_is_full();
}

TEST(a_queue_is_full_at_a_tenth_of_a_second)
{
	struct buffer page = buffer_new(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	struct batch batch = flagged(FPGA_VGA_SUBMIT_NO_WAIT, gated(card, batch_long(&page, 1)));

	batch_queue(card, &batch);
	batch_queue(card, &batch);
	check_queue_is_full();
}

TEST(a_queue_is_full_at_four_mebibytes)
{
	static const uint8_t bits[FPGA_VGA_MAX_BITS];
	struct batch batch = flagged(FPGA_VGA_SUBMIT_NO_WAIT, gated(card, batch_fill(&ours, 1)));
	struct drm_fpga_vga_submit request = batch_request(&batch);
	size_t queued = 0;

	request.bits = (uintptr_t)bits;
	request.bits_size = sizeof(bits);
	while (!CALL(card, SUBMIT, &request))
		queued += sizeof(bits);
	CHECK_BETWEEN(queued, 1 << 20, 4 << 20);
	check_queue_is_full();
}

TEST(wait_own_leaves_out_other_files_batches)
{
	struct buffer page = buffer_new(other, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	struct buffer own = scratch(card);
	struct batch batch = batch_fill(&own, 1);
	uint32_t long_one = batch_queue_fenced(other, batch_long(&page, 1));
	uint64_t seqno = batch_queue(card, &batch);

	CHECK_EQ(wait_for_own(card, seqno, 5 * SECOND_NS), 0);
	check_filled(&own, 1);
	DEADLINE(CHECK_EQ(syncobj_status(other, long_one, 0), PENDING));
	CHECK_EQ(wait_for(card, seqno, 0, 5 * SECOND_NS), 0);
	CHECK_EQ(syncobj_status(other, long_one, 0), SIGNALLED);
}

TEST(a_wait_for_all_leaves_out_batches_that_another_device_holds_up)
{
	int third = render_open();
	struct buffer own = scratch(card), lent = buffer_lend(other, &theirs, third);
	struct batch batch = batch_fill(&own, 1), behind = batch_fill(&lent, 2);
	uint64_t held, seqno;

	batch_queue_fenced(other, gated(other, batch_fill(&theirs, 1)));
	held = batch_queue(third, &behind);
	seqno = batch_queue(card, &batch);
	CHECK_EQ(wait_for(card, seqno, 0, SECOND_NS), 0);
	CHECK_EQ(wait_for(card, held, 0, SECOND_NS / 10), ETIME);
	CHECK_EQ(wait_for(other, seqno, 0, SECOND_NS / 10), ETIME);
	timeline_signal(&gate);
	CHECK_EQ(wait_for(card, held, 0, SECOND_NS), 0);
	check_filled(&theirs, 2);
}

TEST(work_goes_on_after_its_file_and_its_source_are_closed)
{
	struct buffer source = scratch(other);
	int64_t start = now_ns();

	batch_queue_fenced(other, gated(other, batch_fill(&source, 6)));
	batch_queue_fenced(other, batch_copy(&theirs, &source));
	buffer_close(other, &source);
	CHECK_EQ(close(other), 0);
	CHECK_BETWEEN(now_ns() - start, 0, SECOND_NS);
	check_filled(&ours, 0);

	timeline_signal(&gate);
	CHECK_EQ(wait_for(card, 0, ours.surface.handle, 5 * SECOND_NS), 0);
	check_filled(&ours, 6);
}
