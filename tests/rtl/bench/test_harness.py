# SPDX-License-Identifier: MIT
"""The harness itself: the reference memory keeps the manual's times, and the checkers fire."""

from benchkit import bench

Harness = bench("harness")
