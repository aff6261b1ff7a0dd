# SPDX-License-Identifier: MIT
"""What the monitor measures, written as a modeline."""

from testkit import Board

DEFAULT = "30.00 800 825 897 993 480 484 491 503 --"
VGA = "25.17 640 656 752 800 480 490 492 525 --"


def timing(board: Board) -> str:
    report = board.monitor()
    if not report["signal"]:
        return "no signal"
    seen = report["timing"]
    counts = [seen[axis + part] for axis in "hv"
              for part in ("active", "sync_start", "sync_end", "total")]
    syncs = "".join("+" if seen[f"{axis}sync_positive"] else "-" for axis in "hv")
    # The synthesizer is off by up to 0.004 %, and 25.175 must round one way.
    return f"{seen['pixel_hz'] / 1e6 - 0.002:.2f} {' '.join(map(str, counts))} {syncs}"
