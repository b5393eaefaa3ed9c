/* Double-precision functions, for the few values that need them. No libm, so every target gives the same bits. */
#ifndef PW_WIDE_H
#define PW_WIDE_H

#include <stdint.h>

#define PW_WIDE_INFINITY 0x7ff0000000000000ull

double pw_wide_floor(double value);
double pw_wide_fract(double value);
/* These take longer the larger the quotient is, and charge `fuel` for that. */
double pw_wide_rem(double value, double size, int32_t *fuel);
double pw_wide_mod(double value, double size, int32_t *fuel);
double pw_wide_sqrt(double value);
double pw_wide_sin(double radians, uint32_t is_cosine);
double pw_wide_exp2(double power);
double pw_wide_log2(double value);
double pw_wide_pow(double base, double power);
double pw_wide_atan2(double y, double x);
/* JavaScript's `| 0`. */
uint32_t pw_wide_to_int(double value);
/* With 32 bits on each side of the point, wrapped. */
uint64_t pw_wide_to_scale(double value);
/* -1 unless the value is a whole number that could be an index. */
int32_t pw_wide_to_index(double value);
/* To the nearest float, but never up to a whole number, so that a value below an array's length stays below it. */
float pw_narrow(double value);

#endif
