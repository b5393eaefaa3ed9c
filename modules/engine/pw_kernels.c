/* Each operation, as a loop over a run of pixels. */
#include "pw_canvas.h"

#define KERNEL(name) static PW_KERNEL(name)
#define FOR_EACH PW_FOR_EACH

#define D d[lane]
#define A a[lane]
#define B b[lane]
#define C c[lane]
#define IN_LANE(number, ...) { enum { lane = number }; __VA_ARGS__; }

#define SKIP(...)
#define PLAIN_KERNEL(name, cost, ...) KERNEL(run_##name) { FOR_EACH(1, IN_LANE(0, __VA_ARGS__)); }
/* Without an FPU the loop is a small part of a float operation, and four copies would only fill the cache. */
#define WORTH_UNROLLING(cost) (!PW_SOFT_FLOAT || cost < 20)
#define TINY_KERNEL(name, cost, ...)                                                                             \
  PLAIN_KERNEL(name, cost, __VA_ARGS__)                                                                          \
  KERNEL(unrolled_##name) {                                                                                      \
    FOR_EACH(4, IN_LANE(0, __VA_ARGS__) IN_LANE(1, __VA_ARGS__) IN_LANE(2, __VA_ARGS__) IN_LANE(3, __VA_ARGS__)); \
  }
PW_OPERATIONS(SKIP, SKIP, TINY_KERNEL, PLAIN_KERNEL)

#define ARRAY_KERNEL(name, type, access, without)                          \
  KERNEL(run_##name) {                                                     \
    type *const elements = PW_ARRAY->elements;                             \
    const uint32_t length = PW_ARRAY->length;                              \
    FOR_EACH(1, if (!PW_RARELY(a->u >= length)) access;                    \
             else if (a->u == PW_NO_ELEMENT) without;                      \
             else job->fault = PW_FAULT_INDEX);                            \
  }
#define LOAD_KERNEL(name, type, access) ARRAY_KERNEL(name, type, access, d->bits = 0)
#define STORE_KERNEL(name, type, access) ARRAY_KERNEL(name, type, access, (void)0)
LOAD_KERNEL(LOAD_U8, uint8_t, d->u = elements[a->u])
LOAD_KERNEL(LOAD_I8, int8_t, d->i = elements[a->u])
LOAD_KERNEL(LOAD_U16, uint16_t, d->u = elements[a->u])
LOAD_KERNEL(LOAD_I16, int16_t, d->i = elements[a->u])
LOAD_KERNEL(LOAD_32, uint32_t, d->u = elements[a->u])
LOAD_KERNEL(LOAD_64, pw_value, *d = elements[a->u])
STORE_KERNEL(STORE_8, uint8_t, elements[a->u] = (uint8_t)b->u)
STORE_KERNEL(STORE_16, uint16_t, elements[a->u] = (uint16_t)b->u)
STORE_KERNEL(STORE_32, uint32_t, elements[a->u] = b->u)
STORE_KERNEL(STORE_64, pw_value, elements[a->u] = *b)

#define SUM_KERNEL(name, type, field, add)                                             \
  KERNEL(run_##name) {                                                                 \
    pw_value *const total = (pw_value *)b;                                             \
    type sum = total->field;                                                           \
    FOR_EACH(1, const type addend = a->field; d->field = sum; sum = add(sum, addend)); \
    total->field = sum;                                                                \
  }
#define PLUS(one, other) (one + other)
SUM_KERNEL(SUM_I, uint32_t, u, PLUS)
SUM_KERNEL(SUM_F, float, f, pw_add)
SUM_KERNEL(SUM_D, double, d, PLUS)

/* A scale is the same for every pixel. Its fraction is taken as signed, which any chip multiplies by in one step. */
#define SCALE_AND_ADD(lane) d[lane].u = a[lane].u * whole + (uint32_t)pw_times(a[lane].i, part) + c[lane].u;
#define READ_SCALE const int32_t part = b->i; const uint32_t whole = b->pair[1] + (b->u >> 31);
KERNEL(run_SCALEADD_Q) { READ_SCALE FOR_EACH(1, SCALE_AND_ADD(0)); }
KERNEL(unrolled_SCALEADD_Q) { READ_SCALE FOR_EACH(4, SCALE_AND_ADD(0) SCALE_AND_ADD(1) SCALE_AND_ADD(2) SCALE_AND_ADD(3)); }

KERNEL(run_HSV_Q) {
  if (job->step_b | job->step_c) {
    FOR_EACH(1, pw_hsv(&d->color, a->u << 8, pw_unit_q(b->i), pw_unit_q(c->i)));
    return;
  }
  const uint32_t top = pw_level(pw_unit_q(c->i)), span = top * pw_unit_q(b->i) >> 16;
  FOR_EACH(1, pw_hue(&d->color, a->u << 8, top, span));
}

/* Declares `stops` and `last`. */
#define READ_STOPS                                    \
  const pw_value *const stops = PW_ARRAY->elements;   \
  const uint32_t last = PW_ARRAY->length - 1;         \
  if (last > UINT16_MAX) {                            \
    job->fault = PW_FAULT_INDEX;                      \
    return;                                           \
  }

PW_INLINE void palette_at(pw_value *to, const pw_value *stops, uint32_t last, uint32_t unit) {
  const uint32_t place = unit * last, part = place & 65535;
  const pw_value *low = stops + (place >> 16);
  if (part) pw_blend_stops(&to->color, &low[0].color, &low[1].color, (int32_t)part >> 1);
  else *to = *low;
}

PW_INLINE void palette_cycle(pw_value *to, const pw_value *stops, uint32_t last, uint32_t turn) {
  const uint32_t stop = pw_high_product(turn, last + 1);
  const pw_value *const low = stops + stop;
  pw_blend_stops(&to->color, &low->color, &(stop == last ? stops : low + 1)->color, (int32_t)(turn * (last + 1) >> 17));
}

KERNEL(run_PALETTE_AT) { READ_STOPS FOR_EACH(1, palette_at(d, stops, last, pw_unit(a->f))); }
KERNEL(run_PALETTE_AT_Q) { READ_STOPS FOR_EACH(1, palette_at(d, stops, last, pw_unit_q(a->i))); }
KERNEL(run_PALETTE_CYCLE) { READ_STOPS FOR_EACH(1, palette_cycle(d, stops, last, pw_fixed(a->f, 32))); }
KERNEL(run_PALETTE_CYCLE_Q) { READ_STOPS FOR_EACH(1, palette_cycle(d, stops, last, a->u << 8)); }

KERNEL(run_INDEX) {
  uint32_t index = job->index;
  FOR_EACH(1, d->u = index++);
}

KERNEL(unrolled_INDEX) {
  uint32_t index = job->index;
  FOR_EACH(4, d[0].u = index, d[1].u = index + 1, d[2].u = index + 2, d[3].u = index + 3, index += 4);
}

/* Runs `pixel` for each pixel, after `row_start` for each row of the grid that the run touches. */
#define FOR_EACH_ROW(row_start, pixel)                                                 \
  (void)a, (void)b, (void)c;                                                           \
  const uint32_t width = job->engine->width, entry = job->engine->first + job->index;  \
  for (uint32_t row = entry / width, column = entry % width; count; row++, column = 0) { \
    const uint32_t in_row = width - column < count ? width - column : count;           \
    const pw_value *const end = d + in_row;                                            \
    (void)row, (void)column;                                                           \
    row_start;                                                                         \
    for (count -= in_row; d != end; d++, column++) pixel;                              \
  }

KERNEL(run_COLUMN) { FOR_EACH_ROW(, d->u = column) }
KERNEL(run_ROW) { FOR_EACH_ROW(, d->u = row) }

static int read_map(pw_value *d, uint32_t count, const pw_job *job, uint32_t axis) {
  if (!job->engine->coordinates) return 0;
  const uint16_t *coordinates = job->engine->coordinates + 3 * (job->engine->first + job->index);
  for (uint32_t i = 0; i < count; i++) d[i].f = pw_from_level(coordinates[3 * i + axis]);
  return 1;
}

/* part / whole, correctly rounded, for a part below the whole and both below 2^16. */
PW_INLINE float ratio(uint32_t part, uint32_t whole) {
  if (!PW_SOFT_FLOAT || part << 6 < whole) return pw_div(pw_from_int((int32_t)part), pw_from_int((int32_t)whole));
  uint32_t rest = (part << 16) % whole << 16, quotient = (part << 16) / whole << 16 | rest / whole;
  uint32_t zeros = pw_byte_leading_zeros[quotient >> 24];
  return pw_pack(0, 126 - zeros, quotient << zeros | (rest % whole != 0));
}

KERNEL(run_X) {
  if (read_map(d, count, job, 0)) return;
  FOR_EACH_ROW(, d->f = ratio(column, width))
}

KERNEL(run_Y) {
  if (read_map(d, count, job, 1)) return;
  FOR_EACH_ROW(const float y = row ? ratio(row, job->engine->height) : 0, d->f = y)
}

KERNEL(run_Z) {
  if (read_map(d, count, job, 2)) return;
  FOR_EACH(1, d->f = 0);
}

static int read_map_q(pw_value *d, uint32_t count, const pw_job *job, uint32_t axis) {
  if (!job->engine->coordinates) return 0;
  const uint16_t *coordinates = job->engine->coordinates + 3 * (job->engine->first + job->index) + axis;
  for (uint32_t i = 0; i < count; i++) d[i].u = coordinates[3 * i] * 65537u / 256 + (coordinates[3 * i] >> 15);
  return 1;
}

KERNEL(run_X_Q) {
  if (read_map_q(d, count, job, 0)) return;
  /* 1 / width, with 32 more bits of fraction than a Q. */
  const uint32_t columns = job->engine->width, whole = PW_Q_ONE / columns, rest = PW_Q_ONE % columns << 16;
  const uint32_t fraction = rest / columns << 16 | (rest % columns << 16) / columns;
  FOR_EACH_ROW(, d->u = column * whole + pw_high_product(column, fraction))
}

KERNEL(run_Y_Q) {
  if (read_map_q(d, count, job, 1)) return;
  const uint32_t rows = job->engine->height;
  FOR_EACH_ROW(const uint32_t y = (row << 16) / rows << 8 | ((row << 16) % rows << 8) / rows, d->u = y)
}

KERNEL(run_Z_Q) {
  if (read_map_q(d, count, job, 2)) return;
  FOR_EACH(1, d->u = 0);
}

/* x, y or z, as the operand says, in double precision. */
KERNEL(run_AXIS_D) {
  const uint32_t axis = a->u % 3;
  const uint16_t *const map = job->engine->coordinates;
  FOR_EACH_ROW(, d->d = map         ? map[3 * (row * width + column) + axis] / 65535.0
                        : axis == 0 ? (double)column / width
                        : axis == 1 ? (double)row / job->engine->height
                                    : 0)
}

/* Coordinate B of pixel A, anywhere in the pattern. */
KERNEL(run_PLACE) {
  const pw_engine *const engine = job->engine;
  FOR_EACH(1, {
    const uint32_t entry = engine->first + a->u, axis = b->u % 3;
    d->f = a->u < engine->count && engine->coordinates ? pw_from_level(engine->coordinates[3 * entry + axis]) : 0;
  });
}

/* 0 with no map, and otherwise 2, or 3 where the pixels differ in z. */
static uint32_t count_dimensions(pw_job *job) {
  const pw_engine *const engine = job->engine;
  if (!engine->coordinates) return 0;
  const uint16_t *const z = engine->coordinates + 3 * engine->first + 2;
  job->fuel -= 5 * (int32_t)engine->count;
  for (uint32_t i = 1; i < engine->count; i++)
    if (z[3 * i] != *z) return 3;
  return 2;
}

KERNEL(run_FACT) { FOR_EACH(1, d->u = a->u == PW_FACT_FIRST ? job->engine->first : count_dimensions(job)); }

/* Cutting 16 bits to 10 is as good as rounding: both scales end at all ones. */
PW_INLINE pw_pixel pixel_of(const pw_value *value) {
  return (value->u << 14 & PW_FULL << 20) | value->u >> 22 << 10 | (uint32_t)value->color.b >> 6;
}

KERNEL(run_OUTPUT) {
  pw_pixel *out = job->out + (job->index - job->first);
  const uint32_t step = job->step_a;
  (void)d, (void)b, (void)c;
  for (const pw_pixel *end = out + (step ? count & ~3u : 0); out != end; out += 4, a += 4)
    out[0] = pixel_of(a), out[1] = pixel_of(a + 1), out[2] = pixel_of(a + 2), out[3] = pixel_of(a + 3);
  for (count = step ? count & 3 : count; count--; a = PW_AHEAD(a, step)) *out++ = pixel_of(a);
}

#define FLOW_ROW(name, cost) {NULL, NULL, cost},
#define PLAIN_ROW(name, cost, ...) {run_##name, NULL, cost},
#define HAND_ROW(name, cost) \
  {run_##name, PW_OP_##name == PW_OP_INDEX ? unrolled_INDEX : PW_OP_##name == PW_OP_SCALEADD_Q ? unrolled_SCALEADD_Q : NULL, cost},
#define TINY_ROW(name, cost, ...) {run_##name, WORTH_UNROLLING(cost) ? unrolled_##name : NULL, cost},
const pw_operation pw_operations[PW_OP_COUNT] = {PW_OPERATIONS(FLOW_ROW, HAND_ROW, TINY_ROW, PLAIN_ROW)};
