/* SPDX-License-Identifier: MIT */
/* What the library's tests share. The same tests run on the board and on the host's fake card. */
#ifndef RIG_H
#define RIG_H

#include <errno.h>
#include <string.h>

#include <vgactl.h>

#include "../support/check.h"
#include "../support/random.h"

#define WIDTH 800
#define HEIGHT 480
#define BACKGROUND 0x102030

#define OK(call) ((call) >= 0 ? (void)0 : FAIL("%s: %s", #call, vgactl_error()))
#define REFUSED(call, number, text) \
	(CHECK_EQ(call, -1), CHECK_EQ(errno, number), check_message(text))

/* Each test starts with these open, no sprites, and both screen and @expected all BACKGROUND. */
extern struct vgactl *vga;
extern struct vgactl_surface *screen;
extern const struct image expected;

/* Opens the card again, and fails the test if it cannot. */
struct vgactl *open_another(unsigned int flags);

void expect_fill(int x, int y, int width, int height, uint32_t color);
/* Fails unless the monitor shows @expected. */
void check_shown(void);
void check_message(const char *text);

struct vgactl_surface *solid_surface(int width, int height, enum vgactl_format format,
				     vgactl_color color);
/* A surface's pixels, as they are once the drawing is done. */
struct image pixels_of(struct vgactl_surface *surface);
struct vgactl_sprite_info info_of(int slot);
void show_at(int slot, struct vgactl_surface *surface, int x, int y);

/* On the board, this sees each of the library's ioctls first. It returns 0, or an errno to give. */
extern int (*rig_before_ioctl)(unsigned long request);

/* Makes the driver seem to have only these FPGA_VGA_FEATURE_*. With none, it is release 1.0. */
void rig_set_features(uint32_t features);

/* From rig_host.c or rig_board.c. */
const char *rig_card_path(void);
void rig_picture(const struct image *picture);

#endif
