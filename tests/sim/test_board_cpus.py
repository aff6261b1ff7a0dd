# SPDX-License-Identifier: MIT
"""--cpus: the second CPU, in real time and in counted time."""

import json
import subprocess
import unittest
from pathlib import Path

import card
from card import board
from testkit import run_on_board

# Each CPU in turn takes the core's interrupt, while the other draws.
DRAW_ON_EACH = """
irq=$(sed -n 's/: .*fpga-vga//p' /proc/interrupts | xargs)
for mask in 1 2; do
    echo $((3 - mask)) >/proc/irq/$irq/smp_affinity
    taskset $mask vgactl rect 0 0 8 8 red --fill
done
grep fpga-vga /proc/interrupts
"""


def ticks_by_thread(parent):
    """The CPU time in user mode of each thread of the only child."""
    child = Path(f"/proc/{parent}/task/{parent}/children").read_text().strip()
    return sorted(int(stat.read_text().rpartition(")")[2].split()[11])
                  for stat in Path(f"/proc/{child}/task").glob("*/stat"))


class Cpus(unittest.TestCase):
    def test_there_is_one_unless_two_are_asked_for(self):
        for options, count in ([], b"1\n"), (["--cpus", "2"], b"2\n"):
            self.assertEqual(board(*options, "--", "nproc").stdout, count)

    def test_each_has_high_resolution_timers(self):
        for count in 1, 2:
            done = board("--cpus", str(count), "--", "grep", "hres_active", "/proc/timer_list")
            self.assertEqual(done.stdout.split()[2::3], [b"1"] * count)

    def test_each_has_a_thread_and_both_can_reach_the_fabric_at_once(self):
        script = f"""for mask in 1 2; do
            taskset $mask sh -c 'for i in $(seq 100); do devmem {card.BLUE} 32 $i; done' &
        done; wait; board-ctl counters; read -r end"""
        with subprocess.Popen([*card.COMMAND, *card.CLOCK, "--cpus", "2", "--", "sh", "-c", script],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            counters = json.loads(process.stdout.readline())
            *_, second, first = ticks_by_thread(process.pid)
            process.communicate(b"\n")
        self.assertEqual((process.returncode, counters["register_writes"]), (0, 200))
        self.assertGreater(second, first / 5)

    def test_counted_runs_repeat_and_a_busy_cpu_does_not_starve_the_other(self):
        script = """taskset 1 sh -c 'while :; do :; done' &
            taskset 2 sh -c 'for i in $(seq 20); do sleep 0.001; done'; board-ctl counters"""
        first, second = (board("--cpus", "2", "--icount", "--", "sh", "-c", script).stdout
                         for _ in range(2))
        self.assertLess(json.loads(first)["time_ns"], 1e9)
        self.assertEqual(first, second)

    def test_the_verilog_core_draws_for_each_and_interrupts_each(self):
        line = run_on_board(DRAW_ON_EACH, ["--cpus", "2", "--core", "rtl"]).stdout
        self.assertGreater(min(map(int, line.split()[1:3])), 0, line)
