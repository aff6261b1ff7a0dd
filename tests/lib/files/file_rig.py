# SPDX-License-Identifier: MIT
"""Runs file_tool.c on the host, under the sanitizers, in a directory of the test's own."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from array import array
from pathlib import Path
from typing import Any

from testkit import BUILD, ROOT

# For cli_rig.
sys.path.append(str(ROOT / "tests/vgactl"))


def step(*values: object) -> str:
    return "|".join(str(value) for value in values)


def results(output: str) -> list[Any]:
    return [json.loads(line) for line in output.split("\n") if line]


class FileCase(unittest.TestCase):
    program = "file-tool"

    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = Path(directory.name)

    def write(self, name: str, contents: str | bytes) -> str:
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    def tool(self, *steps: str) -> list[Any]:
        done = subprocess.run([BUILD / "host" / self.program, *map(os.fsencode, steps)],
                              cwd=self.directory, capture_output=True, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr.decode(errors="replace"))
        return results(done.stdout.decode(errors="replace"))

    def saved(self, name: str) -> tuple[int, int, list[int]]:
        """The width, height and 0xaarrggbb pixels of an image that the tool has written."""
        width, height, *pixels = array("I", (self.directory / name).read_bytes())
        return width, height, pixels

    def check_failure(self, result: Any, number: int, *causes: str) -> None:
        self.assertIn("errno", result)
        for cause in causes:
            self.assertIn(cause, result["error"])
        self.assertEqual(result["errno"], number, result["error"])

    def check_refusals(self, kind: str, *cases: tuple[str | bytes, int, str]) -> None:
        """Each case is a file's contents, and the errno and words that it is refused with."""
        names = [self.write(f"bad{number}", case[0]) for number, case in enumerate(cases)]
        failures = self.tool(*(step(kind, name, "out") for name in names))
        for name, failure, (_, number, cause) in zip(names, failures, cases):
            self.check_failure(failure, number, f"{name}: ", cause)
        self.assertEqual(len(failures), len(cases))

    def check_close(self, actual: list[int], expected: list[int], tolerance: int) -> None:
        self.assertEqual(len(actual), len(expected))
        for at, (one, other) in enumerate(zip(actual, expected)):
            if one != other and any(abs((one >> shift & 255) - (other >> shift & 255)) > tolerance
                                    for shift in (0, 8, 16, 24)):
                self.fail(f"pixel {at} is {one:08x}, not {other:08x}")
