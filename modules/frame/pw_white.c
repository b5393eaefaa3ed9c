#include "pw_white.h"

static uint32_t channel_of(pw_pixel pixel, uint32_t channel) { return pixel >> 10 * channel & PW_FULL; }

static uint32_t own_of(uint32_t color, uint32_t channel) { return color >> 8 * channel & 255; }

/* As the pattern saw it. */
static uint32_t seen_of(uint32_t color, uint32_t channel) {
  const uint32_t sum = own_of(color, channel) + (color >> 24);
  return sum < 255 ? sum : 255;
}

static uint32_t scaled(uint32_t byte, uint32_t strength) { return (byte * strength + 127) / 255; }

/* The most of the colour that the pixel holds, from 0 to PW_FULL. */
static uint32_t strength_of(uint32_t color, pw_pixel pixel) {
  uint32_t strength = PW_FULL;
  for (uint32_t channel = 0; channel < 3; channel++) {
    const uint32_t room = channel_of(pixel, channel) * 255 + 127, seen = seen_of(color, channel);
    if (room < strength * seen) strength = room / seen;
  }
  return strength;
}

uint32_t pw_take_white(const pw_white_colors *colors, pw_pixel *pixel) {
  uint32_t best = 0, best_strength = 0, most_held = 0;
  for (uint32_t at = 0; at < colors->count; at++) {
    const uint32_t color = colors->list[at], strength = strength_of(color, *pixel);
    const uint32_t held = strength * (seen_of(color, 0) + seen_of(color, 1) + seen_of(color, 2));
    if (held > most_held) best = color, best_strength = strength, most_held = held;
  }
  for (uint32_t channel = 0; channel < 3; channel++)
    *pixel -= (scaled(seen_of(best, channel), best_strength) - scaled(own_of(best, channel), best_strength)) << 10 * channel;
  return scaled(best >> 24, best_strength);
}
