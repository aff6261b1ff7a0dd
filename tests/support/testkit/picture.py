# SPDX-License-Identifier: MIT
"""Pictures as arrays of 0xrrggbb, and the plain PNG files that hold them."""

import struct
import zlib
from array import array
from pathlib import Path
from typing import Iterator

from png_file import RGB, RGBA, SIGNATURE, write_png

__all__ = ["Picture", "write_png"]


def _chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    at = len(SIGNATURE)
    while at < len(data):
        size, kind = struct.unpack_from(">I4s", data, at)
        yield kind, data[at + 8:at + 8 + size]
        at += size + 12


def _predict(kind: int, left: int, up: int, corner: int) -> int:
    if kind == 4:
        return min((left, up, corner), key=lambda value: abs(left + up - corner - value))
    return (0, left, up, (left + up) // 2)[kind]


def _unfilter(data: bytes, stride: int, step: int) -> bytearray:
    """Quick for the monitor's files, whose rows are not filtered."""
    result, above = bytearray(), bytearray(stride)
    for at in range(0, len(data), stride + 1):
        row = bytearray(data[at + 1:at + 1 + stride])
        if kind := data[at]:
            for i in range(stride):
                left, corner = (row[i - step], above[i - step]) if i >= step else (0, 0)
                row[i] = (row[i] + _predict(kind, left, above[i], corner)) & 0xff
        result += row
        above = row
    return result


class Picture:
    """picture[x, y] is a colour, 0xrrggbb. Setting a pixel outside the picture does nothing."""

    def __init__(self, width: int, height: int, colour: int = 0) -> None:
        self.width, self.height = width, height
        self.pixels = array("I", [colour]) * (width * height)

    @classmethod
    def load(cls, path: Path) -> "Picture":
        """Reads an 8-bit RGB or RGBA file that is not interlaced, and drops its alpha."""
        chunks = list(_chunks(path.read_bytes()))
        width, height, depth, kind, _, _, interlaced = struct.unpack(">IIBBBBB", chunks[0][1])
        if depth != 8 or kind not in (RGB, RGBA) or interlaced:
            raise ValueError(f"{path} is not a plain 8-bit RGB or RGBA file")
        step = 4 if kind == RGBA else 3
        packed = b"".join(body for name, body in chunks if name == b"IDAT")
        data = _unfilter(zlib.decompress(packed), width * step, step)
        words = bytearray(width * height * 4)
        for channel in range(3):
            words[2 - channel::4] = data[channel::step]
        picture = cls(width, height)
        picture.pixels = array("I", words)
        return picture

    def save(self, path: Path) -> None:
        write_png(path, self.width, self.height, self.pixels)

    def __getitem__(self, point: tuple[int, int]) -> int:
        x, y = point
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise IndexError(f"{point} is outside the {self.width}x{self.height} picture")
        return self.pixels[y * self.width + x]

    def __setitem__(self, point: tuple[int, int], colour: int) -> None:
        x, y = point
        if 0 <= x < self.width and 0 <= y < self.height:
            self.pixels[y * self.width + x] = colour

    def fill(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        left, right = max(x, 0), min(x + width, self.width)
        if left >= right:
            return
        run = array("I", [colour]) * (right - left)
        for row in range(max(y, 0), min(y + height, self.height)):
            self.pixels[row * self.width + left:row * self.width + right] = run

    def where(self, colour: int) -> set[tuple[int, int]]:
        return {(at % self.width, at // self.width)
                for at, pixel in enumerate(self.pixels) if pixel == colour}

    def difference(self, expected: "Picture") -> str | None:
        """How this picture differs from the expected one, in words; None if it does not."""
        if (self.width, self.height) != (expected.width, expected.height):
            return f"size {self.width}x{self.height}, not {expected.width}x{expected.height}"
        if self.pixels == expected.pixels:
            return None
        wrong = [at for at, (a, b) in enumerate(zip(self.pixels, expected.pixels)) if a != b]
        return f"{len(wrong)} pixels differ: " + ", ".join(
            f"({at % self.width},{at // self.width}) is {self.pixels[at]:06x}, "
            f"not {expected.pixels[at]:06x}" for at in wrong[:5])
