# SPDX-License-Identifier: MIT
"""The real module and vgactl on the Verilated core."""

import json
import random
import tempfile
import unittest
from pathlib import Path

from testkit import Picture, run_on_board, write_png

CORE = 0x43c00000
# Every guest millisecond with the display on is simulated, so the script starts few processes.
SCRIPT = """
vgactl console off
vgactl run scene.txt
board-shot {core}-32.png
vgactl mode 640x480 --depth 16
vgactl run scene.txt
board-shot {core}-16.png
board-ctl monitor
"""
SCENE = """
clear navy
rect 20 30 301 200 0xff8000 --border white
line -500 -100 1200 600 red
line 600 470 580 3 lime
circle 400 240 90 yellow
copy 0 0 350 250 33 101
sprite load 0 sprite.png --at 100,100 --scale 3 --flip x
sprite load 1 sprite.png --at -5,110 --repeat 9x2
"""


class SameAsTheModel(unittest.TestCase):
    def test_picture_and_timing_at_the_pins_are_the_models(self):
        share = Path(self.enterContext(tempfile.TemporaryDirectory()))
        noise = random.Random(1)
        write_png(share / "sprite.png", 21, 17, (noise.getrandbits(32) for _ in range(21 * 17)),
                  alpha=True)
        (share / "scene.txt").write_text(SCENE)

        model, rtl = (json.loads(run_on_board(SCRIPT.format(core=core), ["--core", core],
                                              share).stdout) for core in ("model", "rtl"))
        self.assertEqual(rtl["timing"], model["timing"])
        self.assertEqual(rtl["timing"]["htotal"], 800)
        for depth in (32, 16):
            picture = Picture.load(share / f"rtl-{depth}.png")
            self.assertFalse(picture.difference(Picture.load(share / f"model-{depth}.png")))
            self.assertEqual(picture[600, 470], 0x00ff00)


class SharedMemory(unittest.TestCase):
    def test_picture_and_engine_come_back_after_a_reset_in_mid_burst(self):
        share = Path(self.enterContext(tempfile.TemporaryDirectory()))
        # The stall leaves the display's reads in flight all through the reset.
        result = run_on_board("""
            vgactl console off; vgactl clear navy
            board-ctl core display_stall=20000,reset=1
            until dmesg | grep -q 'the core was reset'; do sleep 0.05; done
            vgactl rect 10 20 30 40 red --fill; board-shot after.png; board-shot after.png
            vgactl info --json""", ["--core", "rtl:shared=1"], share)
        expected = Picture(800, 480)
        expected.fill(0, 0, 800, 480, 0x000080)
        expected.fill(10, 20, 30, 40, 0xff0000)
        self.assertFalse(Picture.load(share / "after.png").difference(expected))
        self.assertEqual(json.loads(result.stdout)["engine_resets"], 1)


def without_driver(script, core="rtl"):
    return run_on_board(script, ["--core", core, "--no-insmod", "--pixel-clock", "30000000"],
                        check=False)


class Plugin(unittest.TestCase):
    def test_core_at_rest_lets_time_pass_and_frame_age_counts_it(self):
        sizes = 64 | 80 << 16
        sync = 66 | 70 << 16
        result = without_driver(f"""
            devmem {CORE + 0x48} 32 {sizes}; devmem {CORE + 0x4c} 32 {sync}
            devmem {CORE + 0x50} 32 {sizes}; devmem {CORE + 0x54} 32 {sync}
            devmem {CORE + 0x40} 32 1; devmem {CORE + 0x40} 32 0
            sleep 20; devmem {CORE + 0x68}
            sleep 3600; devmem {CORE + 0x68}""")
        self.assertEqual(result.status, 0, result.stderr)
        after_seconds, after_an_hour = (int(word, 16) for word in result.stdout.split())
        self.assertAlmostEqual(after_seconds / 100e6, 20, delta=0.1)
        self.assertEqual(after_an_hour, 0xffffffff)

    def test_injected_fault_reaches_the_core_and_a_bad_option_changes_nothing(self):
        # Whatever memory holds at the ring's address is never run, since its first read fails.
        result = without_driver(f"""
            board-ctl core draw_read_error=1
            if board-ctl core draw_stall=4000000000,latency=0; then exit 1; fi
            devmem {CORE + 0x88} 32 {0x100000 | 12}; devmem {CORE + 0x80} 32 1
            devmem {CORE + 0x8c} 32 16; devmem {CORE + 0x1c}""")
        self.assertEqual((result.status, result.stdout), (0, "0x00000002\n"), result.stderr)

    def test_unknown_option_is_refused_by_name(self):
        result = without_driver("true", "rtl:latnecy=3")
        self.assertEqual(result.status, 125)
        self.assertIn('no option "latnecy"', result.stderr)

    def test_access_to_part_of_a_register_stops_the_run(self):
        result = without_driver(f"devmem {CORE} 8")
        self.assertEqual(result.status, 125)
        self.assertIn("only whole aligned words", result.stderr)


class Counters(unittest.TestCase):
    def test_sleep_costs_no_instructions_and_a_fill_keeps_the_engine_busy(self):
        output = run_on_board("vgactl console off; board-ctl counters; usleep 30000; "
                              "board-ctl counters; vgactl clear red; board-ctl counters",
                              ["--core", "rtl"]).stdout
        start, slept, filled = map(json.loads, output.splitlines())
        busy_ns = 2 * (slept["instructions"] - start["instructions"])
        self.assertAlmostEqual(slept["time_ns"] - start["time_ns"] - busy_ns, 30e6, delta=2e6)
        self.assertEqual(slept["engine_clocks"], start["engine_clocks"])
        self.assertAlmostEqual(filled["engine_clocks"] - slept["engine_clocks"], 800 * 480 * 4 / 8,
                               delta=3000)
