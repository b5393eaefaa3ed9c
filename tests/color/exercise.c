/* Drives the colour stage with extreme settings, in buffers of the exact size. Prints the bytes' sum for white. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../modules/color/pw_color.h"

#define PIXELS 4096

int main(void) {
  const float brightnesses[] = {NAN, -1, 0, 0.001f, 1, 254.9f, 1e9f, 255};
  const uint32_t balances[] = {0, 1, 0xFFFFFF};
  const int32_t spares[] = {0, 1, INT32_MAX, -1};
  pw_pixel *frame = malloc(PIXELS * sizeof *frame);
  for (int at = 0; at < PIXELS; at++) frame[at] = UINT32_MAX;
  for (uint32_t kind = 0; kind < 4; kind++) {
    const uint32_t channels = 3 + kind % 2;
    uint8_t *wire = malloc(PIXELS * channels);
    for (int setting = 0; setting < 12; setting++) {
      pw_color *color = pw_color_create(setting % 2 ? 0.1f : 10, balances[setting / 4], kind);
      pw_color_output *output = pw_color_output_create(color, PIXELS, channels, 0x1023, 0, kind / 2, spares[setting % 4]);
      if (setting < 11) pw_color_output_configure(output, 0, setting % 2, setting % 3, balances[setting % 3], 20);
      pw_color_take_whites(output, setting < 6 ? frame : NULL);
      pw_color_share_supply(&output, 1, frame, 0, pw_color_allow(&output, 1, setting < 11 ? (float)setting : 1e9f));
      for (uint32_t at = 0; at < 8; at++) pw_color_convert(output, frame, wire, brightnesses[at], at % 2);
      pw_free(output);
      pw_free(color);
    }
    long sum = 0;
    for (uint32_t at = 0; at < PIXELS * channels; at++) sum += wire[at];
    printf("%ld\n", sum / PIXELS);
    free(wire);
  }
  free(frame);
  return 0;
}
