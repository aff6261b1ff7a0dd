// SPDX-License-Identifier: MIT
/* Prints the bytes of CMA that can be had, by taking them. CmaFree omits pages that are lent out. */
#include <err.h>
#include <fcntl.h>
#include <linux/dma-heap.h>
#include <stdio.h>
#include <sys/ioctl.h>

int main(void)
{
	int heap = open("/dev/dma_heap/reserved", O_RDWR);
	unsigned long total = 0;

	if (heap < 0)
		heap = open("/dev/dma_heap/default_cma_region", O_RDWR);
	if (heap < 0)
		err(1, "no CMA heap");

	for (unsigned long size = 16 << 20; size >= 4096;) {
		struct dma_heap_allocation_data request = { .len = size, .fd_flags = O_RDWR };

		if (ioctl(heap, DMA_HEAP_IOCTL_ALLOC, &request))
			size /= 2;
		else
			total += size;
	}
	printf("%lu\n", total);
	return !total;
}
