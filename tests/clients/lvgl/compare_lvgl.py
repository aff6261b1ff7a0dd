# SPDX-License-Identifier: MIT
"""`make test-lvgl`: the back end's pictures on the monitor, against LVGL's software renderer's."""

import re
import shutil
import socket
import subprocess
import time
import unittest
from dataclasses import dataclass

from cost import DISPLAY_OFF, readings
from likeness import compare
from testkit import BUILD, ROOT, BoardTestCase, Picture, run_on_board
from testkit.viewer import Viewer

PROGRAMS = BUILD / "lvgl/bin"
PICTURES = BUILD / "lvgl/pictures"
THEME_BLUE = 0x2196f3


@dataclass(frozen=True)
class Limits:
    """What likeness.compare() may find in a picture of 384,000 pixels."""

    mean: float
    different: int
    stray: int
    tolerance: int = 16


# LVGL rounds down as it blends, so a translucent layer over the whole screen gives a mean near 2.
CLOSE = Limits(2, 1500, 0)
# The render demo is full of small turned images and round ends, which LVGL moves to whole pixels.
CROWDED = Limits(1, 3500, 100)
# LVGL's renderer leaves out a plain RGB565_SWAPPED image of 30x30 on a 32-bit screen. We draw it.
ONE_MORE_IMAGE = Limits(1, 3500, 1000)
# The two renderers round RGB565's steps of 8 differently.
COARSE = Limits(4.5, 1500, 0, 25)
SAME = Limits(0, 0, 0, 0)


class Comparison(BoardTestCase):
    def compare(self, group: str, count: int, limits: Limits, arguments: str = "",
                on_cpu: tuple[str, ...] | None = (), losing: tuple[str, ...] = ()) -> None:
        """Unless on_cpu is None, just the scenes whose names start so leave tasks to the CPU.

        Just those in losing count failures.
        """
        for file in (PROGRAMS / "lvgl-scenes", *PROGRAMS.glob("*.so")):
            shutil.copy(file, self.board.share)
        self.board.run(f"./lvgl-scenes {arguments} -s -o software- {group}")
        output = self.board.run(f"./lvgl-scenes {arguments} -o ours- {group}").stdout
        scenes = re.findall(r"^scene (\S+) \d+ (\d+) (\d+) (\d+)$", output, re.MULTILINE)
        self.assertGreaterEqual(len(scenes), count)
        kept = PICTURES / f"{type(self).__name__}-{group}{arguments.replace(' ', '')}"
        kept.mkdir(parents=True, exist_ok=True)

        with (kept / "results.txt").open("w") as results:
            for name, core_tasks, cpu_tasks, failures in scenes:
                ours, software = (Picture.load(shutil.copy(self.board.share / file, kept / file))
                                  for file in (f"ours-{name}.png", f"software-{name}.png"))
                found = compare(ours, software, limits.tolerance)
                most = ONE_MORE_IMAGE if re.match(r"render-image_\w+_2", name) else limits
                print(f"{name}: mean {found.mean:.2f}, {found.different} different, {found.stray} "
                      f"stray; {core_tasks} tasks on the core, {cpu_tasks} on the CPU",
                      file=results)
                with self.subTest(name, pictures=str(kept)):
                    self.assertGreater(len(set(software.pixels)), 2)
                    self.assertLessEqual(found.mean, most.mean)
                    self.assertLessEqual(found.different, most.different)
                    self.assertLessEqual(found.stray, most.stray)
                    self.assertEqual(int(core_tasks) > 0, limits != SAME)
                    self.assertEqual(int(failures) > 0, name in losing)
                    if on_cpu is not None:
                        self.assertEqual(int(cpu_tasks) > 0, name.startswith(on_cpu))

    def compare_awkward(self, limits: Limits, arguments: str = "") -> None:
        self.compare("awkward", 9, limits, arguments, on_cpu=("full-atlas", "boxes", "layers"))


class WithShapes(Comparison):
    def test_widgets_demo(self) -> None:
        self.compare("widgets", 3, CLOSE)

    def test_dashboard(self) -> None:
        self.compare("dashboard", 1, CLOSE)

    def test_every_benchmark_scene(self) -> None:
        self.compare("benchmark", 16, CLOSE)

    def test_every_scene_of_the_render_demo(self) -> None:
        self.compare("render", 32, CROWDED, "-n 0",
                     on_cpu=("render-blend_mode", "render-linear", "render-radial",
                             "render-conical"))

    def test_what_the_demos_leave_out(self) -> None:
        self.compare_awkward(CLOSE)

    def test_a_refused_frame_and_an_unloaded_plugin_leave_nothing_stale(self) -> None:
        self.compare("mishaps", 2, CLOSE, losing=("refused-frame",))

    def test_a_screen_of_16_bits(self) -> None:
        self.compare("widgets", 3, COARSE, "-d 16")
        self.compare_awkward(COARSE, "-d 16")

    def test_turned_displays(self) -> None:
        for turns in (1, 2, 3):
            self.compare("dashboard", 1, CLOSE, f"-r {turns}")
        self.compare("benchmark", 16, CLOSE, "-r 1 -n 1")

    def test_the_guides_program_shows_its_slider(self) -> None:
        shutil.copy(PROGRAMS / "lvgl-guide", self.board.share)
        self.board.run("./lvgl-guide &")
        self.addCleanup(self.board.run, "kill $(pidof lvgl-guide); "
                                        "while pidof lvgl-guide; do sleep 0.1; done")
        self.assertTrue(any(self.board.shot().where(THEME_BLUE) for _ in range(100)))


class WithLittleUncachedMemory(Comparison):
    options = ["--dts", str(ROOT / "tests/clients/lvgl/pool.dtsi")]

    def test_nothing_is_lost(self) -> None:
        self.compare("awkward", 9, CLOSE, on_cpu=None)


class WithNoMemoryLeft(Comparison):
    options = ["--dts", str(ROOT / "tests/clients/lvgl/roomy-pool.dtsi")]

    def test_the_cpu_draws_until_there_is_room_again(self) -> None:
        self.compare("shortage", 3, CLOSE, on_cpu=("no-room-for-tiles",))

    def test_a_turned_display_comes_back(self) -> None:
        self.compare("shortage", 3, CLOSE, "-r 2", on_cpu=("no-room-for-tiles",),
                     losing=("no-room-for-frame",))


class WithoutShapes(Comparison):
    options = ["--core", "model:shapes=0"]

    def test_lvgl_draws_everything(self) -> None:
        self.compare("awkward", 9, SAME)
        self.compare("dashboard", 1, SAME, "-r 3")


class OnTheClassicController(BoardTestCase):
    options = ["--core", "classic"]

    def test_the_dashboard_has_the_nearest_colours(self) -> None:
        shutil.copy(PROGRAMS / "lvgl-scenes", self.board.share)
        self.board.run("./lvgl-scenes -d 8 -n 0 -o ours- dashboard")
        picture = Picture.load(self.board.share / "ours-dashboard.png")
        self.assertEqual(picture[20, 450], 0xffffff)
        red, green, blue = picture[168, 240].to_bytes(3, "big")  # the needle's pivot
        self.assertGreater(red, max(green, blue) + 100)


class Cost(unittest.TestCase):
    def test_tiles_that_may_change_cost_less_than_with_the_software_renderer(self) -> None:
        ours, software = (
            readings(run_on_board(f"{DISPLAY_OFF}\n./lvgl-scenes {arguments} awkward",
                                  ["--icount", "--core", "model"], share=PROGRAMS).stdout)["tiled"]
            for arguments in ("", "-s"))
        self.assertLess(ours.instructions, software.instructions)


class Form(unittest.TestCase):
    def wait_for(self, viewer: Viewer, width: int) -> None:
        """The form has a blue screen, with a red button in its bottom right corner."""
        deadline = time.monotonic() + 120
        while True:
            picture = viewer.look()
            if picture.width == width and picture[width - 50, 430] == 0xff0000 and \
                    picture[width - 150, 430] == 0x0000ff:
                return
            self.assertLess(time.monotonic(), deadline, f"no form that is {width} wide")
            time.sleep(0.2)

    def start(self, *arguments: str) -> tuple["subprocess.Popen[str]", Viewer]:
        board = self.enterContext(subprocess.Popen(
            [ROOT / "sim/board", "--view", "--timeout", "600", "--share", PROGRAMS, "--",
             "./lvgl-form", *arguments], text=True, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        self.addCleanup(board.terminate)
        assert board.stderr
        port = next(int(found[1]) for line in board.stderr
                    if (found := re.search(r"127\.0\.0\.1:(\d+)", line)))
        viewer = Viewer(self.enterContext(socket.create_connection(("127.0.0.1", port), 120)))
        self.wait_for(viewer, 800)
        return board, viewer

    def click(self, viewer: Viewer) -> None:
        time.sleep(2)  # the keyboard and the pointer are two devices, which are read in no order
        viewer.click(750, 430)
        self.wait_for(viewer, 640)

    def end(self, board: "subprocess.Popen[str]", viewer: Viewer, expected: str) -> None:
        viewer.chord("Control_L", "c")
        output, errors = board.communicate()
        self.assertEqual((board.returncode, output), (0, expected + "failures: 0\n"), errors)

    def test_typing_a_click_a_new_mode_and_ctrl_c(self) -> None:
        board, viewer = self.start()
        viewer.type("a 1x")
        viewer.chord("BackSpace")
        viewer.chord("Shift_L", "/")
        self.click(viewer)
        self.end(board, viewer, "clicked: a 1?\nat the end: a 1?\n")

    def test_a_disabled_keypad_loses_its_keys_and_a_disabled_pointer_does_not(self) -> None:
        board, viewer = self.start("one-at-a-time")
        viewer.type("no")
        self.click(viewer)
        viewer.type("yes")
        self.end(board, viewer, "clicked: \nat the end: yes\n")
