#include <string.h>

#include "../strip/pw_wire_order.h"
#include "pw_color_output.h"

#define LN_2 0.69314718f

/* For 0 < base <= 1 and exponent > 0. libm's powf differs between targets, and the bytes must not. */
static float power(float base, float exponent) {
  float logarithm = 0, result = 1;
  for (; base < 0.75f; base *= 2) logarithm -= LN_2;
  float ratio = (base - 1) / (base + 1), square = ratio * ratio;
  logarithm += 2 * ratio * (1 + square * (1.f / 3 + square * (1.f / 5 + square * (1.f / 7))));
  float rest = logarithm * exponent;
  for (; rest < -LN_2; rest += LN_2) result *= 0.5f;
  float series = 1;
  for (int term = 8; term > 0; term--) series = 1 + series * rest / (float)term;
  return result * series;
}

pw_color *pw_color_create(float gamma, uint32_t balance, uint32_t dither_bits) {
  pw_color *color = pw_alloc(sizeof *color);
  if (!color) return NULL;
  for (uint32_t value = 1; value <= PW_FULL; value++)
    color->gamma_levels[value] = (uint16_t)(power((float)value / PW_FULL, gamma) * FULL_LEVEL + 0.5f);
  for (uint32_t value = 1; value < 256; value++)
    color->linear_levels[value] = (uint16_t)((value * FULL_LEVEL + 127) / 255);
  uint32_t strongest = 1;
  for (int channel = RED; channel <= BLUE; channel++) {
    color->balance[channel] = (balance >> (16 - 8 * channel)) & 255;
    strongest = most(strongest, color->balance[channel]);
  }
  color->least_gain = (UNIT_GAIN * 255 + strongest - 1) / strongest;
  color->dither_bits = dither_bits;
  return color;
}

pw_color_output *pw_color_output_create(const pw_color *color, uint32_t pixels, uint32_t channels,
                                        uint32_t places, uint32_t invert_levels, uint32_t series,
                                        int32_t spare_steps) {
  pw_color_output *output = pw_alloc(sizeof *output);
  if (!output) return NULL;
  output->color = color;
  output->pixels = pixels;
  output->channels = channels;
  for (int channel = RED; channel <= WHITE; channel++) output->place[channel] = (places >> (12 - 4 * channel)) & 3;
  output->inversion = invert_levels ? 255 : 0;
  output->series = series;
  output->dither_bits = color->dither_bits;
  pw_color_output_configure(output, 0, 0, PW_WHITE_ACCURATE, 0xFFFFFF, 0);
  pw_limit_set(output, spare_steps);
  return output;
}

void pw_color_output_configure(pw_color_output *output, uint32_t skip, uint32_t is_reversed, uint32_t white_rule,
                               uint32_t tint, float channel_milliamps) {
  output->skip = skip;
  output->is_reversed = is_reversed;
  output->white_rule = white_rule;
  for (int channel = RED; channel <= BLUE; channel++) output->tint[channel] = (tint >> (16 - 8 * channel)) & 255;
  output->channel_milliamps = channel_milliamps;
}

bool pw_color_take_whites(pw_color_output *output, const pw_pixel *whites) {
  output->whites = whites;
  return output->channels == 4;
}

/* One of a pixel's bytes on the wire. */
typedef struct {
  uint32_t shift, gain, top;
} wire_byte;

static wire_byte byte_for(const pw_color_output *output, int channel, curve from, uint32_t gain, uint32_t bits) {
  const uint32_t own = gain * output->color->balance[channel] / 255;
  /* A channel at full does not dither, so white and the primaries are the same in every frame. */
  return (wire_byte){(uint32_t)(20 - 10 * channel) + from.dropped_bits, own, bits ? own / UNIT_GAIN : 255};
}

static inline uint32_t value_of(wire_byte byte, curve from, pw_pixel doubled, uint32_t threshold) {
  const uint32_t value = (LEVEL_AT(from, doubled, byte.shift) * byte.gain + threshold) >> FRACTION_BITS;
  return __builtin_expect(value > byte.top, 0) ? byte.top : value;
}

static dither dither_of(const pw_color_output *output, uint32_t bits) {
  /* The thresholds of eight frames, ordered so that the first two, or four, are also evenly spread. */
  static const uint8_t EIGHTHS[8] = {0, 4, 2, 6, 1, 5, 3, 7};
  const uint32_t spacing = STEP >> bits;
  /* Neighbours are out of step, so the strip as a whole is steady. */
  return (dither){bits, EIGHTHS[output->frames & ((1u << bits) - 1)] * (STEP / 8) + spacing / 2, 3 * spacing};
}

static void write_rgb(const pw_color_output *output, const pw_pixel *frame, curve from, uint32_t gain, dither rounding,
                      uint8_t *to) {
  const pw_pixel *const end = frame + output->pixels;
  wire_byte bytes[3] = {0};
  for (int channel = RED; channel <= BLUE; channel++)
    bytes[output->place[channel] % 3] = byte_for(output, channel, from, gain, rounding.bits);
  const wire_byte one = bytes[0], two = bytes[1], three = bytes[2];
#pragma GCC unroll 2
  for (uint32_t threshold = rounding.threshold; frame != end;
       frame++, to += 3, threshold = (threshold + rounding.advance) & (STEP - 1)) {
    const pw_pixel doubled = *frame << 1;
    to[0] = (uint8_t)value_of(one, from, doubled, threshold);
    to[1] = (uint8_t)value_of(two, from, doubled, threshold);
    to[2] = (uint8_t)value_of(three, from, doubled, threshold);
  }
}

static void reverse(uint8_t *first, uint32_t pixels, uint32_t channels) {
  for (uint8_t *last = first + (pixels - 1) * channels; first < last; last -= 2 * channels)
    for (uint32_t left = channels; left; left--) {
      const uint8_t byte = *first;
      *first++ = *last;
      *last++ = byte;
    }
}

void pw_color_convert(pw_color_output *output, const pw_pixel *frame, uint8_t *to, float brightness,
                      uint32_t linear) {
  const curve from = curve_of(output->color, linear);
  const uint32_t gain = pw_limit_gain(output, frame, linear, brightness);
  const dither rounding = dither_of(output, linear ? 0 : output->dither_bits);
  uint8_t *const lit = to + output->skip * output->channels;
  if (output->skip) memset(to, 0, (size_t)(lit - to));
  if (output->channels == 4) pw_rgbw_write(output, frame, from, gain, rounding, lit);
  else write_rgb(output, frame, from, gain, rounding, lit);
  if (output->is_reversed) reverse(lit, output->pixels, output->channels);
  if (output->inversion)
    for (uint8_t *end = lit + output->pixels * output->channels; to != end; to++) *to ^= 255;
  output->frames++;
}

uint32_t pw_color_steps(const pw_color_output *output) { return output->steps; }

uint32_t pw_color_limited(const pw_color_output *output) { return output->limited; }

uint32_t pw_color_ceiling(const pw_color_output *output) { return output->ceiling; }

uint32_t pw_color_pixels(const pw_color_output *output) { return output->pixels; }

uint8_t *pw_color_read_back(const pw_color_output *output, const uint8_t *bytes, uint8_t *rgb) {
  const uint32_t *place = output->place;
  const uint32_t count = output->skip + output->pixels;
  pw_wire_to_rgb(bytes, count, place[RED], place[GREEN], place[BLUE],
                 output->channels == 4 ? (int32_t)place[WHITE] : -1, output->inversion, rgb);
  return rgb + 3 * count;
}
