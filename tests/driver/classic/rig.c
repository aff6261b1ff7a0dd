// SPDX-License-Identifier: MIT
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "rig.h"
#include "rules.h"

static void complain(void *context, const char *message)
{
	struct rig *rig = context;

	if (!rig->expect_complaint)
		FAIL("the controller says: %s", message);
	snprintf(rig->complaint, sizeof(rig->complaint), "%s", message);
}

static void take_pins(void *context, const uint32_t *samples, size_t count, uint32_t pixel_hz)
{
	monitor_feed_pins(((struct rig *)context)->monitor, samples, count, pixel_hz);
}

static void take_frame(void *context, const struct core_timing *timing, const uint32_t *pixels)
{
	monitor_feed_frame(((struct rig *)context)->monitor, timing, pixels);
}

struct rig *rig_create(const char *plugin, const char *options)
{
	struct rig *rig = calloc(1, sizeof(*rig));
	char path[4096];

	snprintf(path, sizeof(path), "%s/%s.so", PLUGINS, plugin);
	if (!rig)
		abort();
	rig->library = dlopen(path, RTLD_NOW | RTLD_NODELETE);
	if (!rig->library)
		FAIL("cannot load %s: %s", path, dlerror());

	rig->plugin = dlsym(rig->library, "core_plugin");
	rig->monitor = monitor_create();
	rig->host = (struct core_host){ .context = rig,
					.fatal = complain,
					.video_pins = take_pins,
					.video_frame = take_frame };
	rig->core = rig->plugin->create(&rig->host, options);
	check_context("%s:%s", plugin, options);
	return rig;
}

void rig_destroy(struct rig *rig)
{
	rig->plugin->destroy(rig->core);
	monitor_destroy(rig->monitor);
	dlclose(rig->library);
	free(rig);
}

void rig_wait(struct rig *rig, uint64_t ns)
{
	rig->now_ns += ns;
	rig->plugin->run(rig->core, rig->now_ns);
}

uint16_t rig_read(struct rig *rig, uint32_t reg)
{
	uint16_t value = rig->plugin->reg_read(rig->core, reg, sizeof(value));

	rig_wait(rig, ACCESS_NS);
	rig->accesses++;
	return value;
}

void rig_write(struct rig *rig, uint32_t reg, uint16_t value)
{
	rig_wait(rig, ACCESS_NS);
	rig->accesses++;
	rig->plugin->reg_write(rig->core, reg, sizeof(value), value);
}

u16 fpga_vga_classic_bus_read(struct classic_port *port, u32 reg)
{
	return rig_read((struct rig *)port, reg);
}

void fpga_vga_classic_bus_write(struct classic_port *port, u32 reg, u16 value)
{
	rig_write((struct rig *)port, reg, value);
}

/* The driver waits in whole microseconds. */
void fpga_vga_classic_bus_wait(struct classic_port *port, u32 ns)
{
	rig_wait((struct rig *)port, (ns + 999) / 1000 * 1000);
}

u64 fpga_vga_classic_bus_time(struct classic_port *port)
{
	return ((struct rig *)port)->now_ns;
}

void rig_probe(struct rig *rig)
{
	CHECK_EQ(fpga_vga_classic_detect(&rig->port), 0);
	CHECK_EQ(fpga_vga_classic_test_lines(&rig->port, rig->tests), 0);

	for (uint32_t i = 0; i < FPGA_VGA_PALETTE_SIZE; i++)
		rig->palette[i] = i << 16 | (i * 37 & 255) << 8 | (i * 101 & 255);
	fpga_vga_classic_set_palette(&rig->port, rig->palette);
	fpga_vga_classic_shadow_forget(&rig->shadow);
	rig_update(rig);
}

void rig_draw(struct rig *rig, const struct drm_fpga_vga_op *ops, size_t count)
{
	const struct image screen = { (uint8_t *)rig->shadow.wanted, DRM_FORMAT_C8, CLASSIC_WIDTH,
				      CLASSIC_WIDTH, CLASSIC_HEIGHT };
	const struct classic_box clip = { 0, 0, CLASSIC_WIDTH, CLASSIC_HEIGHT };
	struct classic_hint hint;

	for (size_t i = 0; i < count; i++)
		rule_draw(&screen, &screen, (struct rect){ 0, 0, CLASSIC_WIDTH, CLASSIC_HEIGHT },
			  &ops[i], NULL);
	for (size_t i = 0; i < count; i++)
		if (fpga_vga_classic_hint_make(&hint, &clip, &ops[i], 0, 0))
			fpga_vga_classic_send_hint(&rig->port, &rig->shadow, &hint, hint.pixel);
	rig_update(rig);
}

void rig_update(struct rig *rig)
{
	for (int y = 0; y < CLASSIC_HEIGHT; y++) {
		rig->shadow.dirty[y] = true;
		fpga_vga_classic_send_row(&rig->port, &rig->shadow, y);
	}
	CHECK(fpga_vga_classic_port_finish(&rig->port));
}

const struct monitor_frame *rig_next_frame(struct rig *rig)
{
	/* The frame that is being sent may have begun before the last change. */
	uint64_t wanted = monitor_status(rig->monitor)->frames + 2, start = rig->now_ns;

	while (monitor_status(rig->monitor)->frames < wanted) {
		CHECK(rig->now_ns - start < 100000000);
		rig_wait(rig, 1000000);
	}
	CHECK_EQ(monitor_status(rig->monitor)->broken_frames, 0);
	CHECK_EQ(monitor_status(rig->monitor)->blanking_errors, 0);
	return monitor_last_frame(rig->monitor);
}

void rig_check_picture(struct rig *rig)
{
	const uint32_t *pixel = rig_next_frame(rig)->pixels;

	for (int y = 0; y < CLASSIC_HEIGHT; y++)
		for (int x = 0; x < CLASSIC_WIDTH; x++, pixel++)
			if (*pixel != rig->palette[rig->shadow.wanted[y][x]])
				FAIL("pixel %d,%d is %06x, not %06x", x, y, *pixel,
				     rig->palette[rig->shadow.wanted[y][x]]);
}
