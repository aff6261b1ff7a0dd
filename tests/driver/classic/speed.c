// SPDX-License-Identifier: MIT
/*
 * classic-speed PLUGIN OPTIONS SCROLLS PHOTOGRAPH measures one build for bench.py. The files hold
 * whole C8 screens. It prints "name pixels accesses nanoseconds" for each piece of work, once the
 * monitor has shown the right picture for it.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "random.h"
#include "rig.h"

#define SCREEN_PIXELS (CLASSIC_WIDTH * CLASSIC_HEIGHT)
#define MOST_LINES 1000

static struct rig *rig;
static uint64_t first_access, start_ns;

static void begin(void)
{
	first_access = rig->accesses;
	start_ns = rig->now_ns;
}

static void end(const char *name, int pixels)
{
	uint64_t accesses = rig->accesses - first_access, ns = rig->now_ns - start_ns;

	rig_check_picture(rig);
	printf("%s %d %" PRIu64 " %" PRIu64 "\n", name, pixels, accesses, ns);
}

static void clear(uint32_t color)
{
	struct drm_fpga_vga_op op = { .type = FPGA_VGA_OP_FILL,
				      .width = CLASSIC_WIDTH,
				      .height = CLASSIC_HEIGHT,
				      .color = color };

	rig_draw(rig, &op, 1);
}

/* The first @unmeasured screens only set the scene. */
static void show_screens(const char *name, const char *path, int unmeasured)
{
	FILE *file = fopen(path, "rb");
	int count = 0;

	if (!file)
		FAIL("cannot read %s", path);
	while (fread(rig->shadow.wanted, SCREEN_PIXELS, 1, file)) {
		begin();
		rig_update(rig);
		if (++count > unmeasured)
			end(name, SCREEN_PIXELS);
	}
	fclose(file);
	CHECK(count > unmeasured);
}

/* Lines of these extents at random places, or with no extents between random points. */
static void draw_lines(const char *name, int count, int width, int height)
{
	static struct drm_fpga_vga_op ops[MOST_LINES];
	int pixels = 0;

	for (int i = 0; i < count; i++) {
		struct drm_fpga_vga_op *op = &ops[i];

		*op = (struct drm_fpga_vga_op){ .type = FPGA_VGA_OP_LINE, .color = 1 + i % 63 };
		op->x = random_between(0, CLASSIC_WIDTH - 1 - width);
		op->y = height || !width ? random_between(0, CLASSIC_HEIGHT - 1 - height) : i;
		op->x2 = width ? op->x + width : random_between(0, CLASSIC_WIDTH - 1);
		op->y2 = width ? op->y + height : random_between(0, CLASSIC_HEIGHT - 1);
		pixels += max(abs(op->x2 - op->x), abs(op->y2 - op->y)) + 1;
	}
	clear(0);
	begin();
	rig_draw(rig, ops, count);
	end(name, pixels);
}

int main(int argc, char **argv)
{
	CHECK_EQ(argc, 5);
	rig = rig_create(argv[1], argv[2]);
	rig_probe(rig);

	begin();
	clear(4);
	end("clear", SCREEN_PIXELS);
	show_screens("scroll", argv[3], 1);
	clear(4);
	show_screens("photograph", argv[4], 0);
	draw_lines("lines", MOST_LINES, 0, 0);

	/* As the core's are measured. */
	draw_lines("horizontal", 100, 639, 0);
	draw_lines("shallow", 100, 640, 80);
	draw_lines("steep", 100, 150, 399);
	rig_destroy(rig);
	return 0;
}
