/*
 * Random frames and timings through the encoder, the chips and the VCD writer, in buffers of the exact
 * size.
 */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../modules/strip/pw_encoder.h"
#include "../../modules/strip/pw_wire_order.h"
#include "../../targets/virtual/pw_vcd.h"

#define ROUNDS 300

static uint32_t between(uint32_t least, uint32_t most) {
  return least + (uint32_t)rand() % (most - least + 1);
}

/* Whatever room each refill has, the symbols are the bits, highest first, and then the gap. */
static void check_refills(const pw_timing *timing, const uint8_t *bytes, size_t length) {
  pw_encoder encoder;
  assert(pw_encoder_init(&encoder, timing));
  size_t written = 0;
  uint64_t gap_nanos = 0;
  for (bool done = false; !done;) {
    const size_t room = between(1, 40);
    uint32_t *symbols = malloc(room * sizeof *symbols);
    const size_t count = pw_encode(&encoder, bytes, length, written, room, symbols, &done);
    assert(count > 0 || room < PW_SYMBOLS_PER_BYTE);
    for (size_t at = 0; at < count; at++, written++) {
      const uint32_t first = symbols[at] & 0xFFFF, second = symbols[at] >> 16;
      if (written < length * 8) {
        const bool bit = bytes[written / 8] << written % 8 & 0x80;
        assert((first ^ 0x8000) * 25 == (bit ? timing->t1h_nanos : timing->t0h_nanos));
        assert(second * 25 == (bit ? timing->t1l_nanos : timing->t0l_nanos));
      } else {
        assert(first > 0 && first < 0x8000 && second > 0 && second < 0x8000);
        gap_nanos += (first + second) * 25;
      }
    }
    free(symbols);
  }
  assert(gap_nanos >= timing->gap_micros * 1000ull);
}

static void check_wire(const pw_timing *timing, const uint8_t *bytes, uint32_t pixels, uint32_t channels) {
  const uint32_t inverted = between(0, 1), length = pixels * channels;
  pw_line *line = pw_line_open(timing->t0h_nanos, timing->t0l_nanos, timing->t1h_nanos, timing->t1l_nanos,
                               timing->gap_micros, inverted);
  pw_chain *chain = pw_chain_open(pixels, channels, between(0, 1), inverted, 0, timing->gap_micros * 1000);
  pw_chain_set_window(chain, PW_T0H, timing->t0h_nanos, timing->t0h_nanos);
  pw_chain_set_window(chain, PW_T1H, timing->t1h_nanos, timing->t1h_nanos);
  pw_line_load(line, bytes, length);
  pw_line_drive(line, chain);
  assert(memcmp(pw_chain_lit(chain), bytes, length) == 0);

  pw_vcd *vcd = pw_vcd_open(1);
  pw_vcd_start(vcd, 0, line, 9e15);
  const uint32_t room = between(25, 99);
  char *text = malloc(room);
  uint32_t changes = 0;
  for (uint32_t size; (size = pw_vcd_write(vcd, text, room));)
    while (size--) changes += text[size] == 'a';
  assert(changes == length * 16);

  pw_chain_break(chain, between(0, pixels));
  for (int noise = 0; noise < 500; noise++) pw_chain_hold(chain, between(0, 1), UINT32_MAX >> between(0, 31));
  free(text);
  pw_vcd_close(vcd);
  pw_chain_close(chain);
  pw_line_close(line);
}

static void check_orders(uint8_t *bytes, uint32_t pixels, int32_t white) {
  uint8_t *rgb = malloc(pixels * 3);
  if (white >= 0) bytes[3] = 0;
  const uint8_t first[3] = {bytes[0], bytes[1], bytes[2]};
  pw_rgb_to_wire(bytes, pixels, 2, 0, 1, white, 255, 256);
  pw_wire_to_rgb(bytes, pixels, 2, 0, 1, white, 255, rgb);
  assert(bytes[2] == 255 - first[0] && memcmp(rgb, first, 3) == 0);
  free(rgb);
}

int main(void) {
  /* No ticks, part of a tick, and more ticks than fifteen bits hold. */
  assert(!pw_line_open(0, 850, 800, 450, 55, 0) && !pw_line_open(410, 850, 800, 450, 55, 0));
  assert(!pw_line_open(400, 819200, 800, 450, 55, 0) && !pw_line_open(400, 850, 800, 450, 0, 0));
  for (int round = 0; round < ROUNDS; round++) {
    const pw_timing timing = {between(1, 20) * 25, between(1, 200) * 25, between(21, 200) * 25,
                              between(1, 200) * 25, between(10, 20000)};
    const uint32_t pixels = between(1, 20), channels = between(3, 4);
    uint8_t *bytes = malloc(pixels * channels);
    for (uint32_t at = 0; at < pixels * channels; at++) bytes[at] = (uint8_t)rand();
    check_refills(&timing, bytes, pixels * channels);
    check_wire(&timing, bytes, pixels, channels);
    check_orders(bytes, pixels, channels == 4 ? 3 : -1);
    free(bytes);
  }
  printf("%d rounds\n", ROUNDS);
}
