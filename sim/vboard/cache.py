# SPDX-License-Identifier: MIT
"""The cache of what is slow to build, shared by all checkouts.

An entry is a directory named after a digest of its inputs. It counts only once it holds the
marker file, which is written last, and it never changes afterwards.
"""

import fcntl
import hashlib
import os
import shutil
import threading
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterable, Iterator

from .common import BoardError, say

SYSTEM_CACHE = Path("/var/cache/fpga-vga")
MARKER = ".complete"
PROGRESS_SECONDS = 30


def directory() -> Path:
    """The cache that this user writes."""
    if chosen := os.environ.get("FPGA_VGA_CACHE"):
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


@contextmanager
def _progress(what: str) -> Iterator[None]:
    start = time.monotonic()
    finished = threading.Event()

    def report() -> None:
        while not finished.wait(PROGRESS_SECONDS):
            say(f"still building {what}: {time.monotonic() - start:.0f} s")

    say(f"building {what}")
    threading.Thread(target=report, daemon=True).start()
    try:
        yield
    finally:
        finished.set()


def entry(name: str, inputs: Iterable[str | bytes], what: str,
          build: Callable[[Path], None]) -> Path:
    """Returns an entry, first calling build() on an empty directory if no cache has it."""
    path = directory() / f"{name}-{digest(inputs)}"
    shared = [] if os.environ.get("FPGA_VGA_CACHE") else [SYSTEM_CACHE / path.name]
    for candidate in [*shared, path]:
        if os.access(candidate / MARKER, os.R_OK):
            return candidate

    with locked(path, what):
        if not (path / MARKER).exists():
            shutil.rmtree(path, ignore_errors=True)
            path.mkdir()
            try:
                with _progress(what):
                    build(path)
            except BaseException:
                shutil.rmtree(path, ignore_errors=True)
                raise
            (path / MARKER).touch()
    return path
