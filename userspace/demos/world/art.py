#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Draws the platformer's tiles.png and actors.png: PYTHONPATH=tools art.py DIRECTORY"""

import math
import sys
from pathlib import Path
from typing import Callable, Sequence

from png_file import write_png

CELL = 16
Painter = Callable[[int, int], str]  # gives the letter of a pixel's colour

COLOURS = {
    "k": 0x282038, "w": 0xffffff, "c": 0xd8ecff, "G": 0x88d848, "g": 0x48a838, "d": 0x287040,
    "E": 0xb87848, "e": 0x986038, "u": 0x704428, "Y": 0xffe860, "y": 0xf0a820, "r": 0xe84048,
    "s": 0xffc8a0, "B": 0x78c8f8, "b": 0x3880e0, "P": 0xd890f8, "p": 0x9850d0, "t": 0xe0b070,
}

HERO = """
.....kkkkkk.....
....kYYYYYYk....
...kYYYYYYYwk...
...kyyyyyyyyyk..
...kuussskssk...
...kusssskssk...
...kusssssssk...
....kssssusk....
...kkwwwwwwkk...
..kskrrwrrrksk..
..kskrrrrrrksk..
...kkkkkYkkkk...
....kddddddk....
"""
LEGS = ["....kddkkddk....\n....kuukkuuk....\n....kkkkkkkkk...",
        "...kddk..kddk...\n..kuuk....kuuk..\n..kkkk....kkkk..",
        ".....kddddk.....\n.....kuuuuk.....\n.....kkkkkkk...."]
BEE = """
....kkkkkkkk....
...kYkYYkYYYk...
..kYYkYYkYYkYk..
kkkYYkYYkYYYYk..
..kyykyykyyyrk..
...kykyykyyyk...
....kkkkkkkk....
......k..k......
................
"""
WINGS = [".....ww..ww.....\n....wccwwccw....\n....wccwwccw....\n.....wcwwcw.....",
         "...wwww..wwww...\n...wcccwwcccw..."]
FLOWERS = """
...w............
..wYw.......r...
...w.......rYr..
...g........r...
.g.g...G....g.g.
..gg...g.G..gg..
...g..Gggg..g...
"""
MUSHROOM = """
......rrrr......
....rrwwrrrr....
...rrrwwrrwrr...
...rwrrrrrrrr...
....kkkkkkkk....
......wwwc......
......wwwc......
"""
FLAG = """
...Y............
...wrrrrr.......
...wrrrrrrrrr...
...wrrrYYrrrrrr.
...wrrrYYrrrr...
...wrrrrrrr.....
...wrrr.........
""" + "...w............\n" * 8 + "..ccc..........."


def drawn(text: str) -> Painter:
    """A picture that stands on the bottom of its cell."""
    rows = (["." * CELL] * CELL + text.split())[-CELL:]
    return lambda x, y: rows[y][x]


def speckle(x: int, y: int) -> int:
    return (x * x * 7 + y * 13 + x * y * 5 + y * y * 3) % 19


def earth(x: int, y: int) -> str:
    return {0: "u", 1: "E", 2: "E"}.get(speckle(x // 2, y), "e")


def turf(x: int, y: int) -> str:
    depth = 4 + (0, 1, 1, 0)[x % 4]
    return "G" if y < 2 else "g" if y < depth else "d" if y == depth else earth(x, y)


def underside(x: int, y: int) -> str:
    depth = 5 + 3 * math.sin(x * math.pi / 8) + 1.5 * math.sin(x * math.pi / 2.7)
    return "." if y > depth else "u" if y > depth - 2 else earth(x, y)


def plank(x: int, y: int) -> str:
    return "." if y > 4 else "u" if y == 4 or x == 15 else "k" if (x % 11, y) == (2, 2) else (
        "t" if y < 2 else "E")


def puffs(discs: Sequence[tuple[float, float, float]], shades: str, left: int = 0) -> Painter:
    """Overlapping discs, the last in front, each lit from above."""
    def paint(x: int, y: int) -> str:
        for centre_x, centre_y, radius in reversed(discs):
            across, down = (x + left + 0.5 - centre_x) / radius, (y + 0.5 - centre_y) / radius
            if math.hypot(across, down) < 1:
                light = down + across / 3 + speckle(x, y) / 90
                return shades[0 if light < -0.25 else 1 if light < 0.6 else 2]
        return "."
    return paint


def trunk(x: int, y: int) -> str:
    half = 3 if y > 13 else 2
    return "." if abs(x - 7.5) > half else "u" if x > 8 or speckle(x, y) < 2 else "e"


def coin(half_width: float) -> Painter:
    def paint(x: int, y: int) -> str:
        out = math.hypot((x - 7.5) / half_width, (y - 7.5) / 4.6)
        return "." if out > 1 else "y" if out > 0.72 else "w" if (x, y) == (7, 6) else "Y"
    return paint


def water(phase: int) -> Painter:
    def paint(x: int, y: int) -> str:
        depth = y - 4 - round(1.2 * math.sin((x + 4 * phase) * math.pi / 8))
        return "." if depth < 0 else "w" if depth == 0 else "B" if depth < 3 else "b"
    return paint


def slime(height: float) -> Painter:
    def paint(x: int, y: int) -> str:
        out = math.hypot((x - 7.5) * height / 62, (y - 15) / height)
        if x in (8, 11) and round(16 - height / 2) - y in (1, 2):
            return "k"
        return "." if out > 1 else "k" if out > 0.87 or y == 15 else "P" if x + y < 18 else "p"
    return paint


CLOUD = [(9, 9, 5), (24, 9, 5), (16, 7, 6.5), (5, 11, 3), (28, 11, 3), (13, 10, 4), (20, 10, 4)]
TILES = [
    turf, earth, underside, plank, trunk,
    puffs([(8, 6, 6), (4, 11, 4.2), (12, 11, 4.2), (8, 12, 4.4)], "Ggd"),
    puffs([(8, 12, 5), (4, 14, 4), (12, 14, 4)], "Ggd"), drawn(FLOWERS),
    drawn(MUSHROOM), drawn(FLAG), puffs(CLOUD, "wwc"), puffs(CLOUD, "wwc", CELL),
    *(coin(half_width) for half_width in (4.6, 3.2, 1.2, 3.2)),
    *(water(phase) for phase in range(4)),
]
ACTORS = [
    *(drawn(HERO + LEGS[pose]) for pose in (0, 1, 0, 2)),
    *(slime(height) for height in (9, 10, 11, 10)),
    *(drawn(WINGS[pose % 2] + BEE) for pose in range(4)),
]


def argb(letter: str) -> int:
    """Exact in RGB565, which then loses nothing and halves the memory."""
    if letter == ".":
        return 0
    colour = COLOURS[letter] & 0xf8fcf8
    return 0xff000000 | colour | colour >> 5 & 0x070007 | colour >> 6 & 0x000300


def write_sheet(path: Path, cells: Sequence[Painter], scale: int) -> None:
    columns, size = 4, CELL * scale
    width, height = columns * size, len(cells) // columns * size
    write_png(path, width, height, (
        argb(cells[y // size * columns + x // size](x % size // scale, y % size // scale))
        for y in range(height) for x in range(width)), alpha=True)


write_sheet(Path(sys.argv[1]) / "tiles.png", TILES, 4)
write_sheet(Path(sys.argv[1]) / "actors.png", ACTORS, 1)
