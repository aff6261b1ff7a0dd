// SPDX-License-Identifier: MIT
/* Gives the CPU access to a buffer's memory. */
#include <sys/mman.h>

#include <xf86drm.h>

#include "batch.h"

uint8_t *vgl_buffer_map(struct buffer *buffer)
{
	struct drm_mode_map_dumb request = { .handle = buffer->handle };
	int fd = buffer->vga->fd;
	void *map;

	if (vgl_batch_wait(buffer->vga, buffer->handle))
		return NULL;
	if (buffer->map)
		return buffer->map;

	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &request))
		map = MAP_FAILED;
	else if (buffer->window)
		map = vgl_window_map(buffer->window, fd, request.offset, buffer->size);
	else
		map = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			   request.offset);
	if (map == MAP_FAILED)
		vgl_set_errno("cannot map a buffer of %zu bytes", buffer->size);
	else
		buffer->map = map;
	return buffer->map;
}
