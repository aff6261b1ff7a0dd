# SPDX-License-Identifier: MIT
"""Records what a finished directory holds, and finds out later whether it still does.

The record is a file in the directory. Release 1.0 left that file empty; such a directory is taken
to be whole if nothing in it is newer than the file.
"""

import hashlib
import json
import os
import stat
from contextlib import suppress
from pathlib import Path
from typing import Iterator

import atomic

from .common import BoardError, run

NAME = ".complete"


def _contents(directory: Path) -> Iterator[Path]:
    return (path for path in directory.rglob("*") if path != directory / NAME)


def _describe(path: Path) -> list[str]:
    """What must stay the same. The digest is left out where this user may not read the file."""
    status = path.lstat()
    if stat.S_ISLNK(status.st_mode):
        return ["link", os.readlink(path)]
    if not stat.S_ISREG(status.st_mode):
        return ["directory" if stat.S_ISDIR(status.st_mode) else "special"]
    facts = [f"{status.st_mode & (stat.S_IRUSR | stat.S_IXUSR):o}", str(status.st_size)]
    with suppress(PermissionError), open(path, "rb") as file:
        facts.append(hashlib.file_digest(file, "sha256").hexdigest())
    return facts


def write(directory: Path) -> None:
    record = {str(path.relative_to(directory)): _describe(path) for path in _contents(directory)}
    # After a power cut, there must be no record of files that never reached the disk.
    run(["sync", "--file-system", directory])
    atomic.write(directory / NAME, json.dumps(record).encode())


def is_empty(directory: Path) -> bool:
    return not (directory / NAME).stat().st_size


def _changed_since_finished(directory: Path) -> str | None:
    finished = (directory / NAME).stat().st_mtime_ns
    return next((f"{path} has changed" for path in [*_contents(directory), directory]
                 if path.lstat().st_mtime_ns > finished), None)


def _differs_from_record(directory: Path) -> str | None:
    try:
        record = dict(json.loads((directory / NAME).read_bytes()))
    except (ValueError, TypeError):
        return f"{directory / NAME} has changed"
    for name, recorded in record.items():
        try:
            facts = _describe(directory / name)
        except PermissionError:
            continue
        except (FileNotFoundError, NotADirectoryError):
            return f"{directory / name} is missing"
        except OSError as error:
            return f"{directory / name}: {error.strerror}"
        if facts != recorded[:len(facts)]:
            return f"{directory / name} has changed"
    return None


def _fingerprint(directory: Path) -> bytes:
    """Changes whenever a file does: nobody can set a file's ctime back."""
    listing = run(["find", f"{directory}/", "!", "-readable", "-type", "d", "-prune", "-o",
                   "-printf", r"%p %i %s %C@\n"])
    return hashlib.sha256(listing.encode()).hexdigest().encode()


def damage(directory: Path, note: Path) -> str | None:
    """Names a file that is not as recorded, if there is one. Files that were added do no harm.

    Reading them all takes seconds, so a fingerprint of a whole directory is kept in `note`."""
    try:
        fingerprint = _fingerprint(directory)
    except BoardError:  # files went while they were being listed
        fingerprint = b""
    with suppress(OSError):
        if fingerprint and note.read_bytes() == fingerprint:
            return None

    try:
        found = (_changed_since_finished if is_empty(directory)
                 else _differs_from_record)(directory)
    except FileNotFoundError as error:
        return f"{error.filename} is missing"
    if not found:
        with suppress(OSError):
            note.parent.mkdir(parents=True, exist_ok=True)
            atomic.write(note, fingerprint)
    return found
