# SPDX-License-Identifier: MIT
"""The files that vgactl writes, and what it repeats of those that it reads."""

import json
import os

import cli_rig
from testkit import Picture

# Noise does not compress, so its screenshot is larger than this disk.
SMALL_DISK = """
    mkdir -p /tmp/disk; mount -t tmpfs -o size=64k,mode=755 disk /tmp/disk; cd /tmp/disk
    trap 'cd /; umount /tmp/disk' EXIT
"""
NOISE = "head -c 96000 /dev/urandom >/dev/fb0\n"


class Saving(cli_rig.CliCase):
    def on_small_disk(self, script):
        return self.board.run(SMALL_DISK + script)

    def check_saved(self, name):
        self.assert_picture(Picture.load(self.board.share / name), self.expected)

    def test_a_full_disk_leaves_the_old_file_and_nothing_else(self):
        result = self.on_small_disk(f"""
            echo old >a.png; ln -s a.png link; {NOISE}
            for name in a.png link new.png; do vgactl screenshot $name && exit 1; done
            cat a.png; ls -A""")
        self.assertEqual(result.stdout.split(), ["old", "a.png", "link"])
        self.assertIn("a.png: No space left", result.stderr)

    def test_being_killed_while_writing_leaves_the_same(self):
        result = self.on_small_disk(f"""
            echo old >a.png; {NOISE}
            (ulimit -f 8; exec vgactl screenshot a.png) || kill -l $?
            cat a.png; ls -A""")
        self.assertEqual(result.stdout.split(), ["XFSZ", "old", "a.png"])

    def test_links_owner_and_mode_stay_and_a_reader_keeps_the_old_file(self):
        result = self.on_small_disk("""
            mkdir sub; echo old >sub/a; chown user:video sub/a; chmod 640 sub/a
            ln -s a sub/near; ln -s sub/near far; ln -s sub/new dangling
            exec 3<sub/a; umask 027
            vgactl screenshot far; vgactl screenshot dangling; cat <&3; exec 3<&-
            stat -c '%U:%G:%a' sub/a sub/new; readlink far; readlink dangling; ls -A sub
            cmp sub/a sub/new; cp sub/a /share/a.png""")
        self.assertEqual(result.stdout.split(), ["old", "user:video:640", "root:root:640",
                                                 "sub/near", "sub/new", "a", "near", "new"])
        self.check_saved("a.png")

    def test_a_file_that_cannot_be_replaced_is_overwritten_once_there_is_room(self):
        result = self.on_small_disk(f"""
            seq 9000 >long.png; echo old >short.png; chmod 666 *.png
            as-user vgactl screenshot long.png; cp long.png /share/a.png
            vgactl screenshot /tmp/plain.png; cmp long.png /tmp/plain.png; {NOISE}
            as-user vgactl screenshot short.png && exit 1
            as-user vgactl screenshot new.png && exit 1
            cat short.png; ls -A""")
        self.assertEqual(result.stdout.split(), ["old", "long.png", "short.png"])
        self.assertRegex(result.stderr, "short.png: No space.*\n.*new.png: Permission denied")
        self.check_saved("a.png")

    def test_a_read_only_file_is_refused_in_a_directory_that_is_not(self):
        result = self.on_small_disk("""
            chmod 777 .; echo old >a.png; chown user a.png; chmod 444 a.png
            as-user vgactl screenshot a.png && exit 1
            cat a.png""")
        self.assertEqual(result.stdout, "old\n")
        self.assertIn("a.png: Permission denied", result.stderr)

    def test_pipes_devices_and_open_files_are_written_to(self):
        self.on_small_disk("""
            vgactl screenshot a.png; cp a.png /share
            vgactl screenshot /proc/self/fd/1 | cmp - a.png
            ln -s /proc/self/fd/1 stdout; exec 3>out 4<out
            vgactl screenshot stdout >&3; cmp - a.png <&4; exec 3>&- 4<&-
            mkfifo fifo; vgactl screenshot fifo & cmp fifo a.png; wait $!; test -p fifo
            vgactl screenshot /dev/null; test -c /dev/null""")
        self.check_saved("a.png")

    def test_a_file_system_without_nameless_files_works_too(self):
        self.board.run("mkdir out; echo old >out/a.png; vgactl screenshot out/a.png")
        self.assertEqual(os.listdir(self.board.share / "out"), ["a.png"])
        self.check_saved("out/a.png")

    def test_json_is_valid_whatever_the_path(self):
        result = self.board.run(r"""
            name=$(printf '/tmp/caf\351-\302\233-\303\251"'); ln -sf /dev/dri/card0 "$name"
            vgactl --device "$name" info --json""")
        self.assertEqual(json.loads(result.data.decode())["device"], '/tmp/caf\ufffd-\x9b-é"')


class Messages(cli_rig.HostCase):
    def error(self, command, data):
        (self.board.share / "file").write_bytes(data)
        return self.board.run(f"vgactl {command} file 2>&1", check=False).data.decode()

    def test_bad_bytes_and_controls_become_question_marks(self):
        bad = b"a\x1b[2Jb\x7fc\xc2\x9bd\x9be\xe9f\xed\xa0\x80g\xe2\x80\xa8h"
        for command, data in ("palette --load", bad), ("run", bad), ("run", b"image " + bad):
            self.assertIn("a?[2Jb?c?d?e?f???g?h", self.error(command, data))

    def test_a_maps_warning_is_cleaned_too(self):
        layer = {"type": "x\x9b2J", "name": "é"}
        data = json.dumps({"orientation": "orthogonal", "width": 1, "height": 1, "tilewidth": 8,
                           "tileheight": 8, "layers": [layer], "tilesets": []})
        self.assertRegex(self.error("map", data.encode()), r"warning: .*'é'.*'x\?2J'")

    def test_text_in_any_language_stays_and_is_cut_between_characters(self):
        for text in "Żółć", "красный", "赤い色", "می\u200cخواهم", "👩\u200d🎨":
            for command in "palette --load", "run":
                self.assertIn(text, self.error(command, text.encode()))
        self.assertIn(f"'{'赤' * 13}'", self.error("palette --load", ("赤" * 30).encode()))
        for start in "", "x", "xx":
            self.assertRegex(self.error("run", (start + "赤" * 2000).encode()), "赤\n$")

    def test_a_link_to_itself_is_named(self):
        self.check_refused("ln -s loop loop; vgactl screenshot loop", 1, "loop: Too many levels")


class Attributes(cli_rig.HostCase):
    def test_extended_attributes_stay_with_a_replaced_file(self):
        (path := self.board.share / "a.png").touch()
        os.setxattr(path, "user.comment", b"mine")
        self.board.run("vgactl screenshot a.png")
        self.assertEqual(os.getxattr(path, "user.comment"), b"mine")
        self.assert_picture(Picture.load(path), self.expected)
