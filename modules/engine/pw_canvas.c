/*
 * A canvas is an array of red, green and blue for each entry of the grid. Each has 15 bits more than a colour's
 * channel, so that a fade may take hours.
 */
#include "pw_canvas.h"

#define FINE_BITS 15
#define FULL (65535u << FINE_BITS)

typedef struct {
  uint32_t r, g, b;
} entry;

typedef struct {
  entry *entries;
  int32_t width, height;
} canvas;

/* With no entries if the array is too short for the grid, as only a program made by hand has it. */
static canvas canvas_of(const pw_array *array, const pw_job *job) {
  const uint32_t width = job->engine->width, height = job->engine->height;
  return array->length / 3 < width * height ? (canvas){0} : (canvas){array->elements, (int32_t)width, (int32_t)height};
}

/* An operation on the whole canvas is done once, and costs so much for each entry. */
#define WHOLE_CANVAS(cost)                                \
  (void)d, (void)b, (void)count;                          \
  const canvas on = canvas_of(PW_ARRAY, job);             \
  const int32_t size = on.width * on.height;              \
  job->fuel -= cost * size

PW_INLINE entry entry_of(const pw_shade *color) {
  return (entry){(uint32_t)color->r << FINE_BITS, (uint32_t)color->g << FINE_BITS, (uint32_t)color->b << FINE_BITS};
}

PW_INLINE uint32_t at_most_full(uint32_t level) { return level < FULL ? level : FULL; }

PW_INLINE void add_to(entry *to, entry light) {
  *to = (entry){at_most_full(to->r + light.r), at_most_full(to->g + light.g), at_most_full(to->b + light.b)};
}

PW_INLINE entry scaled(entry light, uint32_t part) {
  return (entry){pw_high_product(light.r, part), pw_high_product(light.g, part), pw_high_product(light.b, part)};
}

/* The entry at column A of row B. */
PW_KERNEL(run_CANVAS_ENTRY) {
  const uint32_t width = job->engine->width, height = job->engine->height;
  PW_FOR_EACH(1, d->u = a->u < width && b->u < height ? b->u * width + a->u : PW_NO_ELEMENT);
}

#define ENTRY_KERNEL(name, inside, outside)                  \
  PW_KERNEL(run_CANVAS_##name) {                             \
    entry *const entries = PW_ARRAY->elements;               \
    const uint32_t size = PW_ARRAY->length / 3;              \
    PW_FOR_EACH(1, if (PW_RARELY(a->u >= size)) outside; else { \
      entry *const it = entries + a->u;                      \
      inside;                                                \
    });                                                      \
  }
ENTRY_KERNEL(GET, pw_set_shade(&d->color, it->r >> FINE_BITS, it->g >> FINE_BITS, it->b >> FINE_BITS), d->bits = 0)
ENTRY_KERNEL(SET, *it = entry_of(&b->color), (void)0)

/* A is a scale from 0 to 1. */
PW_KERNEL(run_CANVAS_FADE) {
  WHOLE_CANVAS(12);
  const uint32_t part = a->u;
  if (!a->pair[1])
    for (int32_t i = 0; i < size; i++) on.entries[i] = scaled(on.entries[i], part);
}

/* Each entry gives `part` of itself to each neighbour. What would leave at an end stays there. */
static void blur_line(entry *it, int32_t count, int32_t step, uint32_t part) {
  entry own = *it, given = scaled(own, part), before = given;
  for (; --count; it += step) {
    const entry next = it[step], after = scaled(next, part);
    *it = (entry){own.r - 2 * given.r + before.r + after.r, own.g - 2 * given.g + before.g + after.g,
                  own.b - 2 * given.b + before.b + after.b};
    own = next, before = given, given = after;
  }
  *it = (entry){own.r - given.r + before.r, own.g - given.g + before.g, own.b - given.b + before.b};
}

/* A is a scale from 0 to 1/2. */
PW_KERNEL(run_CANVAS_BLUR) {
  WHOLE_CANVAS((on.height > 1 ? 66 : 33));
  for (int32_t row = 0; row < on.height; row++) blur_line(on.entries + row * on.width, on.width, 1, a->u);
  for (int32_t column = 0; column < on.width && on.height > 1; column++)
    blur_line(on.entries + column, on.height, on.width, a->u);
}

/* Moves the picture A columns to the right and B rows down. */
PW_KERNEL(run_CANVAS_SCROLL) {
  WHOLE_CANVAS(20);
  const int32_t right = a->i, down = b->i;
  const int stays = right > -on.width && right < on.width && down > -on.height && down < on.height;
  /* From the end that it moves towards, so that nothing is overwritten before it has moved. */
  const int is_backwards = down > 0 || (down == 0 && right > 0);
  for (int32_t j = 0; j < on.height; j++)
    for (int32_t i = 0; i < on.width; i++) {
      const int32_t column = is_backwards ? on.width - 1 - i : i, row = is_backwards ? on.height - 1 - j : j;
      entry *const to = on.entries + row * on.width + column;
      const int has_source =
          stays && (uint32_t)(column - right) < (uint32_t)on.width && (uint32_t)(row - down) < (uint32_t)on.height;
      *to = has_source ? to[-down * on.width - right] : (entry){0};
    }
}

PW_KERNEL(run_CANVAS_FILL) {
  WHOLE_CANVAS(5);
  const entry light = entry_of(&a->color);
  for (int32_t i = 0; i < size; i++) on.entries[i] = light;
}

/* Sets the colour of lines and stamps. */
PW_KERNEL(run_CANVAS_PEN) {
  (void)d, (void)b, (void)c, (void)count;
  job->engine->pen = a->color;
}

static entry *entry_at(canvas on, int32_t column, int32_t row) {
  return (uint32_t)column < (uint32_t)on.width && (uint32_t)row < (uint32_t)on.height ? on.entries + row * on.width + column : NULL;
}

static void add_part(canvas on, int32_t column, int32_t row, entry light, float part) {
  entry *const to = entry_at(on, column, row);
  if (to && part > 0) add_to(to, part < 1 ? scaled(light, pw_fixed(part, 32)) : light);
}

static float size_of(float value) { return pw_float(pw_bits(value) & ~PW_SIGN); }

/* Adds a soft line from the pair of floats A to the pair B. It is walked along the axis in which it is longer. */
PW_KERNEL(run_CANVAS_LINE) {
  WHOLE_CANVAS(0);
  const float from[] = {pw_float(a->pair[0]), pw_float(a->pair[1])}, to[] = {pw_float(b->pair[0]), pw_float(b->pair[1])};
  if (!(size_of(from[0]) + size_of(from[1]) + size_of(to[0]) + size_of(to[1]) < 1e9f)) return;
  const int steep = size_of(to[1] - from[1]) > size_of(to[0] - from[0]);
  const float *const low = from[steep] <= to[steep] ? from : to, *const high = low == from ? to : from;
  const float start = low[steep], end = high[steep], slope = end > start ? (high[!steep] - low[!steep]) / (end - start) : 0;
  const entry light = entry_of(&job->engine->pen);
  const int32_t first = pw_floor_to_int(start), last = -pw_floor_to_int(-end), limit = steep ? on.height : on.width;
  for (int32_t step = first > 0 ? first : 0; step <= last && step < limit; step++, job->fuel -= 700) {
    const float place = (float)step, nearest = place < start ? start : place > end ? end : place;
    const float cover = 1 - size_of(place - nearest), across = low[!steep] + slope * (nearest - start);
    const int32_t side = pw_floor_to_int(across);
    const float beyond = (across - (float)side) * cover;
    add_part(on, steep ? side : step, steep ? step : side, light, cover - beyond);
    add_part(on, steep ? side + 1 : step, steep ? step : side + 1, light, beyond);
  }
}

/* Sets the entries that the bits of B name: a byte for each column from the pair of floats A on, its lowest bit at the top. */
PW_KERNEL(run_CANVAS_STAMP) {
  WHOLE_CANVAS(0);
  const uint32_t column = (uint32_t)pw_floor_to_int(pw_float(a->pair[0])), row = (uint32_t)pw_floor_to_int(pw_float(a->pair[1]));
  for (uint32_t bits = b->u, at = 0; bits; bits >>= 1, at++) {
    entry *const to = bits & 1 ? entry_at(on, (int32_t)(column + at / 8), (int32_t)(row + at % 8)) : NULL;
    if (to) *to = entry_of(&job->engine->pen);
  }
}
