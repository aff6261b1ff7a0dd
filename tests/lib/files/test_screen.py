# SPDX-License-Identifier: MIT
"""Text, maps and scrolling: on the board's monitor, and on the fake card under the sanitizers."""

import gzip
import json
import random
import shlex
from array import array
from errno import EBUSY, EINVAL, ENOENT, ENOSPC

import maps
from file_rig import results, step
from painter import Painter
from samples import jpeg, psf1, psf2, random_glyphs
from testkit import BUILD, Picture

import cli_rig

UNDER = 0xff000000 | cli_rig.BACKGROUND
VIEW = (31, 17, 70, 50)
KEY_ESC, KEY_RIGHT, KEY_DOWN = 1, 106, 108


def moving_world(width=20, height=14):
    """Four planes: the sky, the ground, the plants, and the things."""
    source = maps.world(width, height)
    source["layers"][0] |= {"parallaxx": 0.5, "repeaty": True}
    source["layers"][2] |= {"parallaxx": 1.5, "parallaxy": 1.25}
    return source


class Cases:
    def write(self, name, contents):
        (self.board.share / name).write_bytes(contents)

    def expect_glyphs(self, x, y, lines, size, colour, background=None, scale=1):
        width, height = size[0] * scale, size[1] * scale
        for line, glyphs in enumerate(lines):
            for column, glyph in enumerate(glyphs):
                left, top = x + column * width, y + line * height
                if background is not None:
                    self.expected.fill(left, top, width, height, background)
                for u, v in glyph:
                    self.expected.fill(left + u * scale, top + v * scale, scale, scale, colour)

    def test_text_is_the_fonts_glyphs_at_any_scale_and_edge(self):
        a, zhe, acute, smile = glyphs = random_glyphs(4, 11, 9)
        box = {(x, y) for x in range(1, 10) for y in range(1, 8) if x in (1, 9) or y in (1, 7)}
        self.write("f", gzip.compress(psf2(glyphs, 11, 9, ["a", "Ж", "|a\u0301", "😀"])))
        self.write("text", "aЖ a\u0301\r\n😀?\udcffa\ta".encode(errors="surrogateescape"))
        lines = [[a, zhe, (), acute], [smile, box, box, a, (), (), (), (), a]]
        for x, y, scale, background in ((-5, -3, 1, None), (40, 30, 1, 0x000080),
                                        (-40, 60, 3, None), (500, 300, 32, 0x000080)):
            options = f"--font f --scale {scale}" + (" --bg navy" if background else "")
            self.board.run(f'vgactl text {x} {y} "$(cat text)" red {options}')
            self.expect_glyphs(x, y, lines, (11, 9), 0xff0000, background, scale)
        self.check_shown()

    def test_a_fonts_own_replacement_character_stands_in(self):
        glyphs = random_glyphs(512, 8, 5)
        self.write("f", psf1(glyphs, 5, [*[""] * 510, "z", "\ufffd"]))
        self.script("text 3 4 zé white --font f")
        self.expect_glyphs(3, 4, [glyphs[510:]], (8, 5), 0xffffff)
        self.check_shown()

    def test_the_built_in_font_joins_letters_and_marks(self):
        letter = {(1, y) for y in range(3, 13)} | {(x, y) for x in range(1, 7) for y in (3, 12)}
        letter |= {(x, 7) for x in range(1, 6)}
        marked = letter | {(2, 0), (2, 1), (5, 0), (5, 1)}
        self.script("text 10 20 EËE\u0308 lime")
        self.expect_glyphs(10, 20, [[letter, marked, marked]], (8, 16), 0x00ff00)
        self.check_shown()

    def test_a_jpeg_and_a_palette_file_reach_the_screen(self):
        self.write("a.jpg", jpeg(8, [0x808080] * 64, "-progressive"))
        self.write("a.gpl", b"GIMP Palette\n" + b"0 0 0\n" * 17 + b"1 2 3 Last\n")
        before = self.script("palette")
        self.script("image a.jpg --at 5,6\npalette --load a.gpl\npixel 0 0 17")
        self.assertEqual(self.script("palette").splitlines()[17:],
                         ["17 0x010203", *before.splitlines()[18:]])
        self.write("before", before.encode())
        self.assertEqual(self.script("palette --load before\npalette"), before)
        self.expected.fill(5, 6, 8, 8, 0x808080)
        self.expected[0, 0] = 0x010203
        self.check_shown()

    def test_a_bad_file_gets_one_line_and_changes_nothing(self):
        self.write("bad", b"ffffff\nnot this\n")
        before = self.script("palette")
        self.check_refused("vgactl palette --load bad", 1, "bad: line 2")
        self.check_refused("vgactl text 0 0 a red --font bad", 1, "bad: not a PSF font")
        self.check_refused("vgactl map bad", 1, "bad: not a Tiled map")
        self.check_refused("vgactl text 0 0 a red --scale 33", 2, "1 to 32")
        self.assertEqual(self.script("palette"), before)
        self.check_shown()

    def use_map(self, source, translucent=False):
        self.painter = Painter(source, maps.images(translucent))
        maps.write_images(self.board.share, self.painter.images)
        self.write("a.tmj", json.dumps(source).encode())

    def picture(self, x, y, view=VIEW, scale=1, under=None):
        left, top, width, height = view
        columns, rows = -(-width // scale), -(-height // scale)
        pixels = self.painter.view(x, y, columns, rows, under and [under] * (columns * rows))
        picture = Picture(cli_rig.WIDTH, cli_rig.HEIGHT, cli_rig.BACKGROUND)
        for v in range(height):
            for u in range(width):
                picture[left + u, top + v] = pixels[v // scale * columns + u // scale] & 0xffffff
        return picture

    def test_vgactl_map_draws_over_the_screen_and_warns(self):
        source = maps.world()
        del source["backgroundcolor"]
        source["layers"][-1]["objects"].append({"y": 0, "template": "gone.tx"})
        self.use_map(source)
        self.assertEqual(self.board.run("vgactl map a.tmj --scroll -700,-20").stderr,
                         "vgactl: map: warning: a.tmj: objectgroup 'things': "
                         "gone.tx: No such file or directory\n")
        self.assert_picture(self.board.shot(), self.picture(-700, -20, (0, 0, 800, 480), 1, UNDER))

    def rendered(self, x, y, view=(0, 0, 800, 480)):
        """What the CPU composes, which test_tiled.py holds to Tiled's own pictures."""
        self.assertEqual(self.play(step("render", x, y, *view[2:], "out")), [])
        pixels = array("I", (self.board.share / "out").read_bytes())[2:]
        picture = Picture(cli_rig.WIDTH, cli_rig.HEIGHT, cli_rig.BACKGROUND)
        for at, pixel in enumerate(pixels):
            picture[view[0] + at % view[2], view[1] + at // view[2]] = pixel & 0xffffff
        return picture

    def test_turned_objects_text_and_tints_are_the_same_from_the_core_and_the_scroller(self):
        source = maps.world()
        source["layers"][2]["tintcolor"] = "#c0ff8040"
        source["layers"][-1]["objects"] += [
            {"gid": gid, "x": 20.3 + 9 * at, "y": 40.5, "width": 31.5, "height": 17,
             "rotation": 33 * at}
            for at, gid in enumerate((20, 20 | maps.FLIP_X, maps.ANIMATED, 14))]
        source["layers"][-1]["objects"].append(
            {"x": 20, "y": 45, "width": 90, "height": 20, "rotation": -10,
             "text": {"text": "Exit", "color": "#ff00ff", "bold": True}})
        self.use_map(source, translucent=True)
        expected = self.rendered(9, 13, VIEW)
        self.assertGreater(len(expected.where(0xff00ff)), 30)
        self.assertEqual(self.play(step("scroller", "", 0, *VIEW), "time|100", "move|0|0", "frame",
                                   "time|0", "move|9|13", "frame", "shot", pictures=[expected]), [])
        self.assertEqual(self.board.run("vgactl map a.tmj --scroll 21,-300").stderr, "")
        self.assert_picture(self.board.shot(), self.rendered(21, -300))

    def test_blend_modes_reach_the_screen(self):
        source = maps.world()
        source["layers"][1]["mode"] = "difference"
        self.use_map(source)
        self.assertEqual(self.play(step("scroller", "", 0, *VIEW), "frame", "shot",
                                   pictures=[self.rendered(0, 0, VIEW)]), [])
        self.board.run("vgactl map a.tmj")
        self.assert_picture(self.board.shot(), self.rendered(0, 0))

    def play(self, *steps, pictures=(), tolerance=0):
        """Each step "shot" must give the next of the pictures."""
        shots = iter(range(len(pictures)))
        steps = [f"shot|{next(shots)}.png" if one == "shot" else one for one in steps]
        answers = results(self.board.run(f"{self.tool} {shlex.join(['map|a.tmj', *steps])}").stdout)
        for number, expected in enumerate(pictures):
            with self.subTest(shot=number):
                actual = Picture.load(self.board.share / f"{number}.png")
                for at in range(len(actual.pixels) if tolerance else 0):
                    one, other = actual.pixels[at], expected.pixels[at]
                    if one != other and all(abs((one >> shift & 255) - (other >> shift & 255))
                                            <= tolerance for shift in (0, 8, 16)):
                        actual.pixels[at] = other
                self.assert_picture(actual, expected)
        return answers

    def test_no_step_or_jump_shows_before_its_frame_and_each_is_whole_after(self):
        self.use_map(moving_world())
        steps, pictures = [step("scroller", "", 0, *VIEW), "frame"], [self.picture(0, 0)]
        for at in ((1, 0), (8, 7), (9, 16), (79, 63), (80, 64), (-9, -1), (88, 56), (5000, -5000),
                   (40, 30)):
            steps += [step("move", *at), "shot", "frame"]
            pictures.append(self.picture(*at))
        self.assertEqual(self.play(*steps, "shot", pictures=pictures), [])

    def test_animation_and_changes_to_the_map_wait_for_the_frame_too(self):
        source = moving_world()
        self.use_map(source)
        steps, pictures = [step("scroller", "", 0, *VIEW), "move|20|10", "frame"], []

        def change(*new):
            pictures.append(self.picture(20, 10))
            steps.extend([*new, "move|20|10", "shot", "frame"])

        for time in (100, 150, 300):
            change(step("time", time))
            self.painter.time = time
        change("set-cell|1|5|4|20", "set-cell|1|6|4|0")
        source["layers"][1]["data"][85:87] = [20, 0]
        change("show|4|1")
        source["layers"][2]["layers"][1]["visible"] = True
        change("show|2|0")
        source["layers"][2]["visible"] = False
        change()
        self.assertEqual(self.play(*steps, pictures=pictures), [])

    def test_changed_cells_show_wherever_the_view_was_when_they_changed(self):
        ground = maps.tile_layer("ground", range(13), 40, 24, offsetx=3, offsety=-2)
        source = maps.plain([ground], width=40, height=24)
        self.use_map(source)
        chance, steps, pictures = random.Random(1), [step("scroller", "", 0, *VIEW)], []
        # The longest run is more than the map remembers one by one.
        for count, x, y in ((1, 100, 90), (9, 100, 90), (9, 100, 90), (0, 112, 99), (9, 0, 0),
                            (0, 100, 90), (400, 100, 90), (9, 96, 92), (1, 96, 92)):
            for _ in range(count):
                column, row = chance.randrange(9, 24), chance.randrange(9, 22)
                cell = chance.choice((0, 0, 1, 7, 14, 20, 20 | maps.FLIP_DIAGONAL))
                ground["data"][row * 40 + column] = cell
                steps.append(step("set-cell", 0, column, row, cell))
            steps += [step("move", x, y), "discard", step("move", x, y), "frame", "shot"]
            pictures.append(self.picture(x, y))
        self.assertEqual(self.play(*steps, pictures=pictures), [])

    def test_moves_that_are_repeated_or_discarded_do_not_show(self):
        self.use_map(moving_world())
        first, last = self.picture(10, 10), self.picture(12, 11)
        self.assertEqual(self.play(
            step("scroller", "", 0, *VIEW), "discard", "move|10|10", "frame", "move|60|0",
            "move|0|50", "move|33|33", "shot", "discard", "frame", "move|90|9", "shot",
            "move|12|11", "frame", "shot", pictures=[first, first, last]), [])

    def test_actors_are_between_the_layers_behind_and_in_front(self):
        source = maps.world()
        self.use_map(source)
        behind = Painter(source | {"layers": source["layers"][:2]}, self.painter.images)
        front = Painter(source | {"layers": source["layers"][2:]}, self.painter.images)
        pixels = behind.view(5, 9, 70, 50)
        for y in range(13, 37):
            pixels[y * 70 + 19:y * 70 + 43] = [0xffffffff] * 24
        for at, pixel in enumerate(front.view(5, 9, 70, 50, pixels)):
            self.expected[31 + at % 70, 17 + at // 70] = pixel & 0xffffff
        self.assertEqual(
            self.play(step("scroller", "above", 2, *VIEW), "slots|5", "actor|50|30", "move|5|9",
                      "frame", "shot", pictures=[self.expected]),
            [["rgb565", "held", "held", "rgb565", "free"]])

    def test_translucent_layers_blend_and_the_view_scales(self):
        source = moving_world()
        source["layers"][2]["opacity"] = 0.5
        self.use_map(source, translucent=True)
        view = (5, 3, 200, 131)
        self.assertEqual(
            self.play(step("scroller", "", 0, *view, 3), "slots|1", "move|37|29", "frame", "shot",
                      pictures=[self.picture(37, 29, view, 3)], tolerance=3), [["argb8888"]])

    def test_a_full_atlas_starts_again(self):
        self.use_map(moving_world(120, 14))
        jumps = [one for x in range(0, 900, 60) for one in (step("move", x, 20), "frame")]
        self.assertEqual(self.play(step("scroller", "", 0, *VIEW), *jumps, "move|3|4", "frame",
                                   "shot", pictures=[self.picture(3, 4)]), [])

    def test_a_scroller_that_cannot_be_made_leaves_no_slot_taken(self):
        self.use_map(maps.plain([maps.tile_layer(str(n), [1], parallaxx=n) for n in range(9)]))
        *failures, slots = self.play("scroller|none", "scroller||600", "scroller||0|0|0|0|0|9",
                                     "scroller||0|0|0|0|0|1|1", "scroller||0|0|0|800|16", "slots|9")
        self.assertEqual([one["errno"] for one in failures],
                         [ENOENT, EBUSY, EINVAL, EINVAL, ENOSPC])
        self.assertIn("the map's 9 planes", failures[-1]["error"])
        self.assertEqual(slots, ["free"] * 9)


class OnTheHost(Cases, cli_rig.HostCase):
    tool = f"CARD=.card {BUILD}/host/file-tool"


class OnTheBoard(Cases, cli_rig.CliCase):
    options = ["--icount"]
    tool = "file-tool"

    def test_a_drm_master_scrolls_the_whole_screen(self):
        self.use_map(maps.plain([maps.tile_layer("a", range(13), 120, 80)], width=120, height=80))
        self.assertEqual(self.play(
            "scroller||0|0|0|0|0|0|0|1", "frame", "move|60|70", "frame", "move|101|99", "frame",
            "shot", pictures=[self.picture(101, 99, (0, 0, 800, 480))]), [])

    def test_the_example_scrolls_to_the_maps_corner(self):
        self.use_map(maps.plain([maps.tile_layer("a", [1, 2, 7], 103, 62)], width=103, height=62))
        self.board.run(f"with-input 'scroll a.tmj' 'wait 500' 'down {KEY_RIGHT}' "
                       f"'down {KEY_DOWN}' 'wait 500' 'shot end.png' 'down {KEY_ESC}' "
                       f"'up {KEY_ESC}'")
        self.assert_picture(Picture.load(self.board.share / "end.png"),
                            self.picture(24, 16, (0, 0, 800, 480)))

    def test_after_a_commit_a_move_waits_until_the_old_picture_has_gone(self):
        self.use_map(maps.plain([maps.tile_layer("a", [1])]))
        before, after = self.play(step("scroller", "", 0, 0, 0, 8, 8), "frame", "move|8|0",
                                  "commit", "frame-count", "move|16|0", "commit", "frame-count")
        self.assertEqual(after - before, 1)

    def test_three_layers_and_a_hundred_actors_drop_no_frame_and_allocate_nothing(self):
        figures = json.loads(self.board.run("scroll-bench 60 argb8888").stdout)
        self.assertGreater(figures["allocations_before"], 0)
        self.assertEqual([figures[key] for key in ("dropped", "allocations", "underflows")],
                         [0, 0, 0])
