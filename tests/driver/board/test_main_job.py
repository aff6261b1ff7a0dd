# SPDX-License-Identifier: MIT
"""What a user does first, with the shell and vgactl, judged on the monitor's picture."""

import random

from testkit import BoardTestCase, Picture, write_png
from testkit.shapes import Sprite, draw_line

WIDTH, HEIGHT = 800, 480
NAVY = 0x000080
# These are the same in every depth.
COLOURS = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff, 0xffffff]

OCTANTS = [(400, 240, 400 + sx * dx, 240 + sy * dy)
           for dx, dy in ((211, 67), (54, 200)) for sx in (1, -1) for sy in (1, -1)]
LINES = [
    *OCTANTS,
    (10, 10, 90, 10), (90, 20, 10, 20), (10, 30, 10, 90), (20, 90, 20, 30),  # straight
    (30, 30, 90, 90), (90, 30, 30, 90),  # diagonal
    (100, 10, 140, 20), (140, 40, 100, 30), (150, 10, 160, 50), (180, 50, 170, 10),  # ties
    (0, 0, 0, 0), (799, 479, 799, 479), (700, 50, 700, 50), (800, 0, 800, 0),  # no length
    (-32768, -32768, 32767, 32767), (32767, -900, -32768, 1500), (650, 32767, 590, -32768),
    (-20000, 470, 30000, 470), (300, 400, -7000, 9000), (-5, -5, -3000, 700),  # far off
]


def bars():
    picture = Picture(WIDTH, HEIGHT, 0xffffff)
    picture.fill(1, 1, WIDTH - 2, HEIGHT - 2, 0)
    picture.fill(2, 2, WIDTH - 4, HEIGHT - 4, 0xffffff)
    colours = [0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0]
    for x in range(3, WIDTH - 3):
        picture.fill(x, 3, 1, HEIGHT - 6, colours[8 * x // WIDTH])
    return picture


class Screen(BoardTestCase):
    def setUp(self):
        super().setUp()
        self.board.run("vgactl console off; vgactl pattern off; vgactl sprite free all\n"
                       "fbset -depth 32; vgactl clear navy")
        self.expected = Picture(WIDTH, HEIGHT, NAVY)

    def check(self, script, user=False):
        self.board.run(script, user=user)
        self.assert_picture(self.board.shot(), self.expected)

    def image(self, name, width, height):
        """Makes a file of random colours, and gives the sprite that it holds."""
        chance = random.Random(name)
        choice = COLOURS + [chance.getrandbits(24) for _ in range(400)]
        rows = [[chance.choice(choice[:8] if chance.random() < 0.3 else choice)
                 for _ in range(width)] for _ in range(height)]
        write_png(self.board.share / name, width, height, [pixel for row in rows for pixel in row])
        return Sprite(rows)

    def check_lines(self, names):
        script = ""
        for i, line in enumerate(LINES):
            script += f"vgactl line {' '.join(map(str, line))} {names[i % len(names)]}\n"
            draw_line(self.expected, *line, COLOURS[i % len(names)])
        draw_line(self.expected, 700, 400, 790, 420, COLOURS[0], omit_last=True)
        self.check(f"{script}vgactl line 700 400 790 420 {names[0]} --omit-last\n"
                   f"vgactl line 700 440 700 440 {names[0]} --omit-last")


class MainJob(Screen):
    """The few to run on any new core or kernel."""

    def test_the_monitor_measures_the_default_mode(self):
        timing = self.board.monitor()["timing"]
        self.assertAlmostEqual(timing.pop("pixel_hz"), 30e6, delta=3000)
        self.assertAlmostEqual(timing.pop("refresh_hz"), 60.06, delta=0.01)
        self.assertEqual(timing, dict(
            hactive=800, hsync_start=825, hsync_end=897, htotal=993, hsync_positive=False,
            vactive=480, vsync_start=484, vsync_end=491, vtotal=503, vsync_positive=False))

    def test_bytes_written_to_fb0_are_blue_green_red(self):
        data = bytes(value for y in range(HEIGHT) for x in range(WIDTH)
                     for value in (x % 256, y % 256, x // 256 * 80, 0x55))
        (self.board.share / "picture.raw").write_bytes(data)
        for y in range(HEIGHT):
            for x in range(WIDTH):
                self.expected[x, y] = x // 256 * 80 << 16 | y % 256 << 8 | x % 256
        self.check("cat picture.raw >/dev/fb0")

    def test_lines_follow_the_rule_in_32_bits(self):
        self.check_lines(["red", "lime", "blue", "yellow", "cyan", "magenta", "white"])

    def test_a_sprite_outlives_vgactl_and_moves_without_changing_fb0(self):
        ship = self.image("ship.png", 31, 17)
        before = self.board.run("md5sum /dev/fb0").stdout
        ship.put(self.expected, 100, 50)
        self.check("vgactl sprite load 0 ship.png --at 100,50")

        self.expected = Picture(WIDTH, HEIGHT, NAVY)
        ship.put(self.expected, -9, 470)
        self.check("vgactl sprite move 0 -9 470")
        self.assertEqual(self.board.run("md5sum /dev/fb0").stdout, before)

    def test_sprites_overlap_in_index_order(self):
        for slot, x in ((0, 100), (7, 110), (511, 120)):
            self.image(f"{slot}.png", 40, 40).put(self.expected, x, x)
        self.check("vgactl sprite load 7 7.png --at 110,110\n"
                   "vgactl sprite load 511 511.png --at 120,120\n"
                   "vgactl sprite load 0 0.png --at 100,100")


class Commands(Screen):
    def test_lines_follow_the_rule_in_16_bits(self):
        self.board.run("fbset -depth 16; vgactl clear black")
        self.expected = Picture(WIDTH, HEIGHT)
        self.check_lines([f"0x{colour:06x}" for colour in COLOURS])

    def test_lines_follow_the_rule_in_8_bits(self):
        self.board.run("fbset -depth 8; vgactl palette 99 navy; vgactl clear 99\n" + "".join(
            f"vgactl palette {200 + i} 0x{colour:06x}\n" for i, colour in enumerate(COLOURS)))
        self.check_lines([200 + i for i in range(len(COLOURS))])

    def test_every_sprite_attribute_follows_the_rule(self):
        sheet = self.image("sheet.png", 24, 18)
        part = sheet.source(3, 5, 11, 7)
        everything = part.key(0xff00ff).flip("xy").scale(3).repeat(4, 3).clip(7, 5, 100, 50)
        options = ("--src 3,5,11,7 --key magenta --flip xy --scale 3 --repeat 4x3 "
                   "--clip 7,5,100,50")
        cases = [
            (10, 100, "--src 3,5,11,7", part),
            (50, 100, "--grid 8x6 --frame 4", sheet.source(8, 6, 8, 6)),
            (90, 100, "--key magenta", sheet.key(0xff00ff)),
            *((130 + 40 * i, 100, f"--flip {axes}", sheet.flip(axes))
              for i, axes in enumerate(("x", "y", "xy"))),
            (10, 150, "--scale 8", sheet.scale(8)),
            (250, 150, "--repeat 5x2", sheet.repeat(5, 2)),
            (400, 150, "--clip 2,-3,9,12", sheet.clip(2, -3, 9, 12)),
            *((x, y, options, everything) for x, y in ((500, 200), (-20, -13), (741, 452))),
        ]
        for x, y, _, sprite in cases:
            sprite.put(self.expected, x, y)
        self.check("".join(f"vgactl sprite load {slot} sheet.png --at {x},{y} {words}\n"
                           for slot, (x, y, words, _) in enumerate(cases)))

    def test_a_sprite_with_alpha_blends(self):
        write_png(self.board.share / "glass.png", 3, 1, [0x00ffffff, 0x80ff0000, 0xff00ff00], True)
        self.expected[11, 10] = 0x800040
        self.expected[12, 10] = 0x00ff00
        self.check("vgactl sprite load 0 glass.png --at 10,10")

    def test_sprites_are_set_hidden_shown_and_freed(self):
        ship = self.image("ship.png", 31, 17)
        self.check("for n in 0 1 2; do vgactl sprite load $n ship.png --at ${n}00,9 --scale 2\n"
                   "done; vgactl sprite hide all")
        ship.flip("y").put(self.expected, 100, 9)
        self.check("vgactl sprite set 1 --scale none --flip y\n"
                   "vgactl sprite free 0; vgactl sprite show all; vgactl sprite hide 2")

    def test_the_pattern_covers_the_picture_and_gives_it_back(self):
        self.image("ship.png", 31, 17).put(self.expected, 0, 0)
        self.board.run("vgactl sprite load 0 ship.png; vgactl pattern on")
        self.assert_picture(self.board.shot(), bars())
        self.check("vgactl pattern off")

    def test_group_video_is_enough(self):
        self.board.run("vgactl console on")
        self.assertNotEqual(self.board.run("id -u", user=True).stdout.strip(), "0")
        self.expected[0, 0] = 0xff0000
        draw_line(self.expected, 5, 5, 300, 100, 0xffffff)
        self.image("ship.png", 31, 17).put(self.expected, 50, 10)
        self.check("vgactl console off; vgactl clear navy; vgactl line 5 5 300 100 white\n"
                   r"printf '\0\0\377\0' >/dev/fb0; vgactl sprite load 0 ship.png --at 50,10",
                   user=True)


class Module(BoardTestCase):
    CONSOLE = r"printf '\033c\033[?25l\033[41m  ' >/dev/tty1"

    def check_console_shows(self):
        expected = Picture(WIDTH, HEIGHT)
        expected.fill(0, 0, 16, 16, 0xaa0000)
        self.board.run(self.CONSOLE)
        self.assert_picture(self.board.shot(), expected)

    def test_rmmod_under_the_console_stops_the_signal_and_a_reload_starts_afresh(self):
        write_png(self.board.share / "dot.png", 4, 4, [0xffffff] * 16)
        self.check_console_shows()
        self.board.run("vgactl sprite load 0 dot.png --at 50,50; rmmod fpga_vga\n"
                       "test ! -e /dev/fb0; test ! -e /dev/dri/card0")
        self.assertFalse(self.board.monitor()["signal"])
        self.board.run("insmod /lib/modules/fpga_vga.ko")
        self.check_console_shows()

    def test_rmmod_with_the_console_off_gives_all_memory_back(self):
        write_png(self.board.share / "dot.png", 4, 4, [0xffffff] * 16)
        lines = self.board.run(
            "for n in 1 2 3 4 5 6; do\n"
            "vgactl console off; vgactl line 0 0 99 99 red; vgactl sprite load 0 dot.png\n"
            "rmmod fpga_vga; modprobe fpga_vga; grep CmaFree /proc/meminfo; done").stdout
        free = [int(line.split()[1]) for line in lines.splitlines()]
        # The kernel lends CMA pages to processes, so any one figure may be low, and a page may
        # stay lent. A leak takes at least one page of 4 KiB in every round.
        self.assertGreater(max(free[3:]), free[0] - 3 * 4, free)
        self.check_console_shows()
