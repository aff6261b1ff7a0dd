// SPDX-License-Identifier: GPL-2.0
/* Lays a picture out in memory as the core reads it. */

#include <linux/dma-mapping.h>

#include "base/gem.h"
#include "hw/core.h"
#include "hw/display_list.h"

struct fpga_vga_core_memory {
	u32 header[FVGA_SCENE_WORDS] __aligned(FVGA_TABLE_ALIGN);
	struct fpga_vga_record back __aligned(FVGA_TABLE_ALIGN);
	struct fpga_vga_record front[FPGA_VGA_PLANES - 1] __aligned(FVGA_TABLE_ALIGN);
	u32 palette[FPGA_VGA_PALETTE_SIZE] __aligned(FVGA_TABLE_ALIGN);
	u32 gamma[FPGA_VGA_PALETTE_SIZE] __aligned(FVGA_TABLE_ALIGN);
	struct fpga_vga_record sprites[FVGA_MAX_SPRITES] __aligned(FVGA_TABLE_ALIGN);
};

#define ADDRESS_OF(frame, member) \
	((frame)->address + offsetof(struct fpga_vga_core_memory, member))

/* Room for fpga_vga_record_black(). */
#define BLACK_BYTES	(FVGA_MAX_WIDTH / FPGA_VGA_MAX_SCALE * sizeof(u16))

int fpga_vga_core_frames_init(struct fpga_vga_core *core)
{
	struct fpga_vga_core_display *display = &core->display;
	struct fpga_vga_core_memory *memory;
	size_t size = FPGA_VGA_CORE_FRAMES * sizeof(*memory) + BLACK_BYTES;
	dma_addr_t address;
	unsigned int i;

	memory = dmam_alloc_coherent(core->dev, size, &address, GFP_KERNEL | __GFP_NOWARN);
	if (!memory) {
		fpga_vga_memory_explain_shortage(core->dev, "the sprite tables", size);
		return -ENOMEM;
	}

	for (i = 0; i < FPGA_VGA_CORE_FRAMES; i++) {
		display->frames[i].memory = &memory[i];
		display->frames[i].address = address + i * sizeof(*memory);
	}
	display->black_address = address + FPGA_VGA_CORE_FRAMES * sizeof(*memory);
	return 0;
}

/* The core must have let go of the frame. */
void fpga_vga_core_frame_release(struct fpga_vga_core_frame *frame)
{
	unsigned int i;

	for (i = 0; i < FPGA_VGA_PLANES; i++) {
		fpga_vga_gem_display_put(frame->objs[i]);
		frame->objs[i] = NULL;
	}
	fpga_vga_table_put(frame->table);
	frame->table = NULL;
}

void fpga_vga_core_frame_write(struct fpga_vga_core *core, struct fpga_vga_core_frame *frame,
			       const struct fpga_vga_picture *picture)
{
	struct fpga_vga_core_display *display = &core->display;
	struct fpga_vga_core_memory *memory = frame->memory;
	unsigned int sprites = picture->table ? picture->table->count : 0;
	unsigned int i, front = 0;
	u32 *header = memory->header;

	fpga_vga_core_frame_release(frame);

	for (i = 0; i < FPGA_VGA_PLANES; i++) {
		const struct fpga_vga_layer *layer = &picture->layers[i];

		if (!layer->obj)
			continue;

		fpga_vga_gem_display_get(layer->obj);
		frame->objs[i] = layer->obj;
		if (i == FPGA_VGA_PRIMARY)
			memory->back = layer->record;
		else
			memory->front[front++] = layer->record;
	}
	if (!frame->objs[FPGA_VGA_PRIMARY])
		fpga_vga_record_black(&memory->back, display->black_address, display->width,
				      display->height);

	frame->table = fpga_vga_table_get(picture->table);
	if (sprites)
		memcpy(memory->sprites, frame->table->records, sprites * sizeof(*memory->sprites));

	memcpy(memory->palette, picture->palette, sizeof(memory->palette));
	if (picture->use_gamma)
		memcpy(memory->gamma, picture->gamma, sizeof(memory->gamma));

	header[FVGA_SCENE_PALETTE_WORD] = ADDRESS_OF(frame, palette);
	header[FVGA_SCENE_GAMMA_WORD] =
		picture->use_gamma ? ADDRESS_OF(frame, gamma) | FVGA_SCENE_USE_GAMMA : 0;
	header[FVGA_SCENE_BACK_WORD] = ADDRESS_OF(frame, back);
	header[FVGA_SCENE_BACK_COUNT_WORD] = 1;
	header[FVGA_SCENE_MIDDLE_WORD] = ADDRESS_OF(frame, sprites);
	header[FVGA_SCENE_MIDDLE_COUNT_WORD] = sprites;
	header[FVGA_SCENE_FRONT_WORD] = ADDRESS_OF(frame, front);
	header[FVGA_SCENE_FRONT_COUNT_WORD] = front;
}
