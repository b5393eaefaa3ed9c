#include "pw_compose.h"

/* A spare bit of a pixel marks it as drawn, so that overlapping segments need no second buffer. */
#define DRAWN 0x80000000u
#define NO_PIXEL 0xFFFFu
#define BATCH 64u

static uint32_t mix_channel(uint32_t from, uint32_t to, uint32_t weight) {
  return (from * (PW_COMPOSE_ONE - weight) + to * weight + PW_COMPOSE_ONE / 2) / PW_COMPOSE_ONE;
}

static pw_pixel mix(pw_pixel from, pw_pixel to, uint32_t weight) {
  return PW_PIXEL(mix_channel(PW_RED(from), PW_RED(to), weight), mix_channel(PW_GREEN(from), PW_GREEN(to), weight),
                  mix_channel(PW_BLUE(from), PW_BLUE(to), weight));
}

static inline void place(pw_pixel *frame, const uint16_t *order, uint32_t logical, pw_pixel color, uint32_t weight) {
  uint32_t at = order ? order[logical] : logical;
  if (at == NO_PIXEL || (frame[at] & DRAWN)) return;
  frame[at] = (weight == PW_COMPOSE_ONE ? color : mix(frame[at], color, weight)) | DRAWN;
}

int32_t pw_compose_layer(pw_pixel *frame, const uint16_t *order, pw_engine *engine, const pw_pixel *still,
                         uint32_t start, uint32_t length, uint32_t flags, uint32_t level, uint32_t weight) {
  pw_pixel batch[BATCH] = {0};
  uint32_t count = flags & PW_COMPOSE_MIRROR ? (length + 1) / 2 : length;
  for (uint32_t first = 0; first < count; first += BATCH) {
    uint32_t size = count - first < BATCH ? count - first : BATCH;
    int32_t fault = engine && !still ? pw_engine_render(engine, first, size, batch) : 0;
    if (fault) return fault;
    const pw_pixel *const drawn = still ? still + first : batch;
    for (uint32_t i = 0; i < size; i++) {
      pw_pixel color = level == PW_COMPOSE_ONE ? drawn[i] : mix(0, drawn[i], level);
      uint32_t offset = flags & PW_COMPOSE_REVERSE ? count - 1 - (first + i) : first + i;
      place(frame, order, start + offset, color, weight);
      if (flags & PW_COMPOSE_MIRROR) place(frame, order, start + length - 1 - offset, color, weight);
    }
  }
  return 0;
}

void pw_compose_finish(pw_pixel *frame, uint32_t count, uint32_t weight) {
  for (uint32_t i = 0; i < count; i++) frame[i] = frame[i] & DRAWN ? frame[i] & ~DRAWN : mix(frame[i], 0, weight);
}

int32_t pw_compose_plain(pw_pixel *frame, uint32_t count, pw_engine *engine) {
  return pw_engine_render(engine, 0, count, frame);
}
