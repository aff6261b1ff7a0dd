# SPDX-License-Identifier: MIT
"""Builds SDL's own part of our libSDL2 for the guest, from Debian's source."""

import shutil
from pathlib import Path

from . import cache, debian, sysroot
from .common import ROOT, run

BACK_END = ROOT / "userspace/backends/sdl2"
RECIPE = [BACK_END / "build-base", BACK_END / "sdl2.patch"]


def _build(into: Path) -> None:
    download = into / "download"
    download.mkdir()
    source = debian.unpack_source("libsdl2", download)
    compiler = sysroot.directory(["libasound2-dev"]) / "cc"
    run(["env", f"CC={compiler}", "CFLAGS=-O2", RECIPE[0], source, into])
    shutil.rmtree(download)


def base() -> Path:
    return cache.entry("sdl2", [path.read_text() for path in RECIPE],
                       "SDL2 (about 2 minutes, once)", _build)
