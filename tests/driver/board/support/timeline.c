// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "card.h"
#include "timeline.h"

/* The kernel keeps this debugging interface out of its headers. */
struct sw_sync_fence {
	uint32_t value;
	char name[32];
	int32_t fd;
};

#define SW_SYNC_CREATE_FENCE _IOWR('W', 0, struct sw_sync_fence)
#define SW_SYNC_ADVANCE _IOW('W', 1, uint32_t)

struct timeline timeline_open(void)
{
	int fd = open("/sys/kernel/debug/sync/sw_sync", O_RDWR);
	struct sw_sync_fence fence = { .value = 1 };

	CHECK_EQ(ioctl(fd, SW_SYNC_CREATE_FENCE, &fence), 0);
	return (struct timeline){ fd, fence.fd };
}

void timeline_signal(const struct timeline *timeline)
{
	uint32_t step = 1;

	CHECK_EQ(ioctl(timeline->fd, SW_SYNC_ADVANCE, &step), 0);
}

struct timeline foreign_write(int fd, const struct buffer *buffer)
{
	struct timeline timeline = timeline_open();
	struct dma_buf_import_sync_file import = { DMA_BUF_SYNC_WRITE, timeline.fence };
	int shared = buffer_export(fd, buffer);

	CHECK_EQ(ioctl(shared, DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &import), 0);
	close(shared);
	return timeline;
}
