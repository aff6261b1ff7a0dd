// SPDX-License-Identifier: MIT
/* Sharing surfaces as dma-bufs: between two files, and from the kernel's CMA heap. */
#include <fcntl.h>
#include <glob.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/dma-buf.h>
#include <linux/dma-heap.h>

#include "rig.h"

#define RED 0xff0000
#define GREEN 0x00ff00
#define HEAP_BYTES 4096

static struct vgactl_surface *import(struct vgactl *device, const struct vgactl_dmabuf *dmabuf)
{
	struct vgactl_surface *surface = vgactl_surface_import(device, dmabuf, 0);

	if (!surface)
		FAIL("%s", vgactl_error());
	return surface;
}

/* The CMA heap's name differs between kernels, and the only other heap is "system". */
static struct vgactl_dmabuf from_heap(void)
{
	struct dma_heap_allocation_data request = { .len = HEAP_BYTES, .fd_flags = O_RDWR };
	glob_t heaps;
	int heap;

	CHECK(!glob("/dev/dma_heap/[!s]*", 0, NULL, &heaps));
	heap = open(heaps.gl_pathv[0], O_RDWR);
	CHECK(!ioctl(heap, DMA_HEAP_IOCTL_ALLOC, &request));
	close(heap);
	globfree(&heaps);
	return (struct vgactl_dmabuf){ request.fd,  DRM_FORMAT_XRGB8888, .width = 4,
				       .height = 4, .pitch = 32,	 .offset = 64 };
}

TEST(what_a_render_node_draws_and_exports_another_file_shows)
{
	struct vgactl *render = open_another(VGACTL_OPEN_RENDER);

	for (unsigned int cached = 0; cached <= VGACTL_SURFACE_CACHED; cached++) {
		struct vgactl_surface *drawn = vgactl_surface_new_with_flags(
			render, 600, 400, VGACTL_FORMAT_RGB565, cached);
		struct vgactl_surface *shown;
		struct vgactl_dmabuf dmabuf;
		vgactl_color color;

		for (int i = 0; i < 30; i++)
			OK(vgactl_clear(drawn, i < 29 ? 0xffffff : cached ? RED : GREEN));
		OK(vgactl_surface_export(drawn, &dmabuf, 0));
		CHECK_EQ(fcntl(dmabuf.fd, F_GETFD), FD_CLOEXEC);
		shown = import(vga, &dmabuf);
		CHECK(!close(dmabuf.fd));
		vgactl_surface_free(drawn);
		OK(vgactl_get_pixel(shown, 599, 399, &color));
		CHECK_EQ(color, cached ? RED : GREEN);

		show_at(0, shown, 3, 4);
		OK(vgactl_commit(vga));
		expect_fill(3, 4, 600, 400, color);
		check_shown();
	}
	vgactl_close(render);
}

static int syncs;

static int count_syncs(unsigned long request)
{
	syncs += request == DMA_BUF_IOCTL_SYNC;
	return 0;
}

TEST(another_drivers_buffer_is_drawn_on_mapped_and_captured)
{
	struct vgactl_dmabuf dmabuf = from_heap();
	uint32_t *theirs = mmap(NULL, HEAP_BYTES, PROT_READ, MAP_SHARED, dmabuf.fd, 0), *ours;
	struct vgactl_surface *surface = import(vga, &dmabuf);
	struct vgactl_image *image;

	CHECK(theirs != MAP_FAILED && !close(dmabuf.fd));
	rig_before_ioctl = count_syncs;
	OK(vgactl_clear(surface, RED));
	ours = vgactl_surface_begin_access(surface, 0);
	CHECK(ours);
	CHECK_EQ(syncs, 1);
	CHECK_EQ(ours[8], RED);
	CHECK_EQ(theirs[15], 0);
	CHECK_EQ(theirs[16], RED);

	ours[0] = GREEN;
	show_at(0, surface, 0, 0);
	OK(vgactl_commit(vga));
	CHECK_EQ(syncs, 2);
	expect_fill(0, 0, 4, 4, RED);
	expect_fill(0, 0, 1, 1, GREEN);
	check_shown();

	image = vgactl_capture(vga);
	CHECK(image);
	CHECK_EQ(*vgactl_image_pixels(image), 0xff000000 | GREEN);
}

TEST(surfaces_that_share_a_handle_outlive_each_other)
{
	struct vgactl_surface *first = solid_surface(4, 4, 0, RED), *second, *third;
	struct vgactl_dmabuf dmabuf;

	OK(vgactl_surface_export(first, &dmabuf, 0));
	second = import(vga, &dmabuf);
	third = import(vga, &dmabuf);
	vgactl_surface_free(first);
	vgactl_surface_free(second);
	OK(vgactl_copy(screen, 0, 0, third, 0, 0, 4, 4, 0));
	OK(vgactl_finish(vga));
	expect_fill(0, 0, 4, 4, RED);
	check_shown();
}

TEST(an_exported_screen_is_the_page_that_is_drawn_on)
{
	struct vgactl *render = open_another(VGACTL_OPEN_RENDER);
	struct vgactl_dmabuf dmabuf;

	OK(vgactl_set_buffering(vga, VGACTL_DOUBLE_KEEP));
	OK(vgactl_surface_export(screen, &dmabuf, 0));
	OK(vgactl_fill_rect(import(render, &dmabuf), 1, 2, 3, 4, RED));
	vgactl_close(render);
	check_shown();
	OK(vgactl_frame(vga));
	expect_fill(1, 2, 3, 4, RED);
	check_shown();
}

#define REFUSED_WITH(member, value, text)                                            \
	do {                                                                         \
		struct vgactl_dmabuf bad = good;                                     \
		bad.member = value;                                                  \
		REFUSED(vgactl_surface_import(vga, &bad, 0) ? 0 : -1, EINVAL, text); \
	} while (0)

TEST(a_bad_layout_is_refused_before_it_can_spoil_a_batch)
{
	struct vgactl_dmabuf good = from_heap();
	struct vgactl_surface *surface = import(vga, &good);

	REFUSED_WITH(fourcc, DRM_FORMAT_NV12, "fourcc");
	REFUSED_WITH(modifier, 1, "linear");
	REFUSED_WITH(width, 0, "each side");
	REFUSED_WITH(pitch, 20, "pitch");
	REFUSED_WITH(pitch, 8, "pitch");
	REFUSED_WITH(offset, 2, "offset");
	REFUSED_WITH(offset, HEAP_BYTES - 108, "needs 4100 bytes");
	REFUSED_WITH(offset, 0xfffffffc, "needs");
	REFUSED_WITH(reserved[7], 1, "reserved");
	REFUSED_WITH(fd, open("/dev/null", O_RDONLY), "not a dma-buf");

	good.pitch = 16;
	REFUSED(vgactl_copy(surface, 0, 0, import(vga, &good), 0, 0, 1, 1, 0), EINVAL, "overlap");
	OK(vgactl_clear(surface, RED));
	OK(vgactl_finish(vga));
}
