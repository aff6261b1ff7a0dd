# SPDX-License-Identifier: MIT
"""Replaces files so that a failure leaves the old one whole."""

import errno
import os
import secrets
import shutil
import stat
from contextlib import suppress
from pathlib import Path

# The directory is read-only or sticky, or the file is a mount point.
NOT_REPLACEABLE = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY)


def _copy_permissions(old: Path, new: Path) -> None:
    """As far as the user and the file system allow. Only root may give a file away."""
    status = old.stat()
    for owner in (-1, status.st_uid):
        with suppress(OSError):
            os.chown(new, owner, status.st_gid)
    with suppress(OSError):
        shutil.copystat(old, new)
        if new.stat().st_gid != status.st_gid:  # another group gets no more than everybody had
            new.chmod(status.st_mode & (0o707 | (status.st_mode & 0o7) << 3))


def _replace(target: Path, data: bytes) -> None:
    temporary, exists = target.with_name(f".new-{secrets.token_hex(8)}"), target.exists()
    try:
        with open(os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL,
                          0o600 if exists else 0o666), "wb") as file:
            if exists:
                _copy_permissions(target, temporary)
            file.write(data)
            file.flush()
            os.utime(file.fileno())
            os.fsync(file.fileno())
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _overwrite(descriptor: int, data: bytes) -> None:
    """The space is taken first, so that a full disk leaves the file as it was."""
    size = os.fstat(descriptor).st_size
    try:
        os.posix_fallocate(descriptor, 0, max(len(data), 1))
        with open(descriptor, "wb", closefd=False) as file:
            file.write(data)
        size = len(data)
    finally:
        os.ftruncate(descriptor, size)


def _replaced_file(path: Path) -> Path | None:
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
    """Whether the permissions allow write()."""
    try:
        target = _replaced_file(path)
    except OSError:
        return False
    if path.exists():
        return not path.is_dir() and os.access(path, os.W_OK)
    return target is not None and os.access(f"{target.parent}/", os.W_OK)


def _write(path: Path, data: bytes) -> None:
    if not (target := _replaced_file(path)):
        with open(path, "ab") as file:
            file.write(data)
    elif not target.exists():
        _replace(target, data)
    else:
        # A rename asks for no right to the old file, so this is what protects a read-only one.
        with open(os.open(target, os.O_WRONLY), "wb") as old:
            # An empty file has nothing to lose, and its maker may hold it open.
            if not os.fstat(old.fileno()).st_size:
                _overwrite(old.fileno(), data)
                return
            try:
                _replace(target, data)
            except OSError as error:
                if error.errno not in NOT_REPLACEABLE:
                    raise
                _overwrite(old.fileno(), data)


def write(path: Path, data: bytes) -> None:
    """A regular file keeps its permissions. An error names the path, and no temporary file."""
    try:
        _write(path, data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
