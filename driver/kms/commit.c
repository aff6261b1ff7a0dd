// SPDX-License-Identifier: GPL-2.0
/* The ioctl that changes sprites, palette and page in one frame. */

#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_vblank.h>

#include "base/scene.h"
#include "fbdev/fbdev.h"
#include "hw/drop.h"
#include "kms/kms.h"
#include "kms/sprites.h"

#define KNOWN_FLAGS	(FPGA_VGA_SCENE_MASTER | FPGA_VGA_COMMIT_TEST_ONLY | \
			 FPGA_VGA_COMMIT_FLIP | FPGA_VGA_COMMIT_WAIT)

/* The kernel's copy of a request. */
struct fpga_vga_commit {
	struct drm_fpga_vga_commit *args;
	struct drm_fpga_vga_sprite *sprites;
	u32 *palette;
	struct drm_framebuffer *fb;	/* the master's, to flip to */
	const struct fpga_vga_drop_list *optional;
};

static int fpga_vga_commit_check(struct fpga_vga_device *fvga, struct fpga_vga_file *priv,
				 const struct drm_fpga_vga_commit *args)
{
	bool master = args->flags & FPGA_VGA_SCENE_MASTER;

	if (args->flags & ~KNOWN_FLAGS)
		return -EINVAL;
	if (args->sprite_count && !fvga->caps.sprites)
		return -EOPNOTSUPP;
	if (args->sprite_count > 2 * fvga->caps.sprites ||
	    (u64)args->palette_first + args->palette_count > FPGA_VGA_PALETTE_SIZE)
		return -EINVAL;

	if (args->flags & FPGA_VGA_COMMIT_FLIP) {
		if (master != !!args->flip_fb)
			return -EINVAL;
	} else if (args->flip_fb || args->flip_x || args->flip_y) {
		return -EINVAL;
	}

	return master && !fpga_vga_screen_is_master(fvga, priv) ? -EACCES : 0;
}

static int fpga_vga_commit_fetch(struct fpga_vga_commit *commit, struct drm_file *file)
{
	const struct drm_fpga_vga_commit *args = commit->args;
	unsigned int i;
	void *copy;

	copy = vmemdup_user(u64_to_user_ptr(args->sprites),
			    args->sprite_count * sizeof(*commit->sprites));
	if (IS_ERR(copy))
		return PTR_ERR(copy);
	commit->sprites = copy;

	copy = memdup_user(u64_to_user_ptr(args->palette), args->palette_count * sizeof(u32));
	if (IS_ERR(copy))
		return PTR_ERR(copy);
	commit->palette = copy;

	for (i = 0; i < args->palette_count; i++)
		if (commit->palette[i] >> 24)
			return -EINVAL;

	if (!args->flip_fb)
		return 0;

	/* A master may show any framebuffer, but fbdev's comes with fbdev's scene. */
	commit->fb = drm_framebuffer_lookup(file->minor->dev, file, args->flip_fb);
	if (!commit->fb)
		return -ENOENT;
	return fpga_vga_fbdev_owns(commit->fb) ? -EINVAL : 0;
}

static int fpga_vga_commit_page(struct fpga_vga_device *fvga, const struct fpga_vga_commit *commit,
				struct fpga_vga_page *page)
{
	/* KMS would say ENOSPC for a page outside the framebuffer, which here means the budget. */
	const struct drm_display_mode *mode = &fvga->screen.mode;
	u32 width = mode->hdisplay, height = mode->vdisplay;

	if (commit->fb) {
		drm_modeset_lock(&fvga->crtc.mutex, NULL);
		width = fvga->crtc.state->mode.hdisplay;
		height = fvga->crtc.state->mode.vdisplay;
		drm_modeset_unlock(&fvga->crtc.mutex);
	}

	page->fb = commit->fb ?: fvga->screen.page.fb;
	if (!page->fb)
		return -ENOMEM;

	page->x = commit->args->flip_x;
	page->y = commit->args->flip_y;
	if ((u64)page->x + width > page->fb->width || (u64)page->y + height > page->fb->height)
		return -EINVAL;
	return 0;
}

static int fpga_vga_commit_apply(struct fpga_vga_device *fvga, struct drm_file *file,
				 const struct fpga_vga_commit *commit)
{
	struct drm_fpga_vga_commit *args = commit->args;
	struct fpga_vga_file *priv = file->driver_priv;
	struct fpga_vga_change change = {
		.master = args->flags & FPGA_VGA_SCENE_MASTER ? priv : NULL,
		.test_only = args->flags & FPGA_VGA_COMMIT_TEST_ONLY,
	};
	struct fpga_vga_page page = { .holder = priv->id };
	unsigned int i;
	int ret = 0;

	if (args->flags & FPGA_VGA_COMMIT_FLIP) {
		ret = fpga_vga_commit_page(fvga, commit, &page);
		if (ret)
			return ret;
		change.page = &page;
	}

	change.scene = fpga_vga_scene_copy(change.master ? priv->scene : fvga->screen.scene);
	if (!change.scene)
		return -ENOMEM;

	for (i = 0; i < args->palette_count; i++)
		fpga_vga_scene_set_color(change.scene, args->palette_first + i, commit->palette[i]);
	if (args->sprite_count)
		ret = fpga_vga_sprites_change(&change.scene->sprites, file, commit->sprites,
					      args->sprite_count, &args->bad_index);
	if (!ret)
		ret = fpga_vga_drop_and_change(file, &change, commit->optional);
	fpga_vga_scene_put(change.scene);

	args->worst_line = change.load.line;
	args->worst_clocks = change.load.clocks;
	args->budget_clocks = change.load.budget;

	if (!ret && !change.master && !change.test_only)
		priv->has_sprites |= args->sprite_count > 0;
	return ret;
}

/* Waits for drawing on each image that @commit sets, or shows in a new way, in @sprites. */
static int fpga_vga_commit_wait_images(const struct fpga_vga_commit *commit, struct drm_file *file,
				       const struct fpga_vga_sprites *sprites)
{
	const struct drm_fpga_vga_sprite *change = commit->sprites;
	const struct drm_fpga_vga_sprite *end = change + commit->args->sprite_count;
	struct drm_gem_object *obj, *last = NULL;
	int ret = 0;

	for (; change < end && !ret; change++) {
		const struct fpga_vga_slot *slot;

		if (change->change & (FPGA_VGA_CHANGE_OWNER | FPGA_VGA_CHANGE_IMAGE)) {
			if (change->change & FPGA_VGA_CHANGE_OWNER &&
			    change->owner == FPGA_VGA_OWNER_FREE)
				continue;
			if (change->change & FPGA_VGA_CHANGE_IMAGE) {
				obj = drm_gem_object_lookup(file, change->image.handle);
				ret = obj ? fpga_vga_jobs_wait_writers(obj, true) : 0;
				drm_gem_object_put(obj);
				continue;
			}
		}

		/* Sprites in a row often share a sheet. */
		if (!sprites || change->slot >= sprites->count)
			continue;
		slot = &sprites->slots[change->slot];
		if (slot->obj == last || !slot->obj)
			continue;

		if ((change->change & FPGA_VGA_CHANGE_VISIBLE ? change : &slot->sprite)->flags &
		    FPGA_VGA_SPRITE_VISIBLE) {
			last = slot->obj;
			ret = fpga_vga_jobs_wait_writers(last, true);
		}
	}
	return ret;
}

/* No lock is held meanwhile, since another device's fence can take any time. */
static int fpga_vga_commit_wait(struct fpga_vga_device *fvga, struct drm_file *file,
				const struct fpga_vga_commit *commit)
{
	struct fpga_vga_file *priv = file->driver_priv;
	struct drm_framebuffer *fb = NULL;
	u32 flags = commit->args->flags;
	struct fpga_vga_scene *scene;
	int ret;

	ret = fpga_vga_jobs_wait_file(fvga, priv);
	if (ret)
		return ret;

	if (mutex_lock_interruptible(&fvga->screen.lock))
		return -ERESTARTSYS;
	scene = fpga_vga_scene_get(flags & FPGA_VGA_SCENE_MASTER ? priv->scene :
								   fvga->screen.scene);
	if (flags & FPGA_VGA_COMMIT_FLIP)
		fb = commit->fb ?: fvga->screen.page.fb;
	if (fb)
		drm_framebuffer_get(fb);
	mutex_unlock(&fvga->screen.lock);

	if (fb) {
		ret = fpga_vga_jobs_wait_writers(fb->obj[0], true);
		drm_framebuffer_put(fb);
	}
	if (!ret)
		ret = fpga_vga_commit_wait_images(commit, file, scene->sprites);
	fpga_vga_scene_put(scene);
	return ret;
}

static int fpga_vga_commit_run(struct fpga_vga_device *fvga, struct drm_file *file,
			       struct drm_fpga_vga_commit *args,
			       struct fpga_vga_drop_list *optional)
{
	bool for_real = !(args->flags & FPGA_VGA_COMMIT_TEST_ONLY);
	bool master = args->flags & FPGA_VGA_SCENE_MASTER;
	struct fpga_vga_commit commit = { .args = args, .optional = optional };
	int ret;

	args->bad_index = FPGA_VGA_NO_INDEX;
	args->worst_line = 0;
	args->worst_clocks = 0;
	args->budget_clocks = 0;

	ret = fpga_vga_commit_check(fvga, file->driver_priv, args);
	if (!ret)
		ret = fpga_vga_commit_fetch(&commit, file);
	if (!ret)
		ret = fpga_vga_drop_list_read(optional, fvga->caps.sprites);
	if (!ret && for_real)
		ret = fpga_vga_commit_wait(fvga, file, &commit);
	if (!ret)
		ret = fpga_vga_screen_lock(fvga, master);
	if (!ret) {
		ret = fpga_vga_commit_apply(fvga, file, &commit);
		mutex_unlock(&fvga->screen.lock);
	}

	if (!ret && for_real && !master &&
	    (args->flags & FPGA_VGA_COMMIT_FLIP || args->palette_count))
		fpga_vga_fbdev_follow(fvga);

	if (commit.fb)
		drm_framebuffer_put(commit.fb);
	kfree(commit.palette);
	kvfree(commit.sprites);

	/* The change has been made, so a display that has died is no reason to fail. */
	if (!ret && for_real && args->flags & FPGA_VGA_COMMIT_WAIT)
		fpga_vga_vblank_wait(fvga);
	args->frame = drm_crtc_vblank_count(&fvga->crtc);
	return ret;
}

int fpga_vga_commit_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_drop_list none = {};

	return fpga_vga_commit_run(to_fpga_vga(drm), file, data, &none);
}

int fpga_vga_commit2_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_fpga_vga_commit2 *args = data;
	struct fpga_vga_drop_list optional = {
		.user = u64_to_user_ptr(args->optional),
		.stride = args->optional_stride,
		.count = args->optional_count,
	};
	int ret;

	ret = fpga_vga_commit_run(to_fpga_vga(drm), file, &args->base, &optional);

	/* The change has been made, so an array unmapped meanwhile is no reason to fail. */
	if (!ret)
		fpga_vga_drop_list_write(&optional);
	kfree(optional.sprites);
	return ret;
}
