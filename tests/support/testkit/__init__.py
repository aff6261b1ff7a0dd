# SPDX-License-Identifier: MIT
"""What tests share: see Documentation/testing.md."""

from .board import Board, BoardTestCase, Result, run_on_board
from .paths import BUILD, ROOT
from .picture import Picture, write_png

__all__ = ["BUILD", "ROOT", "Board", "BoardTestCase", "Picture", "Result", "run_on_board",
           "write_png"]
