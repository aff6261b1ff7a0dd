// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Who owns the screen
 *
 * The owner is whoever's framebuffer is on the primary plane, and the sprites and
 * palette that show are that owner's scene. Being DRM master is not enough: the
 * first program to open the card becomes master without asking.
 *
 * While a master shows its own picture, fbdev's is kept up to date but hidden. It
 * comes back when the master lets go. This file follows files and masters as they
 * come and go; fbdev/update.c makes the commits.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "base/scene.h"
#include "fbdev/fbdev.h"
#include "kms/kms.h"
#include "kms/sprites.h"

#define TIDY_RETRY	(HZ / 10)

/* The scene that goes with fbdev's framebuffer, or with any other. Needs the CRTC's lock. */
struct fpga_vga_scene *fpga_vga_screen_scene(struct fpga_vga_device *fvga, bool fbdev)
{
	struct fpga_vga_screen *screen = &fvga->screen;

	drm_modeset_lock_assert_held(&fvga->crtc.mutex);

	if (fbdev)
		return screen->scene;
	return screen->master ? screen->master->scene : screen->empty;
}

/* Marks a commit as userspace's. Needs the CRTC's lock. */
void fpga_vga_screen_disturb(struct fpga_vga_device *fvga, struct fpga_vga_crtc_state *state)
{
	state->disturbed = true;

	/* A worker takes down a framebuffer that is removed, which may be a former master's. */
	if (!current_work())
		state->disturber = fvga->screen.master ? fvga->screen.master->id : 0;
}

/* Whether @state is neither fbdev's nor the present master. Needs the CRTC's lock. */
bool fpga_vga_screen_abandoned(struct fpga_vga_device *fvga,
			       const struct fpga_vga_crtc_state *state)
{
	const struct fpga_vga_file *master = fvga->screen.master;

	if (state->shows_fbdev && !state->disturbed)
		return false;
	return !master || master->id != state->disturber;
}

bool fpga_vga_screen_is_master(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	return READ_ONCE(fvga->screen.master) == file;
}

bool fpga_vga_screen_shows_fbdev(struct fpga_vga_device *fvga)
{
	bool shows;

	drm_modeset_lock(&fvga->crtc.mutex, NULL);
	shows = to_fpga_vga_crtc_state(fvga->crtc.state)->shows_fbdev;
	drm_modeset_unlock(&fvga->crtc.mutex);
	return shows;
}

/**
 * fpga_vga_screen_wait_flip - wait until a pending KMS commit has reached the back end
 * @fvga: the device
 * @any: wait even if that commit is for a master's picture, which hides fbdev's
 *
 * Such a commit may be waiting for another device's fence, with no time limit. One of the
 * driver's own would queue behind it, so its caller waits here before it takes any lock.
 *
 * Return: 0, -ETIME or -ERESTARTSYS.
 */
static int fpga_vga_screen_wait_flip(struct fpga_vga_device *fvga, bool any)
{
	struct drm_crtc_commit *commit = NULL;
	struct fpga_vga_crtc_state *state;
	long left;

	/* A blocking commit holds this lock while it waits. */
	if (drm_modeset_lock_single_interruptible(&fvga->crtc.mutex))
		return -ERESTARTSYS;
	state = to_fpga_vga_crtc_state(fvga->crtc.state);
	if (state->base.commit && !state->internal &&
	    (any || state->shows_fbdev || fpga_vga_screen_abandoned(fvga, state)))
		commit = drm_crtc_commit_get(state->base.commit);
	drm_modeset_unlock(&fvga->crtc.mutex);
	if (!commit)
		return 0;

	left = wait_for_completion_interruptible_timeout(&commit->hw_done, FPGA_VGA_FENCE_TIMEOUT);
	drm_crtc_commit_put(commit);
	return left > 0 ? 0 : left ?: -ETIME;
}

/* Takes the screen's lock for a change to the master's picture, or to fbdev's. */
int fpga_vga_screen_lock(struct fpga_vga_device *fvga, bool master)
{
	int ret = fpga_vga_screen_wait_flip(fvga, master);

	if (!ret && mutex_lock_interruptible(&fvga->screen.lock))
		ret = -ERESTARTSYS;
	return ret;
}

/* Whether @holder, which may be 0, is the id of a file that has been closed. */
bool fpga_vga_screen_orphaned(struct fpga_vga_screen *screen, u64 holder)
{
	const struct fpga_vga_file *file;
	bool orphaned = holder;

	spin_lock(&screen->files_lock);
	list_for_each_entry(file, &screen->files, link)
		orphaned &= file->id != holder;
	spin_unlock(&screen->files_lock);
	return orphaned;
}

static int fpga_vga_screen_purge(struct fpga_vga_device *fvga)
{
	struct fpga_vga_screen *screen = &fvga->screen;
	struct fpga_vga_change change = { .scene = fpga_vga_scene_copy(screen->scene) };
	struct fpga_vga_page first = { .fb = screen->page.fb };
	int ret;

	if (!change.scene)
		return -ENOMEM;

	/* Or a program that is killed between two flips would leave the console out of sight. */
	if (fpga_vga_screen_orphaned(screen, screen->page.holder))
		change.page = &first;

	ret = fpga_vga_sprites_purge(&change.scene->sprites, screen);
	if (!ret)
		ret = fpga_vga_screen_change(fvga, &change);
	if (!ret)
		screen->orphans = false;
	fpga_vga_scene_put(change.scene);
	return ret;
}

/* In a worker, because a task that is being killed cannot wait for a commit. */
static void fpga_vga_screen_tidy(struct work_struct *work)
{
	struct fpga_vga_device *fvga = container_of(work, struct fpga_vga_device, screen.tidy.work);
	struct fpga_vga_screen *screen = &fvga->screen;
	struct fpga_vga_change nothing = {};
	int ret;

	ret = fpga_vga_screen_lock(fvga, false);
	if (!ret) {
		ret = screen->orphans ? fpga_vga_screen_purge(fvga) :
					fpga_vga_screen_change(fvga, &nothing);
		mutex_unlock(&screen->lock);
	}

	if (!ret)
		fpga_vga_fbdev_follow(fvga);
	else if (ret == -ENOMEM || ret == -ETIME)
		queue_delayed_work(system_long_wq, &screen->tidy, TIDY_RETRY);
	else if (ret != -ENODEV)
		dev_err(fvga->drm.dev, "cannot restore the fbdev picture: %pe\n", ERR_PTR(ret));
}

/* Called under DRM's master_mutex. */
void fpga_vga_screen_set_master(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	bool disturbed;

	drm_modeset_lock(&fvga->crtc.mutex, NULL);
	WRITE_ONCE(fvga->screen.master, file);
	disturbed = to_fpga_vga_crtc_state(fvga->crtc.state)->disturbed;
	drm_modeset_unlock(&fvga->crtc.mutex);

	if (!file && disturbed)
		mod_delayed_work(system_long_wq, &fvga->screen.tidy, 0);
}

void fpga_vga_screen_open(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	struct fpga_vga_screen *screen = &fvga->screen;

	file->scene = fpga_vga_scene_get(screen->empty);

	spin_lock(&screen->files_lock);
	file->id = ++screen->last_id;
	list_add(&file->link, &screen->files);
	spin_unlock(&screen->files_lock);
}

/* When close() returns, the file's sprites, flip and picture have been taken down. */
void fpga_vga_screen_close(struct fpga_vga_device *fvga, struct fpga_vga_file *file)
{
	struct fpga_vga_screen *screen = &fvga->screen;
	bool orphans, abandoned;

	spin_lock(&screen->files_lock);
	list_del(&file->link);
	spin_unlock(&screen->files_lock);

	mutex_lock(&screen->lock);
	orphans = file->has_sprites || screen->page.holder == file->id;
	screen->orphans |= orphans;
	mutex_unlock(&screen->lock);

	/* Removing a former master's framebuffers counts as a commit of its own. */
	drm_modeset_lock(&fvga->crtc.mutex, NULL);
	if (screen->master == file)
		WRITE_ONCE(screen->master, NULL);
	abandoned = fpga_vga_screen_abandoned(fvga, to_fpga_vga_crtc_state(fvga->crtc.state));
	drm_modeset_unlock(&fvga->crtc.mutex);

	if (orphans || abandoned) {
		mod_delayed_work(system_long_wq, &screen->tidy, 0);
		flush_delayed_work(&screen->tidy);
	}
	fpga_vga_scene_put(file->scene);
	fpga_vga_fbdev_file_closed(fvga);
}

static void fpga_vga_screen_release(struct drm_device *drm, void *unused)
{
	struct fpga_vga_screen *screen = &to_fpga_vga(drm)->screen;

	cancel_delayed_work_sync(&screen->tidy);
	if (screen->page.fb)
		drm_framebuffer_put(screen->page.fb);
	fpga_vga_scene_put(screen->scene);
	fpga_vga_scene_put(screen->empty);
}

int fpga_vga_screen_init(struct fpga_vga_device *fvga)
{
	struct fpga_vga_screen *screen = &fvga->screen;
	int ret;

	ret = drmm_mutex_init(&fvga->drm, &screen->lock);
	if (ret)
		return ret;

	spin_lock_init(&screen->files_lock);
	INIT_LIST_HEAD(&screen->files);
	INIT_DELAYED_WORK(&screen->tidy, fpga_vga_screen_tidy);

	screen->empty = fpga_vga_scene_create(fvga->caps.colors);
	if (!screen->empty)
		return -ENOMEM;
	screen->scene = fpga_vga_scene_get(screen->empty);

	return drmm_add_action_or_reset(&fvga->drm, fpga_vga_screen_release, NULL);
}
