#include "pw_chain.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/*
 * A low longer than this, and than its window, is a gap that was too short and not a bit that was too
 * long.
 */
#define PAUSE_NANOS 5000u
#define LONGEST_NANOS 0x7FFFFFFFu
#define SILENT UINT32_MAX

typedef struct {
  uint32_t least_nanos, most_nanos, faults, first_fault_nanos;
} window;

struct pw_chain {
  uint32_t pixels, channels, latch_nanos, latches;
  bool has_backup, inverted;
  uint8_t dark;
  window windows[PW_PULSE_KINDS];

  bool is_high, after_bit, last_bit, awaits_latch;
  uint32_t level_nanos, high_nanos, heard_bits;
  uint8_t *heard, *lit, *dead;
};

/* The chips are not the firmware's, so their memory stays out of pw_alloc's count. */
pw_chain *pw_chain_open(uint32_t pixels, uint32_t channels, uint32_t has_backup, uint32_t inverted,
                        uint32_t dark, uint32_t latch_nanos) {
  const size_t bytes = (size_t)pixels * channels;
  pw_chain *chain = calloc(1, sizeof(pw_chain) + 2 * bytes + pixels);
  if (!chain) return NULL;
  *chain = (pw_chain){.pixels = pixels, .channels = channels, .latch_nanos = latch_nanos,
                      .has_backup = has_backup, .inverted = inverted, .dark = (uint8_t)dark};
  for (uint32_t kind = 0; kind < PW_PULSE_KINDS; kind++) chain->windows[kind].most_nanos = UINT32_MAX;
  chain->heard = (uint8_t *)(chain + 1);
  chain->lit = chain->heard + bytes;
  chain->dead = chain->lit + bytes;
  memset(chain->lit, chain->dark, bytes);
  return chain;
}

void pw_chain_close(pw_chain *chain) { free(chain); }

void pw_chain_set_window(pw_chain *chain, uint32_t kind, uint32_t least_nanos, uint32_t most_nanos) {
  chain->windows[kind].least_nanos = least_nanos;
  chain->windows[kind].most_nanos = most_nanos;
}

void pw_chain_break(pw_chain *chain, uint32_t pixel) {
  if (pixel >= chain->pixels) return;
  chain->dead[pixel] = true;
  memset(chain->lit + pixel * chain->channels, chain->dark, chain->channels);
}

static void judge(pw_chain *chain, uint32_t kind, uint32_t nanos) {
  window *allowed = &chain->windows[kind];
  if (nanos >= allowed->least_nanos && nanos <= allowed->most_nanos) return;
  if (allowed->faults++ == 0) allowed->first_fault_nanos = nanos;
}

static void end_high(pw_chain *chain) {
  const uint32_t threshold = (chain->windows[PW_T0H].most_nanos + chain->windows[PW_T1H].least_nanos) / 2;
  chain->high_nanos = chain->level_nanos;
  chain->last_bit = chain->high_nanos > threshold;
  chain->after_bit = chain->awaits_latch = true;
  judge(chain, chain->last_bit ? PW_T1H : PW_T0H, chain->high_nanos);
  /* Further bits leave by the last chip's output. */
  if (chain->heard_bits == chain->pixels * chain->channels * 8) return;
  uint8_t *byte = &chain->heard[chain->heard_bits++ / 8];
  *byte = (uint8_t)(*byte << 1 | chain->last_bit);
}

static void end_low(pw_chain *chain) {
  if (!chain->after_bit) return;
  const uint32_t kind = chain->last_bit ? PW_T1L : PW_T0L, nanos = chain->level_nanos;
  if (nanos > PAUSE_NANOS && nanos > chain->windows[kind].most_nanos) {
    judge(chain, PW_RESET, nanos);
    return;
  }
  judge(chain, kind, nanos);
  judge(chain, PW_PERIOD, chain->high_nanos + nanos);
}

/* Follows the data down the string. An input is the first byte that arrives there, or SILENT. */
static void latch(pw_chain *chain) {
  const uint32_t size = chain->channels;
  uint32_t input = 0, backup = SILENT;
  for (uint32_t pixel = 0; pixel < chain->pixels; pixel++) {
    uint32_t own = input;
    if (own == SILENT && chain->has_backup && backup != SILENT) own = backup + size;
    if (chain->dead[pixel]) own = SILENT;
    if (own != SILENT && own + size <= chain->heard_bits / 8)
      memcpy(chain->lit + pixel * size, chain->heard + own, size);
    backup = input;
    input = own == SILENT ? SILENT : own + size;
  }
  chain->heard_bits = 0;
  chain->awaits_latch = false;
  chain->latches++;
}

void pw_chain_hold(pw_chain *chain, uint32_t level, uint32_t nanos) {
  const bool is_high = (level != 0) != chain->inverted;
  if (is_high != chain->is_high) {
    if (is_high) end_low(chain);
    else end_high(chain);
    chain->is_high = is_high;
    chain->level_nanos = 0;
  }
  chain->level_nanos =
      nanos > LONGEST_NANOS - chain->level_nanos ? LONGEST_NANOS : chain->level_nanos + nanos;
  if (!is_high && chain->awaits_latch && chain->level_nanos >= chain->latch_nanos) latch(chain);
}

const uint8_t *pw_chain_lit(const pw_chain *chain) { return chain->lit; }

uint32_t pw_chain_latches(const pw_chain *chain) { return chain->latches; }

uint32_t pw_chain_faults(const pw_chain *chain, uint32_t kind) { return chain->windows[kind].faults; }

uint32_t pw_chain_first_fault_nanos(const pw_chain *chain, uint32_t kind) {
  return chain->windows[kind].first_fault_nanos;
}
