# SPDX-License-Identifier: MIT
"""Runs the host's tools as a user would, outside the make that runs the tests."""

import os
import subprocess
from pathlib import Path

from .paths import ROOT

KERNEL = os.environ.get("KERNEL") or "6.12"
INHERITED = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD", "KDIR", "ARCH", "CROSS_COMPILE")


def attempt(*command: str | Path, cwd: Path = ROOT) -> subprocess.CompletedProcess[str]:
    environment = {name: value for name, value in os.environ.items() if name not in INHERITED}
    environment["PATH"] += ":/usr/sbin:/sbin"
    return subprocess.run(command, cwd=cwd, env=environment, stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, errors="replace")


def run(*command: str | Path, cwd: Path = ROOT) -> str:
    """Gives the output of a command that must succeed."""
    done = attempt(*command, cwd=cwd)
    if done.returncode:
        raise AssertionError(f"status {done.returncode} from: {' '.join(map(str, command))}\n"
                             f"{done.stdout[-4000:]}{done.stderr[-4000:]}")
    return done.stdout


def cached(*what: str) -> Path:
    """What `sim/cached` names."""
    return Path(run(ROOT / "sim/cached", *what).strip())
