// SPDX-License-Identifier: GPL-2.0
/* The ioctls that read back a scene, and fbdev's page. */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#include "base/device.h"
#include "base/scene.h"
#include "fbdev/fbdev.h"
#include "kms/sprites.h"

/* Returns the slot if @file may see its contents. */
static const struct fpga_vga_slot *fpga_vga_query_slot(const struct fpga_vga_sprites *sprites,
						       const struct fpga_vga_file *file, u32 index,
						       struct drm_fpga_vga_sprite *out)
{
	const struct fpga_vga_slot *slot = NULL;

	if (sprites && index < sprites->count)
		slot = &sprites->slots[index];

	if (slot && slot->holder && slot->holder != file->id) {
		out->owner = FPGA_VGA_OWNER_OTHER;
		slot = NULL;
	} else if (slot) {
		*out = slot->sprite;
	}
	out->slot = index;
	return slot;
}

/* Closes each distinct handle once. */
static void fpga_vga_query_close(struct drm_file *file, struct drm_fpga_vga_sprite *out, u32 count)
{
	u32 handle, i, j;

	for (i = 0; i < count; i++) {
		handle = out[i].image.handle;
		for (j = 0; handle && j < i; j++)
			if (out[j].image.handle == handle)
				handle = 0;
		if (handle)
			drm_gem_handle_delete(file, handle);
	}
}

static int fpga_vga_query_sprites(struct drm_file *file, const struct fpga_vga_sprites *sprites,
				  const struct drm_fpga_vga_get_scene *args,
				  struct drm_fpga_vga_sprite *out)
{
	const struct fpga_vga_slot *slot;
	u32 i, j;
	int ret;

	for (i = 0; i < args->sprite_count; i++) {
		slot = fpga_vga_query_slot(sprites, file->driver_priv, args->sprite_first + i,
					   &out[i]);
		if (!slot || !slot->obj || !(args->flags & FPGA_VGA_SCENE_HANDLES))
			continue;

		for (j = 0; j < i && !out[i].image.handle; j++)
			if (sprites->slots[args->sprite_first + j].obj == slot->obj)
				out[i].image.handle = out[j].image.handle;

		if (!out[i].image.handle) {
			ret = drm_gem_handle_create(file, slot->obj, &out[i].image.handle);
			if (ret)
				return ret;
		}
	}
	return 0;
}

static int fpga_vga_query_scene(struct drm_file *file, const struct fpga_vga_scene *scene,
				const struct drm_fpga_vga_get_scene *args)
{
	struct drm_fpga_vga_sprite *out;
	int ret;

	if (args->palette &&
	    copy_to_user(u64_to_user_ptr(args->palette), scene->palette, sizeof(scene->palette)))
		return -EFAULT;

	out = kvcalloc(args->sprite_count, sizeof(*out), GFP_KERNEL);
	if (!out)
		return -ENOMEM;

	ret = fpga_vga_query_sprites(file, scene->sprites, args, out);
	if (!ret &&
	    copy_to_user(u64_to_user_ptr(args->sprites), out, args->sprite_count * sizeof(*out)))
		ret = -EFAULT;
	if (ret)
		fpga_vga_query_close(file, out, args->sprite_count);

	kvfree(out);
	return ret;
}

int fpga_vga_get_scene_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct drm_fpga_vga_get_scene *args = data;
	bool master = args->flags & FPGA_VGA_SCENE_MASTER;
	struct fpga_vga_file *priv = file->driver_priv;
	struct fpga_vga_scene *scene;
	int ret;

	if (args->pad || args->flags & ~(FPGA_VGA_SCENE_MASTER | FPGA_VGA_SCENE_HANDLES))
		return -EINVAL;
	if (args->sprite_count && !fvga->caps.sprites)
		return -EOPNOTSUPP;
	if ((u64)args->sprite_first + args->sprite_count > fvga->caps.sprites)
		return -EINVAL;
	if (master && !fpga_vga_screen_is_master(fvga, priv))
		return -EACCES;

	if (mutex_lock_interruptible(&fvga->screen.lock))
		return -ERESTARTSYS;
	scene = fpga_vga_scene_get(master ? priv->scene : fvga->screen.scene);
	mutex_unlock(&fvga->screen.lock);

	ret = fpga_vga_query_scene(file, scene, args);
	fpga_vga_scene_put(scene);
	return ret;
}

int fpga_vga_get_fbdev_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct fpga_vga_screen *screen = &fvga->screen;
	struct drm_fpga_vga_get_fbdev *args = data;
	struct drm_framebuffer *fb;
	bool on_screen;
	int ret = 0;

	if (args->flags & ~FPGA_VGA_FBDEV_HANDLE)
		return -EINVAL;

	on_screen = fpga_vga_screen_shows_fbdev(fvga);
	if (mutex_lock_interruptible(&screen->lock))
		return -ERESTARTSYS;

	fb = screen->page.fb;
	if (!fb) {
		mutex_unlock(&screen->lock);
		return -ENOMEM;
	}

	*args = (struct drm_fpga_vga_get_fbdev) {
		.flags = args->flags,
		.status = screen->blanked ? FPGA_VGA_FBDEV_BLANKED : 0,
		.surface.format = fb->format->format,
		.surface.pitch = fb->pitches[0],
		.surface.width = fb->width,
		.surface.height = fb->height,
		.x = screen->page.x,
		.y = screen->page.y,
		.width = screen->mode.hdisplay,
		.height = screen->mode.vdisplay,
		.node = READ_ONCE(fvga->fbdev->node),
		.generation = fvga->fbdev->generation,
	};
	if (on_screen)
		args->status |= FPGA_VGA_FBDEV_ON_SCREEN;
	if (screen->scene->sprites_hidden)
		args->status |= FPGA_VGA_FBDEV_SPRITES_HIDDEN;
	if (args->flags & FPGA_VGA_FBDEV_HANDLE)
		ret = drm_gem_handle_create(file, fb->obj[0], &args->surface.handle);

	mutex_unlock(&screen->lock);
	return ret;
}
