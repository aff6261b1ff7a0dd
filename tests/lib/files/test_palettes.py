# SPDX-License-Identifier: MIT
"""Palette files, on the host under the sanitizers."""

from errno import EFBIG, EINVAL, EOPNOTSUPP

from file_rig import FileCase, step
from pictures import (SIX, act, bmp, bmp_table, gif, gif_patch, indexed_png, magick, png,
                      riff_palette)

OPAQUE = [0xff000000 | color for color in SIX]


class Palettes(FileCase):
    def test_every_way_of_writing_them_gives_the_same_colours(self):
        texts = ["GIMP Palette\nName: 3 of 4\nColumns: 4\n#\n255 136   0\tOrange 2\n  0 17 34\n",
                 "GIMP Palette\nChannels: RGBA\n# 1 2 3\n\n255\t136\t0\t255\tA\n000 017 034 255",
                 "ff8800\n001122\n", "#FF8800 ; warm\n\n# cold\n  #012  \n// end",
                 ";paint.net Palette File\nFFFF8800\nFF001122\n", "0 0xff8800\n1 0x001122\n",
                 "JASC-PAL\n0100\n2\n255 136 0\n0 17 34\n",
                 "JASC-PAL \n0100\n2 \n\n255\t136 0 255\n0 17 34 255"]
        forms = [mark + text.replace("\n", ending) for text in texts
                 for mark, ending in (("", "\n"), ("\ufeff", "\r\n"), ("", "\r"))]
        self.assertEqual(
            self.tool(*(step("palette", self.write(str(at), form)) for at, form in enumerate(forms))
                      ), [[0xff8800, 0x001122]] * len(forms))

    def test_a_fault_is_refused_with_its_line(self):
        self.check_refusals(
            "palette", ("GIMP Palette\r\n1 2 3\r\n1 2 256", EINVAL, "line 3: '1 2 256'"),
            ("GIMP Palette\n1 2\n", EINVAL, "line 2"), ("GIMP Palette\n1 2 3.5", EINVAL, "line 2"),
            ("ff8800\n#ff880g\n", EINVAL, "line 2: '#ff880g'"), ("#ff8800ff", EINVAL, "line 1"),
            ("ff8800 001122", EINVAL, "one hex colour"), ("1 0x001122", EINVAL, "line 1"),
            ("PAL\n0100", EINVAL, "nor 'GIMP Palette' or"), ("# none\n", EINVAL, "no colours"),
            ("ff8800".encode("utf-16"), EINVAL, "UTF-16"), ("ff\0", EINVAL, "NUL"),
            ("000000\n" * 257, EFBIG, "line 257: more than 256"), (";" * 1025, EFBIG, "1024"),
            ("\n" * (1 << 20) + "000000", EFBIG, "limit"))

    def check_colors(self, colors, *files):
        self.assertEqual(self.tool(*(step("palette", self.write(str(at), data))
                                     for at, data in enumerate(files))), [colors] * len(files))

    def test_binary_palettes(self):
        self.check_colors(SIX, act(SIX), riff_palette(SIX), riff_palette(SIX, b"note\3\0\0\0abc\0"))
        self.check_colors(SIX + [0] * 250, act(SIX)[:768], act(SIX)[:768] + bytes(4))

    def test_a_colour_table_is_not_taken_for_another_format_nor_text_for_it(self):
        for first in 0x424d00, 0xffd8ff, 0xfffe00, 0xff0a00, 0x1f8b08, 0x0a0501, 0x666666:
            self.check_colors([first, *SIX], act([first, *SIX]))
        self.check_colors([0x414243] * 256, b"ABC" * 256)
        lines = "#123456\n" * 96
        self.check_colors([0x123456] * 96, lines)
        self.check_refusals("palette", (lines[:-2] + "g\n", EINVAL, "line 96"),
                            (lines[:383].encode("utf-16"), EINVAL, "UTF-16"))

    def test_an_indexed_image_gives_its_whole_palette(self):
        self.check_colors(SIX, indexed_png(1, [3], SIX),
                          bmp(1, 1, 8, bytes(4), table=bmp_table(SIX)))
        self.check_colors(SIX + [0, 0], gif(1, 1, SIX, gif_patch((0, 0, 1, 1), [3])))

    def test_swatches_of_any_size_give_an_entry_each(self):
        strip, grid = png(6, OPAQUE), png(4, OPAQUE + [0, 0])
        self.check_colors(SIX, strip, grid, png(1, OPAQUE), magick(strip, "-scale 3200% PNG24:-"),
                          magick(grid, "-scale 300% PNG32:-"),
                          magick(strip, "-scale 30000% -type TrueColor BMP:-"))

    def test_a_picture_gives_each_of_its_colours_once(self):
        self.check_colors(SIX[:4] + SIX[5:], png(60, OPAQUE * 50))

    def test_a_fault_in_another_format_is_refused_by_its_name(self):
        jasc = "JASC-PAL\n0100\n2\n1 2 3\n"
        self.check_refusals(
            "palette", (jasc, EINVAL, "states 2 colours, and has 1"),
            (jasc + "1 2 3\n" * 2, EINVAL, "and has 3"), (jasc + "1 2", EINVAL, "line 5"),
            (jasc.replace("\n2\n", "\n"), EINVAL, "not the number"),
            (jasc.replace("0100\n", ""), EINVAL, "version"),
            *((riff_palette(SIX)[:size], EINVAL, "cut short") for size in range(12, 48)),
            (riff_palette([0] * 257), EFBIG, "more than 256"),
            (act(SIX)[:768] + b"\1\1\0\0", EINVAL, "257 colours"), (act(SIX)[:700], EINVAL, "NUL"),
            (png(257, range(0xff000000, 0xff000101)), EFBIG, "-colors 256"),
            (png(1, [0]), EINVAL, "no colours"), (png(6, OPAQUE)[:50], EINVAL, "damaged PNG"),
            (b"ASEF\0\1\0\0", EOPNOTSUPP, "swatch exchange"),
            (b"RIFF\0\0\0\0WEBP" + bytes(1 << 20), EOPNOTSUPP, "WebP"))
