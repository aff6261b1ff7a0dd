# SPDX-License-Identifier: MIT
"""Paths that make cannot take are refused at once, with the cause, however the build is entered."""

import shutil
import tempfile
import unittest
from pathlib import Path

import card
import plain_path
from testkit import ROOT
from testkit.paths import source_files
from testkit.tools import attempt

BOARD, TESTS = ["sim/board", "--", "true"], ["tools/run-tests", "no test's name"]


class Paths(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.spaced = self.work / "my projects"
        self.spaced.mkdir()

    def assert_refused(self, command, what, cwd=ROOT):
        with self.subTest(command):
            done = attempt(*command, cwd=cwd)
            self.assertNotEqual(done.returncode, 0)
            self.assertEqual((done.stdout, done.stderr.count("\n")), ("", 1), done.stderr)
            self.assertIn(f"{what} is '{self.spaced}', and make cannot build in a path with "
                          "white space in it", done.stderr)
            self.assertEqual(list(self.work.iterdir()), [self.spaced])

    def test_a_checkout_with_a_space(self):
        for path in source_files():
            copy = self.spaced / path.relative_to(ROOT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)
        for command in (BOARD, TESTS, ["make"], *(["make", goal] for goal in
                                                  ("test", "demo", "lint", "module", "install"))):
            self.assert_refused(command, "the checkout", self.spaced)
        self.assertFalse((self.spaced / "build").exists())

        for command in (["clean"], ["-C", "userspace"], ["product", f"BUILD={self.work}/out"]):
            done = attempt("make", "--dry-run", *command, cwd=self.spaced)
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_directories_that_the_user_names(self):
        for name, commands in {
            "BUILD": [BOARD, TESTS, ["make"], ["make", "-n", "clean"], ["make", "product"]],
            "FPGA_VGA_CACHE": [BOARD, ["sim/cached", "qemu"], ["make", "module"]],
            "TMPDIR": [TESTS, ["make", "-n", "test"]],
            "O": [["make", "-s", "-C", "userspace"]],
            "PREFIX": [["make", "-sn", "-C", "userspace", "install"]],
        }.items():
            for command in commands:
                self.assert_refused(["env", f"{name}={self.spaced}", *command], name)

    def test_make_and_python_refuse_the_same_characters(self):
        for mark in [*(chr(code) for code in range(9, 127) if not chr(code).isalnum()), "é"]:
            path = f"/a{mark}b"
            done = attempt("make", "--dry-run", "clean", f"BUILD={path.replace('$', '$$')}")
            objection = plain_path.objection("BUILD", Path(path))
            with self.subTest(mark):
                self.assertEqual(bool(done.returncode), bool(objection), done.stderr)
                self.assertTrue(mark not in "+-._~@é" or not objection)

    def test_the_board_itself_takes_any_temporary_directory(self):
        odd = self.work / "a b,c:'d\"$e"
        odd.mkdir()
        done = attempt("env", f"TMPDIR={odd}", *card.COMMAND, "--", "echo", "booted")
        self.assertEqual(done.stdout, "booted\n", done.stderr)
