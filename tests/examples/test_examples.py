# SPDX-License-Identifier: MIT
"""Every C file in userspace/examples runs under sim/board --run, with the arguments that the index
gives it, and shows something. Where there is a check_NAME(), that then judges the result."""

import re
import shlex
import shutil
import tempfile
import unittest
from collections import Counter
from pathlib import Path

from program_runner import run_tool
from testkit import ROOT, Picture, shapes

EXAMPLES = ROOT / "userspace/examples"
INDEX = (EXAMPLES / "README.md").read_text()
LONGEST_SECONDS = "6"  # of those that end by themselves, and are checked at their end
CURSOR_PIXELS = 16


def arguments_of(name):
    row = re.search(rf"^\|.*`{re.escape(name)}`\S* \|(?: `(.*)`)? \|$", INDEX, re.MULTILINE)
    return shlex.split(row[1] or "") if row else []


def put(picture, left, top, offsets, colour):
    for x, y in offsets:
        picture[left + x, top + y] = colour


class Examples(unittest.TestCase):
    def run_example(self, source):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in "userspace/examples", "userspace/demos/world", "Documentation/images":
            shutil.copytree(ROOT / name, self.directory / name)
        self.output = run_tool("board", [
            "--icount", "--stop-after", LONGEST_SECONDS, "--screenshot", "monitor.png",
            "--run", str(source.relative_to(ROOT)), "--", *arguments_of(source.name)],
            self.directory)
        seen = Picture.load(self.directory / "monitor.png")
        (_, background), = Counter(seen.pixels).most_common(1)
        self.assertGreater(len(seen.pixels) - background, CURSOR_PIXELS)
        if check := getattr(self, f"check_{source.stem}", None):
            check(seen)

    def same(self, seen, expected):
        self.assertIsNone(seen.difference(expected))

    def near(self, seen, expected, tolerance=2):
        for shift in 0, 8, 16:
            self.assertAlmostEqual(seen >> shift & 255, expected >> shift & 255, delta=tolerance,
                                   msg=f"{seen:06x} is not {expected:06x}")

    def test_the_index_lists_every_program(self):
        for path in EXAMPLES.iterdir():
            if path.suffix in (".c", ".py"):
                self.assertTrue(f"`{path.name}`" in INDEX, f"README.md lacks {path.name}")

    def check_shapes(self, seen):
        expected = Picture(800, 480, 0x102040)
        expected.fill(40, 40, 160, 160, 0xff4040)
        put(expected, 0, 0, shapes.polyline((240, 199), (320, 40), (400, 199), (240, 199)),
            0x40ff40)
        put(expected, 520, 120, shapes.disc(80), 0x40a0ff)
        put(expected, 0, 0, [(x, y) for end in range(-400, 1041, 40)
                             for x, y in shapes.line((320, 200), (end, 440))
                             if 40 <= x < 600 and 240 <= y < 400], 0xffd000)
        self.same(seen, expected)

    def check_paint(self, seen):
        for point, colour in {(121, 41): 0x000000, (130, 240): 0x503070, (320, 100): 0x40e0a0,
                              (470, 250): 0x101828, (380, 190): 0xffffff,
                              (320, 250): 0xffbf7f}.items():
            self.near(seen[point], colour)

    def check_text(self, seen):
        cells = seen.where(0x0040c0) | seen.where(0xffffff)
        self.assertEqual(cells, {(40 + x, 40 + y) for x in range(8 * 24) for y in range(48)})
        columns = [x for x, _ in seen.where(0xffd000)]
        self.assertAlmostEqual(min(columns), 799 - max(columns), delta=4)
        self.assertGreater(len(set(seen.pixels)), 100)  # smooth edges

    def check_flip(self, seen):
        expected = Picture(800, 480, 0x102040)
        for x in range(299 * 2 % 80 - 80, 800, 80):
            expected.fill(x, 0, 40, 480, 0xff8000)
        self.same(seen, expected)

    def check_pixels(self, seen):
        self.assertTrue(list(seen.pixels) == [x % 256 << 16 | y % 256 << 8 | (x ^ y) % 256
                                              for y in range(480) for x in range(800)])

    def check_copy(self, seen):
        expected, dot = Picture(800, 480, 0x205040), shapes.disc(12)
        for y in range(20, 480, 40):
            for x in range(20, 800, 40):
                put(expected, x, y, dot, 0x80e0a0)
        self.same(seen, expected)

    def check_mode(self, seen):
        self.assertEqual(self.output, "320x180 fills 1280x720 of 1280x720 at 60 Hz\n")
        screen = Picture(320, 180, 0xffffff)
        screen.fill(1, 1, 318, 178, 0x102040)
        put(screen, 160, 90, shapes.disc(60), 0xff8000)
        self.same(seen, shapes.enlarged(screen, (1280, 720), (0, 0, 1280, 720)))

    def check_palette(self, seen):
        for ring in range(1, 33):
            level = (ring + 299) % 32 * 8
            self.assertEqual(seen[320 + ring * 7, 240], level << 16 | level // 2 << 8 | 255 - level)

    def check_effects(self, seen):
        for point, colour in {(35, 205): 0xc08040, (135, 205): 0x605a53, (235, 205): 0x008040,
                              (335, 205): 0xe0c0a0, (455, 385): 0xc08040, (465, 385): 0x204060,
                              (590, 205): 0xc08040, (590, 260): 0x204060}.items():
            self.near(seen[point], colour)

    def check_collide(self, seen):
        resting, ball = {(360 + x, 220 + y) for x, y in shapes.disc(60)}, shapes.disc(60)
        left = next(left for left in range(240, 360)
                    if any((left + x, 120 + y) in resting for x, y in ball))
        self.assertEqual(self.output, f"They touch at x = {left}\n")
        expected = Picture(800, 480)
        put(expected, left + 60, 180, ball, 0xff8000)
        put(expected, 60, 60, resting, 0xff8000)
        self.same(seen, expected)

    def check_capture(self, seen):
        expected = Picture(800, 480, 0x102040)
        expected.fill(0, 0, 100, 100, 0xff8000)
        self.same(Picture.load(self.directory / "capture.png"), expected)


for path in EXAMPLES.glob("*.c"):
    setattr(Examples, f"test_{path.stem}", lambda self, source=path: self.run_example(source))
