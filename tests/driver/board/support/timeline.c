// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <sys/ioctl.h>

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
