// SPDX-License-Identifier: MIT
#include "embedded.h"

/* The assembler looks for the file from where make runs. */
#define EMBED(function, file)                                                            \
	__asm__(".pushsection .rodata\n" #function "_start: .incbin \"demos/world/" file \
		"\"\n" #function "_end:\n.popsection");                                  \
	extern const char function##_start[] __attribute__((visibility("hidden")));      \
	extern const char function##_end[] __attribute__((visibility("hidden")));        \
	struct vgactl_file function(void)                                                \
	{                                                                                \
		size_t size = (uintptr_t)function##_end - (uintptr_t)function##_start;   \
                                                                                         \
		return (struct vgactl_file){ .name = file,                               \
					     .data = function##_start,                   \
					     .size = size };                             \
	}

EMBED(embedded_world, "world.tmx")
EMBED(embedded_tiles, "tiles.png")
EMBED(embedded_actors, "actors.png")
