/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_SCREEN_H
#define FPGA_VGA_SCREEN_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_modes.h>

#include "hw/scanlines.h"

struct drm_format_info;
struct drm_framebuffer;
struct fpga_vga_crtc_state;
struct fpga_vga_device;
struct fpga_vga_file;
struct fpga_vga_scene;

/* What the primary plane shows: a framebuffer, from a point in it. */
struct fpga_vga_page {
	struct drm_framebuffer *fb;
	u32 x;
	u32 y;
	u64 holder;	/* the id of the file that the point lasts as long as, or 0 */
};

/**
 * struct fpga_vga_screen - what fbdev and the DRM master each want to show
 * @lock: taken by everyone who changes the rest
 * @files_lock: guards @files and @last_id, so that open() waits for no commit
 * @files: every open file
 * @last_id: of a file
 * @orphans: a file has been closed that held @page, or may have had private sprites
 * @mode: fbdev's mode
 * @page: fbdev's page; holds a reference on the framebuffer, which is NULL while
 *	fbdev has no buffer
 * @blanked: fbdev has turned the display off
 * @scene: fbdev's scene. It is changed under the CRTC's lock too, as is each
 *	file's, so that either lock is enough to read them.
 * @sprite_mode: while that scene's sprites are hidden, the last mode that they fitted
 * @sprite_format: and the format that went with it
 * @empty: the scene of a master that has made none
 * @master: the DRM master, or NULL; guarded by the CRTC's lock alone
 * @tidy: takes down what such a file left, and brings fbdev back when the master has gone
 */
struct fpga_vga_screen {
	struct mutex lock; /* see above */
	spinlock_t files_lock; /* see above */
	struct list_head files;
	u64 last_id;
	bool orphans;

	struct drm_display_mode mode;
	struct fpga_vga_page page;
	bool blanked;
	struct fpga_vga_scene *scene;
	struct drm_display_mode sprite_mode;
	const struct drm_format_info *sprite_format;

	struct fpga_vga_scene *empty;
	struct fpga_vga_file *master;
	struct delayed_work tidy;
};

/**
 * struct fpga_vga_change - a change to one side's picture; what is NULL stays as it is
 * @master: whose picture: this master's, or NULL for fbdev's
 * @scene: the new scene
 * @page: the new page
 * @mode: the new mode; fbdev only
 * @blanked: whether to be off; fbdev only
 * @console: the mode is the console's, so sprites that do not fit it are hidden
 * @test_only: check it, but change nothing
 * @load: out: the costliest line
 */
struct fpga_vga_change {
	struct fpga_vga_file *master;
	struct fpga_vga_scene *scene;
	const struct fpga_vga_page *page;
	const struct drm_display_mode *mode;
	const bool *blanked;
	bool console;
	bool test_only;
	struct fpga_vga_load load;
};

int fpga_vga_screen_init(struct fpga_vga_device *fvga);
void fpga_vga_screen_open(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
void fpga_vga_screen_close(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
void fpga_vga_screen_set_master(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
bool fpga_vga_screen_orphaned(struct fpga_vga_screen *screen, u64 holder);
bool fpga_vga_screen_is_master(struct fpga_vga_device *fvga, struct fpga_vga_file *file);
bool fpga_vga_screen_shows_fbdev(struct fpga_vga_device *fvga);
struct fpga_vga_scene *fpga_vga_screen_scene(struct fpga_vga_device *fvga, bool fbdev);
void fpga_vga_screen_disturb(struct fpga_vga_device *fvga, struct fpga_vga_crtc_state *state);
bool fpga_vga_screen_abandoned(struct fpga_vga_device *fvga,
			       const struct fpga_vga_crtc_state *state);

int fpga_vga_screen_lock(struct fpga_vga_device *fvga, bool master);
int fpga_vga_screen_fit(struct fpga_vga_device *fvga, struct fpga_vga_change *change,
			const struct drm_format_info *format);
int fpga_vga_screen_change(struct fpga_vga_device *fvga, struct fpga_vga_change *change);

#endif
