# SPDX-License-Identifier: MIT
"""vgactl's drawing commands, against the rules in Documentation/vgactl.md."""

import random
from itertools import product

import cli_rig
from cli_rig import BACKGROUND
from testkit import Picture, shapes


class OnTheBoard(cli_rig.CliCase):
    def paint(self, pixels, colour, origin=(0, 0)):
        for x, y in pixels:
            self.expected[origin[0] + x, origin[1] + y] = colour

    def test_pixels_lines_and_polylines_take_negative_coordinates(self):
        self.board.run("vgactl pixel 799 479 '#f80'; vgactl line --omit-last -9 -4 90 33 white\n"
                       "vgactl polyline 5 400 -30 300 200 350 200 350 900 10 0x00ff80", user=True)
        self.expected[799, 479] = 0xff8800
        self.paint(shapes.line((-9, -4), (90, 33))[:-1], 0xffffff)
        self.paint(shapes.polyline((5, 400), (-30, 300), (200, 350), (900, 10)), 0x00ff80)
        self.check_shown()
        self.assertEqual(self.script("pixel 799 479 --get"), "0xff8800\n")

    def test_rectangles_down_to_no_size_keep_their_borders_inside(self):
        lines = ["rect -5 -5 65535 6 blue --fill"]
        self.expected.fill(0, 0, 800, 1, 0x0000ff)
        for width, height in product(range(5), range(5)):
            for row, (options, edge, inside) in enumerate([
                    ("", 0xff0000, BACKGROUND), ("--fill", 0xff0000, 0xff0000),
                    ("--border white", 0xffffff, 0xff0000)]):
                x, y = 10 * (5 * width + height), 10 + 10 * row
                lines.append(f"rect {x} {y} {width} {height} red {options}")
                self.expected.fill(x, y, width, height, edge)
                self.expected.fill(x + 1, y + 1, width - 2, height - 2, inside)
        self.script("\n".join(lines))
        self.check_shown()

    def test_a_filled_triangle_is_its_outline_and_the_centres_inside(self):
        chance = random.Random(1)
        lines = []
        for cell in range(96):
            left, top, size = cell % 12 * 64 - 9, cell // 12 * 60 - 9, (2, 6, 40)[cell % 3]
            corners = [(left + chance.randrange(size), top + chance.randrange(size))
                       for _ in range(3)]
            fill = "--fill" if cell % 7 else ""
            lines.append(f"triangle {' '.join(f'{x} {y}' for x, y in corners)} lime {fill}")
            self.paint(shapes.polyline(*corners, corners[0]), 0x00ff00)
            if fill:
                window = product(range(left, left + size), range(top, top + size))
                self.paint(shapes.inside_triangle(corners, window), 0x00ff00)
        self.script("\n".join(lines))
        self.check_shown()

    def test_a_triangle_across_the_whole_coordinate_range_does_not_overflow(self):
        self.script("triangle -32768 -32768 32767 32767 -32768 32767 white --fill")
        for y in range(480):
            self.expected.fill(0, y, y + 1, 1, 0xffffff)
        self.check_shown()

    def test_circles_of_every_small_radius_follow_the_rule(self):
        lines = ["circle 400 32767 32300 red"]
        self.paint(shapes.circle(32300), 0xff0000, (400, 32767))
        for radius in range(30):
            x, y = radius % 10 * 80, radius // 10 * 140
            lines += [f"circle {x} {y} {radius} white", f"circle {x} {y + 70} {radius} aqua --fill"]
            self.paint(shapes.circle(radius), 0xffffff, (x, y))
            self.paint(shapes.disc(radius), 0x00ffff, (x, y + 70))
        self.script("\n".join(lines))
        self.check_shown()

    def test_arcs_run_clockwise_from_three_oclock_with_both_ends(self):
        angles = [(0, 90), (90, 0), (45, 225), (270, 90), (135, 45), (-30, 30), (350, 370), (0, 0),
                  (180, 180), (0, 360), (400, 10), (12.5, 77.25), (0, 180), (180, 0), (1, 359)]
        lines = []
        for i, (start, end) in enumerate(angles):
            centre = (80 + i % 5 * 160, 80 + i // 5 * 160)
            lines.append(f"arc {centre[0]} {centre[1]} 71 {start} {end} white")
            self.paint(shapes.arc(71, start, end), 0xffffff, centre)
        self.script("\n".join(lines))
        self.check_shown()
        self.assertEqual([self.expected[80, 151], self.expected[80, 9]], [0xffffff, BACKGROUND])

    def test_a_flood_goes_round_corners_but_not_through_diagonals(self):
        chance = random.Random(2)
        walls = {(x, y) for x, y in product(range(60), repeat=2) if chance.random() < 0.35}
        walls -= set(product(range(3), repeat=2))
        self.script("rect -1 -1 62 62 white\n"
                    + "".join(f"pixel {x} {y} white\n" for x, y in walls) + "flood 0 0 red\n"
                    "flood 0 0 red\nflood -1 0 blue")
        walls |= set(shapes.polyline((60, 0), (60, 60), (0, 60)))
        reached, edge = set(), [(0, 0)]
        while edge:
            x, y = point = edge.pop()
            if min(point) >= 0 and point not in walls and point not in reached:
                reached.add(point)
                edge += [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
        self.assertGreater(len(reached), 500)
        self.paint(walls, 0xffffff)
        self.paint(reached, 0xff0000)
        self.check_shown()

    def test_a_copy_may_overlap_and_run_off_the_screen(self):
        self.script("line 0 0 40 20 white\nrect 0 5 3 3 red --fill\n"
                    "copy -10 -10 60 40 -7 -8\ncopy 0 0 50 30 780 470")
        self.paint(shapes.line((0, 0), (40, 20)), 0xffffff)
        self.expected.fill(0, 5, 3, 3, 0xff0000)
        for shift in (3, 2), (780, 470):
            moved = {point: self.expected[point] for point in product(range(50), range(30))}
            for point, colour in moved.items():
                self.paint([point], colour, shift)
        self.check_shown()

    def test_an_image_is_blended_and_clipped(self):
        pixels = [0xff123456, 0x00ffffff, 0x80ff8000, 0x01ffffff, 0xfe00ff00, 0xffabcdef]
        self.png("a.png", 3, pixels)
        self.script("image a.png\nimage a.png --at -1,479\nimage a.png --at 900,0")
        for i, pixel in enumerate(pixels):
            for origin in (0, 0), (-1, 479):
                self.paint([(i % 3, i // 3)], shapes.over(pixel, BACKGROUND), origin)
        self.check_shown()

    def test_a_16_bit_screen_keeps_the_top_bits(self):
        self.start(depth=16)
        self.png("a.png", 1, [0xff87c7ff])
        self.assertEqual(self.script("rect 0 0 9 9 0x87c7ff\nflood 4 4 2\nimage a.png --at 20,0\n"
                                     "pixel 0 0 --get"), "0x84c7ff\n")
        self.expected.fill(0, 0, 9, 9, 0x84c7ff)
        self.expected.fill(1, 1, 7, 7, 0xff0000)
        self.expected[20, 0] = 0x84c7ff
        self.check_shown()

    def test_an_8_bit_screen_takes_the_nearest_entry_and_follows_the_palette(self):
        self.start(depth=8)
        self.png("a.png", 2, [0xff88cc44, 0xfffe0102])
        self.board.run("vgactl palette 200 0x89cd45", user=True)
        self.assertEqual(self.script("pixel 0 0 0x87cb43\nimage a.png --at 1,0\npixel 1 0 --get"),
                         "200\n")
        self.script("palette 200 orange")
        self.expected.fill(0, 0, 2, 1, 0xffa500)
        self.expected[2, 0] = 0xff0000
        self.check_shown()

    def test_the_palette_lasts_and_names_colours_on_an_rgb_screen(self):
        self.script("palette 250 0x010203\npalette 20 250")
        listed = self.script("pixel 0 0 20\npalette").splitlines()
        self.assertEqual((len(listed), listed[2], listed[20]), (256, "2 0xff0000", "20 0x010203"))
        self.expected[0, 0] = 0x010203
        self.check_shown()

    def test_a_screenshot_is_the_monitors_picture(self):
        self.png("a.png", 2, [0xff123456, 0x80ff8000, 0x00000000, 0xffffffff])
        self.script("circle 20 20 30 teal --fill\n"
                    "sprite load 4 a.png --at -3,5 --scale 3 --flip x --repeat 9x4 "
                    "--clip 1,2,40,15\n"
                    "sprite load 2 a.png --format rgb565 --scale 8 --flip y\nscreenshot s.png")
        saved = Picture.load(self.board.share / "s.png")
        self.assertEqual([saved[8, 0], saved[0, 7]], [0xffffff, 0x123456])
        self.assert_picture(saved, self.board.shot())


class OnTheHost(cli_rig.HostCase, OnTheBoard):
    pass
