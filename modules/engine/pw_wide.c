#include "pw_wide.h"

#include "pw_float.h"

#define SIGN (1ull << 63)
#define HIDDEN_BIT (1ull << 52)
#define PI 3.14159265358979323846
#define LN2 0.69314718055994530942
#define NOT_A_NUMBER from_bits(PW_WIDE_INFINITY | HIDDEN_BIT >> 1)
#define INFINITE from_bits(PW_WIDE_INFINITY)

static uint64_t bits_of(double value) { return (union { double d; uint64_t u; }){.d = value}.u; }
static double from_bits(uint64_t bits) { return (union { uint64_t u; double d; }){.u = bits}.d; }
static int32_t exponent_of(double value) { return (int32_t)(bits_of(value) >> 52 & 0x7ff) - 1023; }
static int is_finite(double value) { return exponent_of(value) < 1024; }
static int is_negative(double value) { return (bits_of(value) & SIGN) != 0; }
static double magnitude(double value) { return from_bits(bits_of(value) & ~SIGN); }
static double with_sign_of(double value, double model) { return is_negative(model) ? -value : value; }
static double two_to(int32_t power) { return from_bits((uint64_t)(power + 1023) << 52); }
/* In two steps, since the result may be too small or too large for one factor. */
static double times_two_to(double value, int32_t power) { return value * two_to(power / 2) * two_to(power - power / 2); }

/* A finite value other than 0 is its result * 2^(*exponent - 52), with bit 52 set. */
static uint64_t split(double value, int32_t *exponent) {
  int tiny = exponent_of(value) == -1023;
  if (tiny) value *= 0x1p60;
  *exponent = exponent_of(value) - (tiny ? 60 : 0);
  return (bits_of(value) & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
}

static uint64_t high_product(uint64_t a, uint64_t b) {
  const uint64_t a_high = a >> 32, a_low = (uint32_t)a, b_high = b >> 32, b_low = (uint32_t)b;
  const uint64_t one = a_high * b_low + (a_low * b_low >> 32), other = a_low * b_high + (uint32_t)one;
  return a_high * b_high + (one >> 32) + (other >> 32);
}

/* Series are summed in integers, at a tenth of the cost. A factor and a sum have 63 bits after the point, and x has 64. */
#define ONE_OVER(divisor) (SIGN / (divisor))

static uint64_t sum_series(uint64_t x, int alternates, const uint64_t *factors, uint32_t count) {
  uint64_t sum = factors[--count];
  while (count--) sum = alternates ? factors[count] - high_product(sum, x) : factors[count] + high_product(sum, x);
  return sum;
}

static double from_sum(uint64_t sum) { return sum > 1 ? from_bits(bits_of((double)(int64_t)(sum >> 1)) - 62 * HIDDEN_BIT) : 0; }

/* For |x| below 1. */
static double polynomial(double x, const uint64_t *factors, uint32_t count) {
  const int32_t shift = -1 - exponent_of(x);
  return from_sum(sum_series(shift >= 0 && shift < 64 ? (bits_of(x) << 11 | SIGN) >> shift : 0, is_negative(x), factors, count));
}

double pw_wide_floor(double value) {
  uint64_t bits = bits_of(value);
  int32_t exponent = exponent_of(value);
  if (exponent >= 52) return value;
  if (exponent < 0) return bits > SIGN ? -1.0 : from_bits(bits & SIGN);
  uint64_t fraction = (HIDDEN_BIT - 1) >> exponent;
  return from_bits((bits & SIGN ? bits + fraction : bits) & ~fraction);
}

double pw_wide_fract(double value) {
  if (bits_of(value) < bits_of(1)) return value;
  double rest = value - pw_wide_floor(value);
  return bits_of(rest) == bits_of(1) ? from_bits(bits_of(1) - 1) : rest;
}

double pw_wide_rem(double value, double size, int32_t *fuel) {
  uint64_t size_bits = bits_of(magnitude(size));
  if (!is_finite(value) || !size_bits || size_bits > PW_WIDE_INFINITY) return NOT_A_NUMBER;
  if (bits_of(magnitude(value)) < size_bits) return value;
  int32_t exponent, size_exponent;
  uint64_t rest = split(value, &exponent), divisor = split(size, &size_exponent);
  *fuel -= 12 * (exponent - size_exponent);
  for (;; rest <<= 1, exponent--) {
    if (rest >= divisor) rest -= divisor;
    if (exponent == size_exponent) break;
  }
  return with_sign_of(times_two_to((double)(int64_t)rest, exponent - 52), value);
}

double pw_wide_mod(double value, double size, int32_t *fuel) {
  double rest = pw_wide_rem(value, size, fuel);
  if (is_negative(rest) == is_negative(size) || rest == 0) return rest;
  rest += size;
  return rest == size ? size * (1 - 0x1p-53) : rest;
}

double pw_wide_sqrt(double value) {
  if (value < 0) return NOT_A_NUMBER;
  if (value == 0 || !is_finite(value)) return value;
  int32_t exponent;
  uint64_t mantissa = split(value, &exponent);
  if (exponent & 1) mantissa <<= 1, exponent--;
  /* Newton's method gives 16 bits, then 32, then 53, and the remainder settles the last. */
  const uint64_t square = mantissa << 10;
  const uint32_t top = (uint32_t)(square >> 32);
  uint32_t rough = top / 98304 + 23000;
  for (int i = 0; i < 3; i++) rough = (rough + top / rough) >> 1;
  const uint64_t half = (((uint64_t)rough << 16) + square / ((uint64_t)rough << 16)) >> 1;
  int64_t root = (int64_t)(half << 21) + (int64_t)(square - half * half) * (1 << 20) / (int64_t)half;
  int64_t rest = (int64_t)((mantissa << 52) - (uint64_t)root * (uint64_t)root);
  for (; rest > root; root++) rest -= 2 * root + 1;
  for (; rest <= -root; root--) rest += 2 * root - 1;
  return from_bits(((uint64_t)(exponent / 2 + 1022) << 52) + (uint64_t)root);
}

/* The size of an angle from 2^-30 to 2^60, as a part of a turn with 64 bits. */
static uint64_t turn_of(double radians) {
  /* 2 / pi, to 128 bits. */
  const uint64_t upper = 0xa2f9836e4e441529, lower = 0xfc2757d1f534ddc0, mantissa = bits_of(radians) << 11 | SIGN;
  const uint64_t carried = high_product(mantissa, lower), low = mantissa * upper + carried;
  const uint64_t high = high_product(mantissa, upper) + (low < carried);
  const int32_t shift = 65 - exponent_of(radians);
  return shift >= 64 ? high >> (shift - 64) : high << (64 - shift) | low >> shift;
}

double pw_wide_sin(double radians, uint32_t is_cosine) {
  static const uint64_t sine[] = {SIGN, ONE_OVER(6), ONE_OVER(120), ONE_OVER(5040), ONE_OVER(362880), ONE_OVER(39916800),
                                  ONE_OVER(6227020800), ONE_OVER(1307674368000), ONE_OVER(355687428096000)};
  static const uint64_t cosine[] = {SIGN, ONE_OVER(2), ONE_OVER(24), ONE_OVER(720), ONE_OVER(40320), ONE_OVER(3628800),
                                    ONE_OVER(479001600), ONE_OVER(87178291200), ONE_OVER(20922789888000)};
  const uint64_t eighth_turn = 0xc90fdaa22168c235;
  if (!is_finite(radians)) return NOT_A_NUMBER;
  if (exponent_of(radians) < -30) return is_cosine ? 1 : radians;
  const uint64_t turn = exponent_of(radians) > 60 ? 0 : turn_of(radians);
  /* The nearest quarter turn, and the angle from there. */
  const uint32_t quarter = (uint32_t)((turn + (SIGN >> 2)) >> 62) + is_cosine, is_before = turn >> 61 & 1;
  const uint64_t rest = high_product(is_before ? 0 - (turn << 2) : turn << 2, eighth_turn) << 1;
  const uint64_t sum = sum_series(high_product(rest, rest), 1, quarter & 1 ? cosine : sine, 9);
  const double size = from_sum(quarter & 1 ? sum : high_product(rest, sum));
  return (quarter >> 1 ^ (is_before & ~quarter) ^ (is_negative(radians) && !is_cosine)) & 1 ? -size : size;
}

double pw_wide_exp2(double power) {
  static const uint64_t series[] = {SIGN, SIGN, ONE_OVER(2), ONE_OVER(6), ONE_OVER(24), ONE_OVER(120), ONE_OVER(720),
                                    ONE_OVER(5040), ONE_OVER(40320), ONE_OVER(362880), ONE_OVER(3628800),
                                    ONE_OVER(39916800), ONE_OVER(479001600), ONE_OVER(6227020800)};
  if (!(magnitude(power) < 1100)) return power > 0 ? INFINITE : power < 0 ? 0 : power;
  double whole = pw_wide_floor(power + 0.5);
  return times_two_to(polynomial((power - whole) * LN2, series, 14), (int32_t)whole);
}

/* x + x^3/3 + x^5/5 + ... when `square` is x^2, and with alternate signs when it is -x^2. For |x| below 0.2. */
static double odd_series(double x, double square) {
  static const uint64_t series[] = {SIGN, ONE_OVER(3), ONE_OVER(5), ONE_OVER(7), ONE_OVER(9), ONE_OVER(11),
                                    ONE_OVER(13), ONE_OVER(15), ONE_OVER(17), ONE_OVER(19), ONE_OVER(21)};
  return x * polynomial(square, series, 11);
}

double pw_wide_log2(double value) {
  if (!(value > 0)) return value == 0 ? -INFINITE : NOT_A_NUMBER;
  if (!is_finite(value)) return value;
  int32_t exponent;
  double mantissa = from_bits(split(value, &exponent) | bits_of(1));
  if (mantissa > 1.4142) mantissa *= 0.5, exponent++;
  double ratio = (mantissa - 1) / (mantissa + 1);
  return exponent + odd_series(ratio, ratio * ratio) * (2 / LN2);
}

double pw_wide_pow(double base, double power) {
  int whole = pw_wide_floor(power) == power;
  if (whole && magnitude(power) <= 64) {
    double result = 1;
    for (uint32_t left = (uint32_t)magnitude(power); left; left >>= 1, base *= base)
      if (left & 1) result *= base;
    return power < 0 ? 1 / result : result;
  }
  if (base < 0 && is_finite(base) && !whole) return NOT_A_NUMBER;
  double result = pw_wide_exp2(power * pw_wide_log2(magnitude(base)));
  return whole && pw_wide_to_int(power) & 1 ? with_sign_of(result, base) : result;
}

double pw_wide_atan2(double y, double x) {
  if (x != x || y != y) return NOT_A_NUMBER;
  double across = magnitude(x), up = magnitude(y);
  double slope = up == 0 ? 0 : up == across ? 1 : up > across ? across / up : up / across;
  /* Halving the angle twice brings it within the series' reach. */
  for (int i = 0; i < 2; i++) slope /= 1 + pw_wide_sqrt(1 + slope * slope);
  double angle = 4 * odd_series(slope, -slope * slope);
  if (up > across) angle = PI / 2 - angle;
  return with_sign_of(is_negative(x) ? PI - angle : angle, y);
}

uint32_t pw_wide_to_int(double value) {
  int32_t exponent = exponent_of(value);
  if (exponent < 0 || exponent > 83) return 0;
  uint64_t mantissa = split(value, &exponent);
  uint32_t low = (uint32_t)(exponent > 52 ? mantissa << (exponent - 52) : mantissa >> (52 - exponent));
  return is_negative(value) ? 0u - low : low;
}

uint64_t pw_wide_to_scale(double value) {
  int32_t shift = exponent_of(value) - 20;
  if (shift <= -64 || shift >= 64) return 0;
  uint64_t mantissa = (bits_of(value) & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  uint64_t scale = shift < 0 ? mantissa >> -shift : mantissa << shift;
  return is_negative(value) ? 0 - scale : scale;
}

int32_t pw_wide_to_index(double value) {
  int32_t index = (int32_t)pw_wide_to_int(value);
  return index == value ? index : -1;
}

float pw_narrow(double value) {
  float nearest = (float)value;
  uint32_t bits = pw_bits(nearest);
  int whole = pw_exponent(bits) - 127 < 23 && pw_bits(pw_floor(nearest)) == bits;
  return whole && bits_of(value) < bits_of(nearest) ? pw_float(bits - 1) : nearest;
}
