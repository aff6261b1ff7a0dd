// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/dma-heap.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "card.h"
#include "pool.h"

#define CANARY 0x5a
#define PAGE 4096

static struct {
	int fd;
	size_t size;
	uint8_t *map;
} taken[512];
static size_t count;

size_t pool_take(void)
{
	int heap = open("/dev/dma_heap/reserved", O_RDWR);
	size_t total = 0;

	if (heap < 0)
		heap = open("/dev/dma_heap/default_cma_region", O_RDWR);
	CHECK(heap >= 0);

	for (size_t size = 16 << 20; size >= PAGE;) {
		struct dma_heap_allocation_data request = { .len = size,
							    .fd_flags = O_RDWR | O_CLOEXEC };

		if (ioctl(heap, DMA_HEAP_IOCTL_ALLOC, &request)) {
			size /= 2;
			continue;
		}
		CHECK(count < ARRAY_SIZE(taken));
		taken[count].fd = request.fd;
		taken[count++].size = size;
		total += size;
	}
	close(heap);
	return total;
}

void pool_give_back(void)
{
	for (; count; count--) {
		if (taken[count - 1].map)
			munmap(taken[count - 1].map, taken[count - 1].size);
		taken[count - 1].map = NULL;
		close(taken[count - 1].fd);
	}
}

size_t pool_free_bytes(void)
{
	size_t bytes = pool_take();

	pool_give_back();
	return bytes;
}

void pool_set_canaries(void)
{
	for (size_t i = 0; i < count; i++) {
		if (taken[i].map)
			continue;
		taken[i].map = mmap(NULL, taken[i].size, PROT_READ | PROT_WRITE, MAP_SHARED,
				    taken[i].fd, 0);
		CHECK(taken[i].map != MAP_FAILED);
		memset(taken[i].map, CANARY, taken[i].size);
	}
}

void pool_check_canaries(void)
{
	size_t changed = 0;

	for (size_t i = 0; i < count; i++) {
		const uint8_t *map = taken[i].map;

		if (*map == CANARY && !memcmp(map, map + 8, taken[i].size - 8) &&
		    !memcmp(map, map + 1, 8))
			continue;
		for (size_t at = 0; at < taken[i].size; at++)
			changed += map[at] != CANARY;
	}
	if (changed)
		FAIL("%zu bytes of other buffers have changed", changed);
}
