# SPDX-License-Identifier: MIT
"""System sleep, on the core and on the classic controller."""

import unittest

from programs import command_for
from testkit import run_on_board
from testkit.ctests import c_tests


def check_passed(case, name):
    case.assertIn(f"ok    {name}\n", case.result.stdout, case.result.stderr)


@c_tests("tests/driver/board/sleep-tests.c", check_passed)
class Core(unittest.TestCase):
    """One script runs them all, because a shared directory does not survive a suspension."""

    options = ["--icount"]

    @classmethod
    def setUpClass(cls):
        cls.result = run_on_board(f"{command_for('sleep-tests')} || true; "
                                  "! dmesg | grep -F '*ERROR*' >&2", cls.options)


class Classic(Core):
    options = ["--icount", "--core", "classic"]
