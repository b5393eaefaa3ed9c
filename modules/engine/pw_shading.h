/* The waves, noise and colours of language/api/, in integers. */
#ifndef PW_SHADING_H
#define PW_SHADING_H

#include "pw_functions.h"

#define PW_Q_ONE (1u << 24)
#define PW_GOLDEN 0x9e3779b9u

/* 65535 is full. */
typedef union {
  struct {
    uint16_t r, g, b;
  };
  /* To write it in whole words. Above its 16 bits, `blue` may hold anything. */
  struct {
    uint32_t red_and_green, blue;
  };
} pw_shade;

/* Clamped from 0 to 1, with 16 bits after the point. NaN gives 0. */
PW_INLINE uint32_t pw_unit(float value) {
  uint32_t bits = pw_bits(value), shift = 142 - (bits >> 23);
  if (shift - 16 < 16) return pw_mantissa(bits) >> shift;
  return bits - PW_ONE <= PW_INFINITY - PW_ONE ? 65536 : 0;
}

PW_INLINE uint32_t pw_level(uint32_t unit) { return unit - (unit >> 16); }
PW_INLINE float pw_from_level(uint32_t level) { return pw_from_short((level << 7) + (level >> 9) + (level >> 15), 23); }

PW_INLINE uint32_t pw_unit_q(int32_t q) {
  return PW_RARELY((uint32_t)q >= PW_Q_ONE) ? (uint32_t)~q >> 31 << 16 : (uint32_t)q >> 8;
}

PW_INLINE float pw_from_q(int32_t q) { return (uint32_t)q < PW_Q_ONE ? pw_from_q24((uint32_t)q) : pw_from_fixed(q, 24); }

PW_INLINE uint32_t pw_to_q(float value) {
  if (PW_SOFT_FLOAT || PW_RARELY(pw_bits(value) << 1 >= pw_bits(128.0f) << 1)) return pw_fixed(value, 24);
  return (uint32_t)(int32_t)(value * PW_Q_ONE);
}

/* Stops at 0 and just below 128, and does not wrap. NaN gives 0. */
PW_INLINE uint32_t pw_limited_q(float value) {
  uint32_t bits = pw_bits(value), shift = 134 - (bits >> 23);
  if (!PW_SOFT_FLOAT && bits < pw_bits(128.0f)) return (uint32_t)(int32_t)(value * PW_Q_ONE);
  if (shift - 1 < 31) return pw_mantissa(bits) >> shift;
  return bits - PW_ONE <= PW_INFINITY - PW_ONE ? INT32_MAX : 0;
}

/* A turn has 32 bits after the point, and these give 24. */
PW_INLINE uint32_t pw_wave_of_turn(uint32_t turn) {
  /* Scaled to stay just inside 0 and 1, so that `Math.floor(wave(t) * n)` is always an index. */
  int32_t sine = pw_sine_of_turn(turn);
  return (uint32_t)(sine - (sine >> 24) + (1 << 28)) >> 5;
}

PW_INLINE uint32_t pw_triangle_of_turn(uint32_t turn) { return (turn ^ (uint32_t)((int32_t)turn >> 31)) >> 7; }

/* 3t^2 - 2t^3, from 32 bits after the point to 30. */
PW_INLINE uint32_t pw_smooth(uint32_t t) { return pw_high_product(pw_high_product(t, t), (3u << 30) - (t >> 1)); }

PW_INLINE float pw_ease(float t) {
  uint32_t bits = pw_bits(t), shift = 126 - (bits >> 23);
  if (shift < 32) return pw_from_short(pw_smooth(pw_mantissa(bits) >> shift) >> 7, 23);
  return bits - PW_ONE <= PW_INFINITY - PW_ONE ? 1.0f : 0.0f;
}

PW_INLINE uint32_t pw_ease_q(int32_t t) {
  return (uint32_t)t < PW_Q_ONE ? pw_smooth((uint32_t)t << 8) >> 6 : t < 0 ? 0 : PW_Q_ONE;
}

PW_INLINE uint32_t pw_scramble(uint32_t bits) {
  bits = (bits ^ bits >> 16) * 0x21f0aaad;
  bits = (bits ^ bits >> 15) * 0x735a2d97;
  return bits ^ bits >> 15;
}

/*
 * One axis of the noise: what its two nearest cells add to a corner's hash, and the weight of the second. The hash's
 * first step can be taken for each axis by itself.
 */
typedef struct {
  uint32_t low, high;
  int32_t weight;
} pw_axis;

PW_INLINE pw_axis pw_axis_at(uint32_t fixed, uint32_t factor) {
  const uint32_t low = (fixed >> 24) * factor, high = ((fixed + (1u << 24)) >> 24) * factor;
  return (pw_axis){low ^ low >> 15, high ^ high >> 15, (int32_t)(pw_smooth(fixed << 8) >> 15)};
}

PW_INLINE int32_t pw_corner(uint32_t bits) { return (int32_t)(bits * 0x735a2d97 >> 16); }
/* The weight has 15 bits after the point. */
PW_INLINE int32_t pw_between(int32_t low, int32_t high, int32_t weight) { return low + ((high - low) * weight >> 15); }

PW_INLINE int32_t pw_noise_line(pw_axis x, uint32_t rest) {
  return pw_between(pw_corner(x.low ^ rest), pw_corner(x.high ^ rest), x.weight);
}

PW_INLINE int32_t pw_noise_plane(pw_axis x, pw_axis y, uint32_t rest) {
  return pw_between(pw_noise_line(x, y.low ^ rest), pw_noise_line(x, y.high ^ rest), y.weight);
}

/* These take and give 24 bits after the point. */
PW_INLINE uint32_t pw_noise1(uint32_t x) { return (uint32_t)pw_noise_line(pw_axis_at(x, 0x2c1b3c6d), PW_GOLDEN) << 8; }

PW_INLINE uint32_t pw_noise2(uint32_t x, uint32_t y) {
  return (uint32_t)pw_noise_plane(pw_axis_at(x, 0x2c1b3c6d), pw_axis_at(y, 0x297a2d39), PW_GOLDEN) << 8;
}

PW_INLINE uint32_t pw_noise3(uint32_t x, uint32_t y, uint32_t z) {
  pw_axis across = pw_axis_at(x, 0x2c1b3c6d), down = pw_axis_at(y, 0x297a2d39), deep = pw_axis_at(z, 0x1b873593);
  int32_t near = pw_noise_plane(across, down, deep.low ^ PW_GOLDEN);
  int32_t far = pw_noise_plane(across, down, deep.high ^ PW_GOLDEN);
  return (uint32_t)pw_between(near, far, deep.weight) << 8;
}

/* Each is at most 65535. */
PW_INLINE void pw_set_shade(pw_shade *to, uint32_t r, uint32_t g, uint32_t b) {
  to->red_and_green = r | g << 16, to->blue = b;
}

PW_INLINE void pw_rgb(pw_shade *to, uint32_t r_unit, uint32_t g_unit, uint32_t b_unit) {
  pw_set_shade(to, pw_level(r_unit), pw_level(g_unit), pw_level(b_unit));
}

/* `top` is the brightest channel's level, and `span` how far below it the dimmest is. */
PW_INLINE void pw_hue(pw_shade *to, uint32_t turn, uint32_t top, uint32_t span) {
  const uint32_t sector = pw_high_product(turn, 6), change = pw_high_product(span, turn * 6), bottom = top - span;
  uint32_t red_and_green, blue;
  if (sector < 2) red_and_green = sector ? (top << 16 | top) - change : top | (bottom + change) << 16, blue = bottom;
  else if (sector == 2) red_and_green = top << 16 | bottom, blue = bottom + change;
  else if (sector == 3) red_and_green = bottom | (top - change) << 16, blue = top;
  else if (sector == 4) red_and_green = (bottom << 16 | bottom) + change, blue = top;
  else red_and_green = bottom << 16 | top, blue = top - change;
  to->red_and_green = red_and_green, to->blue = blue;
}

PW_INLINE void pw_hsv(pw_shade *to, uint32_t turn, uint32_t saturation_unit, uint32_t value_unit) {
  const uint32_t top = pw_level(value_unit);
  pw_hue(to, turn, top, top * saturation_unit >> 16);
}

PW_INLINE void pw_blend(pw_shade *to, const pw_shade *low, const pw_shade *high, uint32_t unit) {
  uint32_t rest = 65536 - unit;
  pw_set_shade(to, (low->r * rest + high->r * unit + 32768) >> 16, (low->g * rest + high->g * unit + 32768) >> 16,
               (low->b * rest + high->b * unit + 32768) >> 16);
}

/* As `pw_blend`, but it rounds down, and the weight has 15 bits after the point. */
PW_INLINE void pw_blend_stops(pw_shade *to, const pw_shade *low, const pw_shade *high, int32_t weight) {
  pw_set_shade(to, (uint32_t)pw_between(low->r, high->r, weight), (uint32_t)pw_between(low->g, high->g, weight),
               (uint32_t)pw_between(low->b, high->b, weight));
}

PW_INLINE uint32_t pw_at_most_full(uint32_t level) { return level >> 16 ? 65535 : level; }

PW_INLINE void pw_add_colors(pw_shade *to, const pw_shade *one, const pw_shade *other) {
  pw_set_shade(to, pw_at_most_full((uint32_t)one->r + other->r), pw_at_most_full((uint32_t)one->g + other->g),
               pw_at_most_full((uint32_t)one->b + other->b));
}

PW_INLINE uint32_t pw_brighten(uint32_t level, uint32_t factor) {
  return pw_at_most_full((pw_high_product(level << 16, factor) + 128) >> 8);
}

PW_INLINE void pw_scale_color_q(pw_shade *to, const pw_shade *color, int32_t factor) {
  if (!PW_RARELY((uint32_t)factor >= PW_Q_ONE)) {
    /* Dimming rounds down, so that a colour that fades a little every frame does reach black. */
    uint32_t part = (uint32_t)factor << 8;
    pw_set_shade(to, pw_high_product(color->r, part), pw_high_product(color->g, part), pw_high_product(color->b, part));
    return;
  }
  if (factor < 0) return pw_set_shade(to, 0, 0, 0);
  if (factor == PW_Q_ONE) return (void)(*to = *color);
  const uint32_t gain = (uint32_t)factor;
  pw_set_shade(to, pw_brighten(color->r, gain), pw_brighten(color->g, gain), pw_brighten(color->b, gain));
}

#endif
