# SPDX-License-Identifier: MIT
"""--view. QEMU takes the first of VNC's ports that is free, and is then asked which that was."""

import json
import socket
import sys
from contextlib import suppress

from .common import say

LAST_DISPLAY = 99
QUESTIONS = b'{"execute": "qmp_capabilities"} {"execute": "query-vnc", "id": "vnc"}'


def announce(control: socket.socket) -> None:
    """QEMU answers only once it listens. If it cannot, it ends, and itself says why."""
    with suppress(OSError), control, control.makefile("rb") as answers:
        control.sendall(QUESTIONS)
        for answer in map(json.loads, answers):
            if answer.get("id") == "vnc":
                # A terminal that is lent to the guest's shell does not return its own carriage.
                say("point a VNC viewer at {host}:{service}".format(**answer["return"])
                    + "\r" * sys.stderr.isatty())
                return


def options(control: socket.socket) -> list[str]:
    """For a QEMU that inherits this socket, whose other end is for announce()."""
    return ["-vnc", f"127.0.0.1:0,to={LAST_DISPLAY}", "-mon", "chardev=control,mode=control",
            "-chardev", f"socket,id=control,fd={control.fileno()}"]
