# SPDX-License-Identifier: MIT
"""Tiled maps, on the host under the sanitizers: what they look like, hold and are refused for."""

import ctypes
import json
import random
from errno import EFBIG, EINVAL, ENOENT, EOPNOTSUPP, ERANGE

import maps
from file_rig import FileCase, step
from maps import encoded, plain, tile_layer, to_xml, world
from painter import Painter

VIEW = (-13, -21, 190, 150)
PIXMAN_A8R8G8B8 = 0x20028888


def premultiplied(pixel):
    return pixel & 0xff000000 | sum(((pixel >> shift & 255) * (pixel >> 24) + 127) // 255 << shift
                                    for shift in (0, 8, 16))


def properties(**values):
    kinds = {bool: "bool", int: "int", float: "float", str: "string", dict: "class"}
    return [{"name": name, "type": kinds[type(value)], "value": value}
            for name, value in values.items()]


def objects(*items, **more):
    return {"type": "objectgroup", "name": "things", "objects": list(items), **more}


class MapCase(FileCase):
    def setUp(self):
        super().setUp()
        self.use_images(maps.images())

    def use_images(self, images):
        self.images = images
        maps.write_images(self.directory, images)

    def both_forms(self, source):
        return [self.write("a.tmx", to_xml(source)), self.write("a.tmj", json.dumps(source))]

    def check_look(self, source, names=None, view=VIEW, time=0, tolerance=0):
        names = names or self.both_forms(source)
        expected = Painter(source, self.images, time).view(*view)
        self.assertEqual(self.tool(*(one for name in names for one in (
            step("map", name), step("time", time), step("render", *view, f"{name}.out")))), [])
        for name in names:
            with self.subTest(name):
                self.check_close(self.saved(f"{name}.out")[2], expected, tolerance)

    def ask(self, source, *steps):
        """The answers, which must be the same for TMX and JSON."""
        first, second = (self.tool(step("map", name), *steps) for name in self.both_forms(source))
        self.assertEqual(first, second)
        return first


class Pictures(MapCase):
    def test_flipped_and_large_tiles_in_each_render_order(self):
        for order in ("right-down", "right-up", "left-down", "left-up"):
            self.check_look(world() | {"renderorder": order})

    def test_rare_large_tiles_show_from_every_side_and_beyond_the_layer(self):
        layer = tile_layer("a", [14, 20] + [0, 3] * 60, 50, 36, offsetx=5, offsety=-3)
        layer["data"][0] = layer["data"][-1] = layer["data"][16 * 50 + 15] = 20
        for order in ("right-down", "left-up"):
            source = plain([layer], width=50, height=36, renderorder=order)
            for view in ((-9, -30, 450, 340), (134, 110, 9, 9), (406, 270, 30, 9), (0, -20, 9, 9)):
                self.check_look(source, [self.write("a.tmj", json.dumps(source))], view)

    def test_objects_overlap_in_their_order_however_many_are_in_view(self):
        chance = random.Random(1)
        source = plain([objects(*({"gid": chance.choice((2, 5, 20)), "width": 19, "height": 27,
                                   "x": chance.randrange(300), "y": chance.randrange(200)}
                                  for _ in range(600)))])
        for item in source["layers"][0]["objects"]:
            item |= {"width": 8, "height": 8} if item["gid"] != 20 else {}
        for view in ((0, 0, 300, 200), (100, 60, 70, 50), (290, -9, 30, 30)):
            self.check_look(source, view=view)

    def test_a_templates_position_does_not_order_its_instances(self):
        self.write("a.tx", to_xml({"object": {"y": 99}}, "template"))
        first, second = {"gid": 20, "x": 20, "width": 19, "height": 27}, {"y": 3}
        self.check_look(plain([objects(first | {"y": 0}, first | second)]), self.both_forms(
            plain([objects(first | {"template": "a.tx"}, first | second)])))

    def test_tilesets_may_come_in_any_order(self):
        source = world()
        self.check_look(source, self.both_forms(source | {"tilesets": maps.tilesets()[::-1]}))

    def test_every_encoding_gives_the_same_picture(self):
        layer = tile_layer("a", range(13))
        names = [self.write("elements", to_xml(plain([layer]), elements=True))]
        for compression in ("", "zlib", "gzip", "zstd"):
            source = plain([encoded(layer, compression)])
            names += [self.write(f"{compression}.tmx", to_xml(source)),
                      self.write(f"{compression}.tmj", json.dumps(source))]
        self.check_look(plain([layer]), names)

    def test_byte_order_marks_line_ends_and_utf_16_change_nothing(self):
        xml, text = to_xml(world()), json.dumps(world(), indent=1)
        doctype = '<?xml version="1.0"?>\n<!DOCTYPE map SYSTEM "map.dtd">\n'
        forms = ["\ufeff" + xml.replace("\n", "\r\n"), xml.encode("utf-16"), doctype + xml,
                 "\ufeff\r\n" + text.replace("\n", "\r\n") + "\r\n\r\n"]
        self.check_look(world(), [self.write(str(at), form) for at, form in enumerate(forms)])

    def test_an_infinite_map_has_chunks_on_both_sides_of_zero(self):
        chunks = [tile_layer(str(x), range(16), 4, 3) | {"x": x, "y": y}
                  for x, y in ((-4, -3), (0, 0), (4, 0), (12, 9))]
        layer = {"type": "tilelayer", "name": "a", "width": 1, "height": 1, "chunks": chunks}
        source = plain([layer, layer | {"chunks": []}], infinite=True)
        self.check_look(source, view=(-40, -40, 190, 150), names=[
            *self.both_forms(source), self.write("elements", to_xml(source, elements=True)),
            self.write("packed", json.dumps(source | {"layers": [encoded(layer, "zlib")]}))])
        self.assertEqual(self.ask(source, "describe")[0]["bounds"], [-32, -24, 160, 120])

    def test_external_tilesets_find_their_images_beside_them(self):
        small, tall, things = maps.tilesets()
        self.write("sets/small é.tsx", to_xml(small | {"image": "../small.png"}, "tileset"))
        self.write("sets/tall.tsj", json.dumps(tall | {"image": "..\\tall.png"}))
        things["tiles"][0]["image"] = str(self.directory / "tree.png")
        source = world() | {"tilesets": [{"firstgid": 1, "source": "./sets/small é.tsx"},
                                         {"firstgid": 13, "source": "sets/tall.tsj"}, things]}
        self.check_look(world(), self.both_forms(source))

    def test_alpha_opacity_and_tint_multiply_through_groups(self):
        self.use_images(maps.images(translucent=True))
        source = world()
        source["layers"][2] |= {"opacity": 0.8, "tintcolor": "#ff8040"}
        source["layers"][2]["layers"][0] |= {"opacity": 0.5, "tintcolor": "#c080ffff"}
        self.check_look(source, tolerance=3)

    def test_parallax_is_measured_from_the_views_centre(self):
        source = world() | {"parallaxoriginx": 30, "parallaxoriginy": -10}
        source["layers"][0] |= {"parallaxx": 0, "parallaxy": 0.25, "repeaty": True}
        source["layers"][2] |= {"parallaxx": 0.5}
        source["layers"][2]["layers"][0] |= {"parallaxx": 3, "parallaxy": -1}
        self.check_look(source, view=(7, -31, 101, 77))

    def test_an_animation_changes_frame_on_the_millisecond(self):
        for time in (99, 100, 150, 300, 0xffffffff):
            self.check_look(world(), view=(40, 0, 70, 50), time=time)

    def test_parts_of_images_and_tiles_that_fit_the_grid(self):
        source = world()
        source["tilesets"][2] |= {"tilerendersize": "grid", "tiles": [
            {"id": 4, "image": "tree.png", "x": 2, "y": 1, "width": 4, "height": 24}]}
        source["layers"].pop()
        self.check_look(source)

    def test_tiles_that_keep_their_aspect_are_centred(self):
        self.use_images(self.images | {"bar.png": (2, [0xff100000 + at for at in range(8)])})
        tileset = {"firstgid": 1, "tilerendersize": "grid", "fillmode": "preserve-aspect-fit",
                   "tiles": [{"id": 0, "image": "bar.png"}]}
        rows = [[0] * 2 + [0xff100000 + y // 2 * 2 + x // 2 for x in range(4)] + [0] * 2
                for y in range(8)]
        for cell, expected in ((1, rows), (1 | maps.FLIP_DIAGONAL, zip(*rows))):
            pixels = [pixel for row in expected for pixel in row]
            for layer in (tile_layer("a", [1], 1, 1) | {"data": [cell]},
                          objects({"gid": cell, "y": 8, "width": 8, "height": 8})):
                self.ask(plain([layer], tilesets=[tileset], backgroundcolor=""),
                         "render|0|0|8|8|out")
                self.assertEqual(self.saved("out")[2], pixels)

    def test_blend_modes_are_pixmans(self):
        chance, pixman = random.Random(1), ctypes.CDLL("libpixman-1.so.0")
        pixman.pixman_image_create_bits.restype = ctypes.c_void_p
        back = [0xff000000 | chance.getrandbits(24) for _ in range(254)] + [0xff000000, 0xffffffff]
        front = [chance.choice((255, 128, 30)) << 24 | chance.getrandbits(24) for _ in back]
        self.use_images(self.images | {"back.png": (256, back), "front.png": (256, front)})
        modes = ("multiply screen overlay darken lighten color-dodge color-burn hard-light "
                 "soft-light difference exclusion").split()
        for mode, operator in (("add", 0x0c), *zip(modes, range(0x30, 0x3b), strict=True)):
            rows = [(ctypes.c_uint32 * 256)(*map(premultiplied, one)) for one in (front, back)]
            source, target = (ctypes.c_void_p(pixman.pixman_image_create_bits(
                PIXMAN_A8R8G8B8, 256, 1, row, 1024)) for row in rows)
            pixman.pixman_image_composite32(operator, source, None, target, *[0] * 6, 256, 1)
            self.ask(plain([{"type": "imagelayer", "image": "back.png"},
                            {"type": "imagelayer", "image": "front.png", "mode": mode}]),
                     "render|0|0|256|1|out")
            with self.subTest(mode):
                self.check_close(self.saved("out")[2], list(rows[1]), 2)

    def test_without_a_background_the_empty_parts_are_clear(self):
        source = plain([tile_layer("a", [0])])
        del source["backgroundcolor"]
        self.ask(source, "render|0|0|2|1|out")
        self.assertEqual(self.saved("out")[2], [0, 0])

    def test_a_tiles_image_is_flipped_as_in_its_cell(self):
        self.ask(world(), step("tile-image", 14 | maps.FLIP_DIAGONAL | maps.FLIP_X, "out"))
        rows = Painter(world(), self.images).tile(14)[1]
        self.assertEqual(self.saved("out"),
                         (20, 12, [pixel for column in zip(*rows[::-1]) for pixel in column]))


class Contents(MapCase):
    def test_layers_come_in_order_with_their_groups_offsets(self):
        found = self.ask(world(), "describe")[0]
        self.assertEqual([found["bounds"], found["grid"], found["warnings"]],
                         [[0, 0, 160, 112], [8, 8], []])
        self.assertEqual(
            [[one[key] for key in ("name", "kind", "group", "offset", "visible")]
             for one in found["layers"]],
            [["sky", 2, -1, [0, 9], 1], ["ground", 0, -1, [0, 0], 1], ["above", 3, -1, [3, -2], 1],
             ["plants", 0, 2, [-7, -2], 1], ["hidden", 0, 2, [3, -2], 0],
             ["things", 1, -1, [0, 0], 1]])
        self.assertEqual(found["layers"][1]["cells"], world()["layers"][1]["data"])

    def test_look_up_by_pixel_allows_for_the_offset_and_the_edges(self):
        layer = tile_layer("a", [1], 2, 2, offsetx=-3) | {"data": [1, 2, 3, 4 | maps.FLIP_X]}
        points = [(-4, 0), (-3, 0), (4, 7), (5, 7), (12, 15), (13, 15), (0, -1),
                  (-2**31, 2**31 - 1)]
        self.assertEqual(self.ask(plain([layer]), *(step("cell-at", "a", *at) for at in points)),
                         [0, 1, 1, 2, 4 | maps.FLIP_X, 0, 0, 0])

    def test_a_cell_takes_only_a_known_tile_in_a_place_that_exists(self):
        *failures, cell = self.ask(world(), "set-cell|1|2|3|20", "set-cell|1|20|0|1",
                                   "set-cell|1|2|3|17", "set-cell|6|0|0|1", "cell-at|none|0|0",
                                   "cell-at|ground|16|24")
        self.assertEqual([one["errno"] for one in failures], [ERANGE, EINVAL, EINVAL, ENOENT])
        self.assertEqual(cell, 20)

    def test_properties_keep_their_types_and_their_text(self):
        source = plain([], properties=properties(
            lives=3, speed=1.5, dark=True, story="<a> & \"b\"\n  é", gun={"range": 7, "of": "x"}))
        self.assertEqual(self.ask(source, "describe")[0]["properties"], [
            ["lives", "int", "3"], ["speed", "float", "1.5"], ["dark", "bool", "true"],
            ["story", "string", "<a> & \"b\"\n  é"], ["gun.range", "int", "7"],
            ["gun.of", "string", "x"]])

    def test_objects_have_their_shapes_and_top_left_corners(self):
        corners = [{"x": 0, "y": 0}, {"x": -1.5, "y": 8}]
        found = self.ask(plain([objects(
            {"id": 7, "name": "door", "type": "exit", "x": 1.5, "y": 2, "width": 3, "height": 4},
            {"class": "pond", "ellipse": True, "rotation": 30}, {"point": True},
            {"polygon": corners}, {"polyline": corners}, {"gid": 13, "x": 50, "y": 60},
            {"text": {"text": "Hi"}, "visible": False}, offsetx=100)]), "describe")[0]["objects"]
        self.assertEqual([one["shape"] for one in found], list(range(7)))
        self.assertEqual([found[0][key] for key in ("id", "name", "type", "box")],
                         [7, "door", "exit", [101.5, 2, 3, 4]])
        self.assertEqual([found[1]["type"], found[1]["rotation"], found[3]["points"],
                          found[5]["box"], found[6]["text"]],
                         ["pond", 30, [[0, 0], [-1.5, 8]], [150, 40, 12, 20], "Hi"])

    def test_an_object_inherits_from_its_template_and_its_tile(self):
        tall = maps.tilesets()[1] | {"tiles": [
            {"id": 1, "type": "bat", "properties": properties(a=1, b=1, c=1, word="x")}]}
        self.write("tall.tsx", to_xml(tall, "tileset"))
        template = {"type": "template", "tileset": {"firstgid": 1, "source": "../tall.tsx"},
                    "object": {"name": "foe", "gid": 2, "properties": properties(a=2, b=2)}}
        for text in (to_xml(template, "template"), json.dumps(template)):
            self.write("kinds/bat", text)
            source = plain([objects({"template": "kinds/bat", "x": 5, "y": 25,
                                     "properties": properties(a=True)})],
                           tilesets=[{"firstgid": 40, "source": "tall.tsx"}])
            found, tile, no_tile, *values = self.ask(
                source, "describe", "tile|41", "tile|43",
                *(step("property", "foe", name) for name in ("a", "b", "c", "word", "d")))
            self.assertEqual([found["objects"][0][key] for key in ("type", "tile", "box")],
                             ["bat", 41, [5, 5, 12, 20]])
            self.assertEqual([tile["name"], tile["type"], tile["ids"], no_tile],
                             ["tall", "bat", [41, 1], None])
            self.assertEqual(values, [["true", 1], ["2", 2], ["1", 1], ["x", -1], ["none", -1]])

    def test_an_instance_overrides_only_what_tiled_lets_it(self):
        self.write("a.tx", to_xml({"object": {
            "name": "pond", "class": "water", "x": 9, "width": 3, "height": 4,
            "text": {"text": "a"}, "visible": False}}, "template"))
        found = self.ask(plain([objects(
            {"template": "a.tx", "name": "", "type": "", "width": 7},
            {"template": "a.tx", "name": "b", "type": "c", "width": 7, "height": 8,
             "ellipse": True})]), "describe")[0]["objects"]
        self.assertEqual([[one[key] for key in ("name", "type", "box", "shape")] for one in found],
                         [["pond", "water", [0, 0, 3, 4], 6], ["b", "c", [0, 0, 7, 8], 1]])

    def test_json_from_before_tiled_1_2_keeps_its_classes_and_properties(self):
        source = plain([], properties={"sky": "#ff102030"}, propertytypes={"sky": "color"})
        source["tilesets"][0] |= {
            "tiles": {"2": {"type": "wall"}},
            "tileproperties": {"2": {"a": 1}, "5": {"b": "c.png"}},
            "tilepropertytypes": {"5": {"b": "file"}}}
        found = self.tool(step("map", self.write("a", json.dumps(source))), "describe", "tile|3",
                          "tile|6")
        self.assertEqual([[one["type"], one["properties"]] for one in found],
                         [["", [["sky", "color", "#ff102030"]]], ["wall", [["a", "int", "1"]]],
                          ["", [["b", "file", "c.png"]]]])


class Faults(MapCase):
    def check_both_refused(self, *cases):
        self.check_refusals("map", *((write(source), number, cause) for source, number, cause
                                     in cases for write in (to_xml, json.dumps)))

    def test_what_is_not_drawn_is_warned_of_by_name(self):
        source = plain([tile_layer("lost", [999]) | {"data": [0] * 21 + [999] * 259},
                        tile_layer("glow", [1], mode="hue"), {"type": "hologram", "name": "new"},
                        tile_layer("dim", [1], tintcolor="123456"),
                        objects({"name": "sign", "text": {"text": "Hi", "pixelsize": 1025}},
                                {"name": "book", "text": {"text": "a" * 65537}},
                                {"name": "vast", "gid": 1, "width": 16385})])
        source["tilesets"][0] |= {"columns": 5}
        causes = ["'small': it was saved with 5 columns",
                  "'lost': tiles that no tileset has are not drawn, such as 999 in cell 1,1",
                  "'glow': blend mode 'hue'", "'hologram' is not a known kind of layer",
                  "'dim': tintcolor '123456' is not #rrggbb", "'sign': .* limit of 1024",
                  "'book': .* limit of 65536 bytes", "'vast': .* limit of 16384 pixels"]
        for name in self.both_forms(source):
            warnings = self.tool(step("map", name), "describe")[0]["warnings"]
            for warning, cause in zip(warnings, causes, strict=True):
                self.assertRegex(warning, f"^{name}: .*{cause}")

    def test_other_kinds_of_map_are_refused_by_name(self):
        self.check_both_refused(*((world() | {"orientation": kind}, EOPNOTSUPP, f"it is {kind}")
                                  for kind in ("isometric", "staggered", "hexagonal")))

    def test_damaged_layers_are_refused_by_name(self):
        layer = tile_layer("rocks", [1], 2, 2)
        packed = encoded(layer, "zlib")
        self.check_both_refused(*((plain([bad]), number, f"layer 'rocks': {cause}") for
                                  bad, number, cause in (
            (layer | {"data": [1, 2, 3]}, EINVAL, "the data has 3 cells, but 2x2 needs 4"),
            (layer | {"data": [1] * 5}, EINVAL, "the data has 5 cells"),
            (layer | {"data": [1, -2, 3, 4]}, EINVAL, "cell 2, '-2', is not a tile ID"),
            (layer | {"data": [1, 2.05, 3, 4]}, EINVAL, "cell 2, '2.05', is not a tile ID"),
            (layer | {"data": [1, 2, 3, 1 << 32]}, EINVAL, "cell 4"),
            (layer | {"width": "2,0"}, EINVAL, "width '2,0' is not a number"),
            (layer | {"opacity": 50}, EINVAL, "opacity 50 is not from 0 to 1"),
            (packed | {"compression": "lzma"}, EOPNOTSUPP, "unknown compression 'lzma'"),
            (packed | {"data": packed["data"][:12]}, EINVAL, "damaged compressed data"),
            (packed | {"compression": "zstd"}, EINVAL, "damaged compressed data"),
            (packed | {"data": "eJ!z"}, EINVAL, "the base64 data has a stray byte"))))
        self.check_refusals("map", (json.dumps(plain([layer | {"data": []}])), EINVAL, "0 cells"))

    def missing_files(self):
        """Tilesets whose tile 1 has no picture, each with the words that name the cause."""
        small = maps.tilesets()[0]
        animated = [{"id": 0, "image": "sky.png", "animation": [{"tileid": 1, "duration": 5}]},
                    {"id": 1, "image": "gone.png"}]
        self.write("text.png", "no image")
        return ((ENOENT, {"firstgid": 1, "source": "gone.tsx"}, "gone.tsx: No"),
                (ENOENT, small | {"image": "gone.png"}, "tileset 'small': gone.png: No such file"),
                (EINVAL, small | {"image": "text.png"}, "text.png: not a"),
                (ENOENT, {"firstgid": 1, "tiles": [{"id": 0, "image": "gone.png"}]}, "gone.png"),
                (ENOENT, {"firstgid": 1, "tiles": animated}, "gone.png"))

    def test_a_missing_file_is_refused_by_name_if_the_map_shows_it(self):
        self.check_both_refused(
            *((plain([layer], tilesets=[tileset]), number, cause)
              for number, tileset, cause in self.missing_files()
              for layer in (tile_layer("a", [1]), objects({"gid": 1}))),
            (plain([objects({"template": "sky.png"})]), EINVAL, "sky.png: not a Tiled template"))

    def test_a_missing_file_is_a_warning_if_nothing_shows_it(self):
        shown = plain([tile_layer("a", [13, 14, 0])])
        for _, tileset, cause in self.missing_files():
            source = plain([*shown["layers"], tile_layer("walls", [1], visible=False),
                            objects({"gid": 1, "visible": False})],
                           tilesets=[tileset, maps.tilesets()[1]])
            for name in self.both_forms(source):
                found, = self.tool(step("map", name), "describe", "show|1|1",
                                   step("render", *VIEW, "out"))
                self.assertIn(cause, found["warnings"][0])
                self.check_close(self.saved("out")[2], Painter(shown, self.images).view(*VIEW), 0)

    def test_a_tile_without_its_picture_keeps_its_class_and_size(self):
        source = plain([], tilesets=[maps.tilesets()[1] | {
            "image": "gone.png", "tiles": [{"id": 1, "type": "wall"}]}])
        tile, failure = self.tool(step("map", self.write("a", to_xml(source))), "tile|14",
                                  "tile-image|14|out")
        self.assertEqual([tile["type"], tile["size"]], ["wall", [12, 20]])
        self.check_failure(failure, ENOENT, "gone.png")

    def test_a_missing_template_or_layer_image_is_one_warning(self):
        source = plain([{"type": "imagelayer", "image": "gone.png"},
                        objects(*[{"template": "gone.tx", "x": 3}] * 2)])
        for name in self.both_forms(source):
            found, = self.tool(step("map", name), "describe")
            for warning, file in zip(found["warnings"], ("gone.png", "gone.tx"), strict=True):
                self.assertIn(f"{file}: No such file", warning)
            self.assertEqual([one["box"][0] for one in found["objects"]], [3, 3])

    def test_a_layer_image_in_a_format_that_only_tiled_reads_is_refused_if_it_shows(self):
        layer = {"type": "imagelayer", "image": self.write("sky.webp", b"RIFF\0\0\0\0WEBP")}
        self.check_both_refused((plain([layer]), EOPNOTSUPP, "sky.webp: cannot read WebP"))
        self.write("a", to_xml(plain([layer | {"visible": False}])))
        self.assertIn("cannot read WebP", self.tool("map|a", "describe")[0]["warnings"][0])

    def test_a_part_that_its_image_no_longer_holds_is_warned_of(self):
        tiles = [{"id": number, "image": "tree.png", "y": 7, "height": 20 + number}
                 for number in range(2)]
        for name in self.both_forms(plain([], tilesets=[{"firstgid": 1, "tiles": tiles}])):
            warning, = self.tool(step("map", name), "describe")[0]["warnings"]
            self.assertIn("tile 1 has a height of 21, but its image has room for only 20", warning)

    def test_files_that_are_not_maps_are_refused(self):
        xml, text = to_xml(world()), json.dumps(world(), indent=1)
        self.check_refusals(
            "map", ("", EINVAL, "empty"), ("1,2,3", EINVAL, "not a Tiled map"),
            (xml[:-30], EINVAL, "bad XML"), (text[:-30], EINVAL, "cut short"),
            (text + "\n}", EINVAL, "more after its end"), ('{\n"a" 1}', EINVAL, "line 2: bad JSON"),
            (text.encode("utf-16"), EINVAL, "UTF-16"), ("<map/>", EINVAL, "tilewidth is missing"),
            (to_xml(maps.tilesets()[0], "tileset"), EINVAL, "this is a 'tileset'"))

    def test_limits_and_bombs_are_refused(self):
        small, far = tile_layer("a", [1], 2, 2), {"x": 9000, "y": 9000}
        self.check_both_refused(
            (plain([small | {"width": 5000, "height": 5000}]), EFBIG, "5000x5000 cells"),
            (plain([{"type": "tilelayer", "chunks": [small | {"x": 0, "y": 0}, small | far]}],
                   infinite=True), EFBIG, "9002x9002 cells"),
            (plain([small] * 1025), EFBIG, "1024 layers"),
            (plain([], tilesets=[{"firstgid": 1, "tiles": [{"id": 1 << 27, "image": "sky.png"}]}]),
             EFBIG, "262144 tiles"),
            (plain([small], tilesets=[maps.tilesets()[0] | {"tileoffset": {"x": 9000}}]), EFBIG,
             "256 cells"),
            *((plain([encoded(small | {"data": [0] * 1000000}, kind)]), EINVAL, "more than the 4")
              for kind in ("zlib", "zstd")))
        self.check_refusals(
            "map", ('<!DOCTYPE map [<!ENTITY a "aa">]><map name="&a;"/>', EINVAL, "entities"),
            ("<map>" + "<group>" * 9999, EFBIG, "deeper"), ('{"a":' * 9999, EINVAL, "too deep"),
            ('{"a":[' + "0," * (1 << 21) + "0]}", EFBIG, "values"),
            (" " * (32 << 20) + "<map/>", EFBIG, "limit of 33554432 bytes"))
