#include "pw_map.h"

#define FAR_EDGE 65535u

static uint32_t wired_index(uint32_t x, uint32_t y, uint32_t width, uint32_t height, uint32_t wiring) {
  if (wiring & PW_MATRIX_FLIP_X) x = width - 1 - x;
  if (wiring & PW_MATRIX_FLIP_Y) y = height - 1 - y;
  uint32_t vertical = wiring & PW_MATRIX_VERTICAL;
  uint32_t run = vertical ? x : y, along = vertical ? y : x, run_length = vertical ? height : width;
  if ((wiring & PW_MATRIX_SERPENTINE) && run % 2) along = run_length - 1 - along;
  return run * run_length + along;
}

void pw_map_matrix(uint16_t *order, uint32_t panel_width, uint32_t panel_height, uint32_t wiring, uint32_t across,
                   uint32_t down, uint32_t chain, uint32_t quarter_turns) {
  const uint32_t width = panel_width * across, height = panel_height * down;
  for (uint32_t y = 0; y < height; y++)
    for (uint32_t x = 0; x < width; x++) {
      const uint32_t from_right = width - 1 - x, from_bottom = height - 1 - y;
      const uint32_t logical[4] = {y * width + x, from_right * height + y, from_bottom * width + from_right,
                                   x * height + from_bottom};
      const uint32_t panel = wired_index(x / panel_width, y / panel_height, across, down, chain);
      const uint32_t run = panel / (chain & PW_MATRIX_VERTICAL ? down : across);
      const uint32_t turn = (chain & PW_MATRIX_TURNS_OVER) && run % 2 ? PW_MATRIX_FLIP_X | PW_MATRIX_FLIP_Y : 0;
      const uint32_t led = wired_index(x % panel_width, y % panel_height, panel_width, panel_height, wiring ^ turn);
      order[logical[quarter_turns % 4]] = (uint16_t)(panel * panel_width * panel_height + led);
    }
}

uint32_t pw_map_gaps(uint16_t *order, const uint16_t *gaps, uint32_t count, uint16_t *scratch) {
  uint32_t leds = 0;
  for (uint32_t at = 0; at < count; at++) scratch[order[at]] = (uint16_t)at;
  for (uint32_t wired = 0; wired < count; wired++) {
    const uint32_t at = scratch[wired];
    order[at] = (uint16_t)(gaps[at] == 1 ? leds : PW_NO_PIXEL);
    leds += gaps[at] <= 1;
  }
  return leds;
}

void pw_map_add_rest(uint16_t *order, uint32_t count, uint32_t first, uint32_t taken, uint32_t pixels) {
  for (; count--; order++)
    if (*order != PW_NO_PIXEL) *order = (uint16_t)(*order + first);
  for (uint32_t led = 0; led < pixels; led++)
    if (led - first >= taken) *order++ = (uint16_t)led;
}

uint32_t pw_map_complete(uint16_t *order, uint32_t given, uint32_t room, uint32_t pixels, uint8_t *named) {
  uint32_t length = 0;
  for (uint32_t at = 0; at < given; at++) {
    if (order[at] >= pixels) {
      order[at] = PW_NO_PIXEL;
      continue;
    }
    named[order[at] / 8] |= (uint8_t)(1u << order[at] % 8);
    length = given;
  }
  if (!length) return 0;
  for (uint32_t at = given; at < room; at++) {
    const int is_free = at < pixels && !(named[at / 8] >> at % 8 & 1);
    order[at] = (uint16_t)(is_free ? at : PW_NO_PIXEL);
    if (is_free) length = at + 1;
  }
  return length;
}

void pw_map_measure(const float *points, uint32_t count, uint32_t dimensions, float *bounds) {
  for (uint32_t point = 0; point < count; point++)
    for (uint32_t axis = 0; axis < dimensions; axis++, points++) {
      if (*points < bounds[axis]) bounds[axis] = *points;
      if (*points > bounds[3 + axis]) bounds[3 + axis] = *points;
    }
}

void pw_map_normalize(const float *points, uint32_t count, uint32_t dimensions, const float *bounds,
                      uint16_t *coordinates) {
  for (uint32_t point = 0; point < count; point++, coordinates += 3)
    for (uint32_t axis = 0; axis < dimensions; axis++, points++) {
      const float extent = bounds[3 + axis] - bounds[axis];
      const float part = extent > 0 ? (*points - bounds[axis]) / extent : 0;
      coordinates[axis] = part >= 0 && part <= 1 ? (uint16_t)(part * FAR_EDGE + 0.5f) : 0;
    }
}

static int32_t spread(uint32_t cell, uint32_t cells) {
  return cells > 1 ? (int32_t)((cell * FAR_EDGE + (cells - 1) / 2) / (cells - 1)) : 0;
}

void pw_map_places(const uint16_t *order, const uint16_t *coordinates, uint32_t count, uint32_t width,
                   uint32_t height, uint32_t first, uint32_t length, int32_t *places) {
  for (uint32_t at = 0; at < 2 * length; at++) places[at] = -1;
  for (uint32_t logical = 0; logical < count; logical++) {
    const uint32_t at = (order ? order[logical] : logical) - first;
    if (at >= length) continue;
    places[2 * at] = coordinates ? coordinates[3 * logical] : spread(logical % width, width);
    places[2 * at + 1] = coordinates ? coordinates[3 * logical + 1] : spread(logical / width, height);
  }
}
