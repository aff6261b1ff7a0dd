# SPDX-License-Identifier: MIT
"""What the tests that run C programs in the guest share."""

from typing import Callable

from testkit import BoardTestCase
from testkit.ctests import Case, c_tests, on_board
from testkit.tools import KERNEL

DEBUG_KERNEL = KERNEL.endswith("debug")


def program(name: str, user: bool = False) -> Callable[[Case], Case]:
    """Gives a class the tests in NAME.c."""
    return c_tests(f"userspace/tests/board/{name}.c", on_board(name, user))


def deadlines(*names: str) -> Callable[[Case], Case]:
    """Names the tests that need the kernel to keep up with the beam. A debug kernel is many times
    too slow for that, so they are not among its tests."""
    def decorate(case: Case) -> Case:
        for name in names if DEBUG_KERNEL else ():
            delattr(case, f"test_{name}")
        return case
    return decorate


class Counted(BoardTestCase):
    """Guest time is counted in instructions, so the host's load does not matter."""

    options = ["--icount"]
