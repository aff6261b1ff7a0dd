# SPDX-License-Identifier: MIT
"""What the tests that run C programs in the guest share."""

from typing import Callable

from testkit import BoardTestCase
from testkit.ctests import Case, c_tests, on_board


def program(name: str, user: bool = False) -> Callable[[Case], Case]:
    """Gives a class the tests in NAME.c."""
    return c_tests(f"userspace/tests/board/{name}.c", on_board(name, user))


class Counted(BoardTestCase):
    """Guest time is counted in instructions, so the host's load does not matter."""

    options = ["--icount"]
