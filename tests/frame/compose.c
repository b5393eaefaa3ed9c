/* Composes random layers into exact-sized buffers, beside a plain painter's algorithm. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../modules/frame/pw_compose.h"
#include "../../modules/color/pw_frame.h"

/* Stands in for the engine: red is the pixel's index, and green is the layer's number. */
int32_t pw_engine_render(pw_engine *engine, uint32_t first, uint32_t count, pw_pixel *out) {
  for (uint32_t i = 0; i < count; i++) out[i] = PW_PIXEL(first + i, *(uint32_t *)engine, 0);
  return 0;
}

static uint32_t below(uint32_t limit) { return (uint32_t)rand() % limit; }

/* Which of the pattern's `cells` the LED at `place` shows, or -1. It goes from the LED, where the code goes to it. */
static int cell_at(const pw_placement *it, uint32_t place, uint32_t length, uint32_t flags, uint32_t offset, uint32_t *cells) {
  const uint32_t group = it->rows ? it->group : 1, period = group + it->spacing;
  *cells = (length + period - 1) / period;
  if (flags & PW_COMPOSE_MIRROR) *cells = (*cells + 1) / 2;
  place = (place + length - offset % length) % length;
  int found = -1;
  for (int side = 0; side < (flags & PW_COMPOSE_MIRROR ? 2 : 1); side++, place = length - 1 - place) {
    if (place % period >= group || place / period >= *cells) continue;
    const int cell = (int)(flags & PW_COMPOSE_REVERSE ? *cells - 1 - place / period : place / period);
    if (found < 0 || cell < found) found = cell;
  }
  return found;
}

static pw_placement any_placement(uint32_t width, uint32_t height) {
  pw_placement it = {.start = below(width * height), .flags = below(4), .level = PW_COMPOSE_ONE};
  it.length = below(width * height - it.start + 1);
  if (below(2)) return it;
  it.length = below(width - it.start % width + 1), it.flags = below(32), it.stride = (uint16_t)width;
  it.rows = (uint16_t)(1 + below(height - it.start / width));
  it.group = (uint16_t)(1 + below(3)), it.spacing = (uint16_t)below(3), it.offset = (uint16_t)below(40);
  return it;
}

static void paint(pw_pixel *expected, const uint16_t *order, const pw_placement *it, uint32_t number) {
  const uint32_t rows = it->rows ? it->rows : 1;
  for (uint32_t at = 0, across, down; at < it->length * rows; at++) {
    const uint32_t x = at % it->length, y = at / it->length, led = order[it->start + y * it->stride + x];
    const int column = cell_at(it, x, it->length, it->flags, it->offset, &across), row = cell_at(it, y, rows, it->flags >> 2, 0, &down);
    if (column >= 0 && row >= 0 && led != 0xFFFF)
      expected[led] = PW_PIXEL(it->flags & PW_COMPOSE_TRANSPOSE ? column * down + row : row * across + column, number, 0);
  }
}

static void compose_once(void) {
  const uint32_t width = 1 + below(30), height = 1 + below(10), count = width * height, planes = 1 + below(2);
  pw_pixel *frame = calloc(planes * count, sizeof *frame), *expected = calloc(count, sizeof *expected);
  uint16_t *order = malloc(count * sizeof *order);
  for (uint32_t i = 0; i < count; i++) order[i] = below(8) ? (uint16_t)(count - 1 - i) : 0xFFFF;
  const pw_canvas canvas = {frame, planes == 2 ? frame + count : NULL, count, planes * count * 4, order, count, 0};
  /* A colour that has blue, which no pixel here has, takes nothing from any. */
  const pw_white_colors colors = {planes - 1, {0x80000000u | (uint32_t)rand()}};
  uint32_t numbers[4] = {1, 2, 3, 4};
  pw_placement placements[4];
  for (int layer = 0; layer < 4; layer++) placements[layer] = any_placement(width, height);
  for (int layer = 0; layer < 4; layer++) paint(expected, order, &placements[layer], numbers[layer]);
  for (int layer = 3; layer >= 0; layer--)
    pw_compose_layer(&canvas, (pw_engine *)&numbers[layer], NULL, &placements[layer], &colors, PW_COMPOSE_ONE);
  pw_compose_finish(&canvas, PW_COMPOSE_ONE);
  assert(!memcmp(frame, expected, count * sizeof *frame));
  free(frame);
  free(expected);
  free(order);
}

static void round_trip_every_byte(void) {
  uint8_t rgb[256 * 3], back[256 * 6];
  pw_pixel frame[256];
  for (int i = 0; i < 256 * 3; i++) rgb[i] = (uint8_t)i;
  pw_frame_from_rgb(frame, rgb, 256);
  pw_frame_to_rgb(frame, 256, 1, back);
  pw_rgb_to_hex(back, sizeof rgb);
  for (int i = 0; i < 256 * 3; i++) {
    char digits[3];
    snprintf(digits, sizeof digits, "%02x", rgb[i]);
    assert(!memcmp(back + 2 * i, digits, 2));
  }
}

int main(void) {
  srand(1);
  for (int round = 0; round < 2000; round++) compose_once();
  round_trip_every_byte();
  puts("ok");
}
