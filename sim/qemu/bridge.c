// SPDX-License-Identifier: GPL-2.0
/*
 * The device that stands for the FPGA in QEMU's Zynq machine. It lends its address window,
 * interrupts, memory, a timer and a graphic console to the library named by
 * `-global fpga-bridge.library=PATH`.
 */
#include "qemu/osdep.h"

#include <dlfcn.h>

#include "exec/address-spaces.h"
#include "hw/irq.h"
#include "hw/qdev-properties.h"
#include "hw/sysbus.h"
#include "qapi/error.h"
#include "qemu/main-loop.h"
#include "qemu/module.h"
#include "qemu/timer.h"
#include "sysemu/cpu-timers.h"
#include "sysemu/runstate.h"
#include "sysemu/sysemu.h"
#include "ui/console.h"

#include "bridge.h"
#include "fabric.h"

#define TYPE_FPGA_BRIDGE "fpga-bridge"

/* Transports for shared directories and input devices, on the FPGA's second interrupt bank. */
#define VIRTIO_BASE 0x50000000
#define VIRTIO_STRIDE 0x1000
#define VIRTIO_FIRST_IRQ 52
#define VIRTIO_COUNT 8

struct bridge {
	SysBusDevice parent;
	char *library;
	void *handle;
	const struct fabric *fabric;
	MemoryRegion window;
	qemu_irq irqs[FABRIC_IRQS];
	QEMUTimer *timer;
	QemuConsole *console;
	Notifier exit;
};

/* A machine has one FPGA. */
static struct bridge *bridge;

static bool bridge_mem_read(uint64_t address, void *data, size_t size)
{
	return address_space_read(&address_space_memory, address, MEMTXATTRS_UNSPECIFIED, data,
				  size) == MEMTX_OK;
}

static bool bridge_mem_write(uint64_t address, const void *data, size_t size)
{
	return address_space_write(&address_space_memory, address, MEMTXATTRS_UNSPECIFIED, data,
				   size) == MEMTX_OK;
}

static void bridge_set_irq(unsigned int line, bool level)
{
	qemu_set_irq(bridge->irqs[line], level);
}

static void bridge_power_off(void)
{
	qemu_system_shutdown_request(SHUTDOWN_CAUSE_GUEST_SHUTDOWN);
}

static uint64_t bridge_instructions(void)
{
	return icount_enabled() ? icount_get_raw() : 0;
}

static const struct fabric_services bridge_services = {
	.mem_read = bridge_mem_read,
	.mem_write = bridge_mem_write,
	.set_irq = bridge_set_irq,
	.power_off = bridge_power_off,
	.instructions = bridge_instructions,
};

static void bridge_run(int64_t now)
{
	uint64_t next;

	/* Each CPU's thread and the main loop come here, and the library has no lock of its own. */
	assert(qemu_mutex_iothread_locked());
	next = bridge->fabric->run(now);
	if (next > INT64_MAX)
		timer_del(bridge->timer);
	else if (next != timer_expire_time_ns(bridge->timer))
		timer_mod(bridge->timer, MAX((int64_t)next, now + 1));
}

static void bridge_tick(void *opaque)
{
	bridge_run(qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL));
}

static uint64_t bridge_read(void *opaque, hwaddr offset, unsigned int size)
{
	int64_t now = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
	uint32_t value = bridge->fabric->read(now, offset, size);

	bridge_run(now);
	return value;
}

static void bridge_write(void *opaque, hwaddr offset, uint64_t value, unsigned int size)
{
	int64_t now = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);

	bridge->fabric->write(now, offset, size, value);
	bridge_run(now);
}

static const MemoryRegionOps bridge_window_ops = {
	.read = bridge_read,
	.write = bridge_write,
	.endianness = DEVICE_LITTLE_ENDIAN,
	.valid = { .min_access_size = 1, .max_access_size = 4 },
};

static void bridge_refresh(void *opaque)
{
	unsigned int width, height;
	const uint32_t *pixels = bridge->fabric->picture(&width, &height);
	DisplaySurface *surface;

	if (!pixels)
		return;

	qemu_console_resize(bridge->console, width, height);
	surface = qemu_console_surface(bridge->console);
	for (size_t y = 0; y < height; y++)
		memcpy((char *)surface_data(surface) + y * surface_stride(surface),
		       pixels + y * width, width * sizeof(*pixels));
	dpy_gfx_update_full(bridge->console);
}

static const GraphicHwOps bridge_console_ops = {
	.gfx_update = bridge_refresh,
};

static void bridge_exit(Notifier *notifier, void *data)
{
	bridge->fabric->stop();
}

static void bridge_realize(DeviceState *device, Error **errp)
{
	bridge = (struct bridge *)device;
	bridge->handle = dlopen(bridge->library, RTLD_NOW);
	bridge->fabric = bridge->handle ? dlsym(bridge->handle, "fabric") : NULL;
	if (!bridge->fabric) {
		error_setg(errp, "cannot load the fabric library: %s", dlerror());
		return;
	}

	memory_region_init_io(&bridge->window, OBJECT(device), &bridge_window_ops, NULL,
			      TYPE_FPGA_BRIDGE, FABRIC_SIZE);
	sysbus_init_mmio(&bridge->parent, &bridge->window);
	for (int i = 0; i < FABRIC_IRQS; i++)
		sysbus_init_irq(&bridge->parent, &bridge->irqs[i]);

	if (!bridge->fabric->start(&bridge_services)) {
		error_setg(errp, "the fabric did not start");
		return;
	}

	bridge->console = graphic_console_init(device, 0, &bridge_console_ops, NULL);
	bridge->timer = timer_new_ns(QEMU_CLOCK_VIRTUAL, bridge_tick, NULL);
	timer_mod(bridge->timer, 1);
	bridge->exit.notify = bridge_exit;
	qemu_add_exit_notifier(&bridge->exit);
}

void fpga_bridge_create(qemu_irq *pic)
{
	SysBusDevice *device = SYS_BUS_DEVICE(qdev_new(TYPE_FPGA_BRIDGE));

	sysbus_realize_and_unref(device, &error_fatal);
	sysbus_mmio_map(device, 0, FABRIC_BASE);
	for (int i = 0; i < FABRIC_IRQS; i++)
		sysbus_connect_irq(device, i, pic[FABRIC_FIRST_IRQ + i]);

	for (int i = 0; i < VIRTIO_COUNT; i++)
		sysbus_create_simple("virtio-mmio", VIRTIO_BASE + i * VIRTIO_STRIDE,
				     pic[VIRTIO_FIRST_IRQ + i]);
}

static Property bridge_properties[] = {
	DEFINE_PROP_STRING("library", struct bridge, library),
	DEFINE_PROP_END_OF_LIST(),
};

static void bridge_class_init(ObjectClass *class, void *data)
{
	DEVICE_CLASS(class)->realize = bridge_realize;
	device_class_set_props(DEVICE_CLASS(class), bridge_properties);
}

static const TypeInfo bridge_type = {
	.name = TYPE_FPGA_BRIDGE,
	.parent = TYPE_SYS_BUS_DEVICE,
	.instance_size = sizeof(struct bridge),
	.class_init = bridge_class_init,
};

static void bridge_register(void)
{
	type_register_static(&bridge_type);
}

type_init(bridge_register);
