/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of a device and of an open file that all layers share. Each layer keeps the rest of
 * its state behind a private pointer.
 */
#ifndef FPGA_VGA_DEVICE_H
#define FPGA_VGA_DEVICE_H

#include <linux/llist.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "base/backend.h"
#include "compat/compat.h"

struct fpga_vga_fbdev;
struct fpga_vga_kms;
struct fpga_vga_queue;
struct fpga_vga_scheduler;

/* The longest wait for drawing, or for another device's fence, that has no deadline of its own. */
#define FPGA_VGA_FENCE_TIMEOUT	(10 * HZ)

/**
 * struct fpga_vga_memory - where a device's buffers come from
 * @lock: held while allocating for a program, and by fbdev while it frees memory that it
 *	means to take again
 * @unused: buffers whose last reference was dropped by fpga_vga_gem_put_async()
 * @free_work: frees those
 * @scrap_page: the dummy page that faults map once the device is unbound
 * @pool_link: in the list of devices that use a memory-region
 * @can_cache: buffers may be cached
 * @cached_bytes: the size of all cached buffers
 */
struct fpga_vga_memory {
	struct mutex lock; /* see above */
	struct llist_head unused;
	struct work_struct free_work;
	struct page *scrap_page;
	struct list_head pool_link;
	bool can_cache;
	atomic_long_t cached_bytes;
};

/**
 * struct fpga_vga_device - one controller
 * @drm: the DRM device
 * @crtc: the only CRTC
 * @backend: what drives the hardware
 * @events: how the back end reports to the layers above it
 * @caps: what the back end found
 * @memory: for buffers
 * @files_lock: guards @files and @last_file_id
 * @files: every open file
 * @last_file_id: the latest &fpga_vga_file.id
 * @hw: private to the back end
 * @scheduler: private to render/
 * @kms: private to kms/
 * @fbdev: private to fbdev/
 */
struct fpga_vga_device {
	struct drm_device drm;
	struct drm_crtc crtc;
	const struct fpga_vga_backend *backend;
	const struct fpga_vga_events *events;
	struct fpga_vga_caps caps;
	struct fpga_vga_memory memory;

	spinlock_t files_lock; /* see above */
	struct list_head files;
	u64 last_file_id;

	void *hw;
	struct fpga_vga_scheduler *scheduler;
	struct fpga_vga_kms *kms;
	struct fpga_vga_fbdev *fbdev;
};

/**
 * struct fpga_vga_file - one open file, of the card node or the render node
 * @id: identifies the file as an owner of sprites or of the picture; never 0 or reused
 * @link: in &fpga_vga_device.files
 * @queue: its drawing; private to render/
 * @scene: what shows with its framebuffers while it is DRM master; private to kms/
 */
struct fpga_vga_file {
	u64 id;
	struct list_head link;
	struct fpga_vga_queue *queue;
	struct fpga_vga_scene *scene;
};

static inline struct fpga_vga_device *to_fpga_vga(struct drm_device *drm)
{
	return container_of(drm, struct fpga_vga_device, drm);
}

static inline struct fpga_vga_device *fpga_vga_of_file(struct drm_file *file)
{
	return to_fpga_vga(file->minor->dev);
}

void fpga_vga_files_init(struct fpga_vga_device *fvga);
void fpga_vga_file_add(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
void fpga_vga_file_remove(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
bool fpga_vga_file_is_gone(struct fpga_vga_device *fvga, u64 id);

void fpga_vga_send_event(struct fpga_vga_device *fvga, struct drm_pending_vblank_event *event);

#endif
