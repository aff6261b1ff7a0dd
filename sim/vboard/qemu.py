# SPDX-License-Identifier: MIT
"""Builds QEMU's Zynq machine from Debian's source, with our bridge and a second CPU added."""

import shutil
from pathlib import Path

from . import cache, debian
from .common import JOBS, ROOT, BoardError, run

SOURCES = sorted((ROOT / "sim/qemu").glob("*.[ch]"))
DEVICES = ROOT / "sim/qemu/devices.mak"
PROGRAM = "qemu-system-arm"
RECIPE = "1"  # raise it when _build() would give a different result

# When QEMU counts instructions, its CPUs take turns on one thread. A turn lasts until the next
# timer, which can starve one CPU for good. Short turns also interleave the two finely.
TURN_INSTRUCTIONS = 2000
# A file, the text to replace in it, and what replaces it; {} stands for the old text.
MACHINE = "hw/arm/xilinx_zynq.c"
EDITS = [
    ("hw/arm/meson.build", "'xilinx_zynq.c'", "'bridge.c', 'cpus.c', {}"),
    (MACHINE, "#define TYPE_ZYNQ_MACHINE", '#include "bridge.h"\n#include "cpus.h"\n{}'),
    (MACHINE, "zynq_binfo.ram_size =", "fpga_bridge_create(pic);\n{}"),
    (MACHINE, "max_cpus = 1", "max_cpus = 2"),
    (MACHINE, '"num-cpu", 1', '"num-cpu", machine->smp.cpus'),
    (MACHINE, "for (n = 0; n < 64; n++)", "zynq_add_cpus(machine, busdev, &zynq_binfo);\n{}"),
    ("accel/tcg/tcg-accel-ops-icount.c", "cpu->icount_budget = icount_get_limit();",
     "{}\nif (CPU_NEXT(first_cpu))\n"
     f"cpu->icount_budget = MIN(cpu->icount_budget, {TURN_INSTRUCTIONS});"),
]
OPTIONS = [
    "--target-list=arm-softmmu", "--without-default-features", "--without-default-devices",
    "--with-devices-arm=board", "--enable-fdt=system", "--enable-virtfs", "--enable-attr",
    "--enable-cap-ng", "--enable-vnc", "--disable-werror", "--disable-debug-info",
    "--disable-qom-cast-debug", "--disable-install-blobs", "--with-git-submodules=ignore",
    "--meson=/usr/bin/meson",
]


def _edit(path: Path, old: str, new: str) -> None:
    text = path.read_text()
    if text.count(old) != 1:
        raise BoardError(f"{path}: cannot find the one place to change: {old}")
    path.write_text(text.replace(old, new.format(old)))


def _build(into: Path) -> None:
    work = into / "work"
    work.mkdir()
    source = debian.unpack_source("qemu", work)
    for path in SOURCES:
        shutil.copy(path, source / "hw/arm")
    shutil.copy(DEVICES, source / "configs/devices/arm-softmmu/board.mak")
    for name, old, new in EDITS:
        _edit(source / name, old, new)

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
    inputs = [RECIPE, repr(EDITS), *OPTIONS, *(p.read_text() for p in [*SOURCES, DEVICES])]
    return cache.entry("qemu", inputs, "QEMU (about 3 minutes, once)", _build) / PROGRAM
