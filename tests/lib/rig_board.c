// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <sys/ioctl.h>

#include <png.h>
#include <xf86drm.h>

#include "rig.h"

#define SHOT "/tmp/libvgactl-tests.png"

int (*rig_before_ioctl)(unsigned long request);

static uint32_t features = ~0U;

void rig_set_features(uint32_t kept)
{
	features = kept;
}

static int hide_features(struct drm_fpga_vga_param *request)
{
	if (request->param != FPGA_VGA_PARAM_FEATURES)
		return 0;
	request->value &= features;
	if (features)
		return 0;
	errno = EINVAL;
	return -1;
}

/* Takes the place of libdrm's. */
int drmIoctl(int fd, unsigned long request, void *argument)
{
	int ret = rig_before_ioctl ? rig_before_ioctl(request) : 0;

	if (ret) {
		errno = ret;
		return -1;
	}
	do
		ret = ioctl(fd, request, argument);
	while (ret && (errno == EINTR || errno == EAGAIN));
	return !ret && request == DRM_IOCTL_FPGA_VGA_GET_PARAM ? hide_features(argument) : ret;
}

const char *rig_card_path(void)
{
	return NULL;
}

void rig_picture(const struct image *picture)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	uint32_t *pixels = (uint32_t *)picture->pixels;

	CHECK_EQ(system("exec board-ctl shot " SHOT), 0);
	CHECK(png_image_begin_read_from_file(&png, SHOT));
	CHECK_EQ(png.width, picture->width);
	CHECK_EQ(png.height, picture->height);
	png.format = PNG_FORMAT_BGRA;
	CHECK(png_image_finish_read(&png, NULL, pixels, 0, NULL));
	for (uint32_t i = 0; i < png.width * png.height; i++)
		pixels[i] &= 0xffffff;
}
