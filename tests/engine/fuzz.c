/* A libFuzzer target: any bytes as a program. What the verifier lets through is played on a grid and on a map. */
#include <assert.h>
#include <stdlib.h>

#include "../../modules/engine/pw_engine.h"

enum { WIDTH = 10, HEIGHT = 8, FIRST = 3, COUNT = 70, SPLIT = 67 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  pw_engine *engine = pw_engine_open(data, (uint32_t)size);
  assert(!engine == (pw_program_verify(data, (uint32_t)size) != 0));
  if (!engine) return 0;
  static uint16_t map[WIDTH * HEIGHT * 3];
  for (uint32_t i = 0; i < WIDTH * HEIGHT * 3; i++) map[i] = (uint16_t)(i * 4099);
  for (uint32_t i = 0; i <= 16; i++) {
    if (size & 4) pw_engine_set_color(engine, i, 0xff8000);
    else pw_engine_set_number(engine, i, 0.5);
    pw_engine_set_item(engine, size & 1, i, i * 0x0f0f0f);
  }
  pw_engine_start(engine, COUNT, WIDTH, HEIGHT, FIRST, size & 2 ? map : NULL, 0);
  /* Of the exact size, so that a write past the end shows. */
  pw_pixel *out = calloc(COUNT, sizeof *out);
  for (int frame = 0; frame < 2; frame++) {
    pw_engine_frame(engine, 1000.0 * frame, 0.02);
    pw_engine_render(engine, 0, SPLIT, out);
    pw_engine_render(engine, SPLIT, COUNT - SPLIT, out + SPLIT);
  }
  for (uint32_t i = 0; i < COUNT; i++) assert(out[i] >> 30 == 0);
  free(out);
  pw_engine_close(engine);
  assert(pw_allocated_bytes() == 0);
  return 0;
}
