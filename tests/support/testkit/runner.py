# SPDX-License-Identifier: MIT
"""Finds the unittest files in the checkout, and runs each in a process of its own."""

import argparse
import importlib
import multiprocessing
import os
import sys
import tempfile
import time
import traceback
import unittest
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

import plain_path

from .paths import BUILD, ROOT, source_files


@dataclass
class Outcome:
    passed: int = 0
    failures: list[tuple[str, str]] = field(default_factory=list)  # name, explanation


def _name(path: Path, test: unittest.TestCase) -> str:
    return f"{path.relative_to(ROOT)}:{test.id().replace(f'{path.stem}.', '', 1)}"


class _Result(unittest.TestResult):
    """Counts each test once, whatever its subtests do. What did not pass, a skip too, failed."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        self.outcome = Outcome()
        self.started = 0.0

    def _take_problems(self) -> list[str]:
        problems = [f"{test}\n{text}" for test, text in self.errors + self.failures]
        problems += [f"{test}\nskipped: {why}" for test, why in self.skipped]
        problems += [f"{test}\nexpected to fail" for test, _ in self.expectedFailures]
        problems += [f"{test}\nexpected to fail" for test in self.unexpectedSuccesses]
        self.errors, self.failures, self.skipped = [], [], []
        self.expectedFailures, self.unexpectedSuccesses = [], []
        return problems

    def _record(self, name: str, problems: list[str], note: str = "") -> None:
        print(f"{'FAIL' if problems else 'ok  '}  {name}{note}", flush=True)
        if problems:
            self.outcome.failures.append((name, "\n".join(problems)))
        else:
            self.outcome.passed += 1

    def record_fixtures(self) -> None:
        """Records what went wrong between tests, in setUpClass() and its like."""
        if problems := self._take_problems():
            self._record(f"{self.path.relative_to(ROOT)}: set-up or tear-down", problems)

    def startTest(self, test: Any) -> None:
        self.record_fixtures()
        self.started = time.monotonic()

    def stopTest(self, test: Any) -> None:
        seconds = time.monotonic() - self.started
        self._record(_name(self.path, test), self._take_problems(),
                     f" ({seconds:.0f} s)" if seconds >= 2 else "")


def _flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from _flatten(item)
        else:
            yield item


def _run_file(path: Path, filters: list[str]) -> Outcome:
    os.chdir(ROOT)
    sys.path.insert(0, str(path.parent))
    tests = _flatten(unittest.defaultTestLoader.loadTestsFromModule(
        importlib.import_module(path.stem)))
    chosen = [test for test in tests if any(part in _name(path, test) for part in filters)]
    result = _Result(path)
    unittest.TestSuite(chosen).run(result)
    result.record_fixtures()
    return result.outcome


def _run_isolated(path: Path, filters: list[str]) -> Outcome:
    """A file that cannot be imported, or that crashes its process, is one failure."""
    try:
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as process:
            return process.submit(_run_file, path, filters).result()
    except (Exception, SystemExit):
        return Outcome(0, [(str(path.relative_to(ROOT)), traceback.format_exc())])


def _may_match(path: Path, part: str) -> bool:
    """A filter that names a directory spares the other files from being imported."""
    return "/" not in part or part.partition(":")[0] in str(path.relative_to(ROOT))


def main() -> int:
    parser = argparse.ArgumentParser(description="Runs tests. `make test` builds them first.")
    parser.add_argument("filters", nargs="*", default=[""], metavar="NAME",
                        help="run only tests whose PATH:CLASS.METHOD contains one of these")
    parser.add_argument("--pattern", default="test_*.py", help="the files to search")
    parser.add_argument("-j", "--jobs", type=int, default=len(os.sched_getaffinity(0)),
                        help="how many files to run at once")
    arguments = parser.parse_args()
    for what, place in (("the checkout", ROOT), ("BUILD", BUILD),
                        ("TMPDIR", Path(tempfile.gettempdir()))):
        if objection := plain_path.objection(what, place):
            parser.exit(2, f"{objection}\n")

    paths = [path for path in source_files() if path.match(arguments.pattern)
             and any(_may_match(path, part) for part in arguments.filters)]
    with ProcessPoolExecutor(arguments.jobs, multiprocessing.get_context("fork")) as pool:
        outcomes = list(pool.map(_run_isolated, paths, [arguments.filters] * len(paths)))

    passed = sum(outcome.passed for outcome in outcomes)
    failures = [failure for outcome in outcomes for failure in outcome.failures]
    for name, explanation in failures:
        print(f"\n==== FAIL {name}\n{explanation}")
    if not passed and not failures:
        print("no test has such a name")
    print(f"{passed} passed, {len(failures)} failed")
    return 0 if passed and not failures else 1
