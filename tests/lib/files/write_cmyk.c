// SPDX-License-Identifier: MIT
/*
 * Writes a JPEG of 8x8 pixels, all with these four samples, to standard output.
 *
 *   write-cmyk adobe|ycck|plain C M Y K
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#define SIZE 8

int main(int argc, char **argv)
{
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	JSAMPLE samples[SIZE * 4];
	JSAMPROW row = samples;

	if (argc != 6)
		return 2;
	for (int i = 0; i < SIZE * 4; i++)
		samples[i] = atoi(argv[2 + i % 4]);

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, stdout);
	jpeg.image_width = SIZE;
	jpeg.image_height = SIZE;
	jpeg.input_components = 4;
	jpeg.in_color_space = JCS_CMYK;
	jpeg_set_defaults(&jpeg);
	jpeg_set_colorspace(&jpeg, strcmp(argv[1], "ycck") ? JCS_CMYK : JCS_YCCK);
	jpeg_set_quality(&jpeg, 100, TRUE);
	jpeg.write_Adobe_marker = strcmp(argv[1], "plain") != 0;

	jpeg_start_compress(&jpeg, TRUE);
	for (int y = 0; y < SIZE; y++)
		jpeg_write_scanlines(&jpeg, &row, 1);
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
	return 0;
}
