// SPDX-License-Identifier: MIT
/* What is ours around libpng and libjpeg, and the reader of EXIF. */
#include <vgactl.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	vgactl_image_free(vgactl_image_decode(data, size, "image"));
	return 0;
}
