// SPDX-License-Identifier: MIT
/* A text object is drawn once, as the map is read, and is an image from then on. */
#include "label.h"
#include "loader.h"

#define DEFAULT_SIZE 16
#define MAX_SIZE 1024
#define MAX_TEXT_BYTES (1 << 16)

/* Tiled takes any other word for the first. */
static enum label_align read_align(const struct node *node, const char *name, const char *end)
{
	const char *text = vgl_node_get(node, name) ?: "";

	return !strcmp(text, "center")	? ALIGN_MIDDLE :
	       !strcmp(text, end)	? ALIGN_END :
	       !strcmp(text, "justify") ? ALIGN_JUSTIFY :
					  ALIGN_START;
}

static void read_style(struct loader *loader, const struct node *node, struct label *label)
{
	const char *family = vgl_node_get(node, "fontfamily");
	int size = vgl_get_int(loader, node, "pixelsize", INT32_MIN, INT32_MAX, 0);

	label->style.family = family && *family ? family : "sans-serif";
	label->style.bold = vgl_get_bool(loader, node, "bold", false);
	label->style.italic = vgl_get_bool(loader, node, "italic", false);
	label->size = size > 0 ? size : DEFAULT_SIZE;
	label->color = vgl_get_color(loader, node, "color", OPAQUE);
	label->wrap = vgl_get_bool(loader, node, "wrap", false);
	label->kerning = vgl_get_bool(loader, node, "kerning", true);
	label->underline = vgl_get_bool(loader, node, "underline", false);
	label->strikeout = vgl_get_bool(loader, node, "strikeout", false);
	label->across = read_align(node, "halign", "right");
	label->down = read_align(node, "valign", "bottom");
}

static int check_limits(struct loader *loader, const struct label *label)
{
	if (loader->text_bytes + strlen(label->text) > MAX_TEXT_BYTES)
		return vgl_fail(EFBIG, "the map's text is over the limit of %d bytes",
				MAX_TEXT_BYTES);
	if (label->size > MAX_SIZE)
		return vgl_fail(EFBIG, "pixelsize %d is over the limit of %d", label->size,
				MAX_SIZE);
	loader->text_bytes += strlen(label->text);
	return 0;
}

bool vgl_stamp_text(struct loader *loader, const struct node *node,
		    const struct vgactl_map_object *object, struct vgactl_map_point at,
		    double opacity, struct stamp *stamp)
{
	struct sheet *sheet = vgl_keep(loader, node, 1, sizeof(*sheet));
	struct region *region = vgl_keep(loader, node, 1, sizeof(*region));
	struct label label = { .text = object->text,
			       .at = at,
			       .width = object->width,
			       .height = object->height,
			       .rotation = object->rotation,
			       .most_pixels = VGACTL_IMAGE_MAX_PIXELS - loader->pixels };
	struct lettering made;

	read_style(loader, vgl_node_child(node, "text"), &label);
	label.color = make_tint(label.color & OPAQUE, opacity) | (label.color & RGB_MASK);
	if (check_limits(loader, &label) || vgl_draw_label(&loader->fonts, &label, &made)) {
		if (errno == ENOMEM)
			vgl_give_up(loader, node);
		vgl_warn(loader, node, "its text is not drawn: %s", vgactl_error());
		return false;
	}
	sheet->image = made.image;
	if (made.image)
		vgl_add_sheet(loader, node, sheet);
	if (made.missing)
		vgl_warn(loader, node, "no font was found for its character U+%04X", made.missing);
	if (made.unshaped)
		vgl_warn(loader, node, "its character U+%04X is not shaped, and may be misplaced",
			 made.unshaped);
	if (!made.image)
		return false;
	if (made.substitute)
		vgl_warn(loader, node, "the font '%.*s' is not installed, so it is drawn in '%.*s'",
			 EXCERPT(label.style.family), EXCERPT(made.substitute));

	*region = (struct region){ made.image, 0, 0, made.image->width, made.image->height };
	stamp->piece = (struct piece){ .region = region,
				       .x = made.x,
				       .y = made.y,
				       .width = region->width,
				       .height = region->height };
	return true;
}
