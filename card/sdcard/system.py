# SPDX-License-Identifier: MIT
"""Installs Debian for armhf, once, on the virtual board."""

import shutil
import subprocess
from pathlib import Path

from vboard import cache, debian, kernel, progress, rootfs
from vboard.common import ROOT, BoardError, read_list, run

PACKAGES = ROOT / "card/packages.txt"
SCRIPT = ROOT / "card/install-debian.sh"
RECIPE = "1"  # raise it when _build() would give a different result


def _decompress(package: Path, into: Path, work: Path) -> None:
    """The host does this many times faster than an emulated CPU."""
    members = {"control.tar": "--ctrl-tarfile", "data.tar": "--fsys-tarfile"}
    for name, option in members.items():
        run(["sh", "-c", f'dpkg-deb {option} "$0" >{name}', package], cwd=work)
    run(["ar", "x", package, "debian-binary"], cwd=work)
    run(["ar", "rcS", into / package.name, "debian-binary", *members], cwd=work)


def _write_seed(work: Path) -> None:
    """dpkg and the packages' scripts need their own files to be there before they can run."""
    seed = work / "seed"
    (seed / "run/debs").mkdir(parents=True)
    for name in ("bin", "sbin", "lib"):
        (seed / "usr" / name).mkdir(parents=True)
        (seed / name).symlink_to(f"usr/{name}")
    for package in debian.download_system(read_list(PACKAGES), work):
        _decompress(package, seed / "run/debs", work)
        run(["tar", "--extract", "--preserve-permissions", "--keep-directory-symlink",
             *(f"--exclude=./{name}" for name in rootfs.UNUSED), "--directory", seed,
             "--file", work / "data.tar"])
    run(["tar", "--create", "--owner=0", "--group=0", "--numeric-owner", "--directory", seed,
         "--file", work / "seed.tar", "."])


def _build(into: Path) -> None:
    work = into / "work"
    (work / "nothing").mkdir(parents=True)
    _write_seed(work)
    shutil.copy(SCRIPT, work)

    progress.stage("installing on the virtual board")
    done = subprocess.run(
        [ROOT / "sim/board", "--kernel", kernel.CARD, "--installed", work / "nothing", "--share",
         work, "--append", "cma=0", "--timeout", "0", "--", "sh", SCRIPT.name],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
        errors="replace")
    if done.returncode:
        tail = "\n".join(done.stdout.splitlines()[-40:])
        raise BoardError(f"Debian could not be installed on the virtual board:\n{tail}")
    (work / "system.tar").rename(into / "system.tar")
    shutil.rmtree(work)


def archive() -> Path:
    """The root file system with nothing of ours in it, as a tar file."""
    inputs = [RECIPE, debian.RELEASE, SCRIPT.read_text(), *sorted(read_list(PACKAGES))]
    return cache.entry("debian", inputs, "the cards' Debian (some minutes, once)",
                       _build) / "system.tar"
