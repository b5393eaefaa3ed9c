/* Runs the map loops on random input, in buffers of the exact size. Exits with 1 if an index is out of range. */
#include <stdlib.h>

#include "../../modules/map/pw_map.h"

static uint32_t below(uint32_t limit) { return (uint32_t)rand() % limit; }

int main(void) {
  srand(7);
  for (int round = 0; round < 2000; round++) {
    const uint32_t width = 1 + below(20), height = 1 + below(20), count = width * height;
    const uint32_t pixels = 1 + below(400), given = 1 + below(count), dimensions = 1 + below(3);
    uint16_t *order = malloc(count * 2), *coordinates = calloc(count, 6);
    uint8_t *named = calloc((pixels + 7) / 8, 1);
    int32_t *places = malloc(pixels * 8);
    float *points = malloc(count * dimensions * 4), bounds[6] = {0};

    const uint32_t across = width % 2 ? 1 : 2, down = height % 3 ? 1 : 3, first = below(5), all = first + count + below(5);
    uint16_t *gaps = malloc(count * 2), *scratch = malloc(count * 2);
    pw_map_matrix(order, width / across, height / down, below(16), across, down, below(32), below(4));
    for (uint32_t at = 0; at < count; at++) gaps[at] = (uint16_t)(below(3) - 1);
    const uint32_t taken = pw_map_gaps(order, gaps, count, scratch);
    order = realloc(order, (count + all - taken) * 2);
    pw_map_add_rest(order, count, first, taken, all);
    for (uint32_t at = 0; at < count + all - taken; at++)
      if (order[at] >= all && order[at] != PW_NO_PIXEL) return 1;
    free(gaps), free(scratch);

    order[below(given)] = (uint16_t)below(65536);
    const uint32_t length = pw_map_complete(order, given, count, pixels, named);
    for (uint32_t at = 0; at < length; at++)
      if (order[at] >= pixels && order[at] != PW_NO_PIXEL) return 1;
    pw_map_places(order, NULL, length, width, height, below(pixels), pixels, places);

    /* Any bits at all, so NaN and the infinities too. */
    for (uint32_t at = 0; at < count * dimensions * 4; at++) ((uint8_t *)points)[at] = below(3) ? 0xFF : (uint8_t)below(256);
    pw_map_measure(points, count, dimensions, bounds);
    pw_map_normalize(points, count, dimensions, bounds, coordinates);
    pw_map_places(NULL, coordinates, count, width, height, below(pixels), pixels, places);
    free(order), free(coordinates), free(named), free(places), free(points);
  }
  return 0;
}
