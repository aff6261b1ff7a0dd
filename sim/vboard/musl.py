# SPDX-License-Identifier: MIT
"""An armhf sysroot with musl, as Buildroot would make one, with a `cc` and a `pkg-config`.

Debian has the libraries that libvgactl needs only for glibc, so they are built from its sources.
"""

import shutil
from pathlib import Path

from . import cache, debian
from .common import CROSS_COMPILE, JOBS, run

WRAPPERS = {
    "cc": 'exec {cross}gcc -specs "{root}/musl.specs" -isystem "{root}/include" '
          '-L"{root}/lib" -Wl,-rpath-link,"{root}/lib" "$@"\n',
    "pkg-config": 'PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR="{root}/lib/pkgconfig" '
                  'exec pkg-config "$@"\n',
}
MESON_MACHINE = """[binaries]
c = '{root}/cc'
[host_machine]
system = 'linux'
cpu_family = 'arm'
cpu = 'armv7'
endian = 'little'
"""


def _unpack_toolchain(root: Path) -> None:
    debian.unpack(["musl", "musl-dev", "linux-libc-dev"], root)
    specs = (root / "usr/lib/arm-linux-musleabihf/musl-gcc.specs").read_text()
    (root / "musl.specs").write_text(specs.replace("/usr/", f"{root}/usr/"))
    # Debian counts on /lib being /usr/lib.
    shutil.copy(root / "lib/arm-linux-musleabihf/libc.so", root / "usr/lib/arm-linux-musleabihf")
    (root / "include").mkdir()
    for name in ("linux", "asm-generic", "arm-linux-gnueabihf/asm"):
        (root / "include" / Path(name).name).symlink_to(root / "usr/include" / name)
    for name, script in WRAPPERS.items():
        (root / name).write_text("#!/bin/sh\n" + script.format(root=root, cross=CROSS_COMPILE))
        (root / name).chmod(0o755)


def _build_library(name: str, commands: list[list[str]], root: Path) -> None:
    work = root / "work"
    work.mkdir()
    source = debian.unpack_source(name, work)
    for command in commands:
        run(["env", f"CC={root}/cc", "CFLAGS=-O1", f"PKG_CONFIG={root}/pkg-config", *command],
            cwd=source)
    shutil.rmtree(work)


def _build(root: Path) -> None:
    _unpack_toolchain(root)
    (root / "meson.ini").write_text(MESON_MACHINE.format(root=root))
    prefix, install = f"--prefix={root}", ["make", f"-j{JOBS}", "install"]
    _build_library("zlib", [["./configure", prefix], install], root)
    _build_library("libpng1.6", [
        ["./configure", prefix, "--host=arm-linux-musleabihf", "--disable-static"], install], root)
    _build_library("libdrm", [
        ["env", "-u", "CC", "meson", "setup", "out", prefix, "--libdir=lib", "-Dtests=false",
         "--auto-features=disabled", f"--cross-file={root}/meson.ini"],
        ["ninja", "-C", "out", "install"]], root)


def directory() -> Path:
    """Its lib/ holds the libraries and the dynamic loader that a guest needs."""
    return cache.entry("musl", [Path(__file__).read_bytes()], "the musl sysroot", _build)
