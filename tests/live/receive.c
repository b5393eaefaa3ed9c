/* Gives live input a file of packets, each in a block of its exact size, and prints how many frames they made. */
#include <stdio.h>
#include <stdlib.h>

#include "../../modules/live/pw_live.h"

#define PACKETS_A_CONFIG 1500u

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  pw_live *live = pw_live_create();
  pw_pixel *frame = NULL;
  uint32_t pixels = 0, frames = 0;
  uint16_t head[2];
  double now = 0;
  for (uint32_t at = 0; file && fread(head, sizeof head, 1, file); at++) {
    if (at % PACKETS_A_CONFIG == 0) {
      pixels = 1 + rand() % 600;
      const uint32_t channels = rand() % 2 ? 510 : 512, skipped = rand() % 2 ? 0 : rand() % channels;
      const uint32_t universes = (3 * pixels + skipped + channels - 1) / channels;
      free(frame);
      frame = malloc(pixels * sizeof *frame);
      pw_live_configure(live, pixels, 2500, skipped, universes);
      pw_live_lay_universes(live, PW_SACN, 1, universes, channels, skipped);
      pw_live_lay_universes(live, PW_ARTNET, 0, universes, channels, skipped);
    }
    uint8_t *packet = malloc(head[1]);
    if (fread(packet, 1, head[1], file) != head[1]) return 1;
    pw_live_receive(live, head[0], packet, head[1], rand() % 10 ? 1 : 2, 5000, now, frame, pixels);
    free(packet);
    now += at % 500 == 499 ? 3000 : rand() % 3 * 20;
    pw_live_tick(live, now, frame, pixels);
    for (; pw_live_take_frame(live); frames++) pw_live_write_second(live, frame, pixels);
    pw_live_take_question(live);
  }
  pw_live_end(live);
  /* Live input lasts as long as the device runs, and has no way to be freed. */
  static pw_live *volatile kept;
  kept = live;
  (void)kept;
  free(frame);
  printf("%u", frames);
}
