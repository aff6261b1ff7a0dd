# SPDX-License-Identifier: MIT
"""Brings what the board needs from the checkout up to date, through the Makefile."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Callable

from . import cache, progress
from .common import JOBS, ROOT, BoardError, follow, need_plain_path

BUILD = ROOT / os.environ.get("BUILD", "build")
RTL_BLOCKS = "rtl-blocks.so"
# A Makefile that calls sim/cc or sim/board exports these, and means them for the user's program.
CALLERS_OWN = {"MAKEFLAGS", "MFLAGS", "MAKELEVEL", "CFLAGS", "CXXFLAGS", "CPPFLAGS", "LDFLAGS",
               "LDLIBS", "BINDIR", "LIBDIR", "INCLUDEDIR", "DATADIR", "MANDIR"}
PLANNED_STEP = re.compile('^echo "' + progress.MAKE_STEP.pattern)


def _spelling(build: Path) -> Path:
    """The same as in a plain `make`, so that the two share their dependency files."""
    return build.relative_to(ROOT) if build.is_relative_to(ROOT) else build


def _start_make(build: Path, arguments: list[str]) -> "subprocess.Popen[str]":
    environment = {key: value for key, value in os.environ.items() if key not in CALLERS_OWN}
    # As the host's compiler, it would make ARM code, and first wait for the lock that we hold.
    if os.environ.get("CC", "").partition(" ")[0].endswith("sim/cc"):
        del environment["CC"]
    return subprocess.Popen(["make", "-s", f"BUILD={_spelling(build)}", *arguments], cwd=ROOT,
                            env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, errors="replace")


def _is_fresh(build: Path, goals: list[str]) -> bool:
    make = _start_make(build, ["--question", *goals])
    make.communicate()
    return make.returncode == 0


def _make(build: Path, goals: list[str]) -> None:
    """Shows how many of the steps are done, in place of their names, and all else as it is."""
    plan = _start_make(build, ["--dry-run", "MAKE=true", *goals]).communicate()[0].splitlines()
    with progress.building("the checkout's programs"):
        progress.stage("compiling", total=sum(bool(PLANNED_STEP.match(line)) for line in plan))
        make = _start_make(build, [f"-j{JOBS}", *goals])
        for line in follow(make):
            if not progress.MAKE_STEP.match(line):
                progress.write(line)
    if make.returncode:
        raise BoardError("the build failed")


def check_paths() -> None:
    """Refuses the places where make cannot build, before anything is installed or built."""
    need_plain_path("the checkout", ROOT)
    need_plain_path("BUILD", BUILD)
    cache.directory()


def install_lists(names: list[str]) -> bool:
    """Installs what these files of packages/ name, where there is such a file."""
    lists = [path for name in names if (path := ROOT / f"packages/{name}.txt").exists()]
    return subprocess.run([ROOT / "tools/install-packages", *lists], stdin=subprocess.DEVNULL,
                          stdout=sys.stderr.fileno()).returncode == 0


def install_packages(plugin: str | None, rtl_blocks: bool = False) -> None:
    """The board's list, and any that is named by a word of the plugin's name."""
    if not install_lists(["board", *(plugin.split("-") if plugin else []),
                          *(["rtl"] if rtl_blocks else [])]):
        raise BoardError("the packages that the board needs are not installed")


def _bring_up_to_date(goals: Callable[[Path], list[str]]) -> Path:
    """Returns the build directory: the usual one, or one in the cache if that is stale and this
    user cannot write it. goals() is given that directory."""
    directory = BUILD
    if not os.access(next(p for p in (directory, *directory.parents) if p.exists()), os.W_OK):
        if _is_fresh(directory, goals(_spelling(directory))):
            return directory
        directory = cache.directory() / f"build-{cache.digest([str(ROOT)])}"
        need_plain_path("the cache (FPGA_VGA_CACHE)", directory.parent)

    with cache.locked(directory / "make"):
        if not _is_fresh(directory, goals(_spelling(directory))):
            _make(directory, goals(_spelling(directory)))
    return directory


def build(kernel: str, plugin: str | None, goal: str, rtl_blocks: bool = False) -> Path:
    """Returns the build directory, with what a run of the board needs."""
    return _bring_up_to_date(lambda name: [
        f"KERNEL={kernel}", goal, *([f"{name}/plugins/{plugin}.so"] if plugin else []),
        *([f"{name}/{RTL_BLOCKS}"] if rtl_blocks else [])])


def build_library() -> Path:
    """Returns the build directory, with the guest's compiler and libvgactl."""
    return _bring_up_to_date(lambda name: [f"{name}/userspace-armhf.stamp"])
