# SPDX-License-Identifier: MIT
"""How `make test-igt` judges a run. IGT itself is not needed."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from igt_results import Outcome, choose, read_expected, read_output, surprises
from testkit import ROOT

HERE = Path(__file__).parent
EXPECTED = """
# A comment
pass p@good
skip p@absent
fail p@known count == 0
fail p@(exit) close(fd) == 0
pass plain
"""
SAID = {"pass": "Subtest {}: SUCCESS (0.010s)\n",
        "skip": "Test requirement: outputs > 1\nSubtest {}: SKIP (0.000s)\n",
        "fail": "(p:1) CRITICAL: Failed assertion: count == 0\nSubtest {}: FAIL (0.010s)\n",
        "other fail": "(p:1) CRITICAL: Failed assertion: fd >= 0\nSubtest {}: FAIL (0.010s)\n",
        "crash": "Received signal SIGSEGV.\nSubtest {}: CRASH (0.010s)\n",
        "silent": ""}
AS_EXPECTED = {"good": "pass", "absent": "skip", "known": "fail"}


class Case(unittest.TestCase):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def expected(self, text=EXPECTED):
        (self.directory / "expected").write_text(text)
        return read_expected(self.directory / "expected")


class Judging(Case):
    def judge(self, results, status=0, ending="", patterns=("*",)):
        output = "".join(SAID[result].format(name) for name, result in results.items()) + ending
        outcomes = list(read_output("p", list(results), status, output))
        return list(surprises("p", patterns, outcomes, self.expected()))

    def test_the_expected_results_pass(self):
        self.assertEqual(self.judge(AS_EXPECTED, status=98), [])

    def test_every_other_result_of_a_listed_subtest_is_unexpected(self):
        for name, usual in AS_EXPECTED.items():
            for result in SAID.keys() - {usual}:
                with self.subTest(name=name, result=result):
                    [surprise] = self.judge(AS_EXPECTED | {name: result})
                    self.assertRegex(surprise, f"^p@{name}: .*expected")

    def test_a_subtest_that_is_not_listed_may_do_anything_but_fail(self):
        for result in SAID:
            with self.subTest(result):
                self.assertEqual(len(self.judge(AS_EXPECTED | {"new": result})),
                                 result not in ("pass", "skip"))

    def test_a_listed_subtest_must_run_if_it_is_asked_for(self):
        self.assertEqual(self.judge({"good": "pass"}, patterns=["g*"]), [])
        self.assertEqual(self.judge({"good": "pass"}, patterns=["g*", "absent"]),
                         ["p@absent: did not run, but skip is expected"])

    def test_a_bad_exit_is_allowed_only_for_its_listed_cause(self):
        for ending, count in (("Failed assertion: close(fd) == 0\n", 0), ("Killed\n", 1), ("", 1)):
            self.assertEqual(len(self.judge({"good": "pass"}, 134, ending, ["good"])), count)

    def test_a_program_without_subtests_is_judged_by_its_status(self):
        for status, count in ((0, 0), (77, 1), (98, 1)):
            outcomes = list(read_output("plain", [""], status, ""))
            self.assertEqual(len(list(surprises("plain", ["*"], outcomes, self.expected()))), count)

    def test_wildcards_choose_listed_programs_and_a_name_chooses_any(self):
        self.assertEqual(choose(["*"], self.expected()), {"p": ["*"], "plain": ["*"]})
        self.assertEqual(choose(["pl*", "other@a*", "other@b"], self.expected()),
                         {"plain": ["*"], "other": ["a*", "b"]})

    def test_a_wrong_line_of_the_file_is_named(self):
        for line in ("pass", "passes p@a", "fail p@a", "skip p@a why", "skip p@first"):
            with self.subTest(line), self.assertRaisesRegex(ValueError, "expected:2: "):
                self.expected(f"pass p@first\n{line}\n")

    def test_results_can_be_copied_into_the_file(self):
        outcomes = [Outcome("p", "a", "fail", "x  ==\n0"), Outcome("p", "b", "skip", "why")]
        expected = self.expected("\n".join(outcome.line() for outcome in outcomes))
        self.assertEqual(len(expected), 2)
        self.assertEqual(list(surprises("p", ["*"], outcomes, expected)), [])

    def test_the_projects_own_file_can_be_read(self):
        self.assertEqual(read_expected(HERE / "igt-expected.txt")["fbdev@write"].verdict, "pass")


class WholeRun(Case):
    """A shell script stands in for one of IGT's programs, on the board."""

    def run_igt(self, expected):
        program, library = self.directory / "tests/own", self.directory / "lib/libigt.so.0"
        for path in (program, library):
            path.parent.mkdir(exist_ok=True)
            path.touch(0o755)
        program.write_text('#!/bin/sh\n[ "$1" != --list-subtests ] || exec echo card\n'
                           '[ -c /dev/dri/card0 ] && echo "Subtest card: SUCCESS (0.0s)"\n')
        self.expected(expected)
        return subprocess.run(
            [HERE / "run-igt", self.directory, "--expected", self.directory / "expected", "own",
             "--logs", self.directory], capture_output=True, text=True,
            env=os.environ | {"PYTHONPATH": f"{ROOT}/tools:{ROOT}/tests/support"})

    def test_the_status_says_whether_all_was_as_expected(self):
        done = self.run_igt("")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertEqual((self.directory / "results.txt").read_text(), "pass own@card\n")

        done = self.run_igt("skip own@card\n")
        self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
        self.assertIn("UNEXPECTED own@card: pass, but skip is expected", done.stdout)
