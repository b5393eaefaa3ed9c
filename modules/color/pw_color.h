/* Turns a frame into the bytes that go on a wire: gamma, white balance, brightness, current limit, dither. */
#ifndef PW_COLOR_H
#define PW_COLOR_H

#include <stdbool.h>

#include "../board/pw_core.h"

/* What all outputs share. Like an output, it is one block, NULL without memory, released with pw_free. */
typedef struct pw_color pw_color;
typedef struct pw_color_output pw_color_output;

/* `balance` is 0xRRGGBB. `dither_bits` is 0 to 3: the dither repeats every 2^bits frames. */
PW_API pw_color *pw_color_create(float gamma, uint32_t balance, uint32_t dither_bits);

/*
 * `places` holds a hex digit for each of red, green, blue and white, in that order: where its byte comes in a pixel.
 * Current is counted in steps: one channel at 255 is 255 steps. With `series`, only a pixel's brightest channel counts.
 * `spare_steps` is what the limit leaves for light, or negative for no limit.
 */
PW_API pw_color_output *pw_color_output_create(const pw_color *color, uint32_t pixels, uint32_t channels,
                                               uint32_t places, uint32_t invert_levels, uint32_t series,
                                               int32_t spare_steps);

/* How white is derived from a colour. In the order of output.ts. */
enum { PW_WHITE_ACCURATE, PW_WHITE_BRIGHTER, PW_WHITE_NONE };

/* `skip` dark pixels go before the frame's. `tint` is the 0xRRGGBB that gives the same light as the white LED. */
PW_API void pw_color_output_configure(pw_color_output *output, uint32_t skip, uint32_t is_reversed, uint32_t white_rule,
                                      uint32_t tint, float channel_milliamps);
/* Tells it where the whites of its part of each frame are. False if it has no use for them. */
bool pw_color_take_whites(pw_color_output *output, const pw_pixel *whites);

/* For outputs on one supply that has `spare_milliamps` for light: what their frames may be given, before rounding. */
float pw_color_allow(pw_color_output *const *outputs, uint32_t count, float spare_milliamps);
/* Has their next conversions, of this frame, dim alike. */
void pw_color_share_supply(pw_color_output *const *outputs, uint32_t count, const pw_pixel *frame, uint32_t linear,
                           float allowed_milliamps);

/* `brightness` is 0 to 255. `linear` is for streams, which come at their own rate: no gamma and no dither. */
PW_API void pw_color_convert(pw_color_output *output, const pw_pixel *frame, uint8_t *to, float brightness,
                             uint32_t linear);

/* The last frame's current in steps, and whether the limit dimmed it. */
PW_API uint32_t pw_color_steps(const pw_color_output *output);
PW_API uint32_t pw_color_limited(const pw_color_output *output);

/* The highest brightness at which the limit would not have dimmed it. */
uint32_t pw_color_ceiling(const pw_color_output *output);
uint32_t pw_color_pixels(const pw_color_output *output);
/* The RGB that a frame of this output's bytes lights, skipped pixels included. Gives its end. */
uint8_t *pw_color_read_back(const pw_color_output *output, const uint8_t *bytes, uint8_t *rgb);

#endif
