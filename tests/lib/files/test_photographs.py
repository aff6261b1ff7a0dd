# SPDX-License-Identifier: MIT
"""Reduced decoding, orientation tags and irregular files, on the host under the sanitizers."""

import math
import struct
import subprocess
import sys
import zlib
from errno import EFBIG, EINVAL

from file_rig import FileCase, step
from pictures import (AS_STORED, COVER, SIX, blotches, chunk, indexed_png, magick, magick_pixels,
                      pillow, piped, png, tiff, with_segment)
from samples import jpeg
from testkit import BUILD

XMP = b'<x:xmpmeta><rdf:Description tiff:Make="a" tiff:Orientation="%d"/></x:xmpmeta>'
XMP_ELEMENT = b"<rdf:Description>\n <tiff:Orientation>%d</tiff:Orientation>\n</rdf:Description>"
XMP_HEADER = b"http://ns.adobe.com/xap/1.0/\0"

PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""

PIXELS = blotches(24 * 16, 50)
TURNS = ["", "-flop", "-rotate 180", "-flip", "-transpose", "-rotate 90", "-transverse",
         "-rotate 270"]


def scenery(width, height):
    """Slow waves, under a little noise that gives every coefficient something to do."""
    return [0x010101 * (grain & 7) + (round(120 + 100 * math.sin(at % width / 19)) << 16
                                      | round(120 + 100 * math.cos(at // width / 23)) << 8 | 90)
            for at, grain in enumerate(blotches(width * height, 99))]


def opaque_pixels(rgb):
    return [0xff000000 | int.from_bytes(rgb[at:at + 3], "big") for at in range(0, len(rgb), 3)]


def profile(name, data):
    digits = data.hex()
    return f"\n{name}\n{len(data):8}\n{digits[:30]}\n{digits[30:]}\n".encode()


class PhotoCase(FileCase):
    def load_all(self, files, *how):
        self.assertEqual(self.tool(*(step("image", self.write(f"in{at}", data), f"out{at}", *how)
                                     for at, data in enumerate(files))), [])
        return [self.saved(f"out{at}") for at in range(len(files))]

    def load(self, data, *how):
        return self.load_all([data], *how)[0]

    def check_alike(self, files, expected):
        for number, loaded in enumerate(self.load_all(files)):
            self.assertEqual(loaded, expected, f"file {number}")


class Reduced(PhotoCase):
    def test_the_size_is_the_least_that_needs_no_enlarging(self):
        data = jpeg(160, [0] * 160 * 80)
        turned = with_segment(data, b"Exif\0\0" + tiff(6))
        for file, how, size in [
                (data, (1, 1), (20, 10)), (data, (40, 40), (40, 20)), (data, (41, 40), (60, 30)),
                (data, (40, 40, COVER), (80, 40)), (data, (999, 999), (160, 80)),
                (data, (2 ** 31 - 1, 10), (20, 10)), (turned, (40, 20), (10, 20)),
                (turned, (40, 20, COVER), (40, 80)), (turned, (40, 20, AS_STORED), (40, 20))]:
            self.assertEqual(self.load(file, *how)[:2], size, how)

    def test_every_coding_at_every_scale_is_near_what_djpeg_gives(self):
        pixels = scenery(203, 117)
        scans = self.directory / self.write("scans", "0;1;2;")
        for options in (["-sample", "2x2"], ["-progressive"], ["-progressive", "-sample", "2x2"],
                        ["-progressive", "-sample", "2x1", "-restart", "1"], ["-scans", scans],
                        ["-progressive", "-grayscale"], ["-progressive", "-arithmetic"]):
            data = jpeg(203, pixels, *options)
            for eighths in range(1, 9):
                with self.subTest(options=options, eighths=eighths):
                    whole = piped(data, "djpeg", "-rgb", "-scale", f"{eighths}/8").split(b"\n", 3)
                    width, _, loaded = self.load(data, 203 * eighths // 8, 999)
                    self.assertEqual(width, int(whole[1].split()[0]))
                    # At three scales libjpeg also uses coefficients that we have dropped.
                    self.check_close(loaded, opaque_pixels(whole[3]), 5 * (eighths in (1, 2, 4)))

    def test_a_progressive_portrait_of_50_megapixels_covers_1080p_in_64_mib(self):
        """At 3/8, its coefficients take 58 MiB, and its pixels 27. The sanitizers' own memory is
        measured on a small file. A new process starts the tool, as it would inherit our peak."""
        def peak_mib(width, height):
            data = piped(b"P6 %d %d 255\n" % (width, height) + b"\xc0\x80\x40" * (width * height),
                         "cjpeg", "-progressive", "-sample", "1x1")
            name = self.write("a", with_segment(data, b"Exif\0\0" + tiff(6)))
            return int(subprocess.check_output(
                [sys.executable, "-Sc", PEAK, BUILD / "host" / self.program,
                 step("image", name, "out", 1920, 1080, COVER)], cwd=self.directory)) / 1024

        small = peak_mib(8, 8)
        self.assertLess(peak_mib(8160, 6120) - small, 61)
        width, height, pixels = self.saved("out")
        self.assertEqual((width, height), (2295, 3060))
        colors = list(set(pixels))
        self.check_close(colors, [0xffc08040] * len(colors), 2)

    def test_a_photograph_over_the_limits_needs_a_size(self):
        data = piped(b"P5 17000 8 255\n" + bytes(17000 * 8), "cjpeg")
        self.check_refusals("image", (data, EFBIG, "unless it is reduced to fit"))
        self.assertEqual(self.load(data, 17000, 8)[:2], (14875, 7))

    def test_bad_arguments_are_refused(self):
        self.write("a", png(24, PIXELS))
        for failure, cause in zip(self.tool("image|a|out|5|0", "image|a|out|-1|-1",
                                            "image|a|out|0|0|8"), ("5x0", "-1x-1", "flags 0x8"),
                                  strict=True):
            self.check_failure(failure, EINVAL, cause)


class Orientation(PhotoCase):
    def upright(self, data, orientation):
        size = (16, 24) if orientation > 4 else (24, 16)
        return (*size, magick_pixels(data, TURNS[orientation - 1]))

    def test_every_kind_of_tag_in_a_jpeg(self):
        data = jpeg(24, PIXELS)
        for n in range(1, 9):
            exif, other = b"Exif\0\0" + tiff(n), XMP_HEADER + XMP % (9 - n)
            tags = [b"Exif\0\0" + tiff(n, order, kind) for order in "<>" for kind in "BHI"]
            tags += [b"Exif\0\xff" + tiff(n), XMP_HEADER + XMP % n, XMP_HEADER + XMP_ELEMENT % n]
            self.check_alike([*(with_segment(data, tag) for tag in tags),
                              with_segment(with_segment(data, exif), other),
                              with_segment(with_segment(data, other), exif),
                              with_segment(with_segment(data, exif), b"Exif\0\0" + tiff(0))],
                             self.upright(data, n))

    def test_every_kind_of_tag_in_a_png_before_or_after_its_pixels(self):
        for n in range(1, 9):
            raw = profile("exif", b"Exif\0\0" + tiff(n))
            tags = [chunk(b"eXIf", tiff(n, ">")), chunk(b"eXIf", b"Exif\0\0" + tiff(n)),
                    chunk(b"tEXt", b"Raw profile type exif\0" + raw),
                    chunk(b"zTXt", b"Raw profile type APP1\0\0" + zlib.compress(raw)),
                    chunk(b"tEXt", b"Raw profile type xmp\0" + profile("xmp", XMP % n)),
                    chunk(b"iTXt", b"XML:com.adobe.xmp\0\0\0\0\0" + XMP % n),
                    chunk(b"iTXt", b"XML:com.adobe.xmp\0\1\0en\0a\0" + zlib.compress(XMP % n)),
                    chunk(b"tEXt", b"exif:Orientation\0%d" % n), chunk(b"orNT", bytes([n]))]
            self.check_alike([png(24, PIXELS, *sides) for tag in tags
                              for sides in ((tag, b""), (b"", tag))],
                             self.upright(png(24, PIXELS), n))

    def test_the_tags_that_editors_carry_from_a_jpeg_to_a_png(self):
        data = jpeg(24, PIXELS)
        tagged = with_segment(data, b"Exif\0\0" + tiff(6))
        self.check_alike([magick(tagged, "PNG:-"), magick(tagged, "-interlace PNG PNG:-"),
                          pillow(tagged, "image.save(out, 'PNG', exif=image.getexif())")],
                         self.upright(data, 6))

    def test_indexes_turn_with_their_pixels(self):
        self.write("a", indexed_png(3, range(6), SIX, chunk(b"eXIf", tiff(6))))
        self.assertEqual(self.tool("image-parts|a")[0]["indexes"], [3, 0, 4, 1, 5, 2])

    def test_a_tag_that_is_damaged_or_unwanted_turns_nothing(self):
        tags = [chunk(b"eXIf", tiff(9)), chunk(b"eXIf", tiff(6)[:18]),
                chunk(b"zTXt", b"exif:Orientation"),
                chunk(b"iTXt", b"XML:com.adobe.xmp\0\0\0\0\0" + XMP % 66),
                chunk(b"zTXt", b"Raw profile type exif\0\0" + zlib.compress(bytes(9 << 20)))]
        self.check_alike([png(24, PIXELS, tag) for tag in tags], (24, 16, PIXELS))
        self.assertEqual(self.load(png(24, PIXELS, chunk(b"eXIf", tiff(6))), 0, 0, AS_STORED),
                         (24, 16, PIXELS))


class Irregular(PhotoCase):
    def test_a_jpeg_whose_pixels_are_all_there(self):
        scans = self.directory / self.write("scans", "0;1;2;")
        for options in [], ["-progressive"], ["-restart", "1"], ["-scans", scans]:
            data = jpeg(24, PIXELS, *options)
            table = data.index(b"\xff\xdb")
            self.check_alike([data[:-2], data[:-1], data + b"a video", data + data,
                              data[:-2] + bytes(99), data[:table] + b"ab\xff" + data[table:],
                              with_segment(data, b"ICC_PROFILE\0\7\1", 0xe2),
                              data.replace(b"JFIF\0\1", b"JFIF\0\3")],
                             (24, 16, magick_pixels(data)))

    def test_a_baseline_jpeg_with_a_strange_end_or_colour_marker(self):
        data = jpeg(24, PIXELS)
        adobe = with_segment(data[:2] + data[20:], b"Adobe\0\x64\0\0\0\0\7", 0xee)
        self.check_alike([data[:-2] + b"\xff\xd8\xff\xd9", data[:-2] + b"\xff\x05", adobe],
                         (24, 16, magick_pixels(data)))

    def test_a_jpeg_that_ends_between_its_scans_is_refused(self):
        scans = self.directory / self.write("scans", "0;1;2;")
        for options in ["-progressive"], ["-scans", scans], ["-progressive", "-arithmetic"]:
            data = jpeg(24, PIXELS, *options)
            self.check_refusals("image", (data[:data.rindex(b"\xff\xda")], EINVAL, "cut short"),
                                (data[:-9], EINVAL, "cut short"))

    def test_a_png_whose_pixels_are_all_there(self):
        good = png(24, PIXELS)
        head, packed, end = good[:33], good[41:-16], good[-12:]
        text = chunk(b"tEXt", b"a\0b")
        self.check_alike([
            good[:-12], good[:-14], good + b"junk", png(24, PIXELS, text[:-1] + b"?"),
            png(24, PIXELS, chunk(b"iTXt", bytes(9 << 20))), png(24, PIXELS, chunk(b"iCCP", b"a")),
            png(24, PIXELS, chunk(b"tRNS", bytes(6))), good[:-16] + bytes(4) + end,
            head + chunk(b"IDAT", packed[:-4] + bytes(4)) + end,
            head + chunk(b"IDAT", packed[:-4]) + end,
            head + chunk(b"IDAT", packed + b"more") + end,
            head + chunk(b"IDAT", zlib.compress(zlib.decompress(packed) + bytes(99))) + end,
            head + chunk(b"IDAT", packed[:9]) + text + chunk(b"IDAT", packed[9:]) + end,
        ], (24, 16, PIXELS))

    def test_a_png_whose_pixels_are_changed_or_missing_is_refused(self):
        good = png(24, PIXELS)
        head, rows = good[:33], zlib.decompress(good[41:-16])
        stored = chunk(b"IDAT", zlib.compress(rows, 0))
        self.check_refusals(
            "image", (head + stored[:99] + bytes([stored[99] ^ 1]) + stored[100:], EINVAL, "PNG"),
            (head + chunk(b"IDAT", zlib.compress(rows[:-1])) + good[-12:], EINVAL, "Not enough"),
            (head + struct.pack(">I", 2 ** 32 - 4) + b"teXt", EINVAL, "cut short"),
            *((good[:size], EINVAL, "damaged PNG") for size in range(4, len(good) - 20, 7)))
