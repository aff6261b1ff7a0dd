# SPDX-License-Identifier: MIT
"""JPEG and font files, and a build without optional libraries, under the sanitizers."""

import gzip
import json
import struct
import subprocess
from errno import EFBIG, EINVAL, ENOENT, EOPNOTSUPP

import maps
from file_rig import FileCase, step
from samples import BDF, OPENTYPE, TRUETYPE, jpeg, pcf, psf1, psf2, random_glyphs, with_exif
from testkit import BUILD

BLOCKS = [[0xffff0000, 0xff00ff00, 0xff0000ff], [0xffffffff, 0xff202020, 0xffe0c040]]


def enlarged(blocks):
    return [pixel for row in blocks for _ in range(8) for pixel in row for _ in range(8)]


class Jpeg(FileCase):
    def check_image(self, data, width, pixels):
        self.assertEqual(self.tool(step("image", self.write("a", data), "out")), [])
        self.assertEqual(self.saved("out")[0], width)
        self.check_close(self.saved("out")[2], pixels, 2)

    def test_baseline_progressive_and_other_codings_give_the_picture(self):
        for options in ([], ["-progressive"], ["-rgb"], ["-restart", "1"], ["-arithmetic"]):
            with self.subTest(options):
                self.check_image(jpeg(24, enlarged(BLOCKS), *options), 24, enlarged(BLOCKS))

    def test_grey(self):
        greys = enlarged([[0xff101010, 0xff808080, 0xfff0f0f0]])
        self.check_image(jpeg(24, greys, "-grayscale"), 24, greys)

    def test_cmyk_is_inverted_only_in_adobes_files(self):
        inks = [0, 128, 255, 51]
        for kind in ("adobe", "ycck", "plain"):
            samples = [str(ink if kind == "plain" else 255 - ink) for ink in inks]
            data = subprocess.check_output([BUILD / "host/write-cmyk", kind, *samples])
            self.check_image(data, 8, [0xffcc6600] * 64)

    def test_each_exif_orientation_is_turned_upright(self):
        (a, b, c), (d, e, f) = BLOCKS
        upright = {1: [[a, b, c], [d, e, f]], 2: [[c, b, a], [f, e, d]], 3: [[f, e, d], [c, b, a]],
                   4: [[d, e, f], [a, b, c]], 5: [[a, d], [b, e], [c, f]],
                   6: [[d, a], [e, b], [f, c]], 7: [[f, c], [e, b], [d, a]],
                   8: [[c, f], [b, e], [a, d]], 9: BLOCKS}
        data = jpeg(24, enlarged(BLOCKS))
        for orientation, blocks in upright.items():
            with self.subTest(orientation):
                self.check_image(with_exif(data, orientation, "<>"[orientation % 2]),
                                 8 * len(blocks[0]), enlarged(blocks))
        self.check_image(with_exif(data, 6, directory=0xfffffffe), 24, enlarged(BLOCKS))

    def test_a_file_that_is_cut_short_anywhere_is_refused(self):
        files = [jpeg(24, enlarged(BLOCKS), *options) for options in ([], ["-progressive"])]
        self.check_refusals("image", *((data[:-cut], EINVAL, "JPEG")
                                       for data in files for cut in range(3, len(data) - 3, 5)),
                            (files[0][:-20], EINVAL, "cut short"),
                            (files[0][:-20] + b"\xff\xd9", EINVAL, "premature end"))

    def test_a_huge_size_or_endless_scans_are_refused(self):
        data = jpeg(24, enlarged(BLOCKS), "-progressive")
        size = data.index(b"\xff\xc2") + 5
        first, second = data.index(b"\xff\xda"), data.index(b"\xff\xc4", data.index(b"\xff\xda"))
        exact = data[first:first + 13] + b"\0" + data[first + 14:second]  # leaves no bits for later
        self.check_refusals(
            "image", (data[:size] + struct.pack(">2H", 60000, 60000) + data[size + 4:], EFBIG,
                      "60000x60000 is over the limit"),
            (data[:first] + exact * 200 + b"\xff\xd9", EFBIG, "100 scans"))


class Fonts(FileCase):
    def test_each_version_gives_its_size_and_characters(self):
        names = ["Aä", "Ж€", "|e\u0301"]
        one = psf1(random_glyphs(512, 8, 3), 3, names)
        two = psf2(random_glyphs(4, 11, 5), 11, 5, [*names, "😀"])
        for data, size, emoji in ((one, [8, 3], False), (two, [11, 5], True)):
            for packed in (data, gzip.compress(data)):
                self.assertEqual(
                    self.tool(step("font", self.write("f", packed)),
                              *(step("has", ord(letter)) for letter in "AäЖ€Be😀")),
                    [size, True, True, True, True, False, False, emoji])

    def test_without_a_table_only_ascii_and_direct_numbers_are_known(self):
        self.write("f", psf1(random_glyphs(256, 8, 2), 2))
        codes = (0x20, 0x7e, 0xe9, 0xf0e9, 0xf100)
        self.assertEqual(self.tool("font|f", *(step("has", code) for code in codes))[1:],
                         [True, True, False, True, False])

    def test_the_built_in_font_has_ascii_and_latin_1(self):
        codes = [*range(0x20, 0x7f), *range(0xa0, 0x100), *map(ord, "€ΔΩμπ…←♥✓≤█Łčő")]
        self.assertEqual(self.tool(*(step("has", code) for code in codes)), [True] * len(codes))

    def test_measuring_counts_cells_and_lines(self):
        cells = {"": (0, 1), "añ€😀": (4, 1), "ab\r\nabc\n": (3, 3), "a\tb": (9, 1),
                 "e\u0301x": (2, 1), "\ufeffa\u200d": (1, 1), "a\rb": (3, 1),
                 # Bad UTF-8: stray, cut short, too long, a surrogate, and past U+10FFFF.
                 "\udc80a": (2, 1), "\udce2\udc82a": (2, 1), "\udcc0\udcaf": (2, 1),
                 "\udced\udca0\udc80": (3, 1), "\udcf4\udc90\udc80\udc80": (4, 1)}
        self.assertEqual(self.tool(*(step("measure", text, 3) for text in cells)),
                         [[24 * columns, 48 * lines] for columns, lines in cells.values()])
        self.check_failure(self.tool("measure|a|33")[0], EINVAL, "scale 33")

    def test_damaged_and_oversized_fonts_are_refused(self):
        good = psf2(random_glyphs(2, 8, 4), 8, 4, ["a", "b"])

        def changed(word, value):
            return good[:4 * word] + struct.pack("<I", value) + good[4 * word + 4:]

        self.check_refusals(
            "font", (b"", EINVAL, "empty"), (b"wOFF", EINVAL, "not a PSF font"),
            (good[:20], EINVAL, "cut short"), (good[:36], EINVAL, "cut short"),
            (good[:-1], EINVAL, "breaks off at glyph 1"), (changed(1, 1), EOPNOTSUPP, "revision"),
            (changed(2, 0xfffffff8), EINVAL, "cut short"), (changed(4, 1 << 30), EINVAL, "short"),
            (changed(5, 5), EINVAL, "not 5 bytes"), (changed(6, 0), EINVAL, "8x0"),
            (changed(7, 65), EFBIG, "64x128"), (gzip.compress(good)[:-9], EINVAL, "cut short"),
            (gzip.compress(good + bytes(5 << 20)), EFBIG, "unpacks to more than"))
        self.check_failure(self.tool("font|none")[0], ENOENT, "none: No such file")

    def test_damaged_fonts_are_refused_by_their_formats_name(self):
        self.check_refusals(
            "font", (BDF[:200], EINVAL, "damaged BDF"), (pcf(BDF)[:200], EINVAL, "damaged PCF"),
            (TRUETYPE.read_bytes()[:99999], EINVAL, "damaged TrueType"),
            (OPENTYPE.read_bytes()[:9999], EINVAL, "damaged OpenType"),
            (gzip.compress(BDF + bytes(65 << 20), 1), EFBIG, "limit of 67108864"))

    def test_only_psf_is_limited_to_four_megabytes(self):
        large = pcf(BDF) + bytes(5 << 20)
        for data in large, gzip.compress(large, 1):
            self.assertEqual(self.tool(step("font", self.write("f", data)), "measure|Aj|1")[1],
                             [9, 8])
        self.check_refusals("font", (psf1([set()] * 256, 1) + bytes(5 << 20), EFBIG, "4194304"))

    def test_a_font_in_another_encoding_gives_only_ascii_and_direct_numbers(self):
        self.write("f", BDF.replace(b'"ISO10646"', b'"KOI8"').replace(b"G 20013", b"G 200"))
        asked = [step("has", code) for code in (65, 200, 0xf0c8)]
        self.assertEqual(self.tool("font|f", *asked)[1:], [True, False, True])


class MinimalBuild(FileCase):
    program = "file-tool-minimal"

    def test_what_was_left_out_is_refused_by_its_librarys_name(self):
        self.check_refusals("image", (jpeg(8, [0] * 64), EOPNOTSUPP, "built without libjpeg"),
                            (b"GIF89a", EOPNOTSUPP, "built without giflib"))
        self.check_refusals("font", (gzip.compress(b"a"), EOPNOTSUPP, "built without zlib"),
                            (BDF, EOPNOTSUPP, "BDF fonts: libvgactl was built without FreeType"))
        self.check_refusals("map", (maps.to_xml(maps.world()), EOPNOTSUPP, "without expat"),
                            (json.dumps(maps.world()), EOPNOTSUPP, "built without json-c"))
        self.check_refusals("sheet", ('{"frames": []}', EOPNOTSUPP, "built without json-c"))

    def test_png_plain_fonts_and_palettes_still_load(self):
        maps.write_images(self.directory, {"a.png": (2, [0xff123456, 0x80ffffff])})
        self.write("f", psf2(random_glyphs(1, 5, 7), 5, 7))
        self.write("p", "123456")
        self.assertEqual(self.tool("image|a.png|out", "measure|ab|1", "font|f", "palette|p"),
                         [[16, 16], [5, 7], [0x123456]])
        self.assertEqual(self.saved("out"), (2, 1, [0xff123456, 0x80ffffff]))
