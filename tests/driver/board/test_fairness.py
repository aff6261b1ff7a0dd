# SPDX-License-Identifier: MIT
"""Turns on the engine go by time. The debug kernel runs the same loads, but has no targets."""

from itertools import product

import fairness
from programs import DEBUG_KERNEL
from testkit import BoardTestCase


class Fairness(BoardTestCase):
    options = fairness.OPTIONS

    def assert_reaches(self, figure, target):
        self.assertGreaterEqual(figure, 1 if DEBUG_KERNEL else target)

    def check_frame_rates(self, count):
        for place, work in product(fairness.PLACES, fairness.WORK):
            with self.subTest(place=place, work=work):
                self.assert_reaches(fairness.frame_rate(self.board, count, place, work),
                                    fairness.FRAME_RATES[count])

    def test_a_light_drawer_keeps_its_frame_rate_beside_a_heavy_one(self):
        self.check_frame_rates(1)

    def test_a_light_drawer_keeps_half_its_frame_rate_beside_eight(self):
        self.check_frame_rates(8)

    def test_large_and_small_batches_get_equal_time(self):
        self.assert_reaches(fairness.smaller_share(self.board), fairness.LEAST_SHARE)
