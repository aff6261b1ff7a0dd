// SPDX-License-Identifier: MIT
/* The manual's bounds on how long a command takes, on which the driver's cap on a batch rests. */
#include <algorithm>
#include <cinttypes>

#include "draw_rig.h"
#include "test.h"

static const int COMMAND_CLOCKS = 24, WAIT_CLOCKS = 200;

/* Adds a command at @x, @y and returns its bound. */
using Work = std::function<uint64_t(Commands &, Random &, int x, int y, int pixel_bytes)>;

/* Every row of the surface meets a 4 KiB boundary at the same place, which splits its bursts. */
static void check_bound(const Work &work)
{
	for_seeds(50, [&](uint64_t seed) {
		DrawRig rig({ .seed = seed }, 16, 256 << 10);
		Surface surface = { 0, 4096, rig.random.below(3), 1024, 48 };
		int bytes = surface.pixel_bytes();
		uint64_t bound = WAIT_CLOCKS;
		Commands commands;
		Random shape = rig.random;

		surface.address = rig.ram.allocate(49 * 4096, 4096) + 4096 - 8 * bytes;
		commands.target(surface);
		commands.source(surface);
		for (int i = 0, count = rig.random.pick({ 1, 20, 20 }); i < count; i++) {
			Random same = shape;

			bound += COMMAND_CLOCKS +
				 work(commands, same, 7 - seed % 3, i % 2 * 4, bytes);
		}

		uint64_t start = rig.core.clocks();

		rig.ring.submit(commands);
		rig.ring.wait_idle();
		if (rig.core.clocks() - start > bound)
			fail("%" PRIu64 " clocks, above the bound of %" PRIu64,
			     rig.core.clocks() - start, bound);
	});
}

static int any_width(Random &random)
{
	return random.range(1, random.pick({ 4, 40, 1000 }));
}

static int any_height(Random &random)
{
	return random.range(1, random.pick({ 2, 40 }));
}

TEST(fills_keep_to_their_bound)
{
	check_bound([](Commands &commands, Random &random, int x, int y, int pixel_bytes) {
		int width = any_width(random), height = any_height(random);

		commands.fill(x, y, width, height, 1);
		return height * (width * pixel_bytes / 8 + 12);
	});
}

TEST(copies_keep_to_their_bound)
{
	check_bound([](Commands &commands, Random &random, int x, int y, int pixel_bytes) {
		int width = any_width(random), height = any_height(random);

		commands.copy(random.below(9), 2, x, y, width, height, true);
		return WAIT_CLOCKS + height * (width * pixel_bytes / 7 + 16);
	});
}

TEST(lines_keep_to_their_bound)
{
	check_bound([](Commands &commands, Random &random, int x, int y, int) {
		int width = any_width(random), height = any_height(random);
		/* Some come from far above the surface, and most of their rows are clipped away. */
		int above = random.pick({ 0, 0, 0, 3000 });

		commands.line(x, y - above, x + width - 1, y + height - 1, 1);
		return 2 * std::max(width, height + above) + 12 * (above ? y + height : height);
	});
}

TEST(images_keep_to_their_bound)
{
	check_bound([](Commands &commands, Random &random, int x, int y, int) {
		int width = any_width(random) / 2 + 1, height = any_height(random);

		commands.expand(x, y, width, height, random, 1, 2, random.percent(50));
		return height * ((width + 7) / 8 * 6 + 6);
	});
}

TEST(fences_keep_to_their_bound)
{
	check_bound([](Commands &commands, Random &, int x, int y, int) {
		commands.pixel(x, y, 1);
		commands.fence(1);
		return COMMAND_CLOCKS + 12 + WAIT_CLOCKS;
	});
}
