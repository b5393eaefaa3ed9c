/* Packs a stored record. The SDK's deflater needs over 100 KB of RAM. */
#ifndef PW_DEFLATE_H
#define PW_DEFLATE_H

#include "../board/pw_core.h"

/*
 * Writes DEFLATE (RFC 1951) as one block of fixed codes. `plain` has `size` bytes, under 32,768, of which the first `known`
 * are a preset dictionary. Gives the bytes written, or 0 if they would pass `room` or there is no memory.
 */
PW_API uint32_t pw_deflate(const uint8_t *plain, uint32_t known, uint32_t size, uint8_t *out, uint32_t room);

#endif
