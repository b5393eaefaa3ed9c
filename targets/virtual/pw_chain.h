/* A string of virtual chips. All that they are given is how long the data line stays at each level. */
#ifndef PW_CHAIN_H
#define PW_CHAIN_H

#include "../../modules/board/pw_core.h"

typedef struct pw_chain pw_chain;

/* What a datasheet gives a window for. chips.ts lists them in the same order. */
enum { PW_T0H, PW_T0L, PW_T1H, PW_T1L, PW_PERIOD, PW_RESET, PW_PULSE_KINDS };

/*
 * `inverted` puts an inverting level shifter before the first chip. `dark` is the byte at which a channel is
 * off. The chips latch after a low of `latch_nanos`. Returns NULL when memory is short.
 */
PW_API pw_chain *pw_chain_open(uint32_t pixels, uint32_t channels, uint32_t has_backup, uint32_t inverted,
                               uint32_t dark, uint32_t latch_nanos);
PW_API void pw_chain_close(pw_chain *chain);
PW_API void pw_chain_set_window(pw_chain *chain, uint32_t kind, uint32_t least_nanos, uint32_t most_nanos);
PW_API void pw_chain_break(pw_chain *chain, uint32_t pixel);

/* The pin is at `level` for the next `nanos`. */
PW_API void pw_chain_hold(pw_chain *chain, uint32_t level, uint32_t nanos);

/* What each chip shows, in wire order. */
PW_API const uint8_t *pw_chain_lit(const pw_chain *chain);
PW_API uint32_t pw_chain_latches(const pw_chain *chain);
/* How many pulses of a kind were outside its window, and how long the first of them was. */
PW_API uint32_t pw_chain_faults(const pw_chain *chain, uint32_t kind);
PW_API uint32_t pw_chain_first_fault_nanos(const pw_chain *chain, uint32_t kind);

#endif
