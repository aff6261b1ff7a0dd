// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "card.h"
#include "screen.h"

int card;
struct buffer fbdev;

int card_open(void)
{
	int fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC);

	CHECK(fd >= 0);
	drmDropMaster(fd);
	CHECK(!drmIsMaster(fd));
	return fd;
}

int card_call(int fd, unsigned long request, void *argument)
{
	return drmIoctl(fd, request, argument) ? errno : 0;
}

uint64_t card_param(uint32_t param)
{
	struct drm_fpga_vga_param request = { .param = param };

	CHECK_EQ(CALL(card, GET_PARAM, &request), 0);
	return request.value;
}

void card_set_param(uint32_t param, uint64_t value)
{
	struct drm_fpga_vga_param request = { .param = param, .value = value };

	CHECK_EQ(CALL(card, SET_PARAM, &request), 0);
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND_NS + now.tv_nsec;
}

void shell(const char *command)
{
	if (system(command))
		FAIL("'%s' failed", command);
}

static void scene_reset(void)
{
	uint32_t count = PARAM(SPRITES);
	struct drm_fpga_vga_sprite *sprites = calloc(count + 1, sizeof(*sprites));
	struct drm_fpga_vga_commit commit = commit_of(sprites, count);

	CHECK(sprites);
	for (uint32_t i = 0; i < count; i++)
		sprites[i] =
			(struct drm_fpga_vga_sprite){ .slot = i, .change = FPGA_VGA_CHANGE_OWNER };
	commit.flags = FPGA_VGA_COMMIT_FLIP;
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
	free(sprites);
}

void card_set_up(void)
{
	struct image first;

	card = card_open();
	card_set_param(FPGA_VGA_PARAM_CONSOLE, 0);
	card_set_param(FPGA_VGA_PARAM_PATTERN, 0);
	scene_reset();

	fbdev = buffer_fbdev(card);
	if (fbdev.image.format != DRM_FORMAT_XRGB8888) {
		shell("fbset -depth 32");
		fbdev = buffer_fbdev(card);
	}
	CHECK_EQ(fbdev.image.pitch, WIDTH * 4);
	CHECK_EQ(wait_for(card, 0, fbdev.surface.handle, 10 * SECOND_NS), 0);
	first = backdrop();
	memcpy(fbdev.map, first.pixels, HEIGHT * first.pitch);
}

static struct buffer buffer_map(int fd, struct drm_fpga_vga_surface surface, size_t size)
{
	struct drm_mode_map_dumb map = { .handle = surface.handle };
	struct buffer buffer = { .surface = surface, .size = size };

	CHECK_EQ(card_call(fd, DRM_IOCTL_MODE_MAP_DUMB, &map), 0);
	buffer.map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	CHECK(buffer.map != MAP_FAILED);
	buffer.image = (struct image){ buffer.map + surface.offset, surface.format, surface.pitch,
				       surface.width, surface.height };
	return buffer;
}

struct buffer buffer_create(int fd, uint32_t format, uint32_t width, uint32_t height)
{
	struct drm_mode_create_dumb dumb = { .width = width,
					     .height = height,
					     .bpp = 8 * format_bytes(format) };

	CHECK_EQ(card_call(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb), 0);
	return buffer_map(fd,
			  (struct drm_fpga_vga_surface){ dumb.handle, format, 0, dumb.pitch, width,
							 height },
			  dumb.size);
}

struct buffer buffer_random(int fd, uint32_t format, uint32_t width, uint32_t height)
{
	struct buffer buffer = buffer_create(fd, format, width, height);

	random_image(&buffer.image, 0);
	return buffer;
}

struct buffer buffer_part(struct buffer buffer, struct rect part)
{
	buffer.surface.offset +=
		part.y * buffer.image.pitch + part.x * format_bytes(buffer.image.format);
	buffer.image.pixels = buffer.map + buffer.surface.offset;
	buffer.image.width = buffer.surface.width = part.width;
	buffer.image.height = buffer.surface.height = part.height;
	return buffer;
}

struct buffer buffer_fbdev(int fd)
{
	struct drm_fpga_vga_get_fbdev get = { .flags = FPGA_VGA_FBDEV_HANDLE };

	CHECK_EQ(CALL(fd, GET_FBDEV, &get), 0);
	return buffer_map(fd, get.surface,
			  get.surface.offset + get.surface.pitch * get.surface.height);
}

int buffer_export(int fd, const struct buffer *buffer)
{
	int shared;

	CHECK_EQ(drmPrimeHandleToFD(fd, buffer->surface.handle, DRM_RDWR, &shared), 0);
	return shared;
}

void buffer_close(int fd, struct buffer *buffer)
{
	CHECK_EQ(munmap(buffer->map, buffer->size), 0);
	CHECK_EQ(drmCloseBufferHandle(fd, buffer->surface.handle), 0);
}

struct drm_fpga_vga_draw batch_for(const struct buffer *target, const struct drm_fpga_vga_op *ops,
				   uint32_t count)
{
	return (struct drm_fpga_vga_draw){
		.target = target->surface,
		.clip_width = target->surface.width,
		.clip_height = target->surface.height,
		.ops = (uintptr_t)ops,
		.op_count = count,
	};
}

uint64_t queue_fill(int fd, const struct buffer *target, uint32_t color)
{
	struct drm_fpga_vga_op op =
		OP(FILL, .width = UINT16_MAX, .height = UINT16_MAX, .color = color);
	struct drm_fpga_vga_draw batch = batch_for(target, &op, 1);

	CHECK_EQ(CALL(fd, DRAW, &batch), 0);
	return batch.seqno;
}

uint64_t queue_long_work(int fd, const struct buffer *target, uint32_t color)
{
	/* A fill takes two milliseconds. */
	for (int i = 0; i < 30; i++)
		queue_fill(fd, target, ~color);
	return queue_fill(fd, target, color);
}

int wait_for(int fd, uint64_t seqno, uint32_t handle, int64_t timeout_ns)
{
	struct drm_fpga_vga_wait wait = { .seqno = seqno,
					  .handle = handle,
					  .deadline_ns = now_ns() + timeout_ns };

	return CALL(fd, WAIT, &wait);
}

struct drm_fpga_vga_sprite sprite_of(uint16_t slot, uint16_t owner, const struct buffer *image,
				     int32_t x, int32_t y)
{
	return (struct drm_fpga_vga_sprite){
		.slot = slot,
		.owner = owner,
		.change = FPGA_VGA_CHANGE_ALL,
		.image = image->surface,
		.src_width = image->surface.width,
		.src_height = image->surface.height,
		.x = x,
		.y = y,
		.flags = FPGA_VGA_SPRITE_VISIBLE,
		.scale = 1,
		.repeat_x = 1,
		.repeat_y = 1,
	};
}

struct drm_fpga_vga_commit commit_of(const struct drm_fpga_vga_sprite *sprites, uint32_t count)
{
	return (struct drm_fpga_vga_commit){ .sprites = (uintptr_t)sprites, .sprite_count = count };
}

int commit_one(int fd, struct drm_fpga_vga_sprite sprite)
{
	struct drm_fpga_vga_commit commit = commit_of(&sprite, 1);

	return CALL(fd, COMMIT, &commit);
}

struct drm_fpga_vga_sprite slot_read(int fd, uint16_t slot)
{
	struct drm_fpga_vga_sprite sprite;
	struct drm_fpga_vga_get_scene get = { .sprite_first = slot,
					      .sprite_count = 1,
					      .sprites = (uintptr_t)&sprite };

	memset(&sprite, 0xff, sizeof(sprite));
	CHECK_EQ(CALL(fd, GET_SCENE, &get), 0);
	return sprite;
}

uint32_t master_add_fb(int fd, const struct buffer *buffer)
{
	const struct drm_fpga_vga_surface *s = &buffer->surface;
	struct drm_mode_fb_cmd2 fb = { .width = s->width,
				       .height = s->height,
				       .pixel_format = s->format,
				       .handles = { s->handle },
				       .pitches = { s->pitch },
				       .offsets = { s->offset } };

	CHECK_EQ(card_call(fd, DRM_IOCTL_MODE_ADDFB2, &fb), 0);
	return fb.fb_id;
}

uint32_t master_show(int fd, const struct buffer *buffer)
{
	drmModeRes *resources = drmModeGetResources(fd);
	drmModeCrtc *crtc;
	uint32_t id;

	CHECK(resources);
	crtc = drmModeGetCrtc(fd, resources->crtcs[0]);
	CHECK(crtc && crtc->mode_valid);
	CHECK_EQ(drmSetMaster(fd), 0);
	id = crtc->crtc_id;
	CHECK_EQ(drmModeSetCrtc(fd, id, master_add_fb(fd, buffer), 0, 0, resources->connectors, 1,
				&crtc->mode),
		 0);
	drmModeFreeCrtc(crtc);
	drmModeFreeResources(resources);
	return id;
}
