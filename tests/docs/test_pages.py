# SPDX-License-Identifier: MIT
"""The manual's links lead somewhere, and its generated pages say what their sources do."""

import re
import shutil
import tempfile
import unittest
from pathlib import Path

import links
from testkit import BUILD, ROOT
from testkit.tools import attempt, run

MANUAL = ROOT / "Documentation"
VGACTL = BUILD / "userspace-asan/bin/vgactl"
GENERATE = ROOT / "tools/docs/generate"
INDEX = MANUAL / "README.md"
PAGES = sorted(MANUAL.glob("*.md"))
EXAMPLES = ROOT / "userspace/examples"
OTHER_PAGES = [*ROOT.glob("*.md"), EXAMPLES / "README.md", *ROOT.glob("packaging/**/*.md")]


def targets(pages):
    return {target for page in pages for _, target, _ in links.links(page)}


class Manual(unittest.TestCase):
    def assert_linked(self, paths, pages):
        self.assertTrue(paths)
        self.assertEqual(sorted(path.name for path in set(paths) - targets(pages)), [])

    def test_every_link_leads_somewhere(self):
        self.assertEqual([f"{page.relative_to(ROOT)}: {link}"
                          for page in PAGES + OTHER_PAGES for link in links.broken(page)], [])

    def test_the_pages_that_messages_and_comments_name_exist(self):
        named = set(run("grep", "-rIohE", "--exclude-dir=build", "--exclude-dir=.git",
                        r"Documentation/[a-z0-9-]+\.md(#[a-z0-9-]+)?", ROOT).split())
        self.assertIn("Documentation/install.md", named)
        for name in sorted(named):
            path, _, anchor = name.partition("#")
            with self.subTest(name):
                self.assertIn(ROOT / path, PAGES)
                if anchor:
                    self.assertIn(anchor, links.anchors(ROOT / path))

    def test_the_index_has_every_page(self):
        self.assert_linked([page for page in PAGES if page != INDEX], [INDEX])

    def test_every_picture_is_shown(self):
        self.assert_linked(list(MANUAL.glob("images/*")), PAGES + OTHER_PAGES)

    def test_a_guide_leads_to_every_example(self):
        self.assert_linked([*EXAMPLES.glob("*.c"), *EXAMPLES.glob("*.py")], PAGES)

    def test_the_generated_pages_are_fresh(self):
        result = attempt(GENERATE, VGACTL, "--check")
        self.assertEqual((result.returncode, result.stderr), (0, ""))


class Scratch(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Links(Scratch):
    def test_the_check_finds_each_kind_of_broken_link(self):
        (self.root / "b.md").write_text(
            "# The `poll()` loop\n## Twice\n## Twice\n```\n# code\n```\n")
        (self.root / "a.md").write_text(
            "# Top\n[a](b.md#the-poll-loop) [a](b.md#twice-1) [a](#top) [a](https://example.org/)\n"
            "`[a](code.md)` [on two\nlines](c.md) ![a](c.png) [a](b.md#code) [a](#twice)\n\n"
            "| A |\n|---|\n| [a](b.md#twice-2) |\n")
        self.assertEqual(links.broken(self.root / "a.md"),
                         ["c.md", "c.png", "b.md#code", "#twice", "b.md#twice-2"])


class Generated(Scratch):
    def setUp(self):
        super().setUp()
        for directory in "Documentation", "userspace/lib", "userspace/vgactl":
            (self.root / directory).mkdir(parents=True)
        self.header = self.root / "userspace/lib/vgactl.h"
        shutil.copy(ROOT / "userspace/lib/vgactl.h", self.header)
        run(GENERATE, VGACTL, "--root", self.root)

    def test_the_check_names_a_page_whose_source_has_changed(self):
        run(GENERATE, VGACTL, "--root", self.root, "--check")
        self.header.write_text(self.header.read_text().replace("open a device", "find a device"))
        result = attempt(GENERATE, VGACTL, "--root", self.root, "--check")
        self.assertEqual((result.returncode, re.findall(r"(\S+) is stale", result.stderr)),
                         (1, ["Documentation/libvgactl-reference.md"]))

    def test_the_librarys_reference_has_every_word_of_the_header(self):
        page = (self.root / "Documentation/libvgactl-reference.md").read_text()
        body = re.split("#pragma GCC visibility .*", self.header.read_text())[1]
        words = iter(re.findall(r"[a-z0-9]+", page.lower()))
        body = re.sub(r"/\* clang-format .*| \* Return:|^(?:\w[^\n;(]*)vgactl_\w+\([^;]*\);", "",
                      body, flags=re.M)
        for word in re.findall(r"[a-z0-9]+", body.lower()):
            self.assertTrue(word in words, f"'{word}' is missing, or out of order")

    def test_the_man_page_renders_cleanly_and_both_pages_have_every_option(self):
        path = self.root / "userspace/vgactl/vgactl.1"
        man = attempt("groff", "-man", "-ww", "-Tutf8", "-P-cbou", "-rLL=2000n", path)
        self.assertEqual((man.returncode, man.stderr), (0, ""))
        page = (self.root / "Documentation/vgactl-reference.md").read_text()
        commands = re.findall(r"(?m)^  ([a-z]+(?: [a-z]+)?)  +[A-Z]",
                              run(VGACTL, "--help").partition("\nTopics:")[0])
        self.assertIn("sprite load", commands)
        for name in commands:
            options = set(re.findall(r"(?m)^  (--[a-z-]+)", run(VGACTL, *name.split(), "--help")))
            for text, heading in (man.stdout, r"(?m)^   (?=\S)"), (page, r"(?m)^### "):
                [section] = [part for part in re.split(heading, text)
                             if part.startswith(f"{name}\n")]
                self.assertLessEqual(options, set(re.findall(r"--[a-z-]+", section)), name)
