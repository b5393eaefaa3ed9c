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

static void compose_once(void) {
  uint32_t count = 1 + below(300);
  pw_pixel *frame = calloc(count, sizeof *frame), *expected = calloc(count, sizeof *expected);
  uint16_t *order = malloc(count * sizeof *order);
  for (uint32_t i = 0; i < count; i++) order[i] = below(8) ? (uint16_t)(count - 1 - i) : 0xFFFF;
  uint32_t starts[4], lengths[4], flags[4], numbers[4] = {1, 2, 3, 4};
  for (int layer = 0; layer < 4; layer++) {
    starts[layer] = below(count);
    lengths[layer] = below(count - starts[layer] + 1);
    flags[layer] = below(4);
    uint32_t length = lengths[layer], drawn = flags[layer] & PW_COMPOSE_MIRROR ? (length + 1) / 2 : length;
    for (uint32_t i = 0; i < length; i++) {
      uint32_t index = i < drawn ? i : length - 1 - i;
      if (flags[layer] & PW_COMPOSE_REVERSE) index = drawn - 1 - index;
      if (order[starts[layer] + i] != 0xFFFF) expected[order[starts[layer] + i]] = PW_PIXEL(index, numbers[layer], 0);
    }
  }
  for (int layer = 3; layer >= 0; layer--)
    pw_compose_layer(frame, order, (pw_engine *)&numbers[layer], NULL, starts[layer], lengths[layer], flags[layer],
                     PW_COMPOSE_ONE, PW_COMPOSE_ONE);
  pw_compose_finish(frame, count, PW_COMPOSE_ONE);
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
