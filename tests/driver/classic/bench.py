#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""The classic controller's part of `make bench`: see Documentation/performance.md."""

import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from testkit import BUILD, run_on_board

PHOTOGRAPH = Path("/usr/share/matplotlib/mpl-data/sample_data/grace_hopper.jpg")
PLAIN_ACCESSES = 5  # for each pixel: a status poll and four writes
ACCESS_NS = 200
CORE_MHZ = 100

# Real screens: the console's last scrolls of the kernel's log, and the photograph in each palette.
CAPTURE = """
screen() { head -c 384000 /dev/fb0; }
dmesg >/tmp/log
head -n -10 /tmp/log >/dev/tty1
screen >scrolls
tail -n 10 /tmp/log | while IFS= read -r line; do echo "$line" >/dev/tty1; screen >>scrolls; done
for generation in de1-soc de2; do
    rmmod fpga_vga; board-ctl core generation=$generation; modprobe fpga_vga console=0
    vgactl image photograph.jpg --at 0,-60; vgactl image photograph.jpg --at 512,-60
    screen >photograph-$generation
done
"""


@dataclass
class Figure:
    pixels: int
    accesses: int
    ns: int


@dataclass
class Build:
    title: str
    plugin: str
    generation: str
    faults: str
    targets: dict[str, int]  # how many times fewer accesses than the plain loop


BUILDS = [
    Build("Our build", "classic-rtl", "de1-soc", "", {"clear": 100, "scroll": 5}),
    Build("DE1-SoC", "classic", "de1-soc", "", {"clear": 100, "scroll": 5}),
    Build("DE2", "classic", "de2", "", {"clear": 100, "scroll": 5}),
    Build("No lines", "classic", "de1-soc", ",horizontal=none,vertical=none,slanted=none",
          {"scroll": 5}),
]
WORK = {"clear": "Full-screen clear", "scroll": "One scroll of the log, worst of 10",
        "photograph": "A photograph", "lines": "1,000 random lines"}
# The title, and the start of the core's row. A C8 pixel is a byte.
RATES = {"clear": ("Fill, 800x480", "Fill, 800x480, C8"),
         "horizontal": ("Horizontal lines, 640 pixels", "Horizontal lines"),
         "shallow": ("Shallow lines, 641 pixels", "Shallow lines"),
         "steep": ("Steep lines, 400 pixels", "Steep lines")}


def measure(build: Build, screens: Path) -> dict[str, Figure]:
    """The dearest figure for each piece of work."""
    output = subprocess.check_output(
        [BUILD / "host/classic-speed", build.plugin, f"generation={build.generation}{build.faults}",
         screens / "scrolls", screens / f"photograph-{build.generation}"], text=True)
    rows = [(name, Figure(*map(int, numbers)))
            for name, *numbers in map(str.split, output.splitlines())]
    return dict(sorted(rows, key=lambda row: row[1].accesses))


def report_accesses(figures: list[dict[str, Figure]]) -> bool:
    """Prints the table, and returns whether every target is met."""
    met = True
    print(f"{'The classic controller':47}{'Accesses':>10}{'Plain loop':>12}{'Times fewer':>13}"
          f"{'Target':>8}{'ms':>8}")
    for name, title in WORK.items():
        for build, figure in zip(BUILDS, (measured[name] for measured in figures)):
            plain, target = PLAIN_ACCESSES * figure.pixels, build.targets.get(name, 0)
            missed = plain < target * figure.accesses
            print(f"{title if build is BUILDS[0] else '':36}{build.title:11}{figure.accesses:10}"
                  f"{plain:12}{plain / figure.accesses:13.1f}{target or '-':>8}"
                  f"{figure.ns / 1e6:8.1f}{'  MISSED' if missed else ''}")
            met &= not missed
    return met


def report_rates(figures: list[dict[str, Figure]]) -> None:
    core = subprocess.check_output(
        [BUILD / "rtl/speed", "drawing_1_fills", "drawing_3_lines"], text=True)
    print(f"\n{'Million pixels a second':36}{'The core':>11}"
          + "".join(f"{build.title:>11}" for build in BUILDS) + f"{'Plain loop':>12}")
    for name, (title, row) in RATES.items():
        found = re.search(rf"^{row}.*? {{2,}}([\d.]+)", core, re.MULTILINE)
        if not found:
            sys.exit(f"bench: the core's figures have no row '{row}'")
        print(f"{title:36}{float(found[1]) * CORE_MHZ:11.1f}"
              + "".join(f"{1000 * each[name].pixels / each[name].ns:11.1f}" for each in figures)
              + f"{1000 / (PLAIN_ACCESSES * ACCESS_NS):12.1f}")


def main() -> int:
    with tempfile.TemporaryDirectory() as directory:
        screens = Path(directory)
        shutil.copy(PHOTOGRAPH, screens / "photograph.jpg")
        run_on_board(CAPTURE, ["--core", "classic", "--icount"], screens)
        figures = [measure(build, screens) for build in BUILDS]
    met = report_accesses(figures)
    report_rates(figures)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
