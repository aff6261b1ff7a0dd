// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <unistd.h>
#include <zlib.h>

#include "../../../support/timings.h"
#include "video.h"

#define KLOG_READ_CLEAR 4
#define LATE_FRAMES 10
#define CRC_FILES "/sys/kernel/debug/dri/0/crtc-0/crc/"
#define H_HIGH_V_LOW (DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC)

#define AS_DRM_MODE(khz, h0, h1, h2, h3, v0, v1, v2, v3, h_high, v_high)    \
	MODELINE(khz, h0, h1, h2, h3, v0, v1, v2, v3,                       \
		 ((h_high) ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) | \
			 ((v_high) ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC))

const drmModeModeInfo standard_modes[STANDARD_MODES] = {
	TIMING_800X480(AS_DRM_MODE),  TIMING_800X480_50(AS_DRM_MODE), TIMING_640X360(AS_DRM_MODE),
	TIMING_640X480(AS_DRM_MODE),  TIMING_800X600(AS_DRM_MODE),    TIMING_1024X768(AS_DRM_MODE),
	TIMING_1280X720(AS_DRM_MODE), TIMING_1280X1024(AS_DRM_MODE),  TIMING_1920X1080(AS_DRM_MODE),
};

const drmModeModeInfo small_mode =
	MODELINE(9000, 203, 300, 341, 525, 121, 200, 210, 286, H_HIGH_V_LOW);
const drmModeModeInfo tiny_mode = MODELINE(10000, 160, 320, 360, 500, 96, 250, 253, 333, SYNC_LOW);

static const char *monitor_report(void)
{
	static char report[1024];
	FILE *pipe = popen("exec board-ctl monitor", "r");
	int status;

	CHECK(pipe);
	report[fread(report, 1, sizeof(report) - 1, pipe)] = '\0';
	status = pclose(pipe);
	CHECK_EQ(status, 0);
	return report;
}

static long report_value(const char *report, const char *name)
{
	char key[32];
	int length = snprintf(key, sizeof(key), "\"%s\": ", name);
	const char *found = strstr(report, key);

	if (found)
		return found[length] == 't' ? true : atol(found + length);
	FAIL("no %s in %s", name, report);
}

bool has_signal(void)
{
	return report_value(monitor_report(), "signal");
}

void check_timing(const drmModeModeInfo *mode)
{
	const char *report = monitor_report();

	CHECK(report_value(report, "signal"));
	CHECK_EQ(report_value(report, "hactive"), mode->hdisplay);
	CHECK_EQ(report_value(report, "hsync_start"), mode->hsync_start);
	CHECK_EQ(report_value(report, "hsync_end"), mode->hsync_end);
	CHECK_EQ(report_value(report, "htotal"), mode->htotal);
	CHECK_EQ(report_value(report, "vactive"), mode->vdisplay);
	CHECK_EQ(report_value(report, "vsync_start"), mode->vsync_start);
	CHECK_EQ(report_value(report, "vsync_end"), mode->vsync_end);
	CHECK_EQ(report_value(report, "vtotal"), mode->vtotal);
	CHECK_EQ(report_value(report, "hsync_positive"), !!(mode->flags & DRM_MODE_FLAG_PHSYNC));
	CHECK_EQ(report_value(report, "vsync_positive"), !!(mode->flags & DRM_MODE_FLAG_PVSYNC));
	CHECK_BETWEEN(report_value(report, "pixel_hz"), mode->clock * 999.0, mode->clock * 1001.0);
}

void check_logged(const char *text)
{
	static char log[1 << 16];
	int size = klogctl(KLOG_READ_CLEAR, log, sizeof(log) - 1);

	CHECK(size >= 0);
	log[size] = '\0';
	if (!strstr(log, text))
		FAIL("'%s' is not in the log:\n%s", text, log);
}

struct image canvas(uint32_t width, uint32_t height, uint32_t color)
{
	uint32_t *pixels = malloc(width * height * sizeof(*pixels));

	CHECK(pixels);
	for (uint32_t i = 0; i < width * height; i++)
		pixels[i] = color;
	return (struct image){ (uint8_t *)pixels, DRM_FORMAT_XRGB8888, width * 4, width, height };
}

struct image image_part(struct image image, struct rect part)
{
	image.pixels += part.y * image.pitch + part.x * format_bytes(image.format);
	image.width = part.width;
	image.height = part.height;
	return image;
}

void image_fill(const struct image *image, struct rect part, uint32_t value)
{
	struct image area = image_part(*image, part);

	for (uint32_t x = 0; x < area.width; x++)
		image_set(&area, x, 0, value);
	for (uint32_t y = 1; y < area.height; y++)
		memcpy(area.pixels + y * area.pitch, area.pixels,
		       area.width * format_bytes(area.format));
}

static uint32_t at_most(uint32_t value, uint32_t most)
{
	return value < most ? value : most;
}

void image_scribble(const struct image *image)
{
	const uint32_t across = image->width / 7 + 1, down = image->height / 5 + 1;

	for (uint32_t y = 0; y < image->height; y += down)
		for (uint32_t x = 0; x < image->width; x += across)
			image_fill(image,
				   (struct rect){ x, y, at_most(across, image->width - x),
						  at_most(down, image->height - y) },
				   random_word() & format_mask(image->format));
}

void image_over(const struct image *screen, const struct image *image, int32_t x, int32_t y,
		const uint32_t *palette)
{
	for (uint32_t row = 0; row < image->height; row++) {
		for (uint32_t column = 0; column < image->width; column++) {
			uint32_t to_x = x + column, to_y = y + row;

			if (to_x < screen->width && to_y < screen->height)
				image_set(screen, to_x, to_y,
					  rule_color(image->format, image_get(image, column, row),
						     palette, image_get(screen, to_x, to_y)));
		}
	}
}

struct image image_seen(const struct image *image, const uint32_t *palette)
{
	struct image screen = canvas(image->width, image->height, 0);
	size_t bytes = image->width * format_bytes(image->format);

	/* Most rows repeat the one above, and the rule is slow. */
	for (uint32_t y = 0; y < image->height; y++) {
		struct image row = image_part(*image, (struct rect){ 0, y, image->width, 1 });
		uint8_t *to = screen.pixels + y * screen.pitch;

		if (y && !memcmp(row.pixels, row.pixels - row.pitch, bytes))
			memcpy(to, to - screen.pitch, screen.pitch);
		else
			image_over(&screen, &row, 0, y, palette);
	}
	return screen;
}

void check_shows(const struct image *image, const uint32_t *palette)
{
	struct image expected = image_seen(image, palette);

	check_screen(&expected);
	free(expected.pixels);
}

int crc_open(void)
{
	int control = open(CRC_FILES "control", O_WRONLY), crcs;

	CHECK_EQ(write(control, "auto", 4), 4);
	close(control);
	crcs = open(CRC_FILES "data", O_RDONLY | O_CLOEXEC);
	CHECK(crcs >= 0);
	return crcs;
}

struct frame_crc crc_next(int crcs)
{
	struct frame_crc crc;
	char line[64];

	/* A read gives one line, with a NUL at its end. */
	CHECK(read(crcs, line, sizeof(line)) > 0);
	CHECK_EQ(sscanf(line, "%" SCNx32 " %" SCNx32, &crc.frame, &crc.value), 2);
	return crc;
}

uint32_t crc_of(const struct image *screen)
{
	uint8_t row[FPGA_VGA_MAX_SIZE][3];
	uint32_t crc = 0;

	for (uint32_t y = 0; y < screen->height; y++) {
		const uint32_t *pixels = (uint32_t *)(screen->pixels + y * screen->pitch);

		for (uint32_t x = 0; x < screen->width; x++) {
			row[x][0] = pixels[x] >> 16;
			row[x][1] = pixels[x] >> 8;
			row[x][2] = pixels[x];
		}
		crc = crc32(crc, row[0], screen->width * 3);
	}
	return crc;
}

void check_crc_run_via(int crcs, const uint32_t *expected, const uint32_t *halfway, int count)
{
	struct frame_crc crc = crc_next(crcs);

	for (int i = 0; i < LATE_FRAMES && crc.value != expected[0]; i++)
		crc = crc_next(crcs);
	CHECK_EQ(crc.value, expected[0]);

	for (int i = 1, late = 0; i < count;) {
		uint32_t frame = crc.frame;

		crc = crc_next(crcs);
		check_context("picture %d of the run", i);
		CHECK_EQ(crc.frame, frame + 1);
		DEADLINE(CHECK_EQ(crc.value, expected[i]));
		if (crc.value == expected[i]) {
			i++;
			late = 0;
		} else {
			CHECK(crc.value == expected[i - 1] || crc.value == halfway[i]);
			CHECK_BETWEEN(++late, 1, LATE_FRAMES);
		}
	}
}

void check_crc_run(int crcs, const uint32_t *expected, int count)
{
	check_crc_run_via(crcs, expected, expected, count);
}
