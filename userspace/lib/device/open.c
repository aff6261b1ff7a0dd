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
	sprites->array = vgl_alloc(count, sizeof(*sprites->array));
	sprites->moves = vgl_alloc(count, sizeof(*sprites->moves));
	sprites->optional = vgl_alloc(count, sizeof(*sprites->optional));
	if (!sprites->slots || !sprites->changed || !sprites->array || !sprites->moves ||
	    !sprites->optional)
		return -1;
	sprites->count = count;
	return 0;
}

void vgl_forget_sheet(struct known_sheet **link)
{
	struct known_sheet *known = *link;

	*link = known->next;
	vgactl_sheet_free(known->sheet);
	free(known);
}

static void slots_release(struct vgactl *vga)
{
	for (unsigned int i = 0; i < vga->sprites.count; i++) {
		if (vga->sprites.slots[i].pages)
			vga->sprites.free_pages(vga, &vga->sprites.slots[i]);
		vgl_buffer_put(vga->sprites.slots[i].buffer);
	}
	while (vga->sprites.sheets)
		vgl_forget_sheet(&vga->sprites.sheets);
	free(vga->sprites.bodies);
	free(vga->sprites.moves);
	free(vga->sprites.optional);
	free(vga->sprites.array);
	free(vga->sprites.changed);
	free(vga->sprites.slots);
}

static int read_features(struct vgactl *vga)
{
	const uint32_t needed = FPGA_VGA_FEATURE_RENDER | FPGA_VGA_FEATURE_COMMIT2 |
				FPGA_VGA_FEATURE_SPRITE2;
	int64_t features = vgactl_get(vga, VGACTL_FEATURES);

	/* Release 1.0 of the driver does not know the parameter. */
	if (features < 0 && errno != EINVAL)
		return -1;
	if (features < 0 || (features & needed) != needed)
		return vgl_fail(EOPNOTSUPP,
				"%s: the driver is too old for libvgactl " VERSION
				": install and load the fpga_vga module of this release",
				vga->path);
	vga->features = features;
	return 0;
}

static int device_init(struct vgactl *vga, const char *path, unsigned int flags)
{
	int64_t colors, ops;

	vga->render_only = flags & VGACTL_OPEN_RENDER;
	if (vgl_open_node(vga, path, flags) || read_features(vga))
		return -1;

	colors = vgactl_get(vga, VGACTL_COLORS);
	ops = vgactl_get(vga, (enum vgactl_property)FPGA_VGA_PARAM_OPS);
	if (colors < 0 || ops < 0 || vgl_batch_init(vga) || slots_init(vga))
		return -1;
	vga->screen.surface =
		(struct vgactl_surface){ .vga = vga, .batch = vga->batch, .key = VGACTL_NONE };
	vga->has_shapes = ops >> FPGA_VGA_OP_SHAPE & 1;
	vga->palette.size = MIN(colors, FPGA_VGA_PALETTE_SIZE);
	return flags & VGACTL_OPEN_MASTER ? vgl_master_start(vga) : 0;
}

/* Preserves errno, because a failed vgactl_open() calls this too. */
static void device_free(struct vgactl *vga)
{
	int number = errno;

	vgl_events_release(vga);
	if (vga->workshop)
		vga->free_workshop(vga->workshop);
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

	if (flags & ~(VGACTL_OPEN_MASTER | VGACTL_OPEN_RENDER)) {
		vgl_set_error(EINVAL, "unknown flags 0x%x", flags);
		return NULL;
	}
	if ((flags & VGACTL_OPEN_MASTER) && (flags & VGACTL_OPEN_RENDER)) {
		vgl_set_error(EINVAL, "a render node cannot be DRM master");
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
