# SPDX-License-Identifier: MIT
"""The console and fbdev's memory, in any order of events."""

import json

from programs import Counted, program
from survival import THOROUGH
from testkit import BoardTestCase


@program("console-tests")
@program("fb-memory-tests")
@program("foreign-fence-tests")
class Programs(Counted):
    options = [*Counted.options, "--append", "cma=24M"]


class Walk(BoardTestCase):
    options = ["--icount", "--timeout", "7200", "--append", "cma=6M"]
    first_seed = 1

    def test_the_console_stays_in_its_buffer_and_matches_the_screen(self):
        totals = {}
        for seed in range(self.first_seed, self.first_seed + (20 if THOROUGH else 2)):
            counts = json.loads(self.board.run(f"console-walk {seed} 150").stdout)
            for name, count in counts.items():
                totals[name] = totals.get(name, 0) + count
        self.assertGreater(min(totals.values()), 0, totals)


class WalkOnTwoCpus(Walk):
    options = [*Walk.options, "--cpus", "2"]
    first_seed = 101
