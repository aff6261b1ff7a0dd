// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "doctor.h"

static void run_doctor(struct cli *cli)
{
	struct doctor doctor = { .cli = cli };

	doctor_locate(&doctor);
	doctor_check_fpga(&doctor);
	doctor_check_tree(&doctor);
	doctor_check_module(&doctor);
	doctor_check_probe(&doctor);
	if (doctor_check_card(&doctor))
		doctor_check_signal(&doctor);
	doctor_check_monitor(&doctor);
	doctor_check_memory(&doctor);
	if (cli->vga) {
		doctor_check_fbdev(&doctor);
		doctor_check_counters(&doctor);
	}

	if (doctor.faults) {
		printf("\n%d to fix. Start with the first.\n", doctor.faults);
		cli->status = EXIT_FAILURE;
	} else if (doctor.hidden) {
		puts("\nNothing to fix, but see the note on why /dev/fb0 does not show.");
	} else {
		puts("\nNothing to fix. If the monitor is dark, try: vgactl pattern on");
	}
}

static struct cli_command doctor_command = {
	.name = "doctor",
	.usage = "",
	.summary = "Find out why there is no picture, and say what to fix",
	.help = "It walks from the FPGA to the picture, and marks each step ok, note or FIX. The\n"
		"exit status is 1 if there is a FIX. It needs no driver, changes nothing, and\n"
		"reads no register itself. Only the kernel's log may need root. Of several\n"
		"controllers it examines the first that is enabled, or the one of --device.\n"
		"\n"
		"  fpga         the FPGA manager reports no error, and the bridges are on\n"
		"  device tree  there is an enabled node, with registers, clocks and interrupt\n"
		"  module       the module is loaded\n"
		"  probe        it has taken the device; if not, the kernel's reason is quoted\n"
		"  card, fbdev  the device nodes exist and may be used, and neither the picture\n"
		"               nor its sprites are hidden or blanked\n"
		"  clock        frames are being sent\n"
		"  interrupt    a blanking interrupts\n"
		"  monitor      one is in the HDMI socket, its EDID can be read and lists the\n"
		"               size that is sent, and the board can send the size it prefers\n"
		"  pins         the pins do what a panel wants\n"
		"  memory       there are 4 MiB of CMA or a pool, a buffer of the screen's size\n"
		"               can be had, and the screen has two pages; a FIX below 64 KiB\n"
		"  underflows, bus errors, resets  there were none since the module was loaded\n"
		"  lines        the classic controller's line commands are right; it shows the\n"
		"               pixels of each test that failed\n",
	.examples = "doctor\n",
	.not_in_scripts = true,
	.topic = CLI_TOPIC_CHECKS,
	.run = run_doctor,
};
CLI_COMMAND(doctor_command);
