# SPDX-License-Identifier: MIT
"""How far a picture is from LVGL's own, in 255ths of a channel."""

from dataclasses import dataclass

from testkit import Picture

SHIFTS = (16, 8, 0)


@dataclass(frozen=True)
class Likeness:
    mean: float  # of each pixel's worst channel
    different: int  # pixels that are further than the tolerance from the expected one
    stray: int  # those among them that no edge explains, which is less than a pixel out of place


def _is_between(colour: int, others: list[int], tolerance: int) -> bool:
    for shift in SHIFTS:
        values = [other >> shift & 0xff for other in others]
        if not min(values) - tolerance <= colour >> shift & 0xff <= max(values) + tolerance:
            return False
    return True


def _around(picture: Picture, x: int, y: int) -> list[int]:
    return [picture[column, row]
            for row in range(max(y - 1, 0), min(y + 2, picture.height))
            for column in range(max(x - 1, 0), min(x + 2, picture.width))]


def compare(actual: Picture, expected: Picture, tolerance: int) -> Likeness:
    """A pixel strays if, in either picture, it is not among the other's nine around it."""
    assert (actual.width, actual.height) == (expected.width, expected.height)
    total = different = stray = 0
    for at, (a, b) in enumerate(zip(actual.pixels, expected.pixels)):
        if a == b:
            continue
        error = max(abs((a >> 16) - (b >> 16)), abs((a >> 8 & 0xff) - (b >> 8 & 0xff)),
                    abs((a & 0xff) - (b & 0xff)))
        total += error
        if error > tolerance:
            y, x = divmod(at, actual.width)
            different += 1
            stray += not (_is_between(a, _around(expected, x, y), tolerance)
                          and _is_between(b, _around(actual, x, y), tolerance))
    return Likeness(total / len(actual.pixels), different, stray)
