# SPDX-License-Identifier: MIT
"""Debian's small KMS and fbdev tools."""

import re
from array import array

from manual import ManualTestCase
from testkit import Picture, write_png

# modetest's patterns. Its cursor is the grey again, with that grey for alpha too.
BARS = [0xc0c0c0, 0xc0c000, 0x00c0c0, 0x00c000, 0xc000c0, 0xc00000, 0x0000c0]
GREY = 0x777777
CURSOR_ON_GREY = 0xb6b6b6
CURSOR = 256 * 256  # pixels: it takes the largest size that the driver offers


def has_bars(picture, left, y, width):
    return picture.width == 640 and all(
        picture[left + x, y] == BARS[x * len(BARS) // width] for x in range(width))


def grey_but_for(picture, count):
    return picture.pixels.count(GREY) == 640 * 480 - count


class Modetest(ManualTestCase):
    def test_modetest_sets_a_mode(self):
        self.start("modetest", 0)
        self.see("colour bars", lambda seen: has_bars(seen, 0, 100, 640) and seen.height == 480)
        self.finish(b"\n")

    def test_modetest_shows_an_overlay(self):
        self.start("modetest", 1)
        self.see("bars on grey", lambda seen: has_bars(seen, 40, 30, 210)
                 and grey_but_for(seen, 210 * 90) and seen[249, 119] != GREY)
        self.finish(b"\n")

    def test_modetest_moves_the_cursor(self):
        def has_cursor(seen):
            return grey_but_for(seen, CURSOR) and seen.pixels.count(CURSOR_ON_GREY) == CURSOR

        self.start("modetest", 2)
        first = self.see("the cursor", has_cursor)
        self.see("it elsewhere", lambda seen: has_cursor(seen) and seen.difference(first))
        self.finish(b"\n")

    def test_modetest_flips_pages(self):
        self.start("modetest", 3)
        self.see("one page", lambda seen: has_bars(seen, 0, 100, 640))
        self.see("the other", lambda seen: grey_but_for(seen, 0))
        self.read("Hz\nfreq: ")
        self.finish(b"\n\n")
        # A busy host loses frames, but flips can never outrun blanking.
        self.assertLess(float(re.findall(r"freq: ([\d.]+)Hz", self.output)[-1]), 62)


class Tools(ManualTestCase):
    def test_drm_info_describes_the_device(self):
        self.start("drm_info")
        self.finish()
        for text, count in (("Driver: fpga-vga", 1), ("DRM_CLIENT_CAP_ATOMIC supported", 1),
                            ("Type: VGA", 1), ("Status: connected", 1), ("} = Primary", 1),
                            ("} = Overlay", 3), ("} = Cursor", 1), ("1920x1080@60.00", 1)):
            self.assertEqual(self.output.count(text), count, f"{text} in\n{self.output}")

    def test_fbset_changes_size_and_depth(self):
        self.start("fbset")
        self.finish()
        self.assertIn("geometry 1024 768 1024 1536 16", self.output)
        seen = Picture.load(self.directory / "fbset.png")
        self.assertEqual((seen.width, seen.height), (1024, 768))

    def test_fbi_shows_a_picture_until_q(self):
        expected = Picture(800, 480)
        expected.pixels = array("I", (x // 4 << 16 | y // 2 << 8 | (x ^ y) & 0xff
                                      for y in range(480) for x in range(800)))
        write_png(self.directory / "picture.png", 800, 480, expected.pixels)
        self.start("fbi")
        self.see("the picture", lambda seen: not seen.difference(expected))
        self.viewer.type("q")
        self.finish()

    def test_fbcat_saves_what_the_monitor_shows(self):
        self.start("fbcat")
        self.finish()
        seen = Picture.load(self.directory / "monitor.png")
        self.assertEqual(seen[400, 240], 0xffa500)
        pixels = b"".join(pixel.to_bytes(3, "big") for pixel in seen.pixels)
        self.assertTrue((self.directory / "fb.ppm").read_bytes() == b"P6 800 480 255\n" + pixels)
