/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_PORT_H
#define FPGA_VGA_CLASSIC_PORT_H

#include <drm/fpga_vga_drm.h>

#include "classic/line.h"
#include "classic/regs.h"

/* What a command costs in register accesses, as a rule. */
#define CLASSIC_PIXEL_COST	4
#define CLASSIC_LINE_COST	7

struct classic_generation {
	const char *name;
	u32 colors;
	u32 clock_khz;
	u16 htotal, vsync_start, vtotal;
	bool draws_in_blanking;		/* and at no other time */
};

extern const struct classic_generation fpga_vga_classic_de1_soc, fpga_vga_classic_de2;

/**
 * struct classic_port - the controller's registers, and what is known of them
 * @generation: which one this is
 * @lines: FPGA_VGA_LINES_*, by &enum drm_fpga_vga_line_kind
 * @operands: what each register holds, or -1
 * @palette: what each entry holds, or ~0
 * @command: the last one that was sent
 * @running: it may not have finished
 * @run_ns: the least time that it can take
 * @sync_time: when a vertical sync pulse was last seen, or 0
 * @stuck: it never finished. Nothing is sent until fpga_vga_classic_port_reset().
 */
struct classic_port {
	const struct classic_generation *generation;
	u32 lines[FPGA_VGA_LINE_KINDS];
	s32 operands[CLASSIC_REG_END / 2];
	u32 palette[FPGA_VGA_PALETTE_SIZE];
	u16 command;
	bool running;
	u32 run_ns;
	u64 sync_time;
	bool stuck;
};

/*
 * Bus access. classic/classic.c implements these in the module, and the host tests have their
 * own.
 */
u16 fpga_vga_classic_bus_read(struct classic_port *port, u32 reg);
void fpga_vga_classic_bus_write(struct classic_port *port, u32 reg, u16 value);
void fpga_vga_classic_bus_wait(struct classic_port *port, u32 ns);
u64 fpga_vga_classic_bus_time(struct classic_port *port);

static inline u32 classic_clocks_to_ns(const struct classic_generation *generation, u32 clocks)
{
	/* In two parts, so that a frame's clocks stay within 32 bits. */
	u32 mhz = generation->clock_khz / 1000;

	return clocks / mhz * 1000 + clocks % mhz * 1000 / mhz;
}

static inline u32 classic_frame_ns(const struct classic_generation *generation)
{
	return classic_clocks_to_ns(generation, generation->htotal * generation->vtotal);
}

bool fpga_vga_classic_port_reset(struct classic_port *port);
bool fpga_vga_classic_port_finish(struct classic_port *port);
void fpga_vga_classic_put_pixel(struct classic_port *port, int x, int y, u8 color);
u8 fpga_vga_classic_get_pixel(struct classic_port *port, int x, int y);
u16 fpga_vga_classic_line_command(enum drm_fpga_vga_line_kind kind);
void fpga_vga_classic_raw_line(struct classic_port *port, enum drm_fpga_vga_line_kind kind,
			       struct classic_line line, u8 color);
int fpga_vga_classic_line_kind(const struct classic_port *port, struct classic_line line);
void fpga_vga_classic_line(struct classic_port *port, enum drm_fpga_vga_line_kind kind,
			   struct classic_line line, u8 color);
void fpga_vga_classic_set_palette(struct classic_port *port, const u32 *colors);

#endif
