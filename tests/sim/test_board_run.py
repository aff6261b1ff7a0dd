# SPDX-License-Identifier: MIT
"""The user's own program: sim/cc, and sim/board --run."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from testkit import ROOT, Picture, run_on_board, shapes, write_png

HEADERS = "".join(f"#include <{name}.h>\n" for name in (
    "dirent", "fcntl", "math", "stdio", "stdlib", "sys/stat", "unistd", "vgactl"))

# A line and a sprite, which are gone as soon as the program is.
MASTER = """
    struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);

    vgactl_sprite_set_surface(vga, 0, vgactl_surface_load(vga, "dot.png"));
    vgactl_sprite_move(vga, 0, 30, 200);
    vgactl_sprite_show(vga, 0, true);
    vgactl_frame(vga);
    vgactl_close(vgactl_open(NULL, VGACTL_OPEN_RENDER));
    vgactl_draw_line(vgactl_screen(vga), 0, 0, 799, 100, 0xff0000, 0);
"""

FILES = """
    const char *names[] = { "here", "beside", "both", "my game/deep", "/program/beside" };
    struct stat status;
    char word[16];

    for (int i = 0; i < 5; i++)
        if (!access(names[i], R_OK) && !stat(names[i], &status) && open(names[i], O_RDONLY) >= 0 &&
            fscanf(fopen(names[i], "r"), "%15s", word) == 1)
            puts(word);
    printf("%d %d\\n", !!opendir("my game"), !!fopen("nowhere", "r"));
    fputs("written", fopen("beside", "a"));
"""


class OwnProgram(unittest.TestCase):
    def setUp(self):
        self.work = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" a,b")))

    def write(self, name, text):
        (self.work / name).parent.mkdir(parents=True, exist_ok=True)
        (self.work / name).write_text(text)

    def program(self, body, name="my.c"):
        self.write(name, f"{HEADERS}int main(int argc, char **argv)\n{{\n{body}\n}}\n")

    def tool(self, name, *arguments, status=0, input=""):
        done = subprocess.run([ROOT / "sim" / name, *arguments], cwd=self.work, input=input,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done


class Run(OwnProgram):
    def board(self, *arguments, **more):
        return self.tool("board", "--icount", "--timeout", "300", *arguments, **more)

    def test_a_program_of_two_files_gets_its_arguments_and_input_and_gives_its_status(self):
        self.write("parts/root.c", "#include <math.h>\ndouble root(int n) { return cbrt(n); }\n")
        self.program("""double root(int);
                        while (*++argv) printf("[%s]", *argv);
                        return root(getchar()) + 0.5;""")
        done = self.board("--run", "my.c", "--run", "parts/root.c", "--", "a b", "", "--view", "$x",
                          input="@", status=4)
        self.assertEqual(done.stdout, "[a b][][--view][$x]")
        self.assertEqual({path.name for path in self.work.iterdir()}, {"my.c", "parts"})

    def test_files_are_read_here_or_else_beside_the_source_and_written_here(self):
        for name, text in {"here": "1", "src/beside": "2", "both": "3", "src/both": "wrong",
                           "src/my game/deep": "4", "other/both": "5"}.items():
            self.write(name, text)
        for flag, options, words, directory in (
                ("", [], "1 2 3 4 2 1 0", "."),
                ("#define _FILE_OFFSET_BITS 64\n", ["--share", "other"], "2 5 4 2 1 0", "other")):
            self.program(FILES, "src/my game.c")
            self.write("src/my game.c", flag + (self.work / "src/my game.c").read_text())
            done = self.board("--run", "src/my game.c", *options)
            self.assertEqual(done.stdout.split(), words.split())
            self.assertEqual((self.work / directory / "beside").read_text(), "written")
            self.assertEqual((self.work / "src/beside").read_text(), "2")

    def test_the_screenshot_is_the_programs_last_picture_however_it_ends(self):
        write_png(self.work / "dot.png", 3, 2, [0x00ff00] * 6)
        expected = Picture(800, 480)
        shapes.draw_line(expected, 0, 0, 799, 100, 0xff0000)
        expected.fill(30, 200, 3, 2, 0x00ff00)
        for ending, options, status in (
                ("vgactl_close(vga);", [], 0), ("vgactl_finish(vga); exit(3);", [], 3),
                ("vgactl_finish(vga); pause();", ["--stop-after", "1"], 0)):
            with self.subTest(ending):
                self.program(f'vgactl_close(vgactl_open(NULL, 0)); puts("begun");{MASTER}{ending}')
                done = self.board("--run", "my.c", "--screenshot", "my.png", *options,
                                  status=status)
                self.assertEqual(done.stdout, "begun\n")
                self.assertIsNone(Picture.load(self.work / "my.png").difference(expected))

    def test_a_mistake_is_shown_in_the_compilers_words_and_keeps_an_old_screenshot(self):
        self.program("return vgactl_opne();")
        self.write("my.png", "old")
        errors = self.board("--run", "my.c", "--screenshot", "my.png", status=125).stderr
        self.assertRegex(errors, r"(?m)^my\.c:11:.*vgactl_opne")
        self.assertIn("my.c could not be compiled", errors)
        self.assertEqual((self.work / "my.png").read_text(), "old")

    def test_a_crash_is_named_and_so_is_a_file_that_the_board_cannot_see(self):
        self.program('return getc(fopen(argv[1], "r"));')
        errors = self.board("--run", "my.c", "--", ROOT / "Makefile", status=139).stderr
        self.assertIn("Segmentation fault", errors)
        self.assertIn(f"sees the host's {ROOT}/Makefile only", errors)

    def test_what_cannot_be_run_is_refused_by_its_cause(self):
        self.program("")
        self.write("my.py", "")
        for arguments, cause in ((["none.c"], "not a file"), (["my.py"], "ends in .c"),
                                 (["my.c", "--image", "my.py"], "--image"),
                                 (["my.c", "--no-insmod"], "load the module"),
                                 (["my.c", "--stop-after", "-1"], "seconds")):
            self.assertIn(cause, self.board("--run", *arguments, status=2).stderr)


class Compiler(OwnProgram):
    def test_it_builds_in_one_step_in_two_and_statically(self):
        self.program('printf("%d\\n", !!vgactl_open(NULL, 0) + (int)cbrt(argc * 27));')
        self.write("uapi.c", "#include <fpga_vga_drm.h>\n")
        self.tool("cc", "-Wall", "-Werror", "my.c", "uapi.c", "-o", "one")
        self.assertEqual(self.tool("cc", "-c", "my.c").stderr, "")
        self.tool("cc", "my.o", "-o", "two")
        self.tool("cc", "-static", "my.o", "-o", "static")
        result = run_on_board("./one; ./two; rm /usr/lib/libvgactl*; ./static", share=self.work)
        self.assertEqual(result.stdout, "4\n4\n4\n")

    def test_the_settings_of_the_users_makefile_do_not_reach_the_checkouts_build(self):
        """The library is already built, so a make of ours notes what it would be built with."""
        self.program("return LEVELS;")
        self.write("bin/make", f'#!/bin/sh\nenv >>"$SEEN"\nexec {shutil.which("make")} "$@"\n')
        (self.work / "bin/make").chmod(0o755)
        subprocess.run([shutil.which("make"), "-s", f"CC={ROOT}/sim/cc", "CFLAGS=-DLEVELS=8",
                        "LDLIBS=-lpng", "my"], cwd=self.work, check=True, env=os.environ | {
                            "PATH": f"{self.work}/bin:{os.environ['PATH']}",
                            "SEEN": str(self.work / "seen"), "MAKEFLAGS": ""})
        self.assertTrue((self.work / "my").exists())
        self.assertNotRegex((self.work / "seen").read_text(), r"(?m)^(CC|CFLAGS|LDLIBS)=")

    def test_it_answers_questions_and_fails_as_gcc_does(self):
        self.assertIn("Target: arm-linux-gnueabihf", self.tool("cc", "-v").stderr)
        self.assertIn("none.c: No such file", self.tool("cc", "none.c", status=1).stderr)
