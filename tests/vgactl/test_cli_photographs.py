# SPDX-License-Identifier: MIT
"""Photographs, dithering and indexed images, from the file to the screen."""

import subprocess
import sys
from itertools import product

import cli_rig
import paint_rig
from testkit import BUILD, ROOT

sys.path.append(str(ROOT / "tests/lib/files"))

import pictures  # noqa: E402
from pictures import SIX  # noqa: E402

QUARTERS = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff]
ROWS = [[0, 1, 2], [3, 4, 5]]


def quartered(width, height, *options):
    red, green, blue, white = (pictures.rgb_bytes([color]) * (width // 2) for color in QUARTERS)
    return pictures.piped(b"P6 %d %d 255\n" % (width, height) + (red + green) * (height // 2)
                          + (blue + white) * (height // 2), "cjpeg", *options)


class Rig(paint_rig.PaintCase):
    def write(self, name, data):
        (self.board.share / name).write_bytes(data)

    def check_quarters(self, x, y, width, height, colors=QUARTERS):
        """Where two quarters meet, a few pixels mix them."""
        for at, color in enumerate(colors):
            self.expected.fill(x + at % 2 * width // 2, y + at // 2 * height // 2, width // 2,
                               height // 2, color)
        self.check_near(4, strays=3 * (width + height))

    def check_ramp_is_smooth(self, depth, tolerance):
        """In each channel, a patch of 8x32 pixels has the mean of the grey that it stands for."""
        self.start(depth)
        self.png("ramp.png", 256, [0xff000000 | 0x010101 * (40 + x // 8) for x in range(256)] * 32)
        self.script("image ramp.png --dither\nimage ramp.png --at 0,32")
        shown = self.shot()

        def worst(top):
            return max(abs(sum(shown[8 * step + x, top + y] >> shift & 255
                               for x, y in product(range(8), range(32))) / 256 - 40 - step)
                       for step in range(32) for shift in paint_rig.SHIFTS)
        self.assertLess(worst(0), tolerance)
        self.assertGreater(worst(32), 2 * tolerance)


class Indexed:
    def start_indexed(self):
        self.start(8)
        self.write("a.png", pictures.indexed_png(3, sum(ROWS, []), SIX))

    def expect_rows(self, left, rows, colors, size=1):
        for y, row in enumerate(rows):
            for x, index in enumerate(row):
                self.expected.fill(left + x * size, y * size, size, size, colors[index])

    def test_indexes_are_kept_at_any_size_and_quarter_turn(self):
        """Entries 1 and 4 have one colour, so only a change of the palette tells them apart."""
        self.start_indexed()
        self.write("a.bmp", pictures.bmp(3, -2, 8, b"\0\1\2.\3\4\5.", 0, pictures.bmp_table(SIX)))
        self.script("image a.png --palette\nimage a.bmp --at 10,0 --dither\n"
                    "image a.png --at 20,0 --size 12x8 --filter nearest\n"
                    "image a.png --at 40,0 --rotate 180\n"
                    "image a.png --at 48,2 --size 12x8 --rotate 90 --palette\n"
                    "image a.png --at 68,2 --size 12x8 --rotate -90 --indexes\n"
                    "image a.png --at -1,-1 --size 1x1 --indexes\npalette 4 yellow")
        colors = [*SIX[:4], 0xffff00, SIX[5]]
        for left, rows, size in [(0, ROWS, 1), (10, ROWS, 1), (20, ROWS, 4),
                                 (40, [[5, 4, 3], [2, 1, 0]], 1), (50, [[3, 0], [4, 1], [5, 2]], 4),
                                 (70, [[2, 5], [1, 4], [0, 3]], 4)]:
            self.expect_rows(left, rows, colors, size)
        self.check_shown()

    def test_another_palette_gives_the_nearest_colours_unless_indexes_are_asked_for(self):
        self.start_indexed()
        self.write("p.act", pictures.act([color + 1 for color in SIX[::-1]]))
        self.script("palette --load p.act\nimage a.png\nimage a.png --indexes --at 10,0")
        self.expect_rows(0, ROWS, [color + 1 for color in SIX])
        self.expect_rows(10, ROWS, [color + 1 for color in SIX[::-1]])
        self.check_shown()


class OnTheBoard(Rig, Indexed):
    def test_fifty_megapixels_show_whole_and_upright_in_64_mib(self):
        """The limit is on address space, so it also counts the libraries and the screen."""
        self.write("a.jpg", quartered(8160, 6120) + bytes(60 << 20))
        self.board.run("ulimit -v 65536; vgactl image a.jpg --fit contain")
        self.check_quarters(80, 0, 640, 480)
        self.check_refused("vgactl image a.jpg", 1, "8160x6120", "reduced to fit")

        self.start()
        self.write("a.jpg", pictures.with_segment(quartered(8160, 6120, "-progressive"),
                                                  b"Exif\0\0" + pictures.tiff(6)))
        self.board.run("ulimit -v 65536; vgactl image a.jpg --fit contain")
        self.check_quarters(220, 0, 360, 480, [QUARTERS[at] for at in (2, 0, 3, 1)])

    def test_dither_keeps_a_ramp_grey_and_smooth(self):
        self.check_ramp_is_smooth(16, 1.5)
        self.check_ramp_is_smooth(8, 1)

    def test_the_example_shows_a_photograph(self):
        usr = BUILD / "guest/usr"
        subprocess.run([BUILD / "sysroot/cc", "-Wall", "-Wextra", "-Werror", f"-I{usr}/include",
                        ROOT / "userspace/examples/photo.c", f"-L{usr}/lib", "-lvgactl", "-o",
                        self.board.share / "photo"], check=True)
        self.write("a.jpg", quartered(2560, 1920))
        self.board.run("cp photo /tmp; /tmp/photo a.jpg")
        self.expected.fill(0, 0, 800, 480, 0)
        self.check_quarters(80, 0, 640, 480)


class OnTheHost(cli_rig.HostCase, Rig, Indexed):
    def test_a_reduced_photograph_keeps_the_detail_that_the_screen_can_show(self):
        """Its stripes are two pixels of the screen wide, and a smaller decoding would blur them."""
        stripes = b"P5 1600 960 255\n" + (bytes(4) + b"\xff" * 4) * 200 * 960
        self.write("a.jpg", pictures.piped(stripes, "cjpeg", "-quality", "100"))
        for options in "--fit contain", "--size 800x10 --at 0,235", "--fit cover --rotate 180":
            self.script(f"clear 9\nimage a.jpg {options}")
            shown = self.shot()
            self.assertGreater(paint_rig.distance(shown[400, 240], shown[402, 240]), 180, options)

    def test_a_flat_colour_between_two_entries_is_dithered_also_when_it_is_blended(self):
        self.start(8)
        self.write("p", b"000000\n" * 255 + b"ffffff\n")
        self.png("grey.png", 1, [0xff404040])
        self.png("veil.png", 2, [0x40ffffff] * 4)
        self.script("palette --load p\nclear 0\nimage grey.png --size 64x64 --dither\n"
                    "image veil.png --size 64x64 --at 736,416 --dither")
        shown = self.shot()
        for left, top in (0, 0), (736, 416):
            self.assertAlmostEqual(sum(shown[left + x, top + y] & 1 for x, y in product(
                range(64), repeat=2)), 1024, delta=40)

    def test_at_32_bits_the_palette_is_loaded_or_lends_its_colours(self):
        self.write("a.png", pictures.indexed_png(3, sum(ROWS, []), SIX))
        self.script("image a.png --palette\npalette 4 yellow\nimage a.png --indexes --at 10,0")
        self.expect_rows(0, ROWS, SIX)
        self.expect_rows(10, ROWS, [*SIX[:4], 0xffff00, SIX[5]])
        self.check_shown()

    def test_a_scripts_palette_survives_a_later_failure_and_a_refusal_changes_nothing(self):
        self.start_indexed()
        self.png("rgb.png", 1, [0xffffffff])
        before = self.script("palette")
        for option in "--palette", "--indexes":
            self.check_refused(f"vgactl image rgb.png {option}", 1, "rgb.png has no palette")
        self.check_refused("vgactl image a.png --palette --indexes", 2, "not both")
        self.assertEqual(self.script("palette"), before)
        self.write("s", b"image a.png --palette\nimage none.png\n")
        self.check_refused("vgactl run s", 1, "none.png")
        self.expect_rows(0, ROWS, SIX)
        self.check_shown()

    def test_a_palette_survives_when_a_script_runs_its_changes_again(self):
        """The list has to wait while the pile is over the budget, and the moves overtake it."""
        self.start_indexed()
        self.write("b.png", pictures.indexed_png(1, [0], [0x123456]))
        self.png("bar.png", 800, [0xffffffff] * 800)
        pile = "".join(f"sprite load {slot} bar.png --at 0,100\n" for slot in range(40))
        self.write("s", pile.encode())
        self.check_refused("vgactl run s", 1, "sprite load")
        self.script(f"sprite free all\nframe\npalette 1 red\nimage a.png --palette\n"
                    f"palette 4 yellow\nsprite load 50 b.png --at 5,0\n{pile}sprite list\n"
                    "sprite load 51 b.png --palette --at 6,0\n"
                    + "".join(f"sprite move {slot} 0 {500 + slot}\n" for slot in range(40))
                    + "frame")
        self.expect_rows(0, ROWS, [0x123456, *SIX[1:4], 0xffff00, SIX[5]])
        self.expected.fill(5, 0, 2, 1, 0x123456)
        self.check_shown()
