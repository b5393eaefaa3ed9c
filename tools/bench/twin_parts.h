/* The twins' arithmetic, and their versions of the pattern module's functions, which take and give 16.16. */
#ifndef TWIN_PARTS_H
#define TWIN_PARTS_H

#include "../../modules/board/pw_core.h"

#define ONE 65536

#ifdef FIXED_POINT
typedef int32_t number;
#define TWIN(name) name##_fixed
#define N(value) ((int32_t)((value) * ONE + 0.5f))
#define TIMES(a, b) ((int32_t)((int64_t)(a) * (b) >> 16))
#define TO_FIXED(value) (value)
#define FROM_FIXED(value) (value)
#else
typedef float number;
#define TWIN(name) name##_float
#define N(value) ((float)(value))
#define TIMES(a, b) ((a) * (b))
#define TO_FIXED(value) ((int32_t)((value) * ONE))
#define FROM_FIXED(value) ((float)(value) * (1.f / ONE))
#endif

extern int32_t twin_sines[257];

static inline int32_t between(int32_t from, int32_t to, int32_t amount) {
  return from + ((to - from) * (amount >> 2) >> 14);
}

static inline int32_t wave(int32_t t) {
  const int32_t *pair = twin_sines + (t >> 8 & 255);
  return pair[0] + ((pair[1] - pair[0]) * (t & 255) >> 8);
}

static inline int32_t triangle(int32_t t) {
  const int32_t twice = (t & 0xFFFF) * 2;
  return twice < ONE ? twice : 2 * ONE - twice;
}

static inline int32_t eased(uint32_t part) {
  return (int32_t)((part * part >> 17) * ((3 * ONE - 2 * part) >> 1) >> 14);
}

static inline int32_t corner(uint32_t x, uint32_t y) {
  const uint32_t bits = (x & 255) * 0x2c1b3c6du ^ (y & 255) * 0x297a2d39u;
  return (int32_t)((bits ^ bits >> 15 ^ 0x9e3779b9u) * 0x735a2d97u >> 16);
}

static inline int32_t noise(int32_t x, int32_t y) {
  const uint32_t i = (uint32_t)x >> 16, j = (uint32_t)y >> 16;
  const int32_t across = eased(x & 0xFFFF);
  return between(between(corner(i, j), corner(i + 1, j), across),
                 between(corner(i, j + 1), corner(i + 1, j + 1), across), eased(y & 0xFFFF));
}

static inline pw_pixel full_hue(int32_t hue) {
  const uint32_t sixths = ((uint32_t)hue & 0xFFFF) * 6, up = sixths >> 6 & PW_FULL, down = PW_FULL - up;
  switch (sixths >> 16) {
  case 0: return PW_PIXEL(PW_FULL, up, 0);
  case 1: return PW_PIXEL(down, PW_FULL, 0);
  case 2: return PW_PIXEL(0, PW_FULL, up);
  case 3: return PW_PIXEL(0, down, PW_FULL);
  case 4: return PW_PIXEL(up, 0, PW_FULL);
  default: return PW_PIXEL(PW_FULL, 0, down);
  }
}

/* `place` counts stops, and the stop after it must exist. */
static inline pw_pixel blend(const uint8_t stops[][3], int32_t place) {
  const uint8_t *from = stops[place >> 16], *to = from + 3;
  const int32_t amount = place & 0xFFFF;
#define CHANNEL(at) ((from[at] * ONE + (to[at] - from[at]) * amount) >> 14)
  return PW_PIXEL(CHANNEL(0), CHANNEL(1), CHANNEL(2));
}

#endif
