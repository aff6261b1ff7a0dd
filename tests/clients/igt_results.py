# SPDX-License-Identifier: MIT
"""Reads what IGT's programs print, and compares that with the expected results."""

import re
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path
from typing import Iterator, Mapping, Sequence

VERDICTS = ("pass", "fail", "skip")
STATUSES = {0: "SUCCESS", 77: "SKIP"}
# These stand in for a subtest's name when a failure belongs to none: the program's own status was
# bad although no subtest failed, or the board failed, as it does on a kernel warning.
EXIT, BOARD = "(exit)", "(board)"


@dataclass(frozen=True)
class Outcome:
    program: str
    subtest: str  # empty if the program has none
    verdict: str
    reason: str = ""

    @property
    def name(self) -> str:
        return f"{self.program}@{self.subtest}" if self.subtest else self.program

    def line(self) -> str:
        """As the file of expected results has it."""
        reason = " ".join(self.reason.split()) if self.verdict == "fail" else ""
        return f"{self.verdict} {self.name} {reason}".rstrip()


def _outcome(program: str, subtest: str, word: str, output: str) -> Outcome:
    if word == "SUCCESS":
        return Outcome(program, subtest, "pass")
    if word == "SKIP":
        found = re.findall(r"^Test requirement: (.*)", output, re.MULTILINE)
        return Outcome(program, subtest, "skip", found[-1] if found else "no case applies")
    found = re.findall(r"Failed assertion: (.*)", output)
    return Outcome(program, subtest, "fail",
                   found[0] if found else output.strip().rpartition("\n")[2] or word)


def read_output(program: str, subtests: Sequence[str], status: int,
                output: str) -> Iterator[Outcome]:
    """What one process did with these subtests. One that it did not report on has failed."""
    if list(subtests) == [""]:
        yield _outcome(program, "", STATUSES.get(status, "FAIL"), output)
        return

    *parts, rest = re.split(r"^Subtest (\S+): (\w+).*\n", output, flags=re.MULTILINE)
    reports, said = {}, ""
    for before, name, word in zip(parts[::3], parts[1::3], parts[2::3]):
        # A fixture that skips says why only once, for all the subtests that it covers.
        said = before or said
        reports[name] = (word, said)
    outcomes = [_outcome(program, name, *reports.get(name, ("not reported", rest)))
                for name in subtests]
    yield from outcomes
    if status not in STATUSES and all(outcome.verdict != "fail" for outcome in outcomes):
        yield _outcome(program, EXIT, f"status {status}", rest)


def read_expected(path: Path) -> dict[str, Outcome]:
    """Gives the outcomes by name. Raises ValueError, with the line, if the file is wrong."""
    expected: dict[str, Outcome] = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        words = line.split()
        if not words or words[0].startswith("#"):
            continue
        if len(words) < 2 or words[0] not in VERDICTS or (words[0] == "fail") != (len(words) > 2):
            raise ValueError(f"{path}:{number}: not 'pass NAME', 'skip NAME' or 'fail NAME CAUSE'")
        if words[1] in expected:
            raise ValueError(f"{path}:{number}: {words[1]} is listed twice")
        program, _, subtest = words[1].partition("@")
        expected[words[1]] = Outcome(program, subtest, words[0], " ".join(words[2:]))
    return expected


def choose(names: Sequence[str], expected: Mapping[str, Outcome]) -> dict[str, list[str]]:
    """Gives the programs that each PROGRAM[@SUBTEST] asks for, with patterns for their subtests.
    A wildcard in PROGRAM chooses among the programs that have expected results."""
    listed = list(dict.fromkeys(outcome.program for outcome in expected.values()))
    chosen: dict[str, list[str]] = {}
    for name in names:
        wanted, _, subtest = name.partition("@")
        for program in [each for each in listed if fnmatch(each, wanted)] or [wanted]:
            chosen.setdefault(program, []).append(subtest or "*")
    return chosen


def matches(subtest: str, patterns: Sequence[str]) -> bool:
    return any(fnmatch(subtest, pattern) for pattern in patterns)


def surprises(program: str, patterns: Sequence[str], outcomes: Sequence[Outcome],
              expected: Mapping[str, Outcome]) -> Iterator[str]:
    """Each way in which a run of these subtests differs from what was expected."""
    for outcome in outcomes:
        found = f"{outcome.name}: {outcome.verdict}{outcome.reason and f' ({outcome.reason})'}"
        wanted = expected.get(outcome.name)
        if not wanted:
            if outcome.verdict == "fail":
                yield f"{found}, and no failure is expected"
        elif outcome.verdict != wanted.verdict:
            yield f"{found}, but {wanted.verdict} is expected"
        elif wanted.reason not in " ".join(outcome.reason.split()):
            yield f"{found}, but the expected cause is {wanted.reason}"

    ran = {outcome.name for outcome in outcomes}
    for wanted in expected.values():
        # A bad exit follows only certain subtests, which may not have been asked for.
        if (wanted.program == program and wanted.subtest != EXIT and wanted.name not in ran
                and matches(wanted.subtest, patterns)):
            yield f"{wanted.name}: did not run, but {wanted.verdict} is expected"
