/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_GEM_H
#define FPGA_VGA_GEM_H

#include <linux/llist.h>

#include <drm/drm_gem_dma_helper.h>

struct drm_fpga_vga_surface;
struct fpga_vga_device;

/**
 * struct fpga_vga_gem - a buffer
 * @dma: the helpers' object. It must come first, since they free the structure through it.
 * @unused: in &fpga_vga_memory.unused
 * @display_refs: see fpga_vga_gem_display_get()
 * @exported: the buffer has been exported at some time. DRM cannot tell us, since it forgets
 *	the dma-buf when the last handle is closed.
 * @unmap: optional: zaps the mappings that an in-kernel client has given to userspace
 */
struct fpga_vga_gem {
	struct drm_gem_dma_object dma;
	struct llist_node unused;
	atomic_t display_refs;
	bool exported;
	void (*unmap)(struct drm_gem_object *obj);
};

static inline struct fpga_vga_gem *to_fpga_vga_gem(struct drm_gem_object *obj)
{
	return container_of(obj, struct fpga_vga_gem, dma.base);
}

/* The DMA mask keeps every address within 32 bits. */
static inline u32 fpga_vga_gem_address(struct drm_gem_object *obj)
{
	return lower_32_bits(to_drm_gem_dma_obj(obj)->dma_addr);
}

static inline bool fpga_vga_gem_is_cached(struct drm_gem_object *obj)
{
	return to_drm_gem_dma_obj(obj)->map_noncoherent;
}

static inline u32 fpga_vga_gem_pitch(u32 width, u32 bits_per_pixel)
{
	return ALIGN(DIV_ROUND_UP(width * bits_per_pixel, 8), 8);
}

/* gem.c */
int fpga_vga_gem_init(struct fpga_vga_device *fvga);
struct drm_gem_object *fpga_vga_gem_create_object(struct drm_device *drm, size_t size);
struct drm_gem_object *fpga_vga_gem_create(struct fpga_vga_device *fvga, size_t size, bool cached);
struct drm_gem_object *fpga_vga_gem_import_sg_table(struct drm_device *drm,
						    struct dma_buf_attachment *attach,
						    struct sg_table *sgt);
struct drm_gem_object *fpga_vga_gem_lookup(struct drm_file *file,
					   const struct drm_fpga_vga_surface *surface);
void fpga_vga_gem_put_async(struct drm_gem_object *obj);
void fpga_vga_gem_display_get(struct drm_gem_object *obj);
void fpga_vga_gem_display_put(struct drm_gem_object *obj);
unsigned int fpga_vga_gem_users(struct drm_gem_object *obj);
int fpga_vga_gem_wait_idle(struct drm_gem_object *obj, long timeout);
int fpga_vga_gem_wait_writers(struct drm_gem_object *obj, bool interruptible);

/* gem_cached.c */
struct drm_gem_object *fpga_vga_gem_create_cached(struct drm_device *drm, size_t size);
void fpga_vga_gem_free_cached(struct drm_gem_object *obj);
int fpga_vga_gem_sync(struct drm_gem_object *obj, size_t offset, size_t size, bool to_cpu);
struct dma_buf *fpga_vga_gem_export_cached(struct drm_gem_object *obj, int flags);
struct drm_gem_object *fpga_vga_gem_import(struct drm_device *drm, struct dma_buf *dma_buf);

/* gem_ioctls.c */
int fpga_vga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			     struct drm_mode_create_dumb *args);
int fpga_vga_create_buffer_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_get_buffer_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int fpga_vga_sync_buffer_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

/* damage.c */
extern const struct vm_operations_struct fpga_vga_gem_vm_ops;
bool fpga_vga_tracks_damage(struct drm_device *drm);
int fpga_vga_gem_prepare_area(struct vm_area_struct *vma, bool cached);
vm_fault_t fpga_vga_gem_fault(struct drm_gem_object *obj, struct vm_fault *vmf, pgoff_t page);
void fpga_vga_gem_damage(struct drm_gem_object *obj, size_t offset, size_t size, bool mapped);
void fpga_vga_gem_unmap(struct drm_gem_object *obj);
bool fpga_vga_gem_is_shared(struct drm_gem_object *obj);

/* memory.c */
int fpga_vga_memory_init(struct fpga_vga_device *fvga);
bool fpga_vga_memory_allows(struct device *dev, phys_addr_t start);
size_t fpga_vga_memory_size(struct device *dev);
void fpga_vga_memory_explain_shortage(struct fpga_vga_device *fvga, const char *what, size_t bytes);

#endif
