// SPDX-License-Identifier: MIT
/* All that is on the screen or under way survives the suspension of every device. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/batch.h"
#include "support/kms.h"
#include "support/render.h"

/* The classic controller's palette has these too. */
#define RED 0xff0000
#define GREEN 0x00ff00
#define BLUE 0x0000ff
#define PATIENCE_MS 5000

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

static unsigned long long register_writes(void)
{
	FILE *pipe = popen("exec board-ctl counters", "r");
	unsigned long long writes;

	CHECK(pipe);
	CHECK_EQ(fscanf(pipe, "%*[^w]writes\": %llu", &writes), 1);
	pclose(pipe);
	return writes;
}

static void system_sleep(const char *state)
{
	char command[256];

	snprintf(command, sizeof(command),
		 "set -e; cd /sys/power; echo devices >pm_test; "
		 "echo 0 >/sys/module/suspend/parameters/pm_test_delay; echo %s >state; "
		 "grep -qx 0 suspend_stats/failed_resume",
		 state);
	shell(command);
}

/* Returns the picture, which has a corner of another colour. */
static struct image paint(int fd, const struct buffer *page, uint32_t color)
{
	struct drm_fpga_vga_op corner =
		OP(FILL, .x = 5, .y = 7, .width = 90, .height = 50, .color = color ^ 0xffffff);
	struct batch batch = batch_fill(page, color);
	struct image expected = plain(color);

	batch_add(&batch, corner);
	batch_draw(fd, batch);
	rule_draw(&expected, NULL, (struct rect){ 0, 0, WIDTH, HEIGHT }, &corner, NULL);
	return expected;
}

static void add_sprite(int fd, uint32_t flags, const struct image *expected)
{
	struct buffer image = buffer_random(fd, DRM_FORMAT_RGB565, 20, 20);
	struct drm_fpga_vga_sprite sprite = sprite_of(0, FPGA_VGA_OWNER_PRIVATE, &image, 200, 100);
	struct drm_fpga_vga_commit commit = commit_of(&sprite, 1);

	commit.flags = flags;
	/* The classic controller has no sprites. */
	if (PARAM(SPRITES)) {
		CHECK_EQ(CALL(fd, COMMIT, &commit), 0);
		rule_sprite(expected, &sprite, image.map, NULL);
	}
	buffer_close(fd, &image);
}

/* The simulated hardware keeps its state, so the writes show that the driver did not rely on it. */
TEST(the_picture_and_its_sprites_are_set_up_again_with_the_console_off)
{
	static const char *const states[] = { "freeze", "mem" };

	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		struct image expected = paint(card, &fbdev, i ? RED : BLUE);
		unsigned long long writes;

		add_sprite(card, 0, &expected);
		check_settled_screen(&expected);
		writes = register_writes();
		system_sleep(states[i]);
		check_settled_screen(&expected);
		CHECK(register_writes() - writes >= 10);
		CHECK_EQ(PARAM(CONSOLE), 0);
	}
}

TEST(the_console_keeps_its_text_and_goes_on)
{
	struct shot before;

	card_set_param(FPGA_VGA_PARAM_CONSOLE, 1);
	shell("printf '\\033c\\033[?25lbefore' >/dev/tty1");
	screen_settle();
	before = shot_take();
	system_sleep("freeze");
	screen_settle();
	CHECK(shot_equal(shot_take(), before));

	shell("printf after >/dev/tty1");
	screen_settle();
	CHECK(!shot_equal(shot_take(), before));
}

TEST(a_masters_picture_returns_and_fbdev_follows_when_it_lets_go)
{
	struct image under = paint(card, &fbdev, BLUE), over;
	int master = card_open();
	struct buffer page = buffer_create(master, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);

	add_sprite(card, 0, &under);
	over = paint(master, &page, GREEN);
	master_show(master, &page);
	add_sprite(master, FPGA_VGA_SCENE_MASTER, &over);
	system_sleep("freeze");
	check_settled_screen(&over);

	buffer_close(master, &page);
	close(master);
	screen_settle();
	check_screen(&under);
}

TEST(a_flip_that_waits_for_drawing_lands_and_gets_its_event)
{
	struct buffer front = buffer_create(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	struct buffer back = buffer_create(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	uint32_t crtc = master_show(card, &front), id = master_add_fb(card, &back);
	bool core = PARAM(CONTROLLER) == FPGA_VGA_CONTROLLER_CORE;
	struct image expected = plain(RED);

	for (int i = 0; i < 2; i++)
		batch_queue_fenced(card, core ? batch_long(&back, RED) : batch_fill(&back, RED));
	CHECK_EQ(drmModePageFlip(card, crtc, id, DRM_MODE_PAGE_FLIP_EVENT, NULL), 0);
	CHECK(!is_ready(card, 0));
	system_sleep("freeze");
	CHECK(is_ready(card, PATIENCE_MS));
	check_settled_screen(&expected);
}

TEST(drawing_that_is_running_or_blocked_is_done_exactly_once)
{
	struct buffer page = buffer_new(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);
	struct buffer tally = tally_create(card);
	struct timeline gate = timeline_open();
	struct batch blocked = batch_tally(&tally);
	bool core = PARAM(CONTROLLER) == FPGA_VGA_CONTROLLER_CORE;
	uint32_t done;

	batch_queue_fenced(card, core ? batch_long(&page, GREEN) : batch_fill(&page, GREEN));
	batch_queue_fenced(card, batch_tally(&tally));
	batch_wait(&blocked, syncobj_of(card, &gate), 0);
	done = batch_queue_fenced(card, blocked);
	system_sleep("freeze");

	CHECK_EQ(syncobj_status(card, done, 200), PENDING);
	timeline_signal(&gate);
	CHECK_EQ(syncobj_status(card, done, PATIENCE_MS), SIGNALLED);
	CHECK_EQ(wait_for(card, 0, 0, 0), 0);
	CHECK_EQ(tally_read(&tally), 2);
	check_filled(&page, GREEN);
}
