#include "pw_color.h"

#include "../strip/pw_wire_order.h"

/* A level (light, 0 to FULL_LEVEL) times a gain (0 to 255 * UNIT_GAIN) is a wire byte with 24 bits of fraction. */
#define FULL_LEVEL 32768u
#define UNIT_GAIN 512u
#define FRACTION_BITS 24
#define STEP (1u << FRACTION_BITS)
#define LN_2 0.69314718f

enum { RED, GREEN, BLUE, WHITE };

struct pw_color {
  uint16_t gamma_levels[PW_FULL + 1];
  uint16_t linear_levels[256];
  uint32_t balance[3];
  uint32_t least_gain; /* at which white is still lit */
  uint32_t dither_bits;
};

struct pw_color_output {
  const pw_color *color;
  uint32_t pixels, channels, place[4], inversion, series;
  int32_t allowed_steps; /* before rounding; negative for no limit */
  uint32_t dither_bits, frames;
  uint32_t steps, limited, ceiling;
};

/* How a frame's channel becomes a level: shifted and masked, it is the offset of its level in the table. */
typedef struct {
  const uint16_t *levels;
  uint32_t dropped_bits, mask;
} curve;

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }
static uint32_t most(uint32_t a, uint32_t b) { return a > b ? a : b; }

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

/*
 * Keeps back what rounding may add, so that the bytes themselves stay within the limit. That is half a step a
 * channel, or a whole one with dither. Where the limit is too tight for that there is a second bound: rounding
 * at most doubles a byte, and taking out the white at most doubles it again.
 */
static void set_limit(pw_color_output *output, int32_t spare_steps) {
  output->allowed_steps = -1;
  if (spare_steps < 0) return;
  uint32_t spare = (uint32_t)spare_steps, counted = output->pixels * (output->series ? 1 : 3);
  if (spare < 2 * counted) output->dither_bits = 0;
  uint32_t reserve = output->dither_bits ? counted : (counted + 1) / 2;
  uint32_t share = spare / (output->channels == 4 ? 4 : 2);
  output->allowed_steps = (int32_t)most(spare - least(reserve, spare), share);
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
  set_limit(output, spare_steps);
  return output;
}

/* `pixel` is doubled, as the offsets are, and `shift` includes the dropped bits. */
#define LEVEL_AT(from, pixel, shift) ((uint32_t)*(const uint16_t *)((const char *)(from).levels + ((pixel) >> (shift) & (from).mask)))
#define LEVEL(from, pixel, shift) LEVEL_AT(from, (pixel) << 1, (shift) + (from).dropped_bits)

/* The frame's current at full brightness, in which one channel at full is 255 * FULL_LEVEL. */
static uint64_t measure_load(const pw_color_output *output, const pw_pixel *frame, curve from) {
  const uint32_t *balance = output->color->balance;
  const pw_pixel *end = frame + output->pixels;
  if (!output->series && output->channels == 3) {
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
  for (; frame < end; frame++) {
    uint32_t red = LEVEL(from, *frame, 20) * balance[RED];
    uint32_t green = LEVEL(from, *frame, 10) * balance[GREEN];
    uint32_t blue = LEVEL(from, *frame, 0) * balance[BLUE];
    load += output->series ? most(red, most(green, blue)) : red + green + blue - 2 * least(red, least(green, blue));
  }
  return load;
}

/* It depends on this frame alone, so the limit holds from the first frame and cannot oscillate. */
static uint32_t choose_gain(pw_color_output *output, uint64_t load, float brightness) {
  uint32_t least_gain = output->color->least_gain;
  uint32_t wanted = brightness >= 255 ? 255 * UNIT_GAIN : brightness > 0 ? (uint32_t)(brightness * UNIT_GAIN) : 0;
  if (wanted >= UNIT_GAIN) wanted = most(wanted, least_gain);
  uint64_t allowed = (uint64_t)(uint32_t)output->allowed_steps * STEP * 255;
  /* The limit stops short of darkness, which would look like a wiring fault. */
  uint32_t most_gain = 255 * UNIT_GAIN;
  if (output->allowed_steps >= 0 && load * most_gain > allowed) most_gain = most((uint32_t)(allowed / load), least_gain);
  const uint32_t gain = least(wanted, most_gain);
  output->ceiling = least(255, most_gain / UNIT_GAIN);
  output->limited = gain < wanted;
  output->steps = (uint32_t)((load * gain >> FRACTION_BITS) / 255);
  return gain;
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

static void write_bytes(const pw_color_output *output, const pw_pixel *frame, curve from, uint32_t gain,
                        uint32_t bits, uint8_t *to) {
  /* The thresholds of eight frames, ordered so that the first two, or four, are also evenly spread. */
  static const uint8_t EIGHTHS[8] = {0, 4, 2, 6, 1, 5, 3, 7};
  uint32_t spacing = STEP >> bits;
  uint32_t threshold = EIGHTHS[output->frames & ((1u << bits) - 1)] * (STEP / 8) + spacing / 2;
  /* Neighbours are out of step, so the strip as a whole is steady. */
  const uint32_t advance = 3 * spacing, channels = output->channels, white_at = output->place[WHITE];
  const pw_pixel *const end = frame + output->pixels;

  /* In the wire's order, passing over white. */
  wire_byte bytes[3] = {0};
  for (int channel = RED; channel <= BLUE; channel++) {
    const uint32_t place = output->place[channel];
    bytes[(place - (channels == 4 && place > white_at)) % 3] = byte_for(output, channel, from, gain, bits);
  }
  const wire_byte one = bytes[0], two = bytes[1], three = bytes[2];

  if (channels == 3) {
#pragma GCC unroll 2
    for (; frame != end; frame++, to += 3, threshold = (threshold + advance) & (STEP - 1)) {
      const pw_pixel doubled = *frame << 1;
      to[0] = (uint8_t)value_of(one, from, doubled, threshold);
      to[1] = (uint8_t)value_of(two, from, doubled, threshold);
      to[2] = (uint8_t)value_of(three, from, doubled, threshold);
    }
    return;
  }
  for (; frame != end; frame++, to += 4, threshold = (threshold + advance) & (STEP - 1)) {
    const pw_pixel doubled = *frame << 1;
    const uint32_t first = value_of(one, from, doubled, threshold), second = value_of(two, from, doubled, threshold);
    const uint32_t third = value_of(three, from, doubled, threshold), white = least(first, least(second, third));
    to[white_at] = (uint8_t)white;
    to[white_at < 1] = (uint8_t)(first - white);
    to[1 + (white_at < 2)] = (uint8_t)(second - white);
    to[2 + (white_at < 3)] = (uint8_t)(third - white);
  }
}

void pw_color_convert(pw_color_output *output, const pw_pixel *frame, uint8_t *to, float brightness,
                      uint32_t linear) {
  const pw_color *color = output->color;
  const curve from = linear ? (curve){color->linear_levels, 2, 255 << 1} : (curve){color->gamma_levels, 0, PW_FULL << 1};
  uint32_t gain = choose_gain(output, measure_load(output, frame, from), brightness);
  write_bytes(output, frame, from, gain, linear ? 0 : output->dither_bits, to);
  if (output->inversion)
    for (uint8_t *end = to + output->pixels * output->channels; to != end; to++) *to ^= 255;
  output->frames++;
}

uint32_t pw_color_steps(const pw_color_output *output) { return output->steps; }

uint32_t pw_color_limited(const pw_color_output *output) { return output->limited; }

uint32_t pw_color_ceiling(const pw_color_output *output) { return output->ceiling; }

uint32_t pw_color_pixels(const pw_color_output *output) { return output->pixels; }

void pw_color_read_back(const pw_color_output *output, const uint8_t *bytes, uint8_t *rgb) {
  const uint32_t *place = output->place;
  pw_wire_to_rgb(bytes, output->pixels, place[RED], place[GREEN], place[BLUE],
                 output->channels == 4 ? (int32_t)place[WHITE] : -1, output->inversion, rgb);
}
