/* Gradient noise, for Pixelblaze's patterns. language/pixelblaze/ builds its kinds of noise from it. */
#ifndef PW_PERLIN_H
#define PW_PERLIN_H

#include "pw_shading.h"

/* One axis: what its two nearest cells add to a corner's hash, and, in 14 bits, the way to the second and its weight. */
typedef struct {
  uint16_t hashes[2];
  int16_t offset, weight;
} pw_perlin_axis;

/* `fixed` has 24 bits after the point. The cells repeat after `period`, and `salt` picks the field. */
PW_INLINE pw_perlin_axis pw_perlin_axis_at(uint32_t fixed, uint32_t period, uint32_t salt) {
  const uint32_t cell = fixed >> 24, next = cell + 1 < period ? cell + 1 : 0;
  const int32_t t = (int32_t)(fixed << 8 >> 18);
  /* 6t^5 - 15t^4 + 10t^3 */
  const int32_t weight = ((t * t >> 14) * t >> 14) * ((t * ((6 * t - (15 << 14)) >> 2) >> 12) + (10 << 14)) >> 14;
  return (pw_perlin_axis){{(uint16_t)pw_scramble(cell + salt), (uint16_t)pw_scramble(next + salt)}, (int16_t)t, (int16_t)weight};
}

/* The slope along one of twelve directions: two of the three offsets, each with either sign. */
PW_INLINE int32_t pw_slope(uint32_t hash, int32_t x, int32_t y, int32_t z) {
  hash *= 0x735a2d97;
  const int32_t one = hash < 0xaaaaaaaa ? x : y, other = hash < 0x55555555 ? y : z;
  return (hash & 1 << 20 ? -one : one) + (hash & 1 << 21 ? -other : other);
}

PW_INLINE int32_t pw_perlin_between(int32_t low, int32_t high, int32_t weight) {
  return low + (int32_t)((int64_t)(high - low) * weight >> 14);
}

/* From about -1 to 1, with 14 bits after the point. */
PW_INLINE int32_t pw_perlin(const pw_perlin_axis *x, const pw_perlin_axis *y, const pw_perlin_axis *z) {
  int32_t lines[4];
  for (uint32_t line = 0; line < 4; line++) {
    const uint32_t hash = y->hashes[line & 1] ^ z->hashes[line >> 1];
    const int32_t down = y->offset - (int32_t)(line & 1) * 16384, deep = z->offset - (int32_t)(line >> 1) * 16384;
    lines[line] = pw_perlin_between(pw_slope(hash ^ x->hashes[0], x->offset, down, deep),
                                    pw_slope(hash ^ x->hashes[1], x->offset - 16384, down, deep), x->weight);
  }
  return pw_perlin_between(pw_perlin_between(lines[0], lines[1], y->weight), pw_perlin_between(lines[2], lines[3], y->weight),
                           z->weight);
}

#endif
