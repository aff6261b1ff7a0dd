# SPDX-License-Identifier: MIT
"""Runs in the guest: a pygame program whose square goes right on a key and to a click."""

import pygame  # type: ignore[import]

# pygame.SCALED would show the picture through a renderer, and not through the window's own surface.
FLAGS = 0
screen = pygame.display.set_mode((400, 240), FLAGS)
pygame.mouse.set_visible(False)
square = pygame.Rect(20, 30, 40, 40)
while True:
    screen.fill("navy")
    screen.fill("yellow", square)
    pygame.display.flip()
    event = pygame.event.wait()
    if event.type == pygame.MOUSEBUTTONDOWN:
        square.topleft = event.pos
    elif event.type == pygame.KEYDOWN and event.unicode == "d":
        square.x += 100
    elif event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE:
        break
pygame.quit()
