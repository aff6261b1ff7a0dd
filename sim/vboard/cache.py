# SPDX-License-Identifier: MIT
"""The cache of what is slow to build, shared by all checkouts.

An entry is a directory named after a digest of its inputs. It counts only once it holds its
manifest, which is written last, and only while its files are those that the manifest records.
"""

import fcntl
import hashlib
import os
import shutil
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Callable, Iterable, Iterator

from . import manifest, progress
from .common import BoardError, need_plain_path, say

SYSTEM_CACHE = Path("/var/cache/fpga-vga")

# The entries that this process has already checked, by their place in the user's own cache.
_checked: dict[Path, Path] = {}


def directory() -> Path:
    """The cache that this user writes."""
    if chosen := os.environ.get("FPGA_VGA_CACHE"):
        need_plain_path("FPGA_VGA_CACHE", Path(chosen).resolve())
        return Path(chosen).resolve()
    if os.geteuid() == 0:
        return SYSTEM_CACHE
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fpga-vga"


def digest(inputs: Iterable[str | bytes]) -> str:
    total = hashlib.sha256()
    for item in inputs:
        total.update(hashlib.sha256(item.encode() if isinstance(item, str) else item).digest())
    return total.hexdigest()[:12]


@contextmanager
def locked(path: Path, what: str = "") -> Iterator[None]:
    """Holds the lock that guards a path; says what it waits for, if that has a name."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = open(f"{path}.lock", "w")
    except OSError as error:
        raise BoardError(f"{error.filename}: {error.strerror}; "
                         "set FPGA_VGA_CACHE to a directory that you can write") from None
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if what:
                say(f"waiting for another process that is building {what}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def is_finished(path: Path) -> bool:
    return os.access(path / manifest.NAME, os.R_OK)


def damage(path: Path) -> str | None:
    """What is wrong with a finished directory in any cache."""
    return manifest.damage(path, directory() / "checked" / digest([os.fsencode(path)]))


def discard(path: Path) -> None:
    """The manifest goes first, so that what an interruption leaves does not count."""
    if path.is_symlink() or not path.is_dir():
        path.unlink(missing_ok=True)
    else:
        (path / manifest.NAME).unlink(missing_ok=True)
        shutil.rmtree(path)


def _build(path: Path, what: str, build: Callable[[Path], None]) -> None:
    discard(path)
    path.mkdir()
    try:
        with progress.building(what):
            build(path)
        manifest.write(path)
    except BaseException:
        shutil.rmtree(path, ignore_errors=True)
        raise


def _is_whole(path: Path) -> bool:
    """Gives an entry of release 1.0 a manifest, if it is whole and this user may."""
    if not is_finished(path) or damage(path):
        return False
    with suppress(BoardError, OSError):
        if manifest.is_empty(path) and os.access(path, os.W_OK):
            with locked(path):
                if manifest.is_empty(path):
                    manifest.write(path)
    return True


def _find_or_build(path: Path, what: str, build: Callable[[Path], None]) -> Path:
    shared = [] if os.environ.get("FPGA_VGA_CACHE") else [SYSTEM_CACHE / path.name]
    candidates = dict.fromkeys([path, *shared])
    if whole := next(filter(_is_whole, candidates), None):
        return whole

    for candidate in filter(is_finished, candidates):
        if found := damage(candidate):
            say(f"the cache is damaged: {found}")
            if not os.access(candidate, os.W_OK):
                say(f"you cannot write {candidate}: ask its owner to delete it")
    need_plain_path("the cache (FPGA_VGA_CACHE)", path.parent)
    with locked(path, what):
        if not is_finished(path) or damage(path):
            _build(path, what, build)
    return path


def entry(name: str, inputs: Iterable[str | bytes], what: str,
          build: Callable[[Path], None]) -> Path:
    """Returns an entry, first calling build() on an empty directory if no cache has it whole."""
    path = directory() / f"{name}-{digest(inputs)}"
    if path not in _checked:
        _checked[path] = _find_or_build(path, what, build)
    return _checked[path]
