# SPDX-License-Identifier: MIT
"""--view, through a small client of the RFB protocol (RFC 6143)."""

import re
import socket
import struct
import subprocess
import unittest
from pathlib import Path

import card
from testkit.viewer import Viewer

EV_KEY, EV_ABS, KEY_A, BTN_LEFT, ABS_X, ABS_Y = 1, 3, 30, 0x110, 0, 1
TABLET_RANGE = 32768

# Holds both devices open before it says so, and then copies their events.
GUEST = """
device() { echo /dev/input/$(basename $(dirname $(dirname $(grep -l $1 \\
    /sys/class/input/event*/device/name)))); }
exec 3<$(device Keyboard) 4<$(device Tablet)
board-ctl monitor
read -r go
dd bs=16 count=4 <&3 2>/dev/null
dd bs=16 count=4 <&4 2>/dev/null
"""


def listening_addresses(port):
    rows = [line.split() for name in ("tcp", "tcp6") if Path("/proc/net", name).exists()
            for line in Path("/proc/net", name).read_text().splitlines()[1:]]
    return [row[1].split(":")[0] for row in rows
            if row[1].endswith(f":{port:04X}") and row[3] == "0A"]


def announced_port(process):
    return next(int(found[1]) for line in process.stderr
                if (found := re.search(rb"127\.0\.0\.1:(\d+)", line)))


class View(unittest.TestCase):
    def start(self, script):
        process = self.enterContext(subprocess.Popen(
            [*card.COMMAND, *card.CLOCK, "--view", "--", "sh", "-c", script],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        self.addCleanup(process.terminate)
        return process

    def test_boards_started_at_once_each_listen_on_a_port_by_the_time_they_name_it(self):
        ports = set()
        for process in [self.start("read -r end") for _ in range(3)]:
            port = announced_port(process)
            self.assertEqual(listening_addresses(port), ["0100007F"])
            ports.add(port)
        self.assertEqual(len(ports), 3)

    def test_a_viewer_on_loopback_sees_the_picture_and_works_keyboard_and_pointer(self):
        process = self.start(GUEST)
        port = announced_port(process)
        self.assertIn(b'"signal": true', process.stdout.readline())
        self.assertEqual(listening_addresses(port), ["0100007F"])

        viewer = Viewer(self.enterContext(socket.create_connection(("127.0.0.1", port), 120)))
        expected = card.picture(0)
        self.assertTrue(any(not viewer.look().difference(expected) for _ in range(10)))

        viewer.type("a")
        viewer.point(64, 96, pressed=True)
        output, _ = process.communicate(b"go\n")
        events = [event for event in struct.iter_unpack("<8xHHi", output) if event[0]]
        self.assertEqual(events[:2], [(EV_KEY, KEY_A, 1), (EV_KEY, KEY_A, 0)])
        pointer = {(kind, code): value for kind, code, value in events[2:]}
        self.assertEqual(pointer[EV_KEY, BTN_LEFT], 1)
        self.assertAlmostEqual(pointer[EV_ABS, ABS_X] / TABLET_RANGE, 64 / 256, delta=0.01)
        self.assertAlmostEqual(pointer[EV_ABS, ABS_Y] / TABLET_RANGE, 96 / 128, delta=0.01)
