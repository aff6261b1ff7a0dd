// SPDX-License-Identifier: MIT
/* Names the formats of images and palettes that we do not read, and says how to convert each. */
#include "image_decoders.h"

#define MAGICK "convert it with ImageMagick: convert 'FILE[0]' out.png"
#define HEIF "convert it with libheif: heif-convert FILE out.png"
#define RAW "develop it with darktable: darktable-cli FILE out.jpg"
#define VIDEO "take a frame with FFmpeg: ffmpeg -i FILE -frames:v 1 out.png"
#define EXPORT "export it as PNG from its editor"

/* How far into a file the tag that makes it an SVG is looked for. */
#define SVG_REACH 4096
#define TGA_HEADER_SIZE 18

#define AT(offset, text) offset, sizeof(text) - 1, text

/* The first match counts, so a format comes before the container that it is built on. */
static const struct foreign {
	const char *name, *advice;
	size_t offset, length;
	const char *magic;
} formats[] = {
	{ "WebP", "convert it with libwebp: dwebp FILE -o out.png", AT(8, "WEBP") },
	{ "a camera's raw file", RAW, AT(8, "CR\2\0") },
	{ "a camera's raw file", RAW, AT(4, "ftypcrx ") },
	{ "a camera's raw file", RAW, AT(0, "FUJIFILMCCD") },
	{ "a camera's raw file", RAW, AT(0, "IIRO") },
	{ "a camera's raw file", RAW, AT(0, "IIU\0") },
	{ "TIFF", MAGICK, AT(0, "II*\0") },
	{ "TIFF", MAGICK, AT(0, "MM\0*") },
	{ "TIFF", MAGICK, AT(0, "II+\0") },
	{ "TIFF", MAGICK, AT(0, "MM\0+") },
	{ "AVIF", "convert it with libavif: avifdec FILE out.png", AT(4, "ftypavi") },
	{ "HEIC", HEIF, AT(4, "ftyphe") },
	{ "HEIF", HEIF, AT(4, "ftypmif1") },
	{ "HEIF", HEIF, AT(4, "ftypmsf1") },
	{ "an MP4 or QuickTime video", VIDEO, AT(4, "ftyp") },
	{ "a Matroska or WebM video", VIDEO, AT(0, "\x1a\x45\xdf\xa3") },
	{ "an AVI video", VIDEO, AT(8, "AVI LIST") },
	{ "JPEG XL", "convert it with libjxl: djxl FILE out.png", AT(0, "\xff\x0a") },
	{ "JPEG XL", "convert it with libjxl: djxl FILE out.png", AT(4, "JXL \r\n") },
	{ "JPEG 2000", MAGICK, AT(4, "jP  \r\n") },
	{ "JPEG 2000", MAGICK, AT(0, "\xff\x4f\xff\x51") },
	{ "Photoshop's PSD", MAGICK, AT(0, "8BPS") },
	{ "GIMP's XCF", EXPORT, AT(0, "gimp xcf") },
	{ "Paint.NET's PDN", EXPORT, AT(0, "PDN3") },
	{ "Krita's KRA", EXPORT, AT(38, "application/x-krita") },
	{ "OpenRaster", EXPORT, AT(38, "image/openraster") },
	{ "Aseprite's own format", "export it: aseprite -b FILE --sheet out.png --data out.json",
	  AT(4, "\xe0\xa5") },
	{ "Adobe's swatch exchange format", "import it into GIMP, which keeps it as a .gpl",
	  AT(0, "ASEF") },
	{ "PDF", "convert it with Poppler: pdftoppm -png -singlefile FILE out", AT(0, "%PDF") },
	{ "PostScript", "convert it with Ghostscript: gs -sDEVICE=pngalpha -o out.png FILE",
	  AT(0, "%!PS") },
	{ "QOI", VIDEO, AT(0, "qoif") },
	{ "DDS", MAGICK, AT(0, "DDS |") },
	{ "OpenEXR", MAGICK, AT(0, "v/1\x01") },
	{ "Radiance HDR", MAGICK, AT(0, "#?RADIANCE") },
	{ "XPM", MAGICK, AT(0, "/* XPM") },
	{ "IFF ILBM", "convert it with Netpbm: ilbmtoppm FILE | pnmtopng >out.png", AT(8, "ILBM") },
	{ "ICO", "convert it with ImageMagick: convert 'ico:FILE[0]' out.png", AT(0, "\0\0\1\0") },
	{ "a ZIP archive", "unpack it with unzip", AT(0, "PK\3\4") },
	{ "a gzipped file", "unpack it with gunzip", AT(0, GZIP_MAGIC) },
};

static bool is_svg(const uint8_t *data, size_t size)
{
	return memmem(data, MIN(size, SVG_REACH), "<svg", 4);
}

static bool is_netpbm(const uint8_t *data, size_t size)
{
	return size > 2 && data[0] == 'P' && data[1] >= '1' && data[1] <= '7' &&
	       memchr(" \t\r\n", data[2], 4);
}

/* Its maker's mark, a version, run-length coding, and the bits of a plane. */
static bool is_pcx(const uint8_t *data, size_t size)
{
	return size > 3 && data[0] == 10 && data[1] <= 5 && data[2] <= 1 &&
	       memchr("\1\2\4\10", data[3], 4);
}

/* TGA has no magic, so this tests whether there is a colour map, the type, and the depth. */
static bool is_tga(const uint8_t *data, size_t size)
{
	return size > TGA_HEADER_SIZE && data[1] <= 1 && memchr("\1\2\3\11\12\13", data[2], 6) &&
	       data[1] == (data[2] % 8 == 1) && memchr("\10\17\20\30\40", data[16], 5);
}

static int refuse(const char *name, const char *advice)
{
	return vgl_fail(ENOTSUP, "cannot read %s: %s", name, advice);
}

int vgl_refuse_foreign(const uint8_t *data, size_t size)
{
	for (const struct foreign *each = formats; each < formats + ARRAY_SIZE(formats); each++)
		if (size >= each->offset + each->length &&
		    !memcmp(data + each->offset, each->magic, each->length))
			return refuse(each->name, each->advice);
	if (size && is_svg(data, size))
		return refuse("SVG", "convert it with librsvg: rsvg-convert FILE -o out.png");
	if (is_netpbm(data, size))
		return refuse("Netpbm's PBM, PGM, PPM or PAM", MAGICK);
	if (is_pcx(data, size))
		return refuse("PCX", MAGICK);
	if (is_tga(data, size))
		return refuse("TGA", "convert it with ImageMagick: convert tga:FILE out.png");
	return 0;
}
