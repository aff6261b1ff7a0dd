# SPDX-License-Identifier: MIT
"""Counted instructions repeat on any host, so their targets are tests too."""

import os
import subprocess
import unittest
from pathlib import Path

from testkit import ROOT


class CpuCost(unittest.TestCase):
    def test_every_figure_meets_its_target(self):
        environment = os.environ | {"CORE": "model", "KERNEL": "6.12",
                                    "PYTHONPATH": str(ROOT / "tools")}
        done = subprocess.run([Path(__file__).with_name("bench.py")], env=environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode, 0, done.stdout)
