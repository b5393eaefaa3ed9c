#include "pw_frame.h"

static uint32_t widen(uint32_t byte) { return (byte * PW_FULL + 127) / 255; }

static uint8_t narrow(uint32_t channel) { return (uint8_t)((channel * 255 + PW_FULL / 2) / PW_FULL); }

void pw_frame_from_rgb(pw_pixel *frame, const uint8_t *rgb, uint32_t count) {
  for (uint32_t i = 0; i < count; i++, rgb += 3) frame[i] = PW_PIXEL(widen(rgb[0]), widen(rgb[1]), widen(rgb[2]));
}

void pw_frame_to_rgb(const pw_pixel *frame, uint32_t count, uint32_t stride, uint8_t *rgb) {
  for (uint32_t i = 0; i < count; i += stride) {
    *rgb++ = narrow(PW_RED(frame[i]));
    *rgb++ = narrow(PW_GREEN(frame[i]));
    *rgb++ = narrow(PW_BLUE(frame[i]));
  }
}

void pw_rgb_to_hex(uint8_t *bytes, uint32_t length) {
  static const char DIGITS[] = "0123456789abcdef";
  while (length--) {
    uint8_t byte = bytes[length];
    bytes[2 * length] = (uint8_t)DIGITS[byte >> 4];
    bytes[2 * length + 1] = (uint8_t)DIGITS[byte & 15];
  }
}

pw_pixel pw_with_white(pw_pixel color, uint32_t white) {
  pw_pixel sum = 0;
  for (uint32_t shift = 0; shift <= 20; shift += 10) {
    const uint32_t channel = (color >> shift & PW_FULL) + white;
    sum |= (channel < PW_FULL ? channel : PW_FULL) << shift;
  }
  return sum;
}
