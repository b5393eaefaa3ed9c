#include "pw_compose.h"

/* A spare bit of a pixel marks it as drawn, so that overlapping segments need no second buffer. */
#define DRAWN 0x80000000u
#define BATCH 64u

static uint32_t mix_channel(uint32_t from, uint32_t to, uint32_t weight) {
  return (from * (PW_COMPOSE_ONE - weight) + to * weight + PW_COMPOSE_ONE / 2) / PW_COMPOSE_ONE;
}

static pw_pixel mix(pw_pixel from, pw_pixel to, uint32_t weight) {
  return PW_PIXEL(mix_channel(PW_RED(from), PW_RED(to), weight), mix_channel(PW_GREEN(from), PW_GREEN(to), weight),
                  mix_channel(PW_BLUE(from), PW_BLUE(to), weight));
}

/* Gives the place in the frame that it has drawn, or PW_NO_PIXEL. */
static inline uint32_t place(pw_pixel *frame, const uint16_t *order, uint32_t logical, pw_pixel color, uint32_t weight) {
  uint32_t at = order ? order[logical] : logical;
  if (at == PW_NO_PIXEL || (frame[at] & DRAWN)) return PW_NO_PIXEL;
  frame[at] = (weight == PW_COMPOSE_ONE ? color : mix(frame[at], color, weight)) | DRAWN;
  return at;
}

/* The usual case, kept apart for speed. `count` is that of the pattern's pixels. */
static void lay_run(const pw_canvas *canvas, const pw_placement *placement, const pw_pixel *drawn, uint32_t first,
                    uint32_t size, uint32_t count, uint32_t weight) {
  pw_pixel *const frame = canvas->frame;
  const uint16_t *const order = canvas->order;
  const uint32_t start = placement->start, length = placement->length, flags = placement->flags, level = placement->level;
  for (uint32_t i = 0; i < size; i++) {
    pw_pixel color = level == PW_COMPOSE_ONE ? drawn[i] : mix(0, drawn[i], level);
    uint32_t offset = flags & PW_COMPOSE_REVERSE ? count - 1 - (first + i) : first + i;
    place(frame, order, start + offset, color, weight);
    if (flags & PW_COMPOSE_MIRROR) place(frame, order, start + length - 1 - offset, color, weight);
  }
}

/* One direction of a placement. It has `cells` of the pattern's pixels, each shown by up to `copies` LEDs. */
typedef struct {
  uint32_t length, group, period, offset, is_reversed, cells, copies;
} axis;

static axis axis_of(const pw_placement *placement, uint32_t length, uint32_t flags, uint32_t offset) {
  const uint32_t group = placement->rows ? placement->group : 1, period = group + placement->spacing;
  const uint32_t halves = flags & PW_COMPOSE_MIRROR ? 2 : 1, cells = ((length + period - 1) / period + halves - 1) / halves;
  return (axis){length, group, period, offset, flags & PW_COMPOSE_REVERSE, cells, halves * group};
}

/* The length itself for a copy that lies past the end. */
static uint32_t position_on(const axis *it, uint32_t cell, uint32_t copy) {
  const uint32_t along = (it->is_reversed ? it->cells - 1 - cell : cell) * it->period + copy % it->group;
  if (along >= it->length) return it->length;
  return ((copy < it->group ? along : it->length - 1 - along) + it->offset) % it->length;
}

static void lay_pixel(const pw_canvas *canvas, const pw_placement *placement, const axis *across, const axis *down,
                      uint32_t index, pw_pixel color, pw_pixel white, uint32_t weight) {
  const uint32_t is_transposed = placement->flags & PW_COMPOSE_TRANSPOSE;
  const uint32_t column = is_transposed ? index / down->cells : index % across->cells;
  const uint32_t row = is_transposed ? index % down->cells : index / across->cells;
  for (uint32_t y_copy = 0; y_copy < down->copies; y_copy++) {
    const uint32_t y = position_on(down, row, y_copy);
    for (uint32_t x_copy = 0; y < down->length && x_copy < across->copies; x_copy++) {
      const uint32_t x = position_on(across, column, x_copy);
      if (x == across->length) continue;
      const uint32_t at = place(canvas->frame, canvas->order, placement->start + y * placement->stride + x, color, weight);
      if (at != PW_NO_PIXEL && canvas->whites) canvas->whites[at] = mix(canvas->whites[at], white, weight);
    }
  }
}

int32_t pw_compose_layer(const pw_canvas *canvas, pw_engine *engine, const pw_pixel *still, const pw_placement *placement,
                         const pw_white_colors *colors, uint32_t weight) {
  pw_pixel batch[BATCH] = {0};
  const axis across = axis_of(placement, placement->length, placement->flags, placement->offset);
  const axis down = axis_of(placement, placement->rows ? placement->rows : 1, placement->flags >> 2, 0);
  const uint32_t count = across.cells * down.cells;
  for (uint32_t first = 0; first < count; first += BATCH) {
    uint32_t size = count - first < BATCH ? count - first : BATCH;
    int32_t fault = engine && !still ? pw_engine_render(engine, first, size, batch) : 0;
    if (fault) return fault;
    const pw_pixel *const drawn = still ? still + first : batch;
    if (!placement->rows && !canvas->whites) lay_run(canvas, placement, drawn, first, size, count, weight);
    else
      for (uint32_t i = 0; i < size; i++) {
        pw_pixel color = drawn[i];
        const pw_pixel white = colors->count ? PW_WHITE_PIXEL(mix_channel(0, pw_take_white(colors, &color), placement->level)) : 0;
        lay_pixel(canvas, placement, &across, &down, first + i, mix(0, color, placement->level), white, weight);
      }
  }
  return 0;
}

void pw_compose_finish(const pw_canvas *canvas, uint32_t weight) {
  pw_pixel *const frame = canvas->frame, *const whites = canvas->whites;
  const uint32_t count = canvas->pixel_count;
  for (uint32_t i = 0; whites && i < count; i++)
    if (!(frame[i] & DRAWN)) whites[i] = mix(whites[i], 0, weight);
  for (uint32_t i = 0; i < count; i++) frame[i] = frame[i] & DRAWN ? frame[i] & ~DRAWN : mix(frame[i], 0, weight);
}

int32_t pw_compose_plain(pw_pixel *frame, uint32_t count, pw_engine *engine) {
  return pw_engine_render(engine, 0, count, frame);
}
