# SPDX-License-Identifier: MIT
"""A command in a terminal of its own, as a person runs it."""

import os
import pty
import select
import subprocess
import unittest
from typing import Any, Sequence

PATIENCE_SECONDS = 300


def read_until(descriptor: int, text: bytes) -> bytes:
    seen = b""
    while text not in seen:
        assert select.select([descriptor], [], [], PATIENCE_SECONDS)[0], f"no {text!r} in {seen!r}"
        seen += os.read(descriptor, 1)
    return seen


def start(test: unittest.TestCase, command: Sequence[Any],
          **options: Any) -> tuple["subprocess.Popen[bytes]", int]:
    """Returns the process, and the descriptor through which the person reads and types."""
    master, terminal = pty.openpty()
    test.addCleanup(os.close, master)
    test.addCleanup(os.close, terminal)
    streams: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    process = test.enterContext(subprocess.Popen(command, **(streams | options)))
    test.addCleanup(process.terminate)
    return process, master
