/* SPDX-License-Identifier: GPL-2.0 */
/* What render/ offers to the layers above it. */
#ifndef FPGA_VGA_RENDER_H
#define FPGA_VGA_RENDER_H

#include "base/device.h"

int fpga_vga_scheduler_init(struct fpga_vga_device *fvga);
void fpga_vga_scheduler_stop(struct fpga_vga_device *fvga);
int fpga_vga_scheduler_suspend(struct fpga_vga_device *fvga);
void fpga_vga_scheduler_resume(struct fpga_vga_device *fvga);
void fpga_vga_scheduler_print(struct fpga_vga_device *fvga, struct seq_file *out);

/* For &struct fpga_vga_events. */
void fpga_vga_scheduler_turns_done(struct fpga_vga_device *fvga, u32 ticket);
void fpga_vga_scheduler_turns_failed(struct fpga_vga_device *fvga, u32 ticket, int error,
				     bool stuck);

int fpga_vga_queue_open(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
void fpga_vga_queue_close(struct fpga_vga_file *file);

int fpga_vga_render_wait_file(struct fpga_vga_file *file);
void fpga_vga_render_drain_buffer(struct fpga_vga_device *fvga, struct drm_gem_object *obj);

int fpga_vga_submit_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_draw_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_wait_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

#endif
