# SPDX-License-Identifier: MIT
"""driver/hw/descriptor.c, compiled on the host and shown by the C model."""

import unittest

from testkit.ctests import c_tests, on_host


@c_tests("tests/driver/host/record.c", on_host("host/record-tests"))
class Records(unittest.TestCase):
    pass
