// SPDX-License-Identifier: MIT
/* A hang or a bus error loses only the guilty batch. These need the model. */
#include <stdio.h>

#include "support/batch.h"
#include "support/render.h"

#define PATIENCE_MS 5000
#define BEHIND 6
/* A tally is a TARGET, a SOURCE, a COPY and a FENCE. */
#define TALLY_COMMANDS 4

/* The first file is the guilty one. */
static int files[2];
static struct buffer page;

static void set_up(void)
{
	card = files[0] = render_open();
	files[1] = render_open();
	page = buffer_new(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	shell("board-ctl core slow=1");
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

/*
 * The other file has one batch ahead of @guilty. Both files then take turns to queue more, from
 * @first, whose batch is thus the one that is already in the ring when the engine is reset.
 */
static void check_only_lost(struct batch guilty, const char *fault, int first)
{
	struct buffer tallies[] = { tally_create(files[0]), tally_create(files[1]) };
	uint64_t resets = PARAM(ENGINE_RESETS);
	uint32_t ahead, lost, behind[BEHIND];
	char command[96];

	check_context("%s, with file %d next", fault, first);
	snprintf(command, sizeof(command), "board-ctl core %s", fault);
	shell(command);

	ahead = batch_queue_fenced(files[1], batch_tally(&tallies[1]));
	lost = batch_queue_fenced(files[0], guilty);
	CHECK_EQ(syncobj_status(files[1], ahead, PATIENCE_MS), SIGNALLED);
	for (int i = first; i < first + BEHIND; i++)
		behind[i - first] = batch_queue_fenced(files[i % 2], batch_tally(&tallies[i % 2]));
	DEADLINE(CHECK_EQ(syncobj_status(files[0], lost, 0), PENDING));

	CHECK_EQ(syncobj_status(files[0], lost, PATIENCE_MS), -EIO);
	for (int i = first; i < first + BEHIND; i++)
		CHECK_EQ(syncobj_status(files[i % 2], behind[i - first], PATIENCE_MS), SIGNALLED);
	CHECK_EQ(tally_read(&tallies[0]), BEHIND / 2);
	CHECK_EQ(tally_read(&tallies[1]), BEHIND / 2 + 1);
	CHECK_EQ(wait_for(files[0], 0, 0, 0), EIO);
	CHECK_EQ(wait_for(files[1], 0, 0, 0), 0);
	CHECK_EQ(PARAM(ENGINE_RESETS), resets + 1);
}

static void check_hang(struct batch guilty, int command, int first)
{
	char fault[32];

	snprintf(fault, sizeof(fault), "hang=%d", TALLY_COMMANDS + command);
	check_only_lost(guilty, fault, first);
}

TEST(a_hang_at_any_command_of_a_batch_spares_those_around_it)
{
	for (int command = 1; command <= 3; command++)
		for (int first = 0; first < 2; first++)
			check_hang(batch_fill(&page, 1), command, first);
}

TEST(a_hang_in_one_turn_of_a_long_batch_loses_the_rest_of_it)
{
	check_hang(batch_long(&page, 1), 2, 1);
	check_filled(&page, 0);
}

/* The fill is slow enough for the others to be queued before it reaches its 400th row. */
TEST(a_bus_error_spares_the_batches_around_it)
{
	for (int first = 0; first < 2; first++)
		check_only_lost(batch_fill(&page, 1), "slow=50,draw_write_error=400", first);
}

TEST(a_batch_that_waits_for_a_lost_one_is_still_drawn)
{
	struct buffer lent = buffer_lend(card, &page, files[1]);
	uint32_t lost;

	shell("board-ctl core hang=2");
	lost = batch_queue_fenced(card, batch_long(&page, 1));
	batch_draw(files[1], batch_fill(&lent, 2));
	CHECK_EQ(syncobj_status(card, lost, 0), -EIO);
	check_filled(&page, 2);
}
