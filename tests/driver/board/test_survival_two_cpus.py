# SPDX-License-Identifier: MIT
"""The survival tests on two CPUs: running at once, and taking turns in a way that repeats."""

import test_survival as one_cpu


def in_turns(case):
    return [*case.options, "--cpus", "2"]


def at_once(case):
    return [option for option in in_turns(case) if option != "--icount"]


class RequestsAtOnce(one_cpu.Requests):
    options = at_once(one_cpu.Requests)


class RequestsInTurns(one_cpu.Requests):
    """The crowds alone: the other two tests have one process at a time."""

    options = in_turns(one_cpu.Requests)
    test_load_and_unload_cycles = test_random_requests_keep_the_core_inside_their_buffers = None


class UnbindAtOnce(one_cpu.Unbind):
    options = at_once(one_cpu.Unbind)


class OverlayRemovalInTurns(one_cpu.OverlayRemoval):
    options = in_turns(one_cpu.OverlayRemoval)
