/*
 * A pattern knows red, green and blue alone, so it sees a colour control's white added to those. Where it then shows
 * that colour, at any strength, the pixel gets the control's own four channels back.
 */
#ifndef PW_WHITE_H
#define PW_WHITE_H

#include "../board/pw_core.h"

#define PW_MOST_WHITE_COLORS 4u

/* A layer's colour controls, as 0xWWRRGGBB. There are none unless one has white. */
typedef struct {
  uint32_t count, list[PW_MOST_WHITE_COLORS];
} pw_white_colors;

/* Takes the white out of a pixel, by the control that it is most like, and gives it, from 0 to PW_FULL. */
uint32_t pw_take_white(const pw_white_colors *colors, pw_pixel *pixel);

#endif
