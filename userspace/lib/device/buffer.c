// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <sys/mman.h>

#include <xf86drm.h>

#include "device.h"

#define PAGE_BYTES 4096

static void close_handle(struct vgactl *vga, uint32_t handle)
{
	struct drm_gem_close request = { .handle = handle };
	int number = errno;

	drmIoctl(vga->fd, DRM_IOCTL_GEM_CLOSE, &request);
	errno = number;
}

struct buffer *vgl_buffer_adopt(struct vgactl *vga, uint32_t handle, size_t size)
{
	struct buffer *buffer = vgl_alloc(1, sizeof(*buffer));

	if (!buffer) {
		close_handle(vga, handle);
		return NULL;
	}
	*buffer = (struct buffer){ .vga = vga, .references = 1, .handle = handle, .size = size };
	return buffer;
}

struct buffer *vgl_buffer_new(struct vgactl *vga, size_t size)
{
	/* Only the size matters: every request carries its own layout. */
	struct drm_mode_create_dumb request = {
		.bpp = 32,
		.width = PAGE_BYTES / 4,
		.height = DIV_ROUND_UP(size, PAGE_BYTES),
	};

	if (!drmIoctl(vga->fd, DRM_IOCTL_MODE_CREATE_DUMB, &request))
		return vgl_buffer_adopt(vga, request.handle, size);
	if (errno == ENOMEM)
		vgl_set_error(
			ENOMEM,
			"no video memory for %zu more bytes: free some, or enlarge CMA or the device's memory-region",
			size);
	else
		vgl_set_errno("cannot make a buffer of %zu bytes", size);
	return NULL;
}

struct buffer *vgl_buffer_get(struct buffer *buffer)
{
	buffer->references++;
	return buffer;
}

void vgl_buffer_put(struct buffer *buffer)
{
	if (!buffer || --buffer->references)
		return;
	if (buffer->map)
		munmap(buffer->map, buffer->size);
	close_handle(buffer->vga, buffer->handle);
	free(buffer);
}
