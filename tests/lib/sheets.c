// SPDX-License-Identifier: MIT
/* Sheets, from C. tests/vgactl/test_cli_sheets.py has the formats of their files. */
#include "sprite_rig.h"

#define RED 0xff0000
#define GREEN 0x00ff00
#define BLUE 0x0000ff

/* Red, green and blue squares of 2x2, in a row with a margin and a spacing of one white pixel. */
static const struct vgactl_grid squares = { 2, 2, 1, 1, 1, 1, { 0 }, { 0 } };

static const char atlas[] =
	"{'frames': {"
	" 'red': {'frame': {'x': 1, 'y': 1, 'w': 2, 'h': 2}, 'duration': 30},"
	" 'green': {'frame': {'x': 4, 'y': 1, 'w': 2, 'h': 2}, 'duration': 50,"
	"  'spriteSourceSize': {'x': 3, 'y': 1, 'w': 2, 'h': 2}, 'sourceSize': {'w': 6, 'h': 4}}},"
	" 'meta': {'image': 'squares.png',"
	"  'frameTags': [{'name': 'once', 'from': 0, 'to': 1, 'repeat': '1'}]}}";

static struct vgactl_image *squares_image(void)
{
	static const uint32_t colors[] = { RED, GREEN, BLUE };
	struct vgactl_image *image = vgactl_image_new(9, 3);

	for (int i = 0; i < 9 * 3; i++)
		vgactl_image_pixels(image)[i] =
			0xff000000 | (i < 9 || i % 3 == 0 ? 0xffffff : colors[i % 9 / 3]);
	return image;
}

static struct vgactl_sheet *decode_atlas(void)
{
	struct vgactl_image *image = squares_image();
	char text[sizeof(atlas)];
	const struct vgactl_file files[] = { { "art/a.json", text, sizeof(atlas) - 1, NULL },
					     { "art/squares.png", NULL, 0, image } };
	struct vgactl_sheet *sheet;

	for (size_t i = 0; i < sizeof(atlas); i++)
		text[i] = atlas[i] == '\'' ? '"' : atlas[i];
	CHECK(!vgactl_sheet_decode(files, 1));
	check_message("art/squares.png is not among");
	sheet = vgactl_sheet_decode(files, 2);
	CHECK(sheet);
	vgactl_image_free(image);
	return sheet;
}

static void show_atlas(int slot)
{
	struct vgactl_sheet *sheet = decode_atlas();

	OK(vgactl_sprite_set_sheet(vga, slot, sheet, VGACTL_FORMAT_AUTO, VGACTL_NONE));
	vgactl_sheet_free(sheet);
	OK(vgactl_sprite_show(vga, slot, true));
}

TEST(a_sprite_plays_an_animation_to_its_end)
{
	int front;

	show_atlas(0);
	CHECK_EQ(vgactl_sprite_animate(vga, 0, "once", 29), 1);
	CHECK_EQ(info_of(0).frame, 0);
	CHECK_EQ(vgactl_sprite_at(vga, 0, 0, &front, 1), 1);
	CHECK_EQ(vgactl_sprite_animate(vga, 0, "once", 79), 1);
	CHECK_EQ(vgactl_sprite_animate(vga, 0, "once", 80), 0);
	CHECK_EQ(vgactl_sprite_at(vga, 0, 0, &front, 1), 0);
	CHECK_EQ(vgactl_sprite_at(vga, 4, 2, &front, 1), 1);
	REFUSED(vgactl_sprite_animate(vga, 0, "twice", 0), ENOENT, "the first is 'once'");
	REFUSED(vgactl_sprite_set_frame(vga, 0, 2), EINVAL, "0 to 1");
	OK(vgactl_commit(vga));
	expect_fill(3, 1, 2, 2, GREEN);
	check_shown();

	CHECK_EQ(vgactl_sprite_animate(vga, 0, NULL, UINT64_MAX / 80 * 80), 1);
	CHECK_EQ(info_of(0).frame, 0);
	vgactl_discard(vga);
	CHECK_EQ(info_of(0).frame, 1);
}

TEST(slots_with_one_sheet_share_its_pixels)
{
	int64_t bytes = 0;

	for (int slot = 0; slot < 3; slot++) {
		show_atlas(slot);
		OK(vgactl_sprite_set_shared(vga, slot, true));
		OK(vgactl_sprite_set_frame(vga, slot, slot % 2));
		OK(vgactl_commit(vga));
		bytes = bytes ?: vgactl_get(vga, VGACTL_SHARED_BYTES);
	}
	CHECK_EQ(vgactl_get(vga, VGACTL_SHARED_BYTES), bytes);
}

TEST(a_grid_replaces_a_sheet_and_a_rectangle_or_an_image_ends_it)
{
	struct vgactl_image *image = squares_image();

	OK(vgactl_sprite_set_image(vga, 0, image, VGACTL_FORMAT_AUTO, VGACTL_NONE));
	OK(vgactl_sprite_show(vga, 0, true));
	REFUSED(vgactl_sprite_set_cells(vga, 0, &squares, 3), EINVAL, "0 to 2");
	CHECK_EQ(info_of(0).frame, -1);
	OK(vgactl_sprite_set_cells(vga, 0, &squares, 2));
	OK(vgactl_commit(vga));
	expect_fill(0, 0, 2, 2, BLUE);
	check_shown();

	OK(vgactl_sprite_set_source(vga, 0, 1, 1, 2, 2));
	CHECK(!vgactl_sprite_get_sheet(vga, 0) && errno == ENOENT);
	REFUSED(vgactl_sprite_set_frame(vga, 0, 0), EINVAL, "no grid");
	OK(vgactl_sprite_set_grid(vga, 0, 1, 1));
	OK(vgactl_sprite_set_frame(vga, 0, 13));
	OK(vgactl_sprite_set_scale(vga, 0, 2));
	OK(vgactl_commit(vga));
	expect_fill(0, 0, 2, 2, GREEN);
	check_shown();

	show_atlas(0);
	OK(vgactl_sprite_set_image(vga, 0, image, VGACTL_FORMAT_AUTO, VGACTL_NONE));
	REFUSED(vgactl_sprite_animate(vga, 0, NULL, 0), ENOENT, "no sheet");
	vgactl_image_free(image);
}

TEST(a_surface_shows_a_sheet_by_the_rectangles_of_its_frames)
{
	struct vgactl_sheet *sheet = decode_atlas();
	struct vgactl_sheet_frame frame;
	struct vgactl_sheet_info info;
	struct vgactl_rect *source = &frame.source;

	vgactl_sheet_get_info(sheet, &info);
	show_at(0, vgactl_surface_from_image(vga, info.image, VGACTL_FORMAT_AUTO, VGACTL_NONE), 0,
		0);
	REFUSED(vgactl_sprite_set_cells(vga, 0, &squares, 0), EINVAL, "surface");
	REFUSED(vgactl_sheet_get_frame(sheet, 2, &frame), EINVAL, "0 to 1");
	OK(vgactl_sheet_get_frame(sheet, vgactl_sheet_find_frame(sheet, "green"), &frame));
	OK(vgactl_sprite_set_source(vga, 0, source->x, source->y, source->width, source->height));
	vgactl_sheet_free(sheet);
	OK(vgactl_commit(vga));
	expect_fill(3, 1, 2, 2, GREEN);
	check_shown();
}

TEST(a_grid_counts_whole_cells_and_refuses_what_it_does_not_know)
{
	struct vgactl_grid grid = squares;

	CHECK_EQ(vgactl_grid_count(&grid, 9, 3), 3);
	CHECK_EQ(vgactl_grid_count(&grid, 11, 5), 3);
	CHECK_EQ(vgactl_grid_count(&grid, 12, 6), 8);
	REFUSED(vgactl_grid_count(&grid, 2, 9), EINVAL, "larger");
	grid.area = (struct vgactl_rect){ 1, 0, 9, 3 };
	REFUSED(vgactl_grid_count(&grid, 9, 3), EINVAL, "not inside");
	grid.spacing_y = -2;
	REFUSED(vgactl_grid_count(&grid, 99, 99), EINVAL, "spacing");
	grid.reserved[5] = 1;
	REFUSED(vgactl_grid_count(&grid, 99, 99), EINVAL, "reserved");
}

/* Any program can write to a shared sprite's buffer. */
TEST(a_damaged_table_is_refused_and_the_sprite_can_still_be_moved)
{
	struct drm_fpga_vga_sprite2 sprite;
	struct drm_fpga_vga_buffer buffer;
	struct vgactl_sprite_info info;
	struct vgactl *other;
	uint8_t *map;

	show_atlas(0);
	OK(vgactl_sprite_set_shared(vga, 0, true));
	OK(vgactl_commit(vga));
	map = map_committed(0, &sprite, NULL, &buffer);
	memset(map + 8, 0x7f, sprite.base.image.offset - 8);
	unmap_committed(map, &buffer);

	other = open_another(0);
	REFUSED(vgactl_sprite_set_frame(other, 0, 1), EINVAL, "damaged");
	OK(vgactl_sprite_get(other, 0, &info));
	CHECK_EQ(info.frame, -1);
	OK(vgactl_sprite_move(other, 0, 5, 5));
	OK(vgactl_commit(other));
	vgactl_close(other);
	expect_fill(5, 5, 2, 2, RED);
	check_shown();
}
