/*
 * Single-precision arithmetic, rounded as IEEE 754 says, so that every target gives the same bits. Without an
 * FPU the usual cases are done here, inline, at under half the cost of the compiler's library, which does the rest.
 */
#ifndef PW_FLOAT_H
#define PW_FLOAT_H

#include <stdint.h>

#ifndef PW_SOFT_FLOAT
#if (defined(__riscv) && !defined(__riscv_flen)) || defined(__XTENSA_SOFT_FLOAT__)
#define PW_SOFT_FLOAT 1
#else
#define PW_SOFT_FLOAT 0
#endif
#endif

#define PW_INLINE static inline __attribute__((always_inline))
#define PW_RARELY(condition) __builtin_expect(!!(condition), 0)

#define PW_SIGN 0x80000000u
#define PW_ONE 0x3f800000u
#define PW_INFINITY 0x7f800000u
#define PW_NAN 0x7fc00000u

extern const uint8_t pw_byte_leading_zeros[256];

PW_INLINE uint32_t pw_bits(float value) { return (union { float f; uint32_t u; }){.f = value}.u; }
PW_INLINE float pw_float(uint32_t bits) { return (union { uint32_t u; float f; }){.u = bits}.f; }
PW_INLINE uint32_t pw_exponent(uint32_t bits) { return bits << 1 >> 24; }
/* With the hidden bit, at the top of the word. */
PW_INLINE uint32_t pw_mantissa(uint32_t bits) { return bits << 8 | PW_SIGN; }
PW_INLINE int pw_is_normal(uint32_t exponent) { return exponent - 1 < 254; }
PW_INLINE int pw_is_nan(float value) { return pw_bits(value) << 1 > PW_INFINITY << 1; }
PW_INLINE uint32_t pw_high_product(uint32_t a, uint32_t b) { return (uint32_t)((uint64_t)a * b >> 32); }

/* Not for 0. The ESP32-C3 and C6 have no instruction for it. */
PW_INLINE uint32_t pw_leading_zeros(uint32_t value) {
  uint32_t zeros = 0;
  for (; PW_RARELY(!(value >> 24)); value <<= 8) zeros += 8;
  return zeros + pw_byte_leading_zeros[value >> 24];
}

/* Rounds to the nearest, and a tie to even. The mantissa's top bit is set, and its lowest if any bit was lost. */
PW_INLINE float pw_pack(uint32_t sign, uint32_t exponent, uint32_t mantissa) {
  uint32_t kept = mantissa >> 8;
  return pw_float(sign + ((exponent - 1) << 23) + kept + ((mantissa << 24 | (kept & 1)) > PW_SIGN));
}

PW_INLINE float pw_add(float x, float y) {
  if (!PW_SOFT_FLOAT) return x + y;
  uint32_t a = pw_bits(x), b = pw_bits(y);
  if (a << 1 < b << 1) a = pw_bits(y), b = pw_bits(x);
  uint32_t exponent = pw_exponent(a), gap = exponent - pw_exponent(b);
  if (PW_RARELY(exponent - 32 >= 222)) return a << 1 ? x + y : pw_float(a & b);
  if (gap > 25) return pw_float(a);
  uint32_t large = pw_mantissa(a) >> 1, small = pw_mantissa(b) >> 1, aligned = small >> gap;
  aligned |= aligned << gap != small;
  uint32_t sum = (a ^ b) & PW_SIGN ? large - aligned : large + aligned;
  if (!sum) return 0;
  uint32_t zeros = pw_leading_zeros(sum);
  return pw_pack(a & PW_SIGN, exponent + 1 - zeros, sum << zeros);
}

PW_INLINE float pw_sub(float x, float y) { return PW_SOFT_FLOAT ? pw_add(x, pw_float(pw_bits(y) ^ PW_SIGN)) : x - y; }

/* Whether an exponent is so near the middle that no product or quotient of two leaves the normal range. */
PW_INLINE int pw_is_moderate(uint32_t exponent) { return exponent - 66 < 123; }

PW_INLINE float pw_mul(float x, float y) {
  if (!PW_SOFT_FLOAT) return x * y;
  uint32_t a = pw_bits(x), b = pw_bits(y), first = pw_exponent(a), second = pw_exponent(b), sign = (a ^ b) & PW_SIGN;
  if (PW_RARELY(!pw_is_moderate(first) || !pw_is_moderate(second)))
    return (!(a << 1) || !(b << 1)) && first + second < 255 ? pw_float(sign) : x * y;
  uint32_t high = pw_high_product(pw_mantissa(a), pw_mantissa(b)), exponent = first + second - 126;
  if (!(high & PW_SIGN)) high <<= 1, exponent--;
  return pw_pack(sign, exponent, high | (pw_mantissa(a) * pw_mantissa(b) != 0));
}

PW_INLINE float pw_div(float x, float y) {
  if (!PW_SOFT_FLOAT) return x / y;
  uint32_t a = pw_bits(x), b = pw_bits(y), first = pw_exponent(a), second = pw_exponent(b), sign = (a ^ b) & PW_SIGN;
  if (PW_RARELY(!pw_is_moderate(first) || !pw_is_moderate(second)))
    return !(a << 1) && pw_is_normal(second) ? pw_float(sign) : x / y;
  uint32_t rest = pw_mantissa(a) >> 8, divisor = pw_mantissa(b) >> 8, exponent = first - second + 127;
  if (rest < divisor) rest <<= 1, exponent--;
  /* Long division, eight bits at a time, after a first bit that is always 1. */
  rest = (rest - divisor) << 8;
  uint32_t quotient = 256 | rest / divisor;
  rest = rest % divisor << 8;
  quotient = quotient << 8 | rest / divisor;
  rest = rest % divisor << 8;
  quotient = quotient << 8 | rest / divisor;
  return pw_pack(sign, exponent, quotient << 7 | (rest % divisor != 0));
}

/* An integer that sorts as the number does. Both zeros give 0. */
PW_INLINE int32_t pw_rank(float value) {
  uint32_t bits = pw_bits(value);
  return (int32_t)(bits & PW_SIGN ? PW_SIGN - bits : bits);
}

PW_INLINE int pw_less(float x, float y) {
  return PW_SOFT_FLOAT ? pw_rank(x) < pw_rank(y) && !pw_is_nan(x) && !pw_is_nan(y) : x < y;
}
PW_INLINE int pw_at_most(float x, float y) {
  return PW_SOFT_FLOAT ? pw_rank(x) <= pw_rank(y) && !pw_is_nan(x) && !pw_is_nan(y) : x <= y;
}
PW_INLINE int pw_equal(float x, float y) { return PW_SOFT_FLOAT ? pw_rank(x) == pw_rank(y) && !pw_is_nan(x) : x == y; }
PW_INLINE float pw_min(float x, float y) { return pw_less(x, y) || !pw_equal(x, x) ? x : y; }
PW_INLINE float pw_max(float x, float y) { return pw_less(y, x) || !pw_equal(x, x) ? x : y; }

/* magnitude / 2^point */
PW_INLINE float pw_scaled(uint32_t sign, uint32_t magnitude, uint32_t point) {
  if (!magnitude) return 0;
  uint32_t zeros = pw_leading_zeros(magnitude);
  return pw_pack(sign, 158 - point - zeros, magnitude << zeros);
}

PW_INLINE float pw_from_fixed(int32_t value, uint32_t point) {
  if (!PW_SOFT_FLOAT) return point ? (float)value * pw_float((127 - point) << 23) : (float)value;
  return pw_scaled((uint32_t)value & PW_SIGN, value < 0 ? 0u - (uint32_t)value : (uint32_t)value, point);
}

/* value / 2^point, for a value below 2^24, which needs no rounding. */
PW_INLINE float pw_from_short(uint32_t value, uint32_t point) {
  if (!PW_SOFT_FLOAT || !value) return pw_from_fixed((int32_t)value, point);
  uint32_t zeros = pw_leading_zeros(value << 8);
  return pw_float(((149 - point - zeros) << 23) + (value << zeros));
}

PW_INLINE float pw_from_q24(uint32_t value) { return pw_from_short(value, 24); }
PW_INLINE float pw_from_int(int32_t value) {
  return PW_SOFT_FLOAT && (uint32_t)value < 65536 ? pw_from_short((uint32_t)value << 8, 8) : pw_from_fixed(value, 0);
}
PW_INLINE float pw_from_unsigned(uint32_t value) { return PW_SOFT_FLOAT ? pw_scaled(0, value, 0) : (float)value; }

/* value * 2^point, cut towards zero and wrapped to 32 bits as JavaScript's `| 0` does. NaN gives 0. */
PW_INLINE uint32_t pw_fixed(float value, uint32_t point) {
  uint32_t bits = pw_bits(value), shift = pw_exponent(bits) - (158 - point), magnitude;
  if (0u - shift < 32) magnitude = pw_mantissa(bits) >> (0u - shift);
  else magnitude = shift < 32 ? pw_mantissa(bits) << shift : 0;
  return bits & PW_SIGN ? 0u - magnitude : magnitude;
}

PW_INLINE float pw_floor(float value) {
  uint32_t bits = pw_bits(value), whole_bits = pw_exponent(bits) - 127;
  if (whole_bits >= 23) return (int32_t)whole_bits > 0 ? value : bits > PW_SIGN ? -1.0f : pw_float(bits & PW_SIGN);
  uint32_t fraction = 0x7fffffu >> whole_bits;
  return pw_float((bits & PW_SIGN ? bits + fraction : bits) & ~fraction);
}

/* INT32_MIN, which no array accepts, for NaN and for what does not fit. */
PW_INLINE int32_t pw_floor_to_int(float value) {
  uint32_t bits = pw_bits(value), exponent = pw_exponent(bits);
  if (!PW_SOFT_FLOAT && !PW_RARELY(bits >= pw_bits(0x1p31f))) return (int32_t)value;
  if (exponent < 127) return bits > PW_SIGN ? -1 : 0;
  if (PW_RARELY(exponent > 157)) return INT32_MIN;
  uint32_t shift = 158 - exponent;
  return (int32_t)(bits & PW_SIGN ? ~((pw_mantissa(bits) - 1) >> shift) : pw_mantissa(bits) >> shift);
}

/* Always below 1, so that `Math.floor(fract(v) * n)` is always an index. */
PW_INLINE float pw_fract(float value) {
  if (!PW_SOFT_FLOAT && !PW_RARELY(pw_bits(value) >= pw_bits(0x1p31f))) return value - (float)(int32_t)value;
  if (pw_bits(value) < PW_ONE) return value;
  if (PW_RARELY(pw_exponent(pw_bits(value)) == 255)) return pw_float(PW_NAN);
  return pw_from_q24(pw_fixed(value, 32) >> 8);
}

#endif
