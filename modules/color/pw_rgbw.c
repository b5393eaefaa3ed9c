/* Pixels with a white LED. */
#include "pw_color_output.h"

/* Of red, green, blue and white. */
static void find_levels(const pw_color_output *output, const pw_pixel *frame, uint32_t index, curve from,
                        uint32_t *levels) {
  const pw_pixel set = output->whites ? output->whites[index] : 0;
  uint32_t white = output->white_rule == PW_WHITE_NONE ? 0 : FULL_LEVEL;
  for (uint32_t channel = RED; channel <= BLUE; channel++) {
    levels[channel] = LEVEL(from, frame[index], 20 - 10 * channel) * output->color->balance[channel] / 255;
    if (levels[channel] * 255 < white * output->tint[channel]) white = levels[channel] * 255 / output->tint[channel];
  }
  if (set) white = white * (PW_FULL - PW_WHITE_SHARE(set)) / PW_FULL;
  if (output->white_rule == PW_WHITE_ACCURATE)
    for (uint32_t channel = RED; channel <= BLUE; channel++) levels[channel] -= white * output->tint[channel] / 255;
  levels[WHITE] = least(FULL_LEVEL, white + LEVEL(from, set, 20));
}

uint64_t pw_rgbw_load(const pw_color_output *output, const pw_pixel *frame, curve from) {
  uint32_t load = 0, levels[4];
  for (uint32_t index = 0; index < output->pixels; index++) {
    find_levels(output, frame, index, from, levels);
    load += levels[WHITE] + (output->series ? most(levels[RED], most(levels[GREEN], levels[BLUE]))
                                            : levels[RED] + levels[GREEN] + levels[BLUE]);
  }
  return (uint64_t)load * 255;
}

void pw_rgbw_write(const pw_color_output *output, const pw_pixel *frame, curve from, uint32_t gain, dither rounding,
                   uint8_t *to) {
  const uint32_t top = rounding.bits ? gain / UNIT_GAIN : 255;
  uint32_t levels[4];
  for (uint32_t index = 0; index < output->pixels; index++, to += 4) {
    find_levels(output, frame, index, from, levels);
    for (uint32_t channel = RED; channel <= WHITE; channel++)
      to[output->place[channel]] = (uint8_t)least(top, (levels[channel] * gain + rounding.threshold) >> FRACTION_BITS);
    rounding.threshold = (rounding.threshold + rounding.advance) & (STEP - 1);
  }
}
