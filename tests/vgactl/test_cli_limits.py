# SPDX-License-Identifier: MIT
"""Scripts that go over a limit stop at the line at fault, and keep what came before it."""

import json
import re
from collections import Counter

import cli_rig
from testkit import BoardTestCase, Picture, write_png

WHITE, RED, BLUE = 0xffffff, 0xff0000, 0x0000ff
BAR = 200  # pixels wide, and one high
PILE = [f"sprite load {slot} bar.png --at 0,100" for slot in range(40)]
SPREAD = [f"sprite move {slot} 0 {100 + slot}" for slot in range(40)]


class ScriptCase(cli_rig.CliCase):
    def run_lines(self, lines, options=""):
        (self.board.share / "script").write_text("\n".join(lines) + "\n")
        return self.board.run(f"vgactl run script {options}", check=False)

    def check_stops(self, lines, number, cause, options=""):
        result = self.run_lines(lines, options)
        self.assertEqual((result.status, result.stdout), (1, ""), result.stderr)
        self.assertRegex(result.stderr, rf"\Avgactl: script: line {number}: .*{cause}.*\n\Z")

    def slots(self):
        return [sprite["slot"] for sprite in json.loads(self.script("sprite list --json"))]


class OnTheBoard(ScriptCase):
    room = 0

    def start(self, depth=32):
        super().start(depth)
        self.png("bar.png", BAR, [0xffffffff] * BAR)

    def setUp(self):
        super().setUp()
        if not self.room:
            # A frame after each line makes the driver judge each by itself.
            self.run_lines([line for load in PILE for line in (load, "frame")])
            type(self).room = len(self.slots())
            self.assertIn(self.room, range(2, len(PILE)))
            self.start()

    def test_the_budget_stops_it_whatever_follows_and_however_it_is_buffered(self):
        for options, after in [("", []), ("", ["clear blue"]), ("--double-buffer", ["clear blue"]),
                               ("", ["palette 9 blue", "sprite move 0 1 100", "clear 9"]),
                               ("", ["pixel 0 0 --get", "sprite list"]),
                               ("", ["screenshot late.png"]), ("", ["clear blue", "frame"])]:
            with self.subTest(options=options, after=after):
                self.start()
                lines = ["palette 20 red", PILE[0], "pixel 0 0 20", *PILE[1:], *after]
                self.check_stops(lines, self.room + 3, "sprite load: too many sprites on screen "
                                 "line 100", options)
                self.assertEqual(self.slots(), list(range(self.room)))
                palette = self.script("palette")
                self.assertIn(f"\n9 0x{cli_rig.BACKGROUND:06x}\n", palette)
                self.assertIn("\n20 0xff0000\n", palette)
                self.assertFalse((self.board.share / "late.png").exists())
                self.expected[0, 0] = RED
                self.expected.fill(0, 100, BAR, 1, WHITE)
                self.check_shown()

    def test_sprites_may_pile_up_if_they_are_spread_before_they_show(self):
        between = ["palette 20 red", "pixel 0 0 20", "palette 20 blue", "pixel 1 0 20",
                   "pixel 0 0 --get"]
        result = self.run_lines([*PILE, *between, *SPREAD, "pixel 2 0 20"])
        self.assertEqual((result.status, result.stdout), (0, "0xff0000\n"), result.stderr)
        self.expected.fill(0, 100, BAR, len(PILE), WHITE)
        self.expected[0, 0], self.expected[1, 0], self.expected[2, 0] = RED, BLUE, BLUE
        self.check_shown()

    def test_the_line_blamed_is_the_one_after_which_there_is_never_room(self):
        gather = [f"sprite move {slot} 0 0" for slot in range(len(PILE))]
        self.check_stops([*PILE, *SPREAD, *gather], 2 * len(PILE) + self.room + 1, "sprite move")
        self.expected.fill(0, 0, BAR, 1, WHITE)
        self.expected.fill(0, 100 + self.room, BAR, len(PILE) - self.room, WHITE)
        self.check_shown()

    def test_a_frame_that_goes_over_is_not_shown(self):
        for options in "", "--double-buffer":
            self.start()
            lines = ["pixel 0 0 red", "sprite load 99 bar.png --at 0,9", "frame",
                     "sprite move 99 0 8", "pixel 1 0 red", *PILE, "clear blue", "frame"]
            self.check_stops(lines, self.room + 6, "too many", options)
            self.expected.fill(0, 0, 1 if options else 2, 1, RED)
            self.expected.fill(0, 9, BAR, 1, WHITE)
            self.check_shown()

    def test_a_first_frame_that_goes_over_is_not_shown_with_double_buffering(self):
        self.check_stops(["clear red", *PILE, "frame"], self.room + 2, "many", "--double-buffer")
        self.check_shown()

    def test_drawing_that_fails_takes_back_the_sprites_after_it(self):
        self.check_stops([PILE[0], "image missing", "sprite move 0 9 9", PILE[1]], 2, "missing")
        self.assertEqual(self.slots(), [0])
        self.expected.fill(0, 100, BAR, 1, WHITE)
        self.check_shown()

    def test_a_failure_over_a_pile_names_both_lines(self):
        self.check_stops([*PILE, "image missing", *SPREAD], self.room + 1,
                         "too many.*line 41 fails too: image: missing")
        self.assertEqual(len(self.slots()), self.room)

    def test_a_question_within_a_crowded_frame_is_answered(self):
        (self.board.share / "pile").write_text("\n".join(["frame", *PILE, "pixel 0 0 red\n"]))
        (self.board.share / "spread").write_text("\n".join([*SPREAD, "frame\n"]))
        result = self.board.run("""
            pipes=$(mktemp -d); mkfifo $pipes/in $pipes/out
            vgactl run - <$pipes/in >$pipes/out &
            exec 3>$pipes/in 4<$pipes/out; rm -r $pipes
            cat pile >&3; echo pixel 0 0 --get >&3; read -r answer <&4; echo $answer
            cat spread >&3; exec 3>&-; wait $!""")
        self.assertEqual((result.stdout, len(self.slots())), ("0xff0000\n", len(PILE)))


class OnTheHost(cli_rig.HostCase, OnTheBoard):
    room = 0

    def test_the_line_is_found_in_a_very_long_script(self):
        moves = [f"sprite move 0 {step % 100} 100" for step in range(16500)]
        self.check_stops([PILE[0], *moves, *PILE, "clear blue"], len(moves) + self.room + 2, "many")
        self.expected.fill(0, 100, BAR, 1, WHITE)
        self.check_shown()

    def requests(self, command):
        """Counts the commits, new buffers and handles on the screen that a command takes."""
        self.board.run(f": >log; export FAKE_CARD_LOG=$PWD/log; {command}")
        return Counter((self.board.share / "log").read_text().split())

    def write(self, name, *lines):
        (self.board.share / name).write_text("\n".join(lines) + "\n")

    def converse(self, steps):
        """In `steps`, `send FILE` sends those lines and a question, and waits for the answer."""
        return self.requests(f"""mkfifo in out; vgactl run - <in >out &
            exec 3>in 4<out
            send() {{ cat /dev/null $1 >&3; echo pixel 0 0 --get >&3; read -r answer <&4; }}
            {steps}
            exec 3>&-; wait $!""")

    def test_a_file_that_is_rewritten_gives_each_line_its_own_image(self):
        self.png("a.png", 1, [0xffff0000])
        self.png("b.png", 1, [0xff0000ff])
        self.write("one", "frame", "sprite load 50 a.png --at 1,0", *PILE)
        self.write("two", "sprite load 51 a.png --at 2,0")
        self.write("three", "pixel 9 9 --get", *SPREAD, "frame")
        self.converse("send one; cp b.png a.png; send two; rm a.png; cat three >&3")
        self.expected.fill(0, 100, BAR, len(PILE), WHITE)
        self.expected[1, 0], self.expected[2, 0] = RED, BLUE
        self.check_shown()

    def test_a_pipe_is_read_once(self):
        self.write("colors", "ff0000")
        for first, source in ("sprite load 50 /dev/stdin", "bar.png"), \
                             ("palette --load /dev/stdin", "colors"):
            for between in "palette 20 red", "sprite list":
                self.write("script", "sprite free all", first, *PILE, between, *SPREAD)
                self.board.run(f"cat {source} | vgactl run script")
                self.assertEqual(len(self.slots()), len(PILE) + (source == "bar.png"))

    def test_a_line_that_reads_a_pipe_is_not_blamed_for_a_later_pile(self):
        self.write("script", "sprite load 50 /dev/stdin", *PILE)
        self.check_refused("cat bar.png | vgactl run script", 1, f"line {self.room + 2}: ", "many")
        self.assertEqual(self.slots(), [*range(self.room), 50])

    def test_a_screenshot_within_a_crowded_frame_can_be_loaded(self):
        self.script("\n".join(["frame", *PILE, "screenshot s.png", "sprite load 50 s.png",
                               *SPREAD, "frame"]))
        self.assertEqual(self.slots(), [*range(len(PILE)), 50])

    def test_palette_lines_cost_no_commit_and_no_second_load(self):
        pairs = ["sprite move 0 1 100", "palette 20 red"] * 1000
        for lines, commits in (([PILE[0], *pairs], 1), ([*PILE, "palette 20 red", *SPREAD], 1),
                               ([*PILE, "pixel 0 0 20", "palette 20 blue", *SPREAD], 2)):
            self.start()
            self.write("script", *lines)
            counts = self.requests("vgactl run script")
            self.assertEqual((counts["commit"], counts["buffer"]), (commits, 1))

    def test_drawing_that_waits_sees_the_palette_of_its_own_line(self):
        self.script("\n".join([*PILE, "pixel 0 0 2", "palette 2 blue", "pixel 1 0 2",
                               "palette 2 white", *SPREAD]))
        self.expected.fill(0, 100, BAR, len(PILE), WHITE)
        self.expected[0, 0], self.expected[1, 0] = RED, BLUE
        self.check_shown()
        self.assertIn("\n2 0xffffff\n", self.script("palette"))

    def test_questions_within_a_crowded_frame_load_nothing_again(self):
        self.write("pile", "frame", *PILE)
        self.write("spread", *SPREAD, "frame")
        counts = self.converse("send pile; for i in $(seq 49); do send; done; cat spread >&3")
        self.assertEqual((counts["commit"], counts["buffer"]), (3, 1))

    def test_more_images_than_are_kept_still_make_one_frame(self):
        for number in range(17):
            self.png(f"{number}.png", 1024, [0xff000000 + number] * (1 << 20))
        self.write("script", "frame", *(f"sprite load 0 {number}.png" for number in range(17)),
                   "sprite load 0 bar.png", "sprite move 0 0 100", "frame")
        self.assertEqual(self.requests("vgactl run script")["commit"], 2)
        self.expected.fill(0, 100, BAR, 1, WHITE)
        self.check_shown()

    def test_an_idle_script_of_sprites_does_not_open_the_screen(self):
        counts = self.requests(f"(echo {PILE[0]}; sleep 1.5) | vgactl run -")
        self.assertEqual((counts["commit"], counts["screen"]), (1, 0))

    def test_a_screenshot_leaves_out_sprites_that_the_driver_hides(self):
        self.script(PILE[0])
        self.board.run("FAKE_CARD_HIDES_SPRITES=1 vgactl screenshot s.png")
        self.assert_picture(Picture.load(self.board.share / "s.png"), self.expected)


class Memory(ScriptCase):
    options = ["--append", "cma=8M"]

    def check_loads_stop(self, cap, cause):
        """Loads different images of half a MiB each, and returns how many are kept."""
        self.board.run(f"echo {cap} >/sys/module/fpga_vga/parameters/shared_mb")
        lines = []
        for slot in range(12):
            self.png(f"{slot}.png", 32, [0xff000001 + slot] * (32 * 4096))
            lines += [f"sprite load {slot} {slot}.png --at 900,0", f"pixel {slot} 0 red"]
        result = self.run_lines(lines)
        kept = len(self.slots())
        self.assertRegex(result.stderr, f"line {2 * kept + 1}: sprite load: {cause}")
        self.expected.fill(0, 0, kept, 1, RED)
        self.check_shown()
        return kept

    def test_the_shared_cap_is_named_with_its_parameter(self):
        self.assertEqual(self.check_loads_stop(2, "shared sprites.* cap of 2 MiB.*shared_mb"), 4)

    def test_running_out_of_video_memory(self):
        self.assertGreater(self.check_loads_stop(16, "no video memory"), 4)


class Cost(BoardTestCase):
    options = ["--icount"]

    def nanoseconds(self, lines):
        (self.board.share / "script").write_text("\n".join(lines))
        counters = self.board.run("cp script /tmp; board-ctl counters; vgactl run /tmp/script\n"
                                  "board-ctl counters").stdout
        start, end = map(int, re.findall(r'"time_ns": (\d+)', counters))
        return end - start

    def test_drawing_between_moves_costs_no_more_than_drawing_before_them(self):
        write_png(self.board.share / "dot.png", 1, 1, [0xffffffff], alpha=True)
        self.nanoseconds(["console off", *(f"sprite load {slot} /share/dot.png --at 0,{slot}"
                                           for slot in range(256))])
        moves = [f"sprite move {step % 256} {step % 700} {step % 256}" for step in range(4000)]
        pixels = [f"pixel {step % 700} 300 red" for step in range(4000)]
        mixed = [line for pair in zip(moves, pixels) for line in pair]
        self.assertLess(self.nanoseconds(mixed), 1.25 * self.nanoseconds([*pixels, *moves]))


class ModeChanges(ScriptCase):
    def test_a_mode_line_makes_room_for_the_sprites_before_it(self):
        self.png("bar.png", BAR, [0xffffffff] * BAR)
        for first, options in (["frame"], ""), ([], "--double-buffer"):
            self.script("sprite free all\nmode 1920x1080 --depth 16")
            self.assertIn("too many", self.run_lines(PILE[:16]).stderr)
            self.script("sprite free all")
            result = self.run_lines([*first, *PILE[:16], "mode 640x480", "frame"], options)
            self.assertEqual((result.stderr, len(self.slots())), ("", 16))

    def test_a_frame_outlives_another_programs_change_of_mode(self):
        self.board.run("""
            vgactl mode 1024x768; cd /tmp; rm -f in out; mkfifo in out
            vgactl run - --double-buffer --ack <in >out &
            exec 3>in 4<out
            send() { printf "$1" >&3; read -r answer <&4; }
            send 'clear red\\npixel 0 0 --get\\n'
            vgactl mode 1280x720
            send 'frame\\n'; board-shot /share/kept.png
            send 'clear red\\npixel 0 0 --get\\n'
            vgactl mode 800x480
            send 'frame\\n'; send 'clear blue\\nframe\\n'
            exec 3>&-; wait $!""")
        kept = Picture(1280, 720)
        kept.fill(0, 0, 1024, 720, RED)
        self.assert_picture(Picture.load(self.board.share / "kept.png"), kept)
        self.assert_picture(self.board.shot(), Picture(800, 480, BLUE))
