# SPDX-License-Identifier: MIT
"""KMS, from C programs in the guest."""

from programs import Counted, deadlines, program


@deadlines("a_flip_returns_at_once_and_a_second_must_wait_for_its_event",
           "flips_at_any_time_in_the_frame_are_stamped_with_the_end_of_blanking",
           "the_cursor_moves_many_times_in_the_frame_of_a_flip_without_delaying_it")
@program("kms-mode-tests")
@program("kms-plane-tests")
@program("kms-flip-tests")
class Kms(Counted):
    pass
