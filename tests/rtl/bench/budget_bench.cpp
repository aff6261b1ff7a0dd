// SPDX-License-Identifier: MIT
/* The driver's budget against the RTL: what it accepts is shown, and it refuses little more. */
#include <algorithm>

#include "crowds.h"
#include "display.h"
#include "test.h"

static const size_t RAM_BYTES = 1 << 20;
static const uint32_t MAX_RECORDS = FVGA_MAX_SPRITES + FVGA_PLANES;
static const uint32_t LATENCY = MemoryTiming().latency;

/* A crowd fills the top of its screen. The lines below hold records that it must only scan past. */
static const uint32_t CROWDED_LINES = 8, DOTS_PER_LINE = 100;

static Sprite tall_sprite(Sprites &sprites, Random &random, const Scene &scene)
{
	int width = random.range(1, random.pick({ 2, 12, 24, 40, 140, int(scene.width) }));
	Sprite sprite = sprites.image(random.below(4), width, random.range(1, CROWDED_LINES));

	sprite.scale = random.percent(75) ? 1 : random.range(2, 8);
	sprite.repeat_x = random.percent(75) ? 1 : random.range(2, 9);
	sprite.repeat_y = 2 * CROWDED_LINES;
	sprite.x = random.range(1 - width, scene.width - 1);
	sprite.y = -random.range(0, 3);
	sprite.flags |= FPGA_VGA_SPRITE_CLIPPED;
	sprite.clip_width = UINT16_MAX;
	sprite.clip_height = CROWDED_LINES - sprite.y;
	return sprite;
}

/*
 * A scene whose lines cost about @clocks. Few kinds of sprite, in long runs or interleaved, add up
 * an error in one record's cost, and starve one stage of the pipeline while another is busy.
 */
static Scene crowd(Sprites &sprites, Random &random, uint32_t clocks, uint32_t latency)
{
	uint32_t dot_lines = random.pick({ 0, 0, 1, 4 });
	uint32_t idle = dot_lines * std::min(DOTS_PER_LINE, clocks / (4 + latency / 7));
	Scene scene = sprites.scene(random.range(64, random.pick({ 80, 300, 1100 })),
				    CROWDED_LINES + dot_lines, 1);
	Scene kinds = scene;
	uint32_t cost = scene.worst_line(latency), run = random.pick({ 1, 4, 40, 200 });

	for (uint32_t count = random.pick({ 1, 1, 2, 3, 50 }); kinds.records.size() <= count;)
		kinds.add(tall_sprite(sprites, random, scene));
	for (uint32_t i = 0; cost < clocks && scene.records.size() + idle < MAX_RECORDS; i++) {
		scene.records.push_back(kinds.records[1 + i / run % (kinds.records.size() - 1)]);
		cost += fpga_vga_bandwidth_descriptor(&scene.records.back(), latency);
	}

	Sprite dot = sprites.image(FVGA_FORMAT_C8, 1, 1);
	size_t before = scene.records.size();

	for (uint32_t i = 0; i < idle; i++) {
		dot.y = CROWDED_LINES + i % dot_lines;
		scene.add(dot);
	}
	std::rotate(scene.records.begin() + random.pick<size_t>({ 1, before / 2 + 1, before }),
		    scene.records.begin() + before, scene.records.end());
	return scene;
}

/* A mode whose lines take just @percent of the scene's cost, and whose blanking is least. */
static Mode tight_mode(Random &random, const Scene &scene, uint32_t latency, uint32_t percent)
{
	uint64_t cost = scene.worst_line(latency);
	/* Without the reserve, the crossings' delay must fit in the horizontal blanking. */
	uint32_t htotal = scene.width + (percent > 100 ? 1 : 8);
	uint64_t pixel_hz = uint64_t(BUS_HZ) * htotal * 100 / (cost * percent);
	uint32_t blank = fpga_vga_bandwidth_blank_lines(scene.records.size(), latency,
							std::min(cost, cost * percent / 100));

	return random_mode(random, pixel_hz, scene.width, htotal, scene.height,
			   scene.height + blank);
}

static uint32_t underflows(Core &core, const Mode &mode, uint32_t address)
{
	Display display(core);
	uint32_t before = core.read(FVGA_REG_UNDERFLOWS);

	display.start(mode, address);
	display.wait_blanking();
	display.stop();
	return core.read(FVGA_REG_UNDERFLOWS) - before;
}

static void try_crowds(uint64_t seed, uint32_t latency,
		       const std::function<void(Core &, Random &, Scene &, uint32_t)> &judge)
{
	Random random(seed);
	Ram ram(RAM_BYTES);
	Sprites sprites(ram, random);
	Core core(ram, { .memory = { .latency = latency }, .seed = seed });

	for (int i = 0; i < 20; i++) {
		uint32_t clocks = random.range(100, random.pick({ 400, 1000, 3500 }));
		Scene scene = crowd(sprites, random, clocks, latency);

		judge(core, random, scene, scene.store(ram, random));
	}
}

/* Raises the pixel clock until one more hertz would have the scene refused. */
static void expect_shown_at_the_limit(Core &core, Random &random, Scene &scene, uint32_t address)
{
	uint32_t latency = core.display.timing.latency, cost = scene.worst_line(latency);
	Mode mode = tight_mode(random, scene, latency, 111);

	mode.pixel_hz = uint64_t(BUS_HZ) * mode.htotal * 9 / (10 * cost);
	CHECK(scene.fits(mode, latency));
	CHECK(fpga_vga_bandwidth_limit(BUS_HZ, mode.pixel_hz + 1, mode.htotal) < cost);
	CHECK_EQUAL(underflows(core, mode, address), 0);
}

static void expect_shown_with_no_reserve(Core &core, Random &random, Scene &scene, uint32_t address)
{
	Mode mode = tight_mode(random, scene, core.display.timing.latency, 100);

	CHECK_EQUAL(underflows(core, mode, address), 0);
}

TEST(scenes_at_the_limit_never_underflow)
{
	for_seeds(50, [](uint64_t seed) { try_crowds(seed, LATENCY, expect_shown_at_the_limit); });
}

TEST(formula_holds_without_its_reserve)
{
	for_seeds(50, [](uint64_t seed) {
		try_crowds(seed + 1000000, LATENCY, expect_shown_with_no_reserve);
	});
}

TEST(formula_holds_without_its_reserve_at_other_latencies)
{
	for_seeds(30, [](uint64_t seed) {
		Random random(seed);

		try_crowds(seed, random.range(1, random.pick({ 20, 100, 400 })),
			   expect_shown_with_no_reserve);
	});
}

/* The formula is not idly large, and the tests above can fail. */
TEST(most_scenes_underflow_in_three_quarters_of_their_cost)
{
	unsigned int tried = 0, spoiled = 0;

	for_seeds(10, [&](uint64_t seed) {
		try_crowds(seed, LATENCY,
			   [&](Core &core, Random &random, Scene &scene, uint32_t address) {
				   if (scene.worst_line(LATENCY) < 1000)
					   return;
				   tried++;
				   spoiled += underflows(
					   core, tight_mode(random, scene, LATENCY, 75), address);
			   });
	});
	CHECK(spoiled * 2 > tried);
}

TEST(plane_never_costs_more_than_its_bound)
{
	for_seeds(10, [](uint64_t seed) {
		Random random(seed);
		Ram ram(RAM_BYTES);
		Sprites sprites(ram, random);

		for (int i = 0; i < 5000; i++) {
			uint32_t format = random.below(4), latency = random.range(1, 400);
			uint32_t width = random.range(1, random.pick({ 64, FVGA_MAX_WIDTH }));
			Sprite plane = sprites.image(format, width, random.range(1, 64));
			Scene scene(FVGA_MAX_WIDTH, 64);

			plane.x = -random.pick({ 0u, random.below(width) });
			scene.add(plane);
			CHECK(fpga_vga_bandwidth_descriptor(&scene.records[0], latency) <=
			      fpga_vga_bandwidth_plane(width, bytes_per_pixel(format),
						       format == FVGA_FORMAT_ARGB8888, latency));
		}
	});
}

static void expect_accepted_and_shown(const Mode &mode,
				      const std::function<Scene(Ram &, Random &)> &make)
{
	Random random(1);
	Ram ram(CROWD_RAM_BYTES);
	Scene scene = make(ram, random);
	uint32_t address = scene.store(ram, random);
	Core core(ram);
	Display display(core);

	CHECK(scene.fits(mode, LATENCY));
	display.start(mode, address);
	display.expect_frame(model_frame(ram, mode, address));
	CHECK_EQUAL(core.read(FVGA_REG_UNDERFLOWS), 0);
}

TEST(line_of_256_sprites_is_accepted_and_shown)
{
	expect_accepted_and_shown(MODE_640X480, [](Ram &ram, Random &random) {
		return crowded_line(ram, random, 256);
	});
}

TEST(frame_of_512_tiles_and_sprites_is_accepted_and_shown)
{
	expect_accepted_and_shown(MODE_800X480, [](Ram &ram, Random &random) {
		return crowded_frame(ram, random, FVGA_MAX_SPRITES);
	});
}

TEST(full_hd_with_a_cursor_is_accepted_and_shown)
{
	expect_accepted_and_shown(MODE_1920X1080, desktop);
}
