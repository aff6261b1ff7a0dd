# SPDX-License-Identifier: MIT
"""What only the real driver can show: modes, info, memory, and the example."""

import json
import subprocess

import cli_rig
from testkit import BUILD, ROOT, BoardTestCase, Picture, shapes


class Display(cli_rig.CliCase):
    def info(self):
        return json.loads(self.script("info --json"))

    def test_info_describes_the_default_mode_and_the_switches(self):
        self.board.run("vgactl pattern on", user=True)
        info, bars = self.info(), self.board.shot()
        self.board.run("vgactl pattern off", user=True)
        self.assertEqual(info | {
            "device": "/dev/dri/card0", "fbdev": "/dev/fb0", "controller": "core", "width": 800,
            "height": 480, "refresh_hz": 60.06, "depth": 32, "pitch": 3200, "pages": 2,
            "sprites": 512, "sprites_used": 0, "console": False, "pattern": True}, info)
        self.assertEqual([bars[150, 9], bars[650, 9]], [0xffff00, 0x0000ff])
        self.assertIn("800x480 at 60.06 Hz", self.board.run("vgactl", user=True).stdout)
        self.check_shown()

    def test_a_standard_mode_reaches_the_monitor_and_lasts(self):
        for name, width, height, hz in [("640x480", 640, 480, 59.94),
                                        ("800X480@50", 800, 480, 50.16)]:
            self.board.run(f"vgactl mode {name}", user=True)
            self.script(f"clear navy\npixel {width - 1} {height - 1} white")
            expected = Picture(width, height, 0x000080)
            expected[width - 1, height - 1] = 0xffffff
            self.assert_picture(self.board.shot(), expected)
            self.assertAlmostEqual(self.board.monitor()["timing"]["refresh_hz"], hz, delta=0.02)

    def test_a_modeline_is_kept_through_a_change_of_depth(self):
        modeline = "27.000 700 716 780 860 400 409 415 450 +hsync -vsync"
        self.board.run(f"vgactl mode --modeline 'Modeline \"odd\" {modeline}'", user=True)
        before = self.board.monitor()["timing"]
        self.assertAlmostEqual(before["refresh_hz"], 27e6 / 860 / 450, delta=0.02)
        self.script("mode --depth 16\nclear red")
        self.assertEqual(self.board.monitor()["timing"], before)
        self.assert_picture(self.board.shot(), Picture(700, 400, 0xff0000))
        listed = self.script("mode").splitlines()
        self.assertEqual(listed[:2], ["700x400@69.77 --depth 16", f"modeline: {modeline}"])
        self.assertIn("  640x480@59.94", listed)

    def test_a_refused_mode_leaves_the_picture(self):
        self.check_refused("vgactl mode 63x456", 1, "63x456", "size is outside")
        self.check_refused("vgactl mode 1920x1080@75", 1, "1920x1080", "above 148.5 MHz")
        self.check_refused("vgactl mode --modeline '400 800 825 897 993 480 484 491 503'", 1,
                           "clock")
        self.check_shown()

    def test_one_sheet_in_many_slots_is_stored_once(self):
        self.png("sheet.png", 64, [0xff000000 + i for i in range(64 * 64)])
        self.png("other.png", 64, [0xff000001 + i for i in range(64 * 64)])
        self.script("sprite load 0 sheet.png --grid 8x8\nsprite load 1 sheet.png")
        self.script("sprite load 2 sheet.png --src 1,2,3,4")
        self.assertEqual(self.info()["shared_bytes"], 64 * 64 * 4)
        self.script("sprite load 3 other.png")
        self.assertEqual(self.info()["shared_bytes"], 2 * 64 * 64 * 4)

    def test_a_missing_or_closed_device_says_what_to_do(self):
        self.check_refused("vgactl --device /dev/fb0 info", 1, "/dev/fb0: not a DRM card")
        self.check_refused("cp -a /dev/dri/card0 /dev/closed; chmod 600 /dev/closed\n"
                           "as-user vgactl --device /dev/closed clear red", 1, "group video")
        self.check_refused("rmmod fpga_vga; trap 'modprobe fpga_vga' EXIT\nvgactl clear red", 1,
                           "fpga_vga module")


class Example(BoardTestCase):
    options = ["--icount"]

    def test_bounce_builds_by_pkg_config_and_moves_a_whole_ball(self):
        source, usr = ROOT / "userspace/examples/bounce.c", BUILD / "guest/usr"
        self.assertLessEqual(len(source.read_text().splitlines()), 30)
        for name, options in ("bounce", []), ("bounce-static", ["--static"]):
            flags = subprocess.check_output(
                ["pkg-config", "--cflags", "--libs", *options, usr / "lib/pkgconfig/libvgactl.pc",
                 f"--define-variable=libdir={usr}/lib",
                 f"--define-variable=includedir={usr}/include"], text=True).split()
            if options:
                flags[flags.index("-lvgactl")] = "-l:libvgactl.a"
            subprocess.run([BUILD / "sysroot/cc", "-Wall", "-Wextra", "-Werror", source, *flags,
                            "-o", self.board.share / name], check=True)
        self.board.run("""
            cp bounce bounce-static /tmp; vgactl console off; vgactl clear black
            for name in bounce bounce-static; do
                /tmp/$name & sleep 0.3; board-shot /tmp/$name.png
                if [ $name = bounce ]; then wait $!; else kill $!; wait $! || true; fi
                cp /tmp/$name.png .
            done""")
        for name in "bounce", "bounce-static":
            ball = Picture.load(self.board.share / f"{name}.png").where(0xff8000)
            x, y = min(x for x, _ in ball), min(y for _, y in ball)
            self.assertEqual(ball, {(x + 16 + dx, y + 16 + dy) for dx, dy in shapes.disc(16)})
            self.assertEqual((600 - x) * 3, (300 - y) * 4)
            self.assertLess(x, 600)
        self.assert_picture(self.board.shot(), Picture(800, 480))

    def test_events_sweeps_its_bar_until_its_input_ends(self):
        usr = BUILD / "guest/usr"
        subprocess.run([BUILD / "sysroot/cc", "-Wall", "-Wextra", "-Werror", f"-I{usr}/include",
                        ROOT / "userspace/examples/events.c", f"-L{usr}/lib", "-lvgactl",
                        "-o", self.board.share / "events"], check=True)
        self.board.run("""
            cp events /tmp
            { sleep 0.5; board-shot /tmp/1.png; sleep 0.1; board-shot /tmp/2.png; } | /tmp/events
            cp /tmp/1.png /tmp/2.png .""")
        bars = [Picture.load(self.board.share / f"{n}.png").where(0x00ff00) for n in (1, 2)]
        for bar in bars:
            left = min(x for x, _ in bar)
            columns = range(left, min(left + 16, 800))
            self.assertEqual(bar, {(x, y) for x in columns for y in range(480)})
        self.assertNotEqual(bars[0], bars[1])
