#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Draws the demo's backdrop and sprites into a directory."""

import math
import random
import sys
from array import array
from pathlib import Path
from typing import Callable

from png_file import write_png

WIDTH, HEIGHT, HORIZON = 800, 480, 320
SUN_X, SUN_Y, SUN_RADIUS = 400, 256, 112

Gradient = list[tuple[float, int]]  # colours at rising positions from 0 to 1
Shader = Callable[[float, float], int | None]  # the colour at a point, or None for clear

SKY: Gradient = [(0, 0x070620), (0.45, 0x2a1060), (0.78, 0x8f2384), (1, 0xff6b6b)]
SUN: Gradient = [(0, 0xfff27a), (0.45, 0xffa53d), (0.8, 0xff3d8b), (1, 0xff3d8b)]
GROUND: Gradient = [(0, 0x4a1466), (0.25, 0x1a0a3c), (1, 0x08041c)]
CHROME: Gradient = [(0, 0x40b8ff), (0.5, 0xffffff), (1, 0xff58c0)]
PLANET: Gradient = [(0, 0xb8fff0), (0.45, 0x38a8d8), (1, 0x1c1058)]

TITLE = """
##### ####   ####  ###        #   #  ####  ###
#     #   # #     #   #       #   # #     #   #
#     #   # #     #   #       #   # #     #   #
####  ####  #  ## #####  ###  #   # #  ## #####
#     #     #   # #   #       #   # #   # #   #
#     #     #   # #   #        # #  #   # #   #
#     #      #### #   #         #    #### #   #
"""
SHIP = """
              w
             www
    r        wbw        r
    r       wbbbw       r
    w      wwbbbww      w
    ww   wwwwwwwwwww   ww
 wwwwwwwwwwgggggggwwwwwwwwww
wwrrwwwwwggooogoooggwwwwwrrww
 ggggggggggoyogoyogggggggggg
    gg    gooogooog    gg
           ggg ggg
"""
SHIP_COLOURS = {"w": 0xe8ecff, "g": 0x6870a0, "b": 0x30d0ff, "r": 0xff3860, "o": 0xff8020,
                "y": 0xfff8b0}


def mix(first: int, second: int, amount: float) -> int:
    return sum(round((first >> shift & 255) * (1 - amount) + (second >> shift & 255) * amount)
               << shift for shift in (0, 8, 16))


def along(gradient: Gradient, at: float) -> int:
    for (start, first), (end, second) in zip(gradient, gradient[1:]):
        if at <= end:
            return mix(first, second, max(at - start, 0) / (end - start))
    return gradient[-1][1]


def ridge(x: int, phase: float, height: float) -> float:
    """The top of a mountain range, which leaves a valley for the sun."""
    peaks = sum(abs((x / period + phase * period) % 2 - 1) * period for period in (97, 41, 17))
    return HORIZON - height * peaks / 155 * min(max(abs(x - SUN_X) - 50, 0) / 220, 1)


def sky(x: int, y: int) -> int:
    distance = math.hypot(x - SUN_X, y - SUN_Y)
    colour = mix(along(SKY, y / HORIZON), 0xff5090, 0.6 * math.exp(-(distance / 170) ** 2))
    if distance > SUN_RADIUS + 1 or y % 14 < (y - SUN_Y + 34) / 16:
        return colour
    sun = along(SUN, (y - SUN_Y + SUN_RADIUS) / (2 * SUN_RADIUS))
    return mix(colour, sun, min(SUN_RADIUS + 1 - distance, 1))


def backdrop() -> bytes:
    """The whole screen, as /dev/fb0 takes it."""
    pixels = array("I", (sky(x, y) for y in range(HORIZON) for x in range(WIDTH)))
    chance = random.Random(7)
    for _ in range(260):
        x, y = chance.randrange(WIDTH), int(chance.random() ** 2 * 200)
        if math.hypot(x - SUN_X, y - SUN_Y) > SUN_RADIUS + 30:
            pixels[y * WIDTH + x] = mix(pixels[y * WIDTH + x], 0xffffff, chance.uniform(0.3, 1))

    for phase, height, peak, foot in ((0.31, 130, 0x3a1678, 0x8a2a80),
                                      (0.77, 75, 0x160a40, 0x40146a)):
        for x in range(WIDTH):
            for y in range(math.ceil(ridge(x, phase, height)), HORIZON):
                pixels[y * WIDTH + x] = mix(foot, peak, min(1.6 * (HORIZON - y) / height, 1))

    for y in range(HEIGHT - HORIZON):
        pixels += array("I", [along(GROUND, y / (HEIGHT - HORIZON))]) * WIDTH
    return pixels.tobytes()


def planet(x: float, y: float) -> int | None:
    x, y = x - 60, y - 36
    across, down = x * 0.94 - y * 0.34, x * 0.34 + y * 0.94
    on_globe = math.hypot(x, y) < 27
    if 39 < math.hypot(across, down * 4) < 57 and (down > 0 or not on_globe):
        return mix(0xffd8a8, 0x9058b0, (across + 57) / 114)
    if on_globe:
        return along(PLANET, math.hypot(x + 12, y + 12) / 44 + 0.05 * math.sin(down * 0.6))
    return None


def palm(x: float, y: float) -> int | None:
    crown_x, crown_y = 84, 46
    fall = (y - crown_y) / 150
    if fall > 0 and abs(x - crown_x + 34 * math.sin(fall * 1.5)) < 2.5 + 3.5 * fall:
        return 0x06020f
    for reach, lift in ((-66, 20), (-56, 66), (-26, 100), (30, 104), (58, 70), (64, 22), (36, -14),
                        (-40, -16)):
        part = (x - crown_x) / reach
        middle = crown_y - lift * part + (44 + lift * 0.3) * part * part
        if 0 < part < 1 and -1.5 < y - middle < math.sin(part * math.pi) * (7 + x % 4 * 2):
            return 0x06020f
    return None


def write_smooth(path: Path, width: int, height: int, shader: Shader) -> None:
    """Nine samples a pixel give the edges their alpha."""
    def pixel(x: int, y: int) -> int:
        samples = (shader(x + i % 3 / 3, y + i // 3 / 3) for i in range(9))
        hits = [colour for colour in samples if colour is not None]
        return len(hits) * 255 // 9 << 24 | hits[len(hits) // 2] if hits else 0

    write_png(path, width, height, (pixel(x, y) for y in range(height) for x in range(width)), True)


def write_blocky(path: Path, drawing: str, colour: Callable[[str, int], int]) -> None:
    rows = drawing.strip("\n").split("\n")
    width = max(map(len, rows))
    write_png(path, width, len(rows), (0 if mark == " " else 0xff000000 | colour(mark, y)
                                       for y, row in enumerate(rows) for mark in row.ljust(width)),
              True)


def main(directory: Path) -> None:
    (directory / "sunset.raw").write_bytes(backdrop())
    write_smooth(directory / "planet.png", 120, 72, planet)
    write_smooth(directory / "palm.png", 152, 200, palm)
    write_blocky(directory / "title.png", TITLE, lambda mark, y: along(CHROME, y / 6))
    write_blocky(directory / "ship.png", SHIP, lambda mark, y: SHIP_COLOURS[mark])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
