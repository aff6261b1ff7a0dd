# SPDX-License-Identifier: MIT
"""Makes image files, with the usual writers or byte by byte, and reads them with ImageMagick."""

import random
import struct
import subprocess
import zlib
from array import array
from typing import Sequence

# The flags of vgactl_image_load_sized().
COVER, FRAMES, AS_STORED = 1, 2, 4

# Two of these are one colour, so only an index tells them apart.
SIX = [0x0d1b2a, 0xc83c5a, 0xfaaa1e, 0x28a096, 0xc83c5a, 0x5a46be]


def piped(data: bytes, *command: str) -> bytes:
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def magick(data: bytes, arguments: str) -> bytes:
    return piped(data, "convert", "-", *arguments.split())


def magick_pixels(data: bytes, arguments: str = "") -> list[int]:
    """As 0xaarrggbb, and of an animation one frame after another."""
    return list(array("I", magick(data, f"{arguments} -depth 8 bgra:-")))


def pillow(data: bytes, statement: str) -> bytes:
    """The statement saves `image` to `out`. Debian's Pillow is for Debian's Python."""
    return piped(data, "/usr/bin/python3", "-c",
                 "import io, sys; from PIL import Image; out = io.BytesIO()\n"
                 "image = Image.open(io.BytesIO(sys.stdin.buffer.read()))\n"
                 f"{statement}\nsys.stdout.buffer.write(out.getvalue())")


def visible(pixels: Sequence[int]) -> list[int]:
    """A transparent pixel's colour is of no account."""
    return [pixel if pixel >> 24 else 0 for pixel in pixels]


def rgb_bytes(colors: Sequence[int]) -> bytes:
    return b"".join((color & 0xffffff).to_bytes(3, "big") for color in colors)


def blotches(count: int, colors: int, alphas: Sequence[int] = (255,)) -> list[int]:
    """Runs of so many colours, some long and some of one pixel."""
    chance = random.Random(count + colors)
    palette = [chance.choice(alphas) << 24 | chance.getrandbits(24) for _ in range(colors)]
    pixels: list[int] = []
    while len(pixels) < count:
        pixels += [chance.choice(palette)] * chance.choice([1, 1, 1, 1, 2, 9])
    return pixels[:count]


def chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def _png(width: int, color_type: int, rows: Sequence[bytes], before: bytes, after: bytes) -> bytes:
    header = struct.pack(">2I5B", width, len(rows), 8, color_type, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + before
            + chunk(b"IDAT", zlib.compress(b"".join(b"\0" + row for row in rows))) + after
            + chunk(b"IEND", b""))


def png(width: int, pixels: Sequence[int], before: bytes = b"", after: bytes = b"") -> bytes:
    """Of 0xaarrggbb pixels, with more chunks before and after them."""
    data = b"".join(struct.pack(">I", pixel << 8 & 0xffffffff | pixel >> 24) for pixel in pixels)
    return _png(width, 6, [data[at:at + 4 * width] for at in range(0, len(data), 4 * width)],
                before, after)


def indexed_png(width: int, indexes: Sequence[int], colors: Sequence[int],
                more: bytes = b"") -> bytes:
    return _png(width, 3, [bytes(indexes[at:at + width]) for at in range(0, len(indexes), width)],
                chunk(b"PLTE", rgb_bytes(colors)) + more, b"")


def tiff(orientation: int, order: str = "<", kind: str = "H") -> bytes:
    """An Exif block. The tag's number has this type of `struct`."""
    value = struct.pack(order + kind, orientation).ljust(4, b"\0")
    return (b"II" if order == "<" else b"MM") + struct.pack(
        f"{order}HI H HHI", 42, 8, 1, 0x0112, {"B": 1, "H": 3, "I": 4}[kind], 1) + value + bytes(4)


def with_segment(jpeg: bytes, body: bytes, marker: int = 0xe1) -> bytes:
    return jpeg[:2] + struct.pack(">BBH", 0xff, marker, len(body) + 2) + body + jpeg[2:]


def bmp(width: int, height: int, depth: int, pixels: bytes, compression: int = 0,
        table: bytes = b"") -> bytes:
    """With Windows's header of 40 bytes. The table has colours or masks."""
    start = 54 + len(table)
    return b"BM" + struct.pack("<I4xI I2i2H2I8x2I", start + len(pixels), start, 40, width, height,
                               1, depth, compression, len(pixels), 0, 0) + table + pixels


def bmp_table(colors: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(colors)}I", *colors)


def _gif_table(colors: Sequence[int]) -> tuple[int, bytes]:
    bits = max(len(colors) - 1, 1).bit_length()
    return (0x80 | bits - 1, rgb_bytes(colors).ljust(3 << bits, b"\0")) if colors else (0, b"")


def gif_patch(place: tuple[int, int, int, int], indexes: Sequence[int], disposal: int = 0,
              delay: int = 5, clear: int | None = None, colors: Sequence[int] = ()) -> bytes:
    """Each index follows a code that clears the dictionary, so that all codes have 9 bits."""
    codes = [code for index in indexes for code in (256, index)] + [257]
    data = sum(code << 9 * at for at, code in enumerate(codes)).to_bytes(
        (9 * len(codes) + 7) // 8, "little")
    blocks = [data[at:at + 255] for at in range(0, len(data), 255)]
    flags, table = _gif_table(colors)
    return (struct.pack("<4BHBx", 0x21, 0xf9, 4, disposal << 2 | (clear is not None), delay,
                        clear or 0) + struct.pack("<B4HB", 0x2c, *place, flags) + table + b"\x08"
            + b"".join(bytes([len(block)]) + block for block in blocks) + b"\0")


def gif(width: int, height: int, colors: Sequence[int], *patches: bytes) -> bytes:
    flags, table = _gif_table(colors)
    return b"GIF89a" + struct.pack("<2HB2x", width, height, flags) + table + b"".join(
        patches) + b";"


def act(colors: Sequence[int]) -> bytes:
    return rgb_bytes(colors).ljust(768, b"\0") + struct.pack(">2H", len(colors), 0xffff)


def riff_palette(colors: Sequence[int], before: bytes = b"") -> bytes:
    data = struct.pack("<2H", 0x300, len(colors)) + b"".join(
        rgb_bytes([color]) + b"\0" for color in colors)
    body = b"PAL " + before + b"data" + struct.pack("<I", len(data)) + data
    return b"RIFF" + struct.pack("<I", len(body)) + body
