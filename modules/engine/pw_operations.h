/*
 * Every operation, in the order of its number: add new ones at the end. language/compiler/operations.ts mirrors it.
 *
 * A row has the name, the cost against the time allowance (about its instructions without an FPU) and what it
 * does with the result D and the operands A, B and C. Each is defined for any bits, so values need no checked types.
 * FLOW rows belong to the interpreters, and HAND rows have a kernel written out in pw_kernels.c. TINY rows are
 * worth unrolling, and PLAIN rows are not. I is an integer, F a float, D a double, and Q a number with 24 bits
 * after the point, which wraps at 256. A scale has 32 bits on each side of the point.
 *
 * EACH runs the loop that starts at C for INDEX from 0 to A - 1, at most B turns side by side. A SUM gives the
 * register B, and then adds A to it, for each turn in order. pw_canvas.c has the operations of a canvas.
 */
#ifndef PW_OPERATIONS_H
#define PW_OPERATIONS_H

#define PW_OPERATIONS(FLOW, HAND, TINY, PLAIN)                                          \
  FLOW(END, 1)                                                                          \
  FLOW(JUMP, 1)                                                                         \
  FLOW(JUMP_IF, 10)                                                                     \
  FLOW(JUMP_UNLESS, 10)                                                                 \
  FLOW(JUMP_IF_LESS, 12)                                                                \
  FLOW(JUMP_UNLESS_LESS, 12)                                                            \
  FLOW(ALLOCATE, 500)                                                                   \
  HAND(LOAD_U8, 9)                                                                      \
  HAND(LOAD_I8, 9)                                                                      \
  HAND(LOAD_U16, 10)                                                                    \
  HAND(LOAD_I16, 10)                                                                    \
  HAND(LOAD_32, 10)                                                                     \
  HAND(LOAD_64, 12)                                                                     \
  HAND(STORE_8, 9)                                                                      \
  HAND(STORE_16, 10)                                                                    \
  HAND(STORE_32, 10)                                                                    \
  HAND(STORE_64, 12)                                                                    \
  HAND(PALETTE_AT, 48)                                                                  \
  HAND(PALETTE_CYCLE, 50)                                                               \
  HAND(INDEX, 4)                                                                        \
  HAND(COLUMN, 6)                                                                       \
  HAND(ROW, 6)                                                                          \
  HAND(X, 55)                                                                           \
  HAND(Y, 8)                                                                            \
  HAND(Z, 4)                                                                            \
  HAND(AXIS_D, 320)                                                                     \
  HAND(OUTPUT, 13)                                                                      \
  TINY(MOVE, 5, D = A)                                                                  \
  TINY(SELECT, 9, D = *(A.i ? &B : &C))                                                 \
  TINY(ADD_I, 5, D.u = A.u + B.u)                                                       \
  TINY(SUB_I, 5, D.u = A.u - B.u)                                                       \
  TINY(MUL_I, 5, D.u = A.u * B.u)                                                       \
  TINY(DIV_I, 7, D.u = B.u ? A.u / B.u : 0)                                             \
  TINY(REM_I, 7, D.i = B.i > 0 ? A.i % B.i : 0)                                         \
  PLAIN(MOD_I, 12, D.i = pw_mod_int(A.i, B.i))                                          \
  TINY(MIN_I, 6, D.i = A.i < B.i ? A.i : B.i)                                           \
  TINY(MAX_I, 6, D.i = A.i > B.i ? A.i : B.i)                                           \
  TINY(LT_I, 5, D.i = A.i < B.i)                                                        \
  TINY(LE_I, 6, D.i = A.i <= B.i)                                                       \
  TINY(EQ_I, 6, D.i = A.i == B.i)                                                       \
  TINY(NE_I, 6, D.i = A.i != B.i)                                                       \
  TINY(AND, 5, D.u = A.u & B.u)                                                         \
  TINY(OR, 5, D.u = A.u | B.u)                                                          \
  TINY(XOR, 5, D.u = A.u ^ B.u)                                                         \
  TINY(SHL, 5, D.u = A.u << (B.u & 31))                                                 \
  TINY(SHR, 5, D.i = A.i >> (B.u & 31))                                                 \
  TINY(USHR, 5, D.u = A.u >> (B.u & 31))                                                \
  PLAIN(CLZ, 14, D.u = A.u ? pw_leading_zeros(A.u) : 32)                                \
  TINY(ADD_F, 45, D.f = pw_add(A.f, B.f))                                               \
  TINY(SUB_F, 45, D.f = pw_sub(A.f, B.f))                                               \
  TINY(MUL_F, 38, D.f = pw_mul(A.f, B.f))                                               \
  TINY(MULADD_F, 78, D.f = pw_add(pw_mul(A.f, B.f), C.f))                               \
  TINY(DIV_F, 50, D.f = pw_div(A.f, B.f))                                               \
  TINY(NEG_F, 4, D.u = A.u ^ PW_SIGN)                                                   \
  TINY(ABS_F, 4, D.u = A.u & ~PW_SIGN)                                                  \
  TINY(MIN_F, 16, D.f = pw_min(A.f, B.f))                                               \
  TINY(MAX_F, 16, D.f = pw_max(A.f, B.f))                                               \
  TINY(CLAMP_F, 22, D.f = pw_less(B.f, A.f) ? (pw_less(A.f, C.f) ? A.f : C.f) : B.f)    \
  TINY(LT_F, 14, D.i = pw_less(A.f, B.f))                                               \
  TINY(LE_F, 14, D.i = pw_at_most(A.f, B.f))                                            \
  TINY(EQ_F, 12, D.i = pw_equal(A.f, B.f))                                              \
  TINY(NE_F, 12, D.i = !pw_equal(A.f, B.f))                                             \
  TINY(TRUTHY_F, 6, D.i = (A.u << 1) - 1 < PW_INFINITY << 1)                            \
  PLAIN(FLOOR_F, 16, D.f = pw_floor(A.f))                                               \
  PLAIN(FRACT_F, 28, D.f = pw_fract(A.f))                                               \
  PLAIN(REM_F, 55, D.f = pw_rem(A.f, B.f, &job->fuel))                                  \
  PLAIN(MOD_F, 70, D.f = pw_mod(A.f, B.f, &job->fuel))                                  \
  PLAIN(SQRT_F, 50, D.f = pw_sqrt(A.f))                                                 \
  PLAIN(SIN_F, 70, D.f = pw_sin(A.f))                                                   \
  PLAIN(COS_F, 70, D.f = pw_cos(A.f))                                                   \
  PLAIN(EXP2_F, 50, D.f = pw_exp2(A.f))                                                 \
  PLAIN(LOG2_F, 65, D.f = pw_log2(A.f))                                                 \
  PLAIN(POW_F, 170, D.f = pw_pow(A.f, B.f, &job->fuel))                                 \
  PLAIN(ATAN2_F, 140, D.f = pw_atan2(A.f, B.f))                                         \
  PLAIN(ADD_D, 90, D.d = A.d + B.d)                                                     \
  PLAIN(SUB_D, 90, D.d = A.d - B.d)                                                     \
  PLAIN(MUL_D, 130, D.d = A.d * B.d)                                                    \
  PLAIN(DIV_D, 200, D.d = A.d / B.d)                                                    \
  PLAIN(NEG_D, 10, D.d = -A.d)                                                          \
  PLAIN(ABS_D, 10, D.bits = A.bits << 1 >> 1)                                           \
  PLAIN(MIN_D, 70, D.d = A.d < B.d || A.d != A.d ? A.d : B.d)                           \
  PLAIN(MAX_D, 70, D.d = A.d > B.d || A.d != A.d ? A.d : B.d)                           \
  PLAIN(CLAMP_D, 80, D.d = A.d > B.d ? (A.d < C.d ? A.d : C.d) : B.d)                   \
  PLAIN(LT_D, 45, D.i = A.d < B.d)                                                      \
  PLAIN(LE_D, 45, D.i = A.d <= B.d)                                                     \
  PLAIN(EQ_D, 40, D.i = A.d == B.d)                                                     \
  PLAIN(NE_D, 40, D.i = A.d != B.d)                                                     \
  PLAIN(TRUTHY_D, 15, D.i = (A.bits << 1) - 1 < PW_WIDE_INFINITY << 1)                  \
  PLAIN(FLOOR_D, 50, D.d = pw_wide_floor(A.d))                                          \
  PLAIN(FRACT_D, 160, D.d = pw_wide_fract(A.d))                                         \
  PLAIN(REM_D, 150, D.d = pw_wide_rem(A.d, B.d, &job->fuel))                            \
  PLAIN(MOD_D, 250, D.d = pw_wide_mod(A.d, B.d, &job->fuel))                            \
  PLAIN(SQRT_D, 400,  D.d = pw_wide_sqrt(A.d))                                          \
  PLAIN(SIN_D, 550,  D.d = pw_wide_sin(A.d, 0))                                         \
  PLAIN(COS_D, 550,  D.d = pw_wide_sin(A.d, 1))                                         \
  PLAIN(EXP2_D, 1300, D.d = pw_wide_exp2(A.d))                                          \
  PLAIN(LOG2_D, 1500, D.d = pw_wide_log2(A.d))                                          \
  PLAIN(POW_D, 3000, D.d = pw_wide_pow(A.d, B.d))                                       \
  PLAIN(ATAN2_D, 3000, D.d = pw_wide_atan2(A.d, B.d))                                   \
  TINY(I_TO_F, 26, D.f = pw_from_int(A.i))                                              \
  PLAIN(U_TO_F, 26, D.f = pw_from_unsigned(A.u))                                        \
  PLAIN(D_TO_F, 70, D.f = pw_narrow(A.d))                                               \
  PLAIN(FROUND, 60, D.f = (float)A.d)                                                   \
  PLAIN(I_TO_D, 50, D.d = A.i)                                                          \
  PLAIN(U_TO_D, 50, D.d = A.u)                                                          \
  PLAIN(F_TO_D, 35, D.d = A.f)                                                          \
  PLAIN(F_TO_I, 16, D.u = pw_fixed(A.f, 0))                                             \
  PLAIN(D_TO_I, 40, D.u = pw_wide_to_int(A.d))                                          \
  PLAIN(FLOOR_TO_I, 16, D.i = pw_floor_to_int(A.f))                                     \
  PLAIN(F_TO_INDEX, 30, D.i = pw_equal(pw_floor(A.f), A.f) ? pw_floor_to_int(A.f) : -1) \
  PLAIN(D_TO_INDEX, 150, D.i = pw_wide_to_index(A.d))                                   \
  PLAIN(WAVE, 48, D.f = pw_from_q24(pw_wave_of_turn(pw_fixed(A.f, 32))))                \
  PLAIN(TRIANGLE, 32, D.f = pw_from_q24(pw_triangle_of_turn(pw_fixed(A.f, 32))))        \
  PLAIN(EASE, 32, D.f = pw_ease(A.f))                                                   \
  PLAIN(NOISE_1, 58, D.f = pw_from_q24(pw_noise1(pw_fixed(A.f, 24))))                   \
  PLAIN(NOISE_2, 100, D.f = pw_from_q24(pw_noise2(pw_fixed(A.f, 24), pw_fixed(B.f, 24)))) \
  PLAIN(NOISE_3, 165, D.f = pw_from_q24(pw_noise3(pw_fixed(A.f, 24), pw_fixed(B.f, 24), pw_fixed(C.f, 24)))) \
  PLAIN(SCRAMBLE, 13, D.u = pw_scramble(A.u))                                           \
  PLAIN(RANDOM, 28, D.f = pw_from_q24(pw_scramble(A.u) >> 8))                           \
  PLAIN(RGB, 40, pw_rgb(&D.color, pw_unit(A.f), pw_unit(B.f), pw_unit(C.f)))            \
  PLAIN(HSV, 60, pw_hsv(&D.color, pw_fixed(A.f, 32), pw_unit(B.f), pw_unit(C.f)))       \
  PLAIN(RED, 24, D.f = pw_from_level(A.color.r))                                        \
  PLAIN(GREEN, 24, D.f = pw_from_level(A.color.g))                                      \
  PLAIN(BLUE, 24, D.f = pw_from_level(A.color.b))                                       \
  PLAIN(MIX_COLORS, 40, pw_blend(&D.color, &A.color, &B.color, pw_unit(C.f)))           \
  PLAIN(ADD_COLORS, 22, pw_add_colors(&D.color, &A.color, &B.color))                    \
  PLAIN(SCALE_COLOR, 28, pw_scale_color_q(&D.color, &A.color, (int32_t)pw_limited_q(B.f))) \
  HAND(PALETTE_AT_Q, 42)                                                                \
  HAND(PALETTE_CYCLE_Q, 40)                                                             \
  HAND(X_Q, 7)                                                                          \
  HAND(Y_Q, 5)                                                                          \
  HAND(Z_Q, 4)                                                                          \
  TINY(ABS_I, 6, D.u = A.i < 0 ? 0u - A.u : A.u)                                        \
  TINY(CLAMP_I, 9, D.i = A.i > B.i ? (A.i < C.i ? A.i : C.i) : B.i)                     \
  TINY(MULADD_Q, 11, D.u = (uint32_t)((int64_t)A.i * B.i >> 24) + C.u)                  \
  HAND(SCALEADD_Q, 9)                                                                   \
  TINY(Q_TO_F, 24, D.f = pw_from_q(A.i))                                                \
  TINY(F_TO_Q, 14, D.u = pw_to_q(A.f))                                                  \
  TINY(F_TO_LIMITED_Q, 12, D.u = pw_limited_q(A.f))                                     \
  PLAIN(D_TO_SCALE, 40, D.bits = pw_wide_to_scale(A.d))                                 \
  PLAIN(WAVE_Q, 25, D.u = pw_wave_of_turn(A.u << 8))                                    \
  TINY(TRIANGLE_Q, 7, D.u = pw_triangle_of_turn(A.u << 8))                              \
  PLAIN(EASE_Q, 13, D.u = pw_ease_q(A.i))                                               \
  PLAIN(NOISE_1_Q, 36, D.u = pw_noise1(A.u))                                            \
  PLAIN(NOISE_2_Q, 70, D.u = pw_noise2(A.u, B.u))                                       \
  PLAIN(NOISE_3_Q, 125, D.u = pw_noise3(A.u, B.u, C.u))                                 \
  PLAIN(RANDOM_Q, 14, D.u = pw_scramble(A.u) >> 8)                                      \
  PLAIN(RGB_Q, 24, pw_rgb(&D.color, pw_unit_q(A.i), pw_unit_q(B.i), pw_unit_q(C.i)))    \
  HAND(HSV_Q, 32)                                                                       \
  PLAIN(MIX_COLORS_Q, 35, pw_blend(&D.color, &A.color, &B.color, pw_unit_q(C.i)))       \
  PLAIN(SCALE_COLOR_Q, 18, pw_scale_color_q(&D.color, &A.color, B.i))                   \
  FLOW(EACH, 100)                                                                       \
  HAND(SUM_I, 6)                                                                        \
  HAND(SUM_F, 45)                                                                       \
  HAND(SUM_D, 90)                                                                       \
  TINY(WITHIN, 8, D.u = A.u < B.u ? A.u + C.u : UINT32_MAX)                             \
  TINY(IF_WITHIN, 8, D.u = A.u < B.u ? A.u + C.u : PW_NO_ELEMENT)                       \
  PLAIN(REQUIRE_ROOM, 7, if (!A.i) job->fault = PW_FAULT_LIST_FULL)                     \
  PLAIN(REQUIRE_VALUE, 7, if (!A.i) job->fault = PW_FAULT_ABSENT)                       \
  HAND(FACT, 30)                                                                        \
  HAND(PLACE, 90)                                                                       \
  PLAIN(PERLIN_AXIS, 50, D.perlin = pw_perlin_axis_at(pw_fixed(A.f, 24), B.u, C.u))     \
  PLAIN(PERLIN, 190, D.f = pw_from_fixed(pw_perlin(&A.perlin, &B.perlin, &C.perlin), 14)) \
  PLAIN(PAIR, 10, D = ((pw_value){.pair = {A.u, B.u}}))                                 \
  HAND(CANVAS_ENTRY, 11)                                                                \
  HAND(CANVAS_GET, 17)                                                                  \
  HAND(CANVAS_SET, 17)                                                                  \
  HAND(CANVAS_FADE, 30)                                                                 \
  HAND(CANVAS_BLUR, 30)                                                                 \
  HAND(CANVAS_SCROLL, 30)                                                               \
  HAND(CANVAS_FILL, 30)                                                                 \
  HAND(CANVAS_PEN, 10)                                                                  \
  HAND(CANVAS_LINE, 500)                                                                \
  HAND(CANVAS_STAMP, 300)

#endif
