// SPDX-License-Identifier: GPL-2.0
/* Keeps the list of a device's open files, and sends vblank events to them. */

#include <drm/drm_vblank.h>

#include "base/device.h"

void fpga_vga_files_init(struct fpga_vga_device *fvga)
{
	spin_lock_init(&fvga->files_lock);
	INIT_LIST_HEAD(&fvga->files);
}

void fpga_vga_file_add(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	spin_lock(&fvga->files_lock);
	file->id = ++fvga->last_file_id;
	list_add(&file->link, &fvga->files);
	spin_unlock(&fvga->files_lock);
}

void fpga_vga_file_remove(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	spin_lock(&fvga->files_lock);
	list_del(&file->link);
	spin_unlock(&fvga->files_lock);
}

/* Whether @id is that of a file that has been closed. An id of 0 stands for no file. */
bool fpga_vga_file_is_gone(struct fpga_vga_device *fvga, u64 id)
{
	const struct fpga_vga_file *file;
	bool gone = id;

	spin_lock(&fvga->files_lock);
	list_for_each_entry(file, &fvga->files, link)
		gone &= file->id != id;
	spin_unlock(&fvga->files_lock);
	return gone;
}

/* Sends a commit's event now, from any context. @event may be NULL. */
void fpga_vga_send_event(struct fpga_vga_device *fvga, struct drm_pending_vblank_event *event)
{
	unsigned long flags;

	if (!event)
		return;

	spin_lock_irqsave(&fvga->drm.event_lock, flags);
	drm_crtc_send_vblank_event(&fvga->crtc, event);
	spin_unlock_irqrestore(&fvga->drm.event_lock, flags);
}
