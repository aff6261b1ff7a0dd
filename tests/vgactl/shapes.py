# SPDX-License-Identifier: MIT
"""The pixels of each shape, from the rules in the manual."""

import math
from typing import Iterable

Point = tuple[int, int]


def line(start: Point, end: Point) -> list[Point]:
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    major, minor = max(abs(dx), abs(dy)), min(abs(dx), abs(dy))
    sx, sy = (-1 if dx < 0 else 1), (-1 if dy < 0 else 1)
    steps = [(i, (2 * minor * i + major) // (2 * major or 1)) for i in range(major + 1)]
    if abs(dy) > abs(dx):
        return [(x + sx * aside, y + sy * along) for along, aside in steps]
    return [(x + sx * along, y + sy * aside) for along, aside in steps]


def polyline(*points: Point) -> list[Point]:
    return [pixel for ends in zip(points, points[1:]) for pixel in line(*ends)]


def inside_triangle(corners: list[Point], window: Iterable[Point]) -> list[Point]:
    edges = list(zip(corners, corners[1:] + corners[:1]))

    def inside(x: int, y: int) -> bool:
        sides = [(bx - ax) * (y - ay) - (by - ay) * (x - ax) for (ax, ay), (bx, by) in edges]
        return min(sides) > 0 or max(sides) < 0
    return [point for point in window if inside(*point)]


def circle(radius: int) -> set[Point]:
    """Offsets from the centre."""
    eighth = [(a, b) for a in range(radius + 1)
              if a <= (b := round(math.sqrt(radius * radius - a * a)))]
    return {(sx * x, sy * y) for a, b in eighth for x, y in ((a, b), (b, a))
            for sx in (-1, 1) for sy in (-1, 1)}


def disc(radius: int) -> set[Point]:
    return {(x, y) for reach, y in circle(radius) for x in range(-reach, reach + 1)}


def arc(radius: int, start: float, end: float) -> set[Point]:
    sweep = 360 if abs(end - start) >= 360 else (end - start) % 360
    return {(x, y) for x, y in circle(radius)
            if round(math.degrees(math.atan2(y, x)) - start, 9) % 360 <= sweep}


def over(argb: int, old: int) -> int:
    """A pixel of an image, premultiplied and then blended as the display does."""
    alpha = argb >> 24
    return sum((((argb >> shift & 255) * alpha + 127) // 255
                + ((old >> shift & 255) * (255 - alpha) + 127) // 255) << shift
               for shift in (0, 8, 16))
