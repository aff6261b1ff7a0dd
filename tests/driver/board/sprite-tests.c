// SPDX-License-Identifier: MIT
/* The commit and get-scene ioctls: what shows, who owns it, and the limits. */
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xf86drm.h>

#include "support/screen.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

#define SLOTS 512
#define FREE FPGA_VGA_OWNER_FREE
#define PRIVATE FPGA_VGA_OWNER_PRIVATE
#define SHARED FPGA_VGA_OWNER_SHARED
#define CHANGE(what, index, ...)       \
	((struct drm_fpga_vga_sprite){ \
		.slot = index, .change = FPGA_VGA_CHANGE_##what, __VA_ARGS__ })

static struct drm_fpga_vga_sprite sprites[2 * SLOTS];
static uint32_t palette[FPGA_VGA_PALETTE_SIZE];

static struct buffer small_image(int fd)
{
	return buffer_random(fd, DRM_FORMAT_RGB565, 16, 16);
}

static struct drm_fpga_vga_commit commit_with_palette(uint32_t count)
{
	struct drm_fpga_vga_commit commit = commit_of(sprites, count);

	random_palette(palette);
	commit.palette = (uintptr_t)palette;
	commit.palette_count = FPGA_VGA_PALETTE_SIZE;
	return commit;
}

/* The first @count of sprites[], which all use @image, over @screen. */
static struct shot check_sprites_over(struct image screen, uint32_t count,
				      const struct buffer *image)
{
	for (uint32_t i = 0; i < count; i++)
		rule_sprite(&screen, &sprites[i], image->map, palette);
	return check_screen(&screen);
}

static void check_sprites(uint32_t count, const struct buffer *image)
{
	check_sprites_over(backdrop(), count, image);
}

static void check_slot(int fd, struct drm_fpga_vga_sprite expected)
{
	struct drm_fpga_vga_sprite actual = slot_read(fd, expected.slot);

	expected.change = 0;
	expected.image.handle = 0;
	for (size_t i = 0; i < sizeof(actual); i++)
		if (((uint8_t *)&actual)[i] != ((uint8_t *)&expected)[i])
			FAIL("slot %u reads back wrong at byte %zu", expected.slot, i);
}

TEST(random_sprites_follow_the_rule_and_read_back)
{
	struct buffer images[4];

	for (int i = 0; i < 4; i++)
		images[i] = buffer_part(buffer_random(card, all_formats[i], 24, 20),
					(struct rect){ 3, 1, 19, 17 });
	for (int round = 0; round < 3; round++) {
		struct drm_fpga_vga_commit commit = commit_with_palette(32);
		struct image expected = backdrop();

		check_context("round %d", round);
		/* The order of the slots counts, and not that of the array. */
		for (int i = 0; i < 32; i++) {
			struct drm_fpga_vga_sprite *sprite = &sprites[31 - i];

			*sprite = sprite_of(i * 16 + 15, PRIVATE, &images[i % 4], 0, 0);
			random_sprite(sprite, WIDTH, HEIGHT, 3);
			rule_sprite(&expected, sprite, images[i % 4].map, palette);
		}
		CHECK_EQ(CALL(card, COMMIT, &commit), 0);
		check_screen(&expected);
		for (int i = 0; i < 32; i++)
			check_slot(card, sprites[i]);
	}
}

TEST(a_change_takes_only_the_members_that_it_names)
{
	struct buffer first = small_image(card),
		      second = buffer_random(card, DRM_FORMAT_C8, 24, 24);
	struct drm_fpga_vga_sprite now = sprite_of(7, PRIVATE, &first, 1, 2);
	struct drm_fpga_vga_sprite to = {
		7,
		SHARED,
		0,
		second.surface,
		1,
		2,
		3,
		4,
		5,
		6,
		7,
		8,
		9,
		10,
		FPGA_VGA_SPRITE_FLIP_X | FPGA_VGA_SPRITE_FLIP_Y | FPGA_VGA_SPRITE_KEYED |
			FPGA_VGA_SPRITE_CLIPPED,
		11,
		2,
		12,
		13,
		14,
	};

#define STEP(what, ...)                             \
	do {                                        \
		check_context(#what);               \
		to.change = FPGA_VGA_CHANGE_##what; \
		CHECK_EQ(commit_one(card, to), 0);  \
		__VA_ARGS__;                        \
		check_slot(card, now);              \
	} while (0)

	CHECK_EQ(commit_one(card, now), 0);
	STEP(TAG, now.tag = 14);
	STEP(REPEAT, now.repeat_x = 12, now.repeat_y = 13);
	STEP(SCALE, now.scale = 2);
	STEP(CLIP, now.clip_x = 7, now.clip_y = 8, now.clip_width = 9, now.clip_height = 10,
	     now.flags |= FPGA_VGA_SPRITE_CLIPPED);
	STEP(KEY, now.key = 11, now.flags |= FPGA_VGA_SPRITE_KEYED);
	STEP(FLIP, now.flags |= FPGA_VGA_SPRITE_FLIP_X | FPGA_VGA_SPRITE_FLIP_Y);
	STEP(VISIBLE, now.flags &= ~FPGA_VGA_SPRITE_VISIBLE);
	STEP(POSITION, now.x = 5, now.y = 6);
	STEP(IMAGE, now.image = second.surface);
	STEP(SOURCE, now.src_x = 1, now.src_y = 2, now.src_width = 3, now.src_height = 4);
	STEP(OWNER, now.owner = SHARED);
}

TEST(a_slot_starts_hidden_and_empties_when_freed)
{
	struct buffer image = small_image(card);

	CHECK_EQ(commit_one(card, sprite_of(3, PRIVATE, &image, 5, 5)), 0);
	CHECK_EQ(commit_one(card, CHANGE(ALL, 3, .owner = FREE, .scale = 99)), 0);
	check_slot(card, (struct drm_fpga_vga_sprite){ .slot = 3 });
	CHECK_EQ(commit_one(card, CHANGE(OWNER | FPGA_VGA_CHANGE_IF_FREE, 3, .owner = PRIVATE)), 0);
	check_slot(card,
		   CHANGE(OWNER, 3, .owner = PRIVATE, .scale = 1, .repeat_x = 1, .repeat_y = 1));
	check_sprites(0, NULL);
}

TEST(changes_apply_in_order_and_may_be_twice_the_slots)
{
	struct buffer image = small_image(card);
	struct drm_fpga_vga_commit commit = commit_of(sprites, 2 * SLOTS);

	for (int i = 0; i < SLOTS; i++) {
		sprites[i] = sprite_of(i, PRIVATE, &image, 0, 0);
		sprites[SLOTS + i] = CHANGE(POSITION, i, .x = i % 32 * 25, .y = i / 32 * 30);
	}
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	for (int i = 0; i < SLOTS; i++)
		sprites[i] =
			sprite_of(i, PRIVATE, &image, sprites[SLOTS + i].x, sprites[SLOTS + i].y);
	check_sprites(SLOTS, &image);
}

TEST(commits_within_a_frame_add_up)
{
	struct buffer image = small_image(card);

	for (int i = 0; i < 20; i++)
		CHECK_EQ(commit_one(card, sprites[i] = sprite_of(i, PRIVATE, &image, i * 9, i * 7)),
			 0);
	check_sprites(20, &image);
}

TEST(part_of_the_palette_can_change)
{
	struct buffer image = buffer_random(card, DRM_FORMAT_C8, 64, 64);
	struct drm_fpga_vga_commit commit = commit_with_palette(1);
	uint32_t back[FPGA_VGA_PALETTE_SIZE] = { 0 };
	struct drm_fpga_vga_get_scene get = { .palette = (uintptr_t)back };

	sprites[0] = sprite_of(0, PRIVATE, &image, 10, 10);
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	memset(palette + 200, 0, 56 * sizeof(*palette));
	commit = (struct drm_fpga_vga_commit){ .palette = (uintptr_t)(palette + 200),
					       .palette_first = 200,
					       .palette_count = 56 };
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	check_sprites(1, &image);
	CHECK_EQ(CALL(card, GET_SCENE, &get), 0);
	CHECK(!memcmp(back, palette, sizeof(back)));
}

TEST(a_slot_keeps_its_buffer_and_gives_a_handle_back)
{
	int other = card_open();
	struct buffer image = small_image(other), kept = image;
	struct drm_fpga_vga_sprite back[2];
	struct drm_fpga_vga_get_scene get = { .flags = FPGA_VGA_SCENE_HANDLES,
					      .sprite_count = 2,
					      .sprites = (uintptr_t)back };

	for (int i = 0; i < 2; i++)
		CHECK_EQ(commit_one(other, sprites[i] = sprite_of(i, SHARED, &image, i * 40, 9)),
			 0);
	kept.map = memcpy(plain(0).pixels, image.map, image.size);
	buffer_close(other, &image);
	close(other);
	/* These would take its memory, if that were free. */
	for (int i = 0; i < 8; i++)
		small_image(card);
	check_sprites(2, &kept);

	CHECK_EQ(CALL(card, GET_SCENE, &get), 0);
	CHECK_EQ(back[0].image.handle, back[1].image.handle);
	image.surface = back[0].image;
	CHECK_EQ(wait_for(card, queue_fill(card, &image, 0xffff), 0, SECOND_NS), 0);
	memset(kept.map, 0xff, kept.size);
	check_sprites(2, &kept);
}

TEST(a_private_slot_is_closed_to_other_files)
{
	struct buffer image = small_image(card);
	int other = card_open();
	struct drm_fpga_vga_sprite back;
	struct drm_fpga_vga_get_scene get = { .flags = FPGA_VGA_SCENE_HANDLES,
					      .sprite_first = 4,
					      .sprite_count = 1,
					      .sprites = (uintptr_t)&back };

	CHECK_EQ(commit_one(card, sprites[0] = sprite_of(4, PRIVATE, &image, 30, 30)), 0);
	CHECK_EQ(commit_one(other, CHANGE(POSITION, 4)), EBUSY);
	for (int owner = FREE; owner <= SHARED; owner++)
		CHECK_EQ(commit_one(other, CHANGE(OWNER, 4, .owner = owner)), EBUSY);
	check_slot(other, CHANGE(OWNER, 4, .owner = FPGA_VGA_OWNER_OTHER));
	CHECK_EQ(CALL(other, GET_SCENE, &get), 0);
	CHECK_EQ(back.image.handle, 0);
	close(other);
	check_slot(card, sprites[0]);
	check_sprites(1, &image);
}

TEST(a_shared_slot_is_open_to_all_until_one_takes_it)
{
	struct buffer image = small_image(card);
	int other = card_open();

	CHECK_EQ(commit_one(card, sprite_of(4, SHARED, &image, 30, 30)), 0);
	CHECK_EQ(commit_one(other, CHANGE(POSITION, 4, .x = 70, .y = 80)), 0);
	check_slot(other, sprites[0] = sprite_of(4, SHARED, &image, 70, 80));
	check_sprites(1, &image);

	CHECK_EQ(commit_one(other, CHANGE(OWNER, 4, .owner = PRIVATE)), 0);
	CHECK_EQ(commit_one(card, CHANGE(POSITION, 4)), EBUSY);
	CHECK_EQ(PARAM(SHARED_BYTES), 0);
	close(other);
	check_sprites(0, NULL);
}

TEST(a_killed_program_leaves_its_shared_sprites_and_no_others)
{
	struct buffer image = small_image(card);
	pid_t child = fork();
	int status;

	if (!child) {
		int fd = card_open();
		struct buffer page = buffer_create(fd, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
		struct buffer own = small_image(fd);

		memcpy(own.map, image.map, image.size);
		CHECK_EQ(commit_one(fd, sprite_of(0, SHARED, &own, 10, 10)), 0);
		CHECK_EQ(commit_one(fd, sprite_of(1, PRIVATE, &page, 50, 50)), 0);
		queue_long_work(fd, &page, 0xffffff);
		raise(SIGKILL);
	}
	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK(WIFSIGNALED(status));
	check_slot(card, (struct drm_fpga_vga_sprite){ .slot = 1 });
	sprites[0] = sprite_of(0, SHARED, &image, 10, 10);
	check_sprites(1, &image);
}

TEST(shared_memory_has_a_cap_and_counts_each_buffer_once)
{
	struct buffer image = small_image(card);
	struct buffer all = buffer_create(card, DRM_FORMAT_C8, 4096, PARAM(SHARED_LIMIT) / 4096);

	all = buffer_part(all, (struct rect){ 0, 0, 8, 8 });
	for (int i = 0; i < 2; i++)
		CHECK_EQ(commit_one(card, sprites[i] = sprite_of(i, SHARED, &all, -8, 0)), 0);
	CHECK_EQ(PARAM(SHARED_BYTES), PARAM(SHARED_LIMIT));

	CHECK_EQ(commit_one(card, sprite_of(2, SHARED, &image, 0, 0)), EDQUOT);
	CHECK_EQ(slot_read(card, 2).owner, FREE);
	check_sprites(0, NULL);
	CHECK_EQ(commit_one(card, sprite_of(2, PRIVATE, &image, 0, 0)), 0);
	CHECK_EQ(commit_one(card, CHANGE(OWNER, 2, .owner = SHARED)), EDQUOT);

	for (int i = 0; i < 2; i++)
		CHECK_EQ(commit_one(card, CHANGE(OWNER, i, .owner = FREE)), 0);
	CHECK_EQ(commit_one(card, CHANGE(OWNER, 2, .owner = SHARED)), 0);
	CHECK_EQ(PARAM(SHARED_BYTES), (image.size + 4095) / 4096 * 4096);
}

TEST(a_line_over_the_budget_is_refused_and_the_fullest_scene_keeps_showing)
{
	struct buffer image = buffer_random(card, DRM_FORMAT_XRGB8888, 200, 1);
	struct drm_fpga_vga_commit commit = commit_of(sprites, 1);
	uint32_t count = 0, before = 0;
	int error;

	do {
		CHECK(count < SLOTS && commit.worst_clocks <= commit.budget_clocks);
		before = commit.worst_clocks;
		sprites[count] = sprite_of(count, PRIVATE, &image, count * 7 % 600, 123);
		commit.sprites = (uintptr_t)&sprites[count++];
		error = CALL(card, COMMIT, &commit);
	} while (!error);

	CHECK_EQ(error, ENOSPC);
	CHECK_EQ(commit.worst_line, 123);
	CHECK(before <= commit.budget_clocks && commit.budget_clocks < commit.worst_clocks);
	/* A line of this mode lasts 3310 bus clocks, and a tenth is kept in reserve. */
	CHECK_BETWEEN(commit.budget_clocks, 2950, 2979);
	CHECK_EQ(slot_read(card, count - 1).owner, FREE);
	check_sprites(count - 1, &image);
	CHECK_EQ(PARAM(UNDERFLOWS), 0);

	/* Hidden, or on another line, it costs that line nothing. */
	sprites[count - 1].flags = 0;
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	CHECK_EQ(commit_one(card, sprite_of(count - 1, PRIVATE, &image, 0, 124)), 0);
}

TEST(a_test_only_commit_gives_the_same_answer_and_changes_nothing)
{
	struct buffer image = buffer_random(card, DRM_FORMAT_XRGB8888, 200, 1);
	struct drm_fpga_vga_commit test = commit_of(sprites, SLOTS), real = commit_of(sprites, 3);

	for (int i = 0; i < SLOTS; i++)
		sprites[i] = sprite_of(i, PRIVATE, &image, 0, 479);
	test.flags = FPGA_VGA_COMMIT_TEST_ONLY | FPGA_VGA_COMMIT_FLIP;
	test.flip_y = HEIGHT;
	CHECK_EQ(CALL(card, COMMIT, &test), ENOSPC);
	test.sprite_count = 3;
	CHECK_EQ(CALL(card, COMMIT, &test), 0);
	CHECK_EQ(slot_read(card, 0).owner, FREE);
	check_sprites(0, NULL);

	CHECK_EQ(CALL(card, COMMIT, &real), 0);
	CHECK_EQ(test.worst_line, 479);
	CHECK_EQ(test.worst_clocks, real.worst_clocks);
}

TEST(no_frame_shows_part_of_a_commit)
{
	static struct drm_fpga_vga_sprite changes[2][SLOTS];
	static uint32_t palettes[2][FPGA_VGA_PALETTE_SIZE];
	struct buffer image = buffer_random(card, DRM_FORMAT_C8, 4, 4);
	struct drm_fpga_vga_commit commits[2];
	struct shot whole[2];
	int seen[2] = { 0 };
	pid_t child;

	memset(fbdev.map + HEIGHT * fbdev.image.pitch, 0x20, HEIGHT * fbdev.image.pitch);
	for (int n = 0; n < 2; n++) {
		for (int i = 0; i < SLOTS; i++)
			sprites[i] =
				sprite_of(i, PRIVATE, &image, i % 32 * 25 + 9 * n, i / 32 * 30);
		commits[n] = commit_with_palette(SLOTS);
		commits[n].sprites = (uintptr_t)memcpy(changes[n], sprites, sizeof(changes[n]));
		commits[n].palette = (uintptr_t)memcpy(palettes[n], palette, sizeof(palette));
		commits[n].flags = FPGA_VGA_COMMIT_FLIP;
		commits[n].flip_y = n * HEIGHT;
		CHECK_EQ(CALL(card, COMMIT, &commits[n]), 0);
		whole[n] = check_sprites_over(n ? plain(0x202020) : backdrop(), SLOTS, &image);
	}

	/* The child is nearly always inside a commit when blanking begins. */
	child = fork();
	CHECK(child >= 0);
	if (!child) {
		alarm(60);
		for (int n = 0; !CALL(card, COMMIT, &commits[n]); n = !n)
			;
		_exit(1);
	}
	for (int i = 0; i < 40 && (i < 12 || !seen[0] || !seen[1]); i++) {
		struct shot shot = shot_take();
		int n = shot_equal(shot, whole[1]);

		if (!shot_equal(shot, whole[n])) {
			kill(child, SIGKILL);
			FAIL("frame %d is a mixture", i);
		}
		seen[n]++;
	}
	CHECK_EQ(waitpid(child, NULL, WNOHANG), 0);
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	CHECK(seen[0] && seen[1]);
}

TEST(a_master_has_its_own_sprites_and_the_fbdev_scene_returns_whole)
{
	int master = card_open();
	struct buffer page = buffer_create(master, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);
	struct buffer theirs = small_image(master), ours = small_image(card);
	struct drm_fpga_vga_commit commit = commit_of(sprites, 1);
	struct drm_fpga_vga_get_fbdev get = { 0 };

	master_show(master, &page);
	sprites[0] = sprite_of(0, PRIVATE, &theirs, 100, 100);
	commit.flags = FPGA_VGA_SCENE_MASTER;
	CHECK_EQ(CALL(master, COMMIT, &commit), 0);
	CHECK_EQ(commit_one(card, sprite_of(0, PRIVATE, &ours, 200, 200)), 0);
	CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	CHECK_EQ(get.status, 0);
	check_sprites_over(plain(0), 1, &theirs);

	CHECK_EQ(drmDropMaster(master), 0);
	for (int64_t end = now_ns() + SECOND_NS; !get.status && now_ns() < end; usleep(1000))
		CHECK_EQ(CALL(card, GET_FBDEV, &get), 0);
	CHECK_EQ(get.status, FPGA_VGA_FBDEV_ON_SCREEN);
	sprites[0] = sprite_of(0, PRIVATE, &ours, 200, 200);
	check_sprites(1, &ours);
}
