// SPDX-License-Identifier: MIT
/* The steps that need no driver: FPGA, device tree, module, probe and memory. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

/* Two pages of the default mode, 800x480 in 32 bits, with room for their alignment. */
#define LEAST_CMA_KIB 4096
#define CMA_ADVICE "Boot a kernel that has CONFIG_DMA_CMA with cma=64M on its command line."

/* Some managers cannot tell that the boot loader, or JTAG, has configured the FPGA. */
static void check_manager(struct doctor *doctor, const char *manager)
{
	char state[64];

	sysfs_read(manager, "state", state, sizeof(state));
	if (!strcmp(state, "operating")) {
		doctor_say(doctor, OK, "fpga", "%s is configured", sysfs_name(manager));
	} else if (doctor->bound) {
		doctor_say(doctor, OK, "fpga", "the controller answered the driver");
	} else {
		doctor_say(doctor, strcmp(state, "unknown") ? FIX : NOTE, "fpga",
			   "the state of %s is \"%s\"", sysfs_name(manager), state);
		doctor_add("Load the bitstream before the module: an empty FPGA can hang the CPU.");
	}
}

/* The controller need not be behind every bridge, so one that is off is only a suspect. */
static void check_bridge(struct doctor *doctor, const char *bridge)
{
	char state[64], name[64];

	sysfs_read(bridge, "state", state, sizeof(state));
	sysfs_read(bridge, "name", name, sizeof(name));
	if (strcmp(state, "disabled"))
		return;
	doctor_say(doctor, NOTE, "fpga", "the bridge %s is disabled", name);
	doctor_add("If the controller uses it, enable it in the boot loader or the overlay.");
}

static size_t check_each(struct doctor *doctor, const char *pattern,
			 void (*check)(struct doctor *doctor, const char *path))
{
	glob_t found;
	size_t count;

	if (glob(pattern, 0, NULL, &found))
		return 0;
	for (count = 0; count < found.gl_pathc; count++)
		check(doctor, found.gl_pathv[count]);
	globfree(&found);
	return count;
}

void doctor_check_fpga(struct doctor *doctor)
{
	if (!check_each(doctor, "/sys/class/fpga_manager/*", check_manager))
		doctor_say(doctor, doctor->bound ? OK : NOTE, "fpga",
			   doctor->bound ? "the controller answered the driver" :
					   "no FPGA manager can say whether a bitstream is loaded");
	check_each(doctor, "/sys/class/fpga_bridge/*", check_bridge);
}

static void need(struct doctor *doctor, bool present, const char *step, const char *what)
{
	if (present)
		return;
	doctor_say(doctor, FIX, step, "the node has no %s", what);
	doctor_add("Add it, as in Documentation/driver.md.");
}

static void check_properties(struct doctor *doctor)
{
	const char *node = doctor->node;

	need(doctor, sysfs_has(node, "reg"), "device tree", "reg property");
	if (doctor->classic)
		return;
	need(doctor, sysfs_has(node, "clocks"), "clock", "clocks property");
	need(doctor, sysfs_lists(node, "clock-names", "bus"), "clock", "\"bus\" in clock-names");
	need(doctor, sysfs_lists(node, "clock-names", "pixel"), "clock",
	     "\"pixel\" in clock-names");
	need(doctor, sysfs_has(node, "interrupts") || sysfs_has(node, "interrupts-extended"),
	     "interrupt", "interrupts property");
}

void doctor_check_tree(struct doctor *doctor)
{
	const char *step = "device tree", *node = doctor->node + strlen(DOCTOR_TREE);

	if (!sysfs_has(DOCTOR_TREE, ".")) {
		doctor_say(doctor, FIX, step, "there is none in /sys/firmware");
		doctor_add("Run this on the board, with sysfs mounted. On a PC, try sim/board.");
	} else if (!*doctor->node) {
		doctor_say(doctor, FIX, step,
			   "no node is compatible with fpga-vga,core or fpga-vga,classic");
		doctor_add("Add the node to the board's tree, or apply its overlay: see dts/.");
	} else if (!sysfs_node_enabled(doctor->node)) {
		doctor_say(doctor, FIX, step, "%s is disabled", node);
		doctor_add("Give it status = \"okay\".");
	} else if (!*doctor->device) {
		doctor_say(doctor, FIX, step, "the kernel made no device of %s", node);
		doctor_add("Put the node under an enabled simple-bus or fpga-region.");
	} else {
		doctor_say(doctor, OK, step, "%s", node);
		check_properties(doctor);
	}
}

static bool module_is_loaded(void)
{
	return sysfs_has("/sys/bus/platform/drivers", "fpga-vga");
}

void doctor_check_module(struct doctor *doctor)
{
	struct utsname system;

	uname(&system);
	if (module_is_loaded()) {
		doctor_say(doctor, OK, "module", "fpga_vga is loaded in Linux %s", system.release);
		return;
	}
	doctor_say(doctor, FIX, "module", "fpga_vga is not loaded");
	doctor_add("As root: modprobe fpga_vga. It must be built for Linux %s.", system.release);
}

void doctor_check_probe(struct doctor *doctor)
{
	const char *name = sysfs_name(doctor->device);
	char waiting[8];

	if (!*doctor->device || !module_is_loaded())
		return;
	if (doctor->bound) {
		doctor_say(doctor, OK, "probe", "the driver has %s", name);
		return;
	}

	doctor_say(doctor, FIX, "probe", "the driver has not taken %s", name);
	sysfs_read(doctor->device, "waiting_for_supplier", waiting, sizeof(waiting));
	if (!strcmp(waiting, "1"))
		doctor_add("A clock or bridge that its node names is disabled, or has no driver.");
	doctor_quote_log(doctor);
}

static long meminfo_kib(const char *name)
{
	char text[4096];
	const char *line;

	sysfs_read("/proc", "meminfo", text, sizeof(text));
	line = strstr(text, name);
	return line ? atol(line + strlen(name)) : 0;
}

void doctor_check_memory(struct doctor *doctor)
{
	long total = meminfo_kib("CmaTotal:"), unused = meminfo_kib("CmaFree:");
	struct vgactl *vga = doctor->cli->vga;
	bool one_page = vga && vgactl_get(vga, VGACTL_FBDEV_PAGES) == 1;

	if (doctor->classic || !*doctor->node)
		return;
	if (sysfs_has(doctor->node, "memory-region")) {
		doctor_say(doctor, OK, "memory", "the device tree gives it a pool of its own");
	} else if (total < LEAST_CMA_KIB) {
		doctor_say(doctor, FIX, "memory", "%ld KiB of CMA is too little", total);
		doctor_add(CMA_ADVICE);
	} else {
		doctor_say(doctor, OK, "memory", "%ld of %ld KiB of CMA are free", unused, total);
	}
	if (one_page) {
		doctor_say(doctor, NOTE, "memory", "the screen has one page, so it cannot flip");
		doctor_add("If fbset did not ask for that, raise cma= or enlarge the pool.");
	}
}
