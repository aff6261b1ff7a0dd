/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_DROP_H
#define FPGA_VGA_DROP_H

#include <drm/fpga_vga_drm.h>

struct drm_file;
struct fpga_vga_change;

/**
 * struct fpga_vga_drop_list - the sprites that a commit may hide to fit the budget
 * @user: the caller's array
 * @stride: bytes from one of its elements to the next
 * @count: its length; 0 if nothing may be hidden
 * @sprites: the kernel's copy, with the most important first
 */
struct fpga_vga_drop_list {
	void __user *user;
	u32 stride;
	u32 count;
	struct drm_fpga_vga_optional *sprites;
};

int fpga_vga_drop_list_read(struct fpga_vga_drop_list *list, u32 slots);
int fpga_vga_drop_list_write(const struct fpga_vga_drop_list *list);
int fpga_vga_drop_and_change(struct drm_file *file, struct fpga_vga_change *change,
			     const struct fpga_vga_drop_list *list);

#endif
