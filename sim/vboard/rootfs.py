# SPDX-License-Identifier: MIT
"""The guest's files. What every guest has is in its initramfs, so that using it needs no host
I/O; the packages of --with may be larger than its memory, and stay on the host."""

import shlex
import shutil
import stat
from pathlib import Path

from . import cache, cpio, debian
from .common import ROOT, read_list, run

PACKAGES = ROOT / "sim/guest/packages.txt"
RECIPE = "1"  # raise it when the cached files would come out differently
UNUSED = ["usr/share/doc", "usr/share/info", "usr/share/locale", "usr/share/man"]
ALTERNATIVES = "update-alternatives"
USER = 1000
DIRECTORIES = [  # name, permissions, owner
    *((name, 0o755, 0) for name in
      ("dev", "home", "proc", "run", "run/user", "share", "sys", "usr/lib/busybox", "var",
       "var/log")),
    ("root", 0o755, 0), ("tmp", 0o1777, 0), ("run/user/0", 0o700, 0),
    ("home/user", 0o755, USER), (f"run/user/{USER}", 0o700, USER),
]


def _merge_usr(tree: Path) -> None:
    """Merges /bin, /sbin and /lib into /usr, as on an installed system."""
    for name in ("bin", "sbin", "lib"):
        if (tree / name).is_symlink():
            continue
        if (tree / name).is_dir():
            (tree / "usr").mkdir(exist_ok=True)
            run(["cp", "--archive", "--link", "--force", tree / name, tree / "usr"])
            shutil.rmtree(tree / name)
        (tree / name).symlink_to(f"usr/{name}")


def with_merged_usr(tree: Path, copy: Path) -> Path:
    """A copy of the tree that can be laid over the guest's files."""
    shutil.copytree(tree, copy, symlinks=True)
    _merge_usr(copy)
    return copy


def _unpack(names: list[str], into: Path, scripts: Path | None = None) -> None:
    debian.unpack(debian.with_dependencies(names), into, scripts=scripts)
    _merge_usr(into)
    for name in UNUSED:
        shutil.rmtree(into / name, ignore_errors=True)


def _build_base(into: Path) -> None:
    tree = into / "tree"
    tree.mkdir()
    _unpack(read_list(PACKAGES), tree)
    shutil.rmtree(tree / "usr/lib/arm-linux-gnueabihf/gconv")  # a third of the size
    for name in ("sh", "env"):
        (tree / "usr/bin" / name).symlink_to("busybox")
    with open(into / "base.cpio", "wb") as archive:
        cpio.add_tree(archive, tree)
    shutil.rmtree(tree)


def base() -> Path:
    inputs = [RECIPE, *sorted(read_list(PACKAGES))]
    return cache.entry("rootfs", inputs, "the guest's files", _build_base) / "base.cpio"


def _build_packages(names: list[str], into: Path) -> None:
    """Keeps the install scripts that set up alternatives, for the guest's set-alternatives."""
    control, dpkg, scripts = into / "control", into / "dpkg", into / "postinst"
    _unpack(names, into, control)
    wanted = [path for path in control.glob("*/postinst")
              if ALTERNATIVES.encode() in path.read_bytes()]
    if wanted:
        scripts.mkdir()
        for path in wanted:
            path.rename(scripts / path.parent.name)
        dpkg.mkdir()
        debian.unpack(["dpkg"], dpkg)
        (into / "usr/bin").mkdir(exist_ok=True)
        (dpkg / "usr/bin" / ALTERNATIVES).replace(into / "usr/bin" / ALTERNATIVES)
        shutil.rmtree(dpkg)
    shutil.rmtree(control, ignore_errors=True)


def packages(names: list[str]) -> Path:
    """A tree with these packages and all that they depend on."""
    names = sorted(set(names))
    return cache.entry("packages", [RECIPE, ALTERNATIVES, *names],
                       f"a guest with {', '.join(names)}",
                       lambda into: _build_packages(names, into))


def run_script(variables: dict[str, str], command: list[str]) -> bytes:
    """What the guest should do, for its shell to read."""
    script = "".join(f"{name}={shlex.quote(value)}\n" for name, value in variables.items())
    return f"{script}set -- {shlex.join(command)}\n".encode(errors="surrogateescape")


def write_initramfs(path: Path, trees: list[Path], script: bytes) -> None:
    """The base, the trees over it, and the script for /init."""
    shutil.copyfile(base(), path)
    with open(path, "ab") as archive:
        for tree in [ROOT / "sim/guest/root", *trees]:
            cpio.add_tree(archive, tree, setuid=("usr/bin/board-ctl",))
        for name, permissions, owner in DIRECTORIES:
            cpio.add(archive, name, stat.S_IFDIR | permissions, owner=owner)
        cpio.add(archive, "etc/board-run", stat.S_IFREG | 0o644, script)
        cpio.add(archive, "TRAILER!!!", 0)
