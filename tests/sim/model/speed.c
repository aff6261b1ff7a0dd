// SPDX-License-Identifier: MIT
/* The host CPU time that the model needs for a second of guest time. It must be under a second. */
#include <stdio.h>
#include <time.h>

#include "random.h"
#include "rig.h"
#include "timings.h"

#define FRAMES 120

static const struct core_timing panel = TIMING_800X480(AS_CORE_TIMING);
static const struct core_timing full_hd = TIMING_1920X1080(AS_CORE_TIMING);

static const struct load {
	const char *name;
	const struct core_timing *mode;
	uint32_t sprites;
	bool changing, crc;
} loads[] = {
	{ "800x480, still", &panel, 0, false, false },
	{ "800x480, every line changing", &panel, 0, true, false },
	{ "800x480, changing, CRC read", &panel, 0, true, true },
	{ "800x480, changing, 512 sprites", &panel, 512, true, false },
	{ "1920x1080, still", &full_hd, 0, false, false },
	{ "1920x1080, every line changing", &full_hd, 0, true, false },
};

static void scene_start(const struct load *load)
{
	struct scene_memory *scene = rig_scene(0, load->mode->hactive, load->mode->vactive);
	struct image sprite = rig_image(MORE_PIXELS, DRM_FORMAT_RGB565, 32, 32);

	random_image(&sprite, 0);
	SET(scene->header, SCENE_BACK_COUNT, 1 + load->sprites);
	for (uint32_t i = 1; i <= load->sprites; i++) {
		rig_record(scene->back[i], &sprite, random_between(0, 768), i * 448 / 512);
		SET(scene->back[i], REC_KEYED, 1);
	}
	rig_create("");
	rig_set_mode(load->mode);
	WRITE(SCENE_NEXT, SCENE(0) | FVGA_SCENE_NEXT_VALID);
	WRITE(DISP_CTRL, FVGA_DISP_CTRL_ENABLE);
}

static double share_of_a_cpu(const struct load *load)
{
	struct image image =
		rig_image(PIXELS, DRM_FORMAT_XRGB8888, load->mode->hactive, load->mode->vactive);
	clock_t start;

	random_image(&image, 0);
	scene_start(load);
	start = clock();
	for (int frame = 0; frame < FRAMES; frame++) {
		for (uint32_t y = 0; load->changing && y < image.height; y++)
			image_set(&image, image.width - 1, y, frame);
		rig_next_frame();
		if (load->crc)
			READ(FRAME_CRC);
	}
	CHECK_EQ(READ(UNDERFLOWS), 0);
	return (double)(clock() - start) / CLOCKS_PER_SEC / (rig.now / 1e9);
}

int main(void)
{
	bool too_slow = false;

	puts("The C model at 60 Hz: share of one host CPU, which must be under 100 %");
	for (size_t i = 0; i < ARRAY_SIZE(loads); i++) {
		double share = share_of_a_cpu(&loads[i]);

		printf("  %-34s %5.1f %%\n", loads[i].name, 100 * share);
		too_slow |= share >= 1;
	}
	return too_slow;
}
