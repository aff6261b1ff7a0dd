# SPDX-License-Identifier: MIT
"""vgactl.h is the library's reference, so it declares and describes every public function."""

import re
import subprocess
import unittest

from testkit import BUILD, ROOT

HEADER = (ROOT / "userspace/lib/vgactl.h").read_text()
FUNCTION = re.compile(r"^(?P<comment>/\*\*\n(?: \*(?!/).*\n)* \*/\n)?"
                      r"(?P<type>\w[^\n;(]*?)(?P<name>vgactl_\w+)\((?P<parameters>[^;]*)\);", re.M)
OWNERSHIP = re.compile(r"caller frees|belongs? to the|must not be freed")


def faults(function):
    """What a function's comment fails to say."""
    name, comment = function["name"], (function["comment"] or "").replace("\n *", "")
    if not comment.startswith(f"/** {name}() - "):
        yield f"{name}() has no kernel-doc comment"
        return
    parameters = [re.findall(r"\w+", text)[-1] for text in function["parameters"].split(",")]
    if re.findall(r"@(\w+): \S", comment) != [word for word in parameters if word != "void"]:
        yield f"{name}() does not describe exactly its parameters"
    returns = comment.partition(" Return: ")[2]
    if bool(returns) == (function["type"] == "void "):
        yield f"{name}() does not say what it returns"
    if "*" in function["type"] and not OWNERSHIP.search(returns):
        yield f"{name}() does not say who frees its result"


class Header(unittest.TestCase):
    def test_the_library_exports_exactly_its_functions_with_versions(self):
        declared = {function["name"] for function in FUNCTION.finditer(HEADER)}
        symbols = subprocess.check_output(
            ["nm", "-D", "--defined-only", BUILD / "userspace-asan/libvgactl.so"], text=True)
        self.assertEqual(set(re.findall(r" [^A] (\S+?)@@VGACTL_\d\.\d$", symbols, re.M)), declared)
        self.assertEqual(len(re.findall(r" [^A] ", symbols)), len(declared))

    def test_every_function_says_what_it_takes_and_returns_and_who_frees_that(self):
        self.assertEqual([fault for function in FUNCTION.finditer(HEADER)
                          for fault in faults(function)], [])

    def test_the_manual_names_only_functions_that_exist(self):
        pages = "".join(path.read_text() for path in (ROOT / "Documentation").glob("*.md"))
        declared = {function["name"] for function in FUNCTION.finditer(HEADER)}
        self.assertEqual(set(re.findall(r"\b(vgactl_\w+)\(", pages)) - declared, set())
