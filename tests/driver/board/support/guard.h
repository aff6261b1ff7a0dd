/* SPDX-License-Identifier: MIT */
/* Has the board fail the run if the core touches other memory than a test allows. Needs root. */
#ifndef GUARD_H
#define GUARD_H

#include "card.h"

/* Where the core sees a buffer, by the kernel's debugfs. */
uint32_t buffer_address(int fd, const struct buffer *buffer);

/* Allows the driver's ring and scenes, and reads of /dev/fb0. */
void guard_open(void);
/* Allows reads of this too, for good. */
void guard_keep(uint32_t address, uint32_t size);

/* Until the next call, allows drawing in @clip of @target, and reads of it and of @source. */
void guard_drawing(uint32_t target_address, const struct drm_fpga_vga_surface *target,
		   struct rect clip, uint32_t source_address,
		   const struct drm_fpga_vga_surface *source);

/* Returns how many writes the board has checked. */
uint64_t guard_close(void);

#endif
