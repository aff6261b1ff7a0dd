/* SPDX-License-Identifier: MIT */
/* A classic controller's plugin with a monitor, driven on the host by the driver's own code. */
#ifndef CLASSIC_RIG_H
#define CLASSIC_RIG_H

#include "core_plugin.h"
#include "classic/detect.h"
#include "classic/shadow.h"
#include "monitor.h"

/* What a register access takes. A write arrives at the end of that, and a read at the start. */
#define ACCESS_NS 200

struct rig {
	struct classic_port port; /* first, so that the bus can find the rest */
	struct classic_shadow shadow;
	struct drm_fpga_vga_line_test tests[CLASSIC_LINE_TESTS];
	uint32_t palette[FPGA_VGA_PALETTE_SIZE];

	struct core_host host;
	const struct core_plugin *plugin;
	void *library, *core;
	struct monitor *monitor;

	uint64_t now_ns, accesses;
	bool expect_complaint; /* otherwise one fails the test */
	char complaint[160];
};

/* @plugin is "classic" or "classic-rtl". */
struct rig *rig_create(const char *plugin, const char *options);
void rig_destroy(struct rig *rig);

/* As the driver's probe does; then a palette of distinct colours, and a black screen. */
void rig_probe(struct rig *rig);

uint16_t rig_read(struct rig *rig, uint32_t reg);
void rig_write(struct rig *rig, uint32_t reg, uint16_t value);
void rig_wait(struct rig *rig, uint64_t ns);

/* Draws on the shadow by the manual's rule, and then sends as the driver's updater does. */
void rig_draw(struct rig *rig, const struct drm_fpga_vga_op *ops, size_t count);
void rig_update(struct rig *rig);

const struct monitor_frame *rig_next_frame(struct rig *rig);
/* Fails unless the monitor shows the shadow's wanted picture in the rig's palette. */
void rig_check_picture(struct rig *rig);

#endif
