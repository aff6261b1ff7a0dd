# SPDX-License-Identifier: MIT
"""libvgactl from C: on the fake card under the sanitizers, and on the board's monitor."""

import unittest

from testkit import BoardTestCase
from testkit.ctests import c_tests, on_board, on_host

HERE = "tests/lib"


def tests_in(names, run):
    def decorate(case):
        for name in names.split():
            c_tests(f"{HERE}/{name}.c", run)(case)
        return case
    return decorate


@tests_in("effects collisions sheets", on_host("host/libvgactl-tests"))
class SpriteEffectsOnTheHost(unittest.TestCase):
    pass


@tests_in("effects collisions sheets", on_board("libvgactl-tests"))
class SpriteEffectsOnTheBoard(BoardTestCase):
    options = ["--icount"]


@tests_in("drawing frames sprites waits batches access values", on_host("host/libvgactl-tests"))
class OnTheHost(unittest.TestCase):
    pass


@tests_in("drawing frames sprites waits batches access board mode_changes forks dropping "
          "dmabuf events",
          on_board("libvgactl-tests"))
class OnTheBoard(BoardTestCase):
    options = ["--icount"]
