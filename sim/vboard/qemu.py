# SPDX-License-Identifier: MIT
"""Builds QEMU's Zynq machine from Debian's source, with our bridge added."""

import shutil
from pathlib import Path

from . import cache, debian
from .common import JOBS, ROOT, BoardError, run

SOURCES = [ROOT / "sim/qemu" / name for name in ("bridge.c", "bridge.h", "fabric.h")]
DEVICES = ROOT / "sim/qemu/devices.mak"
PROGRAM = "qemu-system-arm"
RECIPE = "1"  # raise it when _build() would give a different result

# In each file, the new text goes in front of the old.
INSERTIONS = [
    ("hw/arm/xilinx_zynq.c", '#include "bridge.h"\n', "#define TYPE_ZYNQ_MACHINE"),
    ("hw/arm/xilinx_zynq.c", "    fpga_bridge_create(pic);\n\n", "    zynq_binfo.ram_size ="),
    ("hw/arm/meson.build", "'bridge.c', ", "'xilinx_zynq.c'"),
]
OPTIONS = [
    "--target-list=arm-softmmu", "--without-default-features", "--without-default-devices",
    "--with-devices-arm=board", "--enable-fdt=system", "--enable-virtfs", "--enable-attr",
    "--enable-cap-ng", "--enable-vnc", "--disable-werror", "--disable-debug-info",
    "--disable-qom-cast-debug", "--disable-install-blobs", "--with-git-submodules=ignore",
    "--meson=/usr/bin/meson",
]


def _insert(path: Path, new: str, old: str) -> None:
    text = path.read_text()
    if text.count(old) != 1:
        raise BoardError(f"{path}: cannot find the one place for the bridge: {old.strip()}")
    path.write_text(text.replace(old, new + old))


def _build(into: Path) -> None:
    work = into / "work"
    work.mkdir()
    source = debian.unpack_source("qemu", work)
    for path in SOURCES:
        shutil.copy(path, source / "hw/arm")
    shutil.copy(DEVICES, source / "configs/devices/arm-softmmu/board.mak")
    for name, new, old in INSERTIONS:
        _insert(source / name, new, old)

    build = work / "build"
    build.mkdir()
    run([source / "configure", *OPTIONS], cwd=build)
    run(["ninja", f"-j{JOBS}", PROGRAM], cwd=build)
    shutil.copy(build / PROGRAM, into)
    (into / "keymaps").mkdir()
    shutil.copy(source / "pc-bios/keymaps/en-us", into / "keymaps")
    shutil.rmtree(work)


def program() -> Path:
    """The emulator. Its directory is also its data directory."""
    inputs = [RECIPE, repr(INSERTIONS), *OPTIONS, *(p.read_text() for p in [*SOURCES, DEVICES])]
    return cache.entry("qemu", inputs, "QEMU (about 3 minutes, once)", _build) / PROGRAM
