// SPDX-License-Identifier: MIT
/* Buffers from a memory-region that the kernel does not map: see trees/pool.dtsi. */
#include "support/batch.h"
#include "support/render.h"

static void set_up(void)
{
	card = render_open();
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

TEST(a_no_map_pool_gives_write_combined_buffers_but_no_cached_ones)
{
	struct drm_fpga_vga_buffer cached = { .size = 1, .flags = FPGA_VGA_BUFFER_CACHED };
	struct buffer buffer = buffer_new(card, DRM_FORMAT_RGB565, 32, 32, 0);

	CHECK_EQ(PARAM(FEATURES) & FPGA_VGA_FEATURE_CACHED, 0);
	CHECK_EQ(CALL(card, CREATE_BUFFER, &cached), EOPNOTSUPP);
	batch_draw(card, batch_fill(&buffer, 0x1234));
	check_filled(&buffer, 0x1234);
}
