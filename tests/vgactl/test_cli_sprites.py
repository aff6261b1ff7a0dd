# SPDX-License-Identifier: MIT
"""vgactl sprite."""

import json
from itertools import product

import cli_rig
from cli_rig import BACKGROUND
from testkit import shapes

RED, MAGENTA, WHITE, CLEAR = 0xffff0000, 0xffff00ff, 0xffffffff, 0x00123456
ODD, HALF = 0xff123456, 0x80ff8000  # not exact in 16 bits; half opaque
SHEET = [0xff000001 + 0x100 * i for i in range(6 * 4)]  # 6x4, all different


class OnTheBoard(cli_rig.CliCase):
    def sprites(self):
        return {sprite["slot"]: sprite for sprite in json.loads(self.script("sprite list --json"))}

    def expect_row(self, y, pixels):
        for x, pixel in enumerate(pixels):
            self.expected[x, y] = shapes.over(pixel, BACKGROUND)

    def expect_sheet(self, at, src=(0, 0, 6, 4), flip="", scale=1, repeat=(1, 1), clip=None):
        sheet = shapes.Sprite([[pixel & 0xffffff for pixel in SHEET[start:start + 6]]
                               for start in range(0, len(SHEET), 6)])
        sprite = sheet.source(*src).flip(flip).scale(scale).repeat(*repeat)
        (sprite.clip(*clip) if clip else sprite).put(self.expected, *at)

    def test_options_apply_in_order_and_are_listed(self):
        self.png("s.png", 6, SHEET)
        options = "--at -2,30 --src 1,1,4,3 --scale 3 --flip xy --repeat 3x2 --clip 4,1,25,12"
        self.board.run(f"vgactl sprite load 511 s.png {options}", user=True)
        self.expect_sheet((-2, 30), (1, 1, 4, 3), "xy", 3, (3, 2), (4, 1, 25, 12))
        self.check_shown()
        self.assertEqual(self.script("sprite list"), f"511 shown  6x4 xrgb8888 {options}\n")
        self.assertEqual(self.sprites(), {511: {
            "slot": 511, "owner": "shared", "visible": True, "x": -2, "y": 30, "width": 6,
            "height": 4, "format": "xrgb8888", "src": [1, 1, 4, 3], "frame": None, "key": None,
            "scale": 3, "flip": "xy", "repeat": [3, 2], "clip": [4, 1, 25, 12]}})

    def test_none_undoes_one_option_and_loading_undoes_all(self):
        self.png("s.png", 6, SHEET)
        options = "--src 1,1,4,3 --scale 2 --flip x --repeat 2x2 --clip 1,1,9,9"
        self.script("".join(f"sprite load {i} s.png --at {40 * i},9 {options}\n" for i in range(7)))
        changed = {"src": (1, 1, 4, 3), "scale": 2, "flip": "x", "repeat": (2, 2),
                   "clip": (1, 1, 9, 9)}
        self.script("".join(f"sprite set {i} --{name} none\n" for i, name in enumerate(changed, 1))
                    + "sprite set 0 --at none\nsprite load 6 s.png --at 240,9")
        self.expect_sheet((0, 0), **changed)
        for i, undone in enumerate(changed, 1):
            self.expect_sheet((40 * i, 9), **{k: v for k, v in changed.items() if k != undone})
        self.expect_sheet((240, 9))
        self.check_shown()

    def test_the_grid_is_remembered_between_commands_and_keys(self):
        self.png("s.png", 6, SHEET)
        self.script("".join(f"sprite load {i} s.png --at {10 * i},0 --grid 2x2 --frame 1\n"
                            for i in range(4)))
        self.script("sprite set 0 --key red\nsprite set 2 --grid none\nsprite set 3 --frame none")
        self.script("sprite set 0 --frame 4")
        self.check_refused("vgactl sprite set 1 --at 99,99 --frame 6", 1, "0 to 5")
        self.check_refused("vgactl sprite set 2 --frame 1", 1, "--grid")
        for x, src in (0, (2, 2, 2, 2)), (10, (2, 0, 2, 2)), (20, (0, 0, 6, 4)), (30, (0, 0, 2, 2)):
            self.expect_sheet((x, 0), src)
        self.check_shown()

    def test_move_hide_show_and_free(self):
        self.png("s.png", 6, SHEET)
        self.script("sprite load 0 s.png\nsprite load 1 s.png\nsprite load 2 s.png --at 50,0")
        self.script("sprite hide all\nsprite move 1 797 -1\nsprite show 1\nsprite free 0")
        self.expect_sheet((797, -1))
        self.check_shown()
        self.assertEqual({slot: s["visible"] for slot, s in self.sprites().items()},
                         {1: True, 2: False})
        self.script("sprite show all\nsprite move 1 -2147483648 2147483647")
        self.expected.fill(797, 0, 3, 3, BACKGROUND)
        self.expect_sheet((50, 0))
        self.check_shown()
        self.script("sprite free all\nsprite free 7")
        self.assertEqual(self.sprites(), {})

    def check_formats(self, cases):
        for y, (pixels, _) in enumerate(cases):
            self.png(f"{y}.png", len(pixels), pixels)
            self.expect_row(y, pixels)
        self.script("".join(f"sprite load {y} {y}.png --at 0,{y}\n" for y in range(len(cases))))
        self.assertEqual([s["format"] for s in self.sprites().values()], [f for _, f in cases])

    def test_an_image_gets_the_cheapest_format_that_loses_nothing(self):
        self.check_formats([([RED, WHITE], "rgb565"), ([MAGENTA, CLEAR, RED], "rgb565"),
                            ([RED, ODD], "xrgb8888"), ([ODD, CLEAR], "argb8888"),
                            ([RED, HALF], "argb8888")])
        self.script("palette 2 blue")
        self.check_shown()
        self.script("palette 2 red")

    def test_on_an_8_bit_screen_palette_colours_are_stored_as_c8(self):
        self.start(depth=8)
        self.script("palette 100 0x123456")
        self.check_formats([([ODD, CLEAR, MAGENTA], "c8"), ([RED, 0xff080c08], "rgb565")])
        self.check_shown()

    def test_an_image_with_every_16_bit_colour_and_a_hole_needs_alpha(self):
        def widen(value, bits):
            return (value << bits | value) >> (2 * bits - 8)
        colours = [0xff000000 | widen(r, 5) << 16 | widen(g, 6) << 8 | widen(b, 5)
                   for r, g, b in product(range(32), range(64), range(32))]
        self.png("all.png", 256, colours + [CLEAR] * 256)
        self.script("sprite load 0 all.png\nsprite load 1 all.png --key red")
        self.assertEqual([s["format"] for s in self.sprites().values()], ["argb8888", "rgb565"])
        self.check_refused("vgactl sprite load 2 all.png --format rgb565", 1, "no rgb565 value")

    def test_a_key_can_be_set_changed_and_undone_in_any_image(self):
        images = [[RED, MAGENTA, WHITE], [RED, MAGENTA, CLEAR], [RED, MAGENTA, ODD],
                  [RED, MAGENTA, CLEAR, HALF, 0xfffe00ff]]
        for y, pixels in enumerate(images):
            self.png(f"{y}.png", len(pixels), pixels)
        for command, key in (("load {y} {y}.png --at 0,{y} --key magenta", MAGENTA),
                             ("set {y} --key 2", RED), ("set {y} --key none", None)):
            self.script("".join(f"sprite {command.format(y=y)}\n" for y in range(len(images))))
            for y, pixels in enumerate(images):
                self.expect_row(y, [CLEAR if pixel == key else pixel for pixel in pixels])
            self.check_shown()
        self.assertEqual([s["format"] for s in self.sprites().values()],
                         ["rgb565", "rgb565", "xrgb8888", "argb8888"])

    def test_a_format_that_is_asked_for_is_kept(self):
        self.png("a.png", 3, [0xff87c7ff, 0x7fffffff, HALF])
        self.script("sprite load 0 a.png --format rgb565\nsprite set 0 --key blue\n"
                    "sprite load 1 a.png --format xrgb8888 --at 0,1")
        self.expect_row(0, [0xff84c7ff, CLEAR, 0xffff8200])
        self.expect_row(1, [0xff87c7ff, 0xff7f7f7f, 0xff804000])
        self.check_shown()

    def test_a_refused_change_leaves_the_sprite_as_it_was(self):
        self.png("s.png", 6, SHEET)
        self.png("wide.png", 4097, [RED] * 4097)
        self.script("sprite load 0 s.png")
        for command, cause in [("load 0 missing.png", "missing.png: No such file"),
                               ("load 0 wide.png", "4096"), ("set 0 --src 3,0,4,4", "6x4"),
                               ("load 0 s.png --grid 7x1", "larger"), ("move 1 0 0", "sprite 1"),
                               ("show 1", "no image"), ("set 1 --scale 2", "no image")]:
            self.check_refused(f"vgactl sprite {command}", 1, cause)
        self.expect_sheet((0, 0))
        self.check_shown()

    def test_a_crowded_line_is_refused_by_number(self):
        self.png("row.png", 800, [ODD] * 800)
        (self.board.share / "crowd").write_text(
            "".join(f"sprite load {slot} row.png --at 0,77\n" for slot in range(20)))
        self.check_refused("vgactl run crowd", 1, "screen line 77")
        self.expected.fill(0, 77, 800, 1, ODD & 0xffffff)  # the sprites that fitted
        self.check_shown()


class OnTheHost(cli_rig.HostCase, OnTheBoard):
    pass
