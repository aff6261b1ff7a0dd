// SPDX-License-Identifier: MIT
/*
 * crowd KILLS [unbind]: eight processes draw, move sprites, flip and change mode at once, and are
 * killed at random moments. With "unbind", the device also goes and comes back under them.
 */
#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "support/batch.h"

#define WORKERS 8
#define DRIVER "/sys/bus/platform/drivers/fpga-vga/"

enum job {
	DRAW,
	SPRITES,
	FLIP,
	MODE,
	JOBS,
	SUBMITTED = JOBS /* not a job, but counted like one */
};

/* Requests that succeeded. Any may fail, since others take the master, the mode or the device. */
static volatile uint32_t *done;

static struct drm_fpga_vga_surface new_surface(uint32_t width, uint32_t height)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };

	card_call(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	return (struct drm_fpga_vga_surface){ dumb.handle, DRM_FORMAT_XRGB8888,
					      0,	   dumb.pitch,
					      width,	   height };
}

/* Each batch waits for the one before through one syncobj, and adds a point to another. */
static bool submit_fill(const struct buffer *target)
{
	static uint32_t binary, timeline;
	static uint64_t point;
	struct batch batch = batch_fill(target, 0x42);

	if (!binary) {
		drmSyncobjCreate(card, DRM_SYNCOBJ_CREATE_SIGNALED, &binary);
		drmSyncobjCreate(card, 0, &timeline);
	}
	batch_wait(&batch, binary, 0);
	batch_signal(&batch, binary, 0);
	batch_signal(&batch, timeline, ++point);
	batch.flags = random_between(0, FPGA_VGA_SUBMIT_PACE);
	if (batch_try(card, &batch))
		return false;

	done[SUBMITTED]++;
	if (random_one_in(3))
		drmSyncobjTimelineWait(card, &timeline, &point, 1, INT64_MAX, 0, NULL);
	return true;
}

static bool fill(struct drm_fpga_vga_surface surface)
{
	struct drm_fpga_vga_op op = OP(FILL, .width = 4096, .height = 4096, .color = 0x42);
	const struct buffer target = { .surface = surface };
	struct drm_fpga_vga_draw draw = batch_for(&target, &op, 1);

	return random_one_in(2) ? submit_fill(&target) : !CALL(card, DRAW, &draw);
}

/* Each job closes its buffer while the core still has it. */
static bool job_draw(void)
{
	struct drm_fpga_vga_get_fbdev get = { .flags = FPGA_VGA_FBDEV_HANDLE };
	struct drm_fpga_vga_wait wait = { .deadline_ns = INT64_MAX };
	bool ok;

	if (random_one_in(2) || CALL(card, GET_FBDEV, &get))
		get.surface = new_surface(256, 256);
	ok = fill(get.surface);
	wait.handle = get.surface.handle;
	if (random_one_in(3))
		CALL(card, WAIT, &wait);
	drmCloseBufferHandle(card, get.surface.handle);
	return ok;
}

static bool job_sprites(void)
{
	struct buffer image = { .surface = new_surface(32, 32) };
	struct drm_fpga_vga_sprite sprite = sprite_of(
		random_between(0, 31), random_between(FPGA_VGA_OWNER_FREE, FPGA_VGA_OWNER_SHARED),
		&image, random_between(-32, WIDTH), random_between(-32, HEIGHT));
	struct drm_fpga_vga_commit commit = commit_of(&sprite, 1);
	bool ok;

	commit.flags = drmIsMaster(card) ? FPGA_VGA_SCENE_MASTER : 0;
	fill(image.surface);
	ok = !CALL(card, COMMIT, &commit);
	drmCloseBufferHandle(card, image.surface.handle);
	return ok;
}

static bool flip_as_master(const drmModeRes *resources, drmModeConnector *connector)
{
	drmModeModeInfo *mode =
		&connector->modes[random_one_in(2) ? 0 : connector->count_modes - 1];
	struct drm_fpga_vga_surface s = new_surface(mode->hdisplay, mode->vdisplay);
	struct drm_fpga_vga_surface cursor = new_surface(64, 64);
	uint32_t crtc = resources->crtcs[0], fb = 0;
	bool ok;

	drmModeAddFB(card, s.width, s.height, 24, 32, s.pitch, s.handle, &fb);
	ok = !drmModeSetCrtc(card, crtc, fb, 0, 0, resources->connectors, 1, mode);
	fill(s);
	drmModeSetCursor(card, crtc, cursor.handle, 64, 64);
	ok &= !drmModePageFlip(card, crtc, fb, 0, NULL);
	drmModeMoveCursor(card, crtc, random_between(-64, WIDTH), random_between(-64, HEIGHT));
	job_sprites();

	drmCloseBufferHandle(card, s.handle);
	drmCloseBufferHandle(card, cursor.handle);
	if (random_one_in(2))
		drmDropMaster(card);
	drmModeRmFB(card, fb);
	return ok;
}

static bool job_flip(void)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_COMMIT_FLIP | FPGA_VGA_COMMIT_WAIT,
					      .flip_y = random_between(0, 1) };
	drmModeConnector *connector;
	drmModeRes *resources;
	bool ok;

	if (!random_one_in(4) || drmSetMaster(card))
		return !CALL(card, COMMIT, &commit);

	resources = drmModeGetResources(card);
	connector = resources ? drmModeGetConnector(card, resources->connectors[0]) : NULL;
	ok = connector && connector->count_modes && flip_as_master(resources, connector);
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
	drmDropMaster(card);
	return ok;
}

static bool job_mode(void)
{
	static const uint32_t sizes[][2] = { { 640, 480 }, { 800, 480 }, { 800, 600 } };
	const uint32_t *size = sizes[random_between(0, 2)];
	int fb = open("/dev/fb0", O_RDWR);
	volatile uint8_t *map = mmap(NULL, 4096, PROT_WRITE, MAP_SHARED, fb, 0);
	struct fb_var_screeninfo var = { .xres = size[0], .yres = size[1] };
	bool ok;

	var.yres_virtual = 2 * var.yres;
	var.bits_per_pixel = 8 << random_between(0, 2);
	ok = !ioctl(fb, FBIOPUT_VSCREENINFO, &var);
	if (map != MAP_FAILED) {
		*map = 1;
		munmap((void *)map, 4096);
	}
	close(fb);
	usleep(100000);
	return ok;
}

/* The card's number changes if its old self is still open. */
static int open_any_card(void)
{
	for (int fd = -1;; usleep(10000)) {
		char path[32];

		for (int minor = 0; minor < 8 && fd < 0; minor++) {
			snprintf(path, sizeof(path), "/dev/dri/card%d", minor);
			fd = open(path, O_RDWR);
		}
		if (fd >= 0)
			return fd;
	}
}

static pid_t start_worker(enum job job)
{
	static bool (*const jobs[JOBS])(void) = { job_draw, job_sprites, job_flip, job_mode };
	pid_t child;

	random_word();
	child = fork();
	CHECK(child >= 0);
	if (child)
		return child;

	card = open_any_card();
	drmDropMaster(card);
	for (;;) {
		if (jobs[job]())
			done[job]++;
		usleep(random_between(0, 8000));
	}
}

static void stop_worker(pid_t worker)
{
	int status;

	kill(worker, SIGKILL);
	CHECK_EQ(waitpid(worker, &status, 0), worker);
	CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

int main(int argc, char **argv)
{
	int kills = argc > 1 ? atoi(argv[1]) : 100;
	pid_t workers[WORKERS];

	// cppcheck-suppress invalidFunctionArg ; it does not know MAP_ANONYMOUS
	done = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	for (int i = 0; i < WORKERS; i++)
		workers[i] = start_worker(i % JOBS);

	for (int n = 1; n <= kills; n++) {
		int i = random_between(0, WORKERS - 1);

		usleep(random_between(0, 40000));
		stop_worker(workers[i]);
		workers[i] = start_worker(i % JOBS);
		if (argc > 2 && n % 20 == 0)
			shell("cd " DRIVER " && echo 43c00000.display >unbind && "
			      "echo 43c00000.display >bind");
	}

	for (int i = 0; i < WORKERS; i++)
		stop_worker(workers[i]);
	printf("%u %u %u %u %u\n", done[DRAW], done[SPRITES], done[FLIP], done[MODE],
	       done[SUBMITTED]);
	return 0;
}
