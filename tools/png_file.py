# SPDX-License-Identifier: MIT
"""Writes PNG files, for the programs that draw the demos' art and for the tests."""

import struct
import zlib
from array import array
from pathlib import Path
from typing import Iterable

import atomic

SIGNATURE = b"\x89PNG\r\n\x1a\n"
GREY, RGB, INDEXED, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6  # PNG colour types


def chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def assemble(header: bytes, rows: bytes, extra: bytes = b"") -> bytes:
    """Makes a file from the body of IHDR, the filtered rows, and any chunks that go between."""
    return (SIGNATURE + chunk(b"IHDR", header) + extra + chunk(b"IDAT", zlib.compress(rows))
            + chunk(b"IEND", b""))


def write_png(path: Path, width: int, height: int, pixels: Iterable[int],
              alpha: bool = False) -> None:
    """Writes pixels given row by row as 0xrrggbb, or with alpha as 0xaarrggbb."""
    step = 4 if alpha else 3
    source, data = array("I", pixels).tobytes(), bytearray(width * height * step)
    for channel, byte in enumerate((2, 1, 0, 3)[:step]):
        data[channel::step] = source[byte::4]
    stride = width * step
    rows = b"".join(b"\0" + data[at:at + stride] for at in range(0, len(data), stride))
    header = struct.pack(">IIBBBBB", width, height, 8, RGBA if alpha else RGB, 0, 0, 0)
    atomic.write(Path(path), assemble(header, rows))
