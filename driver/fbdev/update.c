// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The driver's own commits
 *
 * Sprite commits and everything that fbdev does end here, as atomic commits.
 * Short of a mode set they do not wait for blanking, just as legacy cursor updates
 * do not: a pan, a palette and any number of sprite moves can share one frame.
 * That is safe because the back end holds every buffer that it still reads.
 *
 * A change to a picture that is not on the screen is checked as if it were, so
 * that it is sure to fit when it comes back. The same goes for sprites that are
 * hidden because the console needed a mode that has no room for them.
 *
 * These commits wait for no fence, since they hold a lock that every program needs.
 * Their callers wait for drawing first.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "base/scene.h"
#include "hw/display_list.h"
#include "kms/kms.h"

/* Each of these is what the change asks for, or else what fbdev has. */
static const struct drm_display_mode *mode_of(struct fpga_vga_device *fvga,
					      const struct fpga_vga_change *change)
{
	return change->mode ?: &fvga->screen.mode;
}

static const struct fpga_vga_page *page_of(struct fpga_vga_device *fvga,
					   const struct fpga_vga_change *change)
{
	return change->page ?: &fvga->screen.page;
}

static struct fpga_vga_scene *scene_of(struct fpga_vga_device *fvga,
				       const struct fpga_vga_change *change)
{
	return change->scene ?: fpga_vga_screen_scene(fvga, !change->master);
}

static int fpga_vga_change_check_load(struct fpga_vga_device *fvga,
				      struct fpga_vga_sprites *sprites,
				      const struct drm_display_mode *mode,
				      const struct drm_format_info *format,
				      struct fpga_vga_load *load)
{
	struct fpga_vga_table *table = NULL;
	int ret;

	ret = fpga_vga_table_update(&table, sprites, mode, fvga->caps.latency);
	if (!ret)
		ret = fpga_vga_load_check_plain(fvga, mode, format, table, load);
	fpga_vga_table_put(table);
	return ret;
}

/* While fbdev has no buffer, it is held to the format that costs most. */
static const struct drm_format_info *format_of(const struct fpga_vga_page *page)
{
	return page->fb ? page->fb->format : drm_format_info(DRM_FORMAT_XRGB8888);
}

static int fpga_vga_change_check_hidden(struct fpga_vga_device *fvga,
					struct fpga_vga_change *change)
{
	const struct fpga_vga_page *page = page_of(fvga, change);

	if (!page->fb && !change->master)
		return 0;
	return fpga_vga_change_check_load(fvga, fpga_vga_scene_shown(scene_of(fvga, change)),
					  mode_of(fvga, change), format_of(page), &change->load);
}

/**
 * fpga_vga_screen_fit - see how fbdev's sprites fit the budget after a change
 * @fvga: the device, with the screen's lock held
 * @change: the change; gets its load filled in
 * @format: of the page after the change
 *
 * Return: 0 if they fit, 1 if they may be hidden instead, -ENOSPC, or another error.
 */
int fpga_vga_screen_fit(struct fpga_vga_device *fvga, struct fpga_vga_change *change,
			const struct drm_format_info *format)
{
	const struct fpga_vga_screen *screen = &fvga->screen;
	const struct fpga_vga_scene *scene = change->scene ?: screen->scene;
	const struct drm_display_mode *mode = mode_of(fvga, change);
	struct fpga_vga_load *load = &change->load;
	int ret;

	ret = fpga_vga_change_check_load(fvga, scene->sprites, mode, format, load);
	if (ret != -ENOSPC || !(change->console || screen->scene->sprites_hidden))
		return ret;

	ret = fpga_vga_change_check_load(fvga, NULL, mode, format, load);
	if (!ret && screen->scene->sprites_hidden)
		ret = fpga_vga_change_check_load(fvga, scene->sprites, &screen->sprite_mode,
						 screen->sprite_format, load);
	return ret ?: 1;
}

static int fpga_vga_change_set_plane(struct drm_atomic_state *state, struct drm_plane *plane,
				     const struct fpga_vga_page *page,
				     const struct drm_display_mode *mode)
{
	struct drm_plane_state *new = drm_atomic_get_plane_state(state, plane);

	if (IS_ERR(new))
		return PTR_ERR(new);

	drm_atomic_set_fb_for_plane(new, page ? page->fb : NULL);
	new->crtc_x = 0;
	new->crtc_y = 0;
	new->crtc_w = page ? mode->hdisplay : 0;
	new->crtc_h = page ? mode->vdisplay : 0;
	new->src_x = page ? page->x << 16 : 0;
	new->src_y = page ? page->y << 16 : 0;
	new->src_w = new->crtc_w << 16;
	new->src_h = new->crtc_h << 16;
	return drm_atomic_set_crtc_for_plane(new, page ? &to_fpga_vga(state->dev)->crtc : NULL);
}

static int fpga_vga_change_set_mode(struct fpga_vga_device *fvga, struct drm_atomic_state *state,
				    struct drm_crtc_state *crtc_state,
				    const struct fpga_vga_change *change)
{
	struct drm_connector_state *connector_state;
	int ret;

	connector_state = drm_atomic_get_connector_state(state, fvga->connector);
	if (IS_ERR(connector_state))
		return PTR_ERR(connector_state);

	ret = drm_atomic_set_crtc_for_connector(connector_state, &fvga->crtc);
	if (ret)
		return ret;

	crtc_state->active = page_of(fvga, change)->fb &&
			     !(change->blanked ? *change->blanked : fvga->screen.blanked);
	ret = drm_atomic_set_mode_for_crtc(crtc_state, mode_of(fvga, change));

	/* DRM fills these members in only for a mode from userspace or from a connector. */
	if (!ret)
		drm_mode_set_crtcinfo(&crtc_state->mode, CRTC_INTERLACE_HALVE_V);
	return ret;
}

/* Takes down whatever a master left behind. */
static int fpga_vga_change_reset(struct drm_atomic_state *state, struct drm_crtc_state *crtc_state)
{
	struct drm_plane *plane;
	int ret;

	drm_for_each_plane(plane, state->dev) {
		ret = plane->type == DRM_PLANE_TYPE_PRIMARY ? 0 :
		      fpga_vga_change_set_plane(state, plane, NULL, NULL);
		if (ret)
			return ret;
	}

	crtc_state->color_mgmt_changed |= drm_property_replace_blob(&crtc_state->gamma_lut, NULL);
	to_fpga_vga_crtc_state(crtc_state)->disturbed = false;
	to_fpga_vga_crtc_state(crtc_state)->disturber = 0;
	return 0;
}

/* Returns 1 if there is something to commit, or 0 if the change is to a hidden picture. */
static int fpga_vga_change_build_fbdev(struct fpga_vga_device *fvga, struct drm_atomic_state *state,
				       struct fpga_vga_crtc_state *new,
				       const struct fpga_vga_change *change)
{
	const struct fpga_vga_page *page = page_of(fvga, change);
	bool restore = fpga_vga_screen_abandoned(fvga, new) || (!page->fb && new->shows_fbdev);
	bool modeset = restore || change->mode || change->blanked;
	int ret = 0;

	if (!restore && !new->shows_fbdev)
		return 0;

	/* A master may have put our framebuffer up in a mode of its own. */
	if (change->page && !drm_mode_equal(&new->base.mode, &fvga->screen.mode))
		modeset = true;

	if (restore)
		ret = fpga_vga_change_reset(state, &new->base);
	if (!ret && modeset)
		ret = fpga_vga_change_set_mode(fvga, state, &new->base, change);
	if (!ret && (modeset || change->page))
		ret = fpga_vga_change_set_plane(state, fvga->crtc.primary, page->fb ? page : NULL,
						mode_of(fvga, change));

	state->allow_modeset = modeset;
	return ret ?: 1;
}

/* Likewise. */
static int fpga_vga_change_build_master(struct fpga_vga_device *fvga,
					struct drm_atomic_state *state,
					struct fpga_vga_crtc_state *new,
					const struct fpga_vga_change *change)
{
	if (fvga->screen.master != change->master)
		return -EACCES;

	state->allow_modeset = false;
	if (!change->page)
		return new->base.enable && !new->shows_fbdev;
	if (!new->base.enable)
		return -EINVAL;

	fpga_vga_screen_disturb(fvga, new);
	return fpga_vga_change_set_plane(state, fvga->crtc.primary, change->page,
					 &new->base.mode) ?: 1;
}

static int fpga_vga_change_try(struct fpga_vga_device *fvga, struct drm_atomic_state *state,
			       struct fpga_vga_change *change)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_crtc_state(state, &fvga->crtc);
	struct fpga_vga_crtc_state *new;
	bool shown;
	int ret;

	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	new = to_fpga_vga_crtc_state(crtc_state);
	ret = change->master ? fpga_vga_change_build_master(fvga, state, new, change) :
			       fpga_vga_change_build_fbdev(fvga, state, new, change);
	if (ret < 0)
		return ret;
	shown = ret;

	/* If a master has meddled, fbdev's own mode may not be the one that is checked below. */
	if (!shown || (!change->master && new->disturbed)) {
		ret = fpga_vga_change_check_hidden(fvga, change);
		if (ret || !shown)
			return ret;
	}

	new->internal = true;
	fpga_vga_scene_assign(&new->scene, scene_of(fvga, change));
	state->legacy_cursor_update = !state->allow_modeset;

	/* The new state outlives the commit: nobody can replace it while we hold its lock. */
	ret = change->test_only ? drm_atomic_check_only(state) : drm_atomic_commit(state);
	change->load = new->load;
	return ret;
}

static void fpga_vga_change_keep(struct fpga_vga_device *fvga, const struct fpga_vga_change *change)
{
	struct fpga_vga_screen *screen = &fvga->screen;

	if (change->scene && change->scene->sprites_hidden && !screen->scene->sprites_hidden) {
		drm_mode_copy(&screen->sprite_mode, &screen->mode);
		screen->sprite_format = format_of(&screen->page);
		dev_info_ratelimited(fvga->drm.dev,
				     "sprites are hidden until they fit: the console's mode has too little bandwidth for them\n");
	}

	if (change->scene)
		fpga_vga_scene_assign(change->master ? &change->master->scene : &screen->scene,
				      change->scene);
	if (change->master)
		return;

	if (change->page) {
		if (change->page->fb)
			drm_framebuffer_get(change->page->fb);
		if (screen->page.fb)
			drm_framebuffer_put(screen->page.fb);
		screen->page = *change->page;
	}
	if (change->mode)
		drm_mode_copy(&screen->mode, change->mode);
	if (change->blanked)
		screen->blanked = *change->blanked;
}

static int fpga_vga_change_commit(struct fpga_vga_device *fvga, struct fpga_vga_change *change)
{
	struct drm_modeset_acquire_ctx ctx;
	struct drm_atomic_state *state;
	int ret;

	state = drm_atomic_state_alloc(&fvga->drm);
	if (!state)
		return -ENOMEM;

	drm_modeset_acquire_init(&ctx, 0);
	state->acquire_ctx = &ctx;
	while ((ret = fpga_vga_change_try(fvga, state, change)) == -EDEADLK) {
		drm_atomic_state_clear(state);
		drm_modeset_backoff(&ctx);
	}
	if (!ret && !change->test_only)
		fpga_vga_change_keep(fvga, change);

	drm_atomic_state_put(state);
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);
	return ret;
}

/* Commits a change that may hide fbdev's sprites, or let them show again. */
static int fpga_vga_change_commit_fitted(struct fpga_vga_device *fvga,
					 struct fpga_vga_change *change)
{
	struct fpga_vga_change fitted = *change;
	int ret = fpga_vga_screen_fit(fvga, change, format_of(page_of(fvga, change)));

	if (ret < 0)
		return ret;

	fitted.scene = fpga_vga_scene_copy(change->scene ?: fvga->screen.scene);
	if (!fitted.scene)
		return -ENOMEM;

	fitted.scene->sprites_hidden = ret;
	ret = fpga_vga_change_commit(fvga, &fitted);
	if (ret)
		change->load = fitted.load;
	fpga_vga_scene_put(fitted.scene);
	return ret;
}

/**
 * fpga_vga_screen_change - change fbdev's picture or the master's, whole or not at all
 * @fvga: the device, with the screen's lock held
 * @change: what to change; the caller keeps its own references
 *
 * If the screen is abandoned, any change to fbdev's picture also puts that back on it.
 *
 * Return: 0, -ENOSPC if it does not fit the budget, or another error.
 */
int fpga_vga_screen_change(struct fpga_vga_device *fvga, struct fpga_vga_change *change)
{
	lockdep_assert_held(&fvga->screen.lock);

	if (drm_dev_is_unplugged(&fvga->drm))
		return -ENODEV;
	if (!change->master && (change->console || fvga->screen.scene->sprites_hidden))
		return fpga_vga_change_commit_fitted(fvga, change);
	return fpga_vga_change_commit(fvga, change);
}
