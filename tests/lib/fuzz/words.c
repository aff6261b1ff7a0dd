// SPDX-License-Identifier: MIT
/* Colours and modelines. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <vgactl.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	struct vgactl_mode mode;
	vgactl_color color;

	if (!vgactl_color_parse(text, &color))
		assert(color <= VGACTL_INDEX(255));
	if (!vgactl_mode_parse(text, &mode))
		assert(mode.width <= mode.htotal && mode.height <= mode.vtotal &&
		       vgactl_mode_rate(&mode) > 0);
	free(text);
	return 0;
}
