# SPDX-License-Identifier: MIT
"""Which paths a build can use. userspace/plain-path.mk has the same rule for make."""

from pathlib import Path

SPECIAL = "\"#$%&'()*,:;<=>?[\\]`|"
WHITE_SPACE = " \t\n\v\f\r"


def objection(what: str, path: Path) -> str | None:
    """Why make, and the kernel's build in particular, cannot work in this place."""
    found = ["white space"] if any(mark in str(path) for mark in WHITE_SPACE) else []
    found += [mark for mark in SPECIAL if mark in str(path)]
    if not found:
        return None
    return f"{what} is '{path}', and make cannot build in a path with {' '.join(found)} in it"
