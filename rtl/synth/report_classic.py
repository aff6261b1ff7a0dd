#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Sums up what Yosys made of the classic controller, and fails where it would not fit."""

import json
import sys
from dataclasses import replace
from pathlib import Path

from report import FAMILIES, report_area

# The block RAMs of the DE1-SoC's FPGA, and of the ZedBoard's.
LIMITS = {"M10K": 397, "BRAM36": 140}
GENERATIONS = {"cyclonev": "DE1-SoC", "xilinx": "DE2"}


def main(directory: Path) -> int:
    faults = []
    for family, generation in GENERATIONS.items():
        title, resources = FAMILIES[family]
        statistics = json.loads((directory / f"{family}.json").read_text())
        faults += report_area(f"Classic, {generation} generation, {title}",
                              [replace(each, limit=LIMITS.get(each.name)) for each in resources],
                              statistics["design"]["num_cells_by_type"])
    for fault in faults:
        print(f"synth: classic: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
