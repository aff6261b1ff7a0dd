// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: fbdev
 *
 * DRM's generic emulation never changes mode or depth, and answers EBUSY while
 * any program has the card open. Here /dev/fbN is a main interface, so the driver
 * has its own fb_ops. They are a client of KMS like any other: each ends in
 * fpga_vga_screen_change(), and none touches the hardware.
 *
 * The console is switched off by ignoring what it draws. That needs no tty, and
 * leaves read(), write() and mmap() working.
 */

#include <linux/console.h>
#include <linux/module.h>
#include <linux/sched/task_stack.h>
#include <linux/uaccess.h>
#include <linux/vt_kern.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "fpga_vga_fbdev.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_kms.h"

static bool console = true;
module_param(console, bool, 0444);
MODULE_PARM_DESC(console, "Let the console draw from the start (default: on)");

/* The console calls in from an oops too, when no lock can be trusted. */
static int fpga_vga_fbdev_lock(struct fpga_vga_device *fvga)
{
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fvga->screen.lock);
	return 0;
}

/* These two let fbdev's ioctls report a change made behind them. They need the screen's lock. */
void fpga_vga_fbdev_follow_page(struct fpga_vga_device *fvga)
{
	fvga->fbdev->info->var.xoffset = fvga->screen.page.x;
	fvga->fbdev->info->var.yoffset = fvga->screen.page.y;
}

void fpga_vga_fbdev_follow_palette(struct fpga_vga_device *fvga)
{
	const struct fpga_vga_screen *screen = &fvga->screen;
	struct fb_info *info = fvga->fbdev->info;
	unsigned int i;

	if (info->fix.visual != FB_VISUAL_PSEUDOCOLOR)
		return;

	for (i = 0; i < FPGA_VGA_PALETTE_SIZE; i++) {
		u32 color = screen->scene->palette[i];

		info->cmap.red[i] = (u8)(color >> 16) * 0x101;
		info->cmap.green[i] = (u8)(color >> 8) * 0x101;
		info->cmap.blue[i] = (u8)color * 0x101;
	}
}

static int fpga_vga_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct fpga_vga_device *fvga = ((struct fpga_vga_fbdev *)info->par)->fvga;
	struct fpga_vga_page page = { .x = var->xoffset, .y = var->yoffset };
	struct fpga_vga_change change = { .page = &page };
	int ret;

	ret = fpga_vga_fbdev_lock(fvga);
	if (ret)
		return ret;

	page.fb = fvga->screen.page.fb;
	ret = fpga_vga_screen_change(fvga, &change);
	mutex_unlock(&fvga->screen.lock);
	return ret;
}

static int fpga_vga_fbdev_blank(int level, struct fb_info *info)
{
	struct fpga_vga_device *fvga = ((struct fpga_vga_fbdev *)info->par)->fvga;
	bool blanked = level != FB_BLANK_UNBLANK;
	struct fpga_vga_change change = { .blanked = &blanked };
	int ret;

	ret = fpga_vga_fbdev_lock(fvga);
	if (ret)
		return ret;

	ret = fpga_vga_screen_change(fvga, &change);
	mutex_unlock(&fvga->screen.lock);
	return ret;
}

static void fpga_vga_fbdev_set_pseudo_palette(const struct fb_cmap *cmap, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct fpga_vga_fbdev *fbdev = info->par;
	unsigned int i;

	for (i = 0; i < cmap->len && cmap->start + i < FPGA_VGA_CONSOLE_COLORS; i++)
		fbdev->pseudo_palette[cmap->start + i] =
			cmap->red[i] >> (16 - var->red.length) << var->red.offset |
			cmap->green[i] >> (16 - var->green.length) << var->green.offset |
			cmap->blue[i] >> (16 - var->blue.length) << var->blue.offset;
}

static int fpga_vga_fbdev_set_palette(struct fpga_vga_device *fvga, const struct fb_cmap *cmap,
				      bool from_console)
{
	struct fpga_vga_change change = { .scene = fpga_vga_scene_copy(fvga->screen.scene) };
	unsigned int i;
	int ret;

	if (!change.scene)
		return -ENOMEM;

	for (i = 0; i < cmap->len; i++) {
		u32 color = fpga_vga_color_from_16(cmap->red[i], cmap->green[i], cmap->blue[i]);

		if (!from_console)
			fpga_vga_scene_set_color(change.scene, cmap->start + i, color);
		else if (cmap->start + i < FPGA_VGA_CONSOLE_COLORS)
			change.scene->palette[cmap->start + i] = color;
	}

	ret = fpga_vga_screen_change(fvga, &change);
	fpga_vga_scene_put(change.scene);
	return ret;
}

static int fpga_vga_fbdev_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	/* fbdev does not say who asks, but only FBIOPUTCMAP builds its map on the stack. */
	bool from_console = !object_is_on_stack(cmap);
	struct fpga_vga_fbdev *fbdev = info->par;
	int ret;

	if ((u64)cmap->start + cmap->len > FPGA_VGA_PALETTE_SIZE)
		return -EINVAL;

	if (info->fix.visual != FB_VISUAL_PSEUDOCOLOR) {
		fpga_vga_fbdev_set_pseudo_palette(cmap, info);
		return 0;
	}

	/* fb_set_var() plays back its own copy, which only follows the palette. */
	if (cmap == &info->cmap)
		return 0;
	if (from_console && !READ_ONCE(fbdev->console))
		return -EBUSY;

	ret = fpga_vga_fbdev_lock(fbdev->fvga);
	if (ret)
		return ret;

	ret = fpga_vga_fbdev_set_palette(fbdev->fvga, cmap, from_console);
	mutex_unlock(&fbdev->fvga->screen.lock);
	return ret;
}

/* There is one CRTC, and programs pass all sorts of things for its number. */
static int fpga_vga_fbdev_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct fpga_vga_fbdev *fbdev = info->par;

	return cmd == FBIO_WAITFORVSYNC ? fpga_vga_vblank_wait(fbdev->fvga) : -ENOTTY;
}

/* fbdev locks for native programs only. Others must be able to pan while this one sleeps. */
static int fpga_vga_fbdev_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = fpga_vga_fbdev_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);
	return ret;
}

static bool fpga_vga_fbdev_console_draws(struct fb_info *info)
{
	return ((struct fpga_vga_fbdev *)info->par)->console;
}

static void fpga_vga_fbdev_console_drew(struct fb_info *info, u32 y, u32 height)
{
	struct fpga_vga_fbdev *fbdev = info->par;
	u32 pitch = info->fix.line_length;

	fpga_vga_gem_damage(fbdev->buffer, y * pitch, height * pitch, false);
}

/* The console draws from any context, so it cannot use the engine. */
static void fpga_vga_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (fpga_vga_fbdev_console_draws(info)) {
		sys_fillrect(info, rect);
		fpga_vga_fbdev_console_drew(info, rect->dy, rect->height);
	}
}

static void fpga_vga_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (fpga_vga_fbdev_console_draws(info)) {
		sys_copyarea(info, area);
		fpga_vga_fbdev_console_drew(info, area->dy, area->height);
	}
}

static void fpga_vga_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (fpga_vga_fbdev_console_draws(info)) {
		sys_imageblit(info, image);
		fpga_vga_fbdev_console_drew(info, image->dy, image->height);
	}
}

static int fpga_vga_fbdev_drop_console_colors(struct fpga_vga_device *fvga)
{
	struct fpga_vga_change change = {};
	int ret = -ENOMEM;

	mutex_lock(&fvga->screen.lock);
	change.scene = fpga_vga_scene_copy(fvga->screen.scene);
	if (change.scene) {
		fpga_vga_scene_drop_console_colors(change.scene);
		ret = fpga_vga_screen_change(fvga, &change);
		fpga_vga_scene_put(change.scene);
		fpga_vga_fbdev_follow_palette(fvga);
	}
	mutex_unlock(&fvga->screen.lock);
	return ret;
}

/* Needs the console lock. */
static bool fpga_vga_fbdev_terminal_shows_text(void)
{
	const struct vc_data *vc = IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;

	return vc && vc->vc_mode == KD_TEXT;
}

/*
 * Off leaves the text where it is, without the cursor. On repaints it, unless a
 * program has the terminal: some kernels would pan away from its page even then.
 */
int fpga_vga_fbdev_set_console(struct fpga_vga_device *fvga, bool on)
{
	struct fpga_vga_fbdev *fbdev = fvga->fbdev;
	struct fb_info *info = fbdev->info;
	int ret;

	console_lock();
	if (fbdev->node < 0)
		ret = -ENODEV;
	else
		ret = on ? 0 : fpga_vga_fbdev_drop_console_colors(fvga);

	if (!ret) {
		lock_fb_info(info);
		fb_set_suspend(info, 1);
		WRITE_ONCE(fbdev->console, on);
		if (on && fpga_vga_fbdev_terminal_shows_text())
			fb_set_suspend(info, 0);
		else
			info->state = FBINFO_STATE_RUNNING;	/* resuming would pan to the top */
		unlock_fb_info(info);
	}
	console_unlock();
	return ret;
}

/* Programs pin the module. The console must not, or it could never be unloaded. */
static int fpga_vga_fbdev_open(struct fb_info *info, int user)
{
	return !user || try_module_get(THIS_MODULE) ? 0 : -ENODEV;
}

static int fpga_vga_fbdev_release(struct fb_info *info, int user)
{
	if (user)
		module_put(THIS_MODULE);
	return 0;
}

/* The last user of an unregistered /dev/fbN has gone. */
static void fpga_vga_fbdev_destroy(struct fb_info *info)
{
	drm_dev_put(&((struct fpga_vga_fbdev *)info->par)->fvga->drm);
}

static const struct fb_ops fpga_vga_fb_ops = {
	.fb_open = fpga_vga_fbdev_open,
	.fb_release = fpga_vga_fbdev_release,
	.fb_read = fpga_vga_fbdev_read,
	.fb_write = fpga_vga_fbdev_write,
	.fb_mmap = fpga_vga_fbdev_mmap,
	.fb_check_var = fpga_vga_fbdev_check_var,
	.fb_set_par = fpga_vga_fbdev_set_par,
	.fb_setcmap = fpga_vga_fbdev_setcmap,
	.fb_blank = fpga_vga_fbdev_blank,
	.fb_pan_display = fpga_vga_fbdev_pan_display,
	.fb_fillrect = fpga_vga_fbdev_fillrect,
	.fb_copyarea = fpga_vga_fbdev_copyarea,
	.fb_imageblit = fpga_vga_fbdev_imageblit,
	.fb_ioctl = fpga_vga_fbdev_ioctl,
	.fb_compat_ioctl = fpga_vga_fbdev_unlocked_ioctl,
	.fb_destroy = fpga_vga_fbdev_destroy,
};

static void fpga_vga_fbdev_free(struct drm_device *drm, void *data)
{
	struct fpga_vga_fbdev *fbdev = data;

	drm_gem_object_put(fbdev->spare);
	drm_gem_object_put(fbdev->buffer);
	fb_dealloc_cmap(&fbdev->info->cmap);
	framebuffer_release(fbdev->info);
}

/* Chooses a mode and finds memory for it, before anyone can ask about either. */
int fpga_vga_fbdev_init(struct fpga_vga_device *fvga)
{
	struct drm_device *drm = &fvga->drm;
	struct fpga_vga_fbdev *fbdev;
	struct fb_info *info;
	int ret;

	fbdev = drmm_kzalloc(drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	fvga->fbdev = fbdev;
	fbdev->fvga = fvga;
	fbdev->node = -1;
	fbdev->console = console;
	INIT_LIST_HEAD(&fbdev->mappings);
	ret = drmm_mutex_init(drm, &fbdev->buffer_lock);
	if (ret)
		return ret;

	info = framebuffer_alloc(0, drm->dev);
	if (!info)
		return -ENOMEM;

	fbdev->info = info;
	ret = drmm_add_action_or_reset(drm, fpga_vga_fbdev_free, fbdev);
	if (ret)
		return ret;

	info->par = fbdev;
	info->fbops = &fpga_vga_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = fbdev->pseudo_palette;
	info->skip_vt_switch = true;
	strscpy(info->fix.id, FPGA_VGA_DRIVER_NAME, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.accel = FB_ACCEL_NONE;
	info->fix.xpanstep = 1;
	info->fix.ypanstep = 1;

	ret = fb_alloc_cmap(&info->cmap, FPGA_VGA_PALETTE_SIZE, 0);
	return ret ?: fpga_vga_fbdev_first_mode(fbdev);
}

int fpga_vga_fbdev_register(struct fpga_vga_device *fvga)
{
	struct fpga_vga_fbdev *fbdev = fvga->fbdev;
	struct fpga_vga_change nothing = {};
	struct fb_info *info = fbdev->info;
	int ret;

	mutex_lock(&fvga->screen.lock);
	ret = fpga_vga_screen_change(fvga, &nothing);
	mutex_unlock(&fvga->screen.lock);
	if (ret)
		return dev_err_probe(fvga->drm.dev, ret, "cannot set the first mode\n");

	/* If only the console fails, this gives an error but keeps the registration. */
	ret = register_framebuffer(info);
	if (ret && !refcount_read(&info->count))
		return dev_err_probe(fvga->drm.dev, ret, "cannot register /dev/fb\n");
	if (ret)
		dev_warn(fvga->drm.dev, "the console could not start: %pe\n", ERR_PTR(ret));
	drm_dev_get(&fvga->drm);

	console_lock();
	WRITE_ONCE(fbdev->node, info->node);
	console_unlock();

	dev_info(fvga->drm.dev, "fb%d: %ux%u at %d Hz, %u bits a pixel, %u sprites\n", info->node,
		 info->var.xres, info->var.yres, drm_mode_vrefresh(&fvga->screen.mode),
		 info->var.bits_per_pixel, fvga->caps.sprites);
	return 0;
}

void fpga_vga_fbdev_unregister(struct fpga_vga_device *fvga)
{
	console_lock();
	WRITE_ONCE(fvga->fbdev->node, -1);
	console_unlock();

	unregister_framebuffer(fvga->fbdev->info);
}
