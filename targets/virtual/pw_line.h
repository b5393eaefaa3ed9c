/* A virtual RMT channel: it asks the firmware's encoder for a refill at a time, and plays the symbols. */
#ifndef PW_LINE_H
#define PW_LINE_H

#include <stdbool.h>

#include "pw_chain.h"

typedef struct pw_line pw_line;

/* NULL when RMT cannot produce the timing, or memory is short. */
PW_API pw_line *pw_line_open(uint32_t t0h_nanos, uint32_t t0l_nanos, uint32_t t1h_nanos, uint32_t t1l_nanos,
                             uint32_t gap_micros, uint32_t inverted);
PW_API void pw_line_close(pw_line *line);

/* Takes a frame, without copying it, and returns how many nanoseconds it and its gap will last. */
PW_API double pw_line_load(pw_line *line, const uint8_t *bytes, uint32_t length);
/* Plays the whole frame into the chips. */
PW_API void pw_line_drive(pw_line *line, pw_chain *chain);

void pw_line_rewind(pw_line *line);
/* The pin's next level and how long it holds. False after the gap. */
bool pw_line_next(pw_line *line, uint32_t *level, uint32_t *nanos);

#endif
