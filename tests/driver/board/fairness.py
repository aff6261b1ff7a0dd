#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""The engine's fairness, in counted time: its targets, and its part of `make bench`."""

import json
import sys
from itertools import product

from testkit import Board

OPTIONS = ["--icount", "--core", "model", "--append", "cma=256M"]
# The least frame rate beside so many heavy drawers.
FRAME_RATES = {1: 55, 8: 30}
PLACES = {"own": "their own buffers", "fbdev": "the same buffer"}
WORK = {"batches": "0.1 s batches", "copies": "4096x4096 copies"}
# The least share of the engine that either of two heavy drawers may get, in percent.
LEAST_SHARE = 45


def frame_rate(board: Board, count: int, place: str, work: str) -> float:
    result = json.loads(board.run(f"fairness {count} {place} {work}").stdout)
    if not result["heavy_batches"]:
        raise AssertionError("the heavy drawers got nothing done")
    return float(result["frames_per_second"])


def smaller_share(board: Board) -> float:
    rows = json.loads(board.run("fairness shares").stdout).values()
    return float(100 * min(rows) / sum(rows))


def report(title: str, figure: float, target: int) -> bool:
    print(f"{title:68}{figure:9.1f}{target:8}{'  MISSED' if figure < target else ''}")
    return figure >= target


def main() -> int:
    print(f"{'Frames a second, at one line a frame, beside':68}{'Measured':>9}{'Target':>8}")
    with Board(OPTIONS) as board:
        met = [report(f"{count} heavy, with {WORK[work]} on {PLACES[place]}",
                      frame_rate(board, count, place, work), FRAME_RATES[count])
               for count, place, work in product(FRAME_RATES, PLACES, WORK)]
        met.append(report("The smaller share of two, with 92 ms and 0.5 ms batches, in %",
                          smaller_share(board), LEAST_SHARE))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
