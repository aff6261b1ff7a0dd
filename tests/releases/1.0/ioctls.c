// SPDX-License-Identifier: MIT
/*
 * A program of release 1.0 that uses every ioctl. It has only that release's header, and so none
 * of the other board tests' helpers.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>

#include <drm_fourcc.h>

#include <drm/fpga_vga_drm.h>

#include "check.h"

#define CALL(name, argument) (ioctl(card, DRM_IOCTL_##name, argument) ? errno : 0)
#define PARAM(name) get_param(FPGA_VGA_PARAM_##name)
#define ADDRESS(pointer) ((uintptr_t)(pointer))

static int card;

static uint64_t get_param(uint32_t param)
{
	struct drm_fpga_vga_param request = { .param = param };

	CHECK_EQ(CALL(FPGA_VGA_GET_PARAM, &request), 0);
	return request.value;
}

static int set_param(uint32_t param, uint64_t value)
{
	struct drm_fpga_vga_param request = { .param = param, .value = value };

	return CALL(FPGA_VGA_SET_PARAM, &request);
}

static struct drm_fpga_vga_surface new_surface(uint32_t format, int bits, int width, int height)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = bits };

	CHECK_EQ(CALL(MODE_CREATE_DUMB, &dumb), 0);
	return (struct drm_fpga_vga_surface){ dumb.handle, format, 0, dumb.pitch, width, height };
}

static void *map_surface(const struct drm_fpga_vga_surface *surface)
{
	struct drm_mode_map_dumb request = { .handle = surface->handle };
	uint8_t *map;

	CHECK_EQ(CALL(MODE_MAP_DUMB, &request), 0);
	map = mmap(NULL, surface->offset + surface->pitch * surface->height, PROT_READ | PROT_WRITE,
		   MAP_SHARED, card, request.offset);
	CHECK(map != MAP_FAILED);
	return map + surface->offset;
}

static struct drm_fpga_vga_draw batch_on(struct drm_fpga_vga_surface target,
					 const struct drm_fpga_vga_op *ops, uint32_t count)
{
	return (struct drm_fpga_vga_draw){ .target = target,
					   .clip_width = target.width,
					   .clip_height = target.height,
					   .ops = ADDRESS(ops),
					   .op_count = count };
}

static int wait_for(uint64_t seqno, uint32_t handle, int seconds)
{
	struct drm_fpga_vga_wait request = { .seqno = seqno, .handle = handle };
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	request.deadline_ns = (now.tv_sec + (int64_t)seconds) * 1000000000 + now.tv_nsec;
	return CALL(FPGA_VGA_WAIT, &request);
}

static void fill(struct drm_fpga_vga_surface target, int x, int y, int width, int height,
		 uint32_t color)
{
	struct drm_fpga_vga_op op = { FPGA_VGA_OP_FILL, .x = x,		  .y = y,
				      .width = width,	.height = height, .color = color };
	struct drm_fpga_vga_draw batch = batch_on(target, &op, 1);

	CHECK_EQ(CALL(FPGA_VGA_DRAW, &batch), 0);
}

TEST(parameters_describe_the_core)
{
	CHECK_EQ(PARAM(CONTROLLER), FPGA_VGA_CONTROLLER_CORE);
	CHECK_EQ(PARAM(VERSION) >> 16, 1);
	CHECK_EQ(PARAM(SPRITES), 512);
	CHECK_EQ(PARAM(CAN_DRAW), 1);
	CHECK_EQ(PARAM(OUTPUT_BITS), 0x080808);
	CHECK_EQ(PARAM(COLORS), FPGA_VGA_PALETTE_SIZE);
	CHECK_BETWEEN(PARAM(BUS_HZ), 99e6, 101e6);
	CHECK_BETWEEN(PARAM(PIXEL_HZ), 29.9e6, 30.1e6);
	CHECK_EQ(PARAM(MEMORY_LATENCY), 40);
	CHECK(PARAM(FRAMES) > 0 && PARAM(INTERRUPTS) > 0);
	CHECK_EQ(PARAM(UNDERFLOWS) + PARAM(BUS_ERRORS) + PARAM(ENGINE_RESETS), 0);
	CHECK_EQ(PARAM(SHARED_LIMIT), 16 << 20);
	CHECK_EQ(CALL(FPGA_VGA_GET_LINES, &(struct drm_fpga_vga_get_lines){ 0 }), EOPNOTSUPP);
}

TEST(the_console_and_the_bars_can_be_switched)
{
	for (int on = 1; on >= 0; on--) {
		CHECK_EQ(set_param(FPGA_VGA_PARAM_CONSOLE, on), 0);
		CHECK_EQ(set_param(FPGA_VGA_PARAM_PATTERN, on), 0);
		CHECK_EQ(PARAM(CONSOLE), on);
		CHECK_EQ(PARAM(PATTERN), on);
	}
	CHECK_EQ(set_param(FPGA_VGA_PARAM_SPRITES, 1), EINVAL);
}

TEST(every_operation_draws)
{
	/* The pixel values of a C8 surface spell the picture. The last row is clipped. */
	static const char expected[6][17] = { "p.llll..ooo.....", "................",
					      "fff.AB..xBx.e..e", "fff.CD..CDx..ee.",
					      "E--E............", "................" };
	static const uint8_t bits[] = { 0xff, 0x90, 0x60 };
	/* clang-format off */
	static const struct drm_fpga_vga_op ops[] = {
		{ FPGA_VGA_OP_PIXEL, .color = 'p' },
		{ FPGA_VGA_OP_LINE, .x = 2, .x2 = 5, .color = 'l' },
		{ FPGA_VGA_OP_LINE, FPGA_VGA_OP_OMIT_LAST, .x = 8, .x2 = 11, .color = 'o' },
		{ FPGA_VGA_OP_FILL, .x = -1, .y = 2, .width = 4, .height = 2, .color = 'f' },
		{ FPGA_VGA_OP_FILL, .x = 8, .y = 2, .width = 3, .height = 2, .color = 'x' },
		{ FPGA_VGA_OP_COPY, .x = 4, .y = 2, .width = 2, .height = 2, .src_x = 3, .src_y = 1 },
		{ FPGA_VGA_OP_COPY, FPGA_VGA_OP_KEYED, .x = 8, .y = 2, .width = 2, .height = 2,
		  .src_x = 3, .src_y = 1, .color = 'A' },
		{ FPGA_VGA_OP_EXPAND, .x = 12, .y = 2, .width = 4, .height = 2, .color = 'e',
		  .bits_offset = 1 },
		{ FPGA_VGA_OP_EXPAND, FPGA_VGA_OP_OPAQUE, .y = 4, .width = 4, .height = 2,
		  .color = 'E', .bits_offset = 1, .background = '-' },
	};
	/* clang-format on */
	struct drm_fpga_vga_draw batch =
		batch_on(new_surface(DRM_FORMAT_C8, 8, 16, 6), ops, ARRAY_SIZE(ops));
	char *target = map_surface(&batch.target), *source;

	batch.source = new_surface(DRM_FORMAT_C8, 8, 8, 4);
	source = map_surface(&batch.source);
	memcpy(source + batch.source.pitch + 3, "AB", 2);
	memcpy(source + 2 * batch.source.pitch + 3, "CD", 2);
	memset(target, '.', batch.target.pitch * batch.target.height);
	batch.clip_height = 5;
	batch.bits = ADDRESS(bits);
	batch.bits_size = sizeof(bits);

	CHECK_EQ(CALL(FPGA_VGA_DRAW, &batch), 0);
	CHECK_EQ(batch.bad_index, FPGA_VGA_NO_INDEX);
	CHECK_EQ(wait_for(batch.seqno, 0, 10), 0);
	for (int y = 0; y < 6; y++, target += batch.target.pitch)
		if (memcmp(target, expected[y], 16))
			FAIL("row %d is %.16s, not %s", y, target, expected[y]);
}

TEST(a_long_batch_says_where_to_split_it)
{
	struct drm_fpga_vga_op ops[256];
	struct drm_fpga_vga_draw batch =
		batch_on(new_surface(DRM_FORMAT_XRGB8888, 32, 800, 480), ops, ARRAY_SIZE(ops));
	uint32_t *pixels = map_surface(&batch.target);

	for (size_t i = 0; i < ARRAY_SIZE(ops); i++)
		ops[i] = (struct drm_fpga_vga_op){ FPGA_VGA_OP_FILL, .width = 800, .height = 480,
						   .color = i + 1 };
	CHECK_EQ(CALL(FPGA_VGA_DRAW, &batch), E2BIG);
	CHECK_BETWEEN(batch.bad_index, 1, ARRAY_SIZE(ops) - 1);
	batch.op_count = batch.bad_index;
	CHECK_EQ(CALL(FPGA_VGA_DRAW, &batch), 0);
	CHECK_EQ(wait_for(0, batch.target.handle, 0), ETIME);
	CHECK_EQ(wait_for(0, batch.target.handle, 10), 0);
	CHECK_EQ(pixels[0], batch.op_count);

	ops[1].type = 0;
	CHECK_EQ(CALL(FPGA_VGA_DRAW, &batch), EINVAL);
	CHECK_EQ(batch.bad_index, 1);
}

static struct drm_fpga_vga_sprite sprite_with_everything(uint16_t owner)
{
	return (struct drm_fpga_vga_sprite){
		.slot = 7,
		.owner = owner,
		.change = FPGA_VGA_CHANGE_ALL | FPGA_VGA_CHANGE_IF_FREE,
		.image = new_surface(DRM_FORMAT_C8, 8, 16, 8),
		.src_x = 2,
		.src_y = 1,
		.src_width = 4,
		.src_height = 3,
		.x = 100,
		.y = 50,
		.clip_x = 1,
		.clip_y = 2,
		.clip_width = 22,
		.clip_height = 9,
		.flags = FPGA_VGA_SPRITE_VISIBLE | FPGA_VGA_SPRITE_FLIP_X | FPGA_VGA_SPRITE_FLIP_Y |
			 FPGA_VGA_SPRITE_KEYED | FPGA_VGA_SPRITE_CLIPPED,
		.key = 5,
		.scale = 2,
		.repeat_x = 3,
		.repeat_y = 2,
		.tag = 0x0123456789abcdef,
	};
}

TEST(a_commit_reads_back)
{
	struct drm_fpga_vga_sprite sprite = sprite_with_everything(FPGA_VGA_OWNER_PRIVATE), read;
	uint32_t colors[] = { 0x123456, 0xabcdef }, palette[FPGA_VGA_PALETTE_SIZE];
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_COMMIT_TEST_ONLY,
					      .sprite_count = 1,
					      .sprites = ADDRESS(&sprite),
					      .palette = ADDRESS(colors),
					      .palette_first = 200,
					      .palette_count = 2 };
	struct drm_fpga_vga_get_scene get = { .flags = FPGA_VGA_SCENE_HANDLES,
					      .sprite_first = 9,
					      .sprite_count = 1,
					      .sprites = ADDRESS(&read),
					      .palette = ADDRESS(palette) };
	uint32_t frame;

	sprite.slot = get.sprite_first;
	fill(sprite.image, 0, 0, 1, 1, 77);
	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), 0);
	CHECK_BETWEEN(commit.worst_line, 52, 60);
	CHECK_BETWEEN(commit.worst_clocks, 1, commit.budget_clocks);
	CHECK_EQ(CALL(FPGA_VGA_GET_SCENE, &get), 0);
	CHECK_EQ(read.owner, FPGA_VGA_OWNER_FREE);

	frame = commit.frame;
	commit.flags = FPGA_VGA_COMMIT_WAIT;
	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), 0);
	CHECK(commit.frame > frame);
	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), EBUSY);
	CHECK_EQ(commit.bad_index, 0);

	CHECK_EQ(CALL(FPGA_VGA_GET_SCENE, &get), 0);
	CHECK_EQ(*(uint8_t *)map_surface(&read.image), 77);
	sprite.change = 0;
	sprite.image.handle = read.image.handle;
	CHECK(!memcmp(&read, &sprite, sizeof(sprite)));
	CHECK(!memcmp(palette + 200, colors, sizeof(colors)));
}

TEST(only_a_master_has_a_scene_of_its_own)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_SCENE_MASTER };

	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), EACCES);
	CHECK_EQ(CALL(SET_MASTER, NULL), 0);
	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), 0);
}

TEST(the_second_page_can_be_shown)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_COMMIT_FLIP, .flip_y = 480 };
	struct drm_fpga_vga_get_fbdev fbdev = { 0 };

	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), 0);
	CHECK_EQ(CALL(FPGA_VGA_GET_FBDEV, &fbdev), 0);
	CHECK_EQ(fbdev.status, FPGA_VGA_FBDEV_ON_SCREEN);
	CHECK_EQ(fbdev.surface.handle, 0);
	CHECK_EQ(fbdev.surface.format, DRM_FORMAT_XRGB8888);
	CHECK_EQ(fbdev.surface.pitch, 3200);
	CHECK(fbdev.surface.width == 800 && fbdev.surface.height >= 960);
	CHECK(fbdev.x == 0 && fbdev.y == 480 && fbdev.width == 800 && fbdev.height == 480);
	CHECK_EQ(fbdev.node, 0);
}

/* test_programs.py looks at the monitor afterwards. */
TEST(drawing_and_a_shared_sprite_outlive_the_program)
{
	struct drm_fpga_vga_sprite sprite = sprite_with_everything(FPGA_VGA_OWNER_SHARED);
	struct drm_fpga_vga_get_fbdev fbdev = { .flags = FPGA_VGA_FBDEV_HANDLE };
	uint32_t orange = 0xff8000;
	struct drm_fpga_vga_commit commit = { .sprite_count = 1,
					      .sprites = ADDRESS(&sprite),
					      .palette = ADDRESS(&orange),
					      .palette_first = 99,
					      .palette_count = 1 };

	CHECK_EQ(CALL(FPGA_VGA_GET_FBDEV, &fbdev), 0);
	fill(fbdev.surface, 0, 0, 800, 480, 0x000080);
	fill(sprite.image, 0, 0, 16, 8, sprite.key);
	fill(sprite.image, sprite.src_x, sprite.src_y, 1, 1, 99);
	CHECK_EQ(CALL(FPGA_VGA_COMMIT, &commit), 0);
	CHECK(PARAM(SHARED_BYTES) >= 16 * 8);
}

/* For a build whose vertical lines zigzag, and whose horizontal ones are short. */
TEST(classic_line_tests_are_reported)
{
	static struct drm_fpga_vga_line_test tests[256];
	struct drm_fpga_vga_get_lines get = { .test_count = ARRAY_SIZE(tests),
					      .tests = ADDRESS(tests) };
	uint32_t good = FPGA_VGA_LINES_TESTED | FPGA_VGA_LINES_RIGHT | FPGA_VGA_LINES_USED;
	int failures = 0;

	CHECK_EQ(PARAM(CONTROLLER), FPGA_VGA_CONTROLLER_CLASSIC);
	CHECK_EQ(CALL(FPGA_VGA_GET_LINES, &get), 0);
	CHECK_EQ(get.status[FPGA_VGA_LINE_HORIZONTAL], good | FPGA_VGA_LINES_OMIT_END);
	CHECK_EQ(get.status[FPGA_VGA_LINE_VERTICAL], FPGA_VGA_LINES_TESTED);
	CHECK_EQ(get.status[FPGA_VGA_LINE_SLANTED], good);
	CHECK_EQ(get.status[FPGA_VGA_LINE_STRAIGHT], good);
	CHECK_BETWEEN(get.test_count, FPGA_VGA_LINE_KINDS, ARRAY_SIZE(tests));
	for (const struct drm_fpga_vga_line_test *t = tests; t < tests + get.test_count; t++) {
		CHECK_EQ(t->flags & FPGA_VGA_LINE_TEST_PASSED,
			 !memcmp(t->expected, t->actual, sizeof(t->actual)));
		if (t->flags & FPGA_VGA_LINE_TEST_PASSED)
			continue;
		CHECK(t->kind == FPGA_VGA_LINE_VERTICAL && t->command == 2 && t->x1 == t->x2);
		CHECK_EQ(t->expected[t->y2 - t->window_y][t->x2 - t->window_x], t->color);
		failures++;
	}
	CHECK(failures);
}

static void set_up(void)
{
	card = open("/dev/dri/card0", O_RDWR);
	CHECK(card >= 0);
	/* The first to open the card is its master. */
	ioctl(card, DRM_IOCTL_DROP_MASTER, NULL);
	CHECK_EQ(set_param(FPGA_VGA_PARAM_CONSOLE, 0), 0);
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}
