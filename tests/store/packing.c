/* Gives pw_inflate seeded noise, and pw_deflate's output back to it, in buffers of exact sizes. It prints three counts. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../modules/store/pw_deflate.h"
#include "../../modules/store/pw_inflate.h"

static int unpacks_noise(void) {
  const uint32_t packed_size = 1 + rand() % 24, known = rand() % 300, size = known + 1 + rand() % 40;
  uint8_t *packed = malloc(packed_size), *out = calloc(size, 1);
  for (uint32_t at = 0; at < packed_size; at++) packed[at] = (uint8_t)rand();
  const int is_accepted = pw_inflate(packed, packed_size, out, known, size);
  free(packed);
  free(out);
  return is_accepted;
}

static int comes_back(void) {
  const uint32_t known = rand() % 300, size = known + 1 + rand() % 900, room = 1 + rand() % 600, kinds = 1 + rand() % 9;
  uint8_t *plain = malloc(size), *packed = malloc(room), *out = malloc(size);
  for (uint32_t at = 0; at < size; at++) plain[at] = (uint8_t)(rand() % kinds * 31);
  memcpy(out, plain, known);
  const uint32_t length = pw_deflate(plain, known, size, packed, room);
  if (length && (!pw_inflate(packed, length, out, known, size) || memcmp(out, plain, size))) abort();
  free(plain);
  free(packed);
  free(out);
  return length > 0;
}

int main(void) {
  int counts[2] = {0, 0}, packed = 0;
  srand(12);
  for (int round = 0; round < 200000; round++) counts[!unpacks_noise()]++;
  for (int round = 0; round < 2000; round++) packed += comes_back();
  printf("%d %d %d", counts[0], counts[1], packed);
}
