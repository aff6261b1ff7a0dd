// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <linux/sync_file.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "render.h"

int render_open(void)
{
	int fd = open("/dev/dri/renderD128", O_RDWR | O_CLOEXEC);

	CHECK(fd >= 0);
	return fd;
}

struct buffer buffer_new(int fd, uint32_t format, uint32_t width, uint32_t height, uint32_t flags)
{
	uint32_t pitch = (width * format_bytes(format) + 7) / 8 * 8;
	struct drm_fpga_vga_buffer request = { .size = pitch * height, .flags = flags };
	uint8_t *map;

	CHECK_EQ(CALL(fd, CREATE_BUFFER, &request), 0);
	map = mmap(NULL, request.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, request.map_offset);
	CHECK(map != MAP_FAILED);
	return (struct buffer){ .surface = { request.handle, format, 0, pitch, width, height },
				.image = { map, format, pitch, width, height },
				.map = map,
				.size = request.size };
}

struct buffer buffer_lend(int from, const struct buffer *buffer, int to)
{
	int shared = buffer_export(from, buffer);
	struct buffer lent = *buffer;

	CHECK_EQ(drmPrimeFDToHandle(to, shared, &lent.surface.handle), 0);
	close(shared);
	return lent;
}

void buffer_sync(int fd, const struct buffer *buffer, uint32_t direction)
{
	struct drm_fpga_vga_sync_buffer sync = { buffer->surface.handle, direction, 0,
						 buffer->size };

	CHECK_EQ(CALL(fd, SYNC_BUFFER, &sync), 0);
}

void check_filled(const struct buffer *buffer, uint32_t value)
{
	for (uint32_t y = 0; y < buffer->image.height; y++)
		for (uint32_t x = 0; x < buffer->image.width; x++)
			if (image_get(&buffer->image, x, y) != value)
				FAIL("pixel %u,%u is %#x, not %#x", x, y,
				     image_get(&buffer->image, x, y), value);
}

int wait_for_own(int fd, uint64_t seqno, int64_t timeout_ns)
{
	struct drm_fpga_vga_wait wait = { .seqno = seqno,
					  .deadline_ns = now_ns() + timeout_ns,
					  .flags = FPGA_VGA_WAIT_OWN };

	return CALL(fd, WAIT, &wait);
}

uint32_t syncobj_create(int fd)
{
	uint32_t syncobj;

	CHECK_EQ(drmSyncobjCreate(fd, 0, &syncobj), 0);
	return syncobj;
}

uint32_t syncobj_of(int fd, const struct timeline *timeline)
{
	uint32_t syncobj = syncobj_create(fd);

	CHECK_EQ(drmSyncobjImportSyncFile(fd, syncobj, timeline->fence), 0);
	return syncobj;
}

int syncobj_status(int fd, uint32_t syncobj, int timeout_ms)
{
	struct sync_file_info info = { 0 };
	int fence;

	CHECK_EQ(drmSyncobjExportSyncFile(fd, syncobj, &fence), 0);
	is_ready(fence, timeout_ms);
	CHECK_EQ(card_call(fence, SYNC_IOC_FILE_INFO, &info), 0);
	close(fence);
	return info.status;
}
