// SPDX-License-Identifier: MIT
/*
 * A program of release 1.0 that uses libvgactl. libabigail holds the functions' types; this holds
 * what the structures and constants of that release's header mean.
 */
#include <errno.h>
#include <string.h>

#include <vgactl.h>

#include "check.h"

#define OK(call) ((call) >= 0 ? (void)0 : FAIL("%s: %s", #call, vgactl_error()))

static struct vgactl *vga;
static struct vgactl_surface *screen;

static vgactl_color pixel_at(struct vgactl_surface *surface, int x, int y)
{
	vgactl_color color;

	OK(vgactl_get_pixel(surface, x, y, &color));
	return color;
}

TEST(modes_are_found_set_and_read)
{
	struct vgactl_mode first, mode, parsed;

	OK(vgactl_get_mode(vga, &first));
	OK(vgactl_find_mode(vga, 800, 600, 60, &mode));
	OK(vgactl_mode_parse("40 800 840 968 1056 600 601 605 628 +hsync +vsync", &parsed));
	CHECK(!memcmp(&mode, &parsed, sizeof(mode)));
	CHECK(mode.clock_khz == 40000 && mode.hsync_end == 968 && mode.vtotal == 628);
	CHECK_EQ(mode.flags, VGACTL_MODE_HSYNC_HIGH | VGACTL_MODE_VSYNC_HIGH);
	CHECK_BETWEEN(vgactl_mode_rate(&mode), 60.31, 60.32);
	CHECK(vgactl_list_modes(vga, NULL, 0) >= 9);

	OK(vgactl_set_mode(vga, &mode, 16));
	CHECK_EQ(vgactl_surface_height(screen), 600);
	CHECK_EQ(vgactl_surface_pitch(screen), 1600);
	CHECK_EQ(vgactl_surface_format(screen), VGACTL_FORMAT_RGB565);
	OK(vgactl_set_mode(vga, &first, 32));
}

TEST(every_form_of_colour_draws)
{
	static const struct vgactl_point corner[] = { { 0, 1 }, { 3, 1 }, { 3, 3 } };
	struct vgactl_surface *surface = vgactl_surface_new(vga, 4, 4, VGACTL_FORMAT_RGB565);
	vgactl_color teal = VGACTL_RGB(0, 255, 255);
	const uint16_t *pixels;

	CHECK(surface);
	OK(vgactl_set_palette(vga, 40, 1, &teal));
	OK(vgactl_surface_set_key(surface, VGACTL_PIXEL(0x1234)));
	OK(vgactl_clear(surface, VGACTL_TRANSPARENT));
	OK(vgactl_draw_pixel(surface, 0, 0, VGACTL_INDEX(40)));
	OK(vgactl_draw_line(surface, 1, 0, 3, 0, VGACTL_PIXEL(7), VGACTL_LINE_OMIT_LAST));
	OK(vgactl_draw_polyline(surface, corner, 3, 0xff0000));
	pixels = vgactl_surface_map(surface);
	CHECK(pixels && !memcmp(pixels, (uint16_t[]){ 0x07ff, 7, 7, 0x1234 }, 8));
	CHECK_EQ(pixel_at(surface, 3, 2), 0xff0000);
}

TEST(a_sprite_reads_back)
{
	struct vgactl_surface *sheet = vgactl_surface_new(vga, 32, 16, VGACTL_FORMAT_C8);
	int slot = vgactl_sprite_reserve(vga, 20, 1);
	struct vgactl_sprite_info info;
	struct vgactl_budget budget;

	CHECK(sheet && slot == 20);
	OK(vgactl_sprite_set_surface(vga, slot, sheet));
	OK(vgactl_sprite_set_grid(vga, slot, 8, 4));
	OK(vgactl_sprite_set_frame(vga, slot, 6));
	OK(vgactl_sprite_set_key(vga, slot, VGACTL_INDEX(3)));
	OK(vgactl_sprite_set_flip(vga, slot, VGACTL_FLIP_Y));
	OK(vgactl_sprite_set_scale(vga, slot, 5));
	OK(vgactl_sprite_set_repeat(vga, slot, 2, 3));
	OK(vgactl_sprite_set_clip(vga, slot, 1, 2, 30, 40));
	OK(vgactl_sprite_move(vga, slot, -7, 70));
	OK(vgactl_sprite_show(vga, slot, true));
	CHECK_EQ(vgactl_fits(vga, &budget), 1);
	CHECK(budget.line >= 72 && budget.line < 112 && budget.clocks < budget.limit);
	CHECK_EQ(vgactl_frame(vga), 0);

	OK(vgactl_sprite_get(vga, slot, &info));
	CHECK(info.owner == VGACTL_OWNER_PRIVATE && info.format == VGACTL_FORMAT_C8);
	CHECK(info.image_width == 32 && info.image_height == 16 && info.x == -7 && info.y == 70);
	CHECK(!memcmp(&info.source, &(struct vgactl_rect){ 16, 4, 8, 4 }, sizeof(info.source)));
	CHECK(info.frame == 6 && info.key == VGACTL_INDEX(3) && info.flip == VGACTL_FLIP_Y);
	CHECK(info.scale == 5 && info.columns == 2 && info.rows == 3);
	CHECK(!memcmp(&info.clip, &(struct vgactl_rect){ 1, 2, 30, 40 }, sizeof(info.clip)));
	CHECK(info.clipped && info.visible && !info.dropped);

	CHECK_EQ(vgactl_sprite_move(vga, slot + 1, 0, 0), -1);
	CHECK(errno == ENXIO && *vgactl_error());
}

TEST(a_master_flips_pages_of_its_own)
{
	vgactl_close(vga);
	vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	CHECK(vga && (screen = vgactl_screen(vga)));
	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	for (vgactl_color color = 1; color <= 2; color++) {
		OK(vgactl_clear(screen, color));
		OK(vgactl_frame(vga));
	}
	CHECK_EQ(pixel_at(screen, 0, 0), 1);
	CHECK_EQ(vgactl_get(vga, VGACTL_FBDEV_ON_SCREEN), 0);
}

TEST(a_map_is_described_and_scrolled)
{
	struct vgactl_scroller_options options = {
		.actors = 2, .first_slot = 30, .view = { 100, 60, 32, 16 }, .scale = 2
	};
	struct vgactl_map *map = vgactl_map_load("room.tmx");
	const struct vgactl_map_object *door;
	const struct vgactl_map_layer *layer;
	const struct vgactl_map_tile *tile;
	const struct vgactl_map_info *info;
	struct vgactl_scroller *scroller;
	struct vgactl_image *picture;

	CHECK(map);
	info = vgactl_map_get_info(map);
	CHECK(info->bounds.width == 32 && info->tile_height == 8 && info->layer_count == 2);
	CHECK(!strcmp(info->properties->name, "gravity") && info->properties->number == 9.5);
	layer = vgactl_map_get_layer(map, vgactl_map_find_layer(map, "Floor"));
	CHECK(layer->kind == VGACTL_LAYER_TILES && layer->cells.width == 4 && layer->visible);
	CHECK_EQ(vgactl_map_get_cell(map, 0, 3, 1), VGACTL_TILE_FLIP_X | 1);
	tile = vgactl_map_get_tile(map, 2);
	CHECK(!strcmp(tile->tileset, "sheet") && tile->local_id == 1 && tile->height == 8);
	door = vgactl_map_find_object(map, "door");
	CHECK(door == info->objects && door->shape == VGACTL_SHAPE_POLYLINE && door->layer == 1);
	CHECK(door->x == 3 && door->y == 4 && door->point_count == 2 && door->points[1].y == 6);

	scroller = vgactl_scroller_new(vga, map, &options);
	CHECK(scroller && vgactl_scroller_actors(scroller) >= 30);
	OK(vgactl_scroller_move(scroller, 8, 0));
	OK(vgactl_frame(vga));
	picture = vgactl_capture(vga);
	/* The view starts with the sheet's second tile, whose corner is green. */
	CHECK(picture && vgactl_image_pixels(picture)[60 * 800 + 100] == 0xff00ff00);
}

/* test_programs.py looks at the monitor afterwards. */
TEST(drawing_and_a_shared_sprite_outlive_the_program)
{
	struct vgactl_image *image = vgactl_image_new(1, 1);

	CHECK(image);
	*vgactl_image_pixels(image) = 0xff123456;
	OK(vgactl_clear(screen, 0x000080));
	OK(vgactl_draw_box(screen, 10, 20, 30, 40, 0xff0000, 0xffffff));
	OK(vgactl_copy(screen, 200, 20, screen, 10, 20, 30, 40, 0));
	OK(vgactl_sprite_set_image(vga, 7, image, VGACTL_FORMAT_AUTO, VGACTL_NONE));
	OK(vgactl_sprite_set_shared(vga, 7, true));
	OK(vgactl_sprite_set_scale(vga, 7, VGACTL_MAX_SCALE));
	OK(vgactl_sprite_move(vga, 7, 300, 200));
	OK(vgactl_sprite_show(vga, 7, true));
	OK(vgactl_commit(vga));
	vgactl_close(vga);
}

/* For a build whose vertical lines zigzag. */
TEST(classic_line_tests_are_reported)
{
	static struct vgactl_line_test tests[256];
	int count = vgactl_list_line_tests(vga, tests, ARRAY_SIZE(tests)), failures = 0;

	CHECK_EQ(vgactl_get(vga, VGACTL_CONTROLLER), VGACTL_CONTROLLER_CLASSIC);
	CHECK_EQ(vgactl_line_status(vga, VGACTL_LINE_VERTICAL), VGACTL_LINES_TESTED);
	CHECK_BETWEEN(count, 1, ARRAY_SIZE(tests));
	for (const struct vgactl_line_test *test = tests; test < tests + count; test++) {
		CHECK_EQ(test->passed, !memcmp(test->expected, test->actual, sizeof(test->actual)));
		failures += !test->passed && test->kind == VGACTL_LINE_VERTICAL;
	}
	CHECK(failures);
}

static void set_up(void)
{
	vga = vgactl_open(NULL, 0);
	if (!vga || !(screen = vgactl_screen(vga)))
		FAIL("%s", vgactl_error());
	OK(vgactl_set_console(vga, false));
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}
