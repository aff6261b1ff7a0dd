# SPDX-License-Identifier: MIT
"""Maps against the pictures of Tiled's own tmxrasterizer."""

import base64
import json
import os
import random
import subprocess
from unittest import mock

import maps
from file_rig import FileCase, step
from maps import FLIP_DIAGONAL, FLIP_X, FLIP_Y, tile_layer, to_xml
from samples import TRUETYPE, jpeg, with_exif
from testkit import Picture

WIDTH, HEIGHT = 320, 240
WORDS = "The quick brown fox jumps over the lazy dog, AVATAR To. A well-known office & fluff"
FONTS = """<fontconfig><dir>{}</dir><cachedir prefix="cwd">cache</cachedir>
<alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>
<match target="pattern"><edit name="hintstyle"><const>hintslight</const></edit></match>
</fontconfig>"""


def objects(*items, **more):
    return {"type": "objectgroup", "name": "things", "objects": list(items), **more}


def scene(*layers, **more):
    """tmxrasterizer draws no background colour, so an opaque image stands in for one."""
    layers = [{"type": "imagelayer", "image": "paper.png"}, *layers]
    return maps.plain([{"visible": True, "opacity": 1} | one for one in layers],
                      width=WIDTH // 8, height=HEIGHT // 8, **more)


def in_a_grid(items):
    return [item | {"x": item.get("x", 0) + 50 + 70 * (at % 4),
                    "y": item.get("y", 0) + 60 + 65 * (at // 4)} for at, item in enumerate(items)]


class TiledCase(FileCase):
    def setUp(self):
        super().setUp()
        chance = random.Random(1)
        maps.write_images(self.directory, maps.images(translucent=True) | {
            "paper.png": (WIDTH, [0xffc8dcb4] * (WIDTH * HEIGHT)),
            "tree.png": (19, [0xff000000 | chance.getrandbits(24) for _ in range(19 * 27)])})
        self.use_fonts("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf")
        patch = mock.patch.dict(os.environ, FONTCONFIG_FILE=str(self.directory / "fonts.conf"),
                                QT_QPA_PLATFORM="offscreen", XDG_RUNTIME_DIR=str(self.directory))
        patch.start()
        self.addCleanup(patch.stop)

    def use_fonts(self, *names):
        folder = f"fonts{len(names)}"
        for name in names:
            self.write(f"{folder}/{name}", TRUETYPE.with_name(name).read_bytes())
        self.write("fonts.conf", FONTS.format(self.directory / folder))

    def compare(self, text, like=None, wrong=0, tolerance=2, time=0):
        """Tiled draws `text`, or else `like`. At most `wrong` pixels may be beyond `tolerance`."""
        name = "tiled.json" if (like or text).startswith("{") else "tiled.tmx"
        subprocess.run(["tmxrasterizer", "--no-smoothing", f"--advance-animations={time}",
                        self.write(name, like or text), "tiled.png"],
                       cwd=self.directory, capture_output=True, check=True)
        theirs = Picture.load(self.directory / "tiled.png")
        found, = self.tool(step("map", self.write("ours", text)), "describe", step("time", time),
                           step("render", 0, 0, WIDTH, HEIGHT, "out"))
        self.assertEqual(found["warnings"], [])
        expected = [theirs[x, y] for y in range(HEIGHT) for x in range(WIDTH)]
        self.assertGreater(sum(pixel != 0xc8dcb4 for pixel in expected), 60 + 10 * wrong)
        misses = [(at % WIDTH, at // WIDTH)
                  for at, (one, other) in enumerate(zip(self.saved("out")[2], expected))
                  if one & 0xffffff != other and any(
                      abs((one >> shift & 255) - (other >> shift & 255)) > tolerance
                      for shift in (0, 8, 16))]
        self.assertLessEqual(len(misses), wrong, f"the first are at {misses[:5]}")

    def compare_both(self, source, **more):
        for text in (to_xml(source), json.dumps(source)):
            self.compare(text, to_xml(source), **more)


class Objects(TiledCase):
    def test_any_size_flip_and_fraction(self):
        self.compare_both(scene(objects(*in_a_grid([
            {"gid": 20, "x": 0.3, "y": 0.7, "width": 50, "height": 63.3},
            {"gid": 20 | FLIP_X | FLIP_Y, "x": 0.3, "y": 0.7, "width": 50, "height": 63.3},
            {"gid": 20}, {"gid": 20 | FLIP_X | FLIP_Y}, {"gid": 20, "width": 7, "height": 9},
            {"gid": 20 | FLIP_DIAGONAL, "width": 38, "height": 28},
            {"gid": 20 | FLIP_DIAGONAL | FLIP_X, "width": 38, "height": 28},
            {"gid": 20, "width": -38, "height": 28}, {"gid": 14, "width": 30, "height": 45},
            {"gid": 20, "width": 30, "height": 40, "rotation": 270},
            {"gid": 20, "width": 28.5, "height": 40.5, "rotation": 180}]))))

    def test_any_angle_differs_only_in_a_few_pixels_of_the_outline(self):
        chance = random.Random(2)
        self.compare_both(scene(objects(*in_a_grid(
            {"gid": chance.choice((20, 20 | FLIP_X, 14, 2)), "rotation": chance.uniform(-400, 400),
             "x": chance.random(), "y": chance.random(), "width": chance.uniform(9, 50),
             "height": chance.uniform(9, 50)} for _ in range(12)))), wrong=24)

    def test_a_turned_object_is_animated(self):
        self.compare_both(scene(objects({"gid": maps.ANIMATED, "x": 50, "y": 90, "width": 64,
                                         "height": 64, "rotation": 30})), time=120, wrong=4)

    def test_a_frame_of_another_size_is_stretched_even_between_pixels(self):
        source = scene(tile_layer("a", [20, 0, 0, 0]), objects({"gid": 20, "x": 200, "y": 200}))
        source["tilesets"][2]["tiles"] = [
            {"id": 4, "image": "tree.png", "animation": [{"tileid": 5, "duration": 100}]},
            {"id": 5, "image": "sky.png"}]
        self.compare_both(source)

    def test_a_tint_lightens_translucent_pixels(self):
        self.compare_both(scene(objects({"gid": 2, "x": 9, "y": 99, "width": 80, "height": 80},
                                        tintcolor="#c0ff8040", opacity=0.7)), tolerance=3)

    def test_fractions_of_offsets_add_up_before_they_are_rounded(self):
        inner = [one | {"offsetx": 0.4, "offsety": 0.4, "visible": True, "opacity": 1} for one in (
            tile_layer("a", [0, 0, 0, 0, 20], 9, 9), objects({"gid": 20, "x": 200.9, "y": 90.9}))]
        inner[0]["data"] = [cell & 0xff for cell in inner[0]["data"]]
        self.compare_both(scene({"type": "group", "offsetx": 0.4, "offsety": 0.4, "layers": inner}))

    def test_a_template_brings_a_tileset_that_the_map_lacks(self):
        # tmxrasterizer 1.8 reads templates only in JSON.
        self.write("kinds/things.json", json.dumps(maps.tilesets()[2] | {
            "type": "tileset", "tiles": [{"id": 4, "image": "../tree.png"}]}))
        template = {"type": "template", "tileset": {"firstgid": 3, "source": "things.json"},
                    "object": {"gid": 7 | FLIP_Y, "width": 38, "height": 54}}
        self.write("kinds/tree.json", json.dumps(template))
        self.write("kinds/tree.tx", to_xml(template, "template"))
        like = to_xml(scene(objects(*in_a_grid({"template": "kinds/tree.json"} | own for own in (
            {}, {"width": 20}, {"width": 20, "height": 30}, {"rotation": 180}, {"gid": 2}))),
            tilesets=maps.tilesets()[:1]))
        for text in (like, like.replace("tree.json", "tree.tx")):
            self.compare(text, like)


class Files(TiledCase):
    def test_an_image_layers_old_position_counts_only_in_xml_without_an_offset(self):
        for place in ({"x": 7, "y": 20}, {"x": 7, "y": 20, "offsetx": 0, "offsety": 30}):
            source = scene({"type": "imagelayer", "image": "tree.png", **place})
            self.compare(to_xml(source))
            self.compare(json.dumps(source))

    def test_json_from_before_tiled_1_2_and_in_a_script(self):
        source = scene(tile_layer("a", [1, 4, 20, 0, 0, 0]))
        for tileset in source["tilesets"]:
            tileset["tiles"] = {str(one.pop("id")): one for one in tileset.get("tiles", [])}
        text = json.dumps(source, indent=1)
        self.compare(text, time=120)
        self.compare(f'(function(name,data){{\n TileMaps[name] = data;\n}})("a",\n{text});', text)

    def test_cells_in_json_may_have_a_point_or_quotes(self):
        self.compare(json.dumps(scene(tile_layer("a", [1], 2, 2) | {"data": [1.0, "2", 20.0, 0]})))

    def test_an_empty_number_is_a_missing_one(self):
        source = scene(tile_layer("a", [1, 2, 20, 0, 0], opacity="", offsetx="", x=""),
                       objects({"gid": 20, "x": 90, "y": 200, "width": "", "rotation": ""}))
        self.compare(to_xml(source))

    def test_a_photograph_is_not_turned_upright(self):
        self.write("photo.jpg", with_exif(jpeg(32, range(0, 32 * 16 * 999, 999)), 6))
        self.compare(to_xml(scene({"type": "imagelayer", "image": "photo.jpg"})))

    def test_embedded_images_and_file_urls(self):
        data = base64.encodebytes((self.directory / "tree.png").read_bytes()).decode()
        self.compare(to_xml(scene(tile_layer("a", [20, 7, 14, 0, 0]))).replace(
            '<image source="tree.png">',
            f'<image format="png"><data encoding="base64">{data}</data>'
        ).replace('"tall.png"', f'"file://{self.directory}/tall.png"'))

    def test_layers_whose_data_is_absent_or_stops_short(self):
        self.compare(to_xml(scene()).replace("</map>", """
            <layer width="9" height="9"/> <layer width="9" height="9"><data encoding="csv"/></layer>
            <layer x="2" y="5" width="2" height="9"><data><tile gid="20"/><tile/><tile gid="2"/>
            </data></layer></map>"""))

    def test_an_animation_in_properties(self):
        source = scene(tile_layer("a", [1]))
        source["tilesets"][0]["tiles"] = [{"id": 0, "properties": [
            {"name": f"animation-{name}", "type": "int", "value": value}
            for name, value in (("frame0", 4), ("delay0", 3), ("frame1", 9), ("delay1", 5))]}]
        for time in (0, 40):
            self.compare(to_xml(source), time=time)


class Text(TiledCase):
    def check_text(self, *styles, **box):
        """Where a curve crosses a pixel, the two round its coverage a little differently."""
        for style in styles:
            with self.subTest(**style):
                self.compare_both(scene(objects(
                    {"x": 50.3, "y": 8.6, "width": 200, "height": 150,
                     "text": {"text": WORDS, "wrap": True} | style} | box,
                    tintcolor="#00ff00", opacity=0.9)), tolerance=12)

    def test_lines_wrap_and_align(self):
        self.check_text({}, {"halign": "center", "valign": "center"}, {"halign": "justify"},
                        {"halign": "right", "valign": "bottom"}, {"text": "a" + "bcdefghij" * 8},
                        {"text": "a\tb\n\n  c d \nÉé Ω\n", "valign": "bottom"})

    def test_what_overflows_the_box_is_cut_off(self):
        self.check_text({"wrap": False}, {"valign": "center"}, height=30)

    def test_families_sizes_and_styles(self):
        self.check_text({"bold": True, "pixelsize": 21, "color": "#802040ff"},
                        {"italic": True, "kerning": False}, {"fontfamily": "DejaVu Sans Mono"},
                        {"underline": True, "strikeout": True, "pixelsize": 30})

    def test_turned_text(self):
        for rotation in (20, 90):
            self.check_text({}, rotation=rotation, x=160, y=8, width=140, height=200)

    def test_characters_without_width_show_nothing(self):
        """The monospaced font lacks some of these, and both have a glyph for the soft hyphen."""
        text = "in\u00adside zero\u200bwidth mark\ufeffed heart\ufe0f"
        self.check_text({"text": text, "wrap": False},
                        {"text": text, "wrap": False, "fontfamily": "DejaVu Sans Mono"}, width=260)

    def warnings(self, *styles):
        self.write("a", to_xml(scene(objects(*({"width": 90, "height": 30, "text": style}
                                               for style in styles)))))
        return self.tool("map|a", "describe")[0]["warnings"]

    def test_a_font_that_is_not_installed_is_warned_of_once(self):
        self.use_fonts("DejaVuSansMono.ttf")
        warning, = self.warnings(*({"text": text, "fontfamily": "Gothic"} for text in " ab"))
        self.assertIn("the font 'Gothic' is not installed, so it is drawn in 'DejaVu Sans Mono'",
                      warning)
        self.use_fonts()
        self.assertIn("its text is not drawn: no TrueType or OpenType font is installed",
                      self.warnings({"text": "Hi"})[0])

    def test_a_script_that_no_font_has_is_warned_of_and_costs_other_text_nothing(self):
        """Only another of the fonts has U+1401."""
        warning, = self.warnings({"text": "".join(map(chr, range(0x4e00, 0x5000)))},
                                 {"text": "a\u1401", "fontfamily": "DejaVu Sans Mono"})
        self.assertIn("no font was found for its character U+4E00", warning)

    def test_text_that_needs_shaping_is_warned_of(self):
        texts = ("Caf\xe9", "Cafe\u0301", "\u05d0\u05d1")
        found = self.warnings(*({"text": text} for text in texts))
        for warning, code in zip(found, ("0301", "05D0"), strict=True):
            self.assertIn(f"U+{code} is not shaped", warning)

    def test_text_that_is_left_out_does_not_count_against_the_limit(self):
        warning, = self.warnings({"text": "a" * 65537}, {"text": "Hi"})
        self.assertIn("limit of 65536 bytes", warning)
