# SPDX-License-Identifier: MIT
import sys
import unittest

from testkit import ROOT

sys.path.insert(0, str(ROOT / "rtl/regs"))

import core  # noqa: E402
import generate  # noqa: E402


class Definitions(unittest.TestCase):
    def test_generated_files_are_current(self):
        for path, text in generate.outputs().items():
            with self.subTest(path.name):
                self.assertEqual(path.read_text(encoding="utf-8"), text, "run rtl/regs/generate.py")

    def test_registers_have_distinct_aligned_offsets(self):
        offsets = [reg.offset for reg in core.REGISTERS]
        self.assertEqual(offsets, sorted(set(offsets)))
        self.assertEqual([offset for offset in offsets if offset % 4], [])

    def test_fields_do_not_overlap(self):
        for owner in [*core.REGISTERS, core.SCENE, core.RECORD]:
            used = 0
            for field in owner.fields:
                mask = field.mask << 32 * field.word
                self.assertEqual(used & mask, 0, f"{owner.name}.{field.name}")
                used |= mask

    def test_each_command_field_belongs_to_a_command_and_overlaps_none_of_its_others(self):
        fields = {field.name: field for field in core.COMMAND.fields}
        unused = set(fields)
        for command in core.COMMANDS:
            used = 0
            for name in ["OP", *command.fields.split()]:
                mask = fields[name].mask << 32 * fields[name].word
                self.assertEqual(used & mask, 0, f"{command.name}.{name}")
                used |= mask
                unused.discard(name)
        self.assertEqual(unused, set())

    def test_pixel_sizes_are_powers_of_two(self):
        self.assertLessEqual({each.size for each in core.FORMATS}, {1, 2, 4})
