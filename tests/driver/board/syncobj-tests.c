// SPDX-License-Identifier: MIT
/* Syncobjs in and out of SUBMIT, and batches that wait for another device. */
#include <xf86drm.h>

#include "support/batch.h"
#include "support/render.h"

/* Long enough for a batch that is free to run to have run. */
#define SETTLE_MS 100
#define PATIENCE_MS 5000

static int other;
static struct buffer tally, others_tally;
static struct timeline gate;

static void set_up(void)
{
	card = render_open();
	other = render_open();
	tally = tally_create(card);
	others_tally = tally_create(other);
	gate = timeline_open();
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

static uint32_t lend_syncobj(uint32_t syncobj)
{
	uint32_t lent;
	int shared;

	CHECK_EQ(drmSyncobjHandleToFD(card, syncobj, &shared), 0);
	CHECK_EQ(drmSyncobjFDToHandle(other, shared, &lent), 0);
	return lent;
}

static struct batch gated_tally(void)
{
	struct batch batch = batch_tally(&tally);

	batch_wait(&batch, syncobj_of(card, &gate), 0);
	return batch;
}

TEST(a_batch_starts_only_when_all_that_it_waits_for_has_signalled)
{
	struct timeline second = timeline_open();
	struct batch batch = gated_tally();
	uint32_t done;

	batch_wait(&batch, syncobj_of(card, &second), 0);
	done = batch_queue_fenced(card, batch);
	timeline_signal(&gate);
	CHECK_EQ(syncobj_status(card, done, SETTLE_MS), PENDING);
	CHECK_EQ(tally_read(&tally), 0);
	timeline_signal(&second);
	CHECK_EQ(syncobj_status(card, done, SETTLE_MS), SIGNALLED);
	CHECK_EQ(tally_read(&tally), 1);
}

TEST(a_binary_syncobj_orders_two_files_that_share_no_buffer)
{
	struct batch second = batch_tally(&others_tally);
	uint32_t syncobj = lend_syncobj(batch_queue_fenced(card, gated_tally()));

	/* The batch waits for the fence that its own then replaces. */
	batch_wait(&second, syncobj, 0);
	batch_signal(&second, syncobj, 0);
	batch_queue(other, &second);
	CHECK_EQ(syncobj_status(other, syncobj, SETTLE_MS), PENDING);
	CHECK_EQ(tally_read(&others_tally), 0);

	timeline_signal(&gate);
	CHECK_EQ(syncobj_status(other, syncobj, PATIENCE_MS), SIGNALLED);
	CHECK_EQ(tally_read(&tally), 1);
	CHECK_EQ(tally_read(&others_tally), 1);
}

TEST(each_point_of_a_timeline_stands_for_its_own_batch)
{
	const uint64_t early = 3, late = UINT64_C(1) << 40;
	struct batch first = batch_tally(&tally), second = gated_tally();
	struct batch after_first = batch_tally(&others_tally), after_second = after_first;
	uint32_t timeline = syncobj_create(card), lent = lend_syncobj(timeline), done;
	uint64_t reached;

	batch_signal(&first, timeline, early);
	batch_signal(&second, timeline, late);
	batch_queue(card, &first);
	batch_queue(card, &second);

	batch_wait(&after_first, lent, early);
	batch_wait(&after_second, lent, late);
	batch_draw(other, after_first);
	done = batch_queue_fenced(other, after_second);
	CHECK_EQ(syncobj_status(other, done, SETTLE_MS), PENDING);
	CHECK_EQ(drmSyncobjQuery(card, &timeline, &reached, 1), 0);
	CHECK_EQ(reached, early);

	timeline_signal(&gate);
	CHECK_EQ(syncobj_status(other, done, PATIENCE_MS), SIGNALLED);
	CHECK_EQ(drmSyncobjQuery(card, &timeline, &reached, 1), 0);
	CHECK_EQ(reached, late);
	CHECK_EQ(tally_read(&tally), 2);
	CHECK_EQ(tally_read(&others_tally), 2);
}

TEST(a_foreign_fence_on_a_buffer_holds_up_the_batch_but_not_the_call_or_other_files)
{
	struct timeline writer = foreign_write(card, &tally);
	int64_t start = now_ns();
	uint32_t done = batch_queue_fenced(card, batch_tally(&tally));

	batch_draw(other, batch_tally(&others_tally));
	CHECK_BETWEEN(now_ns() - start, 0, SECOND_NS);
	CHECK_EQ(syncobj_status(card, done, SETTLE_MS), PENDING);
	CHECK_EQ(tally_read(&tally), 0);
	CHECK_EQ(tally_read(&others_tally), 1);

	timeline_signal(&writer);
	CHECK_EQ(syncobj_status(card, done, SETTLE_MS), SIGNALLED);
	CHECK_EQ(tally_read(&tally), 1);
}

TEST(only_the_batch_that_waits_ten_seconds_for_another_device_is_given_up)
{
	struct buffer lent = buffer_lend(card, &tally, other);
	int64_t start = now_ns();
	uint32_t late = batch_queue_fenced(card, gated_tally());
	uint32_t behind = batch_queue_fenced(card, batch_tally(&tally));
	uint32_t others = batch_queue_fenced(other, batch_tally(&lent));

	CHECK_EQ(syncobj_status(card, late, 20000), -ETIME);
	CHECK_BETWEEN(now_ns() - start, 10 * SECOND_NS, 11 * SECOND_NS);
	CHECK_EQ(syncobj_status(card, behind, PATIENCE_MS), SIGNALLED);
	CHECK_EQ(syncobj_status(other, others, PATIENCE_MS), SIGNALLED);
	CHECK_EQ(wait_for(card, 0, 0, 0), EIO);
	CHECK_EQ(wait_for(other, 0, 0, 0), 0);

	timeline_signal(&gate);
	batch_draw(card, batch_tally(&tally));
	CHECK_EQ(tally_read(&tally), 3);
}
