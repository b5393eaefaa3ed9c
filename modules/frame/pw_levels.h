/* The master brightness as time goes by: the pattern's, a stream's, and the sleep timer's pull on both. */
#ifndef PW_LEVELS_H
#define PW_LEVELS_H

#include "pw_ramp.h"

/* In the order of frame-loop.ts. */
enum { PW_PATTERN_LEVEL, PW_STREAM_LEVEL, PW_LEVELS };

typedef struct {
  pw_ramp ramps[PW_LEVELS];
  /* How far both have gone towards `sleep_level`, from 0 to 1. A level that is dark stays so. */
  pw_ramp sleep;
  double sleep_level;
} pw_levels;

static inline double pw_level_at(const pw_levels *levels, unsigned which, double now) {
  const double level = pw_ramp_at(&levels->ramps[which], now);
  return level > 0 ? level + (levels->sleep_level - level) * pw_ramp_at(&levels->sleep, now) : 0;
}

#endif
