# SPDX-License-Identifier: MIT
"""The DE1-SoC's device tree, compiled against the kernel's as its page in the manual does it."""

import os
import re
import subprocess
import tempfile
import unittest

from testkit import ROOT
from testkit.tools import KERNEL, cached


class DeviceTree(unittest.TestCase):
    def test_tree_has_the_controller_behind_an_open_bridge(self):
        page = (ROOT / "Documentation/classic-de1-soc.md").read_text()
        commands = re.search(r"^cpp .*?^dtc .*?$", page, re.MULTILINE | re.DOTALL)[0]
        kernel = str(cached("kernel", KERNEL))
        with tempfile.TemporaryDirectory() as directory:
            os.symlink(ROOT / "dts", f"{directory}/dts")
            subprocess.run(["sh", "-ec", commands], cwd=directory, check=True,
                           env=os.environ | {"KDIR": kernel})
            tree = subprocess.check_output(["dtc", "-q", "-O", "dts", "de1-soc.dtb"],
                                           cwd=directory, text=True)
        self.assertRegex(tree, r'"fpga-vga,classic";\s+reg = <0xff210000 0x100>')
        bridge = re.search(r'"altr,socfpga-lwhps2fpga-bridge";[^}]*', tree)[0]
        self.assertIn('status = "okay"', bridge)
        self.assertIn("bridge-enable = <0x01>", bridge)
