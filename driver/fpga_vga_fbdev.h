/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_FBDEV_H
#define FPGA_VGA_FBDEV_H

#include <linux/fb.h>
#include <linux/mutex.h>

#include "fpga_vga_drv.h"
#include "fpga_vga_scene.h"

/**
 * struct fpga_vga_fbdev - /dev/fbN; lives as long as the DRM device
 * @fvga: the device
 * @info: what fbdev knows
 * @node: the N
 * @console: the console may draw
 * @pseudo_palette: the console's colours on an RGB screen
 * @generation: counts the buffers; guarded by the screen's lock
 * @spare: a larger buffer, from fb_check_var() to fb_set_par(); guarded by the console lock
 * @buffer_lock: guards @buffer and @mappings
 * @buffer: the memory
 * @mappings: one for each mmap() that is still in use
 */
struct fpga_vga_fbdev {
	struct fpga_vga_device *fvga;
	struct fb_info *info;
	int node;
	bool console;
	u32 pseudo_palette[FPGA_VGA_CONSOLE_COLORS];
	u32 generation;
	struct drm_gem_object *spare;

	struct mutex buffer_lock; /* see above */
	struct drm_gem_object *buffer;
	struct list_head mappings;
};

int fpga_vga_fbdev_init(struct fpga_vga_device *fvga);
int fpga_vga_fbdev_register(struct fpga_vga_device *fvga);
void fpga_vga_fbdev_unregister(struct fpga_vga_device *fvga);
int fpga_vga_fbdev_set_console(struct fpga_vga_device *fvga, bool on);
void fpga_vga_fbdev_follow_page(struct fpga_vga_device *fvga);
void fpga_vga_fbdev_follow_palette(struct fpga_vga_device *fvga);

/* fpga_vga_fbdev_var.c */
const struct drm_format_info *fpga_vga_var_format(const struct fb_var_screeninfo *var);
int fpga_vga_var_set_depth(struct fb_var_screeninfo *var);
void fpga_vga_var_set_mode(struct fb_var_screeninfo *var, const struct drm_display_mode *mode);
int fpga_vga_var_get_mode(struct fpga_vga_device *fvga, const struct fb_var_screeninfo *var,
			  struct drm_display_mode *mode);
int fpga_vga_var_choose_mode(struct fpga_vga_device *fvga, struct fb_var_screeninfo *var,
			     const struct fb_var_screeninfo *old, struct drm_display_mode *mode);
int fpga_vga_var_init(struct fpga_vga_device *fvga, struct fb_var_screeninfo *var,
		      struct drm_display_mode *mode);

/* fpga_vga_fbdev_mode.c */
int fpga_vga_fbdev_first_mode(struct fpga_vga_fbdev *fbdev);
int fpga_vga_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int fpga_vga_fbdev_set_par(struct fb_info *info);
bool fpga_vga_fbdev_owns(const struct drm_framebuffer *fb);

/* fpga_vga_fbdev_memory.c */
void fpga_vga_fbdev_set_buffer(struct fpga_vga_fbdev *fbdev, struct drm_gem_object *obj);
void fpga_vga_fbdev_unmap(struct fpga_vga_fbdev *fbdev, struct drm_gem_object *obj);
int fpga_vga_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma);
ssize_t fpga_vga_fbdev_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos);
ssize_t fpga_vga_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *pos);

#endif
