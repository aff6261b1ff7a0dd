/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_BRIDGE_H
#define FPGA_BRIDGE_H

/* Adds the FPGA to the Zynq machine. @pic is indexed by the device tree's interrupt numbers. */
void fpga_bridge_create(qemu_irq *pic);

#endif /* FPGA_BRIDGE_H */
