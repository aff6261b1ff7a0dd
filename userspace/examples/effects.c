// SPDX-License-Identifier: MIT
/* Shows one image as six sprites: plain, faded, tinted, added, stretched, and turning. */
#include <err.h>

#include <vgactl.h>

enum {
	PLAIN,
	FADED,
	TINTED,
	ADDED,
	STRETCHED,
	TURNING,
	SPRITES
};

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen, *image;

	if (!vga || !(screen = vgactl_screen(vga)) ||
	    !(image = vgactl_surface_new(vga, 64, 64, VGACTL_FORMAT_ARGB8888)))
		errx(1, "%s", vgactl_error());

	vgactl_clear(screen, 0x204060);
	vgactl_fill_rect(image, 0, 0, 16, 64, 0xc08040); /* a letter L */
	vgactl_fill_rect(image, 0, 48, 64, 16, 0xc08040);

	for (int slot = 0; slot < SPRITES; slot++) {
		vgactl_sprite_set_surface(vga, slot, image);
		vgactl_sprite_move(vga, slot, 30 + slot * 100, 200);
		vgactl_sprite_show(vga, slot, true);
	}

	/* The display applies these as it sends the picture. A core without effects refuses them. */
	if (vgactl_sprite_set_opacity(vga, FADED, 0.4f) < 0 ||
	    vgactl_sprite_set_tint(vga, TINTED, 0xff00ffff) < 0 ||
	    vgactl_sprite_set_blend(vga, ADDED, VGACTL_BLEND_ADD) < 0 ||
	    vgactl_sprite_set_size(vga, STRETCHED, 32, 192) < 0)
		errx(1, "%s", vgactl_error());

	for (int degrees = 0; degrees <= 450; degrees += 2)
		if (vgactl_sprite_set_angle(vga, TURNING, degrees) < 0 || vgactl_frame(vga) < 0)
			errx(1, "%s", vgactl_error());
	vgactl_close(vga);
	return 0;
}
