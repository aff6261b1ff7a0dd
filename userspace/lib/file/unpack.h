/* SPDX-License-Identifier: MIT */
/* What the readers of files share. */
#ifndef VGL_UNPACK_H
#define VGL_UNPACK_H

#include <string.h>

#include "util/fail.h"
#include "util/util.h"
#include "vgactl.h"

#define GZIP_MAGIC "\x1f\x8b"
#define UTF8_MARK "\xef\xbb\xbf"

static inline bool starts_with(const void *data, size_t size, const char *magic)
{
	return size >= strlen(magic) && !memcmp(data, magic, strlen(magic));
}

static inline bool is_utf16(const void *data, size_t size)
{
	return starts_with(data, size, "\xff\xfe") || starts_with(data, size, "\xfe\xff");
}

static inline uint16_t load_le16(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline uint32_t load_rgb(const uint8_t *bytes)
{
	return bytes[0] << 16 | bytes[1] << 8 | bytes[2];
}

static inline uint32_t load_be32(const uint8_t *bytes)
{
	return load_rgb(bytes) << 8 | bytes[3];
}

static inline uint32_t load_le32(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* Fails for a kind of file whose library was left out of the build. */
#define vgl_fail_left_out(what, library) \
	vgl_fail(ENOTSUP, "cannot read " what ": libvgactl was built without " library)

/*
 * Each returns the number of bytes unpacked. It stops with EFBIG as soon as @room is too little,
 * so a small file cannot take much time or memory. vgl_inflate() takes zlib and gzip.
 */
int vgl_inflate(const void *data, size_t size, void *to, int room);
int vgl_unzstd(const void *data, size_t size, void *to, int room);

#endif
