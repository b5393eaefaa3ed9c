#include "pw_line.h"

#include <stdlib.h>

#include "../../modules/strip/pw_encoder.h"

/* Half of the smallest RMT memory. */
#define REFILL_SYMBOLS 24u

struct pw_line {
  pw_encoder encoder;
  bool inverted, done;
  const uint8_t *bytes;
  size_t length, written, halves, played;
  uint32_t symbols[REFILL_SYMBOLS];
};

pw_line *pw_line_open(uint32_t t0h_nanos, uint32_t t0l_nanos, uint32_t t1h_nanos, uint32_t t1l_nanos,
                      uint32_t gap_micros, uint32_t inverted) {
  const pw_timing timing = {t0h_nanos, t0l_nanos, t1h_nanos, t1l_nanos, gap_micros};
  pw_line *line = calloc(1, sizeof(pw_line));
  if (!line || !pw_encoder_init(&line->encoder, &timing)) {
    free(line);
    return NULL;
  }
  line->inverted = inverted;
  return line;
}

void pw_line_close(pw_line *line) { free(line); }

void pw_line_rewind(pw_line *line) {
  line->written = line->halves = line->played = 0;
  line->done = false;
}

static bool refill(pw_line *line) {
  if (line->done) return false;
  const size_t count = pw_encode(&line->encoder, line->bytes, line->length, line->written, REFILL_SYMBOLS,
                                 line->symbols, &line->done);
  line->written += count;
  line->halves = 2 * count;
  line->played = 0;
  return true;
}

bool pw_line_next(pw_line *line, uint32_t *level, uint32_t *nanos) {
  if (line->played == line->halves && !refill(line)) return false;
  const uint32_t half = line->symbols[line->played / 2] >> (line->played % 2 * 16);
  line->played++;
  *level = ((half & PW_HALF_LEVEL) != 0) != line->inverted;
  *nanos = (half & PW_HALF_TICKS) * PW_TICK_NANOS;
  return true;
}

double pw_line_load(pw_line *line, const uint8_t *bytes, uint32_t length) {
  line->bytes = bytes;
  line->length = length;
  uint64_t ticks = 0;
  for (pw_line_rewind(line); refill(line);)
    for (size_t at = 0; at < line->halves / 2; at++) ticks += pw_symbol_ticks(line->symbols[at]);
  return (double)(ticks * PW_TICK_NANOS);
}

void pw_line_drive(pw_line *line, pw_chain *chain) {
  uint32_t level, nanos;
  for (pw_line_rewind(line); pw_line_next(line, &level, &nanos);) pw_chain_hold(chain, level, nanos);
}
