# SPDX-License-Identifier: MIT
"""What building and testing the packages and device trees takes from Debian, beyond the sysroot."""

import shutil
from pathlib import Path

from . import cache, debian, kernel, rootfs
from .common import read_list, run

# The guest's apt state claims a newer udev, so its release has to be named.
UDEV = [f"udev/{debian.RELEASE}", "libacl1", "libblkid1", "libcap2", "libpcre2-8-0", "libselinux1"]
DT_SCHEMA = ["dt-schema", "python3-attr", "python3-jsonschema", "python3-pyrsistent",
             "python3-rfc3987", "python3-ruamel.yaml"]
KCONFIG_FILES = ["*/Kconfig*", "*/Makefile", "*/scripts/*", "*/arch/arm/configs/*",
                 "*/arch/arm/tools/*"]


def _build_libraries(names: list[str], into: Path) -> None:
    control = into / "DEBIAN"
    control.mkdir()
    for package in debian.download(debian.with_dependencies(names), into):
        one = into / "control"
        run(["dpkg-deb", "--extract", package, into])
        run(["dpkg-deb", "--control", package, one])
        for name in ("shlibs", "symbols"):
            if (one / name).exists():
                with open(control / name, "ab") as all_packages:
                    all_packages.write((one / name).read_bytes())
        shutil.rmtree(one)
        package.unlink()


def libraries() -> Path:
    """The guest's libraries, laid out as one package for `dpkg-shlibdeps -S`."""
    names = sorted(read_list(rootfs.PACKAGES))
    return cache.entry("libraries", names, "the armhf libraries' symbol lists",
                       lambda into: _build_libraries(names, into))


def udev() -> Path:
    """Debian's udev, and those of its libraries that the guest lacks."""
    return cache.entry("udev", UDEV, "udev for the guest", lambda into: debian.unpack(UDEV, into))


def dt_schema() -> Path:
    """The device tree checker, which Debian 13 lacks, and the pure Python that it imports."""
    return cache.entry("dt-schema", DT_SCHEMA, "dt-schema",
                       lambda into: debian.unpack(DT_SCHEMA, into))


def _build_kconfig(version: str, into: Path) -> None:
    package = into / "package"
    package.mkdir()
    debian.unpack([f"linux-source-{version}"], package, kernel.RELEASES[version])
    run(["tar", "--extract", "--use-compress-program=xz -T0", "--strip-components=1",
         "--no-same-owner", "--directory", into, "--wildcards",
         "--file", package / f"usr/src/linux-source-{version}.tar.xz", *KCONFIG_FILES])
    shutil.rmtree(package)


def kconfig(version: str) -> Path:
    """Enough of a kernel's source to configure it for ARM, with O= set."""
    return cache.entry(f"kconfig-{version}", KCONFIG_FILES, f"Linux {version}'s Kconfig files",
                       lambda into: _build_kconfig(version, into))
