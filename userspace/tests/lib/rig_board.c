// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include <png.h>

#include "rig.h"

#define SHOT "/tmp/libvgactl-tests.png"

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
