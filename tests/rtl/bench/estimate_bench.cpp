// SPDX-License-Identifier: MIT
/*
 * The driver caps a batch, and its queue, by an estimate of the clocks that they take. Here the
 * driver's own code validates each batch and writes its commands, and the RTL runs them on the
 * reference memory. It must never take longer than the estimate.
 */
#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <drm_fourcc.h>

#include "draw_rig.h"
#include "test.h"

extern "C" {
#include "hw/emit.h"
}

using Op = drm_fpga_vga_op;

static const int WIDTH = FPGA_VGA_MAX_SIZE, HEIGHT = 72, PITCH = 4 * WIDTH;
static const unsigned int RING_ORDER = 17;

/* Where a batch draws. At the full pitch, a page starts at column 8 of every row. */
struct Layout {
	uint32_t format;
	int pixel_bytes;
	bool same_surface; /* the source of copies is the target */
	int pitch = PITCH;
	Box clip = { 0, 0, WIDTH - 1, HEIGHT - 1 };
};

static const Layout LAYOUTS[] = {
	{ DRM_FORMAT_C8, 1, true },
	{ DRM_FORMAT_RGB565, 2, false },
	{ DRM_FORMAT_XRGB8888, 4, true },
};

class EstimateRig
{
public:
	explicit EstimateRig(uint64_t seed = 1)
		: rig({ .seed = seed }, RING_ORDER, 2 * (SURFACE_BYTES + 2 * PITCH)),
		  target(rig.ram.allocate(SURFACE_BYTES, PITCH)),
		  source(rig.ram.allocate(SURFACE_BYTES, PITCH)), bits(FPGA_VGA_MAX_BITS)
	{
		rig.ram.randomize(source, SURFACE_BYTES, rig.random);
		for (uint8_t &byte : bits)
			byte = rig.random.pick<uint8_t>({ 0x55, 0xff, uint8_t(rig.random.next()) });
		rig.core.write(FVGA_REG_IRQ_ENABLE, FVGA_IRQ_FENCE);
	}

	/* One operation shows what a batch costs, and a run of them what each adds. */
	void check_alone_and_repeated(const Op &op)
	{
		for (const Layout &layout : LAYOUTS) {
			std::vector<Op> ops = { op };
			uint64_t clocks = measure(layout, ops);

			ops.resize(std::clamp<uint64_t>(RUN_CLOCKS / clocks, 2, 100), op);
			measure(layout, ops);
		}
	}

	/* Returns the clocks from the move of the ring's tail to the interrupt of the fence. */
	uint64_t measure(const Layout &layout, const std::vector<Op> &ops)
	{
		std::vector<fpga_vga_command> slots((1 << RING_ORDER) / FPGA_VGA_SLOT_BYTES);
		fpga_vga_ring ring = { slots.data(), uint32_t(slots.size()), 0 };
		drm_fpga_vga_draw request = request_for(layout, ops.size());
		fpga_vga_batch batch = { &request, ops.data(), bits.data(), target,
					 layout.same_surface ? target : source };
		uint32_t bad_index;

		CHECK(fpga_vga_surface_is_valid(&request.target, SURFACE_BYTES));
		CHECK_EQUAL(fpga_vga_check_batch(&batch, &bad_index), 0);
		fpga_vga_command_write_batch(&ring, &batch, 0);

		uint64_t clocks = run(slots, ring.tail);

		if (clocks > batch.cost)
			fail("%" PRIu64 " clocks, above the estimate of %u, for %zu operations on "
			     "%d-byte pixels; the first has type %u, flags %u and %d,%d,%d,%d",
			     clocks, batch.cost, ops.size(), layout.pixel_bytes, ops[0].type,
			     ops[0].flags, ops[0].x, ops[0].y, ops[0].x2, ops[0].y2);
		closest = std::max(closest, double(clocks) / batch.cost);
		return clocks;
	}

	/* An estimate that is never approached would split batches for nothing. */
	void expect_approached(double share) const
	{
		printf("     at most %.0f %% of the estimate\n", 100 * closest);
		CHECK(closest >= share);
	}

	DrawRig rig;

private:
	static const uint32_t SURFACE_BYTES = (HEIGHT + 1) * PITCH, RUN_CLOCKS = 12000;

	static drm_fpga_vga_draw request_for(const Layout &layout, uint32_t op_count)
	{
		uint32_t offset = PITCH - 8 * layout.pixel_bytes;
		drm_fpga_vga_surface surface = { 1,
						 layout.format,
						 offset,
						 uint32_t(layout.pitch),
						 uint32_t(layout.pitch / 4),
						 HEIGHT };

		return { .target = surface,
			 .source = surface,
			 .clip_x = uint16_t(layout.clip.left),
			 .clip_y = uint16_t(layout.clip.top),
			 .clip_width = uint16_t(layout.clip.right - layout.clip.left + 1),
			 .clip_height = uint16_t(layout.clip.bottom - layout.clip.top + 1),
			 .op_count = op_count,
			 .bits_size = FPGA_VGA_MAX_BITS };
	}

	uint64_t run(const std::vector<fpga_vga_command> &slots, size_t count)
	{
		Commands commands;
		uint64_t start = rig.core.clocks();

		for (size_t i = 0; i < count; i++)
			commands.slots.push_back(std::to_array(slots[i].word));
		rig.ring.submit(commands);
		rig.core.run_until([this] { return rig.core.irq(); }, 2 * FPGA_VGA_BATCH_MAX_COST,
				   "the fence");

		uint64_t clocks = rig.core.clocks() - start;

		rig.core.write(FVGA_REG_IRQ, FVGA_IRQ_FENCE);
		return clocks;
	}

	const uint32_t target, source;
	std::vector<uint8_t> bits;
	double closest = 0;
};

/* For a line, @width and @height are its last point. */
static Op op_of(uint16_t type, bool flag, int x, int y, int width = 0, int height = 0)
{
	uint16_t types_flag = type == FPGA_VGA_OP_LINE	 ? FPGA_VGA_OP_OMIT_LAST :
			      type == FPGA_VGA_OP_COPY	 ? FPGA_VGA_OP_KEYED :
			      type == FPGA_VGA_OP_EXPAND ? FPGA_VGA_OP_OPAQUE :
							   0;
	Op op = { type, uint16_t(flag ? types_flag : 0), int16_t(x), int16_t(y) };

	op.width = width;
	op.height = height;
	return op;
}

/* Sizes around a beat, a burst and the writes in flight, across the page boundary and after it. */
static void for_awkward_rectangles(int widest, const std::function<void(int, int, int)> &body)
{
	for (int x : { 7, 9 })
		for (int width : { 0, 1, 2, 7, 8, 15, 33, 130, widest })
			for (int height : { 1, 2, 9, width > 33 ? 12 : HEIGHT - 1 })
				body(x, width, height);
}

TEST(pixels_keep_to_the_estimate)
{
	EstimateRig bench;

	for (int x : { -1, 7, 8 })
		bench.check_alone_and_repeated(op_of(FPGA_VGA_OP_PIXEL, false, x, 0));
	bench.expect_approached(0.25);
}

TEST(lines_keep_to_the_estimate)
{
	EstimateRig bench;

	for (int across : { 0, 1, 2, 9, HEIGHT, 2 * HEIGHT, 3 * HEIGHT, WIDTH - 8 }) {
		for (int down : { 0, 1, 9, HEIGHT - 1 }) {
			bench.check_alone_and_repeated(
				op_of(FPGA_VGA_OP_LINE, false, 7, 0, 7 + across, down));
			bench.check_alone_and_repeated(
				op_of(FPGA_VGA_OP_LINE, true, 7 + across, 0, 7, down));
		}
	}
	/* The longest, nearly all of it clipped. */
	bench.check_alone_and_repeated(
		op_of(FPGA_VGA_OP_LINE, false, INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX));
	bench.expect_approached(0.5);
}

TEST(fills_keep_to_the_estimate)
{
	EstimateRig bench;

	for_awkward_rectangles(WIDTH, [&](int x, int width, int height) {
		bench.check_alone_and_repeated(op_of(FPGA_VGA_OP_FILL, false, x, 0, width, height));
	});
	/* What is clipped away is not charged for. */
	for (int y : { INT16_MIN, HEIGHT })
		bench.check_alone_and_repeated(
			op_of(FPGA_VGA_OP_FILL, false, INT16_MIN, y, -INT16_MIN + 9, UINT16_MAX));
	bench.expect_approached(0.5);
}

TEST(copies_keep_to_the_estimate)
{
	EstimateRig bench;
	int turn = 0;

	/* Each direction of overlap, with and without a key. */
	for_awkward_rectangles(WIDTH - 9, [&](int x, int width, int height) {
		for (int from_x : { 6, 8 }) {
			Op op = op_of(FPGA_VGA_OP_COPY, turn % 5 < 2, x, turn % 3 == 0, width,
				      height);

			op.src_x = from_x;
			op.src_y = turn++ % 3 == 1;
			bench.check_alone_and_repeated(op);
		}
	});
	bench.expect_approached(0.4);
}

TEST(images_keep_to_the_estimate)
{
	EstimateRig bench;

	for_awkward_rectangles(FPGA_VGA_MAX_BITS_SIZE, [&](int x, int width, int height) {
		for (bool opaque : { false, true })
			bench.check_alone_and_repeated(
				op_of(FPGA_VGA_OP_EXPAND, opaque, x, 0, width, height));
	});
	bench.check_alone_and_repeated(op_of(FPGA_VGA_OP_EXPAND, true, -503, -511, 512, 512));
	bench.expect_approached(0.5);
}

static Op random_op(Random &random, uint16_t type)
{
	int width = random.range(1, random.pick({ 4, 40, 500 }));
	int height = random.range(1, random.pick({ 2, 10, HEIGHT }));
	int x = random.percent(50) ? random.range(5, 8) : random.range(-width, 100);
	int y = random.percent(50) ? 0 : random.range(-height, HEIGHT);
	Op op = op_of(type, random.percent(50), x, y, width, height);

	if (type == FPGA_VGA_OP_PIXEL) {
		op.width = op.height = 0;
	} else if (type == FPGA_VGA_OP_LINE) {
		op.x2 = x + random.range(-width, width);
		op.y2 = y + random.range(-height, height);
	} else if (type == FPGA_VGA_OP_COPY) {
		op.src_x = random.below(12);
		op.src_y = random.range(0, HEIGHT - height);
		op.color = op.flags ? random.below(3) : 0;
	} else if (type == FPGA_VGA_OP_EXPAND) {
		op.bits_offset = random.below(1000);
	}
	return op;
}

/* Two types to a batch, so that one's slack seldom hides what the other, or the change, costs. */
TEST(random_batches_keep_to_the_estimate)
{
	for_seeds(10, [](uint64_t seed) {
		EstimateRig bench(seed);
		Random &random = bench.rig.random;

		for (int i = 0; i < 30; i++) {
			Layout layout = LAYOUTS[random.below(std::size(LAYOUTS))];
			int types[] = { random.range(FPGA_VGA_OP_PIXEL, FPGA_VGA_OP_EXPAND),
					random.range(FPGA_VGA_OP_PIXEL, FPGA_VGA_OP_EXPAND) };
			std::vector<Op> ops(random.pick({ 1, 3, 30 }));

			layout.same_surface = random.percent(50);
			if (random.percent(50)) {
				layout.pitch = 8 * random.range(256, 1024);
				layout.clip.right = layout.pitch / 4 - 1;
			}
			if (random.percent(30))
				layout.clip = { 7, 1, random.range(7, 40), random.range(1, 20) };
			for (Op &op : ops)
				op = random_op(random, types[random.below(2)]);
			bench.measure(layout, ops);
		}
	});
}
