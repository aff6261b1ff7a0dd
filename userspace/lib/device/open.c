// SPDX-License-Identifier: MIT
/* Opens and closes a device. */
#include <stdlib.h>
#include <unistd.h>

#include "batch.h"

static int slots_init(struct vgactl *vga)
{
	struct sprites *sprites = &vga->sprites;
	int64_t count = vgactl_get(vga, VGACTL_SPRITES);

	if (count < 0)
		return -1;
	sprites->slots = vgl_alloc(count, sizeof(*sprites->slots));
	sprites->changed = vgl_alloc(count, sizeof(*sprites->changed));
	sprites->records = vgl_alloc(count, sizeof(*sprites->records));
	sprites->optional = vgl_alloc(count, sizeof(*sprites->optional));
	if (!sprites->slots || !sprites->changed || !sprites->records || !sprites->optional)
		return -1;
	sprites->count = count;
	return 0;
}

static void slots_release(struct vgactl *vga)
{
	for (unsigned int i = 0; i < vga->sprites.count; i++)
		vgl_buffer_put(vga->sprites.slots[i].buffer);
	free(vga->sprites.optional);
	free(vga->sprites.records);
	free(vga->sprites.changed);
	free(vga->sprites.slots);
}

static int device_init(struct vgactl *vga, const char *path, unsigned int flags)
{
	int64_t colors;

	vga->screen.surface = (struct vgactl_surface){ .vga = vga, .key = VGACTL_NONE };
	if (vgl_open_node(vga, path, flags))
		return -1;

	colors = vgactl_get(vga, VGACTL_COLORS);
	if (colors < 0 || vgl_batch_init(vga) || slots_init(vga))
		return -1;
	vga->palette.size = MIN(colors, FPGA_VGA_PALETTE_SIZE);
	return flags & VGACTL_OPEN_MASTER ? vgl_master_start(vga) : 0;
}

/* Keeps errno, for the sake of a failed open. */
static void device_free(struct vgactl *vga)
{
	int number = errno;

	while (vga->surfaces)
		vgactl_surface_free(vga->surfaces);
	vgl_screen_release(vga);
	vgl_window_release(&vga->screen.window);
	slots_release(vga);
	if (vga->fd >= 0)
		close(vga->fd);
	free(vga->batch);
	free(vga->path);
	free(vga);
	errno = number;
}

struct vgactl *vgactl_open(const char *path, unsigned int flags)
{
	struct vgactl *vga;

	if (flags & ~VGACTL_OPEN_MASTER) {
		vgl_set_error(EINVAL, "unknown flags 0x%x", flags);
		return NULL;
	}
	vga = vgl_alloc(1, sizeof(*vga));
	if (vga && device_init(vga, path, flags)) {
		device_free(vga);
		return NULL;
	}
	return vga;
}

void vgactl_close(struct vgactl *vga)
{
	if (!vga)
		return;
	if (vga->screen.buffering && !vga->scene)
		vgactl_set_buffering(vga, VGACTL_SINGLE);
	vgactl_finish(vga);
	device_free(vga);
}
