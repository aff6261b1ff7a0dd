// SPDX-License-Identifier: MIT
/*
 * What test_classic.py cannot do from a shell.
 *
 *   classic-client fbdev|dumb|exported|imported SCRIPT
 *       Maps what is on the screen. Twice, paints 40x30 pixels at 100,50 and runs SCRIPT, without
 *       a word to the driver: red with $1 = 1, then lime with $1 = 2.
 *   classic-client flips SCRIPT    flips 20 times to end on red, prints the period in us, runs it
 *   classic-client lend SCRIPT     shows black, runs it, exports that, closes its handle, runs it
 *   classic-client refusals        tries the line tests' ioctl with bad arguments
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/dma-heap.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <drm/fpga_vga_drm.h>

#define WIDTH 800
#define HEIGHT 480
#define BYTES (WIDTH * HEIGHT * 4)
#define FLIPS 20

#define MUST(condition) ((condition) ? (void)0 : give_up(#condition))

static int card;
static drmModeRes *resources;

static _Noreturn void give_up(const char *what)
{
	fprintf(stderr, "classic-client: not so: %s (%s)\n", what, strerror(errno));
	exit(1);
}

static void *map(int fd, size_t size, off_t offset)
{
	void *pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);

	MUST(pixels != MAP_FAILED);
	return pixels;
}

static void run(const char *script, int step)
{
	char *command = malloc(strlen(script) + 32);

	MUST(command);
	sprintf(command, "set -e -- %d; %s", step, script);
	MUST(!system(command));
	free(command);
}

static void paint(uint8_t *pixels, size_t size, uint32_t value)
{
	for (int y = 50; y < 80; y++)
		for (int x = 100; x < 140; x++)
			memcpy(pixels + (y * WIDTH + x) * size, &value, size);
}

/* The contiguous heap's name depends on the kernel. */
static int allocate_elsewhere(void)
{
	struct dma_heap_allocation_data request = { .len = BYTES, .fd_flags = O_RDWR };
	glob_t heaps;

	MUST(!glob("/dev/dma_heap/[!s]*", 0, NULL, &heaps));
	MUST(!drmIoctl(open(heaps.gl_pathv[0], O_RDONLY), DMA_HEAP_IOCTL_ALLOC, &request));
	globfree(&heaps);
	return request.fd;
}

static uint8_t *make_framebuffer(const char *kind, uint32_t *id)
{
	struct drm_mode_create_dumb dumb = { .width = WIDTH, .height = HEIGHT, .bpp = 32 };
	struct drm_mode_map_dumb place = { 0 };
	int fd = card;

	if (!strcmp(kind, "imported")) {
		fd = allocate_elsewhere();
		MUST(!drmPrimeFDToHandle(card, fd, &dumb.handle));
	} else {
		MUST(!drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
		place.handle = dumb.handle;
		if (!strcmp(kind, "exported"))
			MUST(!drmPrimeHandleToFD(card, dumb.handle, DRM_RDWR, &fd));
		else
			MUST(!drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &place));
	}
	MUST(!drmModeAddFB(card, WIDTH, HEIGHT, 24, 32, WIDTH * 4, dumb.handle, id));
	return map(fd, BYTES, place.offset);
}

static void show(uint32_t id)
{
	drmModeConnector *connector = drmModeGetConnector(card, resources->connectors[0]);

	MUST(connector && connector->count_modes == 1);
	MUST(!drmModeSetCrtc(card, resources->crtcs[0], id, 0, 0, resources->connectors, 1,
			     connector->modes));
	drmModeFreeConnector(connector);
}

static void write_through_mapping(const char *kind, const char *script)
{
	static const uint32_t indices[] = { 2, 3 }, colors[] = { 0xff0000, 0x00ff00 };
	int fbdev = !strcmp(kind, "fbdev");
	uint8_t *pixels;
	uint32_t id;

	if (fbdev) {
		pixels = map(open("/dev/fb0", O_RDWR), WIDTH * HEIGHT, 0);
	} else {
		pixels = make_framebuffer(kind, &id);
		paint(pixels, 4, 0x0000ff);
		show(id);
	}
	for (int step = 0; step < 2; step++) {
		paint(pixels, fbdev ? 1 : 4, fbdev ? indices[step] : colors[step]);
		run(script, step + 1);
	}
}

static void lend_what_is_shown(const char *script)
{
	struct drm_mode_create_dumb dumb = { .width = WIDTH, .height = HEIGHT, .bpp = 32 };
	uint32_t id;
	int fd;

	MUST(!drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	MUST(!drmModeAddFB(card, WIDTH, HEIGHT, 24, 32, WIDTH * 4, dumb.handle, &id));
	show(id);
	run(script, 1);
	MUST(!drmPrimeHandleToFD(card, dumb.handle, DRM_RDWR, &fd));
	MUST(!drmCloseBufferHandle(card, dumb.handle));
	run(script, 2);
}

static long long flip(uint32_t id)
{
	struct drm_event_vblank event;

	MUST(!drmModePageFlip(card, resources->crtcs[0], id, DRM_MODE_PAGE_FLIP_EVENT, NULL));
	MUST(read(card, &event, sizeof(event)) == sizeof(event));
	return event.tv_sec * 1000000LL + event.tv_usec;
}

static void time_flips(const char *script)
{
	long long first, last = 0;
	uint32_t ids[3];
	uint8_t *white = make_framebuffer("dumb", &ids[2]);

	paint(make_framebuffer("dumb", &ids[0]), 4, 0x00ff00);
	paint(make_framebuffer("dumb", &ids[1]), 4, 0xff0000);
	memset(white, 0xff, BYTES);
	show(ids[0]);
	first = flip(ids[1]);
	for (int i = 0; i < FLIPS; i++)
		last = flip(ids[i % 2]);
	printf("%lld\n", (last - first) / FLIPS);

	/* These take longer than a frame to send. */
	flip(ids[2]);
	flip(ids[1]);
	run(script, 1);
}

static void try_refusals(void)
{
	struct drm_fpga_vga_line_test tests[2] = { [1].command = 77 };
	struct drm_fpga_vga_get_lines request = { .test_count = 1, .tests = (uintptr_t)tests };

	MUST(!drmIoctl(card, DRM_IOCTL_FPGA_VGA_GET_LINES, &request));
	MUST(request.test_count > 2 && tests[0].command == 1 && tests[1].command == 77);

	request = (struct drm_fpga_vga_get_lines){ .flags = 1 };
	MUST(drmIoctl(card, DRM_IOCTL_FPGA_VGA_GET_LINES, &request) && errno == EINVAL);
	request = (struct drm_fpga_vga_get_lines){ .test_count = UINT32_MAX, .tests = 8 };
	MUST(drmIoctl(card, DRM_IOCTL_FPGA_VGA_GET_LINES, &request) && errno == EFAULT);
}

int main(int argc, char **argv)
{
	card = open("/dev/dri/card0", O_RDWR);
	resources = drmModeGetResources(card);
	MUST(resources);

	if (argc == 2 && !strcmp(argv[1], "refusals"))
		try_refusals();
	else if (argc == 3 && !strcmp(argv[1], "flips"))
		time_flips(argv[2]);
	else if (argc == 3 && !strcmp(argv[1], "lend"))
		lend_what_is_shown(argv[2]);
	else if (argc == 3)
		write_through_mapping(argv[1], argv[2]);
	else
		give_up("the arguments are right");
	return 0;
}
