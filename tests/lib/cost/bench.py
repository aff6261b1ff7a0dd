#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""The CPU's cost on the virtual board, beside its targets: see Documentation/performance.md."""

import json
import re
import sys

from testkit import run_on_board

MOST_ACCESSES = 10


def measure() -> list[tuple[str, float, int]]:
    """Each figure's name, its value, and the most that it may be."""
    output = run_on_board("cpu-cost; vgactl demo swarm --frames 600", ["--icount"]).stdout
    cost = json.loads(output.splitlines()[0])
    swarm = re.search(r"^swarm: 600 frames, (\d+) dropped$", output, re.MULTILINE)
    if not swarm:
        sys.exit(f"swarm did not show all of its sprites for 600 frames:\n{output}")
    return [
        ("Instructions a line, in batches of 1,000", cost["line"], 120),
        ("Instructions for a change of clip", cost["clip"], 150),
        ("Instructions for a change of source", cost["source"], 150),
        ("Instructions to move 512 sprites in one commit", cost["sprites"], 150_000),
        *((f"Register accesses for a batch of {int(size):,}", count, MOST_ACCESSES)
          for size, count in cost["accesses"].items()),
        ("Allocations in 600 frames", cost["allocations"], 0),
        ("Frames dropped in 600: four polylines of 800 points", cost["dropped"], 0),
        ("Frames dropped in 600: swarm", int(swarm[1]), 0),
    ]


def main() -> int:
    figures = measure()
    print(f"{'CPU cost, emulated, kernel included':<54}{'measured':>10}{'at most':>10}")
    for name, value, most in figures:
        print(f"{name:<54}{value:>10,}{most:>10,}{'' if value <= most else '  MISSED'}")
    return int(any(value > most for _, value, most in figures))


sys.exit(main())
