// SPDX-License-Identifier: GPL-2.0
/*
 * Not part of the module. Kbuild compiles this once for each PROBE_X, and defines
 * FPGA_VGA_HAVE_X where that works. Stable series change these interfaces too, so
 * version numbers would not do.
 */

#if defined(PROBE_DRIVER_DATE)
#include <drm/drm_drv.h>

const struct drm_driver probe = { .date = "" };

#elif defined(PROBE_VOID_REMOVE)
#include <linux/platform_device.h>

const struct platform_driver probe = { .remove = (void (*)(struct platform_device *))NULL };

#elif defined(PROBE_DRIVER_PRIME_MMAP)
/* It went in the release that made the other PRIME helpers the default. */
#include <drm/drm_drv.h>

const struct drm_driver probe = { .gem_prime_mmap = NULL };

#elif defined(PROBE_HRTIMER_SETUP)
#include <linux/hrtimer.h>

const void *probe = hrtimer_setup;

#elif defined(PROBE_VM_FLAGS_SET)
#include <linux/mm.h>

const void *probe = vm_flags_set;

#elif defined(PROBE_ATOMIC_STATE)
#include <drm/drm_atomic.h>

const void *probe = drm_atomic_state_alloc;

#elif defined(PROBE_ASYNC_CHECK_FLIP)
#include <drm/drm_modeset_helper_vtables.h>

const int probe = sizeof(((struct drm_plane_helper_funcs *)0)->atomic_async_check(0, 0, false));

#elif defined(PROBE_OPTIONAL_BRIDGE_CONNECTOR)
/* It left the KMS helpers for an option of its own, in the release that added this. */
#include <drm/drm_vblank.h>

const int probe = sizeof(struct drm_vblank_crtc_config);

#elif defined(PROBE_FENCE_INLINE_LOCK)
/* It came just after signalled fences began to drop their ops. */
#include <linux/dma-fence.h>

const int probe = offsetof(struct dma_fence, inline_lock);

#elif defined(PROBE_FB_SET_VAR_FROM_USER)
#include <linux/fb.h>

const void *probe = fb_set_var_from_user;

#elif defined(PROBE_TIMEOUT_HEADER)
#include <drm/drm_timeout.h>

#elif defined(PROBE_NOTHING)
/* If this fails, so would every probe, and not because an interface is missing. */
#include <linux/kernel.h>

const int probe = INT_MAX;

#endif
