# SPDX-License-Identifier: MIT
"""vgactl run."""

import subprocess

import cli_rig
from cli_rig import BACKGROUND
from testkit import Picture


class OnTheBoard(cli_rig.CliCase):
    def write(self, data, name="script"):
        (self.board.share / name).write_bytes(data.encode() if isinstance(data, str) else data)

    def test_a_script_may_be_written_as_people_write_them(self):
        (self.board.share / "my art").mkdir(exist_ok=True)
        self.png("my art/it's \"a\" #1.png", 1, [0xffabcdef])
        lines = ["\ufeff# a comment", "", " \t ", "#fff is a comment here",
                 "PIXEL\t0\t0\t#FF0000 # it's a colour", "  pixel 1 0 '#0f0'   #why not",
                 "vgactl Pixel 2 0 \"Blue\" #3 of 5", "rect 3 0 1 1 red --BORDER #ff0",
                 "rect 4 0 1 1 red --border='#0ff'", r'''image "it's \"a\" #1.png" --at "5, 0"''',
                 "Frame # show it", "pixel\u00a0+6 0 #f0f\u00a0"]
        colours = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xabcdef, 0xff00ff]
        for x, colour in enumerate(colours):
            self.expected[x, 0] = colour
        for ending in "\n", "\r\n", "\r":
            self.write(ending.join(lines), "my art/script")
            self.board.run("vgactl clear 9; vgactl run 'my art/script'")
            self.check_shown()

    def test_text_that_starts_with_dashes_stays_text(self):
        texts = ["--.-", "--- Menu ---", "-h", "--", "--help", "--bg"]
        self.script("".join(f"text 0 {20 * y} -- '{text}' white\n" for y, text in enumerate(texts)))
        self.expected = self.board.shot()
        self.assertEqual({y // 20 for _, y in self.expected.where(0xffffff)}, set(range(6)))

        lines = [f"text 0 {20 * y} '{text}' white" for y, text in enumerate(texts)]
        self.board.run("vgactl clear 9; " + "; ".join(f"vgactl {line}" for line in lines[:3]))
        self.assertEqual(self.script("\n".join(lines[3:])), "")
        self.check_shown()

    def test_a_mistake_names_its_line_and_nothing_is_drawn(self):
        for text, cause in [("line 1 2 3 red", "missing"), ("paint red", "paint"),
                            ("clear #ff00", "'#ff00'"), ("image 'a.png", "quote"),
                            ("run script", "in a script"), ("frame 2", "no arguments"),
                            ("clear\0 red", "NUL"), ("#" * (256 * 1024 + 1), "limit")]:
            self.write(f"clear red\r\n\r\n{text}\r\nclear blue\r\n")
            self.check_refused("vgactl run script", 2, "script: line 3: ", cause)
        self.write("clear red\n".encode("utf-16"))
        self.check_refused("vgactl run script", 2, "UTF-16")
        self.check_refused("vgactl run missing", 1, "missing: No such file")
        self.check_refused("vgactl run .", 1, "directory")
        self.check_shown()

    def test_a_failure_keeps_the_lines_before_it_but_not_half_a_frame(self):
        self.png("a.png", 1, [0xffffffff])
        self.write("pixel 0 0 red\nsprite load 0 a.png --at 1,0\nimage missing\nclear blue")
        self.check_refused("vgactl run script", 1, "line 3: image: missing")
        self.write("pixel 2 0 red\nframe\nclear blue\nsprite move 0 9 9\nimage missing")
        self.check_refused("vgactl run script --double-buffer", 1, "line 5")
        self.expected.fill(0, 0, 3, 1, 0xff0000)
        self.expected[1, 0] = 0xffffff
        self.check_shown()

    def test_double_buffered_frames_add_up_and_the_last_needs_no_command(self):
        self.write("clear navy\nframe\npixel 0 0 red\nframe\nframe\npixel 1 0 lime\n")
        answers = self.board.run("cat script | vgactl run - --double-buffer --ack").stdout
        counts = [int(line.removeprefix("frame ")) for line in answers.splitlines()]
        self.assertEqual((len(counts), counts), (3, sorted(set(counts))))
        self.expected = Picture(800, 480, 0x000080)
        self.expected[0, 0], self.expected[1, 0] = 0xff0000, 0x00ff00
        self.check_shown()

    def test_a_long_script_is_read_across_its_buffers_ends(self):
        self.write("".join(f"pixel {i % 800} {i // 800} 0x{i:06x}\r\n" for i in range(16000)))
        self.board.run("vgactl run - < script")
        for i in range(16000):
            self.expected[i % 800, i // 800] = i
        self.check_shown()


class OnTheHost(cli_rig.HostCase, OnTheBoard):
    def test_each_frame_is_answered_before_the_next_is_sent(self):
        with subprocess.Popen(["vgactl", "run", "-", "--ack"], env=self.board.environment,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as run:
            for count in range(1, 4):
                run.stdin.write(b"pixel 0 0 red\r\nframe\r\n")
                self.assertEqual(run.stdout.readline(), b"frame %d\n" % count)
            run.stdin.write(b"pixel 0 0 --get\n")
            self.assertEqual(run.stdout.readline(), b"0xff0000\n")
        self.assertEqual(run.returncode, 0)


class FromAPipe(cli_rig.CliCase):
    def test_the_first_page_returns_when_an_animation_is_killed(self):
        self.board.run("""
            cd /tmp; rm -f in out; mkfifo in out
            vgactl run - --double-buffer --ack <in >out &
            exec 3>in 4<out
            printf 'clear red\\nframe\\n' >&3; read -r answer <&4
            board-shot /share/flipped.png
            kill -KILL $!; wait $! || true
            printf '\\377\\0\\0\\0' >/dev/fb0; vgactl pixel 1 0 lime""")
        self.assert_picture(Picture.load(self.board.share / "flipped.png"),
                            Picture(800, 480, 0xff0000))
        self.expected[0, 0], self.expected[1, 0] = 0x0000ff, 0x00ff00
        self.check_shown()
        self.assertEqual(self.board.run("cat /sys/class/graphics/fb0/pan").stdout, "0,0\n")

    def test_lines_act_as_they_arrive_until_frames_take_over(self):
        self.png("a.png", 1, [0xffffffff])
        self.board.run("""
            cd /tmp; rm -f in out; mkfifo in out; cp /share/a.png .
            vgactl run - --ack <in >out &
            exec 3>in 4<out
            send() { printf "$1" >&3; read -r answer <&4; }
            send 'pixel 0 0 red\\nsprite load 0 a.png --at 1,0\\npixel 0 0 --get\\n'
            until vgactl sprite list | grep -q shown; do :; done
            board-shot /share/1.png
            send 'frame\\n'
            send 'sprite move 0 2 0\\npixel 0 0 --get\\n'
            board-shot /share/2.png
            send 'frame\\n'
            exec 3>&-; wait $!""")
        self.expected[0, 0], self.expected[1, 0] = 0xff0000, 0xffffff
        for name in "1.png", "2.png":
            self.assert_picture(Picture.load(self.board.share / name), self.expected)
        self.expected[1, 0], self.expected[2, 0] = BACKGROUND, 0xffffff
        self.check_shown()
