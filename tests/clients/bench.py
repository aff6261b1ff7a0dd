#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""What other people's programs cost, beside their targets: see Documentation/performance.md."""

import argparse
import importlib
import sys
from pathlib import Path
from types import ModuleType
from typing import Iterator

from cost import Row


def part(folder: str, module: str) -> ModuleType:
    sys.path.append(str(Path(__file__).parent / folder))
    return importlib.import_module(module)


def rows(only: str | None, lvgl: Path | None) -> Iterator[Row]:
    if only != "lvgl":
        yield from part("sdl2", "bench_sdl").rows()
    if lvgl and only != "sdl2":
        yield from part("lvgl", "bench_lvgl").rows(lvgl)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lvgl", type=Path, help="an installed armhf build of LVGL")
    parser.add_argument("--only", choices=["sdl2", "lvgl"])
    arguments = parser.parse_args()
    if arguments.only == "lvgl" and not arguments.lvgl:
        parser.error("the LVGL rows need LVGL=DIR")

    print(f"{'':<40}{'Instructions a frame, emulated':^36}{'RTL':>11}{'Frames a second':>18}")
    print(f"{'':<40}{'ours':>12}{'at most':>12}{'other path':>12}{'clocks':>11}"
          f"{'model':>11}{'RTL':>7}")
    missed = False
    for row in rows(arguments.only, arguments.lvgl):
        missed |= row.missed
        print(f"{row.name:<40}{row.ours.instructions:>12,}{row.most:>12,}"
              f"{row.other.instructions:>12,}{row.rtl.clocks:>11,}{row.ours.rate:>11.1f}"
              f"{row.rtl.rate:>7.1f}{'  MISSED' if row.missed else ''}", flush=True)
    return int(missed)


sys.exit(main())
