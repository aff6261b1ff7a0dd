// SPDX-License-Identifier: MIT
/* Reads JPEG with libjpeg, which can leave out the detail that a smaller picture has no use for. */
#include "image_decoders.h"

#ifdef HAVE_JPEG
#include <setjmp.h>

#include "jpeg_blocks.h"
#include "orientation.h"

#include <jerror.h>

/* Each scan of a progressive file goes over the whole image. Encoders write about ten. */
#define MAX_SCANS 100
/* Before it is reduced. The largest sensors in telephones have 200 million. */
#define MAX_STORED_PIXELS (1 << 28)

#define METADATA_MARKER (JPEG_APP0 + 1)
#define XMP_HEADER "http://ns.adobe.com/xap/"

struct reader {
	struct lean_decoder decoder;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf escape;
	bool lacks_end; /* the file has run out before its last marker */
	unsigned int scanned; /* a bit for each component that a scan has had */
	struct vgactl_image *image;
};

static int fail_cut_short(void)
{
	return vgl_fail(EINVAL, "damaged JPEG: the file is cut short");
}

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	int code = jpeg->err->msg_code;
	char text[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, text);
	if (code == JERR_OUT_OF_MEMORY)
		vgl_set_error(ENOMEM, "out of memory");
	else if (reader->lacks_end)
		fail_cut_short();
	else if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED)
		vgl_set_error(EINVAL,
			      "cannot read a lossless, hierarchical or 12-bit JPEG: convert "
			      "it with FFmpeg: ffmpeg -i FILE out.png");
	else
		vgl_set_error(EINVAL, "damaged or unusual JPEG: %s", text);
	longjmp(reader->escape, 1);
}

/* After a warning, libjpeg makes up what is missing. These few are quirks that lose nothing. */
static void on_message(j_common_ptr jpeg, int level)
{
	struct reader *reader = jpeg->client_data;
	int code = jpeg->err->msg_code;

	if (level >= 0 || code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR ||
	    code == JWRN_NOT_SEQUENTIAL || code == JWRN_ADOBE_XFORM)
		return;
	/* If any pixels are missing too, the Huffman decoder warns again. The other would not. */
	reader->lacks_end |= code == JWRN_JPEG_EOF;
	if (code != JWRN_JPEG_EOF || reader->decoder.jpeg.arith_code)
		on_error(jpeg);
}

static void on_progress(j_common_ptr common)
{
	struct reader *reader = common->client_data;
	const struct jpeg_decompress_struct *jpeg = &reader->decoder.jpeg;

	for (int i = 0; i < jpeg->comps_in_scan; i++)
		reader->scanned |= 1 << jpeg->cur_comp_info[i]->component_index;
	if (jpeg->input_scan_number > MAX_SCANS) {
		vgl_set_error(EFBIG, "over the limit of %d scans for a JPEG", MAX_SCANS);
		longjmp(reader->escape, 1);
	}
}

/* Whether the scans so far have given every bit of every coefficient. */
static bool has_all_scans(const struct reader *reader)
{
	const struct jpeg_decompress_struct *jpeg = &reader->decoder.jpeg;

	for (int i = 0; jpeg->progressive_mode && i < jpeg->num_components * DCTSIZE2; i++)
		if (jpeg->coef_bits[i / DCTSIZE2][i % DCTSIZE2])
			return false;
	return reader->scanned == (1U << jpeg->num_components) - 1;
}

static int find_orientation(const struct jpeg_decompress_struct *jpeg, unsigned int flags)
{
	struct orientation_tags tags = { 0 };

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		if (starts_with(marker->data, marker->data_length, XMP_HEADER))
			vgl_orientation_from_xmp(&tags, marker->data, marker->data_length);
		else
			vgl_orientation_from_exif(&tags, marker->data, marker->data_length);
	}
	return orientation_of(&tags, flags);
}

/* The least scale, in eighths, at which the picture need not be enlarged to be shown. */
static int choose_eighths(const struct jpeg_decompress_struct *jpeg, const struct decoding *how,
			  bool sideways)
{
	int64_t width = sideways ? how->height : how->width;
	int64_t height = sideways ? how->width : how->height;
	int64_t across = DIV_ROUND_UP(width * DCTSIZE, jpeg->image_width);
	int64_t down = DIV_ROUND_UP(height * DCTSIZE, jpeg->image_height);
	int64_t eighths = how->flags & VGACTL_IMAGE_COVER ? MAX(across, down) : MIN(across, down);

	return width ? MIN(eighths, DCTSIZE) : DCTSIZE;
}

/* Where the size asked for is over the limits, a smaller one is better than none. */
static int set_scale(struct reader *reader, const struct decoding *how, bool sideways)
{
	struct jpeg_decompress_struct *jpeg = &reader->decoder.jpeg;

	if ((int64_t)jpeg->image_width * jpeg->image_height > MAX_STORED_PIXELS)
		return vgl_fail(EFBIG, "%ux%u is over the limit of %d pixels for a JPEG",
				jpeg->image_width, jpeg->image_height, MAX_STORED_PIXELS);
	jpeg->scale_denom = DCTSIZE;
	for (jpeg->scale_num = choose_eighths(jpeg, how, sideways);; jpeg->scale_num--) {
		jpeg_calc_output_dimensions(jpeg);
		if (!vgl_image_check_size(jpeg->output_width, jpeg->output_height))
			break;
		if (!how->width || jpeg->scale_num == 1)
			return vgl_fail(EFBIG, "%s, unless it is reduced to fit", vgactl_error());
	}
	if (jpeg->scale_num < DCTSIZE)
		vgl_jpeg_keep_little(&reader->decoder);
	return 0;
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

/* What follows the last row of pixels is not read, so it may be anything. */
static int read_pixels(struct reader *reader, FILE *file, const struct decoding *how)
{
	struct jpeg_decompress_struct *jpeg = &reader->decoder.jpeg;
	struct placement to;
	int orientation;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->progress;
	jpeg_stdio_src(jpeg, file);
	jpeg_save_markers(jpeg, METADATA_MARKER, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (jpeg->out_color_space == JCS_UNKNOWN)
		return vgl_fail(ENOTSUP, "a JPEG of %d components is neither grey, RGB nor CMYK",
				jpeg->num_components);

	orientation = find_orientation(jpeg, how->flags);
	if (set_scale(reader, how, is_sideways(orientation)))
		return -1;
	reader->image = vgl_upright_new(jpeg->output_width, jpeg->output_height, orientation, &to);
	if (!reader->image)
		return -1;
	jpeg_start_decompress(jpeg);
	read_rows(jpeg, reader->image->pixels, to);
	return reader->lacks_end && !has_all_scans(reader) ? fail_cut_short() : 0;
}

static int read_guarded(struct reader *reader, FILE *file, const struct decoding *how)
{
	if (setjmp(reader->escape))
		return -1;
	return read_pixels(reader, file, how);
}

struct vgactl_image *vgl_jpeg_read(FILE *file, const struct decoding *how)
{
	struct reader reader = { .progress.progress_monitor = on_progress };
	struct jpeg_decompress_struct *jpeg = &reader.decoder.jpeg;

	jpeg->err = jpeg_std_error(&reader.errors);
	jpeg->client_data = &reader;
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;
	if (read_guarded(&reader, file, how)) {
		vgactl_image_free(reader.image);
		reader.image = NULL;
	}
	vgl_jpeg_free_stores(&reader.decoder);
	jpeg_destroy_decompress(jpeg);
	return reader.image;
}
#else
struct vgactl_image *vgl_jpeg_read(FILE *file, const struct decoding *how)
{
	(void)vgl_fail_left_out("JPEG", "libjpeg");
	return NULL;
}
#endif

struct vgactl_image *vgl_jpeg_decode(const uint8_t *data, size_t size, const struct decoding *how)
{
	FILE *file = fmemopen((void *)data, size, "rb");
	struct vgactl_image *image;

	if (!file) {
		vgl_set_error(ENOMEM, "out of memory");
		return NULL;
	}
	image = vgl_jpeg_read(file, how);
	fclose(file);
	return image;
}
