/* Gives pw_inflate seeded noise in buffers of exact sizes, and prints how much it accepted and refused. */
#include <stdio.h>
#include <stdlib.h>

#include "../../modules/library/pw_inflate.h"

int main(void) {
  int counts[2] = {0, 0};
  srand(12);
  for (int round = 0; round < 200000; round++) {
    const uint32_t packed_size = 1 + rand() % 24, known = rand() % 300, size = known + 1 + rand() % 40;
    uint8_t *packed = malloc(packed_size), *out = calloc(size, 1);
    for (uint32_t at = 0; at < packed_size; at++) packed[at] = (uint8_t)rand();
    counts[!pw_inflate(packed, packed_size, out, known, size)]++;
    free(packed);
    free(out);
  }
  printf("%d %d", counts[0], counts[1]);
}
