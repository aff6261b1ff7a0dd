#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Follows Documentation/tutorial.md as a reader would. As a command, it retakes the pictures."""

import re
import shlex
import tempfile
from pathlib import Path

import atomic
from testkit import ROOT, run_on_board

from program_runner import run_tool

PAGE = ROOT / "Documentation/tutorial.md"
STEPS = range(2, 8)  # the first is `make demo`, which has a test of its own
KEYBOARD_STEP = 5
KEY_ESC, KEY_LEFT = 1, 105
PLAYING_SECONDS = "2.7"  # one apple has been caught, and none is lost


def _section(step: int) -> str:
    return PAGE.read_text().partition(f"\n## {step}. ")[2].partition("\n## ")[0]


def command(step: int, tool: str) -> list[str]:
    """The arguments that this step gives to sim/board or sim/cc."""
    line, = re.findall(rf"^sim/{tool} (.*)", _section(step), re.MULTILINE)
    return shlex.split(line)


def picture_path(step: int) -> Path:
    name, = re.findall(r"^!\[.*\]\((.*)\)", _section(step), re.MULTILINE)
    return PAGE.parent / str(name)


def write_game(step: int, directory: Path) -> None:
    """game.c as it is after this step. Each block of code replaces the main() before it."""
    text = ""
    for earlier in range(1, step + 1):
        for block in re.findall(r"^```c\n(.*?)^```", _section(earlier), re.MULTILINE | re.DOTALL):
            text = text.partition("int main(")[0] + block
    (directory / "game.c").write_text(text)


def without_window(step: int) -> list[str]:
    return ["--icount", *(word for word in command(step, "board") if word != "--view")]


def take_picture(step: int, directory: Path) -> Path:
    """Runs the step in an empty directory."""
    write_game(step, directory)
    arguments = without_window(step)
    if step == KEYBOARD_STEP:
        run_tool("cc", ["-Wall", "-Werror", *command(STEPS[-1], "cc")], directory)
        run_on_board(f"with-input ./game 'wait 500' 'down {KEY_LEFT}' 'wait 1500' 'shot game.png' "
                     f"'up {KEY_LEFT}' 'down {KEY_ESC}' 'up {KEY_ESC}'", ["--icount"], directory)
    elif "--screenshot" in arguments:
        run_tool("board", arguments, directory)
    else:
        run_tool("board", [*arguments, "--stop-after", PLAYING_SECONDS, "--screenshot", "game.png"],
                 directory)
    picture, = directory.glob("*.png")
    return picture


def main() -> None:
    for step in STEPS:
        with tempfile.TemporaryDirectory() as directory:
            atomic.write(picture_path(step), take_picture(step, Path(directory)).read_bytes())


if __name__ == "__main__":
    main()
