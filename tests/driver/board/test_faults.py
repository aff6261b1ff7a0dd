# SPDX-License-Identifier: MIT
"""Broken hardware gets one clear message, and no hang."""

import json
import re
from pathlib import Path

from survival import NO_FAULTS, SurvivalCase
from testkit import Picture
from testkit.tools import KERNEL

HERE = Path(__file__).resolve().parent


class FaultCase(SurvivalCase):
    def assert_refused_at_probe(self, pattern):
        self.board.run("modprobe fpga_vga; [ ! -e /dev/fb0 ]; [ ! -e /dev/dri/card0 ]")
        self.assert_one_complaint(pattern)

    def seconds(self, script):
        """Of guest time."""
        out = self.board.run(f"board-ctl counters; {script}; board-ctl counters").stdout
        start, end = (json.loads(line)["time_ns"] for line in out.splitlines())
        return (end - start) / 1e9

    def waited(self, *commands):
        """Without the time to start each vgactl, which is long on the debug kernel."""
        starts = ["vgactl --version >/dev/null"] * len(commands)
        return self.seconds("; ".join(commands)) - self.seconds("; ".join(starts))


class Faults(FaultCase):
    def probe_with(self, fault, pattern):
        self.board.run(f"board-ctl core {fault}")
        self.assert_refused_at_probe(pattern)
        self.board.run(f"rmmod fpga_vga; {NO_FAULTS}; modprobe fpga_vga")
        self.assert_display_works()

    def test_a_wrong_id(self):
        self.probe_with("id=0xdeadbeef", "0xdeadbeef.*check the bitstream")

    def test_a_newer_major_version(self):
        self.probe_with("major=2", "major version 2.*use a driver")

    def test_a_dead_interrupt_line(self):
        self.probe_with("dead_irq=1", "interrupt does not arrive: check the interrupts property")

    def start(self, fault):
        self.board.run("modprobe fpga_vga")
        self.assert_display_works()
        self.board.run(f"board-ctl core {fault}")

    def test_an_interrupt_line_that_dies_later(self):
        self.start("dead_irq=1")
        self.assertLess(self.waited(*["vgactl clear red"] * 6, "vgactl mode 640x480"), 4)
        self.assert_one_complaint("interrupts have stopped")
        self.board.run("board-ctl core dead_irq=0")
        self.assert_display_works()

    def test_a_lost_pixel_clock(self):
        self.start("lost_clock=1")
        self.assertLess(self.waited("vgactl mode 640x480", "vgactl mode --depth 16",
                                    "echo frame | vgactl run -"), 4)
        self.assert_one_complaint("no frames.*pixel clock")
        self.board.run("board-ctl core lost_clock=0")
        self.assert_display_works()

    def test_a_bus_error_on_the_display(self):
        self.start("display_error=1")
        self.board.run("sleep 0.1; board-ctl core display_error=1; sleep 0.1")
        self.assert_one_complaint("bus error on the display")
        self.assert_display_works()

    def test_a_late_line(self):
        self.start("underflow=1")
        self.board.run("sleep 0.1; board-ctl core underflow=1; sleep 0.1")
        self.assert_one_complaint("underflow.*memory-latency-clocks")
        self.assert_display_works()

    def lose_a_batch(self, fault, pattern):
        self.start(fault)
        before = self.board.shot()
        self.assertLess(self.waited("vgactl pixel 0 0 navy 2>/tmp/error && exit 1"), 1)
        self.assertRegex(self.board.run("cat /tmp/error").stdout, r"\Avgactl: .*\n\Z")
        self.assert_one_complaint(pattern)
        self.assert_picture(self.board.shot(), before)
        self.assert_display_works()

    def test_a_stuck_engine_is_reset_within_a_second(self):
        self.lose_a_batch("hang=1", "resetting the drawing engine.*no progress")

    def test_a_bus_error_in_the_engine(self):
        self.lose_a_batch("draw_read_error=1", "resetting the drawing engine.*bus error")

    def test_a_reset_of_the_core(self):
        self.start("reset=1")
        self.board.run("sleep 1")
        self.assert_one_complaint("the core was reset.*rst_sys")
        self.assert_display_works()

    def test_a_reset_of_the_core_under_a_reloaded_module_with_the_display_off(self):
        self.start("slow=1")
        self.board.run("""rmmod fpga_vga; modprobe fpga_vga; vgactl clear red
            echo 4 >/sys/class/graphics/fb0/blank; board-ctl core reset=1; sleep 1
            vgactl clear red; echo 0 >/sys/class/graphics/fb0/blank""")
        self.assert_one_complaint("the core was reset")
        self.assert_display_works()

    def test_a_reset_of_the_core_just_before_the_module_goes(self):
        self.start("reset=1")
        self.board.run("rmmod fpga_vga; modprobe fpga_vga")
        self.assert_display_works()

    def test_a_display_that_stays_busy_after_a_reset_comes_back_when_it_is_idle(self):
        self.start("dead_display_port=1")
        before = self.board.shot()
        self.board.run("""board-ctl core reset=1; sleep 2
            board-ctl core dead_display_port=0; sleep 1""")
        self.assert_picture(self.board.shot(), before)
        reset, stuck = self.complaints()
        self.assertIn("the core was reset", reset)
        self.assertRegex(stuck, "never answered: check that its memory port is enabled$")

    def test_a_mode_that_is_set_while_the_display_stays_busy_starts_when_it_is_idle(self):
        self.start("dead_display_port=1")
        self.board.run("""vgactl mode 640x480; vgactl clear red
            board-ctl core dead_display_port=0; sleep 1""")
        self.assert_picture(self.board.shot(), Picture(640, 480, 0xff0000))

    def test_a_1_0_core_that_stays_busy_after_a_reset_needs_its_bitstream_again(self):
        self.board.run("board-ctl core minor=0")
        self.start("dead_display_port=1,reset=1")
        self.board.run("sleep 1")
        self.assertRegex(self.complaints()[-1], "never answered: load the bitstream again")

    def test_long_work_is_not_taken_for_a_hang(self):
        self.start("slow=1500")
        self.assertGreater(self.waited("vgactl clear red"), 2)
        self.assertEqual(self.complaints(), [])


class DeadPort(FaultCase):
    def tearDown(self):
        """The buffers of the lost batch stay taken, on purpose."""

    @classmethod
    def tearDownClass(cls):
        """Likewise."""

    def test_drawing_is_turned_off_and_the_module_still_unloads(self):
        self.board.run("""modprobe fpga_vga; board-ctl core dead_port=1
            vgactl clear red && exit 1; vgactl clear red && exit 1; rmmod fpga_vga""")
        self.assertRegex(self.complaints()[-1], "never answered, so drawing is off")


class WrongInterrupt(FaultCase):
    options = [*FaultCase.options, "--dts", str(HERE / "overlay/wrong-interrupt.dtsi")]

    def test_probe_says_so(self):
        self.assert_refused_at_probe("interrupt does not arrive: check the interrupts property")


class OneReadInFlight(FaultCase):
    options = [*FaultCase.options, "--dts", str(HERE / "overlay/one-read.dtsi")]

    def test_probe_says_so(self):
        self.assert_refused_at_probe("memory-reads-in-flight is 1: it must be 2 to 16")


class NoClockDriver(FaultCase):
    options = [*FaultCase.options, "--append",
               "initcall_blacklist=axi_clkgen_driver_init deferred_probe_timeout=1"]

    def test_the_deferral_names_the_kernels_option(self):
        waiting = self.board.run("modprobe fpga_vga; sleep 3; [ ! -e /dev/fb0 ]\n"
                                 "cat /sys/kernel/debug/devices_deferred").stdout
        self.assertRegex(waiting, "43c00000.display.*needs CONFIG_COMMON_CLK_AXI_CLKGEN")


class NoClockBlock(FaultCase):
    options = [*FaultCase.options, "--dts", str(HERE / "overlay/aliased-clock.dtsi")]

    def test_a_1_0_bitstream_under_a_later_tree_is_told_what_to_build(self):
        self.board.run("board-ctl core minor=0")
        if not KERNEL.startswith("6."):
            # A later kernel's clock driver refuses the block first, so ours is never probed.
            self.assertIn("43c01000.clock-controller not ready", self.board.run(
                "modprobe fpga_vga; [ ! -e /dev/fb0 ]\n"
                "cat /sys/kernel/debug/devices_deferred").stdout)
            return
        self.assert_refused_at_probe("build the tree with PIXEL_HZ, or build the bitstream again")


class SmallPool(FaultCase):
    options = ["--icount", "--no-insmod", "--append", "cma=4M fpga_vga.mode=1920x1080"]

    def test_the_message_gives_the_bytes_and_a_setting_that_is_enough(self):
        self.assert_refused_at_probe(f"needs {1920 * 1080 * 4} contiguous bytes.*cma=")
        advice = int(re.search(r"cma=(\d+)M", self.complaints()[0])[1])
        self.assertGreater(advice << 20, 2 * 1920 * 1080 * 4)
