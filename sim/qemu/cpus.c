// SPDX-License-Identifier: GPL-2.0
/*
 * The Zynq's second CPU. QEMU's machine models neither the boot ROM nor the reset register that
 * release it on a real board, so the kernel starts it through PSCI, which QEMU answers itself.
 */
#include "qemu/osdep.h"

#include "cpu.h"
#include "hw/arm/boot.h"
#include "hw/boards.h"
#include "hw/sysbus.h"
#include "qapi/error.h"

#include "cpus.h"

void zynq_add_cpus(MachineState *machine, SysBusDevice *mpcore, struct arm_boot_info *boot)
{
	const ARMCPU *first = ARM_CPU(first_cpu);

	for (unsigned int i = 1; i < machine->smp.cpus; i++) {
		Object *cpu = object_new(machine->cpu_type);

		object_property_set_bool(cpu, "has_el3", false, &error_fatal);
		object_property_set_int(cpu, "midr", first->midr, &error_fatal);
		object_property_set_int(cpu, "reset-cbar", first->reset_cbar, &error_fatal);
		qdev_realize(DEVICE(cpu), NULL, &error_fatal);
		sysbus_connect_irq(mpcore, i, qdev_get_gpio_in(DEVICE(cpu), ARM_CPU_IRQ));
		boot->psci_conduit = QEMU_PSCI_CONDUIT_SMC;
	}
}
