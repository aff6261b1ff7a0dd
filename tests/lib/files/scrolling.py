# SPDX-License-Identifier: MIT
"""Runs scroll_bench.c in emulated time, for `make bench`."""

import sys
from typing import Any

from file_rig import results
from testkit import run_on_board

FORMATS = ("rgb565", "argb8888")


def measure(frames: int) -> dict[str, Any]:
    script = "\n".join(f"scroll-bench {frames} {name}" for name in FORMATS)
    return dict(zip(FORMATS, results(run_on_board(script, ["--icount"]).stdout), strict=True))


def main() -> int:
    print("Three scrolling layers of 16-pixel tiles with 100 actors, 600 frames, emulated:")
    missed = False
    for name, figures in measure(600).items():
        faults = figures["dropped"] + figures["allocations"] + figures["underflows"]
        missed |= faults > 0
        print("  {name:8}  {dropped} dropped, {allocations} allocations, {underflows} underflows "
              "(targets 0); instructions a frame: {mean_instructions:,} mean, "
              "{most_instructions:,} most{verdict}".format(
                  name=name, verdict="  MISSED" if faults else "", **figures))
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
