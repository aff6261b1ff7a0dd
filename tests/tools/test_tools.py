# SPDX-License-Identifier: MIT
"""The checks must be able to fail: the runner and lint, on a small project made here."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from testkit import ROOT

MIXED = """
import unittest
class Mixed(unittest.TestCase):
    def test_good(self): pass
    def test_bad(self): self.fail("as planned")
    def test_skipped(self): self.skipTest("no tool")
    def test_subtests(self):
        for n in range(3):
            with self.subTest(n): self.assertEqual(n, 0)
class Fixture(unittest.TestCase):
    @classmethod
    def setUpClass(cls): raise OSError
    def test_never(self): pass
"""
LICENCE = "SPDX-License-" + "Identifier: MIT\n"


class Tools(unittest.TestCase):
    def setUp(self):
        self.project = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ("tools", "tests/support/testkit"):
            shutil.copytree(ROOT / name, self.project / name)
        for name in (".clang-format", ".flake8"):
            shutil.copy(ROOT / name, self.project)

    def tool(self, files, name, *arguments):
        for path, text in files.items():
            (self.project / path).parent.mkdir(exist_ok=True)
            (self.project / path).write_text(text)
        done = subprocess.run([self.project / "tools" / name, *arguments], cwd=self.project,
                              capture_output=True, text=True, env=os.environ | {"BUILD": "build"})
        return done.returncode, done.stdout.splitlines()

    def test_skips_crashes_and_broken_files_all_count_as_failures(self):
        status, lines = self.tool({"a/test_mixed.py": MIXED, "b/test_crash.py": "import os\n"
                                   "os.abort()", "b/test_syntax.py": "("}, "run-tests")
        self.assertEqual((status, lines[-1]), (1, "1 passed, 6 failed"))

    def test_a_filter_chooses_tests_and_must_choose_one(self):
        for part, expected in [("test_good", (0, "1 passed, 0 failed")),
                               ("a/test_mixed.py:Mixed.test_good", (0, "1 passed, 0 failed")),
                               ("nothing", (1, "0 passed, 0 failed"))]:
            status, lines = self.tool({"a/test_mixed.py": MIXED}, "run-tests", part)
            self.assertEqual((status, lines[-1]), expected)

    def test_each_lint_check_finds_its_fault(self):
        status, lines = self.tool({
            "a/leak.c": "int f(void) { int a[1]; return a[2]; }\n",
            "a/script": f"#!/bin/sh\n# {LICENCE}echo $1\n",
            "a/module.py": f"# {LICENCE}import os\nnumber: int = ''\n",
        }, "lint", "a")
        verdicts = [line for line in lines if line.startswith("  LINT")]
        self.assertEqual((status, len(verdicts)), (1, 6))
        self.assertEqual([line for line in verdicts if not line.endswith("FAILED")], [])

    def test_package_lists_may_have_comments_and_dos_line_ends(self):
        lists = {"a/list.txt": "\ufeffdpkg\r\n# none\r\n\r\n\tcoreutils  # why\r\nsed"}
        self.assertEqual(self.tool(lists, "install-packages", "a/list.txt"), (0, []))
