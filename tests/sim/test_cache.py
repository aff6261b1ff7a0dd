# SPDX-License-Identifier: MIT
"""A damaged cache entry is built again. The damage is done to caches that are made here."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import card
from testkit import ROOT
from testkit.tools import KERNEL, cached

# Asks for a small entry, as an unprivileged user if a shared cache is named.
CLIENT = """
import os, sys
from pathlib import Path
from vboard import cache
from vboard.common import BoardError

def build(into):
    (into / "deep").mkdir()
    (into / "deep/file").write_text("contents")
    (into / "tool").touch(0o755)
    (into / "link").symlink_to("tool")

if sys.argv[1:]:
    cache.SYSTEM_CACHE = Path(sys.argv[1])
    if not os.geteuid():
        os.setuid(65534)
try:
    print(cache.entry("sample", [], "the sample", build))
except BoardError as error:
    sys.exit(str(error))
"""


def change_in_secret(path):
    """Keeps the size and the modification time."""
    before, data = path.stat(), bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


PLAIN_DAMAGE = {
    "truncated": lambda entry: os.truncate(entry / "deep/file", 3),
    "changed": lambda entry: (entry / "deep/file").write_text("CONTENTS"),
    "missing": lambda entry: (entry / "deep/file").unlink(),
    "missing at the top": lambda entry: (entry / "link").unlink(),
    "missing directory": lambda entry: shutil.rmtree(entry / "deep"),
}
SUBTLE_DAMAGE = {
    "changed in secret": lambda entry: change_in_secret(entry / "deep/file"),
    "not executable": lambda entry: (entry / "tool").chmod(0o644),
    "manifest truncated": lambda entry: os.truncate(entry / ".complete", 20),
}


class CacheCase(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.cache = self.work / "cache"
        self.environment = os.environ | {"FPGA_VGA_CACHE": str(self.cache)}

    def run_in_cache(self, *command, **variables):
        return subprocess.run(command, cwd=ROOT / "sim", env=self.environment | variables,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)


class Sample(CacheCase):
    def ask(self, *shared, **variables):
        return self.run_in_cache(sys.executable, "-c", CLIENT, *shared, **variables)

    def entry(self, built):
        done = self.ask()
        self.assertEqual((done.returncode, "building" in done.stderr), (0, built), done.stderr)
        entry = Path(done.stdout.strip())
        self.assertEqual((entry / "deep/file").read_text(), "contents")
        time.sleep(0.02)  # file times are no finer than the kernel's tick
        return entry

    def as_in_release_1_0(self, entry):
        (entry / ".complete").write_text("")
        time.sleep(0.02)

    def test_each_kind_of_damage_gives_one_rebuild(self):
        entry = self.entry(built=True)
        for name, damage in (PLAIN_DAMAGE | SUBTLE_DAMAGE).items():
            with self.subTest(name):
                self.entry(built=False)
                damage(entry)
                self.entry(built=True)

    def test_new_times_added_files_and_a_move_give_none(self):
        entry = self.entry(built=True)
        (entry / "deep/file").touch()
        (entry / "deep/added").touch()
        self.entry(built=False)
        shutil.copytree(self.cache, self.work / "copy", symlinks=True, copy_function=shutil.copy)
        self.environment["FPGA_VGA_CACHE"] = str(self.work / "copy")
        self.entry(built=False)

    def test_a_whole_entry_of_release_1_0_is_kept_and_guarded_from_then_on(self):
        entry = self.entry(built=True)
        self.as_in_release_1_0(entry)
        self.entry(built=False)
        change_in_secret(entry / "deep/file")
        self.entry(built=True)

    def test_a_damaged_entry_of_release_1_0_is_built_again(self):
        entry = self.entry(built=True)
        for name, damage in PLAIN_DAMAGE.items():
            with self.subTest(name):
                self.as_in_release_1_0(entry)
                damage(entry)
                self.entry(built=True)

    def test_a_user_is_told_of_damage_in_a_cache_that_is_not_theirs(self):
        entry = self.entry(built=True)
        self.work.chmod(0o777)
        subprocess.run(["chmod", "-R", "a+rX,a-w", self.cache], check=True)
        own = {"FPGA_VGA_CACHE": "", "XDG_CACHE_HOME": str(self.work / "own")}
        self.assertEqual(self.ask(self.cache, **own).stdout, f"{entry}\n")

        (entry / "deep/file").chmod(0o644)
        os.truncate(entry / "deep/file", 3)
        alone, with_own = self.ask(self.cache), self.ask(self.cache, **own)
        for done in alone, with_own:
            self.assertIn(f"the cache is damaged: {entry}/deep/file has changed", done.stderr)
            self.assertIn(f"you cannot write {entry}", done.stderr)
        self.assertEqual(alone.returncode, 1)
        self.assertIn("set FPGA_VGA_CACHE to a directory that you can write", alone.stderr)
        self.assertEqual(with_own.stdout, f"{self.work}/own/fpga-vga/{entry.name}\n")


class Real(CacheCase):
    def test_the_board_boots_after_its_files_and_the_package_lists_were_truncated(self):
        self.cache.mkdir()
        for entry in cached("kernel", KERNEL).parent, cached("qemu").parent:
            (self.cache / entry.name).symlink_to(entry)
        command = [*card.COMMAND, "--kernel", KERNEL, "--", "echo", "booted"]
        self.assertEqual(self.run_in_cache(*command).stdout, "booted\n")

        archive, = self.cache.glob("rootfs-*/base.cpio")
        for path in archive, max(self.cache.glob("apt-*/lists/*Packages*"), key=os.path.getsize):
            os.truncate(path, 100_000)
        done = self.run_in_cache(*command)
        self.assertEqual((done.returncode, done.stdout), (0, "booted\n"), done.stderr)
        self.assertIn(f"the cache is damaged: {archive} has changed", done.stderr)
