# SPDX-License-Identifier: MIT
"""Counted instructions repeat on any host, so the targets of far_cost.py are a test too."""

import os
import unittest
from unittest import mock

import far_cost


class FarCost(unittest.TestCase):
    @mock.patch.dict(os.environ, CORE="model", KERNEL="6.12")
    def test_what_is_off_the_screen_costs_little(self):
        rows = far_cost.measure()
        self.assertEqual([row for row in rows if row.measured > row.most], [])
        # A counter that has stopped would meet any target.
        self.assertGreater(min(row.measured for row in rows[:-1]), 100)
