# SPDX-License-Identifier: MIT
"""Becoming DRM master while other programs use the card."""

from programs import program
from testkit import BoardTestCase


@program("master-tests")
class AsRootOnTwoCpus(BoardTestCase):
    options = ["--vgem", "--cpus", "2"]


@program("master-tests", user=True)
class AsAUser(BoardTestCase):
    options = ["--vgem"]
