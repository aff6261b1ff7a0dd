# SPDX-License-Identifier: MIT
"""vgactl sprite, with sheets: grids with gaps, long strips, atlases and animations."""

import json
import subprocess
import sys
from itertools import product

import cli_rig
from testkit import BUILD, ROOT, Picture, shapes

sys.path.append(str(ROOT / "tests/lib/files"))

import atlases  # noqa: E402
import pictures as files  # noqa: E402
from atlases import LITTER, figure, tag  # noqa: E402

PICTURES = {"post": figure(1, (16, 16), (4, 0, 8, 16)), "tree": figure(2, (16, 16), (1, 3, 5, 11)),
            "wide one": figure(3, (23, 9), (0, 0, 23, 9)), "é/0": figure(4, (7, 12), (5, 9, 2, 3)),
            "nothing": figure(5, (6, 6), (0, 0, 0, 0))}
FRAMES = list(PICTURES.values())
TURNED = ["tree", "wide one"]


def cell(number, width=4, height=3):
    return figure(number, (width, height), (0, 0, width, height))


class Sheets(cli_rig.CliCase):
    def write(self, name, value):
        (self.board.share / name).write_text(json.dumps(value, ensure_ascii=False))

    def atlas(self, pictures=PICTURES, turned=TURNED, name="a", **options):
        atlas = atlases.pack(self.board.share / f"{name}.png", pictures, turned, **options)
        self.write(f"{name}.json", atlas)
        return atlas

    def grid(self, columns, rows, margin=(0, 0), spacing=(0, 0), rest=(0, 0), size=(4, 3)):
        """Writes g.png, in which `rest` is what follows the last cell."""
        width, height = (margin[i] + count * (size[i] + spacing[i]) - spacing[i] + rest[i]
                         for i, count in enumerate((columns, rows)))
        image = [[LITTER] * width for _ in range(height)]
        for number, (row, column) in enumerate(product(range(rows), range(columns))):
            left = margin[0] + column * (size[0] + spacing[0])
            for y, line in enumerate(cell(number % 256, *size)):
                image[margin[1] + row * (size[1] + spacing[1]) + y][left:left + size[0]] = line
        atlases.save(self.board.share / "g.png", image)
        return image

    def expect(self, rows, x, y, flip="", scale=1):
        sprite = shapes.Sprite([[pixel & 0xffffff if pixel else None for pixel in row]
                                for row in rows])
        sprite.flip(flip).scale(scale).put(self.expected, x, y)

    def sprites(self):
        return json.loads(self.script("sprite list --json"))

    def check_every_frame(self, name):
        self.script("".join(f"sprite load {i} {name} --frame {i} --at {30 * i},5\n"
                            for i in range(len(FRAMES))))
        for i, picture in enumerate(FRAMES):
            self.expect(picture, 30 * i, 5)
        self.check_shown()


class OnTheBoard(Sheets):
    def test_margin_and_spacing_stay_for_later_commands(self):
        image = self.grid(3, 2, margin=(2, 1), spacing=(1, 3), rest=(4, 2))
        self.script("".join(f"sprite load {i} g.png --at {40 * i},0 --grid 4x3 --margin 2,1 "
                            "--spacing 1,3 --frame 1\n" for i in range(4))
                    + "sprite load 4 g.png --at 160,0")
        self.script("sprite set 0 --key red\nsprite set 1 --grid none\nsprite set 2 --spacing 6")
        self.script("sprite set 0 --frame 5\nsprite set 4 --grid 4x3 --margin 2,1 --spacing 1,3")
        self.script("sprite set 4 --frame 3\nsprite set 3 --margin none --spacing none")
        self.check_refused("vgactl sprite set 0 --at 9,99 --key blue --frame 6", 1, "0 to 5")
        self.check_refused("vgactl sprite set 1 --margin 1", 1, "--grid")
        for i, picture in enumerate([cell(5), image, cell(2), [row[4:8] for row in image[:3]],
                                     cell(3)]):
            self.expect(picture, 40 * i, 0)
        self.check_shown()

    def test_a_strip_may_be_longer_than_a_sprite(self):
        self.grid(210, 1, margin=(1, 1), spacing=(2, 0), size=(20, 3))
        self.check_refused("vgactl sprite load 0 g.png", 1, "4096", "--grid")
        self.script("sprite load 0 g.png --grid 20x3 --margin 1 --spacing 2 --frame 3")
        self.expect(cell(3, 20), 0, 0)
        self.check_shown()
        self.script("sprite set 0 --grid 20x3 --frame 209")
        self.check_refused("vgactl sprite set 0 --grid 10x3", 1, "load that again")
        self.expect(cell(209, 20), 0, 0)
        self.check_shown()
        self.assertEqual(self.sprites()[0]["format"], "xrgb8888")

    def test_trimmed_and_turned_frames_show_as_they_were_drawn(self):
        self.atlas()
        self.script("".join(f"sprite load {i} a.json --at {80 * i},40\n" for i in range(5)))
        (self.board.share / "a.json").unlink()
        self.script("".join(f"sprite set {i} --frame '{name}' --flip xy --scale 3\n"
                            for i, name in enumerate(PICTURES)))
        for i, picture in enumerate(FRAMES):
            self.expect(picture, 80 * i, 40, "xy", 3)
        self.check_shown()
        self.assertEqual([(one["frame"], one["frame_name"]) for one in self.sprites()],
                         list(enumerate(PICTURES)))

    def test_a_frame_takes_every_attribute_as_its_own_file_does(self):
        """Each command is a new process, which must find the frames even in a turned sprite."""
        self.atlas()
        for i, picture in enumerate(FRAMES):
            atlases.save(self.board.share / f"{i}.png", picture)
        cases = list(product(range(4), [
            "--size 37x21 --flip x", "--repeat 2x2 --clip 3,3,20,9", "--origin center --scale 2",
            "--origin 2,7 --flip y --rotate 90", "--rotate 33 --scale 2 --origin 1,1",
            "--rotate 200 --size 30x40 --key 0x023019"]))
        places = [f"--at {60 + 45 * (i % 6)},{60 + 30 * (i // 6)}" for i in range(len(cases))]

        self.script("".join(f"sprite load {i} {frame}.png --format argb8888 {places[i]} {options}\n"
                            for i, (frame, options) in enumerate(cases)))
        self.expected, touching = self.board.shot(), self.script("sprite collisions")
        self.assertTrue(touching)
        self.script("sprite free all\n" + "".join(
            f"sprite load {i} a.json --frame 4 --format argb8888 {places[i]} "
            f"{options.partition(' --key')[0]}\n" for i, (_, options) in enumerate(cases)))
        self.assertEqual(self.script("sprite collisions"), "")
        self.script("".join(f"sprite set {i} --frame 2 --key 0x023019\n" if "--key" in options else
                            f"sprite set {i} --frame 2\n" for i, (_, options) in enumerate(cases)))
        self.script("".join(f"sprite set {i} --frame '{list(PICTURES)[frame]}'\n"
                            for i, (frame, _) in enumerate(cases)))
        self.check_shown()
        self.assertEqual(self.script("sprite collisions"), touching)

    def test_the_list_loads_again(self):
        self.atlas()
        self.grid(3, 3, margin=(3, 6), spacing=(1, 1))
        atlases.save(self.board.share / "long.png", [[0xff000001 + x for x in range(4200)]])
        lines = [("g.png", "--at 0,0 --grid 4x3 --margin 3,6 --spacing 1 --frame 4"),
                 ("g.png", "--at 9,0 --src 2,5,15,8 --grid 4x3 --margin 1 --spacing 1 --frame 5"),
                 ("a.json", "--at 20,0 --frame 1 --flip x --rotate 45"),
                 ("long.png", "--at 50,0 --grid 100x1 --frame 41")]
        self.script("".join(f"sprite load {i} {name} {options}\n"
                            for i, (name, options) in enumerate(lines)))
        self.expected, listed = self.board.shot(), self.script("sprite list")
        fields = [line.split(maxsplit=4) for line in listed.splitlines()]
        self.assertEqual([one[4] for one in fields], [options for _, options in lines])
        self.assertEqual({key: self.sprites()[1][key] for key in ("src", "area", "margin")},
                         {"src": [13, 10, 4, 3], "area": [2, 5, 15, 8], "margin": [1, 1]})
        self.script("sprite free all")
        self.script("".join(f"sprite load {one[0]} {name} --format {one[3]} {one[4]}\n"
                            for one, (name, _) in zip(fields, lines)))
        self.assertEqual(self.script("sprite list"), listed)
        self.check_shown()

    def test_an_animated_gif_is_a_sheet_with_its_durations(self):
        """Five frames of this width take two rows, and the last patches the one before it."""
        colors = [0x0d1b2a, 0xc83c5a, 0x3cc85a, 0x5a3cc8, 0xfafafa]
        patches = [files.gif_patch((0, 0, 1000, 1), [i] * 1000, delay=3 + i) for i in range(4)]
        (self.board.share / "a.gif").write_bytes(files.gif(
            1000, 1, colors, *patches, files.gif_patch((2, 0, 3, 1), [4] * 3, delay=50)))
        self.script("".join(f"sprite load {i} a.gif --at 0,{i}\n" for i in range(6)))
        times = [29, 30, 179, 180, 679, 680]
        self.script("".join(f"sprite set {i} --time {time}\n" for i, time in enumerate(times)))
        for y, frame in enumerate([0, 1, 3, 3, 3, 0]):
            self.expected.fill(0, y, 800, 1, colors[frame])
        self.expected.fill(2, 3, 3, 2, colors[4])
        self.check_shown()
        self.assertEqual(self.sprites()[0]["format"], "xrgb8888")

    def test_indexes_are_kept_on_an_8_bit_screen(self):
        """Entries 1 and 4 have one colour, so only a change of the palette tells them apart."""
        colors = [0x0d1b2a, 0xc83c5a, 0x3cc85a, 0x5a3cc8, 0xc83c5a]
        self.start(8)
        share = self.board.share
        for name, indexes in ("a", [1, 4, 2]), ("b", [4, 1, 2]), ("long", [0] * 4200 + [4, 1, 3]):
            (share / f"{name}.png").write_bytes(files.indexed_png(len(indexes), indexes, colors))
        (share / "a.gif").write_bytes(files.gif(
            3, 1, colors, *(files.gif_patch((0, 0, 3, 1), row) for row in ([0] * 3, [4, 3, 1]))))
        self.write("a.json", {"frames": [{
            "frame": {"x": 0, "y": 0, "w": 1, "h": 2}, "rotated": True,
            "spriteSourceSize": {"x": 1, "y": 0, "w": 1, "h": 2}, "sourceSize": {"w": 3, "h": 2}}]})
        loads = {"a.png": [[1, 4, 2]], "b.png": [[4, 1, 2]], "a.gif --frame 1": [[4, 3, 1]],
                 "long.png --grid 3x1 --frame 1400": [[4, 1, 3]], "a.json": [[9, 4], [9, 1]],
                 "a.png --grid 1x1 --margin 1,0": [[4]], "a.png --rotate 180": [[2, 4, 1]]}

        self.script("".join(f"palette {i} 0x{color:06x}\n" for i, color in enumerate(colors))
                    + "".join(f"sprite load {i} {load} --at 0,{2 * i}\n"
                              for i, load in enumerate(loads)))
        self.script("".join(f"sprite set {i} --key white\n" for i in range(len(loads))))
        self.script("palette 4 0xffff00")
        shown = dict(enumerate(colors)) | {4: 0xffff00, 9: cli_rig.BACKGROUND}
        for i, rows in enumerate(loads.values()):
            self.expect([[0xff000000 | shown[index] for index in row] for row in rows], 0, 2 * i)
        self.check_shown()

    def test_indexes_can_be_kept_whatever_the_palette_and_the_screen(self):
        colors = [0x0d1b2a, 0xc83c5a, 0x3cc85a]
        (self.board.share / "a.png").write_bytes(files.indexed_png(3, [2, 0, 1], colors))
        self.script("sprite load 0 a.png --indexes --palette-offset 40\n"
                    "sprite load 1 a.png --at 0,1\n"
                    + "".join(f"palette {40 + i} 0x10{i}020\n" for i in range(3)))
        self.expect([[0xff102020, 0xff100020, 0xff101020],
                     [0xff000000 | colors[index] for index in (2, 0, 1)]], 0, 0)
        self.check_shown()
        self.png("b.png", 1, [LITTER])
        self.check_refused("vgactl sprite load 0 b.png --indexes", 1, "b.png", "palette")

    def test_a_sprite_brings_its_palette_unless_it_is_refused(self):
        """The two files differ only in an entry that no pixel uses."""
        colors = [0x0d1b2a, 0xc83c5a, 0x0d1b2a]
        for name, spare in ("a.png", 0x111111), ("b.png", 0x222222):
            (self.board.share / name).write_bytes(files.indexed_png(3, [2, 0, 1], [*colors, spare]))
        before = self.script("palette")
        (self.board.share / "s").write_text("sprite load 0 a.png --palette --src 9,9,1,1")
        self.check_refused("vgactl run s", 1, "--src")
        self.check_refused("vgactl sprite load 0 a.png --palette --format rgb565", 2, "c8")
        self.assertEqual(self.script("palette"), before)

        self.script("palette 1 red\nsprite load 0 a.png --palette\npixel 0 5 3\n"
                    "sprite load 1 b.png --palette --key 0xc83c5a\nsprite move 1 0 1\n"
                    "pixel 1 5 3\npalette 2 yellow")
        self.expect([[0xffffff00, 0xff0d1b2a, 0xffc83c5a], [0xffffff00, 0xff0d1b2a, 0]], 0, 0)
        self.expect([[0xff111111, 0xff222222]], 0, 5)
        self.check_shown()

    def test_the_list_loads_kept_indexes_again(self):
        colors = [0x0d1b2a, 0xc83c5a, 0x3cc85a]
        (self.board.share / "a.png").write_bytes(files.indexed_png(3, [2, 0, 1], colors))
        self.script("palette 0 black\nsprite load 0 a.png --format c8\n"
                    "sprite load 1 a.png --indexes --at 0,1\n"
                    "sprite load 2 a.png --palette --at 0,2 --rotate 180")
        self.script("sprite set 0 --key white\nsprite set 1 --key white --grid 2x1 --margin 1,0\n"
                    "palette 2 yellow")
        self.assertEqual([sprite.get("indexes") for sprite in json.loads(
            self.script("sprite list --json"))], [None, True, True])
        self.script("sprite free 0")
        self.expect([[0xff0d1b2a, 0xffc83c5a, 0], [0xffc83c5a, 0xff0d1b2a, 0xffffff00]], 0, 1)
        self.check_shown()
        self.script("sprite free all\n" + "".join(
            f"sprite load {line.split()[0]} a.png {line[line.index('--'):]}\n"
            for line in self.script("sprite list").splitlines()))
        self.check_shown()


class Example(Sheets):
    options = ["--icount"]

    def test_animation_shows_each_frame_in_its_time_and_then_ends(self):
        usr = BUILD / "guest/usr"
        subprocess.run([BUILD / "sysroot/cc", "-Wall", "-Wextra", "-Werror", f"-I{usr}/include",
                        ROOT / "userspace/examples/animation.c", f"-L{usr}/lib", "-lvgactl",
                        "-o", self.board.share / "animation"], check=True)
        atlas = atlases.with_tags(self.atlas(), tag("back", 0, 1, "reverse", 1))
        for frame in atlas["frames"].values():
            frame["duration"] = 1000
        self.write("a.json", atlas)
        self.board.run("""
            cp animation a.json a.png /tmp; timeout 5 /tmp/animation /tmp/a.json back &
            sleep 0.5; board-shot /tmp/1.png; sleep 0.9; board-shot /tmp/0.png; wait $!
            cp /tmp/0.png /tmp/1.png .""")
        self.check_shown()
        for number in 0, 1:
            self.expected = Picture(cli_rig.WIDTH, cli_rig.HEIGHT, cli_rig.BACKGROUND)
            self.expect(FRAMES[number], 100, 100)
            self.assert_picture(Picture.load(self.board.share / f"{number}.png"), self.expected)


class OnTheHost(cli_rig.HostCase, OnTheBoard):
    def frames_at(self, animation, times):
        lines = "".join(f"sprite set 0 --animation {animation} --time {time}\nsprite list\n"
                        for time in times)
        return [int(line.split()[-1]) for line in self.script(lines).splitlines()]

    def test_each_form_of_atlas(self):
        atlas = self.atlas()
        array = atlases.as_array(atlas)
        stored_size = [frame | {"frame": frame["frame"] | {"w": frame["frame"]["h"],
                                                           "h": frame["frame"]["w"]}}
                       if frame["rotated"] else frame for frame in array["frames"]]
        packs = [self.atlas(dict(list(PICTURES.items())[part]), name=f"p{i}")
                 for i, part in enumerate((slice(2), slice(2, None)))]
        forms = {
            "array": array, "stored size": array | {"frames": stored_size},
            "inner padding": self.atlas(turned=[], name="padded", padding=2),
            "textures": {"textures": [atlases.as_array(pack) | pack["meta"] for pack in packs]},
            "related": packs[0] | {"meta": packs[0]["meta"] | {"related_multi_packs": ["p1.json"]}},
            "whole path": atlas | {"meta": {"image": "C:\\Users\\art\\a.png"}},
            "backslashes": atlas | {"meta": {"image": "..\\art\\in\\deep.png"}},
            "polygons": array | {"frames": [frame | {"triangles": [[0, 1, 2]]}
                                            for frame in array["frames"] * 2]},
            "renamed": atlas | {"meta": atlas["meta"] | {"image": "old name.png"}},
            "no image": {"frames": atlas["frames"]}}
        self.board.run("mkdir -p art/in; cp a.png art/in/deep.png; cp a.png art/renamed.png; "
                       "cp a.png art/no_image.png; mv *.png *.json art")
        for name, form in forms.items():
            with self.subTest(name):
                path = f"art/{name.replace(' ', '_')}.json"
                self.write(path, form)
                self.check_every_frame(path)
        self.board.run(r"{ printf '\357\273\277// a\r\n'; cat art/a.json; } > art/marked.json")
        self.check_every_frame("art/marked.json")

    def test_frames_with_the_same_pixels_keep_their_numbers(self):
        atlas = self.atlas()
        atlas["frames"] |= {"again": atlas["frames"]["tree"]}
        self.write("a.json", atlas)
        self.script("sprite load 0 a.json --frame again")
        self.assertEqual(self.sprites()[0]["frame"], 5)
        self.expect(PICTURES["tree"], 0, 0)
        self.check_shown()

    def test_a_plain_number_is_a_number_and_one_with_zeros_a_name(self):
        self.atlas({"2": cell(0), "001": cell(1), "000": cell(2)}, [])
        self.script("".join(f"sprite load {i} a.json --frame {text}\n"
                            for i, text in enumerate(["2", "000", "0", "01"])))
        self.assertEqual([one["frame"] for one in self.sprites()], [2, 2, 0, 1])

    def test_one_script_tells_apart_atlases_of_one_image(self):
        atlas = self.atlas()
        self.write("b.json", atlases.with_tags(atlas, tag("go", 1, 1)))
        self.write("c.json", atlases.with_tags(atlas, tag("go", 2, 2)))
        self.script("sprite load 0 b.json\nsprite load 1 c.json\n"
                    "sprite set 0 --animation go\nsprite set 1 --animation go")
        self.assertEqual([one["frame"] for one in self.sprites()], [1, 2])

    def test_animations_play_as_in_aseprite(self):
        """These are the frames of each, in order. The last stays if there is a count."""
        orders = {("forward", 0): "123123123", ("forward", 2): "123123", ("reverse", 0): "3213213",
                  ("reverse", 1): "321", ("pingpong", 0): "1232123212", ("pingpong", 1): "123",
                  ("pingpong", 2): "12321", ("pingpong", 3): "1232123",
                  ("pingpong_reverse", 0): "321232123", ("pingpong_reverse", 4): "321232123"}
        self.write("a.json", atlases.with_tags(
            self.atlas(), *(tag(f"{way}{count}", 1, 3, way, count) for way, count in orders),
            tag("one", 4, 4, "pingpong", 3)))
        self.script("sprite load 0 a.json")
        listed = json.loads(self.script("sprite frames a.json --json"))["animations"]
        for number, ((way, count), order) in enumerate(orders.items(), 1):
            times, expected, now = [], [], 0
            for frame in map(int, order):
                times += [now, now + 10 * (frame + 1) - 1]
                expected += [frame, frame]
                now += 10 * (frame + 1)
            if count:
                times += [now, 2**31 - 1]
                expected += expected[-2:]
            self.assertEqual(self.frames_at(f"{way}{count}", times), expected, (way, count))
            self.assertEqual(listed[number]["duration"], now if count else 0)
        self.assertEqual((self.frames_at("one", [0, 149, 150]), listed[-1]["duration"]),
                         ([4, 4, 4], 150))
        self.assertEqual(self.frames_at("none", [9, 10, 149, 150]), [0, 1, 4, 0])

    def test_animations_by_name_reach_into_other_packs(self):
        self.atlas({"far": cell(9)}, [], name="b")
        atlas = self.atlas() | {"animations": {"go": ["far", "tree", "far"], "lost": ["tree", "x"]}}
        atlas["meta"]["related_multi_packs"] = ["b.json"]
        self.write("a.json", atlas)
        self.script("sprite load 0 a.json")
        self.assertEqual(self.frames_at("go", [0, 99, 100, 200, 400]), [5, 5, 1, 5, 1])
        self.check_refused("vgactl sprite set 0 --animation lost", 1, "'lost' cannot play")

    def test_tags_count_the_frames_of_their_own_file(self):
        self.write("b.json", atlases.with_tags(
            self.atlas({"x": cell(8), "y": cell(9)}, [], name="b"), tag("far", 0, 1)))
        atlas = atlases.with_tags(self.atlas(), tag("cut", 4, 5))
        atlas["meta"]["related_multi_packs"] = ["b.json"]
        self.write("a.json", atlas)
        listed = json.loads(self.script("sprite frames a.json --json"))["animations"]
        self.assertEqual([(one["name"], one["frames"]) for one in listed[1:]],
                         [("cut", []), ("far", [5, 6])])

    def test_frames_lists_a_file(self):
        atlas = self.atlas({"a\n": cell(0), "b": cell(1, 2, 5)}, [])
        self.write("a.json", atlases.with_tags(atlas, tag("hit", 0, 1, "pingpong_reverse", 2)))
        self.assertEqual(self.script("sprite frames a.json").splitlines(), [
            'frame 0: 4x3, 10 ms, "a\\u000a"', 'frame 1: 2x5, 20 ms, "b"',
            'animation "": frames 0 1',
            'animation "hit": frames 1 0, ping-pong, ends after pass 2 at 50 ms'])

    def test_tags_of_frames_that_were_not_exported_do_not_play(self):
        self.write("a.json", atlases.with_tags(self.atlas(), tag("idle", 0, 1), tag("run", 2, 9)))
        self.check_every_frame("a.json")
        self.check_refused("vgactl sprite set 0 --animation idle", 1, "exported without")

    def test_a_bad_file_is_refused_with_its_cause_and_changes_nothing(self):
        atlas = self.atlas()
        tree = atlas["frames"]["tree"]

        def frame(**changes):
            return json.dumps(atlas | {"frames": {"tree": tree | changes}})

        def many(count, size):
            return json.dumps(atlas | {"frames": [
                {"frame": tree["frame"], "sourceSize": {"w": size, "h": size}}] * count})

        tagged = json.dumps(atlases.with_tags(atlas, tag("t", 0, 1)))
        nested = {"tree": tree | {"triangles": [[0, 1, 2]]},
                  "twig": tree | {"frame": tree["frame"] | {"x": 3}}}
        self.script("sprite load 0 a.json --frame tree")
        self.expect(PICTURES["tree"], 0, 0)
        for text, *causes in [
                ('{"frames":\n{', "line 2", "cut short"), ('{"layers": []}', '"frames"'),
                ('{"frames": []}', "no frames"),
                (frame(frame=None), "'tree'", '"frame" is missing'),
                (frame(frame={"x": 0, "y": 0, "w": 1}), 'no "h"'),
                (frame(frame=tree["frame"] | {"x": -1}), '"x" is -1'),
                (frame(frame=tree["frame"] | {"x": 10}), "11x5 at 10,18", "not inside"),
                (json.dumps(atlas | {"frames": nested}), "'tree'", "polygon", "MaxRects"),
                (frame(rotated="false"), '"rotated"'), (frame(duration="1s"), '"duration" is 1s'),
                (frame(sourceSize={"w": 4097, "h": 20}), "4097x20", "4096"),
                (many(17, 1024), "17 frames", "4096x4096"), (many(16385, 1), "16384 frames"),
                (json.dumps(atlas | {"meta": {"image": "gone.png"}}), "gone.png: No such file"),
                (json.dumps(atlas | {"meta": {"related_multi_packs": ["x.json"]}}), "x.json: No"),
                (tagged.replace("forward", "up"), "animation 't'", "'up'"),
                (tagged.replace('"from": 0', '"from": 2'), "animation 't'", '"from"'),
                (tagged.replace('"tree"', '"post"'), "one name"),
                ("<?xml version='1.0'?><TextureAtlas/>", "XML", "JSON")]:
            (self.board.share / "bad.json").write_text(text)
            self.check_refused("vgactl sprite load 0 bad.json --at 99,99", 1, "bad.json", *causes)
        for data, cause in [(tagged.encode("utf-16"), "UTF-16"),
                            (b"\x08\0\0\0\xe0\xa5\1\0", "aseprite -b"),
                            (b"{\2\0\0\xe0\xa5\1\0", "aseprite -b")]:
            (self.board.share / "bad").write_bytes(data)
            self.check_refused("vgactl sprite load 0 bad", 1, cause)
        for command, status, cause in [
                ("load 0 a.json --frame oak", 1, "the first is 'post'"),
                ("set 0 --frame 5", 1, "0 to 4"), ("set 0 --animation walk", 1, "'walk'"),
                ("load 0 a.json --grid 8x16", 1, "frames of its own"),
                ("set 0 --src 0,0,1,1", 1, "load that again"),
                ("load 0 a.png --frame 1", 2, "--grid"), ("load 0 a.png --margin 1", 2, "--grid"),
                ("load 0 a.png --grid 2x2 --frame tree", 2, "no names"),
                ("load 0 a.png --grid 2x2 --time 5", 1, "atlas"),
                ("load 0 a.png --grid 2x2 --margin 900", 1, "larger")]:
            self.check_refused(f"vgactl sprite {command} --at 99,99", status, cause)
        self.check_shown()
