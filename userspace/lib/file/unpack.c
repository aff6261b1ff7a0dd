// SPDX-License-Identifier: MIT
#ifdef HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif
#ifdef HAVE_ZSTD
#include <zstd.h>
#include <zstd_errors.h>
#endif

#include "unpack.h"

#define fail_too_much(room) vgl_fail(EFBIG, "it unpacks to more than the limit of %d bytes", room)

#ifdef HAVE_ZLIB
#define EITHER_HEADER 32

int vgl_inflate(const void *data, size_t size, void *to, int room)
{
	z_stream stream = { .next_in = data, .avail_in = size, .next_out = to, .avail_out = room };
	int ret;

	if (inflateInit2(&stream, MAX_WBITS + EITHER_HEADER) != Z_OK)
		return vgl_fail(ENOMEM, "out of memory");
	ret = inflate(&stream, Z_FINISH);
	if (ret == Z_STREAM_END)
		ret = stream.total_out;
	else if (ret == Z_MEM_ERROR)
		ret = vgl_fail(ENOMEM, "out of memory");
	else if (ret == Z_BUF_ERROR && stream.avail_in)
		ret = fail_too_much(room);
	else
		ret = vgl_fail(EINVAL, "damaged compressed data: %s",
			       stream.msg ?: "it is cut short");
	inflateEnd(&stream);
	return ret;
}
#else
int vgl_inflate(const void *data, size_t size, void *to, int room)
{
	return vgl_fail_left_out("zlib or gzip data", "zlib");
}
#endif

#ifdef HAVE_ZSTD
int vgl_unzstd(const void *data, size_t size, void *to, int room)
{
	size_t got = ZSTD_decompress(to, room, data, size);

	if (!ZSTD_isError(got))
		return got;
	if (ZSTD_getErrorCode(got) == ZSTD_error_dstSize_tooSmall)
		return fail_too_much(room);
	return vgl_fail(EINVAL, "damaged compressed data: %s", ZSTD_getErrorName(got));
}
#else
int vgl_unzstd(const void *data, size_t size, void *to, int room)
{
	return vgl_fail_left_out("zstd data", "libzstd");
}
#endif
