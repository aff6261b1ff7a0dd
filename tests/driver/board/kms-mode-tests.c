// SPDX-License-Identifier: MIT
/* KMS: modes, formats, colour tables and power. */
#include <string.h>

#include "support/kms.h"

int main(int argc, char **argv)
{
	return check_main(argc, argv, kms_open);
}

static bool is_offered(const drmModeConnector *connector, const drmModeModeInfo *wanted)
{
	for (int i = 0; i < connector->count_modes; i++) {
		const drmModeModeInfo *mode = &connector->modes[i];

		if (!memcmp(mode, wanted, offsetof(drmModeModeInfo, vrefresh)) &&
		    mode->flags == wanted->flags)
			return true;
	}
	return false;
}

TEST(the_connector_offers_the_standard_modes_and_prefers_the_default)
{
	drmModeConnector *connector = drmModeGetConnector(kms.fd, kms.connector);

	CHECK(connector);
	CHECK_EQ(connector->connector_type, DRM_MODE_CONNECTOR_VGA);
	CHECK_EQ(connector->connection, DRM_MODE_CONNECTED);
	CHECK_EQ(connector->count_modes, STANDARD_MODES);
	for (int i = 0; i < STANDARD_MODES; i++) {
		check_context("mode %d", i);
		CHECK(is_offered(connector, &standard_modes[i]));
		CHECK_EQ(connector->modes[i].type & DRM_MODE_TYPE_PREFERRED,
			 i ? 0 : DRM_MODE_TYPE_PREFERRED);
	}
	CHECK_EQ(connector->modes[0].clock, standard_modes[0].clock);
}

static void check_mode(const drmModeModeInfo *mode)
{
	struct page page;

	check_context("%ux%u at %u kHz", mode->hdisplay, mode->vdisplay, mode->clock);
	page = kms_show(mode, DRM_FORMAT_XRGB8888);
	check_timing(mode);
	check_shows(&page.image, NULL);
}

TEST(each_standard_mode_is_set_while_the_one_before_shows)
{
	for (int i = 0; i < STANDARD_MODES; i++)
		check_mode(&standard_modes[i]);
}

TEST(custom_modelines_reach_the_monitor_to_the_clock)
{
	const drmModeModeInfo text = MODELINE(28322, 720, 738, 846, 900, 400, 412, 414, 449,
					      DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC);
	drmModeModeInfo faster = small_mode, inverted = small_mode;

	faster.clock = 12345;
	inverted.flags = SYNC_HIGH;
	check_mode(&text);
	check_mode(&small_mode);
	check_mode(&inverted);
	check_mode(&faster);
}

static void check_refused(const drmModeModeInfo *mode, int error, const char *reason)
{
	struct page shown = kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	struct page page =
		page_of(buffer_create(kms.fd, DRM_FORMAT_XRGB8888, mode->hdisplay, mode->vdisplay));

	CHECK_EQ(kms_set_mode(mode, &page), error);
	check_logged(reason);
	check_timing(&small_mode);
	check_shows(&shown.image, NULL);
}

TEST(a_mode_with_a_clock_out_of_reach_is_refused_with_that_reason)
{
	drmModeModeInfo mode = tiny_mode;

	mode.clock = 162000;
	check_refused(&mode, EINVAL, "160x96 at 162000 kHz refused: its clock is above 148.5 MHz");
	mode.clock = 2000;
	check_refused(&mode, EINVAL, "160x96 at 2000 kHz refused: the pixel clock cannot come");
}

TEST(a_mode_beyond_the_bandwidth_is_refused_with_that_reason)
{
	const drmModeModeInfo short_lines =
		MODELINE(148500, 128, 129, 130, 131, 96, 900, 910, 1000, SYNC_LOW);
	const drmModeModeInfo short_blanking =
		MODELINE(148500, 640, 656, 752, 800, 480, 480, 481, 481, SYNC_LOW);

	check_refused(&short_lines, ENOSPC, "128x96 at 148500 kHz refused: not enough bandwidth");
	check_refused(&short_blanking, ENOSPC, "vertical blanking is too short");
}

TEST(an_interlaced_or_oversized_mode_is_refused_with_that_reason)
{
	const drmModeModeInfo wide =
		MODELINE(100000, 2560, 2608, 2640, 2720, 200, 203, 208, 600, SYNC_LOW);
	drmModeModeInfo interlaced = tiny_mode;

	interlaced.flags |= DRM_MODE_FLAG_INTERLACE;
	check_refused(&interlaced, EINVAL, "refused: it is interlaced");
	check_refused(&wide, EINVAL, "refused: its size is outside");
}

TEST(a_buffer_that_memory_cannot_hold_is_refused_with_the_bytes_needed)
{
	struct drm_mode_create_dumb dumb = { .width = 8192, .height = 8192, .bpp = 32 };

	CHECK_EQ(card_call(kms.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), ENOMEM);
	check_logged("it needs 268435456 contiguous bytes");
}

TEST(each_format_shows_from_any_point_of_a_larger_framebuffer)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_C8 };
	const struct rect source = { 13, 7, small_mode.hdisplay, small_mode.vdisplay };
	uint32_t palette[256];

	kms_show(&small_mode, DRM_FORMAT_XRGB8888);
	random_palette(palette);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct page page = page_of(buffer_random(kms.fd, formats[i], 250, 130));
		struct image part = image_part(page.image, source);
		drmModeAtomicReq *request = drmModeAtomicAlloc();

		check_context("format %zu", i);
		kms_add_plane(request, PRIMARY, &page, source, 0, 0);
		CHECK_EQ(kms_commit(request, 0), 0);
		if (formats[i] == DRM_FORMAT_C8)
			kms_set_gamma(palette);
		check_shows(&part, palette);
	}
}

TEST(gamma_acts_on_each_channel_of_every_plane_until_it_is_removed)
{
	struct page page = kms_show(&small_mode, DRM_FORMAT_RGB565);
	struct page overlay = page_of(buffer_random(kms.fd, DRM_FORMAT_XRGB8888, 100, 60));
	struct image before = image_seen(&page.image, NULL), after;
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t table[256], *pixels;

	CHECK_EQ(kms_set_plane(OVERLAY, &overlay, 10, 20), 0);
	image_over(&before, &overlay.image, 10, 20, NULL);
	random_palette(table);
	kms_set_gamma(table);

	after = image_seen(&before, NULL);
	pixels = (uint32_t *)after.pixels;
	for (uint32_t i = 0; i < after.width * after.height; i++)
		pixels[i] = (table[pixels[i] >> 16] & 0xff0000) |
			    (table[pixels[i] >> 8 & 0xff] & 0xff00) |
			    (table[pixels[i] & 0xff] & 0xff);
	check_screen(&after);

	kms_add(request, kms.crtc, "GAMMA_LUT", 0);
	CHECK_EQ(kms_commit(request, 0), 0);
	check_screen(&before);
}

static void set_dpms(uint64_t level)
{
	CHECK_EQ(drmModeConnectorSetProperty(kms.fd, kms.connector,
					     kms_property(kms.connector, "DPMS"), level),
		 0);
}

TEST(dpms_stops_signal_and_clock_and_brings_back_planes_and_palette)
{
	struct page page = kms_show(&small_mode, DRM_FORMAT_C8);
	struct page cursor = page_scribbled(DRM_FORMAT_ARGB8888, 64, 64);
	struct image expected;
	uint32_t palette[256];

	card = kms.fd;
	random_palette(palette);
	kms_set_gamma(palette);
	CHECK_EQ(kms_set_plane(CURSOR, &cursor, 30, 40), 0);
	expected = image_seen(&page.image, palette);
	image_over(&expected, &cursor.image, 30, 40, NULL);

	for (int level = DRM_MODE_DPMS_STANDBY; level <= DRM_MODE_DPMS_OFF; level++) {
		check_context("level %d", level);
		set_dpms(level);
		CHECK(!has_signal());
		CHECK_EQ(PARAM(PIXEL_HZ), 0);
		set_dpms(DRM_MODE_DPMS_ON);
		check_timing(&small_mode);
		check_screen(&expected);
	}
}
