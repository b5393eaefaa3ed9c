/* The current limit. A gain depends on its frame alone, so the limit holds from the first one and cannot oscillate. */
#include "pw_color_output.h"

#define FULL_GAIN (255 * UNIT_GAIN)

/* Of the bytes that draw current. */
static uint32_t count_bytes(const pw_color_output *output) {
  return output->pixels * (output->series ? output->channels - 2 : output->channels);
}

/*
 * Keeps back what rounding may add, so that the bytes themselves stay within the limit. That is half a step a
 * byte, or a whole one with dither. Where the limit is too tight for that there is a second bound: rounding
 * at most doubles a byte.
 */
static float allowed_of(float spare, float rounded, bool dithers) {
  const float rest = spare - (dithers ? rounded : rounded / 2);
  return rest > spare / 2 ? rest : spare / 2;
}

void pw_limit_set(pw_color_output *output, int32_t spare_steps) {
  output->allowed_steps = -1;
  if (spare_steps < 0) return;
  const float spare = (float)least((uint32_t)spare_steps, 1u << 24), rounded = (float)count_bytes(output);
  if (spare < 2 * rounded) output->dither_bits = 0;
  output->allowed_steps = (int32_t)allowed_of(spare, rounded, output->dither_bits);
}

float pw_color_allow(pw_color_output *const *outputs, uint32_t count, float spare_milliamps) {
  float rounded = 0;
  bool dithers = false;
  for (uint32_t at = 0; at < count; at++) rounded += (float)count_bytes(outputs[at]) * outputs[at]->channel_milliamps / 255;
  for (uint32_t at = 0; at < count; at++) {
    if (spare_milliamps < 2 * rounded) outputs[at]->dither_bits = 0;
    dithers |= outputs[at]->dither_bits > 0;
  }
  return allowed_of(spare_milliamps, rounded, dithers);
}

static uint64_t rgb_load(const pw_color_output *output, const pw_pixel *frame, curve from) {
  const uint32_t *balance = output->color->balance;
  const pw_pixel *end = frame + output->pixels;
  if (!output->series) {
    uint32_t red = 0, green = 0, blue = 0;
#pragma GCC unroll 4
    for (; frame < end; frame++) {
      red += LEVEL(from, *frame, 20);
      green += LEVEL(from, *frame, 10);
      blue += LEVEL(from, *frame, 0);
    }
    return (uint64_t)red * balance[RED] + (uint64_t)green * balance[GREEN] + (uint64_t)blue * balance[BLUE];
  }
  uint64_t load = 0;
  for (; frame < end; frame++)
    load += most(LEVEL(from, *frame, 20) * balance[RED],
                 most(LEVEL(from, *frame, 10) * balance[GREEN], LEVEL(from, *frame, 0) * balance[BLUE]));
  return load;
}

static void measure(pw_color_output *output, const pw_pixel *frame, uint32_t linear) {
  const curve from = curve_of(output->color, linear);
  const uint64_t load = output->load = output->channels == 4 ? pw_rgbw_load(output, frame, from) : rgb_load(output, frame, from);
  const uint64_t allowed = (uint64_t)(uint32_t)output->allowed_steps * STEP * 255;
  const bool is_over = output->allowed_steps >= 0 && load * FULL_GAIN > allowed;
  /* The limit stops short of darkness, which would look like a wiring fault. */
  output->most_gain = is_over ? most((uint32_t)(allowed / load), output->color->least_gain) : FULL_GAIN;
}

void pw_color_share_supply(pw_color_output *const *outputs, uint32_t count, const pw_pixel *frame, uint32_t linear,
                           float allowed_milliamps) {
  uint32_t gain = FULL_GAIN;
  float milliamps = 0;
  for (uint32_t at = 0; at < count; frame += outputs[at++]->pixels) {
    measure(outputs[at], frame, linear);
    gain = least(gain, outputs[at]->most_gain);
    milliamps += (float)(uint32_t)((outputs[at]->load + 254) / 255) * outputs[at]->channel_milliamps / FULL_LEVEL;
  }
  if (milliamps > allowed_milliamps) gain = least(gain, (uint32_t)(allowed_milliamps / milliamps * FULL_GAIN));
  for (uint32_t at = 0; at < count; at++) outputs[at]->most_gain = most(gain, outputs[at]->color->least_gain);
}

uint32_t pw_limit_gain(pw_color_output *output, const pw_pixel *frame, uint32_t linear, float brightness) {
  if (!output->most_gain) measure(output, frame, linear);
  uint32_t wanted = brightness >= 255 ? FULL_GAIN : brightness > 0 ? (uint32_t)(brightness * UNIT_GAIN) : 0;
  if (wanted >= UNIT_GAIN) wanted = most(wanted, output->color->least_gain);
  const uint32_t gain = least(wanted, output->most_gain);
  output->ceiling = least(255, output->most_gain / UNIT_GAIN);
  output->limited = gain < wanted;
  output->steps = (uint32_t)((output->load * gain >> FRACTION_BITS) / 255);
  output->most_gain = 0;
  return gain;
}
