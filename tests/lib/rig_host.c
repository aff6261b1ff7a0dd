// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "fake_card.h"
#include "rig.h"

/* Each test is a process, and so has a card of its own. */
const char *rig_card_path(void)
{
	static char path[32];
	static FILE *file;

	file = file ?: tmpfile();
	CHECK(file);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fileno(file));
	return path;
}

void rig_picture(const struct image *picture)
{
	fake_card_picture(picture);
}

void rig_set_features(uint32_t features)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", features);
	CHECK(!setenv("FAKE_CARD_FEATURES", text, 1));
}
