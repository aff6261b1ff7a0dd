# SPDX-License-Identifier: MIT
"""The library's calls go in one direction. The lint checks the same for its includes."""

import graphlib
import re
import subprocess
import unittest
from pathlib import Path

from testkit import BUILD, ROOT

LIBRARY = ROOT / "userspace/lib"


def calls():
    """Pairs of object files, of which the first uses a symbol of the second."""
    objects = [path.relative_to(LIBRARY).with_suffix(".o") for path in LIBRARY.glob("*/*.c")]
    symbols = subprocess.check_output(["nm", "-A", "-g", *objects], text=True,
                                      cwd=BUILD / "userspace-asan/lib")
    defined = {name: path for path, name in re.findall(r"^(.*):\w+ \w (\w+)$", symbols, re.M)}
    used = re.findall(r"^(.*): +U (vg\w+)$", symbols, re.M)
    return {(path, defined[name]) for path, name in used}


class Layers(unittest.TestCase):
    def test_no_files_call_each_other_in_a_circle(self):
        graph = graphlib.TopologicalSorter()
        for caller, callee in calls():
            graph.add(caller, callee)
        # A circle raises CycleError, which names its files.
        self.assertIn("device/batch.o", list(graph.static_order()))

    def test_no_folder_calls_one_above_it(self):
        layers = (LIBRARY / "layers").read_text().split()

        def depth(path):
            return layers.index(str(Path(path).parent))

        self.assertEqual([call for call in calls() if depth(call[0]) > depth(call[1])], [])
