/* SPDX-License-Identifier: MIT */
/* The driver's raw ioctls, for tests. What returns no error number fails the test instead. */
#ifndef CARD_H
#define CARD_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

#include "../../../support/check.h"
#include "../../../support/random.h"

/* The default mode. */
#define WIDTH 800
#define HEIGHT 480
#define FRAME_NS 16649300

#define SECOND_NS INT64_C(1000000000)

/* Gives 0 or the error number. */
#define CALL(fd, name, argument) card_call(fd, DRM_IOCTL_FPGA_VGA_##name, argument)
#define OP(name, ...) ((struct drm_fpga_vga_op){ .type = FPGA_VGA_OP_##name, __VA_ARGS__ })
#define PARAM(name) card_param(FPGA_VGA_PARAM_##name)

struct buffer {
	struct drm_fpga_vga_surface surface;
	struct image image;
	uint8_t *map;
	size_t size;
};

/* What card_set_up() leaves: an open file that is not master, and both pages of /dev/fb0. */
extern int card;
extern struct buffer fbdev;

/* Turns the console off, frees shared sprites, and shows backdrop() on the first page. */
void card_set_up(void);
int card_open(void);
int card_call(int fd, unsigned long request, void *argument);
uint64_t card_param(uint32_t param);
void card_set_param(uint32_t param, uint64_t value);
int64_t now_ns(void);
void shell(const char *command);

struct buffer buffer_create(int fd, uint32_t format, uint32_t width, uint32_t height);
/* Random pixels, with a key of 0 among them. */
struct buffer buffer_random(int fd, uint32_t format, uint32_t width, uint32_t height);
struct buffer buffer_part(struct buffer buffer, struct rect part);
struct buffer buffer_fbdev(int fd);
/* Returns a dma-buf. */
int buffer_export(int fd, const struct buffer *buffer);
void buffer_close(int fd, struct buffer *buffer);

/* A batch that may change all of @target. */
struct drm_fpga_vga_draw batch_for(const struct buffer *target, const struct drm_fpga_vga_op *ops,
				   uint32_t count);
uint64_t queue_fill(int fd, const struct buffer *target, uint32_t color);
/* Keeps the engine busy on a screen-sized @target for some frames. It ends up all @color. */
uint64_t queue_long_work(int fd, const struct buffer *target, uint32_t color);
int wait_for(int fd, uint64_t seqno, uint32_t handle, int64_t timeout_ns);

/* A change that sets everything, and shows all of @image. */
struct drm_fpga_vga_sprite sprite_of(uint16_t slot, uint16_t owner, const struct buffer *image,
				     int32_t x, int32_t y);
struct drm_fpga_vga_commit commit_of(const struct drm_fpga_vga_sprite *sprites, uint32_t count);
int commit_one(int fd, struct drm_fpga_vga_sprite sprite);
struct drm_fpga_vga_sprite slot_read(int fd, uint16_t slot);

/* Makes @fd the master, and shows @buffer in the default mode. Returns the CRTC. */
uint32_t master_show(int fd, const struct buffer *buffer);
uint32_t master_add_fb(int fd, const struct buffer *buffer);

#endif
