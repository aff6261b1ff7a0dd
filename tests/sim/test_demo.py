# SPDX-License-Identifier: MIT
"""make demo, as a newcomer runs it."""

import os
import subprocess
import unittest
from array import array
from pathlib import Path

from testkit import BUILD, ROOT, Picture


class Demo(unittest.TestCase):
    def test_shows_its_commands_and_leaves_backdrop_lines_and_sprites_in_a_picture(self):
        output = subprocess.run(["make", "-s", "demo", f"BUILD={os.path.relpath(BUILD, ROOT)}"],
                                check=True, stdout=subprocess.PIPE, text=True).stdout
        for command in ("cat sunset.raw > /dev/fb0", "vgactl line ", "vgactl sprite move "):
            self.assertIn(f"\n$ {command}", output)
        picture = Picture.load(Path(output.split()[-1]))

        backdrop = array("I", (BUILD / "demo/sunset.raw").read_bytes())
        self.assertEqual(picture.pixels[:800 * 40], backdrop[:800 * 40])
        self.assertEqual({picture[x, 432] for x in range(300)}, {0xff40c8})

        # The near ship was moved to 328,372, is scaled by 5, and covers the lines.
        ship = Picture.load(BUILD / "demo/ship.png")
        for x, y in ((14, 0), (14, 3), (2, 7), (12, 8)):
            self.assertEqual(picture[328 + 5 * x + 2, 372 + 5 * y + 2], ship[x, y])
