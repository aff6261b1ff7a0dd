# SPDX-License-Identifier: MIT
"""Writes the "newc" archives that Linux unpacks at boot. Later entries replace earlier ones."""

import os
import stat
from pathlib import Path
from typing import BinaryIO


def add(archive: BinaryIO, name: str, mode: int, data: bytes = b"", owner: int = 0) -> None:
    path = os.fsencode(name) + b"\0"
    fields = (0, mode, owner, owner, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
    for part in (b"070701" + b"%08x" * len(fields) % fields + path, data):
        archive.write(part + bytes(-len(part) % 4))


def add_tree(archive: BinaryIO, root: Path, setuid: tuple[str, ...] = ()) -> None:
    """All becomes root's and readable by everyone, whoever made it and with whatever umask."""
    for path in sorted(root.rglob("*")):
        name = str(path.relative_to(root))
        if path.is_symlink():
            add(archive, name, stat.S_IFLNK | 0o777, os.fsencode(os.readlink(path)))
        elif path.is_dir():
            add(archive, name, stat.S_IFDIR | 0o755)
        else:
            mode = 0o755 if path.stat().st_mode & stat.S_IXUSR else 0o644
            add(archive, name, stat.S_IFREG | (stat.S_ISUID if name in setuid else 0) | mode,
                path.read_bytes())
