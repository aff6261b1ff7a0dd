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

/* These gather what the next guard_apply() allows: reads of a surface, and drawing in @clip. */
void guard_add_reads(uint32_t address, const struct drm_fpga_vga_surface *surface);
void guard_add_writes(uint32_t address, const struct drm_fpga_vga_surface *surface,
		      struct rect clip);
/* Until the next call, allows only that and what is kept. */
void guard_apply(void);

/* Returns how many writes the board has checked. */
uint64_t guard_close(void);

#endif
