# SPDX-License-Identifier: MIT
"""vgactl bench, which itself fails unless the core and the CPU leave the same pixels."""

import json

from testkit import BoardTestCase, Picture


class Bench(BoardTestCase):
    options = ["--core", "model", "--icount"]

    def test_times_follow_the_bus_and_the_picture_returns(self):
        self.board.run("vgactl console off; vgactl mode --depth 16; vgactl clear red")
        report = json.loads(self.board.run("vgactl bench --json", user=True).stdout)
        self.assertEqual((report["emulated"], report["format"]), (True, "rgb565"))
        rows = {row["name"]: row for row in report["operations"]}
        # The bus carries at most 8 bytes in each of its 100 clocks a microsecond.
        least = 800 * 480 * 2 / 8 / 100
        self.assertTrue(least <= rows["fill screen"]["core_us"] < 1.25 * least, rows)
        self.assertLess(rows["fill screen"]["core_cpu_us"], least / 20)
        self.assertEqual([rows[name]["cpu_method"] for name in
                          ("fill screen", "copy screen", "glyph 8x16", "steep line 200")],
                         ["pixman", "pixman", "pixman", "C"])
        self.assert_picture(self.board.shot(), Picture(800, 480, 0xff0000))

    def test_the_table_says_that_its_times_are_emulated(self):
        text = self.board.run("vgactl mode --depth 8; vgactl bench").stdout
        self.assertIn("times are emulated", text)
        self.assertRegex(text, r"\nkeyed copy 32x32( +\d+\.\d\d){3} C +\d")
