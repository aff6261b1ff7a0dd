# SPDX-License-Identifier: MIT
"""Shows the TEST()s of a C++ bench to the test runner, each as a test of its own."""

import re
import subprocess
import unittest
from typing import Callable

from testkit.paths import BUILD, ROOT


def bench(name: str) -> type[unittest.TestCase]:
    """Returns a test case that runs the program built from NAME_bench.cpp."""
    program = BUILD / "rtl" / f"{name}_bench"

    def method(test: str) -> Callable[[unittest.TestCase], None]:
        def run(case: unittest.TestCase) -> None:
            result = subprocess.run([program, test], text=True, stdout=subprocess.PIPE,
                                    stderr=subprocess.STDOUT)
            case.assertEqual(result.returncode, 0, result.stdout)
        return run

    # From the source, so that a run of other tests does not need the program to have been built.
    source = (ROOT / "tests/rtl/bench" / f"{name}_bench.cpp").read_text()
    tests = re.findall(r"^TEST\(\s*(\w+)", source, re.MULTILINE)
    return type(name, (unittest.TestCase,),
                {"__module__": "bench"} | {f"test_{test}": method(test) for test in tests})
