/* Turns a frame's bytes into RMT symbols, as many at a time as the hardware has room for. */
#ifndef PW_ENCODER_H
#define PW_ENCODER_H

#include <stdbool.h>

#include "../board/pw_core.h"

#define PW_TICK_NANOS 25u
#define PW_TICKS_PER_MICRO (1000u / PW_TICK_NANOS)

/* An RMT symbol has two halves, the first in the low 16 bits. Each is a level above 15 bits of ticks. */
#define PW_HALF_LEVEL 0x8000u
#define PW_HALF_TICKS 0x7FFFu

/* The encoder makes progress whenever it is offered this many symbols. */
#define PW_SYMBOLS_PER_BYTE 8u

/*
 * Such a function calls nothing and has no constant data, so it lies where its caller does: in IRAM,
 * on a board.
 */
#define PW_INLINE static inline __attribute__((always_inline))

typedef struct {
  uint32_t t0h_nanos, t0l_nanos, t1h_nanos, t1l_nanos, gap_micros;
} pw_timing;

/* A timing as symbols. An interrupt reads it, so on a board it belongs in internal RAM. */
typedef struct {
  uint32_t nibbles[16][4], nibble_ticks[16];
  /* How long any byte lasts, or 0 where a 1 and a 0 differ in length. */
  uint32_t byte_ticks;
  /*
   * The gap is this symbol, repeated, since one lasts 1.6 ms at most. The count is odd, so that a frame never
   * ends exactly with a refill: the stop mark would then need a refill of its own, which nothing could time.
   */
  uint32_t gap_symbol, gap_symbols;
} pw_encoder;

PW_INLINE uint32_t pw_symbol_ticks(uint32_t symbol) {
  return (symbol & PW_HALF_TICKS) + (symbol >> 16 & PW_HALF_TICKS);
}

/* False when RMT cannot produce the timing. */
bool pw_encoder_init(pw_encoder *encoder, const pw_timing *timing);

/* For one byte or more. `to` is volatile because RMT memory takes only whole words, which memcpy does not promise. */
PW_INLINE void pw_encode_bytes(const pw_encoder *encoder, const uint8_t *bytes, size_t count, volatile uint32_t *to) {
  const uint8_t *const end = bytes + count;
  do {
    const uint32_t byte = *bytes;
    const uint32_t *upper = (const void *)((const char *)encoder->nibbles + (byte & 0xF0));
    const uint32_t *lower = (const void *)((const char *)encoder->nibbles + (byte << 4 & 0xF0));
    to[0] = upper[0], to[1] = upper[1], to[2] = upper[2], to[3] = upper[3];
    to[4] = lower[0], to[5] = lower[1], to[6] = lower[2], to[7] = lower[3];
    to += PW_SYMBOLS_PER_BYTE;
  } while (++bytes != end);
}

/*
 * Writes up to `room` symbols of the frame and its gap, going on after the `written` that have gone before,
 * and returns how many. This is the contract of ESP-IDF's simple encoder.
 */
PW_INLINE size_t pw_encode(const pw_encoder *encoder, const uint8_t *bytes, size_t length, size_t written,
                           size_t room, volatile uint32_t *symbols, bool *done) {
  const size_t bits = length * PW_SYMBOLS_PER_BYTE, total = bits + encoder->gap_symbols;
  size_t count = 0;
  if (written < bits) {
    count = (bits - written < room ? bits - written : room) & ~(size_t)(PW_SYMBOLS_PER_BYTE - 1);
    if (count) pw_encode_bytes(encoder, bytes + written / PW_SYMBOLS_PER_BYTE, count / PW_SYMBOLS_PER_BYTE, symbols);
  }
  if (written + count >= bits)
    while (count < room && written + count < total) symbols[count++] = encoder->gap_symbol;
  *done = written + count == total;
  return count;
}

/* How long the hardware takes over the bits of `count` bytes. */
PW_INLINE uint32_t pw_byte_ticks(const pw_encoder *encoder, const uint8_t *bytes, size_t count) {
  uint32_t ticks = encoder->byte_ticks * (uint32_t)count;
  if (__builtin_expect(ticks != 0, 1)) return ticks;
  for (const uint8_t *end = bytes + count; bytes != end; bytes++)
    ticks += encoder->nibble_ticks[*bytes >> 4] + encoder->nibble_ticks[*bytes & 15];
  return ticks;
}

#endif
