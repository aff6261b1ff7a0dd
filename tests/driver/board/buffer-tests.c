// SPDX-License-Identifier: MIT
/* CREATE_BUFFER, GET_BUFFER and SYNC_BUFFER, and what a cached buffer is good for. */
#include <fcntl.h>
#include <glob.h>
#include <linux/dma-buf.h>
#include <linux/dma-heap.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/batch.h"
#include "support/kms.h"
#include "support/render.h"

#define PAGE 4096
#define CACHED FPGA_VGA_BUFFER_CACHED
#define RED 0xff0000
#define BLUE 0x0000ff

static int render;

static void set_up(void)
{
	card = card_open();
	render = render_open();
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

static int try_create(uint64_t size, uint32_t flags)
{
	struct drm_fpga_vga_buffer request = { .size = size, .flags = flags };

	return CALL(render, CREATE_BUFFER, &request);
}

static struct drm_fpga_vga_buffer describe(int fd, uint32_t handle)
{
	struct drm_fpga_vga_buffer buffer = { .handle = handle };

	CHECK_EQ(CALL(fd, GET_BUFFER, &buffer), 0);
	return buffer;
}

static int try_sync(uint32_t handle, uint32_t direction, uint64_t offset, uint64_t size)
{
	struct drm_fpga_vga_sync_buffer sync = { handle, direction, offset, size };

	return CALL(render, SYNC_BUFFER, &sync);
}

TEST(a_new_buffer_is_whole_zeroed_pages_and_is_described_as_it_was_made)
{
	/* The second of each kind gets the memory that the first has dirtied. */
	for (int i = 0; i < 4; i++) {
		struct drm_fpga_vga_buffer made = { .size = PAGE + 1, .flags = i < 2 ? 0 : CACHED };
		struct drm_fpga_vga_buffer described;
		uint8_t *map;

		CHECK_EQ(CALL(render, CREATE_BUFFER, &made), 0);
		CHECK_EQ(made.size, 2 * PAGE);
		CHECK_EQ(made.flags, i < 2 ? 0 : CACHED);
		described = describe(render, made.handle);
		CHECK(!memcmp(&made, &described, sizeof(made)));

		map = mmap(NULL, made.size, PROT_READ | PROT_WRITE, MAP_SHARED, render,
			   made.map_offset);
		CHECK(map != MAP_FAILED);
		for (size_t at = 0; at < made.size; at++)
			CHECK_EQ(map[at], 0);
		memset(map, 0xff, made.size);
		munmap(map, made.size);
		CHECK_EQ(drmCloseBufferHandle(render, made.handle), 0);
	}
}

TEST(a_bad_size_or_flag_makes_no_buffer)
{
	for (uint32_t flags = 0; flags <= CACHED; flags++) {
		CHECK_EQ(try_create(0, flags), EINVAL);
		CHECK_EQ(try_create((1 << 30) + 1, flags), EINVAL);
		CHECK_EQ(try_create((UINT64_C(1) << 32) + PAGE, flags), EINVAL);
		CHECK_EQ(try_create(UINT64_MAX, flags), EINVAL);
		CHECK_EQ(try_create(1 << 30, flags), ENOMEM);
	}
	for (int bit = 1; bit < 32; bit++)
		CHECK_EQ(try_create(PAGE, 1U << bit), EINVAL);
	CHECK_EQ(CALL(render, GET_BUFFER, &(struct drm_fpga_vga_buffer){ .handle = 1 }), ENOENT);
}

TEST(cached_buffers_take_no_more_memory_than_the_pool_has)
{
	int mebibytes = 0;

	while (!try_create(1 << 20, CACHED))
		mebibytes++;
	CHECK_BETWEEN(mebibytes, 64, 128);
}

TEST(a_dumb_buffer_is_described_to_its_own_file_only)
{
	struct buffer dumb = buffer_create(card, DRM_FORMAT_C8, 64, 100);
	struct drm_fpga_vga_buffer buffer = describe(card, dumb.surface.handle);

	CHECK_EQ(buffer.size, dumb.size);
	CHECK_EQ(buffer.flags, 0);
	CHECK_EQ(CALL(render, GET_BUFFER, &buffer), ENOENT);
}

TEST(a_sync_needs_a_direction_and_a_part_inside_the_buffer)
{
	for (uint32_t flags = 0; flags <= CACHED; flags++) {
		uint32_t handle = buffer_new(render, DRM_FORMAT_C8, PAGE, 1, flags).surface.handle;

		CHECK_EQ(try_sync(handle, 0, 0, 1), EINVAL);
		CHECK_EQ(try_sync(handle, 3, 0, 1), EINVAL);
		for (uint32_t to = FPGA_VGA_SYNC_TO_CPU; to <= FPGA_VGA_SYNC_TO_DEVICE; to++) {
			CHECK_EQ(try_sync(handle, to, 0, PAGE), 0);
			CHECK_EQ(try_sync(handle, to, PAGE - 1, 1), 0);
			CHECK_EQ(try_sync(handle, to, 0, 0), EINVAL);
			CHECK_EQ(try_sync(handle, to, 1, PAGE), EINVAL);
			CHECK_EQ(try_sync(handle, to, PAGE, 1), EINVAL);
			CHECK_EQ(try_sync(handle, to, UINT64_MAX, 2), EINVAL);
			CHECK_EQ(try_sync(handle, to, 2, UINT64_MAX), EINVAL);
			CHECK_EQ(try_sync(handle, to, UINT64_C(1) << 32, 1), EINVAL);
			CHECK_EQ(try_sync(handle + 1, to, 0, 1), ENOENT);
		}
	}
}

TEST(another_drivers_buffer_is_marked_and_is_not_synchronised_here)
{
	struct dma_heap_allocation_data allocation = { .len = PAGE, .fd_flags = O_RDWR };
	struct drm_fpga_vga_buffer buffer;
	uint32_t handle;
	glob_t heaps;

	/* The contiguous heap's name depends on the kernel; the other one is "system". */
	CHECK_EQ(glob("/dev/dma_heap/[!s]*", 0, NULL, &heaps), 0);
	CHECK_EQ(card_call(open(heaps.gl_pathv[0], O_RDONLY), DMA_HEAP_IOCTL_ALLOC, &allocation),
		 0);
	CHECK_EQ(drmPrimeFDToHandle(render, allocation.fd, &handle), 0);

	buffer = describe(render, handle);
	CHECK_EQ(buffer.flags, FPGA_VGA_BUFFER_IMPORTED);
	CHECK_EQ(buffer.size, PAGE);
	CHECK_EQ(buffer.map_offset, 0);
	CHECK_EQ(try_sync(handle, FPGA_VGA_SYNC_TO_CPU, 0, PAGE), EINVAL);
}

TEST(a_cached_buffer_comes_back_from_its_dma_buf_as_itself)
{
	struct buffer buffer = buffer_new(render, DRM_FORMAT_XRGB8888, 32, 32, CACHED);
	struct buffer lent = buffer_lend(render, &buffer, card);

	CHECK_EQ(buffer_lend(render, &buffer, render).surface.handle, buffer.surface.handle);
	CHECK_EQ(describe(card, lent.surface.handle).flags, CACHED);
	CHECK_EQ(describe(card, lent.surface.handle).map_offset,
		 describe(render, buffer.surface.handle).map_offset);

	batch_draw(card, batch_fill(&lent, RED));
	buffer_sync(card, &lent, FPGA_VGA_SYNC_TO_CPU);
	check_filled(&buffer, RED);
}

static void dma_buf_sync(int shared, uint64_t flags)
{
	CHECK_EQ(card_call(shared, DMA_BUF_IOCTL_SYNC, &(struct dma_buf_sync){ flags }), 0);
}

TEST(the_dma_buf_of_a_cached_buffer_waits_for_drawing_and_passes_writes_back)
{
	struct buffer buffer = buffer_new(render, DRM_FORMAT_XRGB8888, 32, 32, CACHED);
	struct buffer copy = buffer_new(render, DRM_FORMAT_XRGB8888, 32, 32, 0);
	struct timeline gate = timeline_open();
	struct batch fill = batch_fill(&buffer, RED);
	int shared = buffer_export(render, &buffer);

	buffer.image.pixels =
		mmap(NULL, buffer.size, PROT_READ | PROT_WRITE, MAP_SHARED, shared, 0);
	CHECK(buffer.image.pixels != MAP_FAILED);
	batch_wait(&fill, syncobj_of(render, &gate), 0);
	batch_queue(render, &fill);
	if (!fork()) {
		usleep(100000);
		timeline_signal(&gate);
		_exit(0);
	}

	dma_buf_sync(shared, DMA_BUF_SYNC_START | DMA_BUF_SYNC_RW);
	check_filled(&buffer, RED);
	image_fill(&buffer.image, (struct rect){ 0, 0, 32, 32 }, BLUE);
	dma_buf_sync(shared, DMA_BUF_SYNC_END | DMA_BUF_SYNC_RW);
	batch_draw(render, batch_copy(&copy, &buffer));
	check_filled(&copy, BLUE);
}

TEST(a_cached_buffer_shows_what_the_engine_and_the_cpu_have_drawn)
{
	const struct rect patch = { 100, 50, 40, 30 };
	struct buffer page = buffer_new(card, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, CACHED);
	struct image expected = plain(BLUE);

	batch_draw(card, batch_fill(&page, BLUE));
	buffer_sync(card, &page, FPGA_VGA_SYNC_TO_CPU);
	image_fill(&page.image, patch, RED);
	buffer_sync(card, &page, FPGA_VGA_SYNC_TO_DEVICE);
	master_show(card, &page);

	image_fill(&expected, patch, RED);
	check_settled_screen(&expected);
}
