# SPDX-License-Identifier: MIT
"""Makes a unittest of each TEST() in a C file: see tests/support/check.h."""

import re
import subprocess
from pathlib import Path
from typing import Any, Callable, TypeVar

from .paths import BUILD, ROOT

Case = TypeVar("Case", bound=type)
Runner = Callable[[Any, str], object]


def c_tests(source: str | Path, run: Runner) -> Callable[[Case], Case]:
    """A class decorator. Each test is `run(self, name)`; `source` is relative to the checkout."""
    def decorate(case: Case) -> Case:
        names = re.findall(r"^TEST\((\w+)\)", (ROOT / source).read_text(), re.MULTILINE)
        if not names:
            raise ValueError(f"{source} has no tests")
        for name in names:
            setattr(case, f"test_{name}", lambda self, name=name: run(self, name))
        return case
    return decorate


def on_host(program: str) -> Runner:
    """Runs a test in this program, whose path is relative to the build directory."""
    def run(case: Any, name: str) -> None:
        done = subprocess.run([BUILD / program, name], capture_output=True, text=True, timeout=300)
        case.assertEqual(done.returncode, 0, done.stderr)
    return run


def on_board(program: str, user: bool = False) -> Runner:
    """Runs a test in this guest program, on the board of a BoardTestCase."""
    return lambda case, name: case.board.run(f"{program} {name}", user=user)
