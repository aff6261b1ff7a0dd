# SPDX-License-Identifier: MIT
"""The guides' code runs, and draws the pictures that they show. Other tests judge those pixels."""

import re
import tempfile
import unittest
from pathlib import Path

import guides
from testkit import ROOT, Picture, run_on_board
from testkit.tools import run

README = ROOT / "README.md"


class Guides(unittest.TestCase):
    def test_each_block_runs_and_draws_its_picture(self):
        checked = []
        for page in guides.GUIDES:
            for path, shown in guides.run_guide(page):
                self.assertIsNone(shown.difference(Picture.load(path)),
                                  f"{path.name} is stale: run `make screenshots`")
                checked.append(path)
        self.assertCountEqual(checked, guides.MANUAL.glob("images/guide-*.png"))


class Readme(unittest.TestCase):
    def test_its_commands_for_the_board_run(self):
        [script] = [code for code, _ in guides.blocks(README, "sh") if code.startswith("vgactl")]
        self.assertIn("platformer: ", run_on_board(script, ["--icount"]).stdout)

    def test_its_program_is_the_example(self):
        [(code, _)] = guides.blocks(README, "c")
        example = (ROOT / "userspace/examples/bounce.c").read_text()
        self.assertEqual(code[code.index("#include"):], example[example.index("#include"):])

    def test_its_program_runs_as_it_says(self):
        name, arguments = re.search(r"as `(\S+)`, and run it with `sim/board (.*?)`",
                                    README.read_text()).groups()
        directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        [(code, _)] = guides.blocks(README, "c")
        (directory / name).write_text(code)
        run(ROOT / "sim/board", "--screenshot", "last.png",
            *arguments.replace("--view", "--icount").split(), cwd=directory)
        self.assertTrue(Picture.load(directory / "last.png").where(0xff8000), "there is no ball")
