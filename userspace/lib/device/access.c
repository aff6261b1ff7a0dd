// SPDX-License-Identifier: MIT
/* Waits until the CPU may use a buffer's memory, and maps it. */
#include "batch.h"

static uint8_t *begin_access(struct buffer *buffer)
{
	return vgl_buffer_mmap(buffer) || vgl_buffer_begin_access(buffer) ? NULL : buffer->map;
}

uint8_t *vgl_buffer_map(struct buffer *buffer)
{
	struct vgactl *vga = buffer->vga;

	if (vgactl_flush(vga) || vgl_batch_wait(vga, vga->batch->unfinished, buffer->handle, true))
		return NULL;
	return begin_access(buffer);
}

uint8_t *vgl_buffer_access(struct buffer *buffer, bool block)
{
	struct vgactl *vga = buffer->vga;

	/* The queue may know a shared buffer under another handle. */
	if ((buffer->shared || vgl_batch_uses(vga->batch, buffer)) &&
	    (block ? vgactl_flush(vga) : vgl_batch_try_flush(vga)))
		return NULL;
	return vgl_batch_wait(vga, 0, buffer->handle, block) ? NULL : begin_access(buffer);
}
