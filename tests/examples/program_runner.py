# SPDX-License-Identifier: MIT
"""Runs sim/board and sim/cc for a reader who copies a command from the manual."""

import os
import subprocess
from pathlib import Path

from testkit import ROOT


def run_tool(name: str, arguments: list[str], directory: Path) -> str:
    """Gives the output of a run that must succeed, with no warning from compiler or program.
    Its input stays open, as a terminal's does."""
    silent, unused = os.pipe()
    with open(silent), open(unused, "w"):
        done = subprocess.run([ROOT / "sim" / name, *arguments], cwd=directory, stdin=silent,
                              capture_output=True, text=True, errors="replace")
    if done.returncode or any(not line.startswith("board: ") for line in done.stderr.splitlines()):
        raise AssertionError(f"status {done.returncode} from sim/{name} {' '.join(arguments)}\n"
                             f"{done.stdout}{done.stderr}")
    return done.stdout
