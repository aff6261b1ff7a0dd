# SPDX-License-Identifier: MIT
"""Where things are."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / os.environ.get("BUILD", "build")


def source_files() -> list[Path]:
    """Every file of the project, without what building it leaves behind."""
    found = []
    for parent, directories, names in os.walk(ROOT):
        directories[:] = [name for name in directories
                          if Path(parent, name) not in (BUILD, ROOT / "build")
                          and name != "__pycache__" and (name == ".ci" or name[0] != ".")]
        found += [Path(parent, name) for name in names if not name.endswith(".mod.c")]
    return sorted(found)
