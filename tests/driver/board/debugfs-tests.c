// SPDX-License-Identifier: MIT
/* The card's files in debugfs show what is on the screen and in the queues. */
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/batch.h"
#include "support/guard.h"
#include "support/render.h"

#define DISPLAY_LIST "/sys/kernel/debug/dri/0/display_list"
#define QUEUE "/sys/kernel/debug/dri/0/queue"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

static void check_says(const char *path, const char *text, bool wanted)
{
	char all[4096] = "";
	int fd = open(path, O_RDONLY);

	CHECK(read(fd, all, sizeof(all) - 1) > 0);
	close(fd);
	if (!!strstr(all, text) != wanted)
		FAIL("'%s' is %s %s:\n%s", text, wanted ? "not in" : "in", path, all);
}

TEST(the_display_list_has_the_planes_and_the_visible_part_of_each_sprite)
{
	struct buffer image = buffer_create(card, DRM_FORMAT_RGB565, 20, 10);
	struct drm_fpga_vga_sprite sprite =
		sprite_of(7, FPGA_VGA_OWNER_PRIVATE, &image, WIDTH - 5, 30);
	char line[64];

	check_says(DISPLAY_LIST, "display: on\nplane 0: 800x480 at 0,0, XR24", true);
	check_says(DISPLAY_LIST, "\nback: 800x480 at 0,0", true);
	check_says(DISPLAY_LIST, "sprite:", false);

	CHECK_EQ(commit_one(card, sprite), 0);
	snprintf(line, sizeof(line), "\nsprite: 5x10 at 795,30, from %#010x",
		 buffer_address(card, &image));
	check_says(DISPLAY_LIST, line, true);

	sprite.flags = 0;
	CHECK_EQ(commit_one(card, sprite), 0);
	check_says(DISPLAY_LIST, "sprite:", false);

	card_set_param(FPGA_VGA_PARAM_PATTERN, 1);
	check_says(DISPLAY_LIST, "display: colour bars\n", true);
}

TEST(the_queue_has_each_unfinished_batch_even_of_a_closed_file)
{
	struct buffer tally = tally_create(card);
	int other = render_open();
	struct buffer lent = buffer_lend(card, &tally, other);
	struct timeline gate = foreign_write(card, &tally);
	struct batch batch = batch_tally(&lent);
	uint64_t first = batch_queue(other, &batch), second = batch_queue(other, &batch);
	char lines[160];

	snprintf(lines, sizeof(lines),
		 "  batch %" PRIu64 ": 3 operations, 0 of 1 turns started, waiting\n"
		 "  batch %" PRIu64 ": 3 operations, 0 of 1 turns started\n",
		 first, second);
	check_says(QUEUE, lines, true);
	check_says(QUEUE, "(closed): 2 batches", false);
	close(other);
	check_says(QUEUE, "(closed): 2 batches", true);

	timeline_signal(&gate);
	CHECK_EQ(wait_for(card, second, 0, SECOND_NS), 0);
	check_says(QUEUE, "  batch", false);
}
