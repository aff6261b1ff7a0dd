// SPDX-License-Identifier: MIT
/* Documentation/hardware-display.md. Scale, repeat and flip are in the tests of the records. */
#include <string.h>

#include "random.h"
#include "rig.h"

#define VALID FVGA_SCENE_NEXT_VALID

static uint32_t wanted[HEIGHT][WIDTH];
static const struct image expected = { (uint8_t *)wanted, DRM_FORMAT_XRGB8888, WIDTH * 4, WIDTH,
				       HEIGHT };

/* Paints the first record's image, and expects to see it. */
static void paint(uint32_t (*color)(void))
{
	uint32_t(*pixels)[WIDTH] = rig_memory(PIXELS);

	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			wanted[y][x] = (pixels[y][x] = color()) & 0xffffff;
}

static struct scene_memory *random_scene(void)
{
	paint(random_word);
	return rig_scene(0, WIDTH, HEIGHT);
}

static void expect_black_from(int line)
{
	memset(wanted[line], 0, (HEIGHT - line) * sizeof(wanted[0]));
}

static void check_next_frame(void)
{
	rig_next_frame();
	check_image(&rig.screen, &expected);
}

static uint32_t expected_crc(void)
{
	uint32_t crc = ~0u;

	for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
		crc ^= wanted[i / 3 / WIDTH][i / 3 % WIDTH] >> (16 - i % 3 * 8) & 0xff;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return ~crc;
}

TEST(enabling_begins_a_blanking_at_once)
{
	random_scene();
	rig_wait(12345);
	rig_start(0);
	CHECK_EQ(READ(IRQ), FVGA_IRQ_VBLANK);
	CHECK_EQ(READ(FRAME_COUNT), 1);
	CHECK_EQ(READ(FRAME_CRC), 0);
	CHECK_EQ(READ(FRAME_AGE), 0);
	CHECK_EQ(READ(SCENE_SHOWN), SCENE(0) | VALID);
	CHECK_EQ(rig.frames, 0);
}

TEST(the_monitor_gets_the_modeline_and_polarities)
{
	random_scene();
	rig_start(FVGA_DISP_CTRL_VSYNC_HIGH);
	rig_next_frame();
	CHECK(!memcmp(&rig.timing, &small_mode, offsetof(struct core_timing, hsync_positive)));
	CHECK(!rig.timing.hsync_positive && rig.timing.vsync_positive);
}

TEST(blanking_keeps_time_without_drift)
{
	struct core_timing mode = small_mode;

	mode.pixel_hz = 25175000;
	rig_set_mode(&mode);
	WRITE(IRQ_ENABLE, FVGA_IRQ_VBLANK);
	WRITE(DISP_CTRL, FVGA_DISP_CTRL_ENABLE);
	for (int frame = 1; frame <= 1000; frame++) {
		double due = frame * 1e9 * mode.htotal * mode.vtotal / mode.pixel_hz;

		WRITE(IRQ, FVGA_IRQ_VBLANK);
		rig_wait_for_irq();
		CHECK_BETWEEN(rig.now, due - 1, due + 1);
	}
	CHECK_EQ(READ(FRAME_COUNT), 1001);
}

TEST(frame_age_counts_bus_clocks_and_stops_at_its_maximum)
{
	random_scene();
	rig_start(0);
	rig_wait(3 * FRAME_NS + 12340);
	CHECK_EQ(READ(FRAME_AGE), 1234);
	rig_clock(0);
	rig_wait(50000000000);
	CHECK_EQ(READ(FRAME_AGE), UINT32_MAX);
}

TEST(a_late_host_gets_every_frame_without_each_being_composed)
{
	random_scene();
	rig_start(0);
	rig_wait(FRAME_NS + BLANK_NS + 20 * LINE_NS);
	paint(random_word);
	rig.reads = 0;
	rig.now += 100 * FRAME_NS;
	CHECK_EQ(READ(FRAME_COUNT), 102);
	CHECK_EQ(READ(FRAME_AGE), 30000);
	CHECK_EQ(rig.frames, 101);
	CHECK(rig.reads < 100 * HEIGHT / 2);
	check_image(&rig.screen, &expected);
}

TEST(each_format_is_put_over_the_last_by_its_rule)
{
	struct scene_memory *scene = random_scene();

	random_palette(scene->palette);
	SET(scene->header, SCENE_BACK_COUNT, 7);
	for (int i = 0; i < 6; i++) {
		struct image image =
			rig_image(MORE_PIXELS + i * 0x4004, all_formats[(i + 2) % 4], 41, 20);
		bool keyed = i == 2 || i == 3;

		random_image(&image, 0x42);
		rig_record(scene->back[1 + i], &image, 4 * i, 3 * i);
		SET(scene->back[1 + i], REC_KEY, 0x42);
		SET(scene->back[1 + i], REC_KEYED, keyed);
		for (uint32_t y = 0; y < image.height; y++) {
			for (uint32_t x = 0; x < image.width; x++) {
				uint32_t value = image_get(&image, x, y),
					 *to = &wanted[3 * i + y][4 * i + x];

				if (!keyed || value != 0x42)
					*to = rule_color(image.format, value, scene->palette, *to);
			}
		}
	}
	rig_start(0);
	check_next_frame();
}

TEST(lists_are_drawn_back_middle_front)
{
	struct scene_memory *scene = random_scene();
	uint32_t *records[] = { scene->back[1], scene->middle[0], scene->middle[1],
				scene->front[0] };

	SET(scene->header, SCENE_BACK_COUNT, 2);
	SET(scene->header, SCENE_MIDDLE_COUNT, 2);
	SET(scene->header, SCENE_FRONT_COUNT, 1);
	for (int i = 0; i < 4; i++) {
		struct image image = rig_image(MORE_PIXELS + 8 * i, DRM_FORMAT_C8, 4 - i, 1);

		memset(image.pixels, i, 4);
		rig_record(records[i], &image, 0, 0);
		wanted[0][3 - i] = scene->palette[i] = 0x111111 * (i + 1);
	}
	rig_start(0);
	check_next_frame();
}

TEST(gamma_acts_on_each_channel_before_the_crc)
{
	struct scene_memory *scene = random_scene();

	random_palette(scene->gamma);
	SET(scene->header, SCENE_USE_GAMMA, 1);
	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			uint8_t *bytes = (uint8_t *)&wanted[y][x];

			for (int i = 0; i < 3; i++)
				bytes[i] = scene->gamma[bytes[i]] >> 8 * i;
		}
	}
	rig_start(0);
	check_next_frame();
	CHECK_EQ(READ(FRAME_CRC), expected_crc());
}

TEST(the_crc_is_of_the_last_finished_frame)
{
	uint32_t first;

	random_scene();
	first = expected_crc();
	rig_start(0);
	rig_next_frame();
	paint(random_word);
	rig_wait(FRAME_NS - 1);
	CHECK_EQ(READ(FRAME_CRC), first);
	rig_wait(1);
	CHECK_EQ(READ(FRAME_CRC), expected_crc());
}

static void expect_pins(const int *depths, bool dither)
{
	static const int matrix[] = { 0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5 };
	const uint8_t(*from)[WIDTH][4] = rig_memory(PIXELS);

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			for (int i = 0; i < 3; i++) {
				int step = 256 >> depths[i];
				int v = from[y][x][i] +
					(dither ? matrix[y % 4 * 4 + x % 4] * step / 16 : 0);

				((uint8_t *)&wanted[y][x])[i] = (v > 255 ? 255 : v) / step * step;
			}
		}
	}
}

TEST(dither_latches_at_blanking_and_follows_the_crc)
{
	const int blue_green_red[] = { 1, 6, 4 };
	uint32_t crc;

	rig_create("red=4,green=6,blue=1");
	random_scene();
	crc = expected_crc();
	rig_start(0);
	WRITE(DISP_CTRL, FVGA_DISP_CTRL_ENABLE | FVGA_DISP_CTRL_DITHER);
	for (int dither = 0; dither < 2; dither++) {
		expect_pins(blue_green_red, dither);
		check_next_frame();
		CHECK_EQ(READ(FRAME_CRC), crc);
	}
}

TEST(bars_latch_at_blanking_and_read_no_memory)
{
	static const uint32_t bars[] = { 0xffffff, 0xffff00, 0x00ffff, 0x00ff00,
					 0xff00ff, 0xff0000, 0x0000ff, 0x000000 };

	random_scene();
	rig_start(0);
	WRITE(DISP_CTRL, FVGA_DISP_CTRL_ENABLE | FVGA_DISP_CTRL_BARS);
	check_next_frame();

	for (int ring = 0; ring <= 3; ring++)
		for (int y = ring; y < HEIGHT - ring; y++)
			for (int x = ring; x < WIDTH - ring; x++)
				wanted[y][x] = ring == 3 ? bars[x / 8] : ring == 1 ? 0 : 0xffffff;
	rig.reads = 0;
	WRITE(SCENE_NEXT, NOWHERE | VALID);
	check_next_frame();
	CHECK_EQ(READ(SCENE_SHOWN), NOWHERE | VALID);
	CHECK_EQ(rig.reads, 0);
}

TEST(the_last_scene_written_is_taken_at_blanking)
{
	random_scene();
	rig_scene(1, WIDTH, HEIGHT);
	rig_start(0);
	WRITE(SCENE_NEXT, SCENE(1) | VALID);
	rig_wait(FRAME_NS / 2);
	WRITE(SCENE_NEXT, SCENE(0));
	CHECK_EQ(READ(SCENE_SHOWN), SCENE(0) | VALID);
	check_next_frame();

	CHECK_EQ(READ(SCENE_SHOWN), SCENE(0));
	rig.reads = 0;
	expect_black_from(0);
	check_next_frame();
	CHECK_EQ(rig.reads, 0);
}

TEST(pixels_changed_in_mid_frame_tear_at_the_beam)
{
	random_scene();
	rig_start(0);
	/* Line 16 is being sent, and line 17 has been fetched. */
	rig_wait(BLANK_NS + 16 * LINE_NS + LINE_NS / 2);
	memset(rig_memory(PIXELS), 0, sizeof(wanted));
	expect_black_from(18);
	check_next_frame();
}

TEST(the_beam_races_the_engine)
{
	struct image image = rig_image(PIXELS, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT);

	/* A row takes the engine 355 ns, and so here two lines of the display. */
	rig_create("band=1,slow=56");
	random_scene();
	rig_start(0);
	rig_start_engine();
	rig_target(&image, (struct rect){ 0, 0, WIDTH, HEIGHT });
	rig_op(&(struct drm_fpga_vga_op){ .type = FPGA_VGA_OP_FILL,
					  .width = WIDTH,
					  .height = HEIGHT },
	       NULL);
	rig_kick();
	/* Row r is drawn at about 2r + 2.3 lines, and fetched at r + 9. */
	memset(wanted, 0, 7 * sizeof(wanted[0]));
	check_next_frame();
}

TEST(stopping_takes_a_moment_and_then_no_memory_is_used)
{
	random_scene();
	rig_start(0);
	rig_wait(FRAME_NS * 3 / 2);
	WRITE(DISP_CTRL, 0);
	CHECK(!rig.signal);
	CHECK_EQ(READ(DISP_STATUS), FVGA_DISP_STATUS_BUSY);
	rig.reads = 0;
	rig_wait(3 * FRAME_NS);
	CHECK_EQ(READ(DISP_STATUS), 0);
	CHECK_EQ(READ(SCENE_SHOWN), 0);
	CHECK_EQ(READ(FRAME_COUNT), 2);
	CHECK_EQ(rig.reads, 0);

	paint(random_word);
	rig_start(0);
	CHECK_EQ(READ(FRAME_CRC), 0);
	check_next_frame();
}

TEST(the_beam_waits_for_a_lost_clock)
{
	random_scene();
	rig_start(0);
	rig_wait(FRAME_NS * 3 / 2);
	CHECK(rig_configure("lost_clock=1"));
	CHECK(!rig.signal);
	rig_wait(10 * FRAME_NS);
	CHECK_EQ(READ(FRAME_COUNT), 2);
	CHECK(rig_configure("lost_clock=0"));
	check_next_frame();
	CHECK_EQ(rig.now, 12 * FRAME_NS);
}

TEST(the_first_blanking_waits_for_a_lost_clock)
{
	rig_create("lost_clock=1");
	random_scene();
	rig_start(0);
	rig_wait(10 * FRAME_NS);
	CHECK_EQ(READ(FRAME_COUNT), 0);
	CHECK(rig_configure("lost_clock=0"));
	check_next_frame();
}

/* The frame is black from @line on, is counted once, and the next is whole. */
static void check_spoiled(int line, uint32_t bus_error)
{
	rig_scene(1, WIDTH, HEIGHT);
	WRITE(SCENE_NEXT, SCENE(1) | VALID);
	expect_black_from(line);
	check_next_frame();
	CHECK_EQ(READ(IRQ),
		 FVGA_IRQ_VBLANK | FVGA_IRQ_UNDERFLOW | (bus_error ? FVGA_IRQ_BUS_ERROR : 0));
	CHECK_EQ(READ(BUS_ERROR), bus_error);
	WRITE(BUS_ERROR, bus_error);

	paint(random_word);
	check_next_frame();
	CHECK_EQ(READ(UNDERFLOWS), 1);
	CHECK_EQ(READ(BUS_ERROR), 0);
	CHECK_EQ(rig.now, 2 * FRAME_NS);
}

/* Adds transparent records to lines 10 and 11. */
static void crowd(struct scene_memory *scene, int count, int width)
{
	struct image image = rig_image(MORE_PIXELS, DRM_FORMAT_ARGB8888, width, 2);

	SET(scene->header, SCENE_BACK_COUNT, 1 + count);
	for (int i = 1; i <= count; i++)
		rig_record(scene->back[i], &image, 0, 10);
}

TEST(a_line_that_just_fits_the_bus_is_shown)
{
	crowd(random_scene(), 30, WIDTH); /* 31 x 32 beats in 1000 clocks */
	rig_start(0);
	check_next_frame();
}

TEST(a_line_with_too_many_beats_spoils_the_frame)
{
	crowd(random_scene(), 31, WIDTH);
	rig_start(0);
	check_spoiled(10, 0);
}

TEST(a_line_with_too_many_reads_spoils_the_frame)
{
	crowd(random_scene(), 200, 1); /* 8 reads in 40 clocks */
	rig_start(0);
	check_spoiled(10, 0);
}

TEST(a_blanking_too_short_for_the_scene_spoils_the_frame)
{
	struct core_timing mode = small_mode;

	mode.vsync_start = HEIGHT;
	mode.vsync_end = mode.vtotal = HEIGHT + 1;
	crowd(random_scene(), 300, 1);
	rig_set_mode(&mode);
	WRITE(SCENE_NEXT, SCENE(0) | VALID);
	WRITE(DISP_CTRL, FVGA_DISP_CTRL_ENABLE);
	expect_black_from(0);
	check_next_frame();
}

TEST(a_failed_pixel_read_spoils_the_frame)
{
	struct scene_memory *scene = random_scene();

	crowd(scene, 1, 1);
	SET(scene->back[1], REC_ROW, NOWHERE);
	rig_start(0);
	check_spoiled(10, FVGA_BUS_ERROR_DISPLAY);
}

TEST(a_failed_table_read_spoils_the_frame)
{
	struct scene_memory *scene = random_scene();

	SET(scene->header, SCENE_PALETTE, NOWHERE);
	rig_start(0);
	check_spoiled(0, FVGA_BUS_ERROR_DISPLAY);
}

TEST(an_injected_bus_error_spoils_one_frame)
{
	rig_create("display_error=1");
	random_scene();
	rig_start(0);
	check_spoiled(HEIGHT / 2, FVGA_BUS_ERROR_DISPLAY);
}

TEST(an_injected_underflow_spoils_one_frame)
{
	rig_create("underflow=1");
	random_scene();
	rig_start(0);
	check_spoiled(HEIGHT / 2, 0);
}
