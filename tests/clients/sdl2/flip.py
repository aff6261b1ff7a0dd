# SPDX-License-Identifier: MIT
"""Runs in the guest: a pygame program that does nothing but flip a window of 800x480."""

import pygame  # type: ignore[import]

pygame.display.set_mode((800, 480)).fill("navy")
while True:
    pygame.display.flip()
