# SPDX-License-Identifier: MIT
"""How the host's tools replace a file."""

import os
import stat
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import atomic
from testkit import ROOT

NOBODY = 65534
AS_A_USER = f"os.geteuid() or os.setuid({NOBODY})"
FULL_DISK = "resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99))"


class Atomic(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.old = self.work / "old"
        self.old.write_bytes(b"old")

    def write_in_child(self, path, preparation="", **streams):
        script = (f"import atomic, os, pathlib, resource\n{preparation}\n"
                  f"atomic.write(pathlib.Path({str(path)!r}), b'new' * 1000)")
        return subprocess.run([sys.executable, "-c", script], cwd=ROOT / "tools", text=True,
                              stderr=subprocess.PIPE, **streams)

    def assert_only_the_old_file_is_there(self):
        self.assertEqual((list(self.work.iterdir()), self.old.read_bytes()), ([self.old], b"old"))

    def test_a_write_that_fails_half_way_leaves_the_old_file_and_no_other(self):
        for path in self.old, self.work / "new":
            done = self.write_in_child(path, FULL_DISK)
            self.assertIn(f"File too large: '{path}'", done.stderr)
            self.assert_only_the_old_file_is_there()

    def test_a_read_only_file_is_not_replaced(self):
        self.work.chmod(0o777)
        self.old.chmod(0o444)
        done = self.write_in_child(self.old, AS_A_USER)
        self.assertIn("Permission denied", done.stderr)
        self.assert_only_the_old_file_is_there()

    def test_a_file_in_a_read_only_directory_is_overwritten_if_there_is_room(self):
        self.old.chmod(0o666)
        self.work.chmod(0o555)
        done = self.write_in_child(self.old, f"{AS_A_USER}; {FULL_DISK}")
        self.assertIn("File too large", done.stderr)
        self.assert_only_the_old_file_is_there()
        self.write_in_child(self.old, AS_A_USER)
        self.assertEqual(self.old.read_bytes(), b"new" * 1000)

    def test_permissions_and_owner_stay_and_a_new_file_heeds_the_umask(self):
        owner = os.geteuid() or NOBODY
        os.chown(self.old, owner, -1)
        self.old.chmod(0o604)
        self.addCleanup(os.umask, os.umask(0o027))
        for path, expected in (self.old, (0o604, owner)), (self.work / "n", (0o640, os.geteuid())):
            atomic.write(path, b"new")
            self.assertEqual((stat.S_IMODE(path.stat().st_mode), path.stat().st_uid), expected)

    def test_links_stay_links_even_when_they_dangle(self):
        for name in "old", "n" * 255:
            link = self.work / f"to-{name[0]}"
            link.symlink_to(name)
            atomic.write(link, b"new")
            self.assertEqual((link.is_symlink(), (self.work / name).read_bytes()), (True, b"new"))

    def test_a_pipe_is_written_in_place(self):
        os.mkfifo(self.work / "pipe")
        reader = os.open(self.work / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        atomic.write(self.work / "pipe", b"new")
        self.assertEqual(os.read(reader, 99), b"new")

    def test_a_file_that_is_standard_output_is_added_to(self):
        with open(self.old, "ab") as output:
            self.write_in_child("/dev/stdout", stdout=output)
        self.assertEqual(self.old.read_bytes(), b"old" + b"new" * 1000)
