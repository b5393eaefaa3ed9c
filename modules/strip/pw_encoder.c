#include "pw_encoder.h"

#define LONGEST_GAP_MICROS 1000000u

/* A half of no ticks would stop the transmission. */
static bool fits_half(uint32_t nanos) {
  return nanos > 0 && nanos % PW_TICK_NANOS == 0 && nanos / PW_TICK_NANOS <= PW_HALF_TICKS;
}

static uint32_t bit_symbol(uint32_t high_nanos, uint32_t low_nanos) {
  return PW_HALF_LEVEL | (high_nanos / PW_TICK_NANOS) | (low_nanos / PW_TICK_NANOS) << 16;
}

static uint32_t divide_up(uint32_t dividend, uint32_t divisor) { return (dividend + divisor - 1) / divisor; }

bool pw_encoder_init(pw_encoder *encoder, const pw_timing *timing) {
  if (!fits_half(timing->t0h_nanos) || !fits_half(timing->t0l_nanos) || !fits_half(timing->t1h_nanos) ||
      !fits_half(timing->t1l_nanos) || timing->gap_micros == 0 || timing->gap_micros > LONGEST_GAP_MICROS)
    return false;

  const uint32_t zero = bit_symbol(timing->t0h_nanos, timing->t0l_nanos);
  const uint32_t one = bit_symbol(timing->t1h_nanos, timing->t1l_nanos);
  for (uint32_t nibble = 0; nibble < 16; nibble++) {
    encoder->nibble_ticks[nibble] = 0;
    for (uint32_t bit = 0; bit < 4; bit++) {
      const uint32_t symbol = nibble & (8u >> bit) ? one : zero;
      encoder->nibbles[nibble][bit] = symbol;
      encoder->nibble_ticks[nibble] += pw_symbol_ticks(symbol);
    }
  }
  encoder->byte_ticks = pw_symbol_ticks(zero) == pw_symbol_ticks(one) ? PW_SYMBOLS_PER_BYTE * pw_symbol_ticks(one) : 0;

  const uint32_t gap_ticks = timing->gap_micros * PW_TICKS_PER_MICRO;
  encoder->gap_symbols = divide_up(gap_ticks, 2 * PW_HALF_TICKS) | 1;
  const uint32_t half = divide_up(gap_ticks, 2 * encoder->gap_symbols);
  encoder->gap_symbol = half | half << 16;
  return true;
}
