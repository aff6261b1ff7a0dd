/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernels that we support. compat/probe.c finds out which. */
#ifndef FPGA_VGA_COMPAT_H
#define FPGA_VGA_COMPAT_H

#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>

#include "fpga_vga_probes.h"

#ifndef FPGA_VGA_HAVE_NOTHING
#error "The compile probes do not work with this kernel's build system"
#endif

#ifdef FPGA_VGA_HAVE_TIMEOUT_HEADER
#include <drm/drm_timeout.h>
#else
#include <drm/drm_utils.h>
#endif

#ifdef FPGA_VGA_HAVE_DRIVER_DATE
#define FPGA_VGA_DRIVER_DATE	.date = "0",
#else
#define FPGA_VGA_DRIVER_DATE
#endif

struct platform_device;
void fpga_vga_remove(struct platform_device *pdev);

#ifdef FPGA_VGA_HAVE_VOID_REMOVE
#define fpga_vga_platform_remove	fpga_vga_remove
#else
static inline int fpga_vga_platform_remove(struct platform_device *pdev)
{
	fpga_vga_remove(pdev);
	return 0;
}
#endif

#ifdef FPGA_VGA_HAVE_DRIVER_PRIME_MMAP
#define FPGA_VGA_DRIVER_PRIME	.prime_handle_to_fd = drm_gem_prime_handle_to_fd, \
				.prime_fd_to_handle = drm_gem_prime_fd_to_handle, \
				.gem_prime_mmap = drm_gem_prime_mmap,
#else
#define FPGA_VGA_DRIVER_PRIME
#endif

/* Where this flag exists, DRM insists on it. */
#ifdef FOP_UNSIGNED_OFFSET
#define FPGA_VGA_FOP_FLAGS	.fop_flags = FOP_UNSIGNED_OFFSET,
#else
#define FPGA_VGA_FOP_FLAGS
#endif

#ifndef FPGA_VGA_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef FPGA_VGA_HAVE_VM_FLAGS_SET
#define vm_flags_set(vma, flags)	((vma)->vm_flags |= (flags))
#define vm_flags_clear(vma, flags)	((vma)->vm_flags &= ~(flags))
#endif

#ifndef FPGA_VGA_HAVE_ATOMIC_STATE
#define drm_atomic_state	drm_atomic_commit
#define drm_atomic_state_alloc	drm_atomic_commit_alloc
#define drm_atomic_state_clear	drm_atomic_commit_clear
#define drm_atomic_state_put	drm_atomic_commit_put
#endif

/* The flag is for asynchronous page flips, which we do not offer. */
#ifdef FPGA_VGA_HAVE_ASYNC_CHECK_FLIP
#define FPGA_VGA_ASYNC_CHECK(name)	name(struct drm_plane *plane, \
					     struct drm_atomic_state *state, bool flip)
#else
#define FPGA_VGA_ASYNC_CHECK(name)	name(struct drm_plane *plane, \
					     struct drm_atomic_state *state)
#endif

/* Where it is optional it has no prompt, so users may have no way to turn it on. */
#ifdef FPGA_VGA_HAVE_OPTIONAL_BRIDGE_CONNECTOR
#define FPGA_VGA_HAS_BRIDGE_CONNECTOR	IS_ENABLED(CONFIG_DRM_BRIDGE_CONNECTOR)
#else
#define FPGA_VGA_HAS_BRIDGE_CONNECTOR	1
#endif

#endif
