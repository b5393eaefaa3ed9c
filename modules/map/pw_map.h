/* The loops behind maps. An order gives each logical pixel's physical index; coordinates are x, y, z of each. */
#ifndef PW_MAP_H
#define PW_MAP_H

#include "../board/pw_core.h"

#define PW_MATRIX_SERPENTINE 1u
#define PW_MATRIX_VERTICAL 2u
#define PW_MATRIX_FLIP_X 4u
#define PW_MATRIX_FLIP_Y 8u
/* For the chain of panels: every second run of them is upside down. */
#define PW_MATRIX_TURNS_OVER 16u

/*
 * `width`, `height` and `wiring` are one panel's, and `across`, `down` and `chain` say the same of the panels. An odd
 * number of clockwise `quarter_turns` swaps the sides in `order`.
 */
PW_API void pw_map_matrix(uint16_t *order, uint32_t width, uint32_t height, uint32_t wiring, uint32_t across,
                          uint32_t down, uint32_t chain, uint32_t quarter_turns);

/*
 * Applies WLED's gaps to a matrix's order: 1 is lit, 0 is an LED that stays dark, and anything else is no LED.
 * `scratch` has `count` entries. Returns the number of LEDs.
 */
PW_API uint32_t pw_map_gaps(uint16_t *order, const uint16_t *gaps, uint32_t count, uint16_t *scratch);

/* Moves the `taken` LEDs of a picture of `count` along the wire to `first`, and lists all the other LEDs after it. */
PW_API void pw_map_add_rest(uint16_t *order, uint32_t count, uint32_t first, uint32_t taken, uint32_t pixels);

/*
 * Completes a WLED map of `given` entries, up to `room`: an entry past the last LED is a gap, and as in WLED an
 * entry that is not given is its own index. `named` is zeroed scratch with a bit for each LED.
 * Returns the length up to the last entry that was given or lights an LED, or 0 if no given entry lights one.
 */
PW_API uint32_t pw_map_complete(uint16_t *order, uint32_t given, uint32_t room, uint32_t pixels, uint8_t *named);

/* Widens `bounds`, which is the least x, y, z and then the most, to hold `count` points. */
PW_API void pw_map_measure(const float *points, uint32_t count, uint32_t dimensions, float *bounds);

/* Scales each axis of the bounds to 0..65535. An axis with no extent is 0. */
PW_API void pw_map_normalize(const float *points, uint32_t count, uint32_t dimensions, const float *bounds,
                             uint16_t *coordinates);

/* Where physical pixels `first` to `first + length - 1` are in a picture: x and y from 0 to 65535, or -1. */
PW_API void pw_map_places(const uint16_t *order, const uint16_t *coordinates, uint32_t count, uint32_t width,
                          uint32_t height, uint32_t first, uint32_t length, int32_t *places);

#endif
