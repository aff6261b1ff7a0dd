/* SPDX-License-Identifier: MIT */
#ifndef FAKE_CARD_H
#define FAKE_CARD_H

#include "../support/rules.h"

/*
 * What a monitor would show, on an XRGB8888 image of the screen's size. Drawing that nothing has
 * waited for is not in it.
 */
void fake_card_picture(const struct image *picture);

#endif
