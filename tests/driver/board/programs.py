# SPDX-License-Identifier: MIT
"""What the tests that run C programs in the guest share."""

from typing import Callable

from testkit import BoardTestCase
from testkit.ctests import Case, c_tests, on_board
from testkit.tools import KERNEL

DEBUG_KERNEL = KERNEL.endswith("debug")


def command_for(name: str) -> str:
    """A debug kernel is many times too slow to keep up with the beam, so there a program leaves
    out its DEADLINE() checks."""
    return f"NO_DEADLINES=1 {name}" if DEBUG_KERNEL else name


def program(name: str, user: bool = False) -> Callable[[Case], Case]:
    """Gives a class the tests in NAME.c."""
    return c_tests(f"tests/driver/board/{name}.c", on_board(command_for(name), user))


class Counted(BoardTestCase):
    """Guest time is counted in instructions, so the host's load does not matter."""

    options = ["--icount"]


class Quiet(Counted):
    """Each test also fails if it makes the kernel log at warning level or above."""

    def warnings(self) -> list[str]:
        """Ten seconds after boot, the kernel lists the Zynq's devices that have no driver."""
        return [line for line in self.board.run("dmesg -r").stdout.splitlines()
                if line[1] in "01234" and "deferred probe pending" not in line]

    def setUp(self) -> None:
        super().setUp()
        self.earlier_warnings = self.warnings()

    def tearDown(self) -> None:
        if self.board.running:
            self.assertEqual([line for line in self.warnings()
                              if line not in self.earlier_warnings], [])
