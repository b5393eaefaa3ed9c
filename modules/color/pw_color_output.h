/* What the files of the colour stage share. */
#ifndef PW_COLOR_OUTPUT_H
#define PW_COLOR_OUTPUT_H

#include <stdbool.h>

#include "pw_color.h"

/* A level (light, 0 to FULL_LEVEL) times a gain (0 to 255 * UNIT_GAIN) is a wire byte with 24 bits of fraction. */
#define FULL_LEVEL 32768u
#define UNIT_GAIN 512u
#define FRACTION_BITS 24
#define STEP (1u << FRACTION_BITS)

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
  uint32_t skip, is_reversed;
  uint32_t white_rule, tint[3];
  const pw_pixel *whites;
  int32_t allowed_steps; /* before rounding; negative for no limit */
  float channel_milliamps;
  uint32_t dither_bits, frames;
  /* The coming frame's current at full brightness, in which one channel at full is 255 * FULL_LEVEL. */
  uint64_t load;
  /* The most that the limits allow it, or 0 until it has been measured. */
  uint32_t most_gain;
  uint32_t steps, limited, ceiling;
};

/* How a frame's channel becomes a level: shifted and masked, it is the offset of its level in the table. */
typedef struct {
  const uint16_t *levels;
  uint32_t dropped_bits, mask;
} curve;

/* What rounding adds to each pixel in turn. */
typedef struct {
  uint32_t bits, threshold, advance;
} dither;

static inline uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }
static inline uint32_t most(uint32_t a, uint32_t b) { return a > b ? a : b; }

static inline curve curve_of(const pw_color *color, uint32_t linear) {
  return linear ? (curve){color->linear_levels, 2, 255 << 1} : (curve){color->gamma_levels, 0, PW_FULL << 1};
}

/* `pixel` is doubled, as the offsets are, and `shift` includes the dropped bits. */
#define LEVEL_AT(from, pixel, shift) ((uint32_t)*(const uint16_t *)((const char *)(from).levels + ((pixel) >> (shift) & (from).mask)))
#define LEVEL(from, pixel, shift) LEVEL_AT(from, (pixel) << 1, (shift) + (from).dropped_bits)

/* pw_limit.c */
void pw_limit_set(pw_color_output *output, int32_t spare_steps);
uint32_t pw_limit_gain(pw_color_output *output, const pw_pixel *frame, uint32_t linear, float brightness);

/* pw_rgbw.c */
uint64_t pw_rgbw_load(const pw_color_output *output, const pw_pixel *frame, curve from);
void pw_rgbw_write(const pw_color_output *output, const pw_pixel *frame, curve from, uint32_t gain, dither rounding,
                   uint8_t *to);

#endif
