# SPDX-License-Identifier: MIT
"""Runs sim/board with card_core.c in the FPGA, and no driver."""

import subprocess
from pathlib import Path

from testkit import BUILD, ROOT, Picture

PLUGIN = BUILD / "tests/card_core.so"
OPTIONS = ["--core", str(PLUGIN), "--no-insmod", "--timeout", "300"]
COMMAND = [str(ROOT / "sim/board"), *OPTIONS]
CLOCK = ["--pixel-clock", "30000000"]

# Addresses in the guest
BLUE, ADDRESS, MEMORY, IRQ, FATAL, BLANKING_COLOUR, LAST_WRITE_SIZE = range(
    0x43c00000, 0x43c0001c, 4)


def board(*arguments: str | bytes | Path, input: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([*COMMAND, *arguments], capture_output=True, input=input)


def picture(blue: int) -> Picture:
    card = Picture(256, 128)
    for y in range(card.height):
        for x in range(card.width):
            card[x, y] = x << 16 | y << 8 | blue
    return card
