# SPDX-License-Identifier: MIT
"""A slow build shows its stage and how far it is. The builds here are small, and use real tools."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import terminal
from terminal import read_until
from testkit import ROOT

# Each build does some of its four steps, and then waits at a gate for the test.
CLIENT = """
import sys
from vboard import cache, progress
from vboard.common import run

def build(into):
    run(["ninja", "-C", sys.argv[1], "-j1"])
    progress.stage("compiling", total=4)
    run(["make", "-s", "-C", sys.argv[1]])

progress.LOG_SECONDS = 0.1
with progress.step(2, 4):
    cache.entry("sample", [], "the sample", build)
"""
NINJA = """
rule step
  command = if [ $out = d ]; then cat gate; fi
build a: step
build b: step a
build c: step b
build d: step c
"""
MAKEFILE = "all:\n\techo '  CC      a.o'; echo 'no step'; echo '  CC [M]  b.o'; cat gate\n"


class Progress(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.work / "build.ninja").write_text(NINJA)
        (self.work / "Makefile").write_text(MAKEFILE)
        os.mkfifo(self.work / "gate")

    def start(self, **streams):
        environment = os.environ | {"FPGA_VGA_CACHE": str(self.work / "cache"), "TERM": "xterm"}
        return terminal.start(self, [sys.executable, "-c", CLIENT, self.work], cwd=ROOT / "sim",
                              env=environment, **streams)

    def watch(self, process, descriptor):
        seen = read_until(descriptor, b"board: [2/4] building the sample")
        for report in b"compiling, 75 % (", b"compiling, 50 % (":
            seen += read_until(descriptor, report)
            (self.work / "gate").write_text("")
        self.assertEqual(process.wait(), 0)
        return seen + os.read(descriptor, 1 << 16)

    def test_a_terminal_gets_one_line_which_is_erased_at_the_end(self):
        seen = self.watch(*self.start())
        self.assertEqual(seen.count(b"\n"), 1)
        self.assertTrue(seen.endswith(b"so far)\r\x1b[K"), seen)

    def test_a_log_gets_plain_lines(self):
        process, _ = self.start(stderr=subprocess.PIPE)
        for line in self.watch(process, process.stderr.fileno()).split(b"\n")[1:-1]:
            self.assertRegex(line, rb"\Aboard:   [a-z ]+(, \d+ %)? \(\d+:\d\d so far\)\Z")
