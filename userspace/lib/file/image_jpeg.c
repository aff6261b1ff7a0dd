// SPDX-License-Identifier: MIT
#include "image.h"
#include "unpack.h"

#ifdef HAVE_JPEG
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

/* Each scan of a progressive file goes over the whole image. Encoders write about ten. */
#define MAX_SCANS 100

#define EXIF_MARKER (JPEG_APP0 + 1)
#define EXIF_HEADER "Exif\0\0"
#define EXIF_HEADER_SIZE 6
#define EXIF_ENTRY_SIZE 12
#define EXIF_ORIENTATION 0x0112

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf escape;
	struct vgactl_image *image;
};

/* Where the file's pixels go, as indexes into the upright image. */
struct placement {
	ptrdiff_t first, step_x, step_y;
};

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	char text[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, text);
	if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		vgl_set_error(ENOMEM, "out of memory");
	else if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		vgl_set_error(EINVAL, "damaged JPEG: the file is cut short");
	else
		vgl_set_error(EINVAL, "damaged or unusual JPEG: %s", text);
	longjmp(reader->escape, 1);
}

/* After a warning, libjpeg makes up what is missing. These few are quirks that lose nothing. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
	    code != JWRN_NOT_SEQUENTIAL)
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS) {
		vgl_set_error(EFBIG, "over the limit of %d scans for a JPEG", MAX_SCANS);
		longjmp(reader->escape, 1);
	}
}

/* Reads a number in the byte order of this TIFF block; 0 past its end. */
static uint32_t tiff_number(const uint8_t *tiff, size_t size, uint64_t at, int bytes)
{
	uint32_t value = 0;

	for (int i = 0; i < bytes && at + bytes <= size; i++)
		value = value << 8 | tiff[at + (tiff[0] == 'M' ? i : bytes - 1 - i)];
	return value;
}

static uint32_t tiff_orientation(const uint8_t *tiff, size_t size)
{
	uint64_t directory = tiff_number(tiff, size, 4, 4), entry = directory + 2;

	for (int left = tiff_number(tiff, size, directory, 2); left && entry < size; left--) {
		if (tiff_number(tiff, size, entry, 2) == EXIF_ORIENTATION)
			return tiff_number(tiff, size, entry + 8, 2);
		entry += EXIF_ENTRY_SIZE;
	}
	return 0;
}

/* Returns the Exif orientation, from 1 to 8. As in a browser, a damaged tag means upright. */
static int orientation_of(const struct jpeg_decompress_struct *jpeg)
{
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		uint32_t orientation;

		if (marker->data_length < EXIF_HEADER_SIZE ||
		    memcmp(marker->data, EXIF_HEADER, EXIF_HEADER_SIZE))
			continue;
		orientation = tiff_orientation(marker->data + EXIF_HEADER_SIZE,
					       marker->data_length - EXIF_HEADER_SIZE);
		return orientation >= 1 && orientation <= 8 ? orientation : 1;
	}
	return 1;
}

static bool is_sideways(int orientation)
{
	return orientation >= 5;
}

static struct placement place(const struct vgactl_image *image, int orientation)
{
	/* The file's first pixel goes top left, top right, bottom right or bottom left. */
	int corner = (orientation - 1) % 4;
	bool from_right = corner == 1 || corner == 2, from_bottom = corner >= 2;
	ptrdiff_t across = from_right ? -1 : 1, down = from_bottom ? -image->width : image->width;

	return (struct placement){
		.first = from_right * (image->width - 1) +
			 from_bottom * (image->height - 1) * image->width,
		.step_x = is_sideways(orientation) ? down : across,
		.step_y = is_sideways(orientation) ? across : down,
	};
}

static uint32_t pixel_of(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *samples)
{
	/* Adobe's CMYK files store inverted values, in which 255 means no ink. */
	unsigned int invert = jpeg->saw_Adobe_marker ? 0 : 255, rgb = 0;

	if (jpeg->output_components == 1)
		return samples[0] * 0x010101;
	if (jpeg->output_components == 3)
		return samples[0] << 16 | samples[1] << 8 | samples[2];
	for (int i = 0; i < 3; i++)
		rgb = rgb << 8 | ((samples[i] ^ invert) * (samples[3] ^ invert) + 127) / 255;
	return rgb;
}

static void read_rows(struct jpeg_decompress_struct *jpeg, uint32_t *pixels, struct placement to)
{
	int components = jpeg->output_components;
	JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						 jpeg->output_width * components, 1);

	for (; jpeg->output_scanline < jpeg->output_height; to.first += to.step_y) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (ptrdiff_t x = 0; x < (ptrdiff_t)jpeg->output_width; x++)
			pixels[to.first + x * to.step_x] = 0xff000000 |
							   pixel_of(jpeg, *row + x * components);
	}
}

static int read_pixels(struct reader *reader, const uint8_t *data, size_t size)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	int orientation;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->progress;
	jpeg_mem_src(jpeg, data, size);
	jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (jpeg->out_color_space == JCS_UNKNOWN)
		return vgl_fail(ENOTSUP, "a JPEG of %d components is neither grey, RGB nor CMYK",
				jpeg->num_components);

	orientation = orientation_of(jpeg);
	reader->image = is_sideways(orientation) ?
				vgactl_image_new(jpeg->image_height, jpeg->image_width) :
				vgactl_image_new(jpeg->image_width, jpeg->image_height);
	if (!reader->image)
		return -1;
	jpeg_start_decompress(jpeg);
	read_rows(jpeg, reader->image->pixels, place(reader->image, orientation));
	jpeg_finish_decompress(jpeg);
	return 0;
}

static int read_guarded(struct reader *reader, const uint8_t *data, size_t size)
{
	if (setjmp(reader->escape))
		return -1;
	return read_pixels(reader, data, size);
}

struct vgactl_image *vgl_jpeg_decode(const uint8_t *data, size_t size)
{
	struct reader reader = { .progress.progress_monitor = on_progress };

	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.jpeg.client_data = &reader;
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;
	if (read_guarded(&reader, data, size)) {
		vgactl_image_free(reader.image);
		reader.image = NULL;
	}
	jpeg_destroy_decompress(&reader.jpeg);
	return reader.image;
}
#else
struct vgactl_image *vgl_jpeg_decode(const uint8_t *data, size_t size)
{
	(void)vgl_fail_left_out("JPEG", "libjpeg");
	return NULL;
}
#endif
