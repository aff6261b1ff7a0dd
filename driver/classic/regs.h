/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The classic controller's interface, which Documentation/classic-hardware.md describes. */
#ifndef FPGA_VGA_CLASSIC_REGS_H
#define FPGA_VGA_CLASSIC_REGS_H

/* Byte offsets of 16-bit registers. */
#define CLASSIC_REG_COMMAND	0x00	/* reads as the status */
#define CLASSIC_REG_X1		0x02
#define CLASSIC_REG_Y1		0x04
#define CLASSIC_REG_X2		0x06
#define CLASSIC_REG_Y2		0x08
#define CLASSIC_REG_COLOR	0x0e	/* reads as the result of GET_PIXEL */
#define CLASSIC_REG_BACKGROUND	0x10
#define CLASSIC_REG_END		0x12
#define CLASSIC_REG_SPACE	0x100	/* other devices follow closely */

#define CLASSIC_STATUS_IDLE	0x0001

#define CLASSIC_CMD_HLINE	0x01
#define CLASSIC_CMD_VLINE	0x02
#define CLASSIC_CMD_LINE	0x03
#define CLASSIC_CMD_PUT_PIXEL	0x0a
#define CLASSIC_CMD_GET_PIXEL	0x0b
#define CLASSIC_CMD_PALETTE	0x10	/* COLOR = index, X1 = red, Y1 = green << 8 | blue */

#define CLASSIC_WIDTH		800
#define CLASSIC_HEIGHT		480

#endif
