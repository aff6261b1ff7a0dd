# SPDX-License-Identifier: MIT
"""The tutorial's code and commands give the pictures that the rules do, and that the page shows."""

import ctypes
import functools
import tempfile
import unittest
from pathlib import Path

import tutorial
from program_runner import run_tool
from testkit import Picture, run_on_board, shapes

SKY, APPLE = 0x182850, 0xff3030
BASKET = {(x, y - 12): 0xc07830 for x, y in shapes.disc(24) if y >= 0} | {
    (x, y): 0xffd080 for x in range(-24, 25) for y in range(-12, -8)}


def scene(basket_x=None, apples=()):
    picture = Picture(400, 240, SKY)
    for x, y in shapes.disc(20):
        picture[340 + x, 50 + y] = 0xf0f0d0
    for point in shapes.polyline((0, 200), (120, 110), (280, 220)):
        picture[point] = 0x8090c0
    picture.fill(0, 220, 400, 20, 0x308040)
    for left, top in apples:
        for x, y in shapes.disc(7):
            picture[left + x, top + y] = APPLE
    for (x, y), colour in BASKET.items() if basket_x else ():
        picture[basket_x + x, 210 + y] = colour
    return picture


def play():
    """Yields the apples and the score of each frame, when nobody touches the keys."""
    libc, apple = ctypes.CDLL("libc.so.6"), shapes.disc(7)
    libc.srand(1)
    apples, score, lives = [(200, -10), (90, -120), (260, -230)], 0, 3
    while lives > 0:
        for slot, (x, y) in enumerate(apples):
            y += 2 + score // 10
            caught = any((x + dx - 200, y + dy - 210) in BASKET for dx, dy in apple)
            if caught or y > 240:
                score, lives = score + caught, lives - (not caught)
                x, y = 20 + libc.rand() % 360, y - 330
            apples[slot] = x, y
        yield list(apples), score


@functools.cache
def letters(text):
    """The pixels of some text at 8,8, as the vgactl command writes it."""
    with tempfile.TemporaryDirectory() as directory:
        run_on_board(f"vgactl console off; vgactl clear black; vgactl text 8 8 '{text}' white; "
                     "board-shot text.png", ["--icount"], Path(directory))
        return Picture.load(Path(directory, "text.png")).where(0xffffff)


def doubled(screen):
    return shapes.enlarged(screen, (800, 480), (0, 0, 800, 480))


def game_in_play(seen, output, window):
    """The frame whose second apple is where this picture has it."""
    left, top, width, _ = window
    factor = width // 400
    rows = [y for y in range(240) if seen[left + 90 * factor, top + y * factor] == APPLE]
    apples = next(apples for apples, _ in play() if apples[1] == (90, rows[0] + 7))
    screen = scene(200, apples)
    for point in letters("Score 1  Lives 3"):
        if screen[point] != APPLE:
            screen[point] = 0xffffff
    return shapes.enlarged(screen, output, window)


class Tutorial(unittest.TestCase):
    def setUp(self):
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def check(self, step, expected_for):
        for path in tutorial.take_picture(step, self.directory), tutorial.picture_path(step):
            seen = Picture.load(path)
            self.assertIsNone(seen.difference(expected_for(seen)), path)

    def test_every_step_has_a_picture_and_a_test(self):
        steps = tutorial.PAGE.read_text().count("\n## ") - 1  # the last heading is no step
        self.assertEqual(range(2, steps + 1), tutorial.STEPS)
        self.assertTrue(tutorial.picture_path(1).is_file())

    def test_2_draws_a_line_on_the_console(self):
        def expected(seen):
            picture = Picture(800, 480)
            shapes.draw_line(picture, 0, 479, 799, 0, 0xffff00)
            picture.fill(0, 14, 8, 2, seen[0, 14])  # the cursor blinks
            return picture

        self.check(2, expected)

    def test_3_draws_the_scene(self):
        self.check(3, lambda seen: doubled(scene()))

    def test_4_adds_the_basket(self):
        self.check(4, lambda seen: doubled(scene(200)))

    def test_5_takes_the_basket_to_the_edge_and_ends_at_esc(self):
        self.check(5, lambda seen: doubled(scene(24)))

    def test_6_catches_an_apple(self):
        self.check(6, lambda seen: game_in_play(seen, (800, 480), (0, 0, 800, 480)))

    def test_6_ends_with_the_score_after_three_lost_apples(self):
        tutorial.write_game(6, self.directory)
        *_, (_, score) = play()
        self.assertEqual(run_tool("board", tutorial.without_window(6), self.directory),
                         f"Your score: {score}\n")

    def test_7_is_three_times_the_size_on_hdmi(self):
        self.check(7, lambda seen: game_in_play(seen, (1280, 720), (40, 0, 1200, 720)))
