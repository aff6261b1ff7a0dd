# SPDX-License-Identifier: MIT
"""libFuzzer on each parser in userspace, from valid files. FUZZ_RUNS asks for more."""

import gzip
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from testkit import BUILD, ROOT

sys.path.append(str(ROOT / "tests/lib/files"))

import atlases  # noqa: E402
import maps  # noqa: E402
import pictures  # noqa: E402
import samples  # noqa: E402
from pictures import SIX  # noqa: E402


def map_seeds():
    notes = [{"name": "a", "type": "int", "value": 1}, {"name": "b", "type": "class",
                                                        "value": {"c": "d"}}]
    frames = [{"name": f"animation-{part}0", "type": "int", "value": 1}
              for part in ("frame", "delay")]
    tileset = {"name": "s", "image": "png", "tilewidth": 8, "tileheight": 6, "margin": 1,
               "spacing": 1, "tileoffset": {"x": 1, "y": -2}, "tilerendersize": "grid",
               "fillmode": "preserve-aspect-fit",
               "tiles": [{"id": 0, "animation": [{"tileid": 1, "duration": 9}]},
                         {"id": 5, "image": "png", "x": 1, "width": 9, "properties": notes},
                         {"id": 6, "image": "gone", "properties": frames}]}
    template = {"tileset": {"firstgid": 1, "source": "a/../set"}, "object": {"gid": 6}}
    layer = maps.tile_layer("a", range(5), 2, 2, opacity=0.5)
    layers = [layer, *(maps.encoded(layer, kind) for kind in ("", "zlib", "zstd")),
              {"type": "tilelayer", "chunks": [layer | {"x": -1, "y": 1}]},
              {"type": "group", "offsetx": 2, "parallaxx": 0.5, "tintcolor": "#80ff00", "layers": [
                  {"type": "imagelayer", "image": "png", "repeatx": True}]},
              {"type": "objectgroup", "objects": [
                  {"template": "kind", "x": 3, "y": 9, "rotation": 90, "width": 30},
                  {"polygon": [{"x": 1, "y": 2}]}, {"gid": 1, "x": 2.5, "y": 9, "rotation": 33},
                  {"gid": 1 | maps.FLIP_DIAGONAL, "y": 7, "width": 11.5, "height": 3}]},
              {"type": "objectgroup", "objects": [
                  {"width": 30, "height": 40, "rotation": 9, "text": {
                      "text": "a fi b-c\nΩ中", "wrap": True, "halign": "justify", "underline": True,
                      "pixelsize": 9}}]},
              {"type": "group", "layers": [layer, layer | {"mode": "overlay"}]}]
    for one in layers:
        files = {"map": maps.plain([one], tilesets=[{"firstgid": 1, "source": "set"}]),
                 "tileset": tileset, "template": template}
        yield b"\0".join(maps.to_xml(item, tag, one is layer).encode()
                         for tag, item in files.items())
        yield "\0".join(map(json.dumps, files.values())).encode()

    old = tileset | {"tiles": {"0": {"type": "a"}}, "tileproperties": {"1": {"a": "b"}}}
    alone = maps.plain([{"type": "objectgroup", "objects": [{"template": "kind"}]}], tilesets=[])
    yield "\0".join((f"(function(){{}})(\n{json.dumps(alone)});", json.dumps(old),
                     json.dumps(template))).encode()
    yield (b'<map width="1" height="1" tilewidth="1" tileheight="1"><imagelayer><image>'
           b'<data encoding="base64">iVBORw0KGgo=</data></image></imagelayer></map>')


class Fuzz(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.corpus = Path(directory.name)

    def fuzz(self, name, runs, seeds, *deepest):
        for number, seed in enumerate(seeds):
            (self.corpus / str(number)).write_bytes(seed)
        done = subprocess.run(
            [BUILD / "fuzz" / name, "-seed=1", f"-runs={os.environ.get('FUZZ_RUNS', runs)}",
             "-print_coverage=1", "-close_fd_mask=2", f"-artifact_prefix={BUILD}/fuzz/",
             self.corpus], capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stderr[-4000:])
        for function in deepest:
            self.assertRegex(done.stderr, rf"\nCOVERED_FUNC: .* {function} ")

    def test_fonts_and_text(self):
        font = samples.psf2(samples.random_glyphs(2, 9, 3), 9, 3, ["aé|e\u0301", "😀"])
        fonts = [font, gzip.compress(font), samples.psf1([set()] * 256, 1, ["a|bc"]), b""]
        self.fuzz("font", 3000, ["a\te\u0301\r\n😀\0".encode() + one for one in fonts],
                  "read_entry", "widen_row")

    def test_fonts_that_freetype_reads(self):
        fonts = [samples.BDF, gzip.compress(samples.pcf(samples.BDF)), samples.pcf(samples.BDF),
                 samples.TRUETYPE.with_name("DejaVuSansMono-Bold.ttf").read_bytes(),
                 samples.OPENTYPE.read_bytes()]
        self.fuzz("font", 600, ["AV j\t中\n\uf013\0".encode() + one for one in fonts],
                  "add_rendered", "add_box", "choose_bitmaps", "vgl_face_kerning")

    def test_png(self):
        exif = pictures.tiff(6)
        tags = [pictures.chunk(b"eXIf", exif),
                pictures.chunk(b"tEXt", b"Raw profile type exif\0\na\n9\n" + exif.hex().encode()),
                pictures.chunk(b"iTXt", b'XML:com.adobe.xmp\0\0\0\0\0tiff:Orientation="3"')]
        self.fuzz("image", 2000, [pictures.magick(pictures.png(9, range(81)), "-interlace PNG -"),
                                  *(pictures.indexed_png(3, range(6), SIX, tag) for tag in tags)],
                  "decode_profile", "vgl_orientation_from_xmp", "place_row")

    def test_jpeg(self):
        self.fuzz("image", 2000, [
            samples.with_exif(samples.jpeg(24, range(0, 999 * 384, 999), *options.split()), 6)
            for options in ("-progressive -sample 2x2", "-grayscale")],
            "tiff_orientation", "read_rows", "pack_block")

    def test_gif(self):
        patches = [pictures.gif_patch((n, 1, 3, 2), range(6), n, clear=n, colors=SIX[n:])
                   for n in range(4)]
        interlaced = pictures.magick(pictures.png(9, range(81)), "-interlace GIF GIF:-")
        self.fuzz("image", 4000, [pictures.gif(5, 3, SIX, *patches), interlaced],
                  "copy_part", "sheet_index", "vgl_sheet_repack")

    def test_bmp(self):
        table, runs = pictures.bmp_table(SIX), b"\3\1\0\3\1\2\3\0\0\0\0\2\1\1\0\1"
        self.fuzz("image", 4000, [
            pictures.bmp(6, 3, 8, runs, 1, table), pictures.bmp(6, 3, 4, runs, 2, table),
            pictures.bmp(9, -2, 1, runs, 0, table), pictures.bmp(2, 2, 16, runs, 3, table),
            pictures.bmp(2, 2, 24, runs), b"no image, and long enough for any magic's place"],
            "put_run", "direct_pixel", "is_tga")

    def test_palettes(self):
        self.fuzz("palette", 10000, [b"GIMP Palette\r\nName: a\n#\n1 2 3 b\n",
                                     b"0 0x123456\n#abc ; a\nFF010203\n",
                                     b"JASC-PAL\n0100\n1\n1 2 3\n", pictures.act(SIX),
                                     pictures.riff_palette(SIX),
                                     pictures.bmp(2, 2, 24, bytes(range(16)))],
                  "read_jasc_count", "read_act", "read_riff", "swatch_size")

    def test_maps(self):
        self.fuzz("map", 5000, map_seeds(), "paint_row", "renumber", "read_chunk", "add_members",
                  "paint_warped_row", "draw_spans", "justify", "hard_light", "add_keyed_tiles",
                  "next_free_id", "set_lacking", "read_embedded", "parse_script",
                  "vgactl_map_tile_image")

    def test_sheets(self):
        pictures = {name: atlases.figure(1, (4, 5), (1, 1, 2, 3)) for name in "pq"}
        atlas = atlases.pack(self.corpus / "a.png", pictures, turned="q")
        tagged = atlases.with_tags(atlas, atlases.tag("t", 0, 1, "pingpong_reverse", 2))
        related = atlas | {"animations": {"l": ["q", "p"]}, "meta": {"related_multi_packs": ["b"]}}
        polygons = {name: frame | {"triangles": []} for name, frame in atlas["frames"].items()}
        packs = {"textures": [atlases.as_array(atlas) | atlas["meta"],
                              {"image": "b.png", "frames": polygons}]}
        self.fuzz("sheet", 10000, [f"{json.dumps(one)}\0{json.dumps(packs)}\0\x6c\x01".encode()
                                   for one in (tagged, related, packs)],
                  "add_tag", "add_list", "read_namesake", "frame_is_sound",
                  "check_alone")

    def test_colours_and_modelines(self):
        self.fuzz("words", 10000, [b"#abc", b"0x123456", b"red", b"17",
                                   b'Modeline "a" 25.175 640 656 752 800 480 490 492 525 +hsync'],
                  "vgactl_mode_rate")

    def test_scripts(self):
        self.fuzz("script", 5000, [b'\xef\xbb\xbftext 1 "a \\" b" #f00 --bg=\'c\' # d\r\n\tframe'],
                  "unquote")
