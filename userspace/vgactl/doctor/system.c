// SPDX-License-Identifier: MIT
/* The steps that need no driver: FPGA, device tree, module and probe. */
#include <glob.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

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
