# SPDX-License-Identifier: MIT
"""Usage, help, PNG files and the installed interface, under the sanitizers."""

import re
import struct
from itertools import product

import cli_rig
from cli_rig import BACKGROUND
from png_file import GREY, GREY_ALPHA, INDEXED, RGB, RGBA, assemble, chunk
from testkit import ROOT, shapes


class Usage(cli_rig.HostCase):
    def test_wrong_usage_gives_status_2_one_line_and_no_change(self):
        for command, cause in [
                ("paint", "paint: no such command"), ("--fast info", "--fast"),
                ("sprite", "sprite --help"), ("sprite fly 0", "sprite fly"),
                ("clear reed", "'reed'"), ("clear red blue", "'blue'"), ("clear 256", "255"),
                ("line 0 0 1.5 1 red", "X2: '1.5'"), ("line 0 0 0 32768 red", "32767"),
                ("line 0 0 0 99999999999999999999999 red", "32767"), ("pixel 0 '' red", "Y"),
                ("line 0 0 1 1 red --fill", "--fill"), ("rect 0 0 -1 5 red", "W: -1"),
                ("rect 0 0 5 5 red --fill=no", "no value"), ("pixel 0 0 red --get", "not both"),
                ("circle 0 0 -1 red", "R"), ("arc 0 0 5 nan 9 red", "'nan'"),
                ("console maybe", "'maybe'"), ("image a.png --at 1", "X,Y"),
                ("image a.png --at 1,2,3", "X,Y"), ("mode 640", "WxH"), ("mode 640x480@", "HZ"),
                ("mode --depth 24", "8, 16 or 32"), ("mode --modeline 1", "modeline needs"),
                ("palette 256 red", "255"), ("sprite move 512 0 0", "511"),
                ("sprite move all 0 0", "'all'"), ("sprite set 0", "nothing to set"),
                ("sprite set 0 --scale 9", "1 to 8"), ("sprite set 0 --flip z", "'z'"),
                ("sprite set 0 --repeat 0x1", "4096"), ("sprite set 0 --src 0,0,0,1", "at least 1"),
                ("sprite set 0 --frame 1 --time 5", "--time"), ("sprite set 0 --margin -1", "-1"),
                ("sprite set 0 --format c8", "--format"),
                ("sprite load 0 a.png --src 0,0,1,1 --frame 1", "--src"), ("frame", "frame")]:
            self.check_refused(f"vgactl {command}", 2, cause)
        self.check_shown()

    def test_a_colour_that_the_shell_dropped_is_an_error_about_quoting(self):
        for command in ("clear", "pixel 1 2", "line 1 2 3 4", "polyline 1 2 3 4 5 6", "flood 1 2",
                        "rect 1 2 3 4 --fill", "rect 1 2 3 4 red --border", "circle 1 2 3",
                        "triangle 1 2 3 4 5 6", "arc 1 2 3 4 5", "palette 1", "sprite set 0 --key"):
            self.check_refused(f"vgactl {command} #ff0000", 2, "quote it")
        self.check_shown()

    def test_a_failure_gives_status_1_and_names_the_file(self):
        self.check_refused("vgactl --device missing clear red", 1, "missing: No such file")
        self.check_refused("vgactl pixel 800 0 --get", 1, "800x480")
        self.check_refused("vgactl screenshot nowhere/a.png", 1, "nowhere/a.png")
        self.check_refused("vgactl screenshot /dev/full", 1, "No space")
        self.check_refused("vgactl palette >/dev/full", 1, "output")

    def listed(self, command, heading):
        listing = self.board.run(command).stdout.partition(f"\n{heading}:\n")[2].split("\n\n")[0]
        return [re.split("  +", line)[1] for line in listing.splitlines()]

    def test_every_command_is_in_one_topic_and_has_help(self):
        names = [name for topic in self.listed("vgactl --help", "Topics")
                 for name in self.listed(f"vgactl help {topic}", "Commands")]
        defined = [name for path in (ROOT / "userspace/vgactl").rglob("*.c") for name in re.findall(
            r'struct cli_command \w+ = {\n\t\.name = "(.*)"', path.read_text())]
        self.assertCountEqual(names, defined)
        self.assertIn("line", self.listed("vgactl --help", "Drawing"))
        for name in names:
            text = self.board.run(f"vgactl {name} --help").stdout
            self.assertRegex(text, rf"\AUsage: vgactl {name}\b[^\0]*Examples:\n  vgactl {name}\b")
        self.check_refused("vgactl help nothing", 2, "nothing: no such command")
        for command in "help sprite", "sprite -h", "sprite free -h":
            self.assertIn("sprite free", self.board.run(f"vgactl {command}").stdout)


def png_file(size, depth, kind, interlaced, sample_at, extra=b""):
    passes = [(0, 0, 1, 1)]
    if interlaced:
        passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4),
                  (1, 0, 2, 2), (0, 1, 1, 2)]
    data = b""
    for left, top, step_x, step_y in passes:
        for y in range(top, size, step_y):
            bits = "".join(f"{sample:0{depth}b}" for x in range(left, size, step_x)
                           for sample in sample_at(x, y))
            bits += "0" * (-len(bits) % 8)
            data += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
    header = struct.pack(">IIBBBBB", size, size, depth, kind, 0, 0, interlaced)
    return assemble(header, data, extra)


CHANNELS = {GREY: 1, RGB: 3, INDEXED: 1, GREY_ALPHA: 2, RGBA: 4}
DEPTHS = {GREY: (1, 2, 4, 8, 16), RGB: (8, 16), INDEXED: (1, 2, 4, 8), GREY_ALPHA: (8, 16),
          RGBA: (8, 16)}
SIZE = 9


class Png(cli_rig.HostCase):
    def add_variant(self, index, kind, depth, interlaced, transparent):
        def samples(x, y):
            return [(x * 7919 + y * 3571 + c * 12289) % (1 << depth) for c in range(CHANNELS[kind])]

        def argb(x, y):
            values = samples(x, y)
            clear = transparent and values == samples(1, 0)
            if kind == INDEXED:
                return (0x40 if clear else 0xff) << 24 | values[0] * 0x010001 ^ 0x00a0f0
            values = [round(value * 255 / ((1 << depth) - 1)) for value in values]
            alpha = values.pop() if kind in (GREY_ALPHA, RGBA) else 0 if clear else 255
            return int.from_bytes(bytes([alpha, *(values * 3)[:3]]), "big")

        extra = chunk(b"gAMA", struct.pack(">I", 100000))
        if kind == INDEXED:
            extra += chunk(b"PLTE", b"".join((i * 0x010001 ^ 0x00a0f0).to_bytes(3, "big")
                                             for i in range(1 << depth)))
        if transparent:
            extra += chunk(b"tRNS", b"\xff" * samples(1, 0)[0] + b"\x40" if kind == INDEXED
                           else b"".join(value.to_bytes(2, "big") for value in samples(1, 0)))
        (self.board.share / f"{index}.png").write_bytes(
            png_file(SIZE, depth, kind, interlaced, samples, extra))
        for x, y, top in product(range(SIZE), range(SIZE), (0, 20)):
            self.expected[10 * index + x, top + y] = shapes.over(argb(x, y), BACKGROUND)
        return (f"image {index}.png --at {10 * index},0\n"
                f"sprite load {index} {index}.png --at {10 * index},20\n")

    def test_every_kind_of_png_loads_as_image_and_as_sprite(self):
        variants = [(kind, depth, interlaced, transparent)
                    for kind, depths in DEPTHS.items() for depth in depths for interlaced in (0, 1)
                    for transparent in ((False, True) if kind < GREY_ALPHA else (False,))]
        self.script("".join(self.add_variant(i, *variant) for i, variant in enumerate(variants)))
        self.check_shown()

    def test_a_file_that_is_no_good_image_is_refused_with_the_cause(self):
        good = png_file(SIZE, 8, RGB, 0, lambda x, y: [x, y, x * y])
        huge = chunk(b"IHDR", struct.pack(">IIBBBBB", 2_000_000_000, 9, 8, RGB, 0, 0, 0))
        for data, cause in [(b"", "empty"), (b"hello", "not a PNG"), (b"GIF89a", "GIF"),
                            (good[:-40], "cut short"), (good[:8] + huge + good[33:], "16384"),
                            (good[:20] + b"\1" + good[21:], "CRC")]:
            (self.board.share / "bad.png").write_bytes(data)
            self.check_refused("vgactl image bad.png", 1, "bad.png", cause)
        self.check_refused("vgactl image .", 1, "directory")
        self.check_refused("truncate -s 129M big.png; vgactl image big.png", 1, "limit")
        self.check_shown()
