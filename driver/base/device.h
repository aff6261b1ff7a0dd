/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_DRV_H
#define FPGA_VGA_DRV_H

#include <linux/llist.h>
#include <linux/mutex.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "base/backend.h"
#include "compat/compat.h"
#include "fbdev/screen.h"
#include "render/scheduler.h"

struct fpga_vga_fbdev;

/**
 * struct fpga_vga_device - one controller
 * @drm: the DRM device
 * @backend: what drives the hardware
 * @hw: the back end's own state
 * @caps: what the back end found
 * @crtc: the only CRTC
 * @connector: the only connector
 * @fixed_mode: the panel's timing, if the device tree gives one
 * @panel_min_khz: the slowest clock that the panel takes
 * @panel_max_khz: the fastest
 * @picture_lock: guards @picture, and orders the back end's calls that show it.
 *	Fences wait for it, so nothing may be allocated while it is held.
 * @picture: what the back end was last told to show
 * @running: the display is on
 * @crc_enabled: somebody is reading frame CRCs
 * @crc_frame: CRCs are reported only for frames after this one
 * @frame_count: the back end's count when it was last read
 * @screen: whose picture is shown
 * @jobs: drawing that has not finished
 * @fbdev: /dev/fbN
 * @alloc_lock: keeps programs from the memory that fbdev frees in order to take it again
 * @unused_buffers: see fpga_vga_gem_put_async()
 * @free_buffers: empties that list
 * @scrap_page: what mappings fault in once the device is unbound
 * @pool_link: in the list of devices that use a memory-region
 *
 * Locks nest in the order: console, fb_info, screen, modeset, picture.
 */
struct fpga_vga_device {
	struct drm_device drm;
	const struct fpga_vga_backend *backend;
	void *hw;
	struct fpga_vga_caps caps;

	struct drm_crtc crtc;
	struct drm_connector *connector;
	const struct drm_display_mode *fixed_mode;
	u32 panel_min_khz, panel_max_khz;

	struct mutex picture_lock; /* see above */
	struct fpga_vga_picture picture;
	bool running;
	bool crc_enabled;
	u32 crc_frame;
	u32 frame_count;

	struct fpga_vga_screen screen;
	struct fpga_vga_jobs jobs;
	struct fpga_vga_fbdev *fbdev;

	struct mutex alloc_lock; /* see above */
	struct llist_head unused_buffers;
	struct work_struct free_buffers;
	struct page *scrap_page;
	struct list_head pool_link;
};

/**
 * struct fpga_vga_file - one open file
 * @id: marks its private sprites; never 0, and never used again
 * @link: in &fpga_vga_screen.files
 * @scene: what goes with its framebuffers when it is DRM master
 * @has_sprites: it may have private sprites in the fbdev scene
 * @last_seqno: its latest batch; guarded by &fpga_vga_jobs.lock
 * @lost_work: a batch was lost, and no wait has said so yet; likewise
 */
struct fpga_vga_file {
	u64 id;
	struct list_head link;
	struct fpga_vga_scene *scene;
	bool has_sprites;
	u64 last_seqno;
	bool lost_work;
};

static inline struct fpga_vga_device *to_fpga_vga(struct drm_device *drm)
{
	return container_of(drm, struct fpga_vga_device, drm);
}

extern const struct file_operations fpga_vga_fops;

int fpga_vga_get_param_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_set_param_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_get_lines_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_find_mode_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_get_fbdev_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_draw_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_wait_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_commit_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_commit2_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_get_scene_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

#endif
