// SPDX-License-Identifier: MIT
#include <assert.h>

#include <vgactl.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	uint32_t colors[VGACTL_PALETTE_SIZE];
	int count = vgactl_palette_decode(data, size, "palette", colors);

	assert(count && count <= VGACTL_PALETTE_SIZE);
	for (int i = 0; i < count; i++)
		assert(colors[i] <= 0xffffff);
	return 0;
}
