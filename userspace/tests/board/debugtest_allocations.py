# SPDX-License-Identifier: MIT
"""Tests that need the debug kernel's fault injection. `make test-all` runs them."""

from survival import SurvivalCase
from testkit.ctests import c_tests


def run(case, name):
    case.board.run(f"modprobe fpga_vga; fail-nth {name}")
    case.assert_display_works()


@c_tests("userspace/tests/board/fail-nth.c", run)
class EveryAllocationFails(SurvivalCase):
    pass
