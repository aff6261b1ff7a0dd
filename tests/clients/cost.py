# SPDX-License-Identifier: MIT
"""What a frame of somebody else's program costs: the meter's readings, and a row of the report."""

import json
import re
from dataclasses import dataclass

# While the display is off the RTL sleeps, so a program's start-up costs the host little.
DISPLAY_OFF = "echo 4 > /sys/class/graphics/fb0/blank"


@dataclass(frozen=True)
class Reading:
    """The averages over the frames that were measured."""

    instructions: int  # of the whole guest, kernel included; 0 without --icount
    clocks: int  # for which the drawing engine was busy; 0 without --core rtl
    rate: float  # frames a second of guest time


def readings(output: str) -> dict[str, Reading]:
    """What each meter_stop() of meter.h has printed, by its name."""
    found = {}
    for numbers, name in re.findall(r"^meter (\[.*?\]) (.*)$", output, re.MULTILINE):
        frames, before, after = json.loads(numbers)
        spent = {key: after[key] - before[key] for key in after}
        found[name] = Reading(spent["instructions"] // frames, spent["engine_clocks"] // frames,
                              frames * 1e9 / spent["time_ns"])
    return found


@dataclass(frozen=True)
class Row:
    name: str
    ours: Reading
    other: Reading  # the same program's cheapest other path
    most: int  # the target for our instructions
    rtl: Reading  # our path again, on the RTL
    least_rate: float | None = None  # the frames a second that both of our runs must reach

    @property
    def missed(self) -> bool:
        # The virtual monitor's 60 Hz is 60.06, and a game's 35 is kept by a clock of milliseconds.
        slow = self.least_rate and min(self.ours.rate, self.rtl.rate) < 0.98 * self.least_rate
        return bool(slow) or not 0 < self.ours.instructions <= self.most
