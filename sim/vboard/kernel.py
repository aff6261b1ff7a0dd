# SPDX-License-Identifier: MIT
"""Builds a kernel from Debian's source, and keeps its tree for building modules."""

import shutil
from pathlib import Path

from . import cache, debian, kconfig, progress
from .common import CROSS_COMPILE, JOBS, ROOT, BoardError, run

CONFIGS = ROOT / "sim/kernel"
DEFAULT = "6.12"
# The Debian release that has each linux-source package.
RELEASES = {"6.1": "bookworm", "6.12": "bookworm", "7.3": "trixie-backports"}
DEBUG = "-debug"
CARD = "card"  # what `make image` puts on an SD card
NAMES = [*(version + flavour for flavour in ("", DEBUG) for version in RELEASES), CARD]
IMAGE = "arch/arm/boot/zImage"
STEPS, CARD_STEPS = 1650, 2100  # about as many as Kbuild prints, for the report of progress
RECIPE = "1"  # raise it when _build() would give a different result


def _fragments(name: str) -> list[Path]:
    if name == CARD:
        return [ROOT / "driver/fpga_vga.config", *sorted(ROOT.glob("dts/*.config")),
                CONFIGS / "card.config"]
    return [CONFIGS / f"{part}.config" for part in ["common", *name.split("-")]]


def _configure(tree: Path, make: list[str], settings: dict[str, str]) -> None:
    (tree / "board.config").write_text(kconfig.text(settings))
    run([*make, "KCONFIG_ALLCONFIG=board.config", "allnoconfig"])
    kconfig.check(tree / ".config", settings, "the kernel's")


def _prune(tree: Path) -> None:
    """Drops what neither module builds nor checkpatch read: nine tenths of the tree."""
    kept = {"arch", "include", "scripts", "tools", "kernel", "lib", "Documentation", "LICENSES"}
    unused = [path for path in tree.iterdir() if path.name not in kept]
    unused += [path for path in (tree / "arch").iterdir() if path.name != "arm"]
    for path in unused:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
            path.mkdir()  # checkpatch knows a kernel tree by its directories


def _build(version: str, settings: dict[str, str], steps: int, into: Path) -> None:
    package, tree = into / "package", into / "linux"
    package.mkdir()
    tree.mkdir()
    debian.unpack([f"linux-source-{version}"], package, RELEASES[version])
    progress.stage("unpacking")
    run(["tar", "--extract", "--use-compress-program=xz -T0", "--strip-components=1",
         "--no-same-owner", "--exclude=*/drivers/gpu/drm/amd/include", "--directory", tree,
         "--file", package / f"usr/src/linux-source-{version}.tar.xz"])
    shutil.rmtree(package)

    make = ["make", "-C", str(tree), f"-j{JOBS}", "ARCH=arm",
            f"CROSS_COMPILE={CROSS_COMPILE}", "KBUILD_BUILD_USER=board", "KBUILD_BUILD_HOST=zynq"]
    _configure(tree, make, settings)
    progress.stage("compiling", total=steps)
    run([*make, "zImage", "modules"])
    _prune(tree)


def tree(name: str) -> Path:
    """The built kernel tree: the KDIR for modules, with the image at IMAGE."""
    if name not in NAMES:
        raise BoardError(f"no kernel {name}: choose from {', '.join(NAMES)}")
    settings = kconfig.read(_fragments(name))
    version = DEFAULT if name == CARD else name.removesuffix(DEBUG)
    compiler = run([f"{CROSS_COMPILE}gcc", "-dumpfullversion"])
    inputs = [RECIPE, compiler, *sorted(f"{key}={value}" for key, value in settings.items())]
    what = "the cards' Linux" if name == CARD else f"Linux {name}"
    steps = CARD_STEPS if name == CARD else STEPS
    return cache.entry(f"linux-{name}", inputs, f"{what} (some minutes, once)",
                       lambda into: _build(version, settings, steps, into)) / "linux"
