// SPDX-License-Identifier: GPL-2.0
/* Framebuffers for a client inside the kernel, which bring that client's scene with them. */

#include <linux/slab.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "base/gem.h"
#include "kms/kms.h"

static void fpga_vga_client_fb_destroy(struct drm_framebuffer *fb)
{
	struct drm_gem_object *obj = fb->obj[0];

	drm_framebuffer_cleanup(fb);
	fpga_vga_gem_display_put(obj);
	kfree(container_of(fb, struct fpga_vga_client_fb, base));
}

static int fpga_vga_client_fb_create_handle(struct drm_framebuffer *fb, struct drm_file *file,
					    unsigned int *handle)
{
	return fb->obj[0] ? drm_gem_fb_create_handle(fb, file, handle) : -ENOENT;
}

static const struct drm_framebuffer_funcs fpga_vga_client_fb_funcs = {
	.destroy = fpga_vga_client_fb_destroy,
	.create_handle = fpga_vga_client_fb_create_handle,
};

/* Returns &fpga_vga_client_fb.scene, or NULL for userspace's framebuffer or for none. */
struct fpga_vga_scene *const *fpga_vga_client_fb_scene(struct drm_framebuffer *fb)
{
	if (!fb || fb->funcs != &fpga_vga_client_fb_funcs)
		return NULL;
	return container_of(fb, struct fpga_vga_client_fb, base)->scene;
}

/* Returns a reference on a framebuffer for @surface, which starts at the start of @obj. */
struct drm_framebuffer *fpga_vga_client_fb_create(struct drm_gem_object *obj,
						  const struct drm_fpga_vga_surface *surface,
						  struct fpga_vga_scene *const *scene)
{
	struct fpga_vga_client_fb *client = kzalloc(sizeof(*client), GFP_KERNEL);
	struct drm_framebuffer *fb;
	int ret;

	if (!client)
		return ERR_PTR(-ENOMEM);

	client->scene = scene;
	fb = &client->base;
	fb->dev = obj->dev;
	fb->format = drm_format_info(surface->format);
	fb->modifier = DRM_FORMAT_MOD_LINEAR;
	fb->width = surface->width;
	fb->height = surface->height;
	fb->pitches[0] = surface->pitch;

	ret = drm_framebuffer_init(obj->dev, fb, &fpga_vga_client_fb_funcs);
	if (ret) {
		kfree(client);
		return ERR_PTR(ret);
	}

	/*
	 * The buffer is attached only now. Otherwise DRM would keep programs' handles on it
	 * alive for as long as the framebuffer, and with them a dma-buf that pins the module.
	 */
	fpga_vga_gem_display_get(obj);
	smp_store_release(&fb->obj[0], obj);	/* programs can look it up already */
	return fb;
}
