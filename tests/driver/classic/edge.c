// SPDX-License-Identifier: MIT
/* The column and the row that some builds send beyond the picture. */
#include "check.h"
#include "classic/edge.h"
#include "rig.h"

static const char *const builds[][2] = {
	{ "classic", "edge=1,refuse=1" },
	{ "classic", "edge=1,generation=de2" },
	{ "classic-rtl", "edge=1" },
	{ "classic-rtl", "generation=de2,edge=1" },
};

static void check_edge(const struct monitor_frame *frame, uint32_t color)
{
	CHECK_EQ(frame->timing.hactive, 801);
	CHECK_EQ(frame->timing.vactive, 481);
	for (int y = 0; y <= 480; y++)
		CHECK_EQ(frame->pixels[y * 801 + 800], color);
	for (int x = 0; x <= 800; x++)
		CHECK_EQ(frame->pixels[480 * 801 + x], color);
}

static void send_and_check(struct rig *rig, uint32_t edge)
{
	const struct monitor_frame *frame;

	rig_update(rig);
	fpga_vga_classic_send_palette(&rig->port, &rig->shadow, rig->palette);
	frame = rig_next_frame(rig);
	check_edge(frame, edge);
	for (int x = 0; x < CLASSIC_WIDTH; x++)
		CHECK_EQ(frame->pixels[x], rig->palette[rig->shadow.wanted[0][x]]);
}

static struct rig *rig_with_every_entry_shown(const char *plugin, const char *options)
{
	struct rig *rig = rig_create(plugin, options);

	rig_probe(rig);
	for (uint32_t i = 0; i < rig->port.generation->colors; i++)
		rig->shadow.wanted[0][i] = i;
	return rig;
}

TEST(old_pixels_show_at_the_edge_until_it_is_painted)
{
	for (size_t i = 0; i < ARRAY_SIZE(builds); i++) {
		struct rig *rig = rig_with_every_entry_shown(builds[i][0], builds[i][1]);
		const struct monitor_frame *frame;

		fpga_vga_classic_put_pixel(&rig->port, 800, 7, 9);
		fpga_vga_classic_put_pixel(&rig->port, 7, 480, 10);
		frame = rig_next_frame(rig);
		CHECK_EQ(frame->pixels[7 * 801 + 800], rig->palette[9]);
		CHECK_EQ(frame->pixels[480 * 801 + 7], rig->palette[10]);

		rig->palette[0] = 0xffffff;
		rig->palette[33] = 0;
		send_and_check(rig, 0);
		rig_destroy(rig);
	}
}

TEST(palette_without_black_lends_an_unused_entry_or_else_its_darkest)
{
	struct rig *rig = rig_with_every_entry_shown("classic", "edge=1");

	rig->palette[0] = 0xffffff;
	rig->palette[20] = 0x010101;
	send_and_check(rig, 0x010101);

	/* Each time, the picture takes back the entry that was lent. */
	for (int unused = 30; unused < 34; unused++) {
		rig->shadow.wanted[0][unused - 1] = unused - 1;
		rig->shadow.wanted[0][unused] = 1;
		send_and_check(rig, 0);
	}
	rig_destroy(rig);
}

static int frames_checked;

static void check_each_frame(void *context, const struct core_timing *timing,
			     const uint32_t *pixels)
{
	struct monitor *monitor = ((struct rig *)context)->monitor;

	monitor_feed_frame(monitor, timing, pixels);
	check_edge(monitor_last_frame(monitor), 0);
	frames_checked++;
}

TEST(edge_is_black_in_every_frame_while_black_moves_through_the_palette)
{
	for (int i = 0; i < 2; i++) {
		struct rig *rig = rig_with_every_entry_shown(builds[i][0], builds[i][1]);
		uint32_t count = rig->port.generation->colors;

		send_and_check(rig, 0);
		rig->host.video_frame = check_each_frame;
		frames_checked = 0;
		for (uint32_t step = 1; step <= 8; step++) {
			for (uint32_t entry = 0; entry < count; entry++)
				rig->palette[entry] = (entry + 23 * step) % count * 0x010101;
			send_and_check(rig, 0);
		}
		CHECK(frames_checked > 8);
		rig_destroy(rig);
	}
}
