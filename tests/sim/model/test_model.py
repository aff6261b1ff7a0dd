# SPDX-License-Identifier: MIT
"""The C model, through the plugin interface, under ASan and UBSan."""

import unittest

from testkit.ctests import c_tests, on_host

PROGRAM = on_host("host/model-tests")


@c_tests("tests/sim/model/registers.c", PROGRAM)
class Registers(unittest.TestCase):
    pass


@c_tests("tests/sim/model/display.c", PROGRAM)
class Display(unittest.TestCase):
    pass


@c_tests("tests/sim/model/engine.c", PROGRAM)
class Engine(unittest.TestCase):
    pass


@c_tests("tests/sim/model/contract.c", PROGRAM)
class Contract(unittest.TestCase):
    pass
