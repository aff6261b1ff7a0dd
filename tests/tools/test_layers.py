# SPDX-License-Identifier: MIT
"""What tools/check-layers accepts and refuses, in a small project made here."""

import tempfile
import unittest
from pathlib import Path

from testkit import ROOT
from testkit.tools import attempt, run

LAYERS = """\
# From the top down.
.
kms
hw classic only-from .

base  # Anything may use this.
"""
HEADERS = ("main.h", "kms/kms.h", "hw/hw.h", "classic/classic.h", "base/base.h")


class Layers(unittest.TestCase):
    def check(self, files, *options, built=()):
        project = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in (dict.fromkeys(HEADERS, "") | {"layers": LAYERS} | files).items():
            (project / name).parent.mkdir(parents=True, exist_ok=True)
            (project / name).write_text(text)
        for name in built:
            run("cc", "-c", "-o", Path(name).with_suffix(".o"), name, cwd=project)
        done = attempt(ROOT / "tools/check-layers", ".", *options, cwd=project)
        return done.returncode, (done.stdout + done.stderr).splitlines()

    def test_includes_may_point_down_or_stay_in_their_folder(self):
        self.assertEqual(self.check({
            "main.c": '#include "main.h"\n#include "hw/hw.h"\n#include "base/base.h"\n',
            "kms/planes/plane.c": '#include "kms/kms.h"\n#include "base/base.h"\n',
            "kms/time.h": "",
            "base/main.h": "",
            "base/base.c": '#include <time.h>\n#include "main.h"\n#include "generated.h"\n',
        }), (0, []))

    def test_an_include_that_points_up_is_refused_however_it_is_spelt(self):
        for spelling in ('"kms/kms.h"', '"../kms/kms.h"', "<kms/kms.h>", '"kms.h"'):
            with self.subTest(spelling):
                self.assertEqual(
                    self.check({"base/a.c": f"\n# include {spelling}\n"}),
                    (1, ["base/a.c:2: includes kms/kms.h, but 'kms' is above 'base'"]))

    def test_a_circle_of_includes_is_refused_where_it_turns_up(self):
        self.assertEqual(self.check({"main.h": '#include "kms/kms.h"\n',
                                     "kms/kms.h": '#include "base/base.h"\n',
                                     "base/base.h": '#include "main.h"\n'}),
                         (1, ["base/base.h:1: includes main.h, but '.' is above 'base'"]))

    def test_folders_on_one_line_may_not_include_each_other(self):
        self.assertEqual(
            self.check({"classic/a.c": '#include "hw/hw.h"\n'}),
            (1, ["classic/a.c:1: includes hw/hw.h, but 'hw' is beside 'classic'"]))

    def test_a_restricted_layer_is_closed_to_the_others_above_it(self):
        self.assertEqual(
            self.check({"kms/a.c": '#include "hw/hw.h"\n'}),
            (1, ["kms/a.c:1: includes hw/hw.h, but 'hw' may be used only from '.'"]))

    def test_one_file_can_be_a_layer(self):
        self.assertEqual(self.check({"layers": LAYERS + "main.h\n",
                                     "base/a.c": '#include "main.h"\n'}), (0, []))

    def test_a_folder_must_be_listed(self):
        self.assertEqual(self.check({"new/a.c": ""}), (1, ["new/a.c: is in no layer of layers"]))

    def test_a_mistake_in_the_description_is_refused(self):
        for text, message in [(".\ngone", "layers:2: gone does not exist"),
                              ("kms\nkms", "layers:2: kms is listed twice"),
                              ("hw only-from kms\nkms",
                               "layers:1: kms is not a layer above this one")]:
            self.assertEqual(self.check({"layers": text}), (2, [message]))

    def test_a_circle_of_calls_is_refused_though_no_include_shows_it(self):
        files = {"kms/a.c": "void down(void); void up(void) { down(); }\n",
                 "base/b.c": "void up(void); void down(void) { up(); }\n"}
        self.assertEqual(self.check(files), (0, []))
        self.assertEqual(self.check(files, "--objects", ".", built=files),
                         (1, ["base/b.c: uses up of kms/a.c, but 'kms' is above 'base'"]))

    def test_a_callback_is_no_call_up(self):
        files = {"kms/a.c": "void down(void (*)(void)); void up(void) { down(up); }\n",
                 "base/b.c": "void down(void (*callback)(void)) { callback(); }\n"}
        self.assertEqual(self.check(files, "--objects", ".", built=files), (0, []))

    def test_calls_do_not_pass_for_want_of_objects(self):
        self.assertEqual(self.check({"kms/a.c": ""}, "--objects", "build"),
                         (2, ["build holds no object that was built from ."]))
