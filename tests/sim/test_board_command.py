# SPDX-License-Identifier: MIT
"""sim/board as a way to run a command: streams, arguments, status, files and the shell."""

import os
import pty
import random
import subprocess
import tempfile
import termios
import unittest
from pathlib import Path

import card
from card import board
from terminal import read_until
from testkit import Picture


class Command(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" a,b")))

    def test_streams_are_byte_clean_and_the_status_is_the_commands(self):
        data = random.Random(1).randbytes(1_000_000)
        done = board("--", "sh", "-c", "tee /tmp/copy; head -c 70000 /tmp/copy >&2; exit 42",
                     input=data)
        self.assertEqual(done.returncode, 42)
        self.assertTrue(done.stdout == data and done.stderr == data[:70000])

    def test_arguments_arrive_unchanged(self):
        words = [b"", b"a  b", b"'\"\\$HOME`id`*", b"--", b"--core", b"x\ny", b"\xc3\xa9\xff"]
        done = board("--", "printf", "%s\\0", *words)
        self.assertEqual(done.stdout, b"".join(word + b"\0" for word in words))

    def test_a_missing_command_gives_127(self):
        done = board("--", "no-such-command")
        self.assertEqual(done.returncode, 127)
        self.assertIn(b"no-such-command: No such file", done.stderr)

    def test_a_closed_pipe_ends_the_command_with_sigpipe(self):
        with subprocess.Popen([*card.COMMAND, "--", "yes"], stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE) as process:
            self.assertEqual(process.stdout.readline(), b"y\n")
            process.stdout.close()
            self.assertEqual(process.wait(), 128 + 13)

    def test_share_and_screenshot_outlast_a_failing_command_and_its_background_jobs(self):
        (self.work / "in").write_text("from the host")
        done = board("--share", self.work, "--screenshot", self.work / "last.png", *card.CLOCK,
                     "--", "sh", "-c", f"sleep 999 & cp in out; devmem {card.BLUE} 32 7; exit 3")
        self.assertEqual(done.returncode, 3)
        self.assertEqual((self.work / "out").read_text(), "from the host")
        self.assertIsNone(Picture.load(self.work / "last.png").difference(card.picture(7)))

    def test_with_adds_a_package(self):
        done = board("--with", "hello", "--", "sh", "-c", "hello && as-user board-ctl counters")
        self.assertEqual((done.returncode, done.stdout.splitlines()[0]), (0, b"Hello, world!"))

    def test_with_sets_up_alternatives_by_priority_and_with_their_followers(self):
        """mawk's priority is above original-awk's. Only the first brings nawk along."""
        done = board("--with", "mawk,original-awk,netcat-openbsd", "--", "sh", "-c",
                     "for name in awk nawk nc; do readlink -f $(which $name); done; ls /tmp")
        self.assertEqual((done.stdout.decode().split(), done.returncode),
                         (["/usr/bin/mawk", "/usr/bin/mawk", "/usr/bin/nc.openbsd"], 0))

    def test_icount_runs_repeat_to_the_nanosecond_and_skip_idle_time(self):
        first, second = (board("--icount", "--", "sh", "-c", "sleep 1000; board-ctl counters")
                         for _ in range(2))
        self.assertRegex(first.stdout, rb'"time_ns": 1000\d{9},')
        self.assertEqual(first.stdout, second.stdout)

    def test_a_terminal_gets_a_shell_with_job_control_and_is_restored(self):
        master, terminal = pty.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, terminal)
        termios.tcsetwinsize(terminal, (33, 111))
        settings = termios.tcgetattr(terminal)
        with subprocess.Popen(card.COMMAND, stdin=terminal, stdout=terminal) as process:
            read_until(master, b"# ")
            os.write(master, b"sh -c 'stty size; exec sleep 999'\r")
            read_until(master, b"33 111")
            os.write(master, b"\x03")
            read_until(master, b"# ")
            os.write(master, b"exit 5\r")
            self.assertEqual(process.wait(), 5)
        self.assertEqual(termios.tcgetattr(terminal), settings)
