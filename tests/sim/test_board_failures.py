# SPDX-License-Identifier: MIT
"""What makes sim/board fail, and what it then says."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import card
from card import board


class Failures(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_fails(self, done, status, why):
        self.assertIn(why, done.stderr.decode().splitlines()[-1])
        self.assertEqual(done.returncode, status)

    def test_a_kernel_warning_fails_the_run_even_early_in_the_boot(self):
        (self.work / "twins.dts").write_text('&cpu1 { status = "okay"; reg = <0>; };')
        done = board("--dts", self.work / "twins.dts", "--", "true")
        self.assert_fails(done, 125, "the kernel failed: WARNING: ")
        self.assertIn(b"arm_dt_init_cpu_maps", done.stderr)

    def test_a_panic_fails_the_run(self):
        done = board("--", "sh", "-c", "echo c > /proc/sysrq-trigger")
        self.assert_fails(done, 125, "Kernel panic - not syncing: sysrq triggered crash")

    def test_a_time_out_gives_124(self):
        self.assert_fails(board("--timeout", "0.5", "--", "sleep", "999"), 124, "after 0.5 s")

    def test_a_time_out_that_loses_a_screenshot_names_the_way_to_get_one(self):
        done = board("--timeout", "0.5", "--screenshot", self.work / "a.png", "--", "sleep", "999")
        self.assert_fails(done, 124, "use --stop-after")

    def test_a_broken_contract_fails_the_run(self):
        done = board("--", "devmem", str(card.FATAL), "32", "1")
        self.assert_fails(done, 125, "REG_FATAL was written")

    def test_colour_in_blanking_fails_the_run(self):
        done = board("--core", f"{card.PLUGIN}:output=pins", *card.CLOCK, "--", "sh", "-c",
                     f"devmem {card.BLANKING_COLOUR} 32 1; board-ctl monitor")
        self.assert_fails(done, 125, "colour during blanking")

    def test_without_a_signal_no_screenshot_replaces_an_old_file(self):
        old = self.work / "old.png"
        old.write_text("old")
        done = board("--share", self.work, "--screenshot", old, "--", "sh", "-c",
                     "! board-shot old.png")
        self.assert_fails(done, 125, "the monitor never had a picture")
        self.assertIn(b"the monitor has no signal", done.stderr)
        self.assertEqual(old.read_text(), "old")

    def test_a_plugin_can_refuse_its_options(self):
        done = board("--core", f"{card.PLUGIN}:colour=blue", "--", "true")
        self.assert_fails(done, 125, "the only option is")

    def test_only_a_plugin_of_this_abi_is_loaded(self):
        for name, source, why in [("none", "int other;", "undefined symbol: core_plugin"),
                                  ("newer", "int core_plugin[20] = {99};", "plugin ABI 99")]:
            path = self.work / f"{name}.so"
            subprocess.run(["cc", "-shared", "-xc", "-", "-o", path], input=source.encode(),
                           check=True)
            self.assert_fails(board("--core", path, "--", "true"), 125, why)

    def test_a_bad_device_tree_is_reported_by_file_and_line(self):
        (self.work / "bad.dts").write_text("\n&vga { reg = ; };\n")
        done = board("--dts", self.work / "bad.dts", "--", "true")
        self.assertEqual(done.returncode, 125)
        self.assertIn(b"bad.dts:2", done.stderr)

    def test_bad_options_are_named_before_anything_boots(self):
        for option, value, status, why in [
            ("--core", "nothing", 125, "no core nothing: choose from "),
            ("--core", "missing.so", 125, "No such file"),
            ("--kernel", "2.6", 2, "invalid choice"),
            ("--cpus", "3", 2, "invalid choice"),
            ("--share", "/no/such", 2, "/no/such is not a directory"),
            ("--screenshot", "/no/such/x.png", 2, "cannot write /no/such/x.png"),
            ("--with", "a b", 2, "not the name of a Debian package"),
            ("--with", "no-such-package", 125, "no-such-package"),
            ("--timeout", "nan", 2, "not a number of seconds"),
            ("--pixel-clock", "25.175", 2, "not a rate in Hz"),
            ("--append", "x" * 1000, 125, "command line is over"),
        ]:
            with self.subTest(option=option, value=value):
                self.assert_fails(board(option, value, "--", "true"), status, why)
