#include "pw_inflate.h"

enum { STORED, FIXED };
enum { END_OF_BLOCK = 256, LONGEST_COPY = 285, LAST_DISTANCE = 29 };

typedef struct {
  const uint8_t *bytes;
  uint32_t at, end; /* In bits. Past the end there are only zeros, which end a block. */
} reader;

static uint32_t next_bit(reader *in) {
  uint32_t at = in->at++;
  return at < in->end ? (in->bytes[at >> 3] >> (at & 7)) & 1 : 0;
}

static uint32_t read_number(reader *in, uint32_t bits) {
  uint32_t value = 0;
  for (uint32_t place = 0; place < bits; place++) value |= next_bit(in) << place;
  return value;
}

/* Unlike numbers, codes come with their top bit first. */
static uint32_t read_code(reader *in, uint32_t bits) {
  uint32_t code = 0;
  while (bits--) code = code << 1 | next_bit(in);
  return code;
}

/* The table of 3.2.6. */
static uint32_t read_symbol(reader *in) {
  uint32_t code = read_code(in, 7);
  if (code < 24) return 256 + code;
  code = code << 1 | next_bit(in);
  if (code < 192) return code - 48;
  if (code < 200) return code - 192 + 280;
  return (code << 1 | next_bit(in)) - 400 + 144;
}

/* The tables of 3.2.5: each run of `1 << run_bits` codes has one more extra bit than the run before it. */
static uint32_t read_amount(reader *in, uint32_t code, uint32_t run_bits) {
  uint32_t run = 1u << run_bits;
  if (code < 2 * run) return code;
  uint32_t extra = (code >> run_bits) - 1;
  return ((run + code % run) << extra) + read_number(in, extra);
}

static int read_stored(reader *in, uint8_t *out, uint32_t *filled, uint32_t size) {
  in->at = (in->at + 7) & ~7u;
  uint32_t length = read_number(in, 16);
  if (length != (read_number(in, 16) ^ 0xffff) || length > size - *filled) return 0;
  while (length--) out[(*filled)++] = (uint8_t)read_number(in, 8);
  return 1;
}

static int read_fixed(reader *in, uint8_t *out, uint32_t *filled, uint32_t size) {
  uint32_t at = *filled;
  for (uint32_t symbol; (symbol = read_symbol(in)) != END_OF_BLOCK;) {
    if (at == size || symbol > LONGEST_COPY) return 0;
    if (symbol < END_OF_BLOCK) {
      out[at++] = (uint8_t)symbol;
      continue;
    }
    uint32_t length = symbol == LONGEST_COPY ? 258 : 3 + read_amount(in, symbol - 257, 2);
    uint32_t code = read_code(in, 5), distance = 1 + read_amount(in, code, 1);
    if (code > LAST_DISTANCE || distance > at || length > size - at) return 0;
    for (; length--; at++) out[at] = out[at - distance];
  }
  *filled = at;
  return 1;
}

int32_t pw_inflate(const uint8_t *packed, uint32_t packed_size, uint8_t *out, uint32_t known, uint32_t size) {
  reader in = {packed, 0, packed_size * 8};
  for (uint32_t is_last = 0; !is_last;) {
    is_last = next_bit(&in);
    uint32_t kind = read_number(&in, 2);
    if (kind > FIXED || !(kind == FIXED ? read_fixed : read_stored)(&in, out, &known, size)) return 0;
  }
  return known == size && in.at <= in.end;
}
