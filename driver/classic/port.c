// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The classic controller's commands
 *
 * The one layer that knows the registers. Operands are not latched, so the wait
 * for a command comes before the next write, and the caller works in the meantime.
 *
 * The status register's idle bit falls two clocks after a command, and the write is posted, so
 * no delay on the CPU can make the first status read reliable. That read is thrown away: on
 * 32-bit ARM that is also quicker than the shortest delay.
 *
 * It is pure logic, and the tests compile it on the host too.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "classic/port.h"

/* Ten times a palette write, which is the slowest command of any build that works. */
#define TIMEOUT_NS		200000000
#define MIN_WAIT_NS		1000
#define MAX_WAIT_NS		1000000
#define EVEN_POLLS		8	/* before the waits between them begin to double */

#define SYNC_MEMORY_NS		1000000000	/* the two clocks drift apart */
#define SYNC_MARGIN_NS		600000		/* for waking up late */
#define SYNC_SPIN_NS		2000
#define SYNC_POLL_NS		60000		/* a quarter of the pulse */

const struct classic_generation fpga_vga_classic_de1_soc = {
	.name = "DE1-SoC", .colors = 64,
	.clock_khz = 30000, .htotal = 993, .vsync_start = 484, .vtotal = 503,
};

const struct classic_generation fpga_vga_classic_de2 = {
	.name = "DE2", .colors = 256, .draws_in_blanking = true,
	.clock_khz = 25000, .htotal = 987, .vsync_start = 486, .vtotal = 505,
};

static bool classic_idle(struct classic_port *port)
{
	return fpga_vga_classic_bus_read(port, CLASSIC_REG_COMMAND) & CLASSIC_STATUS_IDLE;
}

/* Looks every @step_ns, for at least @limit_ns. */
static bool classic_poll(struct classic_port *port, u32 step_ns, u32 limit_ns)
{
	u32 waited;

	for (waited = 0; waited < limit_ns; waited += step_ns) {
		fpga_vga_classic_bus_wait(port, step_ns);
		if (classic_idle(port))
			return true;
	}
	return false;
}

static bool classic_wait_drawing(struct classic_port *port)
{
	const struct classic_generation *generation = port->generation;
	u32 active = classic_clocks_to_ns(generation, CLASSIC_WIDTH);
	u32 step = max_t(u32, port->run_ns / 2, MIN_WAIT_NS);

	if (port->run_ns >= MIN_WAIT_NS)
		fpga_vga_classic_bus_wait(port, port->run_ns);
	if (classic_idle(port))
		return true;

	if (generation->draws_in_blanking && port->run_ns >= MIN_WAIT_NS) {
		step = active;
	} else if (generation->draws_in_blanking) {
		if (classic_poll(port, MIN_WAIT_NS, max_t(u32, 2 * port->run_ns, MIN_WAIT_NS)))
			return true;
		/* So the beam has just entered the picture, and has most of a scanline to go. */
		fpga_vga_classic_bus_wait(port, active - 4 * MIN_WAIT_NS);
	}

	if (classic_poll(port, step, EVEN_POLLS * step))
		return true;
	for (; step < MAX_WAIT_NS; step *= 2)
		if (classic_poll(port, step, step))
			return true;
	return classic_poll(port, MAX_WAIT_NS, TIMEOUT_NS);
}

/*
 * Waits for a palette write, which the controller does only in the vertical sync pulse. The
 * entries that follow need the rest of the pulse, so we must not sleep through its start.
 */
static bool classic_wait_sync(struct classic_port *port)
{
	u32 frame = classic_frame_ns(port->generation), ahead;
	bool idle = false;
	u64 age;

	if (classic_idle(port) || classic_poll(port, MIN_WAIT_NS, MIN_WAIT_NS))
		return true;

	age = fpga_vga_classic_bus_time(port) - port->sync_time;
	if (port->sync_time && age < SYNC_MEMORY_NS) {
		ahead = frame - (u32)age % frame;
		if (ahead > SYNC_MARGIN_NS)
			fpga_vga_classic_bus_wait(port, ahead - SYNC_MARGIN_NS);
		idle = classic_poll(port, SYNC_SPIN_NS, 2 * SYNC_MARGIN_NS);
	}
	if (!idle)
		idle = classic_poll(port, SYNC_POLL_NS, TIMEOUT_NS);

	port->sync_time = fpga_vga_classic_bus_time(port);
	return idle;
}

/* Waits for the last command. Returns false if the controller is stuck. */
bool fpga_vga_classic_port_finish(struct classic_port *port)
{
	if (port->running) {
		port->running = false;
		classic_idle(port);
		port->stuck = port->command == CLASSIC_CMD_PALETTE ? !classic_wait_sync(port) :
								     !classic_wait_drawing(port);
	}
	return !port->stuck;
}

/* Forgets what the controller holds, and waits for whatever it was doing. */
bool fpga_vga_classic_port_reset(struct classic_port *port)
{
	memset(port->operands, 0xff, sizeof(port->operands));
	memset(port->palette, 0xff, sizeof(port->palette));
	port->command = 0;
	port->run_ns = 0;
	port->sync_time = 0;
	port->running = true;
	return fpga_vga_classic_port_finish(port);
}

static void classic_set(struct classic_port *port, u32 reg, u16 value)
{
	if (port->operands[reg / 2] != value && fpga_vga_classic_port_finish(port)) {
		fpga_vga_classic_bus_write(port, reg, value);
		port->operands[reg / 2] = value;
	}
}

static void classic_start(struct classic_port *port, u16 command, u32 run_ns)
{
	if (fpga_vga_classic_port_finish(port)) {
		fpga_vga_classic_bus_write(port, CLASSIC_REG_COMMAND, command);
		port->command = command;
		port->run_ns = run_ns;
		port->running = true;
	}
}

void fpga_vga_classic_put_pixel(struct classic_port *port, int x, int y, u8 color)
{
	classic_set(port, CLASSIC_REG_X1, x);
	classic_set(port, CLASSIC_REG_Y1, y);
	classic_set(port, CLASSIC_REG_COLOR, color);
	classic_start(port, CLASSIC_CMD_PUT_PIXEL, 0);
}

u8 fpga_vga_classic_get_pixel(struct classic_port *port, int x, int y)
{
	classic_set(port, CLASSIC_REG_X1, x);
	classic_set(port, CLASSIC_REG_Y1, y);
	classic_start(port, CLASSIC_CMD_GET_PIXEL, 0);
	port->operands[CLASSIC_REG_COLOR / 2] = -1;	/* in case the result has replaced it */
	fpga_vga_classic_port_finish(port);
	return fpga_vga_classic_bus_read(port, CLASSIC_REG_COLOR);
}

u16 fpga_vga_classic_line_command(enum drm_fpga_vga_line_kind kind)
{
	return kind == FPGA_VGA_LINE_HORIZONTAL ? CLASSIC_CMD_HLINE :
	       kind == FPGA_VGA_LINE_VERTICAL ? CLASSIC_CMD_VLINE : CLASSIC_CMD_LINE;
}

/* Sends the line as it is. A straight one gets all four operands, in case a build reads them. */
void fpga_vga_classic_raw_line(struct classic_port *port, enum drm_fpga_vga_line_kind kind,
			       struct classic_line line, u8 color)
{
	struct classic_walk walk = classic_walk_start(line);
	u32 clocks = line.y1 == line.y2 ? walk.left / 2 : walk.left;

	classic_set(port, CLASSIC_REG_X1, line.x1);
	classic_set(port, CLASSIC_REG_Y1, line.y1);
	classic_set(port, CLASSIC_REG_X2, line.x2);
	classic_set(port, CLASSIC_REG_Y2, line.y2);
	classic_set(port, CLASSIC_REG_COLOR, color);
	classic_start(port, fpga_vga_classic_line_command(kind),
		      classic_clocks_to_ns(port->generation, clocks));

	/* Some builds use X1 and Y1 as counters, so their contents are now unknown. */
	port->operands[CLASSIC_REG_X1 / 2] = -1;
	port->operands[CLASSIC_REG_Y1 / 2] = -1;
}

/* Returns the kind of line that this controller can draw @line as, or -EOPNOTSUPP. */
int fpga_vga_classic_line_kind(const struct classic_port *port, struct classic_line line)
{
	int kind = line.y1 == line.y2 ? FPGA_VGA_LINE_HORIZONTAL :
		   line.x1 == line.x2 ? FPGA_VGA_LINE_VERTICAL : FPGA_VGA_LINE_SLANTED;

	if (kind != FPGA_VGA_LINE_SLANTED && !(port->lines[kind] & FPGA_VGA_LINES_USED))
		kind = FPGA_VGA_LINE_STRAIGHT;
	return port->lines[kind] & FPGA_VGA_LINES_USED ? kind : -EOPNOTSUPP;
}

/* Draws exactly the rule's pixels. The line has two or more, all on the screen. */
void fpga_vga_classic_line(struct classic_port *port, enum drm_fpga_vga_line_kind kind,
			   struct classic_line line, u8 color)
{
	bool add_end = port->lines[kind] & FPGA_VGA_LINES_OMIT_END;

	if (kind != FPGA_VGA_LINE_SLANTED) {
		/* No build swaps the ends, and some refuse an end that is off the screen. */
		line = (struct classic_line) { min(line.x1, line.x2), min(line.y1, line.y2),
					       max(line.x1, line.x2), max(line.y1, line.y2) };
		if (add_end && line.y1 == line.y2 && line.x2 < CLASSIC_WIDTH - 1) {
			line.x2++;
			add_end = false;
		} else if (add_end && line.x1 == line.x2 && line.y2 < CLASSIC_HEIGHT - 1) {
			line.y2++;
			add_end = false;
		}
	}

	fpga_vga_classic_raw_line(port, kind, line, color);
	if (add_end)
		fpga_vga_classic_put_pixel(port, line.x2, line.y2, color);
}

/* Sends the entries that differ, back to back, and waits for the last. */
void fpga_vga_classic_set_palette(struct classic_port *port, const u32 *colors)
{
	u32 i;

	for (i = 0; i < port->generation->colors; i++) {
		if (port->palette[i] == colors[i])
			continue;

		classic_set(port, CLASSIC_REG_COLOR, i);
		classic_set(port, CLASSIC_REG_X1, colors[i] >> 16);
		classic_set(port, CLASSIC_REG_Y1, colors[i] & 0xffff);
		classic_start(port, CLASSIC_CMD_PALETTE, 0);
		port->palette[i] = colors[i];
	}
	fpga_vga_classic_port_finish(port);
}
