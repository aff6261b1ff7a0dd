# SPDX-License-Identifier: MIT
"""The headers of Debian's own kernels, unpacked so that modules build against them in place."""

import shutil
from pathlib import Path

from . import cache, debian, kernel
from .common import run

ARCHITECTURES = {"amd64": "amd64", "armmp": "armhf"}
# Debian 12's first kernel has no version in the name of its metapackage.
DEFAULT_VERSION = "6.1"


def _build(version: str, flavour: str, into: Path) -> None:
    architecture = ARCHITECTURES[flavour]
    series = "" if version == DEFAULT_VERSION else f"{version}-"
    names = debian.with_dependencies([f"linux-headers-{series}{flavour}"], architecture)
    debian.unpack([name for name in names if name.startswith("linux-headers-")], into,
                  architecture=architecture)
    # The build tools run here, whatever the kernel is for.
    debian.unpack([name for name in names if name.startswith("linux-kbuild-")], into,
                  architecture=run(["dpkg", "--print-architecture"]).strip())

    # Debian's modpost for a 64-bit host gets the size of 32-bit device tables wrong.
    if architecture == debian.GUEST:
        for modpost in into.glob("usr/lib/linux-kbuild-*/scripts/mod/modpost"):
            shutil.copy(kernel.tree(version) / "scripts/mod/modpost", modpost)

    for makefile in into.glob(f"usr/src/*-{flavour}/Makefile"):
        makefile.write_text(makefile.read_text().replace(" /usr/src/", f" {into}/usr/src/"))


def tree(version: str, flavour: str) -> Path:
    """A directory for use as KDIR."""
    root = cache.entry(f"headers-{version}-{flavour}", [Path(__file__).read_bytes()],
                       f"Debian's {flavour} headers for Linux {version}",
                       lambda into: _build(version, flavour, into))
    return next(root.glob(f"usr/src/*-{flavour}"))
