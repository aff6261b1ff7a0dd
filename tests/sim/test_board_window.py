# SPDX-License-Identifier: MIT
"""The window that --view opens: a real viewer, on an X server that the test starts."""

import os
import struct
import subprocess
import tempfile
import time
import unittest
from array import array
from pathlib import Path

import card
import terminal
from terminal import PATIENCE_SECONDS, read_until
from testkit import ROOT, Picture

BOARD = ROOT / "sim/board"
BEFORE, AFTER = 0x123456, 0xfe8001
PROGRAM = f"""
#include <linux/input-event-codes.h>
#include <vgactl.h>

int main(int argc, char **argv)
{{
    struct vgactl *vga = (vgactl_close(vgactl_open(NULL, VGACTL_OPEN_MASTER)),
                          vgactl_open(NULL, VGACTL_OPEN_MASTER));
    struct vgactl_input *input = vgactl_input_open(vga, VGACTL_INPUT_GRAB);

    vgactl_clear(vgactl_screen(vga), {BEFORE});
    while (argc > 1 && vgactl_input_update(input) >= 0 && !vgactl_key_pressed(input, KEY_A))
        vgactl_frame(vga);
    vgactl_clear(vgactl_screen(vga), {AFTER});
    vgactl_close(vga);
}}
"""


class WindowCase(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.work / "my.c").write_text(PROGRAM)
        self.environment = {name: value for name, value in os.environ.items()
                            if "DISPLAY" not in name}

    def start(self, *command, **options):
        self.process, self.terminal = terminal.start(self, command, cwd=self.work,
                                                     env=self.environment, **options)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.2)


class Desktop(WindowCase):
    def setUp(self):
        super().setUp()
        server = self.enterContext(subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", self.work,
             "-screen", "0", "1024x600x24"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        self.addCleanup(server.terminate)
        self.environment["DISPLAY"] = f":{int(server.stdout.readline())}"

    def pixels_of(self, colour):
        """Xvfb keeps its screen as an XWD file, whose header gives its own size."""
        data = (self.work / "Xvfb_screen0").read_bytes()
        header, colours = struct.unpack_from(">I72xI", data)
        words = bytearray(data[header + 12 * colours:])
        words[3::4] = bytes(len(words) // 4)
        return array("I", words).count(colour)

    def see(self, colour):
        """All of the monitor, but for the dot of the viewer's pointer."""
        self.wait_until(lambda: 0 <= 800 * 480 - self.pixels_of(colour) < 50)

    def press(self, key):
        """There is no window manager to give the viewer the focus."""
        subprocess.run(["xdotool", "search", "--name", "QEMU", "windowfocus", "--sync",
                        "mousemove", "300", "300", "sleep", "0.3", "key", "--window", "0", key],
                       env=self.environment, check=True)

    def test_the_window_takes_keys_and_keeps_the_last_picture_until_enter(self):
        self.start(BOARD, "--view", "--run", "my.c", "--", "wait")
        self.see(BEFORE)
        self.press("a")
        read_until(self.terminal, b"the program has ended")
        self.see(AFTER)
        os.write(self.terminal, b"\n")
        self.assertEqual(self.process.wait(PATIENCE_SECONDS), 0)
        self.wait_until(lambda: not self.pixels_of(AFTER))

    def test_closing_the_window_ends_the_run_with_its_screenshot(self):
        self.start(BOARD, "--view", "--screenshot", "my.png", "--run", "my.c", "--", "wait")
        self.see(BEFORE)
        self.press("F8")  # TigerVNC's menu, and then its Disconnect
        self.wait_until(lambda: self.pixels_of(BEFORE) < 800 * 480 - 1000)
        subprocess.run(["xdotool", "key", "c"], env=self.environment, check=True)
        self.assertEqual(self.process.wait(PATIENCE_SECONDS), 0)
        self.assertIsNone(Picture.load(self.work / "my.png").difference(Picture(800, 480, BEFORE)))


class Choice(WindowCase):
    """The viewer is a script that writes down its last argument, and fails."""

    def setUp(self):
        super().setUp()
        viewer = self.work / "xtigervncviewer"
        viewer.write_text("#!/bin/sh\nfor last; do :; done\necho \"$last\" >opened\n"
                          "echo no luck >&2\nexit 1\n")
        viewer.chmod(0o755)
        self.environment["PATH"] = f"{self.work}:{os.environ['PATH']}"

    def test_a_script_a_host_without_a_desktop_and_viewer_none_get_no_window(self):
        for desktop, options, streams in (
                ("", [], {}), ("some", ["--viewer", "none"], {}),
                ("some", [], {"stdin": subprocess.DEVNULL}),
                ("some", [], {"stderr": subprocess.DEVNULL})):
            self.environment["WAYLAND_DISPLAY"] = desktop
            self.start(*card.COMMAND, "--view", *options, "--", "true", **streams)
            self.assertEqual(self.process.wait(PATIENCE_SECONDS), 0)
            self.assertFalse((self.work / "opened").exists(), (desktop, options, streams))

    def test_a_viewer_that_fails_is_quoted_and_the_board_runs_on(self):
        for desktop, options, address in (
                ("some", ["--view"], "127.0.0.1::{}\n"),
                ("", ["--viewer", "xtigervncviewer 'to {host}:{port}'"], "to 127.0.0.1:{}\n")):
            self.environment["WAYLAND_DISPLAY"] = desktop
            self.start(*card.COMMAND, *options, "--", "sh", "-c", "read -r status; exit $status")
            read_until(self.terminal, b"viewer at 127.0.0.1:")
            port = int(read_until(self.terminal, b",")[:-1])
            read_until(self.terminal, b"the board runs on: no luck")
            self.assertEqual((self.work / "opened").read_text(), address.format(port))
            os.write(self.terminal, b"7\n")
            self.assertEqual(self.process.wait(PATIENCE_SECONDS), 7)

    def test_a_viewer_that_is_not_there_is_named(self):
        done = card.board("--viewer", "no-such-viewer", "--", "true")
        self.assertEqual(done.returncode, 125)
        self.assertIn(b"no-such-viewer is not installed", done.stderr)
