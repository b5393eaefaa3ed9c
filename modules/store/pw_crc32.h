#ifndef PW_CRC32_H
#define PW_CRC32_H

#include "../board/pw_core.h"

/* The CRC-32 of zlib and PNG. Start with 0, and pass each result on with the next bytes. */
PW_API uint32_t pw_crc32(uint32_t crc, const uint8_t *bytes, uint32_t length);

#endif
