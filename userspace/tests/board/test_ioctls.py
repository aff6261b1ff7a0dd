# SPDX-License-Identifier: MIT
"""The driver's interfaces, from C programs in the guest. Time is counted in instructions."""

from testkit import BoardTestCase
from testkit.ctests import c_tests, on_board


def program(name, user=False):
    return c_tests(f"userspace/tests/board/{name}.c", on_board(name, user))


class Counted(BoardTestCase):
    options = ["--icount"]


@program("fbdev-tests")
class Fbdev(Counted):
    pass


@program("draw-tests", user=True)
class DrawingAsUser(Counted):
    pass


@program("fence-tests")
class Fences(Counted):
    pass


@program("sprite-tests")
class Sprites(Counted):
    pass


@program("refusal-tests", user=True)
class Refuses(Counted):
    pass


@program("device-tests")
class Device(Counted):
    options = [*Counted.options, "--core", "model"]
