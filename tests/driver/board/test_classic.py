# SPDX-License-Identifier: MIT
"""The driver on the classic controller, judged by the monitor's picture."""

import json
import random
import struct
import tempfile
import unittest
from array import array
from pathlib import Path

from programs import DEBUG_KERNEL
from testkit import BoardTestCase, Picture, run_on_board
from testkit.shapes import draw_line

WIDTH, HEIGHT = 800, 480
COURSE = [0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff]
SOUND = ("generation=de1-soc,horizontal=right,vertical=right,slanted=right,straight=same,"
         "clobber=0,refuse=0,edge=0,stuck=0,reset=1")
NO_LINES = "horizontal=none,vertical=none,slanted=none"
DEVICE = "43c00000.display"
DRIVER = "/sys/bus/platform/drivers/fpga-vga"
# Returns when all that came before it is on the screen.
SETTLE = "vgactl rect 0 0 1 1 0 --fill"
# Likewise, but without asking the driver for anything: its thread has gone back to sleep.
QUIET = ("for i in 1 2; do sleep 0.15; "
         "until grep -q idle /proc/$(pidof fpga-vga)/status; do sleep 0.05; done; done")


def make_drawing():
    """A script for vgactl, and its picture by the manual's rules."""
    chance = random.Random(6)
    lines = [(400, 240, 400 + dx, 240 + dy) for dx in (-200, -75, 0, 75, 200)
             for dy in (-200, -75, 0, 75, 200)]
    lines += [(799, 0, 0, 0), (0, 479, 799, 479), (799, 479, 799, 1), (0, 0, 799, 479),
              (798, 9, 799, 9), (-30000, -17000, 30000, 17500), (-5, 100, 900, 100)]
    lines += [tuple(chance.randrange(-50, size + 50) for size in (WIDTH, HEIGHT) * 2)
              for _ in range(40)]
    script, picture = ["clear 0"], Picture(WIDTH, HEIGHT)
    for index, box in enumerate([(30, 20, 3, 400), (701, 400, 200, 200), (-9, 301, 90, 11)], 2):
        script.append("rect {} {} {} {} {} --fill".format(*box, index))
        picture.fill(*box, COURSE[index])
    for index, line in enumerate(lines):
        script.append("line {} {} {} {} {}".format(*line, index % 7 + 1))
        draw_line(picture, *line, COURSE[index % 7 + 1])
    return "\n".join(script) + "\n", picture


SCRIPT, DRAWING = make_drawing()


def patch(colour):
    picture = Picture(WIDTH, HEIGHT)
    picture.fill(100, 50, 40, 30, colour)
    return picture


class Classic(BoardTestCase):
    options = ["--core", "classic", "--no-insmod"]

    def load(self, faults="", parameters="console=0"):
        """Returns what the driver logged."""
        return self.board.run(f"""
            rmmod fpga_vga || true; dmesg -c >/dev/null
            board-ctl core {SOUND},{faults}; modprobe fpga_vga {parameters}
            grant-video; dmesg""").stdout

    def info(self):
        return json.loads(self.board.run("vgactl info --json", user=True).stdout)

    def framebuffer(self, palette):
        picture = Picture(WIDTH, HEIGHT)
        data = self.board.run(f"head -c {WIDTH * HEIGHT} /dev/fb0").data
        picture.pixels = array("I", map(palette.__getitem__, data))
        return picture

    def accesses(self, script):
        output = self.board.run(f"board-ctl counters; {script}; board-ctl counters").stdout
        before, after = (counters["register_reads"] + counters["register_writes"]
                         for counters in map(json.loads, output.splitlines()))
        return after - before

    def draw_and_check(self):
        (self.board.share / "drawing").write_text(SCRIPT)
        self.board.run("vgactl run drawing", user=True)
        self.assert_picture(self.board.shot(), DRAWING)


class Builds(Classic):
    def check(self, faults, verdicts, colours=64):
        log = self.load(faults)
        outcome = "horizontal {}, vertical {}, slanted {}, straight {}".format(
            *(verdict.replace("short", "right but for the end pixel")
              for verdict in verdicts.split()))
        self.assertIn(f"{colours} colours; lines: {outcome}\n", log)
        self.assertIn(f"{outcome}\n", self.board.run("vgactl info", user=True).stdout)
        self.draw_and_check()
        self.assert_picture(self.framebuffer(COURSE), DRAWING)

    def test_de1_soc_generation(self):
        self.check("", "right right right right")
        self.assertEqual(self.info()["refresh_hz"], 60.06)

    def test_de2_generation(self):
        self.check("generation=de2", "right right right right", 256)
        self.assertEqual(self.info()["refresh_hz"], 50.16)

    def test_lines_that_do_nothing(self):
        self.check(NO_LINES, "wrong wrong wrong wrong")

    def test_lines_without_their_end_on_a_build_that_refuses_the_edge(self):
        self.check("horizontal=short,vertical=short,slanted=short,refuse=1",
                   "short short short short")
        self.assertEqual(self.info()["lines"]["slanted"],
                         {"tested": True, "right": True, "omits_end": True, "used": True})

    def test_end_that_differs_between_straight_and_slanted_lines(self):
        self.check("horizontal=short,vertical=none,straight=short", "short wrong right short")

    def test_vertical_lines_that_zigzag(self):
        self.check("vertical=zigzag", "right wrong right right")

    def test_lines_that_change_their_operands(self):
        self.check("clobber=1", "right right right right")

    def test_line_that_never_ends_is_an_error_with_a_way_out(self):
        self.assertRegex(self.load("vertical=hang"), "command 2 never finished.* lines=off")
        self.board.run("[ ! -e /dev/fb0 ]")
        again = self.board.run("rmmod fpga_vga; modprobe fpga_vga lines=off; dmesg").stdout
        self.assertIn("never goes idle", again)

        self.assertIn("vertical off", self.load("vertical=hang", "console=0 lines=off"))
        self.draw_and_check()

    def test_forced_lines_show_what_the_hardware_draws(self):
        self.assertIn("vertical wrong but forced", self.load("vertical=zigzag",
                                                             "console=0 lines=force"))
        self.board.run(f"{SETTLE}; vgactl line 10 0 10 9 2")
        self.assertEqual(self.board.shot().where(0xff0000), {(10 + y % 2, y) for y in range(10)})

    def test_unknown_lines_parameter_is_refused(self):
        self.load()
        result = self.board.run("rmmod fpga_vga; modprobe fpga_vga lines=on || dmesg")
        self.assertIn("lines must be auto, off or force", result.stdout)

    def test_controller_that_sticks_later_fails_drawing_and_recovers_after_a_reset(self):
        self.load()
        result = self.board.run(f"{SETTLE}; board-ctl core stuck=1; vgactl clear 2", check=False)
        self.assertEqual(result.status, 1)
        self.assertIn("kernel's log", result.stderr)
        self.assertIn("never finished: reset the FPGA", self.board.run("dmesg").stdout)
        self.board.run(f"board-ctl core stuck=0,reset=1; sleep 1; {QUIET}")
        self.assert_picture(self.board.shot(), Picture(WIDTH, HEIGHT, 0xff0000))


class Interfaces(Classic):
    def setUp(self):
        super().setUp()
        self.load()
        self.board.run(SETTLE)

    def test_console_shows_and_gives_the_courses_colours_back(self):
        self.board.run(f"""vgactl console on; printf '\\033[?25l' >/dev/tty1
                          dmesg >/dev/tty1; dmesg >/dev/tty1; {QUIET}""")
        text = self.framebuffer({0: 0, 7: 0xaaaaaa})
        self.assertGreater(len(text.where(0xaaaaaa)), 5000)
        self.assert_picture(self.board.shot(), text)
        self.board.run("vgactl console off")
        self.draw_and_check()

    def test_write_reaches_the_screen_at_each_depth(self):
        expected = Picture(WIDTH, HEIGHT)
        for x, colour in enumerate((0xff0000, 0x0000ff, 0xffffff)):
            expected[x, 7] = colour
        # The RGB ones are near these colours, and not in the palette.
        for depth, pixels in ((32, struct.pack("<3I", 0xf01008, 0xff0808e8, 0xf8f0f4)),
                              (16, struct.pack("<3H", 0xf021, 0x083e, 0xf7be)), (8, b"\2\4\1")):
            (self.board.share / "pixels").write_bytes(pixels)
            self.board.run(f"""fbset -depth {depth}; {QUIET}
                dd if=pixels of=/dev/fb0 bs={WIDTH * depth // 8} seek=7 conv=notrunc
                {QUIET}""")
            self.assert_picture(self.board.shot(), expected)

    def test_drawing_at_each_rgb_depth_still_uses_the_line_commands(self):
        for depth in (16, 32):
            self.board.run(f"vgactl mode --depth {depth}")
            self.draw_and_check()
            self.assertLess(self.accesses("vgactl line 5 470 790 3 red"), 20)

    def test_writes_through_any_mapping_are_noticed_each_time(self):
        for kind in ("fbdev", "dumb", "exported", "imported"):
            with self.subTest(kind):
                self.board.run(f"classic-client {kind} '{QUIET}; board-shot $1.png'")
                self.assert_picture(Picture.load(self.board.share / "1.png"), patch(0xff0000))
                self.assert_picture(Picture.load(self.board.share / "2.png"), patch(0x00ff00))

    def test_another_devices_write_shows_in_a_buffer_exported_while_on_screen(self):
        # /dev/mem stands for the device: it reaches the buffer behind the driver's back.
        (self.board.share / "device").write_text(f"""{QUIET}
            [ $1 = 2 ] || exit 0
            devmem $(sed -n '/classic-client/,$ s/.*dma_addr=//p' \\
                /sys/kernel/debug/dri/0/framebuffer | head -n 1) 32 0xff0000
            {QUIET}; board-shot 1.png""")
        self.board.run("classic-client lend 'sh -e device $1'")
        self.assertEqual(Picture.load(self.board.share / "1.png").where(0xff0000), {(0, 0)})

    def test_idle_mapping_wakes_nothing(self):
        state = "grep ctxt /proc/$(pidof fpga-vga)/status; board-ctl counters | cut -d, -f2-"
        for kind in ("fbdev", "dumb"):
            self.board.run(f"""classic-client {kind} \
                '{QUIET}; ({state}) >/tmp/before; sleep 0.5; ({state}) >/tmp/after'
                grep -q voluntary /tmp/before; diff /tmp/before /tmp/after >&2""")

    def test_pages_flip_and_the_hidden_one_costs_nothing(self):
        hidden = f"dd if=/dev/urandom of=/dev/fb0 bs={WIDTH} seek={HEIGHT} count=9; {QUIET}"
        self.assertEqual(self.accesses(hidden), 0)
        (self.board.share / "frames").write_text(f"clear 5\nframe\n{SCRIPT}frame\n")
        self.board.run("vgactl run frames --double-buffer")
        self.assert_picture(self.board.shot(), DRAWING)

    def test_palette_changes_without_pixels_being_sent(self):
        self.board.run("vgactl rect 100 50 40 30 63 --fill")
        self.assertLess(self.accesses(f"vgactl palette 63 0x123456; {QUIET}"), 1000)
        self.assert_picture(self.board.shot(), patch(0x123456))

    def test_small_palette_is_a_whole_cube(self):
        self.board.run("for i in $(seq 0 63); do echo pixel $i 0 $i; done | vgactl run -")
        levels = (0, 0x55, 0xaa, 0xff)
        self.assertEqual(set(self.board.shot().pixels[:64]),
                         {r << 16 | g << 8 | b for r in levels for g in levels for b in levels})

    def test_bars_and_blanking_hide_the_picture_and_give_it_back(self):
        self.draw_and_check()
        bars = Picture(WIDTH, HEIGHT)
        for ring, colour in enumerate((0xffffff, 0, 0xffffff)):
            bars.fill(ring, ring, WIDTH - 2 * ring, HEIGHT - 2 * ring, colour)
        for bar, index in enumerate((1, 5, 6, 3, 7, 2, 4, 0)):
            left, right = max(100 * bar, 3), min(100 * bar + 100, WIDTH - 3)
            bars.fill(left, 3, right - left, HEIGHT - 6, COURSE[index])
        blank = "echo {} >/sys/class/graphics/fb0/blank"
        for on, off, picture in (("vgactl pattern on", "vgactl pattern off", bars),
                                 (blank.format(1), blank.format(0), Picture(WIDTH, HEIGHT))):
            self.board.run(f"{on}; {QUIET}")
            self.assert_picture(self.board.shot(), picture)
            self.board.run(f"{off}; {QUIET}")
            self.assert_picture(self.board.shot(), DRAWING)

    def test_what_the_controller_lacks_is_refused_by_name(self):
        result = self.board.run("vgactl sprite move 0 1 1", check=False)
        self.assertEqual(result.status, 1)
        self.assertIn("this controller has no sprites", result.stderr)
        self.assertIn("one fixed timing", self.board.run("! fbset -xres 640; dmesg").stdout)
        self.board.run("classic-client refusals", user=True)

    def test_busy_screen_leaves_most_of_the_cpu_to_a_program(self):
        output = self.board.run(f"""
            for i in 1 2; do head -c {WIDTH * HEIGHT} /dev/urandom >/tmp/noise$i; done
            (while :; do for i in 1 2; do cat /tmp/noise$i >/dev/fb0; sleep 0.05; done; done) &
            writer=$!
            (while :; do :; done) &
            ticks() {{ cut -d' ' -f14,15 /proc/$1/stat; }}
            ticks $(pidof fpga-vga); sleep 2; ticks $(pidof fpga-vga); ticks $!
            kill $writer $!""").stdout
        before, after, program = (sum(map(int, line.split())) for line in output.splitlines())
        self.assertGreater(after, before)
        self.assertGreater(program, 2 * (after - before))

    def test_unbinding_in_mid_update_leaves_a_controller_that_binds_again(self):
        noise = f"head -c {WIDTH * HEIGHT} /dev/urandom >/dev/fb0"
        for kind, delay in (("fbdev", 0.03), ("dumb", 0)):
            self.board.run(f"""
                classic-client {kind} '[ $1 = 2 ] || {{
                    {noise}; vgactl clear 3 2>/dev/null & sleep {delay}
                    echo {DEVICE} >{DRIVER}/unbind; wait; }}'
                echo {DEVICE} >{DRIVER}/bind""")
        self.board.run(f"vgactl console on; {noise}; sleep 0.03")
        self.board.run("rmmod fpga_vga; modprobe fpga_vga console=0")
        self.draw_and_check()


class Edge(Classic):
    """Builds that send 801x481 pixels, with somebody else's still in their memory."""

    def check(self, script, colour):
        expected = Picture(WIDTH + 1, HEIGHT + 1)
        expected.fill(0, 0, WIDTH, HEIGHT, colour)
        self.board.run(f"{script}; {QUIET}")
        self.assert_picture(self.board.shot(), expected)

    def test_it_stays_black_through_depths_palettes_and_blanking(self):
        self.load("edge=1")
        for depth in (32, 16, 8):
            self.check(f"vgactl mode --depth {depth}; vgactl clear red", 0xff0000)
        self.check("vgactl clear 0; vgactl palette 0 white", 0xffffff)
        self.check("echo 1 >/sys/class/graphics/fb0/blank", 0)
        self.check("echo 0 >/sys/class/graphics/fb0/blank", 0xffffff)
        self.check("vgactl palette 9 black; vgactl pattern on; sleep 0.2; vgactl pattern off",
                   0xffffff)
        self.check("vgactl palette 9 lime; vgactl clear 9", 0x00ff00)

    def test_it_is_black_whatever_the_line_commands_do(self):
        lines = "vgactl clear 2; vgactl line 799 0 799 999 2; vgactl line 0 479 999 479 2"
        for faults in ("generation=de2", NO_LINES, "horizontal=short,vertical=short,refuse=1"):
            self.load(f"edge=1,{faults}")
            self.check(lines, 0xff0000)

    def test_it_is_painted_again_after_the_controller_has_stuck(self):
        self.load("edge=1,generation=de2")
        self.board.run(f"{SETTLE}; board-ctl core stuck=1; ! vgactl clear 2")
        # Another bitstream leaves its memory white.
        self.check("board-ctl core generation=de1-soc; "
                   "board-ctl core generation=de2,stuck=0,reset=1; sleep 1", 0xff0000)


class InCountedTime(Classic):
    options = ["--core", "classic", "--icount"]

    def test_flips_keep_the_frame_rate_and_end_when_the_picture_is_there(self):
        period = self.board.run("classic-client flips 'board-shot 1.png'").stdout
        self.assertGreaterEqual(int(period), 993 * 503 / 30 - 2)
        if not DEBUG_KERNEL:
            self.assertLessEqual(int(period), 993 * 503 / 30 + 2)
        self.assert_picture(Picture.load(self.board.share / "1.png"), patch(0xff0000))


class Verilog(unittest.TestCase):
    def test_our_build_shows_the_rules_picture(self):
        script = f"modprobe fpga_vga console=0; vgactl run - <<END\n{SCRIPT}END\n"
        with tempfile.TemporaryDirectory() as directory:
            shot = Path(directory) / "shot.png"
            result = run_on_board(script + "vgactl info; sleep 0.02",
                                  ["--core", "classic-rtl", "--no-insmod", "--screenshot", shot])
            self.assertIn("horizontal right, vertical right, slanted right, straight right",
                          result.stdout)
            self.assertIsNone(Picture.load(shot).difference(DRAWING))
