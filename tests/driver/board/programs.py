# SPDX-License-Identifier: MIT
"""What the tests that run C programs in the guest share."""

from typing import Callable

from testkit import BoardTestCase
from testkit.ctests import Case, c_tests, on_board
from testkit.tools import KERNEL

DEBUG_KERNEL = KERNEL.endswith("debug")


def program(name: str, user: bool = False) -> Callable[[Case], Case]:
    """Gives a class the tests in NAME.c. A debug kernel is many times too slow to keep up with the
    beam, so there they leave out their DEADLINE() checks."""
    command = f"NO_DEADLINES=1 {name}" if DEBUG_KERNEL else name
    return c_tests(f"tests/driver/board/{name}.c", on_board(command, user))


class Counted(BoardTestCase):
    """Guest time is counted in instructions, so the host's load does not matter."""

    options = ["--icount"]
