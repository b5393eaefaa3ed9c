/* Gives live input a file of packets, each in a block of its exact size, and prints how many frames they made. */
#include <stdio.h>
#include <stdlib.h>

#include "../../modules/live/pw_live.h"

#define PACKETS_A_CONFIG 1500u

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  pw_live *live = pw_live_create();
  pw_pixel *frame = NULL;
  uint16_t *order = NULL;
  pw_canvas canvas;
  uint32_t pixels = 0, frames = 0;
  uint16_t head[2];
  double now = 0;
  for (uint32_t at = 0; file && fread(head, sizeof head, 1, file); at++) {
    if (at % PACKETS_A_CONFIG == 0) {
      pixels = 1 + rand() % 600;
      const uint32_t channels = rand() % 2 ? 510 : 512, skipped = rand() % 2 ? 0 : rand() % channels;
      const uint32_t universes = (3 * pixels + skipped + channels - 1) / channels, wider = (4 * pixels + skipped + 511) / 512;
      const uint32_t planes = 1 + rand() % 2, most = wider > universes ? wider : universes;
      free(frame), free(order);
      frame = malloc(planes * pixels * sizeof *frame);
      order = malloc(pixels * sizeof *order);
      for (uint32_t led = 0; led < pixels; led++) order[led] = (uint16_t)(rand() % 8 ? rand() % pixels : PW_NO_PIXEL);
      canvas = (pw_canvas){frame, planes == 2 ? frame + pixels : NULL, pixels, planes * pixels * 4, order, pixels, 0};
      pw_live_draw_on(live, &canvas);
      pw_live_configure(live, pixels, rand() % 2, 2500, skipped, most);
      for (uint32_t protocol = PW_SACN; protocol <= PW_ARTNET; protocol++)
        for (int turn = rand() % 2, left = 2; left--; turn++)
          if (turn % 2) pw_live_lay_universes(live, protocol, protocol == PW_SACN, wider, 512, skipped, 4);
          else pw_live_lay_universes(live, protocol, protocol == PW_SACN, universes, channels, skipped, 3);
    }
    uint8_t *packet = malloc(head[1]);
    if (fread(packet, 1, head[1], file) != head[1]) return 1;
    pw_live_receive(live, head[0], packet, head[1], rand() % 10 ? 1 : 2, 5000, now);
    free(packet);
    now += at % 500 == 499 ? 3000 : rand() % 3 * 20;
    pw_live_tick(live, now);
    for (; pw_live_take_frame(live); frames++) pw_live_write_second(live);
    pw_live_take_question(live);
  }
  pw_live_end(live);
  /* Live input lasts as long as the device runs, and has no way to be freed. */
  static pw_live *volatile kept;
  kept = live;
  (void)kept;
  free(frame), free(order);
  printf("%u", frames);
}
