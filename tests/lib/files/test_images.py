# SPDX-License-Identifier: MIT
"""BMP, GIF, indexes, and the formats that are refused, on the host under the sanitizers."""

import struct
from errno import EFBIG, EINVAL, EOPNOTSUPP

from file_rig import FileCase, step
from pictures import (FRAMES, SIX, blotches, bmp, bmp_table, chunk, gif, gif_patch, indexed_png,
                      magick, magick_pixels, pillow, piped, png, visible)

WIDTH, HEIGHT = 37, 21  # no row ends on a byte or a word
OPAQUE = [0xff000000 | color for color in SIX]


def picture(colors, alphas=(255,)):
    pixels = blotches(WIDTH * HEIGHT, colors, alphas)
    return png(WIDTH, pixels), visible(pixels)


def netpbm(data, *command):
    return piped(piped(data, "pngtopnm"), *command)


class ImageCase(FileCase):
    def load(self, data, flags=0):
        self.assertEqual(self.tool(step("image", self.write("a", data), "out", 0, 0, flags)), [])
        return self.saved("out")

    def parts(self, data):
        return self.tool(step("image-parts", self.write("a", data)))[0]

    def check_pixels(self, data, width, pixels, tolerance=0):
        loaded = self.load(data)
        self.assertEqual(loaded[0], width)
        self.check_close(visible(loaded[2]), visible(pixels), tolerance)

    def check_cuts(self, name, data, whole_from):
        self.check_refusals("image", *((data[:size], EINVAL, f"damaged {name}")
                                       for size in range(4, whole_from)))


class Bmp(ImageCase):
    def test_each_writers_files_give_the_pixels_that_went_in(self):
        for colors in 2, 13, 200, 700:
            data, pixels = picture(colors)
            palette = "-type Palette" if colors <= 256 else ""
            files = {form: magick(data, f"{palette} {form}:-") for form in (
                "BMP", "BMP2", "BMP3", "-compress none BMP", "-compress RLE BMP3")}
            files |= {form: netpbm(data, "ppmtobmp", form) for form in ("-windows", "-os2")}
            files["Pillow"] = pillow(data, "image.convert('RGB').save(out, 'BMP')")
            for writer, file in files.items():
                with self.subTest(colors=colors, writer=writer):
                    self.check_pixels(file, WIDTH, pixels)

    def test_alpha_is_kept_and_a_fourth_byte_of_zeros_is_not_alpha(self):
        data, pixels = picture(99, (0, 77, 255))
        self.check_pixels(magick(data, "-type TrueColorAlpha BMP:-"), WIDTH, pixels)
        self.check_pixels(pillow(data, "image.save(out, 'BMP')"), WIDTH, pixels)
        self.check_pixels(bmp(6, 1, 32, bmp_table(SIX)), 6, OPAQUE)

    def test_sixteen_bits_are_widened_to_the_whole_range(self):
        self.check_pixels(bmp(2, 1, 16, struct.pack("<2H", 0x7c10, 0x03e0)), 2,
                          [0xffff0084, 0xff00ff00])
        self.check_pixels(bmp(2, 1, 16, struct.pack("<2H", 0xf810, 0x0400), 3,
                              bmp_table([0xf800, 0x07e0, 0x001f])), 2, [0xffff0084, 0xff008200])
        data, pixels = picture(700)
        self.check_pixels(magick(data, "-define bmp:subtype=RGB565 BMP:-"), WIDTH, pixels, 8)

    def test_rows_may_run_down_and_the_last_may_lack_its_padding(self):
        for height, rows in (-2, b"\0\1\2.\3\4\5"), (2, b"\3\4\5.\0\1\2"):
            self.check_pixels(bmp(3, height, 8, rows, table=bmp_table(SIX)), 3, OPAQUE)

    def test_runs_of_four_bits_with_literals_and_a_jump(self):
        runs = b"\3\x12" b"\0\3\x34\x50" b"\0\0" b"\0\2\2\1" b"\x09\x55"
        a, b, c, d, e = OPAQUE[1:]
        self.check_pixels(bmp(6, 3, 4, runs, 2, bmp_table(SIX)), 6,
                          [0, 0, e, e, e, e] + [0] * 6 + [a, b, a, c, d, e])

    def test_a_file_that_is_cut_short_anywhere_is_refused(self):
        for data in (bmp(4, 2, 8, bytes(8), table=bmp_table(SIX)),
                     bmp(2, 1, 16, bytes(4), 3, bmp_table([1, 2, 4])),
                     bmp(4, 2, 8, b"\4\1\0\0\0\4\1\2\3\4", 1, bmp_table(SIX))):
            self.check_cuts("BMP", data, len(data))

    def test_impossible_headers_are_refused_with_the_cause(self):
        self.check_refusals(
            "image", (bmp(20000, 1, 24, b""), EFBIG, "20000x1 is over"),
            (bmp(1, -2 ** 31, 24, b""), EFBIG, "over the limit"),
            (bmp(-1, 1, 24, bytes(4)), EINVAL, "no pixels"),
            (bmp(1, 1, 8, bytes(4)), EINVAL, "inside its header"),
            (bmp(1, 1, 0, bytes(4), 4), EOPNOTSUPP, "compression 4: convert it"),
            (bmp(1, 1, 64, bytes(8)), EOPNOTSUPP, "64 bits"),
            (b"BMW makes cars and motorcycles", EINVAL, "no version has a header"))


class Gif(ImageCase):
    def frames(self, data):
        """The pixels of each frame, one after another, and the durations."""
        width, _, pixels = self.load(data, FRAMES)
        frames = self.parts(data)["frames"]
        return [pixel for x, y, wide, high, _ in frames for row in range(y, y + high)
                for pixel in pixels[row * width + x:][:wide]], [frame[4] for frame in frames]

    def test_each_writers_files_give_the_pixels_that_went_in(self):
        for colors in 2, 13, 200:
            data, pixels = picture(colors)
            plain = magick(data, "GIF:-")
            files = [plain, magick(data, "-interlace GIF GIF87:-"), netpbm(data, "pamtogif"),
                     piped(plain, "gifsicle", "--interlace", "--comment", "x" * 600),
                     pillow(plain, "image.save(out, 'GIF')")]
            for number, file in enumerate(files):
                with self.subTest(colors=colors, file=number):
                    self.check_pixels(file, WIDTH, pixels)

    def test_optimised_animations_give_the_frames_that_went_in(self):
        back = picture(9, (0, 255, 255))[1]
        frames = [[OPAQUE[t] if 0 <= at % WIDTH - 6 * t < 5 and 3 < at // WIDTH < 9 + t else pixel
                   for at, pixel in enumerate(back)] for t in range(5)]
        whole = magick(png(WIDTH, sum(frames, [])),
                       f"-crop {WIDTH}x{HEIGHT} +repage -set delay 7 -set dispose 2 GIF:-")
        for number, file in enumerate([
                whole, piped(whole, "gifsicle", "-O3"), magick(whole, "-layers optimize GIF:-"),
                piped(whole, "gifsicle", "-O2", "--interlace")]):
            with self.subTest(number):
                self.assertEqual(self.frames(file), (sum(frames, []), [70] * 5))
                self.check_pixels(file, WIDTH, frames[0])
        file = pillow(whole, "image.save(out, 'GIF', save_all=True, disposal=2)")
        self.assertEqual(self.frames(file)[0], visible(magick_pixels(file, "-coalesce")))

    def test_each_disposal_and_a_patch_that_hangs_over_the_edge(self):
        a, b, c, d, _, e = OPAQUE
        data = gif(3, 1, SIX, gif_patch((0, 0, 3, 1), [0, 0, 0], 1, delay=0),
                   gif_patch((1, 0, 1, 1), [1], 3, delay=1),
                   gif_patch((0, 0, 2, 1), [2, 5], 2, delay=2, clear=5),
                   gif_patch((2, 0, 2, 2), [3, 5, 5, 5], delay=65535),
                   gif_patch((7, 7, 1, 1), [5]), gif_patch((1, 0, 1, 1), [5]))
        self.assertEqual(self.frames(data), ([a, a, a, a, b, a, c, a, a, 0, 0, d, 0, 0, d, 0, e, d],
                                             [100, 100, 20, 655350, 50, 50]))

    def test_a_long_animation_goes_into_rows_that_a_sprite_can_hold(self):
        data = gif(1000, 2, SIX, *(gif_patch((0, 0, 1, 1), [t % 6]) for t in range(9)))
        self.assertEqual(self.parts(data)["frames"],
                         [[t % 3 * 1000, t // 3 * 2, 1000, 2, 50] for t in range(9)])
        self.assertEqual(self.frames(data)[0][::2000], (OPAQUE * 2)[:9])

    def test_frames_with_their_own_colours_share_a_palette_while_it_has_room(self):
        second = gif_patch((0, 0, 2, 1), [0, 1], colors=[0x123456, SIX[2]])
        parts = self.parts(gif(2, 1, SIX, gif_patch((0, 0, 2, 1), [4, 1]), second))
        self.assertEqual((parts["palette"], parts["indexes"]),
                         (SIX + [0, 0, 0x123456], [4, 1, 8, 2]))
        full = gif(2, 1, range(256), gif_patch((0, 0, 2, 1), [4, 1]), second)
        self.assertEqual(self.parts(full)["palette"], [])
        self.assertEqual(self.frames(full)[0], [0xff000004, 0xff000001, 0xff123456, OPAQUE[2]])

    def test_irregular_files_whose_pixels_are_all_there(self):
        patch = gif_patch((0, 0, 3, 2), range(6))
        good = gif(3, 2, SIX, patch)
        for data in (good[:-1], good[:-2], good + b"junk", gif(0, 0, SIX, patch),
                     gif(3, 2, SIX, b"\0\0", patch, b"\0")):
            self.assertEqual(self.load(data, FRAMES), (3, 2, OPAQUE))
        self.check_cuts("GIF", good, len(good) - 2)

    def test_damage_and_limits_are_refused_with_the_cause(self):
        dot = gif_patch((0, 0, 1, 1), [0])
        for data, number, cause in [
                (gif(1, 1, SIX), EINVAL, "no picture"),
                (gif(1, 1, [], dot), EINVAL, "colour table"),
                (gif(2, 1, SIX, gif_patch((0, 0, 2, 1), [0])), EINVAL, "damaged GIF"),
                (gif(1, 1, SIX, dot, dot)[:-5], EINVAL, "cut short"),
                (gif(20000, 1, SIX, dot), EFBIG, "20000x1 is over"),
                (gif(1, 1, SIX, dot * 4097), EFBIG, "4096 frames"),
                (gif(1, 1, SIX, dot, gif_patch((0, 0, 65535, 65535), [0])), EFBIG, "stored pixels"),
                (gif(4000, 4000, SIX, dot * 3), EFBIG, "3 frames of 4000x4000")]:
            self.check_failure(self.parts(data), number, cause)


class Indexes(ImageCase):
    def test_each_format_gives_its_palette_and_indexes(self):
        indexes = [at * at // 3 % 6 for at in range(WIDTH * HEIGHT)]
        data = indexed_png(WIDTH, indexes, SIX)
        for number, file in enumerate([
                data, pillow(data, "image.save(out, 'PNG', bits=4)"),
                pillow(data, "image.save(out, 'BMP')"),
                pillow(data, "image.save(out, 'GIF', optimize=False)")]):
            with self.subTest(number):
                parts = self.parts(file)
                self.assertEqual((parts["palette"][:6], parts["indexes"], parts["frames"]),
                                 (SIX, indexes, [[0, 0, WIDTH, HEIGHT, 0]]))

    def test_a_pngs_alphas_apply_and_an_index_past_its_palette_is_black(self):
        self.check_pixels(indexed_png(4, [0, 1, 4, 9], SIX, chunk(b"tRNS", b"\0\x80")), 4,
                          [0, 0x80000000 | SIX[1], OPAQUE[4], 0xff000000])

    def test_an_image_of_direct_colours_has_none(self):
        self.assertEqual(self.parts(png(6, OPAQUE))["palette"], [])


class Foreign(ImageCase):
    def test_imagemagicks_files_are_refused_by_name_and_its_advice_works(self):
        data, pixels = picture(13)
        for form, name in dict(
                TIFF="TIFF", TIFF64="TIFF", PSD="PSD", TGA="TGA", PCX="PCX", PPM="PPM", PAM="PAM",
                ICO="ICO", XPM="XPM", JP2="JPEG 2000", WEBP="WebP", DDS="DDS", HDR="HDR").items():
            with self.subTest(form):
                self.write("a", magick(data, f"{form}:-"))
                failure, = self.tool("image|a|out")
                self.check_failure(failure, EOPNOTSUPP, "a: cannot read", name, "convert it with")
                command = failure["error"].partition("ImageMagick: ")[2]
                if command and form not in ("DDS", "HDR"):  # which lose detail
                    piped(b"", "sh", "-c", f"cd {self.directory}; " + command.replace("FILE", "a"))
                    self.check_pixels((self.directory / "out.png").read_bytes(), WIDTH, pixels)

    def test_other_formats_are_known_by_their_first_bytes(self):
        starts = [(b"\0\0\0\x18ftypheic", "HEIC"), (b"\0\0\0\x1cftypavif", "AVIF"),
                  (b"\0\0\0\x18ftypisom", "video"), (b"II*\0\x10\0\0\0CR\2\0", "raw"),
                  (b'<?xml version="1.0"?>\n<!-- a -->\n<svg ', "SVG"), (b"gimp xcf v011", "XCF"),
                  (b"\x99\1\0\0\xe0\xa5", "--sheet"), (b"\xff\x0a", "JPEG XL"), (b"qoif", "QOI"),
                  (b"%PDF-1.7", "PDF"), (b"\x89PNG\r\n\x1a\n" + chunk(b"CgBI", bytes(4)), "CgBI")]
        self.check_refusals("image", *((start + bytes(40), EOPNOTSUPP, name)
                                       for start, name in starts),
                            (b"RIFF\0\0\0\0WAVEfmt ", EINVAL, "not a PNG, JPEG, GIF or BMP"))
