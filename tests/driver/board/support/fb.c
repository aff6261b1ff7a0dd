// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "fb.h"

int fb, tty;

void fb_set_up(void)
{
	shell("rmmod fpga_vga && insmod /lib/modules/fpga_vga.ko console=0");
	fb = open("/dev/fb0", O_RDWR | O_CLOEXEC);
	CHECK(fb >= 0);
	card = card_open();
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC);
	tty_set_graphics(false);
}

void tty_set_graphics(bool on)
{
	CHECK_EQ(ioctl(tty, KDSETMODE, on ? KD_GRAPHICS : KD_TEXT), 0);
}

struct fb_var_screeninfo fb_var(void)
{
	struct fb_var_screeninfo var;

	CHECK_EQ(ioctl(fb, FBIOGET_VSCREENINFO, &var), 0);
	return var;
}

struct fb_fix_screeninfo fb_fix(void)
{
	struct fb_fix_screeninfo fix;

	CHECK_EQ(ioctl(fb, FBIOGET_FSCREENINFO, &fix), 0);
	return fix;
}

int fb_put(struct fb_var_screeninfo *var)
{
	return ioctl(fb, FBIOPUT_VSCREENINFO, var) ? errno : 0;
}

struct fb_var_screeninfo fb_var_for(const drmModeModeInfo *mode, uint32_t bits)
{
	return (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = 2 * mode->vdisplay,
		.bits_per_pixel = bits,
		.pixclock = 1000000000 / mode->clock,
		.right_margin = mode->hsync_start - mode->hdisplay,
		.hsync_len = mode->hsync_end - mode->hsync_start,
		.left_margin = mode->htotal - mode->hsync_end,
		.lower_margin = mode->vsync_start - mode->vdisplay,
		.vsync_len = mode->vsync_end - mode->vsync_start,
		.upper_margin = mode->vtotal - mode->vsync_end,
		.sync = (mode->flags & DRM_MODE_FLAG_PHSYNC ? FB_SYNC_HOR_HIGH_ACT : 0) |
			(mode->flags & DRM_MODE_FLAG_PVSYNC ? FB_SYNC_VERT_HIGH_ACT : 0),
	};
}

void fb_set_mode(const drmModeModeInfo *mode, uint32_t bits)
{
	struct fb_var_screeninfo var = fb_var_for(mode, bits);

	CHECK_EQ(fb_put(&var), 0);
}

uint8_t *fb_map(void)
{
	void *map = mmap(NULL, fb_fix().smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);

	CHECK(map != MAP_FAILED);
	return map;
}

struct image fb_image(uint8_t *map)
{
	struct fb_var_screeninfo var = fb_var();
	uint32_t format = var.bits_per_pixel == 8  ? DRM_FORMAT_C8 :
			  var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 :
						     DRM_FORMAT_XRGB8888;

	return (struct image){ map, format, fb_fix().line_length, var.xres_virtual,
			       var.yres_virtual };
}

struct image fb_page(uint8_t *map, uint32_t page)
{
	struct fb_var_screeninfo var = fb_var();

	return image_part(fb_image(map), (struct rect){ 0, page * var.yres, var.xres, var.yres });
}

int fb_pan(uint32_t x, uint32_t y)
{
	struct fb_var_screeninfo var = fb_var();

	var.xoffset = x;
	var.yoffset = y;
	return ioctl(fb, FBIOPAN_DISPLAY, &var) ? errno : 0;
}

void fb_wait(void)
{
	uint32_t crtc = 0;

	CHECK_EQ(ioctl(fb, FBIO_WAITFORVSYNC, &crtc), 0);
}

void fb_set_colors(uint32_t first, uint32_t count, const uint32_t *colors)
{
	uint16_t channels[3][256];
	struct fb_cmap map = { first, count, channels[2], channels[1], channels[0], NULL };

	for (uint32_t i = 0; i < count; i++)
		for (int c = 0; c < 3; c++)
			channels[c][i] = (colors[i] >> 8 * c & 0xff) * 0x101;
	CHECK_EQ(ioctl(fb, FBIOPUTCMAP, &map), 0);
}

void fb_get_colors(uint32_t *colors)
{
	uint16_t red[256], green[256], blue[256];
	struct fb_cmap map = { 0, 256, red, green, blue, NULL };

	CHECK_EQ(ioctl(fb, FBIOGETCMAP, &map), 0);
	for (int i = 0; i < 256; i++)
		colors[i] = red[i] >> 8 << 16 | green[i] >> 8 << 8 | blue[i] >> 8;
}
