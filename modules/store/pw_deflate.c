#include "pw_deflate.h"

enum { SHORTEST_COPY = 3, LONGEST_COPY = 257, END_OF_BLOCK = 256, LAST_FIXED_BLOCK = 3 };
enum { BUCKETS = 512, MOST_TRIES = 48 };

typedef struct {
  uint8_t *bytes;
  uint32_t at, end; /* In bits. Those past the end are only counted. */
} writer;

typedef struct {
  uint32_t length, distance;
} copy;

static void write_bit(writer *out, uint32_t bit) {
  const uint32_t at = out->at++;
  if (at < out->end) out->bytes[at >> 3] = (uint8_t)((at & 7 ? out->bytes[at >> 3] : 0) | bit << (at & 7));
}

static void write_number(writer *out, uint32_t value, uint32_t bits) {
  for (; bits--; value >>= 1) write_bit(out, value & 1);
}

/* Unlike numbers, codes go with their top bit first. */
static void write_code(writer *out, uint32_t code, uint32_t bits) {
  while (bits--) write_bit(out, code >> bits & 1);
}

/* The table of 3.2.6. */
static void write_symbol(writer *out, uint32_t symbol) {
  if (symbol < 144) write_code(out, 48 + symbol, 8);
  else if (symbol < 256) write_code(out, 400 + symbol - 144, 9);
  else if (symbol < 280) write_code(out, symbol - 256, 7);
  else write_code(out, 192 + symbol - 280, 8);
}

/* The tables of 3.2.5: each run of `1 << run_bits` codes has one more extra bit than the run before it. */
static uint32_t extra_bits(uint32_t amount, uint32_t run_bits) {
  uint32_t extra = 0;
  while (amount >> extra >= 2u << run_bits) extra++;
  return extra;
}

static void write_copy(writer *out, copy it) {
  const uint32_t length = it.length - SHORTEST_COPY, distance = it.distance - 1;
  uint32_t extra = extra_bits(length, 2);
  write_symbol(out, 257 + (extra << 2) + (length >> extra));
  write_number(out, length, extra);
  extra = extra_bits(distance, 1);
  write_code(out, (extra << 1) + (distance >> extra), 5);
  write_number(out, distance, extra);
}

/* `earlier` links each place to the one before it whose three bytes hash alike. Place 0 ends the chain. */
static copy longest_copy(const uint8_t *plain, uint32_t at, uint32_t size, const uint16_t *earlier) {
  const uint32_t most = size - at < LONGEST_COPY ? size - at : LONGEST_COPY;
  copy best = {0, 0};
  for (uint32_t from = earlier[at], tries = MOST_TRIES; from && tries--; from = earlier[from]) {
    uint32_t length = 0;
    while (length < most && plain[from + length] == plain[at + length]) length++;
    if (length > best.length) best = (copy){length, at - from};
  }
  return best;
}

uint32_t pw_deflate(const uint8_t *plain, uint32_t known, uint32_t size, uint8_t *out, uint32_t room) {
  uint16_t *const latest = pw_alloc_working((BUCKETS + size + 1) * (uint32_t)sizeof *latest);
  if (!latest) return 0;
  uint16_t *const earlier = latest + BUCKETS;
  for (uint32_t at = 0; at + SHORTEST_COPY <= size; at++) {
    uint16_t *bucket = &latest[(plain[at] * 961u + plain[at + 1] * 31u + plain[at + 2]) % BUCKETS];
    earlier[at] = *bucket;
    *bucket = (uint16_t)at;
  }
  writer bits = {out, 0, room * 8};
  write_number(&bits, LAST_FIXED_BLOCK, 3);
  for (uint32_t at = known; at < size;) {
    const copy here = longest_copy(plain, at, size, earlier);
    if (here.length < SHORTEST_COPY || longest_copy(plain, at + 1, size, earlier).length > here.length) {
      write_symbol(&bits, plain[at++]);
      continue;
    }
    write_copy(&bits, here);
    at += here.length;
  }
  write_symbol(&bits, END_OF_BLOCK);
  pw_free(latest);
  return bits.at <= bits.end ? (bits.at + 7) / 8 : 0;
}
