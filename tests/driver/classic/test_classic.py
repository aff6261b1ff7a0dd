# SPDX-License-Identifier: MIT
"""The classic controller's model and Verilog, and the driver's pure logic for it, on the host."""

import unittest

from testkit.ctests import c_tests, on_host

RUN = on_host("host/classic-tests")


@c_tests("tests/driver/classic/hardware.c", RUN)
class Hardware(unittest.TestCase):
    pass


@c_tests("tests/driver/classic/sending.c", RUN)
class Sending(unittest.TestCase):
    pass


@c_tests("tests/driver/classic/pixels.c", RUN)
class Pixels(unittest.TestCase):
    pass


@c_tests("tests/driver/classic/edge.c", RUN)
class Edge(unittest.TestCase):
    pass
