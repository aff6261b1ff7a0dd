/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ZYNQ_CPUS_H
#define ZYNQ_CPUS_H

/* Adds the CPUs that -smp asks for beyond the first. @mpcore has their interrupt controller. */
void zynq_add_cpus(MachineState *machine, SysBusDevice *mpcore, struct arm_boot_info *boot);

#endif /* ZYNQ_CPUS_H */
