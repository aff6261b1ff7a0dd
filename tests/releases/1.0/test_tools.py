# SPDX-License-Identifier: MIT
"""Release 1.0's command lines for sim/board and make."""

import re
import tempfile
import unittest
from pathlib import Path

from release import ReleaseCase
from testkit import ROOT, Picture, run_on_board
from testkit.tools import attempt

MAKE_TARGETS = """
    all clean packages demo module screenshots debs dtbs synth synth-classic
    product install install-driver install-userspace install-udev
    test test-all test-packages test-clients test-igt lint lint-rtl
    bench bench-classic bench-cpu bench-model bench-rtl bench-scroll
    test-programs lint-checks benchmarks guest-files""".split()
MODEL_OPTIONS = ("sprites=64,draw=1,red=5,green=6,blue=5,major=1,minor=0,band=0,dead_irq=0,"
                 "lost_clock=0,slow=1,dead_port=0")
CLASSIC_OPTIONS = ("generation=de2,horizontal=none,vertical=ties,slanted=right,straight=same,"
                   "swap=1,clobber=1,refuse=1,stuck=0,reset=0")


class BoardOptions(unittest.TestCase):
    def test_options_take_effect_together(self):
        with tempfile.TemporaryDirectory() as directory:
            share = Path(directory)
            (share / "more.dts").write_text('/ { more = "from the file"; };')
            result = run_on_board(
                "[ ! -e /dev/fb0 ]; insmod /lib/modules/fpga_vga.ko\n"
                "cat /proc/device-tree/more /proc/cmdline; ls /dev/dri; vgactl info\n"
                "vgactl console off; vgactl clear blue; board-shot early.png; as-user id; exit 7",
                ["--core", f"model:{MODEL_OPTIONS}", "--no-insmod", "--slow-cpu", "--vgem",
                 "--console", "--timeout", "300.5", "--append", "cma=32M", "--append", "more=1",
                 "--dts", f"{share}/more.dts", "--pixel-clock", "25175000",
                 "--screenshot", f"{share}/last.png"], share, check=False)
            self.assertEqual(result.status, 7, result.stderr)
            for words in ("from the file", "cma=32M", "more=1", "card1", "5:6:5", "25.175 MHz",
                          "(video)"):
                self.assertIn(words, result.stdout)
            self.assertIn("fpga_vga", result.stderr)
            for name in ("early.png", "last.png"):
                self.assertIsNone(Picture.load(share / name).difference(Picture(640, 480, 0xf8)))

    def test_the_classic_model_keeps_its_options(self):
        result = run_on_board("vgactl info", ["--icount", "--core", f"classic:{CLASSIC_OPTIONS}"])
        self.assertIn("256 colours", result.stdout)

    def test_the_options_that_build_or_wait_are_still_taken(self):
        """An unknown core ends the run with 125 after its options are read. A wrong one gives 2."""
        for options in ("--kernel 6.1 --debug", "--kernel 6.12", "--kernel 6.12-debug",
                        "--kernel=7.3", "--with fbcat,python3 --with weston", "--installed .",
                        "--view --timeout 0"):
            done = attempt(ROOT / "sim/board", *options.split(), "--core", "unknown")
            self.assertEqual(done.returncode, 125, done.stderr)
            self.assertLessEqual({"model", "rtl", "classic", "classic-rtl"},
                                 set(re.findall(r"[\w-]+", done.stderr)))


class GuestCommands(ReleaseCase):
    def test_board_ctl_keeps_its_json(self):
        self.check_json("board-ctl monitor", "monitor.json", ("frames", "broken_frames"))
        self.check_json("board-ctl core slow=1; board-ctl counters", "counters.json",
                        ("time_ns", "register_reads", "register_writes", "interrupts"))


class Make(unittest.TestCase):
    def test_every_target_still_has_something_to_do(self):
        rules = attempt("make", "--print-data-base", "--question", "FORCE").stdout
        for target in MAKE_TARGETS:
            # It has prerequisites, or a recipe after make's comments on it.
            self.assertTrue(re.search(rf"^{target}:( \S|\n(#.*\n)*\t)", rules, re.MULTILINE),
                            f"make {target} is gone")
