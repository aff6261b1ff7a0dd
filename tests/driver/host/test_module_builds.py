# SPDX-License-Identifier: MIT
"""The module as others build it: `make -C $KDIR M=$PWD`, against kernels that are not ours."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from testkit import ROOT
from testkit.tools import KERNEL, cached

AMD64 = ["ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-", "CC=x86_64-linux-gnu-gcc"]


class ModuleBuilds(unittest.TestCase):
    def setUp(self):
        self.tree = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.tree)
        shutil.copy(ROOT / "Kbuild", self.tree)
        shutil.copytree(ROOT / "driver", self.tree / "driver")

    def make(self, kdir, *arguments):
        return subprocess.run(["make", "-s", "-j2", "-C", kdir, f"M={self.tree}", *arguments],
                              env={**os.environ, "MAKEFLAGS": ""},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def test_compiles_for_amd64_without_warnings(self):
        # Debian's amd64 kernels have no GEM DMA helper, so this cannot link.
        made = self.make(cached("headers", "6.1"), *AMD64, "W=1", "KCFLAGS=-Werror",
                         "KBUILD_MODPOST_WARN=1", "fpga_vga.o")
        self.assertEqual((made.returncode, made.stdout), (0, ""))
        self.assertEqual((self.tree / "fpga_vga.o").read_bytes()[:5], b"\x7fELF\x02")

    def test_a_missing_option_is_named(self):
        made = self.make(cached("headers", "6.1"), *AMD64, "modules")
        self.assertNotEqual(made.returncode, 0)
        self.assertRegex(made.stdout, "needs a kernel with .*CONFIG_DRM_GEM_DMA_HELPER.*"
                                      "fpga_vga.config")

    def test_an_old_kernel_is_refused_by_name(self):
        made = self.make(cached("headers", "6.1"), *AMD64, "VERSION=5", "PATCHLEVEL=15", "modules")
        self.assertNotEqual(made.returncode, 0)
        self.assertIn("needs Linux 6.1 or later, and this is 5.15", made.stdout)

    def test_the_board_kernel_has_the_whole_fragment(self):
        option = re.compile(r"^CONFIG_\w+=y$", re.MULTILINE)
        wanted = set(option.findall((ROOT / "driver/fpga_vga.config").read_text()))
        have = set(option.findall((cached("kernel", KERNEL) / ".config").read_text()))
        self.assertEqual(wanted - have, {"CONFIG_FB_DEVICE=y"} if KERNEL == "6.1" else set())
