/* Unpacks a record or a built-in pattern. The SDK's inflater needs a 32 KB window in RAM. */
#ifndef PW_INFLATE_H
#define PW_INFLATE_H

#include "../board/pw_core.h"

/*
 * Reads DEFLATE (RFC 1951) that has only stored and fixed-code blocks, as zlib's Z_FIXED writes. `out` starts with
 * `known` bytes of preset dictionary, and is filled up to `size`. Gives 1 if the data ends exactly there.
 */
PW_API int32_t pw_inflate(const uint8_t *packed, uint32_t packed_size, uint8_t *out, uint32_t known, uint32_t size);

#endif
