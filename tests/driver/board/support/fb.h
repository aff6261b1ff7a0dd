/* SPDX-License-Identifier: MIT */
/* /dev/fb0 through its standard ioctls. What returns no error number fails the test instead. */
#ifndef FB_H
#define FB_H

#include <linux/fb.h>

#include "video.h"

/* What fb_set_up() opens: the device, and the visible terminal. */
extern int fb, tty;

/* Loads the driver afresh, with the console off, since a mode and a larger buffer would last. */
void fb_set_up(void);
/* In text mode, the console pans back to the top after every mode set and unblank. */
void tty_set_graphics(bool on);

struct fb_var_screeninfo fb_var(void);
struct fb_fix_screeninfo fb_fix(void);
int fb_put(struct fb_var_screeninfo *var);
/* A request for this timing, with two pages. */
struct fb_var_screeninfo fb_var_for(const drmModeModeInfo *mode, uint32_t bits);
void fb_set_mode(const drmModeModeInfo *mode, uint32_t bits);

uint8_t *fb_map(void);
/* The whole virtual screen, and one page of it, as the mapping holds them now. */
struct image fb_image(uint8_t *map);
struct image fb_page(uint8_t *map, uint32_t page);

int fb_pan(uint32_t x, uint32_t y);
void fb_wait(void);
void fb_set_colors(uint32_t first, uint32_t count, const uint32_t *colors);
void fb_get_colors(uint32_t *colors);

#endif
