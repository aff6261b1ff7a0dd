// SPDX-License-Identifier: MIT
#include "rig.h"

#define CROWD 40

TEST(sprites_and_palette_change_together_at_the_commit)
{
	const vgactl_color gold = 0xffd700;

	show_at(7, solid_surface(8, 8, VGACTL_FORMAT_C8, VGACTL_INDEX(77)), 10, 20);
	OK(vgactl_set_palette(vga, 77, 1, &gold));
	OK(vgactl_finish(vga));
	check_shown();

	OK(vgactl_commit(vga));
	expect_fill(10, 20, 8, 8, gold);
	check_shown();
}

TEST(slots_show_frames_of_one_sheet_that_has_been_freed)
{
	struct vgactl_surface *sheet = solid_surface(17, 8, VGACTL_FORMAT_XRGB8888, 0);

	for (int frame = 0; frame < 8; frame++) {
		OK(vgactl_fill_rect(sheet, frame % 4 * 4, frame / 4 * 4, 4, 4, 0x100 + frame));
		show_at(frame, sheet, 10 * frame, 0);
		OK(vgactl_sprite_set_grid(vga, frame, 4, 4));
		OK(vgactl_sprite_set_frame(vga, frame, 7 - frame));
		expect_fill(10 * frame, 0, 4, 4, 0x107 - frame);
	}
	REFUSED(vgactl_sprite_set_frame(vga, 0, 8), EINVAL, "0 to 7");
	vgactl_surface_free(sheet);
	OK(vgactl_commit(vga));
	check_shown();
	CHECK_EQ(info_of(2).frame, 5);
}

TEST(a_surfaces_key_and_later_drawing_show_in_its_sprite)
{
	struct vgactl_surface *surface = solid_surface(8, 8, VGACTL_FORMAT_RGB565, 0xff00ff);

	OK(vgactl_surface_set_key(surface, 0xff00ff));
	show_at(0, surface, 0, 0);
	show_at(1, surface, 20, 0);
	OK(vgactl_sprite_set_key(vga, 1, VGACTL_NONE));
	OK(vgactl_commit(vga));
	OK(vgactl_fill_rect(surface, 0, 0, 4, 8, 0xffffff));
	OK(vgactl_finish(vga));

	expect_fill(0, 0, 4, 8, 0xffffff);
	expect_fill(20, 0, 4, 8, 0xffffff);
	expect_fill(24, 0, 4, 8, 0xff00ff);
	check_shown();
}

TEST(a_slot_freed_and_filled_in_one_commit_starts_afresh)
{
	struct vgactl_surface *surface = solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xffffff);

	show_at(3, surface, 50, 50);
	OK(vgactl_sprite_set_scale(vga, 3, 4));
	OK(vgactl_commit(vga));
	OK(vgactl_sprite_free(vga, 3));
	REFUSED(vgactl_sprite_move(vga, 3, 1, 1), ENXIO, "sprite 3");
	OK(vgactl_sprite_set_surface(vga, 3, surface));
	OK(vgactl_sprite_show(vga, 3, true));
	OK(vgactl_commit(vga));

	expect_fill(0, 0, 4, 4, 0xffffff);
	check_shown();
}

TEST(reserving_finds_a_row_of_slots_past_used_and_pending_ones)
{
	struct vgactl_surface *surface = solid_surface(1, 1, VGACTL_FORMAT_RGB565, 0);

	OK(vgactl_sprite_set_surface(vga, 1, surface));
	OK(vgactl_commit(vga));
	OK(vgactl_sprite_set_surface(vga, 4, surface));
	CHECK_EQ(vgactl_sprite_reserve(vga, 0, 3), 5);
	CHECK_EQ(vgactl_sprite_reserve(vga, 0, 2), 2);
	CHECK_EQ(vgactl_sprite_reserve(vga, 0, 1), 0);
	CHECK_EQ(vgactl_sprite_reserve(vga, 500, 12), 500);
	REFUSED(vgactl_sprite_reserve(vga, 0, 493), EBUSY, "493 free");
	REFUSED(vgactl_sprite_reserve(vga, 512, 1), EINVAL, "0 to 511");
	REFUSED(vgactl_sprite_show(vga, 5, true), ENXIO, "no image");
}

TEST(a_bad_attribute_is_refused_at_once_and_spoils_no_commit)
{
	show_at(0, solid_surface(4, 4, VGACTL_FORMAT_XRGB8888, 0xffffff), 0, 0);
	REFUSED(vgactl_sprite_set_scale(vga, 0, 9), EINVAL, "1 to 8");
	REFUSED(vgactl_sprite_set_repeat(vga, 0, 0, 1), EINVAL, "0x1");
	REFUSED(vgactl_sprite_set_source(vga, 0, 1, 0, 4, 4), EINVAL, "4x4 image");
	REFUSED(vgactl_sprite_set_source(vga, 0, INT32_MAX, 0, 4, 4), EINVAL, "4x4 image");
	REFUSED(vgactl_sprite_set_frame(vga, 0, 0), EINVAL, "no grid");
	REFUSED(vgactl_sprite_set_flip(vga, 0, 4), EINVAL, "flags");
	REFUSED(vgactl_sprite_set_key(vga, 0, 0), EINVAL, "c8 or rgb565");
	REFUSED(vgactl_sprite_move(vga, -1, 0, 0), EINVAL, "0 to 511");
	OK(vgactl_commit(vga));
	expect_fill(0, 0, 4, 4, 0xffffff);
	check_shown();
}

/* Far more than fits, all on line 100. Each is 10 pixels further left than the one behind it. */
static void crowd(void)
{
	for (int slot = 0; slot < CROWD; slot++)
		show_at(slot, solid_surface(400, 1, VGACTL_FORMAT_XRGB8888, 0x10000 + slot),
			400 - 10 * slot, 100);
}

static void expect_crowd_but_for_the_dropped(void)
{
	for (int slot = 0; slot < CROWD; slot++)
		if (!info_of(slot).dropped)
			expect_fill(400 - 10 * slot, 100, 400, 1, 0x10000 + slot);
}

TEST(a_crowded_line_is_named_and_the_commit_can_be_mended)
{
	struct vgactl_budget budget;

	crowd();
	CHECK_EQ(vgactl_fits(vga, &budget), 0);
	CHECK_EQ(budget.line, 100);
	CHECK(budget.clocks > budget.limit);
	REFUSED(vgactl_commit(vga), ENOSPC, "line 100");
	check_shown();

	for (int slot = 1; slot < CROWD; slot++)
		OK(vgactl_sprite_show(vga, slot, false));
	CHECK_EQ(vgactl_fits(vga, NULL), 1);
	OK(vgactl_commit(vga));
	expect_fill(400, 100, 400, 1, 0x10000);
	check_shown();
}

TEST(discarding_returns_to_the_last_commit)
{
	const vgactl_color grey = 0x808080;
	uint32_t color;

	show_at(0, solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xffffff), 5, 6);
	OK(vgactl_commit(vga));
	crowd();
	OK(vgactl_set_palette(vga, 1, 1, &grey));
	vgactl_discard(vga);

	CHECK_EQ(info_of(0).x, 5);
	CHECK_EQ(info_of(1).owner, VGACTL_OWNER_FREE);
	OK(vgactl_get_palette(vga, 1, 1, &color));
	CHECK_EQ(color, 0xffffff);
	OK(vgactl_frame(vga));
	expect_fill(5, 6, 4, 4, 0xffffff);
	check_shown();
}

TEST(dropping_takes_the_least_important_and_no_more_than_it_must)
{
	int dropped, first;

	crowd();
	show_at(CROWD, solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xffffff), 0, 0);
	OK(vgactl_sprite_set_priority(vga, CROWD, -9));
	OK(vgactl_sprite_set_priority(vga, 0, -1));
	OK(vgactl_sprite_set_priority(vga, CROWD - 1, 1));
	vgactl_set_dropping(vga, true);
	dropped = vgactl_frame(vga);
	CHECK_BETWEEN(dropped, 2, CROWD - 2);

	first = CROWD - dropped;
	for (int slot = 0; slot <= CROWD; slot++)
		CHECK_EQ(info_of(slot).dropped, !slot || (slot >= first && slot < CROWD - 1));
	expect_fill(0, 0, 4, 4, 0xffffff);
	expect_crowd_but_for_the_dropped();
	check_shown();

	/* With just one of them back, it does not fit. */
	OK(vgactl_sprite_show(vga, 0, false));
	for (int slot = first + 1; slot < CROWD - 1; slot++)
		OK(vgactl_sprite_show(vga, slot, false));
	CHECK_EQ(vgactl_fits(vga, NULL), 0);
}

TEST(dropped_sprites_come_back_untouched_when_there_is_room)
{
	crowd();
	vgactl_set_dropping(vga, true);
	CHECK(vgactl_commit(vga) > 0);
	CHECK(info_of(CROWD - 1).dropped);
	vgactl_discard(vga);
	for (int slot = 0; slot < CROWD - 1; slot++)
		OK(vgactl_sprite_free(vga, slot));
	CHECK_EQ(vgactl_commit(vga), 0);

	CHECK(!info_of(CROWD - 1).dropped);
	expect_fill(10, 100, 400, 1, 0x10000 + CROWD - 1);
	check_shown();
}

TEST(dropped_sprites_are_still_wanted_after_a_refused_commit_is_discarded)
{
	int dropped;

	crowd();
	vgactl_set_dropping(vga, true);
	dropped = vgactl_commit(vga);
	vgactl_set_dropping(vga, false);
	REFUSED(vgactl_commit(vga), ENOSPC, "line 100");
	vgactl_discard(vga);
	CHECK(info_of(CROWD - 1).dropped && info_of(CROWD - 1).visible);
	vgactl_set_dropping(vga, true);
	CHECK_EQ(vgactl_commit(vga), dropped);
}

TEST(sprites_to_keep_are_never_dropped)
{
	crowd();
	for (int slot = 1; slot < CROWD; slot++)
		OK(vgactl_sprite_set_priority(vga, slot, VGACTL_PRIORITY_KEEP));
	vgactl_set_dropping(vga, true);
	REFUSED(vgactl_commit(vga), ENOSPC, "line 100");
	CHECK(!info_of(0).dropped);
}
