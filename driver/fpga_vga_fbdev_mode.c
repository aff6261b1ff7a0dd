// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: fbdev's mode sets
 *
 * There is one buffer, with a DRM framebuffer over it for the current size and
 * depth. It is replaced only when a mode needs a larger one.
 */

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "fpga_vga_fbdev.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_kms.h"
#include "fpga_vga_table.h"

static const struct drm_framebuffer_funcs fpga_vga_fbdev_fb_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
};

bool fpga_vga_fbdev_owns(const struct drm_framebuffer *fb)
{
	return fb->funcs == &fpga_vga_fbdev_fb_funcs;
}

static u32 fpga_vga_fbdev_pitch(const struct fb_var_screeninfo *var)
{
	return fpga_vga_gem_pitch(var->xres_virtual, var->bits_per_pixel);
}

/* Returns a reference on a framebuffer for @var over @obj. */
static struct drm_framebuffer *fpga_vga_fbdev_fb(struct fpga_vga_device *fvga,
						 const struct fb_var_screeninfo *var,
						 struct drm_gem_object *obj)
{
	struct drm_framebuffer *fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	int ret;

	if (!fb)
		return ERR_PTR(-ENOMEM);

	fb->dev = &fvga->drm;
	fb->format = fpga_vga_var_format(var);
	fb->modifier = DRM_FORMAT_MOD_LINEAR;
	fb->width = var->xres_virtual;
	fb->height = var->yres_virtual;
	fb->pitches[0] = fpga_vga_fbdev_pitch(var);
	fb->obj[0] = obj;

	ret = drm_framebuffer_init(&fvga->drm, fb, &fpga_vga_fbdev_fb_funcs);
	if (ret) {
		kfree(fb);
		return ERR_PTR(ret);
	}

	drm_gem_object_get(obj);
	strscpy(fb->comm, "[fbdev]", sizeof(fb->comm));
	return fb;
}

/* Makes sure of memory for @var in the buffer or the spare, if need be for one page only. */
static int fpga_vga_fbdev_reserve(struct fpga_vga_fbdev *fbdev, struct fb_var_screeninfo *var)
{
	size_t pitch = fpga_vga_fbdev_pitch(var), wanted = pitch * var->yres_virtual;
	size_t have = fbdev->buffer ? fbdev->buffer->size : 0, page = pitch * var->yres;
	struct drm_device *drm = &fbdev->fvga->drm;
	struct drm_gem_dma_object *dma;

	drm_gem_object_put(fbdev->spare);
	fbdev->spare = NULL;
	if (wanted <= have)
		return 0;

	dma = drm_gem_dma_create(drm, wanted);
	if (IS_ERR(dma) && page < wanted) {
		dma = page <= have ? NULL : drm_gem_dma_create(drm, page);
		if (!IS_ERR(dma)) {
			dev_info_ratelimited(drm->dev,
					     "%ux%u gets one page, since %zu bytes of memory are not to be had\n",
					     var->xres, var->yres, wanted);
			var->yres_virtual = var->yres;
			var->yoffset = 0;
		}
	}

	if (IS_ERR(dma)) {
		char what[48];

		snprintf(what, sizeof(what), "mode %ux%u at %u bits", var->xres, var->yres,
			 var->bits_per_pixel);
		fpga_vga_gem_explain_shortage(drm->dev, what, page);
		return -ENOMEM;
	}

	fbdev->spare = dma ? &dma->base : NULL;
	return 0;
}

/* A virtual size that was left as read means nothing for a new size: that gets two pages. */
static int fpga_vga_fbdev_check_virtual(struct fb_var_screeninfo *var,
					const struct fb_var_screeninfo *old)
{
	if (var->xres != old->xres && var->xres_virtual == old->xres_virtual)
		var->xres_virtual = var->xres;
	if (var->yres != old->yres && var->yres_virtual == old->yres_virtual)
		var->yres_virtual = 2 * var->yres;

	var->xres_virtual = max(var->xres_virtual, var->xres);
	var->yres_virtual = max(var->yres_virtual, var->yres);
	if (var->xres_virtual > FPGA_VGA_MAX_SIZE || var->yres_virtual > FPGA_VGA_MAX_SIZE)
		return -EINVAL;

	if (var->xoffset <= var->xres_virtual - var->xres &&
	    var->yoffset <= var->yres_virtual - var->yres)
		return 0;

	/* The same goes for a pan, but a new one must lie inside the virtual size. */
	if (var->xoffset != old->xoffset || var->yoffset != old->yoffset)
		return -EINVAL;
	var->xoffset = 0;
	var->yoffset = 0;
	return 0;
}

static int fpga_vga_fbdev_check_load(struct fpga_vga_device *fvga,
				     const struct fb_var_screeninfo *var,
				     const struct drm_display_mode *mode)
{
	struct fpga_vga_table *table = NULL;
	struct fpga_vga_load load;
	int ret;

	mutex_lock(&fvga->screen.lock);
	ret = fpga_vga_table_update(&table, fvga->screen.scene->sprites, mode, fvga->caps.latency);
	mutex_unlock(&fvga->screen.lock);
	if (ret)
		return ret;

	ret = fpga_vga_load_check_plain(fvga, mode, fpga_vga_var_format(var), table, &load);
	if (ret)
		fpga_vga_mode_explain_load(fvga, mode, &load);
	fpga_vga_table_put(table);
	return ret;
}

int fpga_vga_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct fpga_vga_fbdev *fbdev = info->par;
	struct fpga_vga_device *fvga = fbdev->fvga;
	struct drm_display_mode mode = {};
	int ret;

	if (oops_in_progress)
		return -EBUSY;

	ret = fpga_vga_var_set_depth(var);
	if (ret)
		return ret;

	ret = fpga_vga_var_choose_mode(fvga, var, &info->var, &mode);
	if (ret)
		return ret;
	if (fpga_vga_mode_valid(fvga, &mode) != MODE_OK)
		return -EINVAL;

	ret = fpga_vga_fbdev_check_virtual(var, &info->var);
	if (ret)
		return ret;

	ret = fpga_vga_fbdev_check_load(fvga, var, &mode);
	if (ret)
		return ret;

	var->width = info->var.width;
	var->height = info->var.height;
	var->rotate = FB_ROTATE_UR;

	/* Only here can a program be told that it gets one page, so the memory is found now. */
	ret = fpga_vga_fbdev_reserve(fbdev, var);
	if ((var->activate & FB_ACTIVATE_MASK) != FB_ACTIVATE_NOW) {
		drm_gem_object_put(fbdev->spare);
		fbdev->spare = NULL;
	}
	return ret;
}

/* Brings fbdev's own records in line with the screen's page. */
static void fpga_vga_fbdev_adopt(struct fpga_vga_fbdev *fbdev)
{
	const struct drm_framebuffer *fb = fbdev->fvga->screen.page.fb;
	struct fb_info *info = fbdev->info;

	if (fb->obj[0] != fbdev->buffer) {
		fpga_vga_fbdev_set_buffer(fbdev, fb->obj[0]);
		fbdev->generation++;
	}

	info->fix.line_length = fb->pitches[0];
	info->fix.visual = fb->format->format == DRM_FORMAT_C8 ? FB_VISUAL_PSEUDOCOLOR :
								 FB_VISUAL_TRUECOLOR;
	fpga_vga_fbdev_follow_palette(fbdev->fvga);
}

/* Pixels that would be scrambled by the new layout are cleared; others are kept. */
static int fpga_vga_fbdev_switch(struct fpga_vga_fbdev *fbdev, const struct drm_display_mode *mode,
				 const struct fpga_vga_page *page)
{
	struct fpga_vga_device *fvga = fbdev->fvga;
	const struct drm_framebuffer *old = fvga->screen.page.fb, *new = page->fb;
	bool same_layout = old->format == new->format && old->pitches[0] == new->pitches[0];
	void *from = to_drm_gem_dma_obj(fbdev->buffer)->vaddr;
	bool same_buffer = new->obj[0] == fbdev->buffer;
	struct fpga_vga_change change = { .page = page, .mode = mode };
	int ret;

	ret = fpga_vga_jobs_wait_buffer(fbdev->buffer, FPGA_VGA_FENCE_TIMEOUT);
	if (ret)
		return ret;

	change.scene = fpga_vga_scene_copy(fvga->screen.scene);
	if (!change.scene)
		return -ENOMEM;
	if (new->format->format != DRM_FORMAT_C8)
		fpga_vga_scene_drop_console_colors(change.scene);

	if (same_layout && !same_buffer)
		memcpy(to_drm_gem_dma_obj(new->obj[0])->vaddr, from, fbdev->buffer->size);

	ret = fpga_vga_screen_change(fvga, &change);
	fpga_vga_scene_put(change.scene);
	if (ret)
		return ret;

	if (!same_layout && same_buffer) {
		memset(from, 0, fbdev->buffer->size);
		fpga_vga_gem_damage(fbdev->buffer, 0, fbdev->buffer->size, false);
	}
	fpga_vga_fbdev_adopt(fbdev);
	return 0;
}

static bool fpga_vga_fbdev_unchanged(struct fpga_vga_fbdev *fbdev,
				     const struct drm_display_mode *mode)
{
	const struct fpga_vga_screen *screen = &fbdev->fvga->screen;
	const struct fb_var_screeninfo *var = &fbdev->info->var;
	const struct drm_framebuffer *fb = screen->page.fb;

	return drm_mode_equal(mode, &screen->mode) && fb->format == fpga_vga_var_format(var) &&
	       fb->width == var->xres_virtual && fb->height == var->yres_virtual;
}

int fpga_vga_fbdev_set_par(struct fb_info *info)
{
	struct fpga_vga_page page = { .x = info->var.xoffset, .y = info->var.yoffset };
	struct fpga_vga_fbdev *fbdev = info->par;
	struct fpga_vga_device *fvga = fbdev->fvga;
	struct drm_display_mode mode = {};
	int ret;

	if (oops_in_progress)
		return -EBUSY;

	ret = fpga_vga_var_get_mode(fvga, &info->var, &mode);
	if (ret)
		return ret;

	/* Many programs flip pages this way. The pan that follows sees to that, without a wait. */
	mutex_lock(&fvga->screen.lock);
	if (!fpga_vga_fbdev_unchanged(fbdev, &mode)) {
		page.fb = fpga_vga_fbdev_fb(fvga, &info->var, fbdev->spare ?: fbdev->buffer);
		ret = PTR_ERR_OR_ZERO(page.fb);
		if (!ret) {
			ret = fpga_vga_fbdev_switch(fbdev, &mode, &page);
			drm_framebuffer_put(page.fb);
		}
	}
	mutex_unlock(&fvga->screen.lock);

	drm_gem_object_put(fbdev->spare);
	fbdev->spare = NULL;
	return ret;
}

/* Fills in fbdev's side of the screen, without showing it yet. */
int fpga_vga_fbdev_first_mode(struct fpga_vga_fbdev *fbdev)
{
	struct fb_var_screeninfo *var = &fbdev->info->var;
	struct fpga_vga_device *fvga = fbdev->fvga;
	struct drm_framebuffer *fb;
	int ret;

	ret = fpga_vga_var_init(fvga, var, &fvga->screen.mode);
	if (ret)
		return ret;

	ret = fpga_vga_fbdev_reserve(fbdev, var);
	if (ret)
		return ret;

	fb = fpga_vga_fbdev_fb(fvga, var, fbdev->spare);
	if (IS_ERR(fb))
		return PTR_ERR(fb);

	fvga->screen.page.fb = fb;
	fpga_vga_fbdev_adopt(fbdev);
	drm_gem_object_put(fbdev->spare);
	fbdev->spare = NULL;
	return 0;
}
