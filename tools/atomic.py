# SPDX-License-Identifier: MIT
"""Replaces files so that a failure leaves the old one whole."""

import os
import secrets
import stat
from contextlib import suppress
from pathlib import Path


def _replace(target: Path, old: os.stat_result | None, data: bytes) -> None:
    temporary = target.with_name(f".new-{secrets.token_hex(8)}")
    try:
        with open(temporary, "xb") as file:
            if old:
                # Only root may give a file away, but its group's members may keep the group.
                for owner in (-1, old.st_uid):
                    with suppress(OSError):
                        os.fchown(file.fileno(), owner, old.st_gid)
                with suppress(PermissionError):  # FAT has no permissions
                    os.fchmod(file.fileno(), stat.S_IMODE(old.st_mode) & 0o777)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def replaced_file(path: Path) -> Path | None:
    """The regular file that write() would replace or create, with symbolic links followed.

    None stands for what can only be written in place: a device, a pipe, or a file that is already
    open and named by its descriptor, as through /dev/stdout."""
    with suppress(FileNotFoundError):
        if not stat.S_ISREG(path.stat().st_mode):
            return None
    while not (parent := path.parent.resolve()).is_relative_to("/proc"):
        if not path.is_symlink():
            return parent / path.name
        path = parent / path.readlink()
    return None


def can_write(path: Path) -> bool:
    """Whether the permissions allow write(), which needs the directory of a regular file too."""
    try:
        target = replaced_file(path)
    except OSError:
        return False
    return (not path.is_dir() and (not path.exists() or os.access(path, os.W_OK))
            and (os.access(f"{target.parent}/", os.W_OK) if target else path.exists()))


def write(path: Path, data: bytes) -> None:
    """A regular file keeps its permissions, and its owner where the user may keep that."""
    try:
        if not (target := replaced_file(path)):
            with open(path, "ab") as file:
                file.write(data)
        elif target.exists():
            os.close(os.open(target, os.O_WRONLY))  # a rename would not heed a read-only file
            _replace(target, target.stat(), data)
        else:
            _replace(target, None, data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
