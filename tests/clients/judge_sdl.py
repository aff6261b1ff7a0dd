# SPDX-License-Identifier: MIT
"""SDL2 programs that others wrote, unmodified, on our back end."""

import re
import shutil
import tempfile
import unittest
from pathlib import Path

from manual import PICTURES, ManualTestCase
from sdl2.programs import IMGUI_OPEN, SDL_TESTS, SOFTWARE, SPRITES, Program, doom
from testkit import Picture, run_on_board

YELLOW = 0xffff00
GAME = Path(__file__).parent / "sdl2/game.py"


def count_unlike(ours, theirs, tolerance):
    return sum(a != b and any(abs((a >> shift & 255) - (b >> shift & 255)) > tolerance
                              for shift in (0, 8, 16))
               for a, b in zip(ours.pixels, theirs.pixels, strict=True))


class OwnSuites(unittest.TestCase):
    def test_sdls_tests_of_rendering_video_and_input_pass(self):
        least = {"Render": 4, "Video": 20, "Mouse": 10, "Keyboard": 14, "Events": 3}
        output = run_on_board(f"cd {SDL_TESTS}; for suite in {' '.join(least)}; do vgactl-sdl "
                              "./testautomation --info render --filter $suite 2>&1; done",
                              SPRITES.options).stdout
        passed = re.findall(r"Run Summary: Total=\d+ Passed=(\d+) Failed=0", output)
        for (suite, count), found in zip(least.items(), passed, strict=True):
            self.assertGreaterEqual(int(found), count, suite)
        self.assertRegex(output, r"Current renderer:\s.*Renderer vgactl")


class AgainstTheSoftwareRenderer(unittest.TestCase):
    """Each program runs on both renderers up to the same frame, and the monitor is compared."""

    def compare(self, cases, frames, files={}):
        """A case has a name, a program, a tolerance of 255, and how many pixels may exceed it."""
        share = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in files.items():
            (share / name).write_text(text)
        script = "".join(program.frames(1, frames, f"{name}-{side}", choice)
                         for name, program, _, _ in cases
                         for side, choice in (("ours", ""), ("software", SOFTWARE)))
        run_on_board(script, cases[0][1].options, share)
        shutil.copytree(share, PICTURES, dirs_exist_ok=True)
        for name, _, tolerance, most in cases:
            with self.subTest(name):
                ours, theirs = (Picture.load(share / f"{name}-{side}.png")
                                for side in ("ours", "software"))
                self.assertGreater(count_unlike(theirs, Picture(800, 480), tolerance), 20000)
                self.assertLessEqual(count_unlike(ours, theirs, tolerance), most)

    def test_sdls_own_programs(self):
        # The two differ in the pixels along a slanted edge, and where two texels are equally near.
        limits = {"testviewport": 0, "teststreaming": 0, "testoverlay2": 0, "testgeometry": 500,
                  "testscale": 500, "testrendertarget": 500, "testrendercopyex": 500}
        self.compare([("testsprite2", SPRITES, 3, 0),
                      *((name, Program(SPRITES.packages, f"{SDL_TESTS}/{name}"), 3, most)
                        for name, most in limits.items())], 7)

    def test_imguis_demo_window(self):
        # The software renderer rounds corners to whole pixels, and so loses ImGui's smooth edges.
        self.compare([("imgui", IMGUI_OPEN, 3, 3500)], 5)

    def test_doom_at_the_start_of_its_first_level(self):
        # At a whole factor no filter matters. The face and the lights may be at another tic.
        program = doom("-warp 1 1 -nomonsters -geometry 640x400 -extraconfig /share/doom.cfg")
        self.compare([("doom", program, 0, 1500)], 80, {"doom.cfg": "aspect_ratio_correct 0\n"})


class FromTheManual(ManualTestCase):
    def test_doom_opens_its_menu_on_a_key_and_quits(self):
        def reds(seen):
            return sum(pixel >> 16 > 0x60 and not pixel & 0xf0f0 for pixel in seen.pixels[::4])

        self.start("Running a program", 0, "sdl.md")
        level = self.see("the level", lambda seen: len(set(seen.pixels[::16])) > 200
                         and not seen.difference(self.viewer.look()))
        self.viewer.chord("Escape")
        self.see("the menu", lambda seen: reds(seen) > reds(level) + 1000)
        self.viewer.type("q\n")
        self.viewer.type("y")
        self.see("the closing text screen, in a new window",
                 lambda seen: 2 < len(set(seen.pixels)) <= 16)
        self.viewer.type("\n")
        self.finish()

    def play(self):
        def has_square(x, y):
            return lambda seen: (seen.width == 800 and seen.pixels.count(YELLOW) == 80 * 80
                                 and seen[x, y] == seen[x + 79, y + 79] == YELLOW)

        self.see("the square", has_square(40, 60))
        self.viewer.type("d")
        self.see("it further right", has_square(240, 60))
        self.viewer.click(501, 301)
        self.see("it at the click", has_square(500, 300))
        self.viewer.chord("Escape")
        self.finish()

    def test_pygame_on_the_windows_surface(self):
        shutil.copy(GAME, self.directory)
        self.start("Running a program", 1, "sdl.md")
        self.play()

    def test_pygame_on_a_renderer(self):
        game = GAME.read_text()
        (self.directory / "game.py").write_text(game.replace("FLAGS = 0", "FLAGS = pygame.SCALED"))
        self.start("Running a program", 1, "sdl.md")
        self.play()
