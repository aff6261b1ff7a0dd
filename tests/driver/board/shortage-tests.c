// SPDX-License-Identifier: MIT
/* Requests for more than the board has. An ordinary user can make them, so they log no warning. */
#include <fcntl.h>
#include <unistd.h>

#include "support/fb.h"
#include "support/kms.h"
#include "support/render.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, card_set_up);
}

TEST(buffers_that_memory_cannot_hold_are_refused_however_often)
{
	for (int i = 0; i < 30; i++) {
		struct drm_fpga_vga_buffer buffer = { .size = 1 << 29,
						      .flags = i % 2 * FPGA_VGA_BUFFER_CACHED };
		struct drm_mode_create_dumb dumb = { .width = 16384, .height = 8192, .bpp = 32 };

		CHECK_EQ(CALL(card, CREATE_BUFFER, &buffer), ENOMEM);
		CHECK_EQ(card_call(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), ENOMEM);
	}
}

TEST(a_larger_fbdev_mode_is_refused_while_memory_is_full)
{
	struct fb_var_screeninfo var = fb_var_for(&standard_modes[STANDARD_MODES - 1], 32);
	int hoarder = render_open();

	fb = open("/dev/fb0", O_RDWR);
	buffer_close(card, &fbdev);
	for (uint32_t size = 64 << 20; size >= 1 << 20; size /= 2)
		while (!CALL(hoarder, CREATE_BUFFER, &(struct drm_fpga_vga_buffer){ .size = size }))
			;
	CHECK_EQ(fb_put(&var), ENOMEM);
	close(hoarder);
	check_timing(&standard_modes[0]);
}

TEST(modes_beyond_the_clock_are_refused_however_often)
{
	drmModeModeInfo mode = tiny_mode;
	struct page page;

	kms_open();
	page = page_scribbled(DRM_FORMAT_XRGB8888, mode.hdisplay, mode.vdisplay);
	for (int i = 0; i < 30; i++) {
		mode.clock = i % 2 ? 1 : 2000000;
		CHECK(kms_set_mode(&mode, &page));
	}
}
